//! The LR constructions, held to independent references on seeded random grammars.

#[path = "../support/mod.rs"]
mod support;

use rightmost_generator::lr::Counts;
use support::random::{RandomGrammar, Rng};

#[test]
fn conflict_free_tables_accept_what_earley_accepts() {
    let (mut rng, mut checked) = (Rng(1), 0);
    while checked < 200 {
        let source = RandomGrammar::new(&mut rng, false).source("algorithm = lr1");
        let (definition, built) = support::build(&source);
        let Some(mut interpreter) = support::interpreter(&definition, &built) else { continue };
        if built.automaton.as_ref().unwrap().counts != Counts::default() {
            continue;
        }
        checked += 1;
        let grammar = &built.lowered.grammar;
        let mut input = Vec::new();
        for _ in 0..10 {
            let parsed =
                interpreter.parser(grammar.entries[0].production).parse_tokens(input.clone());
            assert_eq!(
                parsed.is_ok(),
                support::earley::accepts(grammar, &input),
                "{source}{input:?}"
            );
            let next = support::earley::next_tokens(grammar, &input);
            let next =
                Vec::from_iter(next.into_iter().filter(|&token| token != Default::default()));
            input.extend((!next.is_empty()).then(|| *rng.pick(&next)));
        }
    }
}
