//! Classes and the lookaheads of items.

use crate::{Case, cases};
use rightmost_generator::grammar::{First, Symbol, TokenId};
use rightmost_generator::lr::{self, Counts, Item};
use rightmost_generator::syntax::Algorithm;
use rightmost_workbench::classes::classify;
use rightmost_workbench::items::Lookaheads;
use rightmost_workbench::ll1::Table;
use std::collections::BTreeSet;

#[test]
fn classes_agree_with_building_each_automaton_without_precedence() {
    let mut kinds = BTreeSet::new();
    for case in cases(1, true, "lr1").take(300) {
        let lines = case.source.lines().filter(|line| !line.starts_with("precedence"));
        let words =
            lines.flat_map(str::split_whitespace).filter(|word| !word.starts_with("#[prec"));
        let bare = Case::new(Vec::from_iter(words).join(" "));
        let Some(bare) = bare else { continue };
        let algorithms = [Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Canonical];
        let expected =
            algorithms.map(|a| lr::build(bare.grammar(), a).unwrap().counts == Counts::default());

        let classes = classify(case.grammar(), &Table::new(case.grammar())).unwrap();
        let held = Vec::from_iter(classes.iter().map(|class| class.obstacle.is_none()));
        assert_eq!(held[1..], expected, "in {}", case.source);
        assert!(!held[0] || held[4], "LL(1) but not LR(1): {}", case.source);
        kinds.insert(held);
    }
    assert!(kinds.len() >= 5, "too little variety: {kinds:?}");
}

/// Knuth's closure and goto, applied to each canonical state on its own.
#[test]
fn lookaheads_are_those_of_the_textbook_item_sets() {
    for case in cases(2, false, "canonical").take(100) {
        let grammar = case.grammar();
        let automaton = case.built.automaton.as_ref().unwrap();
        let lookaheads = &Lookaheads::new(grammar, automaton);
        let first = First::new(grammar);
        let pairs = |id, items: Vec<Item>| {
            let with = |item| lookaheads.of(id, item).iter().map(move |token| (item, token));
            BTreeSet::from_iter(items.into_iter().flat_map(with))
        };
        for (id, state) in automaton.states.entries() {
            let mut closure = pairs(id, state.kernel.clone());
            if state.symbol(grammar).is_none() {
                assert_eq!(closure, [(state.kernel[0], TokenId::END)].into());
            }
            let mut pending = Vec::from_iter(closure.iter().copied());
            while let Some((item, token)) = pending.pop() {
                let [Symbol::Rule(rule), rest @ ..] = item.rest(grammar) else { continue };
                let mut next = grammar.no_tokens();
                first.add(&[rest, &[Symbol::Token(token)]].concat(), &mut next);
                for &production in &grammar.rules[*rule].productions {
                    let predicted = next.iter().map(|token| (Item { production, dot: 0 }, token));
                    pending.extend(predicted.filter(|&pair| closure.insert(pair)));
                }
            }
            assert_eq!(pairs(id, state.items(grammar).collect()), closure, "in {}", case.source);
            for (symbol, target) in state.transitions() {
                let moved =
                    closure.iter().filter(|(item, _)| item.rest(grammar).first() == Some(&symbol));
                let moved = moved.map(|&(item, token)| (Item { dot: item.dot + 1, ..item }, token));
                assert_eq!(pairs(target, automaton.states[target].kernel.clone()), moved.collect());
            }
        }
    }
}
