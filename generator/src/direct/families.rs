//! Decides which states share their code, and which of their values are in locals.
//!
//! With a block for every state, `a * b + c` would branch on each operator three times: to shift
//! it, to find the state after its operand, and to reduce. The processor guesses each wrong. So
//! states that differ only in their numbers share a block and keep the number in a variable, and
//! those after an operand look their action up in a table. One branch remains, as in a Pratt parser.

use crate::grammar::values::Type;
use crate::grammar::{Grammar, Origin, Symbol};
use crate::lower::Lowered;
use crate::lr::{Automaton, State, StateId};
use crate::support::{BitSet, IdVec};
use crate::tables::Moves;
use std::collections::BTreeMap;

/// Fewer states than this after a left-recursive rule are told apart well enough by branches.
const LEAST_OPERAND_STATES: usize = 4;

/// The groups of states that follow an operand of one left-recursive rule.
///
/// A state whose only move is a reduction joins in only if it `may_read_early`.
pub(super) fn operand_states(
    grammar: &Grammar,
    automaton: &Automaton,
    moves: &IdVec<StateId, Moves>,
    may_read_early: bool,
) -> Vec<Vec<StateId>> {
    let mut by_rule = BTreeMap::<_, Vec<_>>::new();
    for (id, state) in automaton.states.entries() {
        let Some(Symbol::Rule(rule)) = state.symbol(grammar) else { continue };
        let recursive = state
            .kernel
            .iter()
            .any(|item| item.dot == 1 && grammar.productions[item.production].rule == rule);
        let empty = |production| grammar.productions[production].symbols.is_empty();
        let reads =
            !moves[id].listed.is_empty() || may_read_early && !moves[id].default.is_some_and(empty);
        if recursive && reads {
            by_rule.entry(rule).or_default().push(id);
        }
    }
    by_rule.into_values().filter(|states| states.len() >= LEAST_OPERAND_STATES).collect()
}

/// The symbols whose values can be in locals, in order.
///
/// A list grows in place on its stack. So does a large value stay there if it may have to wait
/// for more input: each copy of it would stall on the stores that have just built it.
pub(super) fn travelling(lowered: &Lowered, automaton: &Automaton) -> Vec<Symbol> {
    let Lowered { grammar, values, .. } = lowered;
    let mut waits = BitSet::new(grammar.rules.len());
    for state in automaton.states.iter().filter(|state| !state.shifts.is_empty()) {
        if let Some(Symbol::Rule(rule)) = state.symbol(grammar) {
            waits.insert(rule);
        }
    }
    let rules = grammar.rules.entries().filter(|(id, rule)| {
        let fits = |ty: &Type| ty.is_small() || !waits.contains(*id);
        rule.origin != Origin::List && values.of_rule[*id].as_ref().is_some_and(fits)
    });
    let tokens = grammar.tokens.ids().filter(|&token| values.of_token[token].is_some());
    tokens.map(Symbol::Token).chain(rules.map(|(id, _)| Symbol::Rule(id))).collect()
}

/// For each state, how many of the top symbols have their values in locals.
///
/// Those must belong to every production that the state is in the middle of, and must have been
/// in locals on every way there.
pub(super) fn windows(grammar: &Grammar, automaton: &Automaton) -> IdVec<StateId, usize> {
    let widest = |state: &State| {
        let common = state.kernel.iter().map(|item| item.dot).min().unwrap_or(0);
        let by_token = matches!(state.symbol(grammar), Some(Symbol::Token(_)));
        if by_token && state.gotos.is_empty() { common } else { common.min(1) }
    };
    let mut windows: IdVec<StateId, usize> = automaton.states.iter().map(widest).collect();
    let mut pending = Vec::from_iter(automaton.states.ids());
    while let Some(state) = pending.pop() {
        for &(_, target) in &automaton.states[state].shifts {
            if windows[target] > windows[state] + 1 {
                windows[target] = windows[state] + 1;
                pending.push(target);
            }
        }
    }
    windows
}
