//! What is known about a conflict, as data.

use crate::diagnostic::{Advice, Choice, ConflictClass, Diagnostic};
use crate::grammar::{AlternativeRef, Grammar, ProductionId, RuleId, Symbol, TokenId};
use crate::lr::StateId;
use crate::syntax::{LevelId, RuleDeclId};

/// The conflicts that have one cause, shown by the example of one of them.
#[derive(Clone, Debug)]
pub struct Report {
    /// The kind of the conflict that is shown.
    pub kind: ConflictClass,
    /// Its lookahead.
    pub token: TokenId,
    /// The names of the declared rules that are involved.
    pub rules: Vec<String>,
    /// The symbols that lead from an entry point to the conflict, then the lookahead.
    pub example: Vec<Symbol>,
    /// Input that the example derives and that takes the parser there, up to and including the
    /// lookahead. None if precedence rules out all that were tried.
    pub tokens: Option<Vec<TokenId>>,
    /// Those tokens as text. One that has no text stands as its name.
    pub text: String,
    /// Whether the two readings have the same leaves, which proves the grammar ambiguous.
    pub ambiguous: bool,
    /// A derivation for each of the two actions. An action has none if no sentence needs it,
    /// which happens when the construction is weaker than LR(1).
    pub readings: Vec<Reading>,
    /// Fixes, best first. Each was tried by building the automaton again.
    pub fixes: Vec<Fix>,
    /// Every conflict that this report stands for. The first is the one shown.
    pub covers: Vec<(StateId, TokenId)>,
    /// Whether the grammar declares exactly as many conflicts of this kind as it has.
    pub accepted: bool,
    /// All this in words: an error if the grammar declares too few of this kind, or else a warning.
    pub diagnostic: Diagnostic,
}

/// How the input is derived if the parser takes one of the actions.
#[derive(Clone, Debug)]
pub struct Reading {
    /// The production that is reduced; none for the shift.
    pub reduces: Option<ProductionId>,
    /// The derivation, from an entry point.
    pub tree: Tree,
    /// How many of its leaves come before the conflict.
    pub conflict_at: usize,
}

/// A derivation whose leaves may be rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree {
    /// A symbol that is not expanded.
    Leaf(Symbol),
    /// A production, with a tree for each of its symbols.
    Node(ProductionId, Vec<Tree>),
}

impl Tree {
    /// The symbol at its root.
    pub fn symbol(&self, grammar: &Grammar) -> Symbol {
        match self {
            Self::Leaf(symbol) => *symbol,
            Self::Node(production, _) => Symbol::Rule(grammar.productions[*production].rule),
        }
    }

    /// How many leaves it has.
    pub fn width(&self) -> usize {
        match self {
            Self::Leaf(_) => 1,
            Self::Node(_, children) => children.iter().map(Self::width).sum(),
        }
    }

    /// The leaves, from left to right.
    pub fn leaves(&self) -> Vec<Symbol> {
        let mut leaves = Vec::new();
        let mut pending = vec![self];
        while let Some(tree) = pending.pop() {
            match tree {
                Self::Leaf(symbol) => leaves.push(*symbol),
                Self::Node(_, children) => pending.extend(children.iter().rev()),
            }
        }
        leaves
    }
}

/// A change to the grammar that removes the conflicts of a report and adds none.
#[derive(Clone, Debug)]
pub struct Fix {
    /// What to paste, in the grammar's notation. It may have several lines.
    pub text: String,
    /// What it does.
    pub advice: Advice,
    /// The choice that it makes in the example. None if it makes none by itself.
    pub picks: Option<Choice>,
    /// A sentence that it loses. None if a bounded search found none.
    pub lost: Option<LostInput>,
    /// The pieces of the text with their places, from which a program can make the change.
    pub pastes: Vec<Paste>,
}

/// A sentence that some settling of the conflicts accepts before a fix, and none accepts after it.
#[derive(Clone, Debug)]
pub struct LostInput {
    /// The entry point that derives it.
    pub entry: RuleId,
    /// Its tokens.
    pub tokens: Vec<TokenId>,
    /// Those tokens as text.
    pub text: String,
}

/// One attribute, directive or precedence line.
#[derive(Clone, Debug)]
pub struct Paste {
    /// Where it goes.
    pub place: Place,
    /// What to write there.
    pub text: String,
}

/// A place in a grammar as it stands before the fix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// Among the settings of the whole grammar.
    Settings,
    /// On a rule.
    Rule(RuleDeclId),
    /// On an alternative.
    Alternative(AlternativeRef),
    /// In the precedence table, below this many of its lines.
    NewLevel(usize),
    /// Instead of a line of the precedence table.
    Level(LevelId),
}
