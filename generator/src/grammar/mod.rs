//! A grammar in plain BNF, as the algorithms consume it.
//!
//! No shorthand, parameter or `#[inline]` rule remains, and every rule can be reached from an
//! entry point.

mod covered;
mod marks;
mod sets;
pub mod values;

pub use covered::covered_alone;
pub use marks::{InlinedNode, InlinedSequence, Marks, PlacedLabel, ResolvedLabel};
pub use sets::{First, follow, may_lack_text, nullable, productive};

use crate::support::{BitSet, IdVec, define_id};
use crate::syntax::{Associativity, LevelId, Loc, RuleDeclId, TokenDeclId};

define_id! {
    /// A terminal symbol.
    TokenId
}
define_id! {
    /// A nonterminal symbol.
    RuleId
}
define_id! {
    /// A production. The lower wins an accepted reduce/reduce conflict.
    ProductionId
}

impl TokenId {
    /// The end of the input.
    pub const END: Self = Self(0);
    /// yacc's `error`, which no input contains.
    pub const ERROR: Self = Self(1);
}

/// A set of tokens.
pub type TokenSet = BitSet<TokenId>;

/// A token or a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Token(TokenId),
    /// A nonterminal.
    Rule(RuleId),
}

impl Symbol {
    /// The rule, if it is one.
    pub fn rule(self) -> Option<RuleId> {
        match self {
            Self::Rule(rule) => Some(rule),
            Self::Token(_) => None,
        }
    }
}

/// Tokens, rules, productions and precedence.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    /// The end, `error`, the declared tokens, then the literals that declare themselves.
    pub tokens: IdVec<TokenId, Token>,
    /// The rules.
    pub rules: IdVec<RuleId, Rule>,
    /// One for each entry point, in order, then the others by the rank of their alternatives.
    pub productions: IdVec<ProductionId, Production>,
    /// The precedence table, loosest first.
    pub levels: IdVec<LevelId, Associativity>,
    /// Its `layout`.
    pub layout: Option<Layout>,
    /// Where its implied tokens may be supplied.
    pub implications: Vec<Implication>,
    /// Where parsing may start.
    pub entries: Vec<Entry>,
    /// Whether its automaton keeps the states that settling clashes cuts off, with their conflicts.
    pub keep_unreachable_states: bool,
}

/// A terminal symbol.
#[derive(Clone, Debug, Default)]
pub struct Token {
    /// As a rule would write it: `NUM` or `"+"`. The end is `$`.
    pub name: String,
    /// As a syntax error calls it: `a number` or `` `+` ``.
    pub display_name: String,
    /// The literal that stands for it, if there is one.
    pub literal: Option<String>,
    /// Whether the lexer supplies it, for `layout` or `#[implied]`. It then has no text.
    pub is_supplied: bool,
    /// Its line of the precedence table.
    pub level: Option<LevelId>,
    /// Its first declaration; none if it declares itself.
    pub decl: Option<TokenDeclId>,
    /// Its declaration or first use.
    pub loc: Loc,
}

/// The tokens that `layout` declares and names.
#[derive(Clone, Debug)]
pub struct Layout {
    /// The token that ends a line.
    pub newline: TokenId,
    /// The tokens that open and close a block, if there are blocks.
    pub blocks: Option<(TokenId, TokenId)>,
    /// The opening brackets.
    pub openers: Vec<TokenId>,
    /// The closing brackets.
    pub closers: Vec<TokenId>,
}

impl Layout {
    /// The tokens that it declares.
    pub fn tokens(&self) -> impl Iterator<Item = TokenId> + use<> {
        [self.newline].into_iter().chain(self.blocks.into_iter().flat_map(<[TokenId; 2]>::from))
    }
}

/// One place where an implied token may be supplied.
#[derive(Clone, Copy, Debug)]
pub struct Implication {
    /// That token.
    pub token: TokenId,
    /// The token that it may come before; none for any that follows a line break.
    pub before: Option<TokenId>,
}

/// A nonterminal symbol.
#[derive(Clone, Debug)]
pub struct Rule {
    /// In the author's words: `expr`, `pair<KEY, value>`, `expr+ % ","`.
    pub name: String,
    /// What its `#[name]` says.
    pub display_name: Option<String>,
    /// Why it exists.
    pub origin: Origin,
    /// Its productions, in ascending order.
    pub productions: Vec<ProductionId>,
    /// Its declaration or first use.
    pub loc: Loc,
}

/// Why a rule exists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// It is declared; a rule with parameters has one instance for each list of arguments.
    Declared(RuleDeclId),
    /// It stands for a repetition of one or more items.
    List,
    /// It stands for the rest of a sequence that has too many optional parts to write out.
    Tail,
    /// It derives an entry point, and reducing it accepts the input.
    Start,
}

/// A rule's name and one sequence of symbols that it derives.
#[derive(Clone, Debug)]
pub struct Production {
    /// The left side.
    pub rule: RuleId,
    /// The right side.
    pub symbols: Vec<Symbol>,
    /// Its precedence.
    pub level: Option<LevelId>,
    /// The lookaheads on which it gives way, each with the place that says so.
    pub yields: Vec<(TokenId, Loc)>,
    /// The conflicts in which the parser follows all the choices, if it is among them.
    pub forks: Vec<Fork>,
    /// The positions at which an inline rule with a `#[name]` is expanded.
    pub named: Vec<(std::ops::Range<usize>, RuleDeclId)>,
    /// Its labels, and the nodes of the inline rules in it.
    pub marks: Marks,
    /// The alternative that it comes from, or that first uses its list; none for `Origin::Start`.
    pub source: Option<AlternativeRef>,
    /// Where that alternative or list is written.
    pub loc: Loc,
}

/// A `#[fork]`, or one token of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fork {
    /// The lookahead; none for any.
    pub token: Option<TokenId>,
    /// The place that says so.
    pub loc: Loc,
}

impl Fork {
    /// Whether it holds for a conflict on `token`.
    pub fn covers(self, token: TokenId) -> bool {
        self.token.is_none_or(|own| own == token)
    }
}

/// An alternative of a definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AlternativeRef {
    /// Its rule.
    pub rule: RuleDeclId,
    /// Its position in that rule.
    pub position: usize,
}

/// A rule at which parsing may start.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// Its declaration.
    pub decl: RuleDeclId,
    /// The rule.
    pub rule: RuleId,
    /// The added production that derives just this rule.
    pub production: ProductionId,
}

impl Grammar {
    /// An empty set with room for every token.
    pub fn no_tokens(&self) -> TokenSet {
        TokenSet::new(self.tokens.len())
    }

    /// The name of a symbol, in the author's words.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self.tokens[token].name,
            Symbol::Rule(rule) => &self.rules[rule].name,
        }
    }

    /// The names of `symbols` separated by spaces, or `()` if there are none.
    pub fn names(&self, symbols: &[Symbol]) -> String {
        if symbols.is_empty() {
            return "()".into();
        }
        Vec::from_iter(symbols.iter().map(|&symbol| self.name(symbol))).join(" ")
    }

    /// A production as `expr = expr "+" expr`.
    pub fn describe(&self, production: ProductionId) -> String {
        let production = &self.productions[production];
        format!("{} = {}", self.rules[production.rule].name, self.names(&production.symbols))
    }

    /// Whether reducing `production` accepts the input.
    pub fn accepts(&self, production: ProductionId) -> bool {
        (production.0 as usize) < self.entries.len()
    }
}
