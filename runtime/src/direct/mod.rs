//! What the parsers and lexers that are written out as Rust need at run time.

mod bytes;
mod keywords;
mod run;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;

pub use bytes::{among, byte, past_character, past_run};
pub use keywords::Keywords;
pub use run::{Halt, Reader, Run};

use crate::grammar::{TextGrammar, TokenGrammar};
use crate::input::{Sealed, Text, TokenItem, Tokens};
use crate::tables::{LexRule, State, Token};
use crate::values::out_of_step;
use crate::{Error, Span};

/// A token from a lexer that is written out as Rust.
#[derive(Clone, Copy)]
pub struct Quick {
    /// The token, or [`Quick::UNDECIDED`].
    pub token: Token,
    /// Where it starts, after skipped text.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
}

impl Quick {
    /// Says that the tables must find the token.
    pub const UNDECIDED: Token = Token(u16::MAX);
    /// Says, within the lexer, that the text is skipped.
    pub const SKIPPED: Token = Token(u16::MAX - 1);

    /// Leaves the first token from `start` on to the tables.
    #[inline(always)]
    #[must_use]
    pub fn undecided(start: usize) -> Self {
        Self { token: Self::UNDECIDED, start, end: start }
    }

    #[inline(always)]
    pub(crate) fn is_decided(self) -> bool {
        self.token.0 != Self::UNDECIDED.0
    }
}

/// Tells the optimiser that the path it is called on is seldom taken.
#[cold]
#[inline]
pub fn rarely() {}

/// Number `index` of a table of 32-bit numbers.
#[inline(always)]
#[must_use]
pub fn cell(table: &'static [u8], index: usize) -> usize {
    u32::from_le_bytes(*table.as_chunks().0.get(index).unwrap_or_else(|| out_of_step())) as usize
}

/// The text of a token.
#[inline]
#[must_use]
pub fn lexeme(text: &str, span: Span) -> &str {
    text.get(span.start..span.end).unwrap_or_else(|| out_of_step())
}

/// `token` and its end, once the `#[scan]` of `rule` has looked past the match at `start..end`.
#[inline(always)]
pub fn scanned<'src, G: TextGrammar<'src, V>, V>(
    grammar: &G,
    rule: LexRule,
    token: Token,
    text: &'src str,
    (start, end): (usize, usize),
) -> (Token, usize) {
    let rest = &text[end..];
    match grammar.scan(rule, &text[start..end], rest) {
        Some(more) if rest.is_char_boundary(more) => (token, end + more),
        _ => (Quick::UNDECIDED, end),
    }
}

/// Parses `text`, and returns the value stacks with the result on its own.
///
/// The parser is inlined here, so that all its state lies in this one frame and takes no register
/// to address.
#[inline(never)]
pub(crate) fn parse<'src, G: TextGrammar<'src, V>, V>(
    grammar: &mut G,
    start: State,
    max_depth: usize,
    text: &'src str,
) -> Result<V, Error<G::Error>> {
    let reader = Reader(Text::new(grammar.tables(), text, max_depth));
    let mut values = grammar.values();
    let mut run = Run::new(start, max_depth, reader);
    match grammar.direct(&mut values, &mut run, text) {
        Ok(()) => Ok(values),
        Err(halt) => Err(halt.into_error(grammar, run.stack(), &mut run.reader.0)),
    }
}

/// The same for the tokens of another lexer.
#[inline(never)]
pub(crate) fn parse_tokens<'src, G: TokenGrammar<'src, V>, V, S: Sealed>(
    grammar: &mut G,
    start: State,
    max_depth: usize,
    mut input: Tokens<
        impl Iterator<Item: TokenItem<G::Token, G::LexError, S>>,
        S,
        G::Lexeme,
        G::Error,
    >,
) -> Result<V, Error<G::Error>> {
    let mut values = grammar.values();
    let mut run = Run::new(start, max_depth, ());
    // One copy of the other lexer serves all the states.
    match grammar.direct_tokens(
        &mut values,
        &mut run,
        #[inline(never)]
        |grammar| input.read(grammar),
    ) {
        Ok(()) => Ok(values),
        Err(halt) => Err(halt.into_error(grammar, run.stack(), &mut input)),
    }
}
