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
/// | [`Lalrpop`] around any of LALRPOP's items | the same, with other shapes or locations |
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
    note = "for any other lexer written for LALRPOP, write `lexer.map(rightmost::Lalrpop)`",
    note = "`E` is the grammar's `type LexError`, which is `{E}`"
)]
pub trait TokenItem<T, E, Shape: shape::Sealed> {
    /// The token, and its span if it has one; `number` counts the items before it.
    #[doc(hidden)]
    fn split(self, number: usize) -> (Result<T, E>, Option<Span>);
}

/// An item of a lexer that was written for LALRPOP. Write `lexer.map(rightmost::Lalrpop)`.
///
/// | item | spans |
/// | --- | --- |
/// | `T`, `Result<T, E>` | number the items from 0 |
/// | `(L, T, L)`, `Result<(L, T, L), E>` | from one location to the other |
///
/// A location `L` is any type that has `TryInto<usize>`. An error has no locations, so it gets an
/// empty span at the end of the token before it. So does a token whose location does not convert.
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
/// let lexer = [(4_u32, Tok::Open, 5), (8, Tok::Close, 9)];
/// assert_eq!(Unit.unit().parse_tokens(lexer.map(rightmost::Lalrpop))?, (4..9).into());
/// # Ok::<(), rightmost::Error>(())
/// ```
// A wrapper, because a second bare `Result` shape would leave the type in `feed(Err(e))` open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lalrpop<Item>(pub Item);

mod shape {
    pub trait Sealed {}
    pub struct Bare;
    pub struct Spanned;
    pub struct FallibleSpanned;
    pub struct Triple;
    pub struct LalrpopBare;
    pub struct LalrpopFallible;
    pub struct LalrpopTriple;
    pub struct LalrpopFallibleTriple;
    impl Sealed for Bare {}
    impl Sealed for Spanned {}
    impl Sealed for FallibleSpanned {}
    impl Sealed for Triple {}
    impl Sealed for LalrpopBare {}
    impl Sealed for LalrpopFallible {}
    impl Sealed for LalrpopTriple {}
    impl Sealed for LalrpopFallibleTriple {}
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

impl<T, E> TokenItem<T, E, shape::LalrpopBare> for Lalrpop<T> {
    fn split(self, number: usize) -> (Result<T, E>, Option<Span>) {
        (Ok(self.0), Some(Span::new(number, number + 1)))
    }
}

impl<T, E> TokenItem<T, E, shape::LalrpopFallible> for Lalrpop<Result<T, E>> {
    fn split(self, number: usize) -> (Result<T, E>, Option<Span>) {
        (self.0, Some(Span::new(number, number + 1)))
    }
}

impl<T, E, L: TryInto<usize>> TokenItem<T, E, shape::LalrpopTriple> for Lalrpop<(L, T, L)> {
    fn split(self, _: usize) -> (Result<T, E>, Option<Span>) {
        let (start, token, end) = self.0;
        (Ok(token), span_between(start, end))
    }
}

impl<T, E, L: TryInto<usize>> TokenItem<T, E, shape::LalrpopFallibleTriple>
    for Lalrpop<Result<(L, T, L), E>>
{
    fn split(self, _: usize) -> (Result<T, E>, Option<Span>) {
        match self.0 {
            Ok((start, token, end)) => (Ok(token), span_between(start, end)),
            Err(error) => (Err(error), None),
        }
    }
}

fn span_between<L: TryInto<usize>>(start: L, end: L) -> Option<Span> {
    Some(Span::new(start.try_into().ok()?, end.try_into().ok()?))
}
