//! Where a parser gets its tokens: from text, or from another lexer.

mod ahead;
mod item;
mod preview;
mod supplied;
mod text;
mod text_preview;
mod tokens;

pub use ahead::Replay;
pub(crate) use item::Sealed;
pub use item::{Lalrpop, TokenItem};
pub(crate) use preview::{Ahead, Mark, Preview};
pub use text::{Text, lexeme};
pub use tokens::Tokens;
pub(crate) use tokens::{Classifier, Items};

use crate::Span;
use crate::tables::LexRule;

/// An input from which a token has been read.
pub trait Input {
    /// What a token's value is made from.
    type Lexeme;

    /// Hands over the lexeme of the lookahead, which has this span.
    fn lexeme(&mut self, span: Span) -> Self::Lexeme;

    /// Whether any skipped text is waiting for its action.
    #[inline(always)]
    fn has_skips(&self) -> bool {
        false
    }

    /// Takes the first such match, if it lies before `offset`.
    #[inline(always)]
    fn take_skip(&mut self, _offset: usize) -> Option<(LexRule, Span)> {
        None
    }
}

/// The input of a push parser: the one token that it is being fed.
impl<Lexeme> Input for Option<Lexeme> {
    type Lexeme = Lexeme;

    #[inline]
    fn lexeme(&mut self, _: Span) -> Lexeme {
        self.take().unwrap_or_else(|| crate::raw::values::out_of_step())
    }
}
