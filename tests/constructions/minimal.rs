//! `lr1` against `canonical`, with precedence and conflicts.

use crate::{inputs, run, samples};
use rightmost_generator::grammar::Grammar;
use rightmost_generator::lr::{Action, Automaton, Counts, StateId, find_loop};
use rightmost_generator::support::Id;
use rightmost_generator::syntax::Algorithm;
use std::collections::{BTreeMap, BTreeSet};
use support::random::Rng;

const SAMPLES: usize = 600;

#[test]
fn lr1_parses_as_canonical_does() {
    let mut rng = Rng::new(2);
    let mut beyond_lalr = 0;
    for sample in samples(2, true).take(SAMPLES) {
        let grammar = sample.grammar();
        let source = &sample.source;
        let [lalr, lr1, canonical] =
            [Algorithm::Lalr, Algorithm::Lr1, Algorithm::Canonical].map(|a| sample.automaton(a));
        assert!(moves_alike(grammar, &canonical, &lr1), "{source}");
        assert!(lr1.states.len() <= canonical.states.len(), "{source}");
        beyond_lalr += usize::from(!moves_alike(grammar, &canonical, &lalr));
        if find_loop(grammar, &lr1).is_none() {
            for input in inputs(grammar, &mut rng, 4) {
                let wanted = run(grammar, &canonical, &input);
                assert_eq!(run(grammar, &lr1, &input), wanted, "{source}{input:?}");
            }
        }
    }
    assert!(beyond_lalr > SAMPLES / 20, "only {beyond_lalr} samples need more than LALR");
}

#[test]
fn lr1_has_the_conflicts_of_canonical_once_for_each_core_and_token() {
    for sample in samples(3, true).take(SAMPLES) {
        let lr1 = sample.automaton(Algorithm::Lr1);
        let canonical = sample.automaton(Algorithm::Canonical);
        let mut projected = BTreeMap::<_, (usize, usize)>::new();
        for (state, clash) in canonical.conflicts() {
            let most = projected.entry((&canonical.states[state].kernel, clash.token)).or_default();
            most.0 = most.0.max(clash.decision.shift.into());
            most.1 = most.1.max(clash.decision.reductions.len() - 1);
        }
        let wanted = Counts {
            shift_reduce: projected.values().map(|most| most.0).sum(),
            reduce_reduce: projected.values().map(|most| most.1).sum(),
        };
        assert_eq!(lr1.counts, wanted, "{}", sample.source);
        let listed = lr1.conflicts().map(|(state, clash)| (&lr1.states[state].kernel, clash.token));
        assert!(BTreeSet::from_iter(listed).iter().eq(projected.keys()), "{}", sample.source);
    }
}

/// Walks both in step. Where `canonical` has an error, `merged` may reduce but not shift.
fn moves_alike(grammar: &Grammar, canonical: &Automaton, merged: &Automaton) -> bool {
    let mut pending = vec![(StateId::new(0), StateId::new(0))];
    let mut seen = BTreeSet::new();
    while let Some(pair) = pending.pop() {
        if !seen.insert(pair) {
            continue;
        }
        let exact = &canonical.states[pair.0];
        let state = &merged.states[pair.1];
        let alike =
            grammar.tokens.ids().all(|token| match (exact.action(token), state.action(token)) {
                (Action::Shift(_), Action::Shift(_)) => true,
                (Action::Error, Action::Reduce(_)) => {
                    exact.clashes.iter().all(|c| c.token != token)
                }
                (wanted, found) => wanted == found,
            });
        if !alike {
            return false;
        }
        pending.extend(exact.transitions().zip(state.transitions()).map(|(a, b)| (a.1, b.1)));
    }
    true
}
