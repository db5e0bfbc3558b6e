//! The runtime's lexer and its wording of errors, in the generator's ids.
//!
//! The predictive parser and the sentence generator use them without the runtime's LR stack.

use rightmost::__private::{self as runtime, Mode, Tables, Token};
use rightmost::{Error, Span};
use rightmost_generator::grammar::{TokenId, TokenSet};
use rightmost_generator::lexer::{LexRule, ModeId};
use rightmost_generator::support::Id;
use std::convert::Infallible;
use std::ops::Range;

/// A token with its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// Which token; none for text that is no token.
    pub token: Option<TokenId>,
    /// Where it is.
    pub span: Range<usize>,
}

/// The modes that have been entered and not left, the current one last.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Modes(Vec<ModeId>);

impl Modes {
    pub(crate) fn current(&self) -> ModeId {
        self.0.last().copied().unwrap_or_default()
    }

    /// Changes them as a match of `rule` would.
    pub(crate) fn pass(&mut self, rule: &LexRule) {
        if rule.pop {
            self.0.pop();
        }
        self.0.extend(rule.push);
    }
}

/// A position in a text. It knows nothing of `#[scan]` and `#[when]`.
pub struct Scanner<'a> {
    inner: runtime::Scanner<'a>,
    invalid: Token,
}

impl<'a> Scanner<'a> {
    /// Starts at the beginning of `text`.
    pub fn new(tables: &'static Tables, text: &'a str) -> Self {
        Self::resume(tables, text, 0, &Modes::default())
    }

    pub(crate) fn resume(
        tables: &'static Tables,
        text: &'a str,
        position: usize,
        modes: &Modes,
    ) -> Self {
        let modes = Vec::from_iter(modes.0.iter().map(|mode| Mode(mode.index() as u16)));
        Self {
            inner: runtime::Scanner::new(tables, text, position, &modes),
            invalid: tables.invalid(),
        }
    }

    /// Takes the next token, or the end. `accepts` says which contextual tokens can come here.
    pub fn next(&mut self, accepts: &dyn Fn(TokenId) -> bool) -> Lexeme {
        let (token, span) = self.inner.next(&mut |token| accepts(token_id(token)));
        Lexeme { token: (token != self.invalid).then(|| token_id(token)), span: span.into() }
    }

    pub(crate) fn modes(&self) -> Modes {
        Modes(self.inner.modes().iter().map(|mode| ModeId::new(mode.0.into())).collect())
    }
}

/// The error for `found`, where only the `expected` tokens can come. If it is from a `scanner`, it
/// is the last that this gave.
pub fn unexpected(
    tables: &Tables,
    expected: &TokenSet,
    found: &Lexeme,
    scanner: Option<&Scanner<'_>>,
) -> Error<Infallible> {
    let expected = Vec::from_iter(crate::tokens_in_order(expected.iter()).into_iter().map(token));
    let found = (found.token.map_or(tables.invalid(), token), Span::from(found.span.clone()));
    runtime::unexpected(tables, &expected, found, scanner.map(|scanner| &scanner.inner))
}

/// The runtime's number for a token.
pub(crate) fn token(id: TokenId) -> Token {
    Token(id.index() as u16)
}

/// The generator's id for a token.
pub(crate) fn token_id(token: Token) -> TokenId {
    TokenId::new(token.0.into())
}
