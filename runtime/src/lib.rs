//! An LR(1) parser generator in one macro.
//!
//! [`grammar!`] takes tokens, rules and precedence, and builds a lexer and a parser at compile
//! time. Actions are ordinary closures, and conflicts are compile errors.
//!
//! ```
//! rightmost::grammar! {
//!     struct Calc;
//!
//!     skip r"\s+";
//!     token NUM: i64 = r"[0-9]+" =>? str::parse;
//!
//!     precedence {
//!         left "+";
//!         left "*";
//!     }
//!
//!     pub rule expr: i64 {
//!         expr "+" expr => |a, b| a + b;
//!         expr "*" expr => |a, b| a * b;
//!         "(" expr ")";
//!         NUM;
//!     }
//! }
//!
//! assert_eq!(Calc.expr().parse("1 + 2 * 3")?, 7);
//! let error = Calc.expr().parse("1 + * 3").unwrap_err();
//! assert_eq!(error.to_string(), "expected NUM or `(`, found `*`");
//! # Ok::<(), rightmost::Error>(())
//! ```
//!
//! Each `pub rule` becomes a method that returns a [`Parser`], which stops at the first [`Error`]
//! or [recovers](Recovered) from each. It reads text, or [tokens from another lexer](TokenItem).
//! From the same grammar it also builds a lossless [`tree`], and keeps that up to date under edits.
//! [`lines`] converts between offsets and the positions that editors use.
//!
//! The crate needs only `alloc`. Its one feature, `miette`, needs `std` and implements
//! `miette::Diagnostic` for [`Error`].
//!
//! Some signatures name the traits `Grammar`, `TextGrammar`, `TokenGrammar`, `TreeGrammar`, `Hooks`,
//! `Observer` and `Sealed`. They are not API: `grammar!` and this crate implement them, and they may
//! change in any release.

#![no_std]

#[cfg(target_pointer_width = "16")]
compile_error!("rightmost needs a target whose pointers have at least 32 bits");

extern crate alloc;

mod automaton;
mod boundaries;
mod closures;
mod covered;
mod driver;
mod emitted;
mod error;
mod grammar;
mod hash_map;
mod input;
mod lexer;
pub mod lines;
mod parser;
mod push;
mod raw;
mod recover;
mod span;
mod tables;
mod tools;
mod trace;
pub mod tree;

pub use error::{Error, ErrorKind, Repair};
pub use input::{Lalrpop, TokenItem};
pub use parser::Parser;
pub use push::PushParser;
pub use recover::Recovered;
#[doc = include_str!("reference.md")]
///
/// ---
///
pub use rightmost_macros::grammar;
pub use span::Span;
pub use trace::{Step, StepKind};

/// What emitted code and the `rightmost` command need. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::Span;
    pub use crate::automaton::{
        Checker, Cursor, Outcome, Spans, Stack, StateStack, advance, probe_fork,
    };
    pub use crate::closures::Callable;
    pub use crate::covered::CoveredText;
    pub use crate::driver::{
        Failure, Halt, TextGrammar, TokenGrammar, act_on_skips_if_taken, alternate, run_tables,
        through_forks,
    };
    pub use crate::emitted::*;
    pub use crate::grammar::{Classify, Grammar};
    pub use crate::input::{Input, Text, Tokens, lexeme};
    pub use crate::lexer::{
        Hooks, Keywords, ModeChange, among, byte, is_line_start, nested_end, past_character,
        past_run, scanned_end, until_end,
    };
    pub use crate::parser::{parser, tree_with_stretches};
    pub use crate::raw::lists::list;
    pub use crate::raw::values::{First, Here, Leaf, Second, ValueStack, out_of_step};
    pub use crate::tables::{
        LexRule, Mode, Production, RecoveryTables, State, Symbol, Tables, Token, TreeTables,
    };
    pub use crate::tools::{Scanner, reductions, rivals, unexpected};
    pub use crate::tree::emitted::*;
    pub use alloc::vec::Vec;
    pub use core::convert::Into;
    pub use core::default::Default;
    pub use core::marker::PhantomData;
    pub use core::mem::ManuallyDrop;
    pub use core::ops::FnOnce;
    pub use core::option::Option::{self, None, Some};
    pub use core::result::Result::{self, Err, Ok};
    pub use rightmost_macros::{direct_driver, partly_direct_grammar};

    pub type BoxedError = crate::error::BoxedError;
}
