//! A plain Earley recogniser: it knows nothing of states, lookaheads or precedence.

use rightmost_generator::grammar::{Grammar, ProductionId, Symbol, TokenId};
use std::collections::BTreeSet;

/// A production, how much of it has been seen, and where it started.
type Item = (ProductionId, usize, usize);

/// The tokens that can follow `input` in a sentence of the first entry point, with
/// [`TokenId::END`] if `input` is one. Empty if no sentence starts with `input`.
pub fn next_tokens(grammar: &Grammar, input: &[TokenId]) -> BTreeSet<TokenId> {
    let start = grammar.entries[0].production;
    let next =
        |&(production, dot, _): &Item| grammar.productions[production].symbols.get(dot).copied();
    let advanced = |set: &BTreeSet<Item>, symbol| {
        Vec::from_iter(
            set.iter()
                .filter(|item| next(item) == Some(symbol))
                .map(|item| (item.0, item.1 + 1, item.2)),
        )
    };
    let mut sets = vec![BTreeSet::from([(start, 0, 0)])];
    for position in 0..=input.len() {
        loop {
            let before = sets[position].clone();
            for item in &before {
                let more = match next(item) {
                    Some(Symbol::Token(_)) => continue,
                    Some(Symbol::Rule(rule)) => grammar.rules[rule]
                        .productions
                        .iter()
                        .map(|&id| (id, 0, position))
                        .collect(),
                    None => advanced(&sets[item.2], Symbol::Rule(grammar.productions[item.0].rule)),
                };
                sets[position].extend(more);
            }
            if sets[position].len() == before.len() {
                break;
            }
        }
        if let Some(&token) = input.get(position) {
            sets.push(advanced(&sets[position], Symbol::Token(token)).into_iter().collect());
        }
    }
    let tokens = sets[input.len()].iter().filter_map(|item| match next(item) {
        Some(Symbol::Token(token)) => Some(token),
        None if item.0 == start => Some(TokenId::END),
        _ => None,
    });
    tokens.collect()
}

pub fn accepts(grammar: &Grammar, input: &[TokenId]) -> bool {
    next_tokens(grammar, input).contains(&TokenId::END)
}
