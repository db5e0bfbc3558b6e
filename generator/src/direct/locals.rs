//! Decides which values a directly coded parser holds in locals.
//!
//! The newest values are handed from block to block in locals. One is *spilled* to the value stack
//! before a token is shifted that a rule may follow, and before an empty production. For
//! `pair = KEY ":" value`:
//!
//! ```text
//! KEY •             holds the key, and spills it before it shifts `:`
//! KEY ":" •         holds nothing, since a rule comes next
//! KEY ":" value •   holds the value; the reduction pops the key
//! ```
//!
//! A symbol is *kept in locals* if its value may be held at all, and *held* while it is.
//! So a token that is reduced at once never touches memory.

use crate::grammar::values::Type;
use crate::grammar::{Grammar, Origin, Symbol};
use crate::lower::Lowered;
use crate::lr::{Automaton, State, StateId};
use crate::support::{BitSet, IdVec};

/// The symbols whose values can be in locals, in ascending order.
///
/// A list is not among them, since it grows in place on the stack. Nor is a large value that may
/// have to wait for more input: each copy of it would stall on the stores that have just built it.
pub(super) fn kept_in_locals(lowered: &Lowered, automaton: &Automaton) -> Vec<Symbol> {
    let Lowered { grammar, values, .. } = lowered;
    let mut may_wait = BitSet::new(grammar.rules.len());
    for state in automaton.states.iter().filter(|state| !state.shifts.is_empty()) {
        if let Some(Symbol::Rule(rule)) = state.symbol(grammar) {
            may_wait.insert(rule);
        }
    }
    let rules = grammar.rules.entries().filter(|(id, rule)| {
        let fits = |ty: &Type| ty.is_small() || !may_wait.contains(*id);
        rule.origin != Origin::List && values.of_rule[*id].as_ref().is_some_and(fits)
    });
    let tokens = grammar.tokens.ids().filter(|&token| values.of_token[token].is_some());
    tokens.map(Symbol::Token).chain(rules.map(|(id, _)| Symbol::Rule(id))).collect()
}

/// For each state, how many of the top symbols have not been spilled.
///
/// Those must belong to every production that the state is in the middle of, and must have been
/// held on every way there. Only the oldest of them can be a rule, so a spill never has to put a
/// value under one that is already on the stack.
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
