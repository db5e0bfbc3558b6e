//! Naive parsers that share no code with the searches.

use rightmost_generator::explain::Tree;
use rightmost_generator::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};
use rightmost_generator::lr::{Action, Automaton, StateId, Verdict};
use std::collections::{BTreeMap, BTreeSet};

/// How many derivations of `input` there are from `rule`, counting up to 2. A rule in the input
/// stands for itself.
pub fn derivations(grammar: &Grammar, rule: RuleId, input: &[Symbol]) -> usize {
    let mut chart = BTreeMap::<(Symbol, usize), BTreeMap<usize, usize>>::new();
    for start in (0..=input.len()).rev() {
        let itself = |symbol| {
            BTreeMap::from_iter((input.get(start) == Some(&symbol)).then_some((start + 1, 1)))
        };
        if let Some(&symbol) = input.get(start) {
            chart.insert((symbol, start), itself(symbol));
        }
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (id, rule) in grammar.rules.entries() {
                let mut total = itself(Symbol::Rule(id));
                for &production in &rule.productions {
                    let mut ends = BTreeMap::from([(start, 1)]);
                    for &symbol in &grammar.productions[production].symbols {
                        for (middle, ways) in std::mem::take(&mut ends) {
                            for (&end, more) in chart.get(&(symbol, middle)).into_iter().flatten() {
                                add(&mut ends, end, ways * more);
                            }
                        }
                    }
                    ends.into_iter().for_each(|(end, ways)| add(&mut total, end, ways));
                }
                changed |= chart.insert((Symbol::Rule(id), start), total.clone()) != Some(total);
            }
        }
    }
    chart[&(Symbol::Rule(rule), 0)].get(&input.len()).copied().unwrap_or(0)
}

fn add(counts: &mut BTreeMap<usize, usize>, end: usize, ways: usize) {
    let count = counts.entry(end).or_default();
    *count = (*count + ways).min(2);
}

/// What a bottom-up parser does to build `tree`: none for a shift, or else a reduction. Panics if
/// the tree does not follow the grammar.
pub fn moves(grammar: &Grammar, tree: &Tree) -> Vec<Option<ProductionId>> {
    let Tree::Node(production, children) = tree else { return vec![None] };
    let symbols = Vec::from_iter(children.iter().map(|child| child.symbol(grammar)));
    assert_eq!(symbols, grammar.productions[*production].symbols);
    children.iter().flat_map(|child| moves(grammar, child)).chain([Some(*production)]).collect()
}

/// Whether `tokens` can leave exactly `wanted` on the stack with `next` ahead, when the parser
/// obeys precedence but may take either side of a conflict.
pub fn reaches(
    grammar: &Grammar,
    automaton: &Automaton,
    tokens: &[TokenId],
    next: TokenId,
    wanted: &[StateId],
) -> bool {
    // Empty rules could pile up without end.
    let limit = 3 * tokens.len() + wanted.len() + 4;
    let mut pending = vec![(0, vec![wanted[0]])];
    let mut seen = BTreeSet::new();
    let mut at = 0;
    while let Some((position, stack)) = pending.get(at).cloned() {
        at += 1;
        if position == tokens.len() && stack == wanted {
            return true;
        }
        if stack.len() > limit || !seen.insert((position, stack.clone())) {
            continue;
        }
        let token = tokens.get(position).copied().unwrap_or(next);
        let state = &automaton.states[stack[stack.len() - 1]];
        let mut reductions = Vec::new();
        match state.action(token) {
            Action::Shift(target) if position < tokens.len() => {
                pending.push((position + 1, [&stack[..], &[target]].concat()));
            }
            Action::Reduce(production) => reductions.push(production),
            _ => {}
        }
        for clash in &state.clashes {
            if clash.token == token && clash.decision.verdict != Verdict::Error {
                reductions.extend(&clash.decision.reductions);
            }
        }
        for production in reductions.into_iter().map(|id| &grammar.productions[id]) {
            let below = &stack[..stack.len() - production.symbols.len()];
            let goto =
                automaton.states[below[below.len() - 1]].target(Symbol::Rule(production.rule));
            pending.extend(goto.map(|goto| (position, [below, &[goto]].concat())));
        }
    }
    false
}

/// Whether the parser can accept `tokens` from the first entry point, on the same terms.
///
/// Stacks could be exponentially many, so this fills a chart instead: for a state, a position and
/// a rule, the positions at which the parser can have reduced that rule on top of that state.
pub fn can_accept(grammar: &Grammar, automaton: &Automaton, tokens: &[TokenId]) -> bool {
    let start = StateId::starts(grammar).next().unwrap();
    let whole = (start, 0, grammar.entries[0].rule);
    let next = |at: usize| tokens.get(at).copied().unwrap_or(TokenId::END);
    let reduces = |state: StateId, production: ProductionId, token: TokenId| {
        let state = &automaton.states[state];
        let mut open = state.clashes.iter().filter(|it| it.decision.verdict != Verdict::Error);
        state.action(token) == Action::Reduce(production)
            || open.any(|it| it.token == token && it.decision.reductions.contains(&production))
    };
    let mut chart = BTreeMap::from([(whole, BTreeSet::new())]);
    loop {
        let before = chart.clone();
        for &(below, from, rule) in before.keys().rev() {
            for &production in &grammar.rules[rule].productions {
                let mut places = BTreeSet::from([(below, from)]);
                for &symbol in &grammar.productions[production].symbols {
                    for (state, at) in std::mem::take(&mut places) {
                        let Some(target) = automaton.states[state].target(symbol) else { continue };
                        match symbol {
                            Symbol::Token(token) if token != next(at) => {}
                            Symbol::Token(_) => _ = places.insert((target, at + 1)),
                            Symbol::Rule(inner) => {
                                let ends = chart.entry((state, at, inner)).or_default();
                                places.extend(ends.iter().map(|&end| (target, end)));
                            }
                        }
                    }
                }
                places.retain(|&(state, at)| reduces(state, production, next(at)));
                let ends = chart.entry((below, from, rule)).or_default();
                ends.extend(places.into_iter().map(|(_, at)| at));
            }
        }
        if chart == before {
            let top = automaton.states[start].target(Symbol::Rule(whole.2)).unwrap();
            return chart[&whole].contains(&tokens.len())
                && reduces(top, grammar.entries[0].production, TokenId::END);
        }
    }
}

/// The sentences of the first entry point that have at most `most` tokens.
pub fn sentences(grammar: &Grammar, most: usize) -> BTreeSet<Vec<TokenId>> {
    let mut phrases = BTreeMap::<RuleId, BTreeSet<Vec<TokenId>>>::new();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for production in grammar.productions.iter() {
            let mut heads = BTreeSet::from([Vec::new()]);
            for symbol in &production.symbols {
                let tails = match symbol {
                    Symbol::Token(token) => BTreeSet::from([vec![*token]]),
                    Symbol::Rule(rule) => phrases.get(rule).cloned().unwrap_or_default(),
                };
                for head in std::mem::take(&mut heads) {
                    let fitting = tails.iter().filter(|tail| head.len() + tail.len() <= most);
                    heads.extend(fitting.map(|tail| [&head[..], tail].concat()));
                }
            }
            for phrase in heads {
                changed |= phrases.entry(production.rule).or_default().insert(phrase);
            }
        }
    }
    phrases.remove(&grammar.entries[0].rule).unwrap_or_default()
}

/// The states through which `symbols` lead from `start`.
pub fn path(automaton: &Automaton, start: StateId, symbols: &[Symbol]) -> Option<Vec<StateId>> {
    let mut states = vec![start];
    for &symbol in symbols {
        states.push(automaton.states[states[states.len() - 1]].target(symbol)?);
    }
    Some(states)
}
