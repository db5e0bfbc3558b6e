//! How the search for a repair sees the input that is still to come.

use crate::lexer::Accepts;
use crate::tables::Token;

/// The most invalid tokens that are passed over in reading ahead. There may be no end of them.
pub(crate) const MAX_INVALID: usize = 32;

/// Reads ahead without consuming.
pub(crate) trait Preview {
    /// The token at `mark`. `accepts` decides on contextual tokens.
    fn at(&mut self, mark: Mark, accepts: Accepts<'_>) -> Ahead;
    /// The place at `mark` once `token` has been inserted there, which may change the mode.
    fn after_inserting(&mut self, mark: Mark, token: Token, example: &'static str) -> Mark;
}

/// A place in the input to come. Later places are greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Mark {
    pub offset: usize,
    /// Tells apart the places at one offset, which differ in their lexer modes.
    pub id: usize,
}

/// A token to come, and the places after it.
#[derive(Clone, Copy)]
pub(crate) struct Ahead {
    /// It is invalid only after [`MAX_INVALID`] others.
    pub token: Token,
    /// How many invalid tokens come first.
    pub invalid: usize,
    /// The place after it if it is shifted.
    pub taken: Mark,
    /// The place after it if it is deleted, and so changes no mode.
    pub deleted: Mark,
}
