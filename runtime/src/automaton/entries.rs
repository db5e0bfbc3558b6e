//! The entries of the parser's stack, and the spans that follow from them.
//!
//! An entry is written when its symbol's first token is shifted, and says where the symbol starts
//! and where the token before it ended. A reduction keeps its first entry, in which both still
//! hold, unless that symbol is empty. So spans cost most reductions nothing.
//!
//! With `1 + 23` on the stack:
//!
//! ```text
//! symbol   start   previous_end
//! expr     0       0
//! "+"      2       1      `expr` ends here
//! expr     4       3      "+" ends here, and the top symbol where the last token does
//! ```

use crate::Span;
use crate::raw::values::out_of_step;
use crate::tables::State;

/// The start of a symbol without tokens.
pub(super) const EMPTY: usize = usize::MAX;

/// Set in an entry whose state is in the stack's list of states for probes.
const IS_LISTED: u32 = 1 << 16;

/// A symbol on the stack.
#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    /// The state under the symbol, and perhaps [`IS_LISTED`]. As one number they take one store.
    below_and_flag: u32,
    /// Where its first token starts, or [`EMPTY`].
    pub start: usize,
    /// Where the token before it ends.
    pub previous_end: usize,
}

impl Entry {
    #[inline(always)]
    pub fn new(below: State, start: usize, previous_end: usize) -> Self {
        Self { below_and_flag: below.0 as u32, start, previous_end }
    }

    /// The state under the symbol, which popping it uncovers.
    #[inline(always)]
    pub fn below(&self) -> State {
        State(self.below_and_flag as u16)
    }

    pub fn is_listed(&self) -> bool {
        self.below_and_flag & IS_LISTED != 0
    }

    pub fn mark_listed(&mut self) {
        self.below_and_flag |= IS_LISTED;
    }
}

/// The spans of the topmost symbols of the stack.
#[derive(Clone, Copy)]
pub struct Spans<'a> {
    pub(super) entries: &'a [Entry],
    /// Where the last token ends.
    pub(super) end: usize,
}

impl Spans<'_> {
    /// The span of the symbols at positions `from..to`, from their first token to their last.
    /// Without a token, it is empty and lies at the end of the token before.
    #[inline]
    #[must_use]
    pub fn of(self, from: usize, to: usize) -> Span {
        let end = self.end_before(to);
        match self.first_start(from, to) {
            EMPTY => Span::new(end, end),
            start => Span::new(start, end),
        }
    }

    /// The same, where the symbol at `from` is known to have a token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn of_solid(self, from: usize, to: usize) -> Span {
        debug_assert_ne!(self.entries[from].start, EMPTY);
        let first = self.entries.get(from).unwrap_or_else(|| out_of_step());
        Span::new(first.start, self.end_before(to))
    }

    /// The position among `from..to` of the symbol that has tokens, if exactly one has.
    pub(crate) fn only_solid(self, from: usize, to: usize) -> Option<usize> {
        let mut solid = (from..to).filter(|&position| self.entries[position].start != EMPTY);
        solid.next().filter(|_| solid.next().is_none())
    }

    #[inline(always)]
    pub(super) fn first_start(self, mut from: usize, to: usize) -> usize {
        while from < to && self.entries[from].start == EMPTY {
            from += 1;
        }
        if from < to { self.entries[from].start } else { EMPTY }
    }

    #[inline(always)]
    fn end_before(self, position: usize) -> usize {
        if position < self.entries.len() { self.entries[position].previous_end } else { self.end }
    }
}
