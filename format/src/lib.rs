//! The format of a grammar's tables, for the generator that writes them and the runtime that reads
//! them.
//!
//! **This API is internal.** The tables are compiled into the program that uses them and are never
//! stored, so the format has no version and may change in any release.
//!
//! A grammar has three sets of tables, so that the linker can drop what a program does not use. The
//! *parse tables* hold all that `parse` needs. The *recovery tables* hold what `recover` and `trace`
//! need besides, and the *tree tables* what `tree` needs besides those. Each set is one byte string
//! of [`Section`]s, which costs rustc a tenth of what arrays of literals would, and one string that
//! holds all its texts.

#![no_std]

mod grid;
mod ids;
pub mod keywords;
mod lexing;
mod parsing;
mod section;
pub mod supplied;
pub mod trees;

pub use grid::Grid;
pub use ids::{LexRule, Mode, Production, State, Symbol, Token};
pub use lexing::{
    Blanks, ByteRun, CHARACTERS_PER_PAGE, ClassRange, Continuation, Ending, Lookaheads, RuleFlags,
    RuleRecord,
};
pub use parsing::{Action, Counts, Insertion, ParseSection, Preference, RecoverySection, Weight};
pub use section::{NONE, Section, wide};
