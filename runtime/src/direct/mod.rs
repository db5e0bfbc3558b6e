//! What the parsers and lexers that are written out as Rust need at run time.

mod keywords;
mod run;
mod runs;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;

pub use keywords::Keywords;
pub use run::{Halt, Reader, Run};
pub use runs::{byte, past_character, past_run};

use crate::Error;
use crate::grammar::{TextGrammar, TokenGrammar};
use crate::input::{Sealed, Text, TokenItem, Tokens};
use crate::tables::{LexRule, State, Token};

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

/// Parses `text`, leaving the result on its stack.
#[inline]
pub(crate) fn parse<'src, G: TextGrammar<'src, V>, V>(
    grammar: &mut G,
    values: &mut V,
    start: State,
    max_depth: usize,
    text: &'src str,
) -> Result<(), Error<G::Error>> {
    let mut run = Run::new(start, max_depth, Reader(Text::new(grammar.tables(), text, max_depth)));
    let halted = grammar.direct(values, &mut run, text);
    halted.map_err(|halt| {
        let stack = run.stack();
        halt.into_error(grammar, stack, &mut run.reader.0)
    })
}

/// Parses the tokens of another lexer, leaving the result on its stack.
#[inline]
pub(crate) fn parse_tokens<'src, G: TokenGrammar<'src, V>, V, S: Sealed>(
    grammar: &mut G,
    values: &mut V,
    start: State,
    max_depth: usize,
    mut input: Tokens<
        impl Iterator<Item: TokenItem<G::Token, G::LexError, S>>,
        S,
        G::Lexeme,
        G::Error,
    >,
) -> Result<(), Error<G::Error>> {
    let mut run = Run::new(start, max_depth, ());
    // One copy of the other lexer serves all the states.
    let halted = grammar.direct_tokens(
        values,
        &mut run,
        #[inline(never)]
        |grammar| input.read(grammar),
    );
    halted.map_err(|halt| halt.into_error(grammar, run.stack(), &mut input))
}
