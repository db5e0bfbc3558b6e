//! What the automata accept, and that the packed tables do the same.

use crate::{inputs, run, samples};
use rightmost_generator::lr::{Counts, find_loop};
use rightmost_generator::support::Id;
use rightmost_generator::syntax::Algorithm;
use rightmost_workbench::interpreter::Node;
use support::earley;
use support::random::Rng;

#[test]
fn conflict_free_automata_accept_what_earley_accepts() {
    let mut rng = Rng::new(4);
    let mut checked = [0; 5];
    let mut accepted = 0;
    // A grammar that needs just LALR is rare, so sampling goes on until there has been one.
    for (number, sample) in samples(4, false).take(20_000).enumerate() {
        if number >= 600 && !checked[..4].contains(&0) {
            break;
        }
        let grammar = sample.grammar();
        let source = &sample.source;
        let automata = Algorithm::ALL.map(|algorithm| sample.automaton(algorithm));
        let free = automata.each_ref().map(|automaton| automaton.counts == Counts::default());
        assert!(free.is_sorted() && free[3] == free[4], "each is as strong as the last: {source}");
        let Some(weakest) = free.iter().position(|&free| free) else { continue };
        checked[weakest] += 1;
        for input in inputs(grammar, &mut rng, 3) {
            let sentence = earley::accepts(grammar, &input);
            accepted += usize::from(sentence);
            let result = run(grammar, &automata[4], &input);
            assert_eq!(result.is_ok(), sentence, "{source}{input:?}");
            if let Err(at) = result {
                let next = earley::next_tokens(grammar, &input[..at]);
                let first_wrong =
                    !next.is_empty() && input.get(at).is_none_or(|t| !next.contains(t));
                assert!(first_wrong, "{source}{input:?} fails at {at}");
            }
            for automaton in &automata[weakest..4] {
                assert_eq!(run(grammar, automaton, &input), result, "{source}{input:?}");
            }
        }
    }
    assert!(checked[..4].iter().all(|&count| count > 0), "some need each strength: {checked:?}");
    assert!(accepted > 500, "{accepted}");
}

#[test]
fn compression_changes_no_result() {
    let mut rng = Rng::new(5);
    let mut accepted = 0;
    for (mut sample, algorithm) in
        samples(5, true).take(500).zip(Algorithm::ALL.into_iter().cycle())
    {
        let automaton = sample.automaton(algorithm);
        if find_loop(sample.grammar(), &automaton).is_some() {
            continue;
        }
        sample.built.automaton = Some(automaton.clone());
        let Some(mut interpreter) = support::interpreter(&sample.definition, &sample.built) else {
            continue;
        };
        let grammar = sample.grammar();
        for input in inputs(grammar, &mut rng, 6) {
            let parsed =
                interpreter.parser(grammar.entries[0].production).parse_tokens(input.clone());
            let reductions = parsed.map_err(|error| error.span().start).map(|tree| {
                Vec::from_iter(tree.nodes.iter().filter_map(|node| match node {
                    Node::Rule(production, _) => Some(production.index()),
                    Node::Token(..) => None,
                }))
            });
            accepted += usize::from(reductions.is_ok());
            let wanted = run(grammar, &automaton, &input);
            assert_eq!(reductions, wanted, "{algorithm:?} {}{input:?}", sample.source);
        }
    }
    assert!(accepted > 1000, "{accepted}");
}
