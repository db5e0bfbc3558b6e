//! One input through both drivers, and all that can be seen of the result.

use crate::GRAMMAR_SEED;
use rightmost::{Error, ErrorKind, Recovered, Repair, Span};
use std::fmt::Debug;

/// One grammar under both drivers.
pub struct Pair {
    pub tables: fn(&Trial<'_>) -> Outcome,
    pub direct: fn(&Trial<'_>) -> Outcome,
    /// The grammar's declarations.
    pub source: &'static str,
}

impl Pair {
    /// Asserts that the drivers agree on `trial`, and gives what they made of it.
    pub fn compare(&self, trial: Trial<'_>) -> Outcome {
        let tables = (self.tables)(&trial);
        let direct = (self.direct)(&trial);
        let case = || format!("{trial:?}, built with seed {GRAMMAR_SEED} from\n{}", self.source);
        // The first call that differs says more than the results, which depend on all calls.
        for index in 0..tables.calls.len().max(direct.calls.len()) {
            let wanted = tables.calls.get(index);
            assert_eq!(direct.calls.get(index), wanted, "call {index} of {}", case());
        }
        assert_eq!(direct, tables, "{}", case());
        tables
    }

    /// Compares the drivers under both methods, and gives what `recover` made of the trial.
    pub fn compare_both_methods(&self, trial: Trial<'_>) -> Outcome {
        let parsed = self.compare(Trial { method: Method::Parse, ..trial });
        let recovered = self.compare(Trial { method: Method::Recover, ..trial });
        let traced = (self.tables)(&Trial { method: Method::TracedRecover, ..trial });
        assert_eq!(recovered, traced, "`trace` changes {trial:?}\n{}", self.source);
        if parsed.errors.is_empty() {
            assert_eq!(recovered, parsed, "`recover` changes a sound {trial:?}\n{}", self.source);
        }
        recovered
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Method {
    /// `parse` or `parse_tokens`.
    Parse,
    /// `recover` or `recover_tokens`.
    Recover,
    /// The same under `trace`, which runs no driver and trusts no table of viable tokens.
    TracedRecover,
}

/// An input, and how to run it.
#[derive(Clone, Copy, Debug)]
pub struct Trial<'a> {
    pub text: &'a str,
    pub method: Method,
    pub max_depth: usize,
    pub max_errors: usize,
    pub keeps_going: bool,
    /// About one call of a fallible action in so many fails.
    pub calls_per_failure: u64,
}

impl<'a> Trial<'a> {
    /// A parse that meets no limit, and in which no action fails.
    pub fn of(text: &'a str) -> Self {
        Self {
            text,
            method: Method::Parse,
            max_depth: usize::MAX,
            max_errors: usize::MAX,
            keeps_going: false,
            calls_per_failure: u64::MAX,
        }
    }
}

#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub value: Option<String>,
    pub errors: Vec<SeenError>,
    /// Each action that ran, with its arguments.
    pub calls: Vec<String>,
}

impl Outcome {
    pub fn of_parse(result: Result<impl Debug, Error>) -> Self {
        Self::of_recover(match result {
            Ok(value) => Recovered { value: Some(value), errors: Vec::new() },
            Err(error) => Recovered { value: None, errors: vec![error] },
        })
    }

    pub fn of_recover(recovered: Recovered<impl Debug>) -> Self {
        Self {
            value: recovered.value.map(|value| format!("{value:?}")),
            errors: recovered.errors.iter().map(SeenError::new).collect(),
            calls: Vec::new(),
        }
    }

    /// Whether the input is a sentence, or only ends too soon.
    pub fn is_viable(&self) -> bool {
        self.errors.iter().all(|error| error.at_end)
    }
}

/// An [`Error`] in a form that can be compared, which one with a boxed cause cannot.
#[derive(Debug, PartialEq)]
pub struct SeenError {
    message: String,
    span: Span,
    expected: Vec<&'static str>,
    opened: Option<Span>,
    repairs: Vec<Repair>,
    at_end: bool,
}

impl SeenError {
    fn new(error: &Error) -> Self {
        Self {
            message: error.to_string(),
            span: error.span(),
            expected: error.expected().to_vec(),
            opened: error.opened(),
            repairs: error.repairs().to_vec(),
            at_end: matches!(error.kind(), ErrorKind::UnexpectedEnd),
        }
    }
}
