//! Replays real grammars against what Bison made of them, if `RIGHTMOST_CORPUS` names a directory.
//!
//! Its `grammars/` holds each `NAME.y`, `expected.tsv` with Bison's counts, and each
//! `NAME.cases.tsv`: token names, then the result under IELR and under LALR (`=` if the same).
//! A result is `error N`, or `ok` and the first 12 hex digits of the tree's SHA-256.

use crate::{files, finish, run, scratch};
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;
use support::workspace;

struct Entry {
    name: String,
    path: String,
    /// Its row of `expected.tsv`, without the figures that Bison did not reach.
    figures: BTreeMap<String, u64>,
    cases: Vec<[String; 3]>,
}

fn corpus() -> Vec<Entry> {
    let directory = support::corpus::directory("grammars");
    let table = |name: &str| {
        let text = std::fs::read_to_string(directory.join(name)).expect(name);
        Vec::from_iter(text.lines().map(|line| Vec::from_iter(line.split('\t').map(String::from))))
    };
    let rows = table("expected.tsv");
    assert!(rows.len() > 1, "the corpus is empty");
    Vec::from_iter(rows[1..].iter().map(|row| {
        let cells = rows[0].iter().zip(row);
        let cases = table(&format!("{}.cases.tsv", row[0]));
        Entry {
            name: row[0].clone(),
            path: directory.join(format!("{}.y", row[0])).to_str().unwrap().into(),
            figures: cells
                .filter_map(|(key, cell)| Some((key.clone(), cell.parse().ok()?)))
                .collect(),
            cases: cases.into_iter().map(|case| case.try_into().expect("three columns")).collect(),
        }
    }))
}

impl Entry {
    fn input(&self) -> String {
        self.cases.iter().map(|[tokens, ..]| format!("{tokens}\n")).collect()
    }
}

#[test]
#[ignore = "needs the corpus that RIGHTMOST_CORPUS names"]
fn the_counts_are_bisons() {
    for Entry { name, path, figures, .. } in corpus() {
        let check =
            |algorithm| run(&["check", &path, "--json", "--algorithm", algorithm], "").counts();
        for algorithm in ["lalr", "canonical"] {
            let figure = |column: &str| figures.get(&format!("{algorithm}_{column}")).copied();
            if let [Some(states), Some(sr), Some(rr)] = ["states", "sr", "rr"].map(figure) {
                assert_eq!(check(algorithm), [states - 1, sr, rr], "{name} under {algorithm}");
            }
        }
        assert!(100 * check("lr1")[0] <= 105 * figures["ielr_states"], "{name}");
    }
}

#[test]
#[ignore = "needs the corpus that RIGHTMOST_CORPUS names"]
fn the_parses_are_bisons() {
    for entry in corpus() {
        for algorithm in ["lr1", "lalr"] {
            let output =
                run(&["parse", &entry.path, "--tokens", "--algorithm", algorithm], entry.input());
            assert_eq!(output.stdout.lines().count(), entry.cases.len(), "{}", output.stderr);
            for (line, [tokens, ielr, lalr]) in output.stdout.lines().zip(&entry.cases) {
                let hashed = |tree| format!("ok {:.12}", format!("{:x}", Sha256::digest(tree)));
                let found = line.strip_prefix("ok ").map_or(line.into(), hashed);
                let wanted = if algorithm == "lalr" && lalr != "=" { lalr } else { ielr };
                assert_eq!(&found, wanted, "{} under {algorithm}: {tokens}", entry.name);
            }
        }
    }
}

#[test]
#[ignore = "needs the corpus that RIGHTMOST_CORPUS names"]
fn the_imports_compile_without_a_warning_and_give_bisons_verdicts() {
    let corpus = corpus();
    let mut modules = String::new();
    let mut arms = String::new();
    let awkward = files().join("awkward.y").to_str().unwrap().to_string();
    for (name, path) in corpus.iter().map(|e| (&*e.name, &e.path)).chain([("awkward", &awkward)]) {
        let imported = run(&["import", path], "");
        assert_eq!(imported.status, 0, "{}", imported.stderr);
        scratch(&format!("imported/src/{name}.rs"), &imported.stdout);
        modules += &format!("pub mod {name};\n");
        arms += &arm(name, &imported.stdout);
    }
    scratch("imported/src/lib.rs", format!("#![deny(warnings)]\n{modules}"));
    scratch("imported/src/main.rs", MAIN.replace("ARMS", &arms));
    scratch("imported/Cargo.lock", std::fs::read(workspace().join("Cargo.lock")).unwrap());
    let runtime = format!("{:?}", workspace().join("runtime"));
    let manifest = scratch("imported/Cargo.toml", MANIFEST.replace("RUNTIME", &runtime));
    let target = Path::new(&manifest).with_file_name("target");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--offline", "--manifest-path", &manifest, "--target-dir"]).arg(&target);
    let built = finish(&mut cargo, b"");
    assert_eq!(built.status, 0, "{}", built.stderr);

    for entry in corpus {
        let mut program = Command::new(target.join("debug/imported"));
        let output = finish(program.arg(&entry.name), entry.input().as_bytes());
        let wanted =
            entry.cases.iter().map(|[_, ielr, _]| if ielr.starts_with("ok") { "ok" } else { ielr });
        assert_eq!(Vec::from_iter(output.stdout.lines()), Vec::from_iter(wanted), "{}", entry.name);
    }
}

/// The arm of `MAIN`'s match that runs one imported grammar.
fn arm(name: &str, rust: &str) -> String {
    let after = |marker| rust.split(marker).nth(1).unwrap().split([' ', ';']).next().unwrap();
    let variants = rust.split("= Token::").skip(1).map(|rest| rest.split(';').next().unwrap());
    let arms =
        String::from_iter(variants.map(|variant| format!("{variant:?} => Token::{variant},")));
    format!(
        "{name:?} => {{
            use imported::{name}::*;
            let token = |word| match word {{ {arms} _ => panic!(\"{{word}}\") }};
            {}.{}().parse_tokens(line.split_whitespace().map(token))
        }}\n",
        after("pub struct "),
        after("pub rule "),
    )
}

const MANIFEST: &str = r#"
[package]
name = "imported"
edition = "2024"

[dependencies]
rightmost.path = RUNTIME

[workspace]
"#;

const MAIN: &str = r#"
fn main() {
    let name = std::env::args().nth(1).unwrap();
    for line in std::io::stdin().lines().map(Result::unwrap) {
        let result = match name.as_str() { ARMS _ => unreachable!() };
        match result {
            Ok(()) => println!("ok"),
            Err(error) => println!("error {}", error.span().start),
        }
    }
}
"#;
