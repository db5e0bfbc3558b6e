//! Keeps the matches of skips that have actions, until those can run.
//!
//! An action needs the grammar's struct to itself, and the lexer only shares it. Besides, the lexer
//! may pass the same comment many times, or pass text that a repair then reads in another way. So it
//! only notes each match here, and the parser runs the actions once it goes on with the token after
//! them.

use crate::Span;
use crate::tables::LexRule;
use alloc::collections::VecDeque;

/// By default nothing is noted, as for a tree, which runs no action.
#[derive(Default)]
pub(crate) struct Skips {
    pub are_wanted: bool,
    /// The matches whose actions are still to run, in the order of the text.
    noted: VecDeque<(LexRule, Span)>,
    /// The end of the last match whose action has run. Recovery may back up to before it.
    done: usize,
}

impl Skips {
    /// Notes a match, in place of any that an earlier reading has found from there on.
    #[inline]
    pub(crate) fn note(&mut self, rule: LexRule, span: Span) {
        if self.are_wanted && span.start >= self.done {
            self.forget_from(span.start);
            self.noted.push_back((rule, span));
        }
    }

    /// Forgets the matches that reach past `offset`, from where the text is read again.
    #[inline]
    pub(crate) fn forget_from(&mut self, offset: usize) {
        while self.noted.back().is_some_and(|(_, span)| span.end > offset) {
            self.noted.pop_back();
        }
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.noted.is_empty()
    }

    /// Takes the first match, if it lies before `offset`.
    #[inline]
    pub(crate) fn take_before(&mut self, offset: usize) -> Option<(LexRule, Span)> {
        self.done = self.noted.front().filter(|(_, span)| span.end <= offset)?.1.end;
        self.noted.pop_front()
    }
}
