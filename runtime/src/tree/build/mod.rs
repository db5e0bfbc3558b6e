//! Parses a text into the chunks of a tree, keeping what it can of an older one.
//!
//! This is `recover` with another [`Host`](crate::driver::Host), whose actions write events. A
//! fresh parse and an edit are the same function. The edit only has an old tree to look at, and
//! jumps over the stretches of it that the parser would make again, as `reuse` shows. Recovery
//! finds the same stack either way and is run anew, so the two give the same tree and errors. Only
//! its `searches` are kept, where they have not seen the edit.

mod gaps;
mod host;
mod inner;
mod log;
mod reuse;
mod scans;
mod searches;
mod stretches;

pub(super) use reuse::Old;
pub(super) use searches::Searches;

use super::store::{Level, Offset, Part};
use crate::automaton::{Checks, Stack};
use crate::driver::Engine;
use crate::error::{ErrorKind, Report};
use crate::grammar::Grammar;
use crate::lexer::Hooks;
use crate::recover::{self, Policy};
use crate::tables::{State, TreeTables};
use crate::{Error, Span};
use alloc::vec::Vec;
use core::convert::Infallible;
use host::Builder;
use log::Log;
use scans::Recording;
use searches::Searcher;

/// After about this many events the parser makes a checkpoint. A keystroke parses one stretch again.
pub(crate) const USUAL_STRETCH: usize = 400;

/// A grammar that can make trees.
#[diagnostic::on_unimplemented(
    message = "`{Self}` declares `type Token`, so it has no lexer",
    label = "a tree needs the built-in lexer"
)]
pub trait TreeGrammar {
    /// What trees need besides the other tables.
    fn tree_tables(&self) -> &'static TreeTables;
}

/// All besides the grammar and the text that a tree depends on.
#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub start: State,
    pub max_depth: usize,
    pub max_errors: usize,
    /// [`USUAL_STRETCH`], but for tests. It changes only how the tree is stored.
    pub stretch: usize,
}

impl Settings {
    /// Whether both give the same nodes and errors.
    #[inline]
    pub(super) fn agrees_with(self, other: Self) -> bool {
        self.start == other.start
            && self.max_depth == other.max_depth
            && self.max_errors == other.max_errors
    }
}

pub(super) struct Built {
    pub parts: Vec<Part>,
    pub errors: Vec<Error<Infallible>>,
    pub searches: Searches,
}

/// Whether an offset in `text` could overflow.
#[inline]
pub(super) fn is_too_long(text: &str) -> bool {
    text.len() >= Offset::MAX as usize
}

pub(super) fn parse<'src, G, V>(
    grammar: &G,
    mut settings: Settings,
    text: &'src str,
    old: Old<'_>,
    searches: Searches,
) -> Built
where
    G: Grammar<'src, V> + Hooks<'src> + TreeGrammar,
{
    let tables = grammar.tables();
    let log = Log::new(grammar.tree_tables(), old, settings.stretch);
    if is_too_long(text) {
        let error = Error::new(ErrorKind::TooLong, Report::at(Span::new(0, text.len())));
        return Built {
            parts: log.finish_too_long(tables.invalid()),
            errors: [error].into(),
            searches: Searches::default(),
        };
    }
    settings.max_depth = settings.max_depth.min(Level::MAX_DEPTH);
    let known = grammar.recovery_tables();
    let stack = &mut Stack::new(settings.start, settings.max_depth);
    stack.check_lookaheads(Checks { tables, known, checker: grammar.checker() });
    stack.watch_questions();
    let hooks = Recording::new(grammar, text);
    let mut searcher = Searcher::new(old, searches, &hooks);
    let mut builder = Builder::new(&hooks, settings, text, log);
    let engine = Engine { tables, stack, actions: &mut builder as _, tracer: None };
    let policy = Policy { max_errors: settings.max_errors, keeps_going: true };
    let (is_accepted, found) = recover::run(engine, known, policy, Some(&mut searcher));

    let mut errors = Vec::new();
    for error in found {
        errors.push(error.map_action(|()| unreachable!("a tree runs no action")));
    }
    Built { parts: builder.finish(stack, is_accepted), errors, searches: searcher.finish() }
}
