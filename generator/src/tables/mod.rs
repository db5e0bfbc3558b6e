//! Packs the automata into the bytes that the runtime reads. `rightmost_format` says what they mean.

mod grid;
mod lexing;
mod lookaheads;
mod messages;
mod packer;
mod parsing;
mod recovery;
mod runs;
mod supplied;
mod trees;
mod viable;

use crate::grammar::{Grammar, Symbol};
use crate::lexer::Lexer;
use crate::lower::Lowered;
use crate::lr::Automaton;
use crate::support::Id;
use crate::syntax::Definition;
use crate::tree::TreeShape;
use packer::{Packer, TooLarge};
use rightmost_format::trees::TreeSection;
use rightmost_format::{ParseSection, RecoverySection};

pub use packer::Packed;
pub(crate) use parsing::{StateActions, state_actions};

/// The most states and productions together.
pub(crate) const MAX_ACTIONS: usize = rightmost_format::Action::LIMIT;

/// The sets of tables of a grammar.
#[derive(Clone, Debug, Default)]
pub struct PackedTables {
    /// What `parse` needs.
    pub parse: Packed,
    /// What `recover` and `trace` need besides.
    pub recovery: Packed,
    /// What `tree` needs besides. Its sections are empty without a lexer.
    pub tree: Packed,
    /// Whether the runtime must be told to look for forks.
    pub has_forks: bool,
}

pub(crate) fn pack(
    definition: &Definition,
    lowered: &Lowered,
    automaton: &Automaton,
    lexer: Option<&Lexer>,
) -> Result<PackedTables, TooLarge> {
    let grammar = &lowered.grammar;
    let mut parse = Packer::<ParseSection>::new(ParseSection::COUNT);
    parsing::pack(grammar, automaton, &mut parse)?;
    messages::pack(definition, grammar, automaton, &mut parse)?;
    if let Some(lexer) = lexer {
        lexing::pack(lexer, &mut parse)?;
        supplied::pack(grammar, lexer, &mut parse);
    }

    let mut recovery = Packer::<RecoverySection>::new(RecoverySection::COUNT);
    recovery::pack(definition, lowered, automaton, lexer, &mut recovery)?;
    viable::pack(grammar, automaton, &mut recovery)?;

    let mut tree = Packer::<TreeSection>::new(TreeSection::COUNT);
    if let Some(lexer) = lexer {
        trees::pack(grammar, lexer, &TreeShape::new(definition, grammar), &mut tree)?;
    }
    Ok(PackedTables {
        parse: parse.finish(ParseSection::StringBounds)?,
        recovery: recovery.finish(RecoverySection::StringBounds)?,
        tree: tree.finish(TreeSection::StringBounds)?,
        has_forks: automaton.has_forks(),
    })
}

/// The number by which the runtime knows a symbol. One past the tokens is the invalid token.
pub fn symbol_number(grammar: &Grammar, symbol: Symbol) -> usize {
    match symbol {
        Symbol::Token(token) => token.index(),
        Symbol::Rule(rule) => grammar.tokens.len() + 1 + rule.index(),
    }
}
