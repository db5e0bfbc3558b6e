//! The tokens that a fork has read ahead.
//!
//! Each is read once and then replayed. Lexing it again could give another token, since actions
//! have run in between, and since only one of the fork's choices is left to take contextual tokens.

use super::{Input, Text, Tokens};
use crate::Span;
use crate::automaton::Stack;
use crate::grammar::Classify;
use crate::lexer::{Accepts, Hooks, Match, Place};
use crate::tables::Token;

/// An input in which a driver of the grammar `G` can read ahead.
pub trait Replay<'src, G>: Input {
    /// Makes the driver's lookahead the next token again.
    fn put_back(&mut self, stack: &Stack);
    /// The token so many places after the next one. All before it have been read ahead.
    fn read_ahead(&mut self, grammar: &G, places: usize, accepts: Accepts<'_>) -> (Token, Span);
    /// Takes the next token, which has been read ahead, as a driver's lookahead.
    fn replay(&mut self, grammar: &G) -> (Token, Span);
    /// Has the tokens that were read ahead and not taken read again, if they can be.
    fn forget_ahead(&mut self) {}
}

/// A token of a text that has been read ahead, with the lexer at its start and after it.
#[derive(Clone, Copy)]
pub(super) struct Recorded {
    pub found: Match,
    pub at: Place,
    pub after: Place,
}

impl<'src, G: Hooks<'src>> Replay<'src, G> for Text<'src> {
    #[inline]
    fn put_back(&mut self, stack: &Stack) {
        self.record_lookahead(stack.cursor.lookahead(), stack.latest());
    }

    #[inline]
    fn read_ahead(&mut self, grammar: &G, places: usize, accepts: Accepts<'_>) -> (Token, Span) {
        Text::read_ahead(self, grammar, places, accepts)
    }

    #[inline]
    fn replay(&mut self, _: &G) -> (Token, Span) {
        self.take_recorded()
    }

    #[inline]
    fn forget_ahead(&mut self) {
        Text::forget_ahead(self);
    }
}

impl<'src, G: Classify<'src, V>, V> Replay<'src, G> for Tokens<'_, 'src, G, V> {
    fn put_back(&mut self, stack: &Stack) {
        self.unread(stack.latest());
    }

    fn read_ahead(&mut self, grammar: &G, places: usize, _: Accepts<'_>) -> (Token, Span) {
        self.peek(grammar, places)
    }

    fn replay(&mut self, grammar: &G) -> (Token, Span) {
        self.take_as_lookahead(grammar)
    }
}
