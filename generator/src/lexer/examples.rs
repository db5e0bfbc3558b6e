//! Finds an example of each token: a shortest text that lexes as it.
//!
//! A rule without one can never win. `shadowed` says why.

use super::{DfaState, Example, LexRule, LexRuleId, Lexer, Region, RegionKind, shadowed};
use crate::diagnostic::{Diagnostic, LexerKind};
use crate::grammar::{Grammar, TokenId};
use crate::support::{BitSet, IdVec};
use crate::syntax::Definition;

/// How a rule fares in a state in which it matches, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    /// No other rule comes before it.
    First,
    /// It wins if the conditional rules before it are turned down.
    Fallback,
    /// A rule comes before it that is never turned down where it is not.
    Shadowed,
}

/// An example of each token. Reports the rules that can never win, and wrong `#[example]`s.
pub(super) fn examples(
    definition: &Definition,
    grammar: &Grammar,
    lexer: &Lexer,
    errors: &mut Vec<Diagnostic>,
) -> IdVec<TokenId, Option<Example>> {
    let paths = Paths::new(lexer);
    let best = best_states(lexer, &paths);
    let mut examples = IdVec::filled(grammar.tokens.len(), None);
    if let Some(layout) = &grammar.layout {
        for token in layout.tokens() {
            let text = if token == layout.newline { "\n" } else { "" };
            examples[token] = Some(Example { text: text.into(), trusted: true });
        }
    }
    for (id, rule) in lexer.rules.entries().filter(|(_, rule)| !rule.forms.is_empty()) {
        let Some((standing, state)) = best[id] else {
            let kind = LexerKind::MatchesNothing { rule: rule.name(grammar) };
            errors.push(Diagnostic::new(rule.loc, kind));
            continue;
        };
        let shortest = paths.text(state);
        if standing == Standing::Shadowed {
            errors.push(shadowed::explain(grammar, lexer, id, shortest));
            continue;
        }
        let Some(token) = rule.token.filter(|&token| examples[token].is_none()) else { continue };
        let Some(given) = rule.decl.and_then(|decl| definition.tokens[decl].example.as_ref())
        else {
            examples[token] = Some(default_example(lexer, id, shortest));
            continue;
        };
        if !rule.ends_beyond_its_match() && !may_win(lexer, id, &given.text) {
            let token = grammar.tokens[token].name.clone();
            errors.push(Diagnostic::new(
                given.loc,
                LexerKind::WrongExample { token, right: shortest },
            ));
        }
        examples[token] = Some(Example { text: given.text.clone(), trusted: true });
    }
    examples
}

/// For each rule, its best standing, and the state nearest to a start in which it has that.
fn best_states(lexer: &Lexer, paths: &Paths) -> IdVec<LexRuleId, Option<(Standing, DfaState)>> {
    let mut best = IdVec::filled(lexer.rules.len(), None);
    for &state in &paths.order {
        for (place, &rule) in lexer.dfa.accepts[state].iter().enumerate() {
            let standing = match place {
                0 => Standing::First,
                _ if lexer.shadow_of(rule, state).is_none() => Standing::Fallback,
                _ => Standing::Shadowed,
            };
            if best[rule].is_none_or(|(known, _)| standing < known) {
                best[rule] = Some((standing, state));
            }
        }
    }
    best
}

/// The example of a rule that has no `#[example]`, given a shortest text on which it may win.
fn default_example(lexer: &Lexer, id: LexRuleId, shortest: String) -> Example {
    let rule = &lexer.rules[id];
    // Under `ignore_case`, the example of `"SELECT"` is the author's spelling and not `select`.
    let mut literals = rule.forms.iter().flat_map(|form| &form.literal);
    let spelt = literals.find(|text| text.len() == shortest.len() && may_win(lexer, id, text));
    let matched = spelt.cloned().unwrap_or(shortest);
    let (closing, is_whole) = match &rule.region {
        None => ("", !rule.scan),
        Some(Region { kind: RegionKind::Nested { .. }, close, .. }) => (&**close, false),
        Some(Region { close, .. }) => (&**close, stops_before(lexer, rule, &matched, close)),
    };
    Example { text: matched + closing, trusted: is_whole && !rule.when }
}

/// Whether no longer match takes in a part of `close`, where that follows the `opening` of `rule`.
fn stops_before(lexer: &Lexer, rule: &LexRule, opening: &str, close: &str) -> bool {
    let dfa = &lexer.dfa;
    rule.modes.iter().all(|&mode| {
        let mut state = dfa.run_from(dfa.start_of(rule, mode), opening);
        close.chars().all(|character| {
            state = dfa.next[state][dfa.alphabet.class(character)];
            dfa.accepts[state].is_empty()
        })
    })
}

fn may_win(lexer: &Lexer, rule: LexRuleId, text: &str) -> bool {
    let start = |mode| lexer.dfa.start_of(&lexer.rules[rule], mode);
    let wins = |&mode| lexer.candidates(lexer.dfa.run_from(start(mode), text)).contains(&rule);
    lexer.rules[rule].modes.iter().any(wins)
}

/// A shortest and most readable text for each state.
struct Paths {
    /// The states that some text leads to, nearest first.
    order: Vec<DfaState>,
    /// The state before, and the character that leads on from it; none for a start.
    came_from: IdVec<DfaState, Option<(DfaState, char)>>,
}

impl Paths {
    fn new(lexer: &Lexer) -> Self {
        let dfa = &lexer.dfa;
        let samples = lexer.dfa.alphabet.samples();
        let order = [&*dfa.starts, &*dfa.line_starts].concat();
        let mut paths = Self { order, came_from: IdVec::filled(dfa.next.len(), None) };
        let mut seen = BitSet::of(dfa.next.len(), paths.order.iter().copied());
        let mut done = 0;
        while let Some(&state) = paths.order.get(done) {
            done += 1;
            let row = &dfa.next[state];
            for &(character, class) in &samples {
                if seen.insert(row[class]) {
                    paths.came_from[row[class]] = Some((state, character));
                    paths.order.push(row[class]);
                }
            }
        }
        paths
    }

    fn text(&self, state: DfaState) -> String {
        let steps =
            std::iter::successors(self.came_from[state], |&(before, _)| self.came_from[before]);
        Vec::from_iter(steps.map(|(_, character)| character)).into_iter().rev().collect()
    }
}
