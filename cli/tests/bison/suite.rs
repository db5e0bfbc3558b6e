//! Reads a suite: a directory of yacc grammars, with what Bison made of them.
//!
//! - `NAME.y` is a grammar.
//! - `expected.tsv` has a header, then a row for each grammar that starts with its name. The columns
//!   `lalr_states`, `lalr_sr` and `lalr_rr` count states and conflicts, and likewise for `ielr` and
//!   `canonical`. A cell is `-` if Bison took too long.
//! - `NAME.cases.tsv` has a row for each input: its tokens, the result under IELR, and that under
//!   LALR or `=` if it is the same. A result is `error` and the number of tokens shifted, or `ok` and
//!   the tree. The first 12 hex digits of its SHA-256 may stand for a tree.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

pub struct Grammar {
    pub name: String,
    pub path: PathBuf,
    pub cases: Vec<Case>,
    /// Its row of `expected.tsv`, by column.
    cells: BTreeMap<String, String>,
}

pub struct Case {
    pub tokens: String,
    pub ielr: String,
    pub lalr: String,
}

impl Grammar {
    /// Bison's states, shift/reduce and reduce/reduce conflicts, if it has finished.
    pub fn counts(&self, algorithm: &str) -> Option<[u64; 3]> {
        let cells =
            ["states", "sr", "rr"].map(|count| &self.cells[&format!("{algorithm}_{count}")]);
        (cells[0] != "-").then(|| cells.map(|cell| cell.parse().expect("a count")))
    }

    /// The tokens of each case, on a line of their own.
    pub fn input(&self) -> String {
        self.cases.iter().map(|case| format!("{}\n", case.tokens)).collect()
    }
}

/// Every grammar of the suite in `directory`. There is at least one, and each has cases.
pub fn read(directory: &Path) -> Vec<Grammar> {
    let rows = table(&directory.join("expected.tsv"));
    let files = fs::read_dir(directory).unwrap().map(|entry| entry.unwrap().path());
    let grammars = files.filter(|path| path.extension().is_some_and(|extension| extension == "y"));
    let (header, rows) = rows.split_first().unwrap();
    assert!(!rows.is_empty(), "no grammar in {}", directory.display());
    assert_eq!(rows.len(), grammars.count(), "each grammar needs a row in expected.tsv");
    Vec::from_iter(rows.iter().map(|row| {
        let name = row[0].clone();
        Grammar {
            path: directory.join(format!("{name}.y")),
            cases: table(&directory.join(format!("{name}.cases.tsv")))
                .into_iter()
                .map(case)
                .collect(),
            cells: header.iter().cloned().zip(row.iter().cloned()).collect(),
            name,
        }
    }))
}

fn case(row: Vec<String>) -> Case {
    let [tokens, ielr, lalr] = row.try_into().expect("three columns");
    Case { tokens, lalr: if lalr == "=" { ielr.clone() } else { lalr }, ielr }
}

/// The cells of each row. There is at least one row.
fn table(path: &Path) -> Vec<Vec<String>> {
    let text =
        fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    assert!(!text.is_empty(), "{} is empty", path.display());
    text.lines().map(|line| line.split('\t').map(String::from).collect()).collect()
}
