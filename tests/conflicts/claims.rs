//! Checks what the reports for one grammar claim about its conflicts.

use crate::reference;
use rightmost_generator::Built;
use rightmost_generator::explain::{self, ConflictClass, Reading, Report};
use rightmost_generator::grammar::{Grammar, Symbol, TokenId};
use rightmost_generator::lr::StateId;
use rightmost_generator::support::Id;
use rightmost_generator::syntax::Definition;
use std::collections::BTreeSet;

/// The reports, once their examples and derivations have been checked.
pub fn checked_reports(definition: &Definition, built: &Built) -> Vec<Report> {
    let reports = explain::conflicts(definition, built);
    let automaton = built.automaton.as_ref().expect("a sound grammar");
    assert_eq!(
        BTreeSet::from_iter(reports.iter().flat_map(|report| report.covers.iter().copied())),
        BTreeSet::from_iter(automaton.conflicts().map(|(state, clash)| (state, clash.token))),
    );
    for report in &reports {
        check_example(built, report);
        check_readings(built, report);
    }
    reports
}

/// The symbols of the example that are on the stack.
pub fn stack(report: &Report) -> &[Symbol] {
    &report.example[..report.example.len() - 1]
}

fn check_example(built: &Built, report: &Report) {
    let grammar = &built.lowered.grammar;
    let automaton = built.automaton.as_ref().unwrap();
    let (state, token) = report.covers[0];
    assert_eq!((report.token, report.example.last()), (token, Some(&Symbol::Token(token))));
    let paths = (0..grammar.entries.len())
        .filter_map(|start| reference::path(automaton, StateId::new(start), stack(report)));
    let paths = Vec::from_iter(paths.filter(|path| path.last() == Some(&state)));
    assert!(!paths.is_empty(), "the symbols lead to the conflict");
    if let Some(tokens) = &report.tokens {
        let before = &tokens[..tokens.len() - usize::from(token != TokenId::END)];
        let reaches = |path: &Vec<_>| reference::reaches(grammar, automaton, before, token, path);
        assert!(paths.iter().any(reaches), "the text leads to the conflict");
    }
}

fn check_readings(built: &Built, report: &Report) {
    let grammar = &built.lowered.grammar;
    for reading in &report.readings {
        let root = reading.tree.symbol(grammar);
        assert!(grammar.entries.iter().any(|entry| Symbol::Rule(entry.rule) == root));
        check_action(grammar, reading, report.token);
    }
    if let [a, b] = &report.readings[..] {
        assert!(a.reduces.is_some() && a.reduces != b.reduces);
        assert_eq!(b.reduces.is_none(), report.kind == ConflictClass::ShiftReduce);
    }
    if report.ambiguous {
        let [a, b] = &report.readings[..] else { panic!("an ambiguity has two readings") };
        let (Symbol::Rule(root), sentence) = (a.tree.symbol(grammar), a.tree.leaves()) else {
            unreachable!()
        };
        assert!(a.tree != b.tree && sentence == b.tree.leaves());
        assert!(sentence.starts_with(stack(report)));
        assert_eq!(reference::derivations(grammar, root, &sentence), 2);
    }
}

/// The reading takes its action right after the symbols before the conflict, with `token` ahead.
fn check_action(grammar: &Grammar, reading: &Reading, token: TokenId) {
    let mut moves = reference::moves(grammar, &reading.tree);
    moves.push(reading.reduces.filter(|&production| grammar.accepts(production)));
    assert!(moves[..reading.conflict_at].iter().all(Option::is_none));
    assert_eq!(moves[reading.conflict_at], reading.reduces);
    let ahead = reading.tree.leaves().get(reading.conflict_at).copied();
    assert_eq!(ahead.unwrap_or(Symbol::Token(TokenId::END)), Symbol::Token(token));
}
