//! Grammars whose every conflict is a fork, held to references that know nothing of states.

use crate::{Sample, inputs, vary_contexts};
use rightmost::{Error, Repair};
use rightmost_generator::grammar::{Grammar, Symbol, TokenId};
use rightmost_generator::lr::{Counts, find_loop};
use rightmost_generator::support::Id;
use rightmost_generator::syntax::Algorithm;
use rightmost_workbench::interpreter::{Interpreter, Node, Tree};
use std::collections::{BTreeMap, BTreeSet};
use std::convert::Infallible;
use support::earley;
use support::random::{RandomGrammar, Rng};

/// A step of a parser. They are in the order of preference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Step {
    Shift,
    Reduce(usize),
}

/// The steps of a parse, or the position of its error and what was expected there.
type Outcome = Result<Vec<Step>, (usize, BTreeSet<String>)>;

#[test]
fn forks_accept_what_earley_accepts_and_take_the_preferred_tree() {
    let mut rng = Rng::new(20);
    let mut accepted = 0;
    let mut refused = 0;
    for (sample, mut interpreter) in forked(20).take(250) {
        let grammar = sample.grammar();
        let entry = grammar.entries[0].production;
        for input in inputs(grammar, &mut rng, 4) {
            let wanted = reference(grammar, &input);
            let context = format!("{}{input:?}", sample.source);
            let parsed = interpreter.parser(entry).parse_tokens(input.clone());
            assert_eq!(outcome(parsed), wanted, "{context}");
            let parsed = interpreter.parser(entry).parse(&text(grammar, &input)).map(steps);
            assert_eq!(parsed.map_err(place_and_expected), wanted, "text of {context}");

            let mut traced = 0;
            let parser = interpreter.parser(entry).trace(|_| traced += 1);
            assert_eq!(outcome(parser.parse_tokens(input.clone())), wanted, "traced {context}");
            assert!(
                wanted.as_ref().is_ok_and(|steps| traced == steps.len() + 1) || wanted.is_err()
            );

            let mut parser = interpreter.parser(entry).push();
            let fed = input.iter().enumerate().try_for_each(|(at, &token)| {
                let expected = BTreeSet::from_iter(parser.expected().into_iter().map(String::from));
                assert_eq!(expected, next_names(grammar, &input[..at]), "at {at} of {context}");
                parser.feed(token)
            });
            assert_eq!(outcome(fed.and_then(|()| parser.finish())), wanted, "pushed {context}");
            *(if wanted.is_ok() { &mut accepted } else { &mut refused }) += 1;
        }
    }
    assert!(accepted > 500 && refused > 500, "{accepted} and {refused}");
}

#[test]
fn recovery_repairs_any_input_to_a_sentence_and_first_reports_what_parse_does() {
    let mut rng = Rng::new(21);
    let mut repaired = 0;
    for (sample, mut interpreter) in forked(21).take(120) {
        let grammar = sample.grammar();
        let entry = grammar.entries[0].production;
        for input in inputs(grammar, &mut rng, 3) {
            let context = format!("{}{input:?}", sample.source);
            let text = text(grammar, &input);
            let recovered = interpreter.parser(entry).recover(&text);
            let traced = interpreter.parser(entry).trace(|_| {}).recover(&text);
            assert_eq!(recovered, traced, "{context}");
            let tree = recovered.value.unwrap_or_else(|| panic!("no value for {context}"));
            let tokens = tokens(&tree);
            assert!(earley::accepts(grammar, &tokens), "{tokens:?} from {context}");
            let first = recovered.errors.first().cloned();
            let found = first.map_or(Ok(steps(tree)), |error| Err(place_and_expected(error)));
            assert_eq!(found, reference(grammar, &input), "{context}");

            let repairs = recovered.errors.iter().flat_map(Error::repairs);
            let inserted = repairs.filter(|it| matches!(it, Repair::Inserted { .. })).count();
            assert!(tokens.len() <= input.len() + inserted, "{tokens:?} from {context}");
            repaired += usize::from(found.is_err());

            let from_tokens = interpreter.parser(entry).recover_tokens(input.clone());
            let tree = from_tokens.value.unwrap_or_else(|| panic!("no value for {context}"));
            assert!(earley::accepts(grammar, &self::tokens(&tree)), "tokens of {context}");
            assert_eq!(from_tokens.errors.is_empty(), found.is_ok(), "tokens of {context}");
        }
    }
    assert!(repaired > 200, "{repaired}");
}

/// Here repairs follow each other closely, with forks open in between, and `error` is among the tokens
/// that a fork may be on.
#[test]
fn recovery_gets_through_garbage_alike_with_and_without_the_drivers() {
    let mut rng = Rng::new(23);
    let mut values = 0;
    while values < 100 {
        let mut random = RandomGrammar::new(&mut rng, false);
        for symbol in random.rules.iter_mut().flatten().flat_map(|(_, body)| body) {
            if rng.chance(5) {
                *symbol = "error".into();
            }
        }
        mark(&mut random, &mut || true);
        let sample = sample(&random, "lr1");
        let has_forks = sample.built.automaton.as_ref().is_some_and(|it| it.has_forks());
        let interpreter = support::interpreter(&sample.definition, &sample.built);
        let Some(mut interpreter) = interpreter.filter(|_| has_forks) else { continue };
        let grammar = sample.grammar();
        let entry = grammar.entries[0].production;
        let text = String::from_iter((0..20).map(|_| match rng.chance(5) {
            true => '?',
            false => *rng.pick(&random.letters),
        }));
        let context = format!("{}{text}", sample.source);
        let recovered = interpreter.parser(entry).recover(&text);
        assert_eq!(recovered, interpreter.parser(entry).trace(|_| {}).recover(&text), "{context}");
        let tree = interpreter.parser(entry).tree(&text);
        assert_eq!(Vec::from_iter(tree.errors()), recovered.errors, "{context}");
        // What the repaired text goes on with must be among what is expected there. An empty
        // `error` is no leaf, so with that symbol two leaves in a row may not be two tokens in a row.
        let leaves = Vec::from_iter(tree.root().leaves().filter(|leaf| leaf.is_token()));
        let is_kept = |leaf: &rightmost::tree::Node<'_>| {
            !leaf.is_missing() && !leaf.ancestors().any(|node| node.is_error())
        };
        let has_error = sample.source.contains("error");
        for pair in leaves.windows(2).filter(|pair| !has_error && pair.iter().all(is_kept)) {
            let next = interpreter.parser(entry).expected_at(&tree, pair[0].span().end);
            assert!(next.contains(&pair[1].kind()), "{pair:?} in {context}");
        }
        let value = recovered.value.unwrap_or_else(|| panic!("no value for {context}"));
        assert!(earley::accepts(grammar, &tokens(&value)), "{context}");
        values += 1;
    }
}

/// With precedence and only some alternatives marked, Knuth's automaton is the reference.
#[test]
fn merging_states_neither_hides_a_conflict_nor_changes_a_fork() {
    let mut rng = Rng::new(22);
    let mut compared = 0;
    for _ in 0..700 {
        let mut random = RandomGrammar::new(&mut rng, true);
        vary_contexts(&mut random, &mut rng);
        mark(&mut random, &mut || rng.chance(60));
        let [minimal, canonical] = ["lr1", "canonical"].map(|name| sample(&random, name));
        let [Some(one), Some(other)] = [&minimal, &canonical].map(|it| it.built.automaton.as_ref())
        else {
            continue;
        };
        let is_free = one.counts == Counts::default();
        assert_eq!(is_free, other.counts == Counts::default(), "{}", minimal.source);
        let run = |it: &Sample| support::interpreter(&it.definition, &it.built);
        if is_free
            && other.has_forks()
            && let (Some(mut one), Some(mut other)) = (run(&minimal), run(&canonical))
        {
            let entry = minimal.grammar().entries[0].production;
            for input in inputs(minimal.grammar(), &mut rng, 4) {
                let [found, wanted] = [&mut one, &mut other].map(|interpreter| {
                    outcome(interpreter.parser(entry).parse_tokens(input.clone()))
                });
                assert_eq!(found, wanted, "{}{input:?}", minimal.source);
            }
            compared += 1;
        }
    }
    assert!(compared > 30, "{compared}");
}

/// Endless grammars that have forks and no conflicts, by each construction in turn.
fn forked(stream: u64) -> impl Iterator<Item = (Sample, Interpreter)> {
    let mut rng = Rng::new(stream);
    Algorithm::ALL.into_iter().cycle().filter_map(move |algorithm| {
        let mut random = RandomGrammar::new(&mut rng, false);
        if rng.chance(40) {
            vary_contexts(&mut random, &mut rng);
        }
        mark(&mut random, &mut || true);
        let sample = sample(&random, algorithm.name());
        let automaton = sample.built.automaton.as_ref().filter(|it| it.has_forks())?;
        assert_eq!(automaton.counts, Counts::default(), "{}", sample.source);
        // With lookaheads that no input has, a parser may reduce for ever. That is a compile error.
        let is_weak = matches!(algorithm, Algorithm::Lr0 | Algorithm::Slr);
        if is_weak && find_loop(sample.grammar(), automaton).is_some() {
            return None;
        }
        let interpreter = support::interpreter(&sample.definition, &sample.built);
        let interpreter = interpreter.unwrap_or_else(|| panic!("errors in {}", sample.source));
        Some((sample, interpreter))
    })
}

fn mark(random: &mut RandomGrammar, is_marked: &mut dyn FnMut() -> bool) {
    for (attributes, _) in random.rules.iter_mut().flatten().filter(|_| is_marked()) {
        *attributes += "#[fork] ";
    }
}

fn sample(random: &RandomGrammar, algorithm: &str) -> Sample {
    let source = random.source(&format!("algorithm = {algorithm}"));
    let (definition, built) = support::build(&source);
    Sample { source, definition, built }
}

fn reference(grammar: &Grammar, input: &[TokenId]) -> Outcome {
    for at in 0..=input.len() {
        let next = input.get(at).unwrap_or(&TokenId::END);
        if !earley::next_tokens(grammar, &input[..at]).contains(next) {
            return Err((at, next_names(grammar, &input[..at])));
        }
    }
    Ok(preferred_steps(grammar, input))
}

/// Of the steps that make each derivation of a sentence, the list that comes first. It is worked out
/// for each rule and each stretch of the input, the shortest stretches first.
fn preferred_steps(grammar: &Grammar, input: &[TokenId]) -> Vec<Step> {
    let mut best = BTreeMap::new();
    for (at, &token) in input.iter().enumerate() {
        best.insert((Symbol::Token(token), at, at + 1), vec![Step::Shift]);
    }
    for length in 0..=input.len() {
        for start in 0..=input.len() - length {
            let mut has_changed = true;
            while std::mem::take(&mut has_changed) {
                for (id, production) in grammar.productions.entries() {
                    let end = start + length;
                    let Some(mut steps) = sequence(&best, &production.symbols, start, end) else {
                        continue;
                    };
                    steps.push(Step::Reduce(id.index()));
                    let key = (Symbol::Rule(production.rule), start, end);
                    if best.get(&key).is_none_or(|known| steps < *known) {
                        best.insert(key, steps);
                        has_changed = true;
                    }
                }
            }
        }
    }
    best[&(Symbol::Rule(grammar.entries[0].rule), 0, input.len())].clone()
}

/// The first list of steps by which `symbols` derive the input from `start` to `end`.
fn sequence(
    best: &BTreeMap<(Symbol, usize, usize), Vec<Step>>,
    symbols: &[Symbol],
    start: usize,
    end: usize,
) -> Option<Vec<Step>> {
    let Some((&first, rest)) = symbols.split_first() else { return (start == end).then(Vec::new) };
    let heads = best.range((first, start, start)..=(first, start, end));
    heads
        .filter_map(|(key, head)| Some([head.clone(), sequence(best, rest, key.2, end)?].concat()))
        .min()
}

fn next_names(grammar: &Grammar, input: &[TokenId]) -> BTreeSet<String> {
    let next = earley::next_tokens(grammar, input).into_iter();
    next.map(|token| grammar.tokens[token].display_name.clone()).collect()
}

/// Each token is one letter, so that offsets in this text count tokens.
fn text(grammar: &Grammar, input: &[TokenId]) -> String {
    input.iter().filter_map(|&token| grammar.tokens[token].literal.as_deref()).collect()
}

fn outcome(result: Result<Tree<'_>, Error<Infallible>>) -> Outcome {
    result.map(steps).map_err(place_and_expected)
}

fn place_and_expected(error: Error<Infallible>) -> (usize, BTreeSet<String>) {
    (error.span().start, error.expected().iter().map(|name| name.to_string()).collect())
}

fn steps(tree: Tree<'_>) -> Vec<Step> {
    let step = |node: &Node<'_>| match node {
        Node::Token(..) => Step::Shift,
        Node::Rule(production, _) => Step::Reduce(production.index()),
    };
    tree.nodes.iter().map(step).collect()
}

fn tokens(tree: &Tree<'_>) -> Vec<TokenId> {
    let token =
        |node: &Node<'_>| if let Node::Token(token, _) = node { Some(*token) } else { None };
    tree.nodes.iter().filter_map(token).collect()
}
