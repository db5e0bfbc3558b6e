//! The `grammar!` language, through the real macro.
//!
//! Debug builds run these grammars from tables and release builds as directly coded parsers, so
//! this program is run both ways.

mod actions;
mod algorithms;
mod cfg;
mod conditions;
mod feedback;
mod forks;
mod forms;
mod generated;
mod implied;
mod labels;
mod layout;
mod legal_rust;
mod lua;
mod modes;
mod outside;
mod outside_actions;
mod parameters;
mod precedence;
mod skips;
mod spans;
mod state;
mod text;
mod tokens;

use rightmost::{Error, ErrorKind};
use std::fmt::Debug;
use std::ops::Range;

/// Where the parse met a token or an end that it could not take, and what it expected, sorted.
#[track_caller]
fn unexpected<T: Debug, E: Debug>(result: Result<T, Error<E>>) -> (usize, Vec<&'static str>) {
    let error = result.unwrap_err();
    assert!(
        matches!(error.kind(), ErrorKind::UnexpectedToken | ErrorKind::UnexpectedEnd),
        "{error:?}"
    );
    let mut expected = error.expected().to_vec();
    expected.sort_unstable();
    (error.span().start, expected)
}

/// The text that is no token.
#[track_caller]
fn invalid<T: Debug, E: Debug>(result: Result<T, Error<E>>) -> Range<usize> {
    let error = result.unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::InvalidToken), "{error:?}");
    error.span().into()
}

/// Where an action failed, and its error.
#[track_caller]
fn failed<T: Debug, E: Debug>(result: Result<T, Error<E>>) -> (Range<usize>, E) {
    let error = result.unwrap_err();
    match (error.span(), error.into_kind()) {
        (span, ErrorKind::Action(cause)) => (span.into(), cause),
        (span, kind) => panic!("{kind:?} at {span:?}"),
    }
}

/// The compile errors for the inside of a `grammar!` call, one to a line.
fn compile_errors(source: &str) -> String {
    let (definition, built) = support::build(source);
    let conflicts = rightmost_generator::explain::errors(&definition, &built);
    let errors = built.diagnostics.iter().chain(&conflicts).filter(|found| found.is_error());
    errors.map(|error| format!("{}\n", error.message().headline)).collect()
}

/// Every string of up to `length` of these pieces.
fn strings(pieces: &[&str], length: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut shorter = 0;
    for _ in 0..length {
        let last = std::mem::replace(&mut shorter, all.len())..all.len();
        for index in last {
            for piece in pieces {
                all.push(format!("{}{piece}", all[index]));
            }
        }
    }
    all
}
