//! SLR(1): a production is reduced on whatever can follow its rule anywhere.

use super::Automaton;
use crate::grammar::{First, Grammar, follow};

pub(super) fn add_lookaheads(grammar: &Grammar, first: &First, automaton: &mut Automaton) {
    let follow = follow(grammar, first);
    for reduction in automaton.states.iter_mut().flat_map(|state| &mut state.reductions) {
        reduction.lookahead.union(&follow[grammar.productions[reduction.production].rule]);
    }
}
