//! Which classes a grammar is in, judged without precedence, `#[yield_to]` and `#[fork]`.

use super::{items, ll1};
use rightmost_generator::grammar::{Grammar, Symbol};
use rightmost_generator::lr::{self, Automaton, Clash, StateId, TooManyStates};
use rightmost_generator::support::{BitSet, IdVec};
use rightmost_generator::syntax::Algorithm;
use std::collections::VecDeque;

/// Whether a grammar is in one class.
pub struct Membership {
    /// `ll1`, `lr0`, `slr`, `lalr` or `lr1`.
    pub class: &'static str,
    /// Why it is not; none if it is.
    pub obstacle: Option<String>,
}

/// Judges every class: `ll1`, then the LR classes from the narrowest.
pub fn classify(grammar: &Grammar, table: &ll1::Table) -> Result<Vec<Membership>, TooManyStates> {
    let clashes = table.clashes(grammar);
    let worst = clashes.iter().min_by_key(|clash| clash.cause);
    let obstacle = worst.map(|clash| clash.reason(grammar));
    let mut classes = vec![Membership { class: "ll1", obstacle }];

    let mut bare = grammar.clone();
    for production in bare.productions.iter_mut() {
        production.level = None;
        production.yields.clear();
        production.forks.clear();
    }
    // What is known of all wider classes. Each class holds the narrower ones.
    let mut settled: Option<Option<String>> = None;
    for algorithm in [Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Lr1] {
        let obstacle = match &settled {
            Some(known) => known.clone(),
            None => {
                let automaton = lr::build(&bare, algorithm)?;
                let worst = automaton.conflicts().min_by_key(|(_, clash)| !clash.shift);
                let obstacle = worst.map(|found| reason(&bare, &automaton, found, algorithm));
                // Merging states makes no shift/reduce conflict, so LR(1) has this one too.
                if worst.is_none_or(|(_, clash)| clash.shift && algorithm == Algorithm::Lalr) {
                    settled = Some(obstacle.clone());
                }
                obstacle
            }
        };
        classes.push(Membership { class: algorithm.name(), obstacle });
    }
    Ok(classes)
}

fn reason(
    grammar: &Grammar,
    automaton: &Automaton,
    (state, clash): (StateId, &Clash),
    algorithm: Algorithm,
) -> String {
    let token = &grammar.tokens[clash.token].name;
    let reduce = |at: usize| match clash.reductions[at] {
        production if grammar.accepts(production) => "accept".into(),
        production => format!("reduce by `{}`", grammar.describe(production)),
    };
    let shifted = automaton.states[state]
        .items(grammar)
        .find(|item| item.rest(grammar).first() == Some(&Symbol::Token(clash.token)));
    let choice = match shifted {
        Some(item) => format!("{} or shift in `{}`", reduce(0), items::describe(grammar, item)),
        None => format!("{} or {}", reduce(0), reduce(1)),
    };
    let place = match &path_to(grammar, automaton, state)[..] {
        [] => "at the start".into(),
        path => format!("after `{}`", grammar.names(path)),
    };
    let rule = &grammar.rules[grammar.productions[clash.reductions[0]].rule].name;
    match algorithm {
        Algorithm::Lr0 => format!("{place} it needs a lookahead to {choice}"),
        Algorithm::Slr => format!(
            "{place}, with {token} next, it can {choice}, since {token} is in FOLLOW({rule})"
        ),
        // Not every way into a merged state has its conflict, so no way is named.
        _ => format!("with {token} next, one state can {choice}"),
    }
}

/// The fewest symbols that lead from a start state to `goal`.
fn path_to(grammar: &Grammar, automaton: &Automaton, goal: StateId) -> Vec<Symbol> {
    let mut pending = VecDeque::from_iter(StateId::starts(grammar));
    let mut seen = BitSet::of(automaton.states.len(), pending.iter().copied());
    let mut came_from = IdVec::filled(automaton.states.len(), None);
    while let Some(state) = pending.pop_front().filter(|_| !seen.contains(goal)) {
        for (symbol, target) in automaton.states[state].transitions() {
            if seen.insert(target) {
                came_from[target] = Some((state, symbol));
                pending.push_back(target);
            }
        }
    }
    let steps = std::iter::successors(came_from[goal], |&(before, _)| came_from[before]);
    let mut path = Vec::from_iter(steps.map(|(_, symbol)| symbol));
    path.reverse();
    path
}
