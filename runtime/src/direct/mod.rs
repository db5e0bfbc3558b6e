//! What the parsers and lexers that are written out as Rust need at run time.
//!
//! Such a parser keeps only the states that it must, and so cannot say what was expected. When it
//! rejects an input, the tables read the text again without actions and word the error.

use crate::Span;
use crate::details::Details;
use crate::driver::{Engine, Spans, slot};
use crate::error::{Error, ErrorKind, Report};
use crate::grammar::{Grammar, TextGrammar};
use crate::input::Text;
use crate::tables::{LexRule, Mode, Production, State, Symbol, Tables, Token};
use alloc::vec::Vec;
use core::convert::Infallible;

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

    /// Leaves the token at `start` to the tables.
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

/// Why a written-out parser stopped.
pub enum Halt<E> {
    /// The input is at fault, or too deep.
    Rejected,
    /// An action failed on this text.
    Action(E, Span),
}

/// The state of a written-out parser, besides its locals and its values.
pub struct Run<'src> {
    /// The input.
    pub text: &'src str,
    /// The number of the entry point.
    pub entry: u16,
    /// The most entries that the stack may have.
    pub max_depth: usize,
    /// By depth. Only the states that a goto will ask for are written.
    states: Vec<u16>,
    /// By depth, in grammars that use spans.
    spans: Vec<Span>,
    tables_lexer: Text<'src>,
}

impl<'src> Run<'src> {
    /// Notes the state at `depth`.
    #[inline(always)]
    pub fn keep(&mut self, depth: usize, state: u16) {
        *slot(&mut self.states, depth) = state;
    }

    /// The state that was noted at `depth`.
    #[inline(always)]
    #[must_use]
    pub fn kept(&self, depth: usize) -> u16 {
        self.states[depth]
    }

    /// Notes the span of the token at `depth`.
    #[inline(always)]
    pub fn keep_span(&mut self, depth: usize, start: usize, end: usize) {
        *slot(&mut self.spans, depth) = Span::new(start, end);
    }

    /// The spans of the `count` entries up to `depth`.
    #[inline(always)]
    #[must_use]
    pub fn spans(&self, depth: usize, count: usize) -> Spans<'_> {
        Spans::new(&self.spans, depth, count)
    }

    /// Replaces the spans of the `count` entries up to `depth` by one.
    #[inline(always)]
    pub fn merge_spans(&mut self, depth: usize, count: usize) {
        Spans::merge(&mut self.spans, depth, count);
    }

    /// See [`TextGrammar::quick`].
    #[inline(always)]
    #[must_use]
    pub fn horizon(&self) -> usize {
        self.tables_lexer.horizon()
    }

    /// The lexer's mode.
    #[inline(always)]
    #[must_use]
    pub fn mode(&self) -> Mode {
        self.tables_lexer.place().mode()
    }

    /// The first token from `position` on, by the tables.
    #[cold]
    #[inline(never)]
    pub fn decide<G: TextGrammar<'src, V>, V>(&mut self, grammar: &G, position: usize) -> Quick {
        let (token, span) = self.tables_lexer.next_from(grammar, position, &mut |_| true);
        Quick { token, start: span.start, end: span.end }
    }
}

#[inline]
pub(crate) fn parse<'src, G: TextGrammar<'src, V>, V>(
    grammar: &mut G,
    values: &mut V,
    start: State,
    text: &'src str,
    max_depth: usize,
) -> Result<(), Error<G::Error>> {
    let tables = grammar.tables();
    let tables_lexer = Text::new(tables, text, max_depth);
    let mut run = Run {
        text,
        entry: start.0,
        max_depth,
        states: Vec::new(),
        spans: Vec::new(),
        tables_lexer,
    };
    if G::SPANS {
        run.keep_span(0, 0, 0);
    }
    grammar.direct(values, &mut run).map_err(|halt| match halt {
        Halt::Action(error, span) => Error::new(ErrorKind::Action(error), Report::at(span)),
        Halt::Rejected => {
            let scan = &|rule, matched, rest| grammar.scan(rule, matched, rest);
            reread(Recogniser { tables, scan }, start, text, max_depth)
                .map_action(|never| match never {})
        }
    })
}

#[cold]
fn reread<'src>(
    mut recogniser: Recogniser<'_, 'src>,
    start: State,
    text: &'src str,
    max_depth: usize,
) -> Error<Infallible> {
    let mut input = Text::new(recogniser.tables, text, max_depth);
    let result = Engine::new(&mut recogniser, start, max_depth, ()).run(&mut input);
    // Only a `#[scan]` function that answers differently the second time gets here.
    result.err().unwrap_or_else(|| {
        Error::new(ErrorKind::InvalidToken, Report::at(Span::new(0, text.len())))
    })
}

/// A grammar without its actions.
struct Recogniser<'a, 'src> {
    tables: &'static Tables,
    scan: &'a dyn Fn(LexRule, &'src str, &'src str) -> Option<usize>,
}

impl<'src> Grammar<'src, ()> for Recogniser<'_, 'src> {
    type Error = Infallible;
    type Lexeme = &'src str;
    const SPANS: bool = false;

    fn tables(&self) -> &'static Tables {
        self.tables
    }

    fn details(&self) -> &'static Details {
        &const { Details::new(&[], "") }
    }

    fn values(&self) {}

    fn shift(&mut self, (): &mut (), _: Token, _: &'src str) -> Result<(), Infallible> {
        Ok(())
    }

    fn reduce(
        &mut self,
        (): &mut (),
        _: Production,
        _: Spans<'_>,
    ) -> Result<(), (Infallible, Span)> {
        Ok(())
    }

    fn discard(&mut self, (): &mut (), _: Symbol) {}
}

impl<'src> TextGrammar<'src, ()> for Recogniser<'_, 'src> {
    fn scan(&self, rule: LexRule, matched: &'src str, rest: &'src str) -> Option<usize> {
        (self.scan)(rule, matched, rest)
    }
}
