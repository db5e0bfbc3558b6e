//! Knuth's canonical LR(1): one state for each core and each choice of its lookaheads.

use super::flow::{Flow, Lookaheads};
use super::{Automaton, MAX_STATES, StateId, TooManyStates, lalr};
use crate::grammar::{First, Grammar, TokenSet};
use crate::support::{Id, IdVec};
use indexmap::IndexSet;

/// Bounds the memory of a grammar whose states have hundreds of transitions each.
const MAX_TRANSITIONS: usize = 10_000_000;

pub(super) fn build(
    grammar: &Grammar,
    first: &First,
    lr0: &Automaton,
) -> Result<Automaton, TooManyStates> {
    let flows: IdVec<StateId, _> =
        lr0.states.iter().map(|state| Flow::new(grammar, first, state)).collect();
    // Each state is a core and its lookaheads, and is numbered by its place in this set.
    let start = |state| (state, vec![grammar.no_tokens()]);
    let mut found: IndexSet<(StateId, Vec<TokenSet>)> =
        StateId::starts(grammar).map(start).collect();
    let mut automaton = Automaton::default();
    let mut transitions = 0;
    while let Some((core, lookaheads)) = found.get_index(automaton.states.len()).cloned() {
        let lookaheads = Lookaheads::from(lookaheads);
        if found.len() > MAX_STATES || transitions > MAX_TRANSITIONS {
            return Err(TooManyStates);
        }
        let mut state = lr0.states[core].clone();
        for target in state.targets_mut() {
            let from = &lr0.states[core];
            let to = &lr0.states[*target];
            let handed = flows[core].pass_on(grammar, from, &lookaheads, to).into_vec();
            *target = StateId::new(found.insert_full((*target, handed)).0);
            transitions += 1;
        }
        automaton.states.push(state);
    }
    lalr::add_lookaheads(grammar, first, &mut automaton);
    Ok(automaton)
}
