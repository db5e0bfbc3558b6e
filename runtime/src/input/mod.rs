//! Where the drivers get their tokens: from text, or from another lexer.

mod item;
mod preview;
mod text;
mod tokens;

pub(crate) use item::Sealed;
pub use item::{Lalrpop, TokenItem};
pub(crate) use text::Text;
pub(crate) use tokens::{Classifier, Tokens};

use crate::Span;
use crate::driver::Stack;
use crate::error::{ErrorKind, Report};
use crate::grammar::Grammar;
use crate::tables::{Tables, Token};
use alloc::string::String;

/// Says whether the parser can take a token next.
pub(crate) type Accepts<'a> = &'a mut dyn FnMut(Token) -> bool;

/// A source of tokens. After the last it gives [`Token::END`].
pub(crate) trait Input<'src, G: Grammar<'src, V>, V> {
    fn next(&mut self, grammar: &G, stack: &mut Stack) -> (Token, Span, G::Lexeme);
    /// Completes the report on the invalid token that was read last.
    fn explain_invalid(&mut self, report: &mut Report) -> ErrorKind<G::Error>;
    /// How a message calls a token that was found.
    fn describe(&self, tables: &Tables, token: Token, span: Span) -> String;
}

/// A source of tokens that recovery can look into and edit.
pub(crate) trait Editable<'src, G: Grammar<'src, V>, V>: Input<'src, G, V> {
    /// The next token, which stays next.
    fn peek(&mut self, grammar: &G, accepts: Accepts<'_>) -> (Token, Span);
    /// Whether the token that was peeked at is a character with which no token starts.
    fn is_stray(&self) -> bool {
        false
    }
    /// An excerpt of the input, if it is text.
    fn quote(&self, _span: Span) -> Option<String> {
        None
    }
    /// Moves past the token that was peeked at.
    fn take(&mut self, grammar: &G) -> G::Lexeme;
    /// Moves past it as though it were not there.
    fn delete(&mut self, grammar: &G);
    /// The lexeme of a token that is not there, as though it were.
    fn insert(&mut self, grammar: &G, token: Token, example: &'static str) -> G::Lexeme;
    /// Lends `search` a view of what is to come.
    fn preview<R>(&mut self, grammar: &G, search: impl FnOnce(&mut dyn Preview, Mark) -> R) -> R;
}

/// A place in the input to come. Later places are greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Mark {
    pub offset: usize,
    /// Tells apart the places at one offset, which differ in their lexer modes.
    pub id: usize,
}

/// The most invalid tokens that are passed over in reading ahead. There may be no end of them.
pub(crate) const MAX_INVALID: usize = 32;

/// A token to come, and the places after it.
#[derive(Clone, Copy)]
pub(crate) struct Ahead {
    /// It is invalid only after [`MAX_INVALID`] others.
    pub token: Token,
    /// How many invalid tokens come first.
    pub invalid: usize,
    pub taken: Mark,
    pub deleted: Mark,
}

/// Reads ahead without consuming.
pub(crate) trait Preview {
    fn at(&mut self, mark: Mark, accepts: Accepts<'_>) -> Ahead;
    fn after_inserting(&mut self, mark: Mark, token: Token, example: &'static str) -> Mark;
}
