//! Chooses the states of a large grammar that are directly coded.
//!
//! The optimiser's time grows with the code, so there is a limit, and the table driver runs the
//! other states. No text is at hand to count the busy ones. We guess them by a random walk on the
//! automaton, which finds the expressions and names that every kind of statement leads to.

use crate::grammar::{First, Grammar, TokenId};
use crate::lr::{Automaton, StateId};
use crate::support::{BitSet, IdVec, sort_by_key};

/// How many transitions a walk takes.
const STEPS: usize = 12;

/// The `limit` states that a parser is likely to visit most, the start states among them.
pub(super) fn busiest_states(
    grammar: &Grammar,
    automaton: &Automaton,
    limit: usize,
) -> BitSet<StateId> {
    let mut states = Vec::from_iter(automaton.states.ids());
    if states.len() > limit {
        let visits = expected_visits(grammar, automaton);
        // The bits of positive numbers are in the order of the numbers.
        sort_by_key(&mut states, |&state| std::cmp::Reverse(visits[state].to_bits()));
        states.truncate(limit);
    }
    BitSet::of(automaton.states.len(), states.into_iter().chain(StateId::starts(grammar)))
}

fn expected_visits(grammar: &Grammar, automaton: &Automaton) -> IdVec<StateId, f64> {
    let states = &automaton.states;
    let chances = chances(grammar, automaton);
    let mut visits = IdVec::filled(states.len(), 0.0);
    let mut here = visits.clone();
    StateId::starts(grammar).for_each(|start| here[start] = 1.0);
    for _ in 0..STEPS {
        let mut next = IdVec::filled(states.len(), 0.0);
        for (state, &share) in here.entries().filter(|(_, share)| **share > 0.0) {
            visits[state] += share;
            for &(target, chance) in &chances[state] {
                next[target] += share * chance;
            }
        }
        here = next;
    }
    visits
}

/// How likely each transition is to be taken from its state. A goto is as likely as the tokens
/// that start its rule, so the chances of a state add up to more than 1: a shift comes back.
fn chances(grammar: &Grammar, automaton: &Automaton) -> IdVec<StateId, Vec<(StateId, f64)>> {
    let weights = IdVec::from_iter(grammar.tokens.ids().map(|token| weight(grammar, token)));
    let first = First::new(grammar).of_rule;
    let rule_weights = first.iter().map(|tokens| tokens.iter().map(|it| weights[it]).sum::<f64>());
    let rule_weights: IdVec<_, f64> = rule_weights.collect();
    let of_state = |state: &crate::lr::State| {
        // The 1 stands for the reductions.
        let total = 1.0 + state.shifts.iter().map(|shift| weights[shift.0]).sum::<f64>();
        let shifts = state.shifts.iter().map(|&(token, target)| (target, weights[token] / total));
        let gotos =
            state.gotos.iter().map(|&(rule, to)| (to, (rule_weights[rule] / total).min(1.0)));
        shifts.chain(gotos).collect()
    };
    automaton.states.iter().map(of_state).collect()
}

/// Names and numbers are far commoner in a text than signs, and signs than any one keyword.
fn weight(grammar: &Grammar, token: TokenId) -> f64 {
    match &grammar.tokens[token].literal {
        None => 20.0,
        Some(text) if text.contains(char::is_alphanumeric) => 1.0,
        Some(_) => 5.0,
    }
}
