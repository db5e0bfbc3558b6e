//! The command against what Bison made of the same grammars.
//!
//! `written/` has a grammar for each feature and one for a whole language, and `random/` has random
//! ones. `scripts/renew-bison-results` renews their results. The corpus adds real grammars.

mod imports;
mod suite;

use sha2::{Digest, Sha256};
use std::process::Command;
use suite::Grammar;
use support::command::{Output, finish};

#[test]
fn the_counts_are_bisons() {
    committed("written").iter().chain(&committed("random")).for_each(check_counts);
}

#[test]
fn the_parses_are_bisons() {
    for grammar in committed("written").iter().chain(&committed("random")) {
        check_parses(grammar, &["lr1", "lalr", "canonical"]);
    }
}

#[test]
fn the_imports_compile_without_a_warning_and_give_bisons_verdicts() {
    imports::check("written", &committed("written"));
}

#[test]
#[ignore = "needs the corpus that RIGHTMOST_CORPUS names"]
fn the_counts_of_the_corpus_are_bisons() {
    corpus().iter().for_each(check_counts);
}

#[test]
#[ignore = "needs the corpus that RIGHTMOST_CORPUS names"]
fn the_parses_of_the_corpus_are_bisons() {
    corpus().iter().for_each(|grammar| check_parses(grammar, &["lr1", "lalr"]));
}

#[test]
#[ignore = "needs the corpus that RIGHTMOST_CORPUS names"]
fn the_imports_of_the_corpus_compile_without_a_warning_and_give_bisons_verdicts() {
    imports::check("corpus", &corpus());
}

fn committed(name: &str) -> Vec<Grammar> {
    suite::read(&support::workspace().join("cli/tests/bison").join(name))
}

fn corpus() -> Vec<Grammar> {
    suite::read(&support::corpus::directory("grammars"))
}

fn rightmost(arguments: &[&str], input: &str) -> Output {
    finish(Command::new(env!("CARGO_BIN_EXE_rightmost")).args(arguments), input.as_bytes())
}

fn check_counts(grammar: &Grammar) {
    let name = &grammar.name;
    let path = grammar.path.to_str().unwrap();
    let counts =
        |algorithm| rightmost(&["check", path, "--json", "--algorithm", algorithm], "").counts();
    for algorithm in ["lalr", "canonical"] {
        if let Some([states, shift_reduce, reduce_reduce]) = grammar.counts(algorithm) {
            // Bison has one more state, for shifting the end of the input.
            let wanted = [states - 1, shift_reduce, reduce_reduce];
            assert_eq!(counts(algorithm), wanted, "{name} under {algorithm}");
        }
    }

    // `lr1` may split other states than IELR does, and counts a conflict once for all the copies of
    // a state.
    let [states, conflicts @ ..] = counts("lr1");
    let [ielr_states, ielr_conflicts @ ..] = grammar.counts("ielr").expect("IELR's counts");
    assert!(100 * states <= 105 * ielr_states, "{name}: {states} states against {ielr_states}");
    for (found, ielr) in conflicts.into_iter().zip(ielr_conflicts) {
        assert!((ielr.min(1)..=ielr).contains(&found), "{name}: {found} conflicts against {ielr}");
    }
}

fn check_parses(grammar: &Grammar, algorithms: &[&str]) {
    let path = grammar.path.to_str().unwrap();
    for &algorithm in algorithms {
        let arguments = ["parse", path, "--tokens", "--algorithm", algorithm];
        let output = rightmost(&arguments, &grammar.input());
        assert_eq!(output.stdout.lines().count(), grammar.cases.len(), "{}", output.stderr);
        for (found, case) in output.stdout.lines().zip(&grammar.cases) {
            let wanted = if algorithm == "lalr" { &case.lalr } else { &case.ielr };
            let found = match found.strip_prefix("ok ") {
                Some(tree) if !wanted.contains('(') => format!("ok {}", short_hash(tree)),
                _ => found.to_string(),
            };
            assert_eq!(&found, wanted, "{} under {algorithm}: {}", grammar.name, case.tokens);
        }
    }
}

fn short_hash(tree: &str) -> String {
    format!("{:x}", Sha256::digest(tree))[..12].to_string()
}
