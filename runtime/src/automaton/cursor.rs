//! The part of a parser that a driver keeps in registers.

use crate::tables::{State, Token};

/// The depth of a [`Stack`](super::Stack), its top state and the lookahead.
///
/// A driver takes the cursor from the stack, moves it by the stack's methods, and puts it back when
/// it halts. The top state is stored in the stack only when something is pushed on it, so a
/// reduction stores no state. These are all the moves, and a debug build checks their order:
///
/// | move | methods of the stack |
/// | --- | --- |
/// | read a lookahead | `begin_read`, the lexer, `end_read`; then [`Self::set_lookahead`] |
/// | shift it | `shift` |
/// | reduce | `spans` for the action, `reduce`, `below`; then [`Self::goto`] |
/// | reduce an empty production | `push_empty`, and then as for a production of one symbol |
#[derive(Clone, Copy)]
pub struct Cursor {
    pub(super) depth: usize,
    pub(super) state: State,
    /// [`Token::UNREAD`] from each shift until the next read.
    pub(super) lookahead: Token,
}

impl Cursor {
    /// How many symbols are on the stack.
    #[inline(always)]
    pub(crate) fn depth(self) -> usize {
        self.depth
    }

    /// The top state.
    #[inline(always)]
    #[must_use]
    pub fn state(self) -> State {
        self.state
    }

    #[inline(always)]
    pub(crate) fn has_lookahead(self) -> bool {
        self.lookahead.0 != Token::UNREAD.0
    }

    /// The lookahead, which must have been read.
    #[inline(always)]
    #[must_use]
    pub fn lookahead(self) -> Token {
        debug_assert!(self.has_lookahead(), "a state acts on a lookahead that was not read");
        self.lookahead
    }

    #[inline(always)]
    pub(crate) fn lookahead_or_unread(self) -> Token {
        self.lookahead
    }

    /// Takes the token that [`Stack::end_read`](super::Stack::end_read) gave.
    #[inline(always)]
    pub fn set_lookahead(&mut self, token: Token) {
        debug_assert!(!self.has_lookahead(), "a lookahead is lost");
        self.lookahead = token;
    }

    /// Ends a reduction: `target` becomes the top state.
    #[inline(always)]
    pub fn goto(&mut self, target: State) {
        debug_assert!(self.depth > 0, "no rule has been reduced");
        self.state = target;
    }
}
