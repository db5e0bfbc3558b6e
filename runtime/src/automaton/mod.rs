//! The LR automaton and its stack of states. Nothing here knows of values or text.

mod cursor;
mod entries;
mod expected;
mod fork;
mod probe;
mod stack;
mod stack_top;
mod step;

pub use cursor::Cursor;
pub use entries::Spans;
pub(crate) use expected::{
    distinct, expected_names, innermost_open, possible, summary_name, syntax_report,
};
pub use fork::probe_fork;
pub(crate) use fork::{Branches, Ending};
pub(crate) use probe::{Overlay, Probe, Verdicts};
pub(crate) use stack::Checks;
pub use stack::{Checker, Stack};
pub(crate) use stack_top::StackTop;
pub use step::{Outcome, StateStack, advance};
