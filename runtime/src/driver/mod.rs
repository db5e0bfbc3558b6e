//! Runs a parser: the automaton, with the grammar's actions, on an input.
//!
//! A *driver* parses as far as it can and then halts. The table driver is here. The direct driver
//! is code that the macro emits. Both are compiled in the grammar's crate, behind [`TextGrammar`]
//! and [`TokenGrammar`]. Tracing and recovery move the parser one token at a time instead, and see
//! the grammar only as a `dyn Host`, so that they are compiled once, in this crate.

mod engine;
mod forks;
mod halt;
mod host;
mod run;
mod skips;

pub(crate) use engine::{Actions, Engine, Typed};
pub use forks::through_forks;
pub(crate) use forks::{decide_at_halt, take_choice};
pub use halt::{Failure, Halt};
pub(crate) use halt::{describe, syntax_error};
pub(crate) use host::{Discard, Host, Hosted};
pub use run::{TextGrammar, TokenGrammar, alternate, run_tables};
pub use skips::act_on_skips_if_taken;
