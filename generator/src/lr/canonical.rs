//! Knuth's canonical LR(1): one state for each core and each choice of its lookaheads.

use super::flow::{Flow, Lookaheads};
use super::{Automaton, MAX_STATES, StateId, TooManyStates, lalr};
use crate::grammar::{First, Grammar};
use crate::support::IdVec;
use std::collections::HashMap;

/// Bounds the memory of a grammar whose states have hundreds of transitions each.
const MAX_TRANSITIONS: usize = 10_000_000;

pub(super) fn build(
    grammar: &Grammar,
    first: &First,
    lr0: &Automaton,
) -> Result<Automaton, TooManyStates> {
    let flows: IdVec<StateId, _> =
        lr0.states.iter().map(|state| Flow::new(grammar, first, state)).collect();
    let start = |state| (state, IdVec::filled(1, grammar.no_tokens()));
    let mut found: IdVec<StateId, (StateId, Lookaheads)> =
        StateId::starts(grammar).map(start).collect();
    let mut known = HashMap::new();
    let mut automaton = Automaton::default();
    let mut transitions = 0;
    while let Some((core, lookaheads)) = found.get(automaton.states.len()).cloned() {
        if found.len() > MAX_STATES || transitions > MAX_TRANSITIONS {
            return Err(TooManyStates);
        }
        let mut state = lr0.states[core].clone();
        for target in state.targets_mut() {
            let from = &lr0.states[core];
            let to = &lr0.states[*target];
            let handed = flows[core].pass_on(grammar, from, &lookaheads, to).into_vec();
            let entry = known.entry((*target, handed));
            *target = *entry.or_insert_with_key(|key| found.push((key.0, key.1.clone().into())));
            transitions += 1;
        }
        automaton.states.push(state);
    }
    lalr::add_lookaheads(grammar, first, &mut automaton);
    Ok(automaton)
}
