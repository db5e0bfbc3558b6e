//! Runs a grammar on an input, bottom-up, top-down or by Earley's algorithm, for trees,
//! errors and a trace.

mod answer;
mod bottom_up;
mod earley;
pub mod names;
mod top_down;
mod trace;

pub use crate::subject::Subject;
pub use answer::{Answer, Wanted};
pub use bottom_up::BottomUp;
pub use earley::{Earley, Readings};
pub use top_down::{TopDown, predictive_table};
pub use trace::Trace;

use crate::load::GrammarFile;
use crate::outcome::{Failure, Outcome};
use crate::tree::Visit;
use rightmost_generator::Built;
use rightmost_generator::diagnostic::visible;
use rightmost_generator::grammar::{Grammar, Origin, RuleId};
use rightmost_workbench::interpreter::Interpreter;
use std::convert::Infallible;

/// What came of a parse.
pub struct Parsed {
    /// None if the parser gave up at a syntax error.
    pub found: Option<Found>,
    /// Where each error starts, and its words. For a text, they are drawn over its line.
    pub errors: Vec<(usize, String)>,
}

/// What a parser made of its input.
pub enum Found {
    /// The only tree of a deterministic parser.
    Tree(Vec<Visit>),
    /// Every tree.
    Forest(Readings),
    /// Nothing: it passed its limit of work at token `at` of `length`.
    TooMuchWork { at: usize, length: usize },
}

/// A parser of any algorithm.
pub trait Engine {
    /// The grammar that it parses by.
    fn grammar(&self) -> &Grammar;

    /// Parses `subject`, and adds a row to `trace` for each step.
    fn parse(&mut self, subject: Subject<'_>, recover: bool, trace: Option<&mut Trace>) -> Parsed;
}

/// The runtime on the grammar's tables. Prints why there are none.
fn interpreter(file: &GrammarFile, built: &Built) -> Outcome<Interpreter> {
    Interpreter::new(&file.definition, built).ok_or(Failure::Fault)?.map_err(|error| {
        file.report([&error]);
        Failure::Fault
    })
}

/// An entry of [`Parsed::errors`].
fn worded(subject: Subject<'_>, error: &rightmost::Error<Infallible>) -> (usize, String) {
    let words = match subject {
        Subject::Text { name, text } => error.render(visible(name), text).to_string(),
        Subject::Tokens(_) => error.to_string(),
    };
    (error.span().start, words)
}

/// Whether `rule` is a node of trees. Those that stand for shorthand give way to their children.
fn is_shown(grammar: &Grammar, rule: RuleId) -> bool {
    matches!(grammar.rules[rule].origin, Origin::Declared(_))
}
