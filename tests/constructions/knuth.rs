//! `canonical` and `lalr` against the textbook: sets of LR(1) items, merged afterwards for LALR.

use crate::samples;
use rightmost_generator::grammar::{Grammar, ProductionId, Symbol, TokenId};
use rightmost_generator::lr::{Automaton, Counts};
use rightmost_generator::syntax::Algorithm;
use std::collections::{BTreeMap, BTreeSet};

type Items = BTreeSet<(ProductionId, usize, TokenId)>;

#[test]
fn canonical_and_lalr_have_the_textbook_states_and_conflicts() {
    for sample in samples(1, false).take(150) {
        let grammar = sample.grammar();
        let mut merged = BTreeMap::<_, Items>::new();
        let states = item_sets(grammar);
        for items in &states {
            let core =
                BTreeSet::from_iter(items.iter().map(|&(production, dot, _)| (production, dot)));
            merged.entry(core).or_default().extend(items);
        }
        let figures = |automaton: Automaton| (automaton.states.len(), automaton.counts);
        let canonical = (states.len(), conflicts(grammar, states.iter()));
        assert_eq!(figures(sample.automaton(Algorithm::Canonical)), canonical, "{}", sample.source);
        let lalr = (merged.len(), conflicts(grammar, merged.values()));
        assert_eq!(figures(sample.automaton(Algorithm::Lalr)), lalr, "{}", sample.source);
    }
}

fn item_sets(grammar: &Grammar) -> BTreeSet<Items> {
    let mut pending = vec![Items::from([(grammar.entries[0].production, 0, TokenId::END)])];
    let mut kernels = BTreeSet::new();
    let mut states = BTreeSet::new();
    let first = first_sets(grammar);
    while let Some(kernel) = pending.pop() {
        if !kernels.insert(kernel.clone()) {
            continue;
        }
        let mut items = Items::new();
        let mut successors = BTreeMap::<_, Items>::new();
        let mut open = Vec::from_iter(kernel);
        while let Some(item @ (production, dot, lookahead)) = open.pop() {
            let rest = &grammar.productions[production].symbols[dot..];
            let (true, [next, after @ ..]) = (items.insert(item), rest) else { continue };
            successors.entry(*next).or_default().insert((production, dot + 1, lookahead));
            let Symbol::Rule(rule) = *next else { continue };
            for token in starts(&first, after) {
                let predicted = grammar.rules[rule].productions.iter();
                open.extend(predicted.map(|&id| (id, 0, token.unwrap_or(lookahead))));
            }
        }
        pending.extend(successors.into_values());
        states.insert(items);
    }
    states
}

/// The tokens that each rule can start with; `None` if it can be empty.
type FirstSets = BTreeSet<(Symbol, Option<TokenId>)>;

fn first_sets(grammar: &Grammar) -> FirstSets {
    let mut first = FirstSets::from_iter(grammar.tokens.ids().map(|t| (Symbol::Token(t), Some(t))));
    loop {
        let known = first.len();
        for production in grammar.productions.iter() {
            let found = starts(&first, &production.symbols);
            first.extend(found.into_iter().map(|token| (Symbol::Rule(production.rule), token)));
        }
        if first.len() == known {
            return first;
        }
    }
}

fn starts(first: &FirstSets, symbols: &[Symbol]) -> Vec<Option<TokenId>> {
    let [head, rest @ ..] = symbols else { return vec![None] };
    let own = first.range((*head, None)..).take_while(|(symbol, _)| symbol == head);
    own.flat_map(|&(_, token)| if token.is_some() { vec![token] } else { starts(first, rest) })
        .collect()
}

fn conflicts<'a>(grammar: &Grammar, states: impl Iterator<Item = &'a Items>) -> Counts {
    let mut counts = Counts::default();
    let next =
        |production: ProductionId, dot: usize| grammar.productions[production].symbols.get(dot);
    for items in states {
        for token in grammar.tokens.ids() {
            let shift =
                items.iter().any(|item| next(item.0, item.1) == Some(&Symbol::Token(token)));
            let complete = items.iter().filter(|item| next(item.0, item.1).is_none());
            let reductions = complete.filter(|item| item.2 == token).count();
            counts.shift_reduce += usize::from(shift && reductions > 0);
            counts.reduce_reduce += reductions.saturating_sub(1);
        }
    }
    counts
}
