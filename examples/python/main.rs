//! Parses Python 3.11 to a typed tree with spans, and lists the classes and functions of each file.
//!
//! `cargo run --example python -- [--nodes] FILE...`
//!
//! It reports every syntax error, and then exits with 1. With `--nodes` it lists the whole tree,
//! which `scripts/compare-python` holds to CPython's.
//!
//! It shows `layout`, conditions on tokens, `#[until]`, `#[fork]`, labels, rules with parameters, and
//! `recover` with `keep_going`. Start reading at `grammar.rs`.
//!
//! It refuses what `ast.parse` refuses, with these departures:
//!
//! - The inside of a string stays text, so a bad escape or a bad field of an f-string passes.
//! - Its limits on nesting are wider than CPython's.
//! - A deeper margin must start with the outer one, where CPython only compares their widths.
//! - A line that starts with a backslash has the margin that stands before the backslash.

mod arena;
mod ast;
mod checks;
mod children;
#[path = "../common/mod.rs"]
mod common;
mod grammar;
mod listing;
mod literals;
mod mistake;
#[cfg(test)]
mod tests;

use arena::Arena;
use ast::{Block, StmtKind};
use grammar::Python;
use mistake::{Mistake, Problem};
use rightmost::{ErrorKind, Repair, Span};
use std::path::PathBuf;
use std::process::ExitCode;
use std::{env, io};

type Error = rightmost::Error<Mistake>;

const SAMPLE: &str = include_str!("sample.py");

fn main() -> ExitCode {
    if env::args_os().nth(1).is_some_and(|first| first == "--nodes") {
        let paths = Vec::from_iter(env::args_os().skip(2).map(PathBuf::from));
        let list = |text: &str| describe(text, listing::list);
        return common::run_on(&paths, SAMPLE, list, io::stdout(), io::stderr());
    }
    common::run(SAMPLE, |text| describe(text, outline))
}

fn describe(text: &str, lines: fn(&Block) -> Vec<String>) -> Result<String, Vec<Error>> {
    let arena = Arena::default();
    match recover(&arena, text) {
        (Some(module), errors) if errors.is_empty() => Ok(lines(&module).join("\n")),
        (_, errors) => Err(errors),
    }
}

/// The statements that could be kept, and every error.
fn recover<'src>(arena: &'src Arena<'src>, text: &'src str) -> (Option<Block<'src>>, Vec<Error>) {
    let recovered = Python { arena }.module().keep_going().max_errors(usize::MAX).recover(text);
    (recovered.value, recovered.errors.into_iter().map(|error| narrowed(error, text)).collect())
}

/// Points an error at the place that its author must change.
fn narrowed(error: Error, text: &str) -> Error {
    match (error.kind(), error.repairs()) {
        // The error of an action covers its whole alternative.
        (ErrorKind::Action(mistake), _) => Error::from_action(mistake.span, *mistake),
        // A comma that is missing at the end of a line shows only on the next line.
        (_, &[Repair::Inserted { text: ",", at, .. }])
            if text.get(at..error.span().start).is_some_and(|gap| gap.contains(['\n', '\r'])) =>
        {
            let span = Span::new(at, at);
            Error::from_action(span, Problem::CommaMissing.at(span))
        }
        _ => error,
    }
}

fn outline(block: &Block) -> Vec<String> {
    let mut lines = Vec::new();
    for stmt in block {
        let (heading, body) = match &stmt.kind {
            StmtKind::FunctionDef { function, .. } => {
                (format!("def {}", function.name), &function.body)
            }
            StmtKind::ClassDef { class, .. } => (format!("class {}", class.name), &class.body),
            _ => continue,
        };
        lines.push(heading);
        lines.extend(outline(body).iter().map(|line| format!("    {line}")));
    }
    lines
}
