//! Packs automata into the bytes that the runtime reads.
//!
//! The layout is private to one version of the crates: `runtime/src/tables.rs` names and explains
//! the sections, in the same order. A byte string costs rustc a tenth of what an array of
//! literals does.

mod details;
mod grid;
mod lexing;
mod messages;

use crate::grammar::{Grammar, ProductionId, Symbol, TokenId};
use crate::lexer::Lexer;
use crate::lr::{Action, Automaton, State, StateId, Verdict};
use crate::support::{BitSet, Id, IdVec};
use crate::syntax::Definition;
use grid::Grid;

pub(crate) use details::details;
pub(crate) use messages::closer;

/// States and productions share the 16 bits of an action.
pub(crate) const MAX_ACTIONS: usize = u16::MAX as usize - 2;

/// Sections of 16-bit numbers, and the strings that they refer to.
#[derive(Clone, Debug, Default)]
pub struct Packed {
    /// Each section as its length in 32 bits, then its numbers, all little-endian.
    pub bytes: Vec<u8>,
    /// The strings, one after another. The last section says where each ends.
    pub text: String,
}

/// A number did not fit in 16 bits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TooLarge;

/// What a state does once errors may be noticed late.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Moves {
    /// The production reduced on every token that is not listed.
    pub default: Option<ProductionId>,
    /// The other actions, in no order. Empty if the state needs no lookahead.
    pub listed: Vec<(TokenId, Action)>,
}

/// The moves of every state. Each driver follows these, so all run the same actions on bad input.
pub(crate) fn moves(grammar: &Grammar, automaton: &Automaton) -> IdVec<StateId, Moves> {
    let piling = BitSet::of(automaton.states.len(), automaton.piling_states(grammar));
    let of = |(id, state): (StateId, &State)| {
        let refused = state.clashes.iter().filter(|clash| clash.decision.verdict == Verdict::Error);
        let mut listed = Vec::from_iter(refused.map(|clash| (clash.token, Action::Error)));
        listed.extend(state.shifts.iter().map(|&(token, target)| (token, Action::Shift(target))));
        // A default must not accept, nor start a pile of empty rules that no lookahead asked for.
        let allowed = |id_of: ProductionId| {
            !(grammar.accepts(id_of)
                || piling.contains(id) && grammar.productions[id_of].symbols.is_empty())
        };
        let live = || state.reductions.iter().filter(|reduction| !reduction.lookahead.is_empty());
        let commonest =
            live().rev().filter(|r| allowed(r.production)).max_by_key(|r| r.lookahead.len());
        let default = commonest.map(|reduction| reduction.production);
        for reduction in live().filter(|reduction| Some(reduction.production) != default) {
            listed.extend(
                reduction.lookahead.iter().map(|t| (t, Action::Reduce(reduction.production))),
            );
        }
        Moves { default, listed }
    };
    automaton.states.entries().map(of).collect()
}

/// The number by which the runtime knows a symbol. One past the tokens is the invalid token.
pub fn symbol_number(grammar: &Grammar, symbol: Symbol) -> usize {
    match symbol {
        Symbol::Token(token) => token.index(),
        Symbol::Rule(rule) => grammar.tokens.len() + 1 + rule.index(),
    }
}

/// What `parse` needs.
pub(crate) fn tables(
    definition: &Definition,
    grammar: &Grammar,
    automaton: &Automaton,
    lexer: Option<&Lexer>,
) -> Result<Packed, TooLarge> {
    let states = &automaton.states;
    if states.len() + grammar.productions.len() > MAX_ACTIONS {
        return Err(TooLarge);
    }
    let encode = |action: Action| match action {
        Action::Error => 0,
        Action::Shift(target) => target.index(),
        Action::Reduce(production) => states.len() + production.index(),
    };
    let mut actions = Grid::new(grammar.tokens.len() + 1);
    let mut gotos = Grid::new(grammar.rules.len());
    let mut lone = Vec::new();
    for (state, moves) in states.iter().zip(moves(grammar, automaton).iter()) {
        let default = moves.default.map_or(0, |production| encode(Action::Reduce(production)));
        lone.push(if moves.listed.is_empty() { default } else { 0 });
        let listed = moves.listed.iter().map(|&(token, action)| (token.index(), encode(action)));
        actions.add_row(if moves.listed.is_empty() { 0 } else { default }, listed);
        gotos.add_row(0, state.gotos.iter().map(|(rule, target)| (rule.index(), target.index())));
    }

    let mut packer = Packer::default();
    let counts = [grammar.tokens.len(), grammar.entries.len(), grammar.rules.len()];
    packer.section(counts)?;
    actions.pack(&mut packer)?;
    gotos.pack(&mut packer)?;
    packer.section(lone)?;
    packer.section(grammar.productions.iter().map(|production| production.rule.index()))?;
    packer.section(grammar.productions.iter().map(|production| production.symbols.len()))?;
    let entered_by = |state: &State| state.symbol(grammar).map_or(0, |s| symbol_number(grammar, s));
    packer.section(states.iter().map(entered_by))?;
    messages::pack(definition, grammar, automaton, &mut packer)?;
    lexing::pack(lexer, &mut packer)?;
    packer.finish()
}

#[derive(Default)]
struct Packer {
    packed: Packed,
    string_ends: Vec<usize>,
}

impl Packer {
    fn section(&mut self, numbers: impl IntoIterator<Item = usize>) -> Result<(), TooLarge> {
        let bytes = &mut self.packed.bytes;
        let start = bytes.len();
        bytes.extend_from_slice(&[0; 4]);
        for number in numbers {
            if number > u16::MAX as usize {
                return Err(TooLarge);
            }
            bytes.push(number as u8);
            bytes.push((number >> 8) as u8);
        }
        let count = (bytes.len() - start - 4) as u32 / 2;
        bytes[start..start + 4].copy_from_slice(&count.to_le_bytes());
        Ok(())
    }

    /// Adds a string and returns its number.
    fn string(&mut self, text: &str) -> usize {
        self.packed.text += text;
        self.string_ends.push(self.packed.text.len());
        self.string_ends.len() - 1
    }

    fn finish(mut self) -> Result<Packed, TooLarge> {
        let ends = std::mem::take(&mut self.string_ends);
        self.section([0].into_iter().chain(ends).flat_map(wide))?;
        Ok(self.packed)
    }
}

/// A number of up to 32 bits as two of 16.
fn wide(number: usize) -> [usize; 2] {
    [number & 0xFFFF, number >> 16]
}
