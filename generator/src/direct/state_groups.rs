//! Decides which states share their code.
//!
//! With a block for every state, `a * b + c` would branch on `*` three times: to shift it, to find
//! the state after its right operand, and to reduce. The processor guesses each branch wrong. So
//! similar states form a *group* with one block, and the cursor says which of them is on top:
//!
//! ```text
//! expr "+" •       These shift the same tokens to the same states,
//! expr "*" •       so one `match` on the lookahead serves both.
//!
//! expr "+" expr •  These differ: on `*`, the first shifts and the second reduces.
//! expr "*" expr •  Their block looks the action up in a small table, without a branch.
//! ```
//!
//! One branch on the operator remains, that of the reduction, as in a Pratt parser.

use crate::grammar::{Grammar, Symbol};
use crate::lr::{Automaton, State, StateId};
use crate::support::{BitSet, IdVec};
use crate::tables::StateActions;
use std::collections::BTreeMap;

/// Fewer states than this after a left-recursive rule are told apart well enough by branches.
const LEAST_OPERAND_STATES: usize = 4;

/// For each left-recursive rule, the `coded` states that follow it as an operand.
///
/// A state that reduces without a lookahead, such as `"-" expr •`, joins in only if it
/// `may_read_early`, that is, if nobody could notice that it reads one all the same.
pub(super) fn operand_groups(
    grammar: &Grammar,
    automaton: &Automaton,
    actions: &IdVec<StateId, StateActions>,
    coded: &BitSet<StateId>,
    may_read_early: bool,
) -> Vec<Vec<StateId>> {
    let mut by_rule = BTreeMap::<_, Vec<_>>::new();
    for id in coded.iter() {
        let state = &automaton.states[id];
        let Some(Symbol::Rule(rule)) = state.symbol(grammar) else { continue };
        let reads = match actions[id].reduce_without_lookahead() {
            Some(reduced) => may_read_early && !grammar.productions[reduced].symbols.is_empty(),
            None => true,
        };
        if reads && is_left_recursion(grammar, state) {
            by_rule.entry(rule).or_default().push(id);
        }
    }
    by_rule.into_values().filter(|states| states.len() >= LEAST_OPERAND_STATES).collect()
}

/// Whether `state` has an item such as `list = list • item`.
pub(super) fn is_left_recursion(grammar: &Grammar, state: &State) -> bool {
    state.kernel.iter().any(|item| {
        let production = &grammar.productions[item.production];
        item.dot == 1 && production.symbols[0] == Symbol::Rule(production.rule)
    })
}

/// Whether `state` has an item such as `list = item • list`.
pub(super) fn is_right_recursion(grammar: &Grammar, state: &State) -> bool {
    let own_rule = |item: &crate::lr::Item| Symbol::Rule(grammar.productions[item.production].rule);
    state.kernel.iter().any(|item| item.rest(grammar) == [own_rule(item)])
}
