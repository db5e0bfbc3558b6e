//! Runs a grammar on an input, bottom-up or top-down, for a tree, errors and a trace.

mod bottom_up;
pub mod names;
mod top_down;
mod trace;

pub use crate::subject::Subject;
pub use bottom_up::BottomUp;
pub use top_down::TopDown;
pub use trace::Trace;

use crate::tree::Visit;
use rightmost_generator::grammar::{Grammar, Origin, RuleId};

/// What came of a parse.
pub struct Parsed {
    /// The tree; none if the parser gave up.
    pub visits: Option<Vec<Visit>>,
    /// Where each error starts, and its words. For a text, they are drawn over its line.
    pub errors: Vec<(usize, String)>,
}

/// A parser of either direction.
pub trait Engine {
    /// The grammar that it parses by.
    fn grammar(&self) -> &Grammar;

    /// Parses `subject`, and adds a row to `trace` for each step.
    fn parse(&mut self, subject: Subject<'_>, recover: bool, trace: Option<&mut Trace>) -> Parsed;
}

/// Whether `rule` is a node of trees. Those that stand for shorthand give way to their children.
fn is_shown(grammar: &Grammar, rule: RuleId) -> bool {
    matches!(grammar.rules[rule].origin, Origin::Declared(_))
}
