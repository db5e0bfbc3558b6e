//! `rightmost generate`

use crate::{run, save, save_rust};
use std::collections::BTreeSet;
use support::{corpus, random};

#[test]
fn the_seed_decides_the_sentences() {
    let sentences = |seed| run(&format!("generate --count 30 --seed {seed}"), "calc.rs", "").ok();
    let first = sentences(1);
    assert_eq!(BTreeSet::from_iter(first.lines()).len(), 30);
    assert_eq!(first, sentences(1));
    assert_ne!(first, sentences(2));
}

/// Users keep a seed in place of its sentences, so these files must never be renewed.
#[test]
fn a_seed_gives_the_same_sentences_in_every_version() {
    for (grammar, options, wanted) in [
        ("calc.rs", "--count 20", include_str!("generated/calc_default_seed.txt")),
        (
            "calc.rs",
            "--count 20 --seed 18446744073709551615 --max-tokens 12",
            include_str!("generated/calc_largest_seed.txt"),
        ),
        ("template.rs", "--count 20 --seed 7", include_str!("generated/template.txt")),
        ("ll.y", "--count 20 --seed 3 --tokens", include_str!("generated/ll_tokens.txt")),
        (
            "../../bison/written/language.y",
            "--count 40 --seed 2024",
            include_str!("generated/language.txt"),
        ),
    ] {
        let found = run(&format!("generate {options}"), grammar, "").ok();
        assert_eq!(found, wanted, "{grammar} {options}");
    }
}

#[test]
fn token_names_are_read_back_and_respect_nonassoc() {
    let file =
        save("nonassoc.y", "%token N\n%nonassoc '<'\n%left ' '\n%%\ne: e '<' e | e ' ' e | N;");
    let lines = run("generate --count 50 --max-tokens 9 --tokens", &file, "").ok();
    assert_eq!(lines.lines().map(|line| line.matches('<').count()).max(), Some(1));
    assert_eq!(lines.lines().map(|line| line.matches('N').count()).max(), Some(5));
    assert_eq!(run("parse --tokens", &file, &lines).ok().matches("ok (e").count(), 50);
}

#[test]
fn texts_with_line_ends_are_parted_by_nul() {
    let file = save_rust("lines", r#"token WORD = r"[a-z]+"; pub rule s { (WORD "\n")+; }"#);
    let output = run("generate --count 3 --null", &file, "").ok();
    let texts = Vec::from_iter(output.split_terminator('\0'));
    assert_eq!(texts.len(), 3);
    texts.iter().for_each(|text| _ = run("parse", &file, text).ok());
}

#[test]
fn what_cannot_be_generated_is_said() {
    let ran = run("generate --rule arguments --max-tokens 1", "calc.rs", "");
    assert!(
        ran.status == 1 && ran.stderr.contains("the shortest needs --max-tokens 2"),
        "{}",
        ran.stderr
    );

    let file = save_rust("when", r#"#[when(|_| true)] token T = "t"; pub rule s { T; }"#);
    let ran = run("generate", &file, "");
    assert!(ran.status == 2 && ran.stderr.contains("--tokens"), "{}", ran.stderr);
    assert_eq!(run("generate --tokens --count 2", &file, "").ok(), "T\nT\n");
}

#[test]
#[ignore = "needs the corpus that RIGHTMOST_CORPUS names"]
fn the_grammars_of_the_corpus_give_distinct_sentences() {
    let line = format!("generate --count 50 --seed {}", random::seed());
    for (path, _) in corpus::files("grammars", "y") {
        let lines = run(&line, path.to_str().unwrap(), "").ok();
        assert_eq!(BTreeSet::from_iter(lines.lines()).len(), 50, "{path:?}");
    }
}
