//! How the search for a repair sees the input that is still to come.

use crate::Span;
use crate::hash_map::Key;
use crate::lexer::{Accepts, Guess};
use crate::tables::Token;
use alloc::vec::Vec;

/// Reads ahead without consuming.
///
/// In text, offsets count bytes. Among the tokens of another lexer they count tokens, from the next
/// one on, and invalid tokens are passed over: no repair can do anything about those.
pub(crate) trait Preview {
    /// The token at `mark`. `accepts` decides on contextual tokens.
    fn at(&mut self, mark: Mark, accepts: Accepts<'_>) -> Ahead;

    /// How many bytes have been lexed since this was last asked.
    fn take_lexed(&mut self) -> usize {
        0
    }

    /// The place at `offset`, in the modes of `mark`.
    fn moved(&mut self, mark: Mark, offset: usize) -> Mark {
        Mark { offset, ..mark }
    }

    /// Whether brackets of `layout` are open at `mark`, so that a line break before it was skipped.
    fn is_between_brackets(&self, _mark: Mark) -> bool {
        false
    }

    /// The place at `mark` once `token` has been inserted there, which may change the mode.
    fn after_inserting(&mut self, mark: Mark, _token: Token, _example: &'static str) -> Mark {
        mark
    }

    /// What the invalid token at `mark` may have been, the likeliest first.
    fn guesses(&mut self, _mark: Mark, _accepts: Accepts<'_>) -> Vec<Guess> {
        Vec::new()
    }
}

/// A place in the input to come. Later places are greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Mark {
    pub offset: usize,
    /// Tells apart the places at one offset, which differ in their lexer modes.
    pub id: usize,
}

impl Key for Mark {
    #[inline]
    fn digest(self) -> u64 {
        (self.offset ^ self.id << 16) as u64
    }
}

/// A token to come, and the places after it.
#[derive(Clone, Copy)]
pub(crate) struct Ahead {
    pub token: Token,
    /// For an invalid token, this takes in the stray characters and the rest of the word after it.
    pub span: Span,
    /// Whether it is invalid because a `#[scan]` found no end, which may have taken a long look.
    pub is_refused: bool,
    /// The place after it if it is shifted.
    pub taken: Mark,
    /// The place after it if it is deleted, and so changes no mode.
    pub deleted: Mark,
}
