//! Tokens from another lexer.

use super::Input;
use super::item::{Sealed, TokenItem};
use super::preview::{Ahead, Mark, Preview};
use crate::Span;
use crate::automaton::{Cursor, Stack};
use crate::grammar::Classify;
use crate::lexer::Accepts;
use crate::raw::values::out_of_step;
use crate::tables::Token;
use alloc::collections::VecDeque;
use core::iter::Fuse;
use core::marker::PhantomData;

/// Turns items into tokens, one at a time. `E` is the grammar's error.
pub(crate) struct Classifier<E> {
    count: usize,
    /// The end of the latest item that had a span.
    end: usize,
    /// For each invalid token not yet reported, the lexer's error if it has a declared one.
    errors: VecDeque<Option<E>>,
}

impl<E> Classifier<E> {
    pub(crate) fn new() -> Self {
        Self { count: 0, end: 0, errors: VecDeque::new() }
    }

    /// None for an item that is skipped.
    #[inline(always)]
    pub(crate) fn classify<'src, G: Classify<'src, V, Error = E>, V, S: Sealed>(
        &mut self,
        grammar: &G,
        item: impl TokenItem<G::Token, G::LexError, S>,
    ) -> Option<(Token, Span, G::Lexeme)> {
        let (token, span) = item.split(self.count);
        let span = span.unwrap_or(self.end_span());
        let invalid = grammar.tables().invalid();
        self.count += 1;
        self.end = span.end;
        let (token, lexeme, error) = match token {
            Ok(token) => grammar.classify(token).map(|(token, lexeme)| (token, lexeme, None))?,
            Err(error) => (invalid, grammar.blank(), grammar.lex_error(error)),
        };
        if token == invalid {
            self.errors.push_back(error);
        }
        Some((token, span, lexeme))
    }

    /// The span of the end of the input, if it comes now.
    pub(crate) fn end_span(&self) -> Span {
        Span::new(self.end, self.end)
    }

    /// The lexer's error behind the first invalid token that has not been reported.
    pub(crate) fn take_error(&mut self) -> Option<E> {
        self.errors.pop_front().flatten()
    }
}

/// The caller's iterator without its type, so that the parser is compiled once for all callers.
pub(crate) trait TokenSource<'src, G: Classify<'src, V>, V> {
    /// The next token that is not skipped; after the last, [`Token::END`].
    fn next(&mut self, grammar: &G) -> (Token, Span, G::Lexeme);
    fn classifier(&mut self) -> &mut Classifier<G::Error>;
}

/// An iterator whose items have the shape `S`.
pub(crate) struct Items<I, S, E> {
    items: Fuse<I>,
    classifier: Classifier<E>,
    shape: PhantomData<S>,
}

impl<I: Iterator, S, E> Items<I, S, E> {
    pub(crate) fn new(items: I) -> Self {
        Self { items: items.fuse(), classifier: Classifier::new(), shape: PhantomData }
    }
}

impl<'src, G, V, I, S: Sealed> TokenSource<'src, G, V> for Items<I, S, G::Error>
where
    G: Classify<'src, V>,
    I: Iterator<Item: TokenItem<G::Token, G::LexError, S>>,
{
    fn next(&mut self, grammar: &G) -> (Token, Span, G::Lexeme) {
        let found = self.items.find_map(|item| self.classifier.classify(grammar, item));
        found.unwrap_or_else(|| (Token::END, self.classifier.end_span(), grammar.blank()))
    }

    fn classifier(&mut self) -> &mut Classifier<G::Error> {
        &mut self.classifier
    }
}

/// The tokens of another lexer, and those of them that have been read but not shifted.
pub struct Tokens<'a, 'src, G: Classify<'src, V>, V> {
    source: &'a mut dyn TokenSource<'src, G, V>,
    /// The lookahead of a driver.
    lookahead: Option<(Token, G::Lexeme)>,
    /// What recovery or a fork has read ahead.
    ahead: VecDeque<(Token, Span, G::Lexeme)>,
}

impl<'a, 'src, G: Classify<'src, V>, V> Tokens<'a, 'src, G, V> {
    pub(crate) fn new(source: &'a mut dyn TokenSource<'src, G, V>) -> Self {
        Self { source, lookahead: None, ahead: VecDeque::new() }
    }

    /// Reads a lookahead.
    #[inline(never)]
    pub fn read(&mut self, grammar: &G, stack: &mut Stack, cursor: Cursor) -> Token {
        stack.begin_read(cursor);
        let (token, span) = self.take_as_lookahead(grammar);
        stack.end_read(token, span)
    }

    /// Takes the next token, and keeps its lexeme for the shift.
    #[inline(always)]
    pub(super) fn take_as_lookahead(&mut self, grammar: &G) -> (Token, Span) {
        let (token, span, lexeme) = self.take(grammar);
        self.lookahead = Some((token, lexeme));
        (token, span)
    }

    /// Puts back the lookahead of a driver, which has this span.
    pub(crate) fn unread(&mut self, span: Span) {
        if let Some((token, lexeme)) = self.lookahead.take() {
            self.ahead.push_front((token, span, lexeme));
        }
    }

    /// Takes the next token.
    #[inline]
    pub(crate) fn take(&mut self, grammar: &G) -> (Token, Span, G::Lexeme) {
        self.ahead.pop_front().unwrap_or_else(|| self.source.next(grammar))
    }

    /// The token so many places ahead, which stays there.
    pub(crate) fn peek(&mut self, grammar: &G, places: usize) -> (Token, Span) {
        while self.ahead.len() <= places {
            self.ahead.push_back(self.source.next(grammar));
        }
        (self.ahead[places].0, self.ahead[places].1)
    }

    /// Lends `search` a view of what is to come.
    pub(crate) fn preview(&mut self, grammar: &G, search: &mut dyn FnMut(&mut dyn Preview, Mark)) {
        let peek = &mut |places| self.peek(grammar, places).0;
        search(
            &mut TokenPreview { peek, invalid: grammar.tables().invalid() },
            Mark { offset: 0, id: 0 },
        );
    }

    /// How many items have been read.
    pub(crate) fn count(&mut self) -> usize {
        self.source.classifier().count
    }

    /// See [`Classifier::take_error`].
    pub(crate) fn take_error(&mut self) -> Option<G::Error> {
        self.source.classifier().take_error()
    }
}

impl<'src, G: Classify<'src, V>, V> Input for Tokens<'_, 'src, G, V> {
    type Lexeme = G::Lexeme;

    #[inline]
    fn lexeme(&mut self, _: Span) -> G::Lexeme {
        self.lookahead.take().unwrap_or_else(|| out_of_step()).1
    }
}

/// The most invalid tokens that are passed over in reading ahead. There may be no end of them.
const MAX_INVALID: usize = 32;

struct TokenPreview<'a> {
    peek: &'a mut dyn FnMut(usize) -> Token,
    invalid: Token,
}

impl Preview for TokenPreview<'_> {
    fn at(&mut self, Mark { offset, id }: Mark, _: Accepts<'_>) -> Ahead {
        let is_invalid = |count: &usize| (self.peek)(offset + count) == self.invalid;
        let invalid = (0..MAX_INVALID).take_while(is_invalid).count();
        let span = Span::new(offset + invalid, offset + invalid + 1);
        let after = Mark { offset: span.end, id };
        Ahead {
            token: (self.peek)(span.start),
            span,
            is_refused: false,
            taken: after,
            deleted: after,
        }
    }
}
