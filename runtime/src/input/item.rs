//! The shapes in which other lexers hand out tokens.

use crate::Span;
use core::ops::Range;

pub(crate) use shape::Sealed;

/// A token from another lexer, with or without its span.
///
/// [`parse_tokens`](crate::Parser::parse_tokens) and [`feed`](crate::PushParser::feed) take these,
/// where `T` is the grammar's `type Token` and `E` its `type LexError`:
///
/// | item | from |
/// | --- | --- |
/// | `T` | any list of tokens; the spans number them from 0 |
/// | `(T, Range<usize>)` | a lexer that cannot fail |
/// | `(Result<T, E>, Range<usize>)` | logos's `spanned()` |
/// | `Result<(usize, T, usize), E>` | a lexer written for LALRPOP |
///
/// `Shape` only keeps these apart and is always inferred. The trait is sealed.
///
/// ```
/// enum Tok { Open, Close }
///
/// rightmost::grammar! {
///     struct Unit;
///     type Token = Tok;
///     token "(" = Tok::Open;
///     token ")" = Tok::Close;
///     pub rule unit: rightmost::Span { #[span] "(" ")" => |span| span; }
/// }
///
/// assert_eq!(Unit.unit().parse_tokens([Tok::Open, Tok::Close])?, (0..2).into());
/// assert_eq!(Unit.unit().parse_tokens([(Tok::Open, 4..5), (Tok::Close, 8..9)])?, (4..9).into());
/// # Ok::<(), rightmost::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a way to hand over a `{T}`",
    note = "give `{T}`, `({T}, Range<usize>)`, `(Result<{T}, E>, Range<usize>)` or `Result<(usize, {T}, usize), E>`",
    note = "`E` is the grammar's `type LexError`, which is `{E}`"
)]
pub trait TokenItem<T, E, Shape: shape::Sealed> {
    /// The token, and its span if it has one; `number` counts the items before it.
    #[doc(hidden)]
    fn split(self, number: usize) -> (Result<T, E>, Option<Span>);
}

mod shape {
    pub trait Sealed {}
    pub struct Bare;
    pub struct Spanned;
    pub struct FallibleSpanned;
    pub struct Triple;
    impl Sealed for Bare {}
    impl Sealed for Spanned {}
    impl Sealed for FallibleSpanned {}
    impl Sealed for Triple {}
}

impl<T, E> TokenItem<T, E, shape::Bare> for T {
    fn split(self, number: usize) -> (Result<T, E>, Option<Span>) {
        (Ok(self), Some(Span::new(number, number + 1)))
    }
}

impl<T, E> TokenItem<T, E, shape::Spanned> for (T, Range<usize>) {
    fn split(self, _: usize) -> (Result<T, E>, Option<Span>) {
        (Ok(self.0), Some(self.1.into()))
    }
}

impl<T, E> TokenItem<T, E, shape::FallibleSpanned> for (Result<T, E>, Range<usize>) {
    fn split(self, _: usize) -> (Result<T, E>, Option<Span>) {
        (self.0, Some(self.1.into()))
    }
}

impl<T, E> TokenItem<T, E, shape::Triple> for Result<(usize, T, usize), E> {
    fn split(self, _: usize) -> (Result<T, E>, Option<Span>) {
        match self {
            Ok((start, token, end)) => (Ok(token), Some(Span::new(start, end))),
            Err(error) => (Err(error), None),
        }
    }
}
