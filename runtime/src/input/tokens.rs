//! Tokens from another lexer.

use super::{Accepts, Ahead, Editable, Input, MAX_INVALID, Mark, Preview, Sealed, TokenItem};
use crate::Span;
use crate::driver::Stack;
use crate::error::{ErrorKind, Report};
use crate::grammar::TokenGrammar;
use crate::tables::{Tables, Token};
use alloc::collections::VecDeque;
use alloc::string::String;
use core::marker::PhantomData;

/// Turns items into tokens, one at a time.
pub(crate) struct Classifier<E> {
    count: usize,
    /// The end of the latest item that had a span.
    end: usize,
    /// For each invalid token not yet explained, the lexer's error if it has a declared one.
    errors: VecDeque<Option<E>>,
}

impl<E> Classifier<E> {
    pub(crate) fn new() -> Self {
        Self { count: 0, end: 0, errors: VecDeque::new() }
    }

    /// None for an item that is skipped.
    #[inline(always)]
    pub(crate) fn classify<'src, G: TokenGrammar<'src, V, Error = E>, V, S: Sealed>(
        &mut self,
        grammar: &G,
        item: impl TokenItem<G::Token, G::LexError, S>,
    ) -> Option<(Token, Span, G::Lexeme)> {
        let (token, span) = item.split(self.count);
        let span = span.unwrap_or(Span::new(self.end, self.end));
        let invalid = grammar.tables().invalid();
        (self.count, self.end) = (self.count + 1, span.end);
        let (token, lexeme, error) = match token {
            Ok(token) => grammar.classify(token).map(|(token, lexeme)| (token, lexeme, None))?,
            Err(error) => (invalid, grammar.blank(), grammar.lex_error(error)),
        };
        if token == invalid {
            self.errors.push_back(error);
        }
        Some((token, span, lexeme))
    }
}

/// On its own, a classifier is an input that has come to its end.
impl<'src, G: TokenGrammar<'src, V>, V> Input<'src, G, V> for Classifier<G::Error> {
    fn next(&mut self, grammar: &G, _: &mut Stack) -> (Token, Span, G::Lexeme) {
        (Token::END, Span::new(self.end, self.end), grammar.blank())
    }

    fn explain_invalid(&mut self, report: &mut Report) -> ErrorKind<G::Error> {
        report.opened = None;
        self.errors.pop_front().flatten().map_or(ErrorKind::InvalidToken, ErrorKind::Action)
    }

    fn describe(&self, tables: &Tables, token: Token, _: Span) -> String {
        tables.name(token).into()
    }
}

/// `I` gives items of shape `S`, `L` is the grammar's lexeme and `E` its error.
pub(crate) struct Tokens<I, S, L, E> {
    items: core::iter::Fuse<I>,
    classifier: Classifier<E>,
    /// What recovery has read ahead.
    ahead: VecDeque<(Token, Span, L)>,
    shape: PhantomData<S>,
}

impl<I: Iterator, S: Sealed, L, E> Tokens<I, S, L, E> {
    pub(crate) fn new(items: I) -> Self {
        Self {
            items: items.fuse(),
            classifier: Classifier::new(),
            ahead: VecDeque::new(),
            shape: PhantomData,
        }
    }

    #[inline(always)]
    pub(crate) fn read<'src, G, V>(&mut self, grammar: &G) -> (Token, Span, L)
    where
        G: TokenGrammar<'src, V, Lexeme = L, Error = E>,
        I::Item: TokenItem<G::Token, G::LexError, S>,
    {
        let end = |classifier: &Classifier<E>| Span::new(classifier.end, classifier.end);
        let found = self.items.find_map(|item| self.classifier.classify(grammar, item));
        found.unwrap_or_else(|| (Token::END, end(&self.classifier), grammar.blank()))
    }

    /// The token so many places ahead.
    fn look<'src, G, V>(&mut self, grammar: &G, places: usize) -> (Token, Span)
    where
        G: TokenGrammar<'src, V, Lexeme = L, Error = E>,
        I::Item: TokenItem<G::Token, G::LexError, S>,
    {
        while self.ahead.len() <= places {
            let next = self.read(grammar);
            self.ahead.push_back(next);
        }
        (self.ahead[places].0, self.ahead[places].1)
    }
}

impl<'src, G, V, I, S: Sealed> Input<'src, G, V> for Tokens<I, S, G::Lexeme, G::Error>
where
    G: TokenGrammar<'src, V>,
    I: Iterator<Item: TokenItem<G::Token, G::LexError, S>>,
{
    #[inline(always)]
    fn next(&mut self, grammar: &G, _: &mut Stack) -> (Token, Span, G::Lexeme) {
        self.read(grammar)
    }

    fn explain_invalid(&mut self, report: &mut Report) -> ErrorKind<G::Error> {
        Input::<G, V>::explain_invalid(&mut self.classifier, report)
    }

    fn describe(&self, tables: &Tables, token: Token, span: Span) -> String {
        Input::<G, V>::describe(&self.classifier, tables, token, span)
    }
}

impl<'src, G, V, I, S: Sealed> Editable<'src, G, V> for Tokens<I, S, G::Lexeme, G::Error>
where
    G: TokenGrammar<'src, V>,
    I: Iterator<Item: TokenItem<G::Token, G::LexError, S>>,
{
    fn peek(&mut self, grammar: &G, _: Accepts<'_>) -> (Token, Span) {
        self.look(grammar, 0)
    }

    fn take(&mut self, grammar: &G) -> G::Lexeme {
        self.ahead.pop_front().map_or_else(|| grammar.blank(), |(.., lexeme)| lexeme)
    }

    fn delete(&mut self, _: &G) {
        self.ahead.pop_front();
    }

    fn insert(&mut self, grammar: &G, _: Token, _: &'static str) -> G::Lexeme {
        grammar.blank()
    }

    fn preview<R>(&mut self, grammar: &G, search: impl FnOnce(&mut dyn Preview, Mark) -> R) -> R {
        let invalid = grammar.tables().invalid();
        let look = |places| self.look(grammar, places).0;
        search(&mut TokenPreview { look, invalid }, Mark { offset: 0, id: 0 })
    }
}

struct TokenPreview<F> {
    look: F,
    invalid: Token,
}

impl<F: FnMut(usize) -> Token> Preview for TokenPreview<F> {
    fn at(&mut self, Mark { offset, id }: Mark, _: Accepts<'_>) -> Ahead {
        let is_invalid = |count: &usize| (self.look)(offset + count) == self.invalid;
        let invalid = (0..MAX_INVALID).take_while(is_invalid).count();
        let after = Mark { offset: offset + invalid + 1, id };
        Ahead { token: (self.look)(offset + invalid), invalid, taken: after, deleted: after }
    }

    fn after_inserting(&mut self, mark: Mark, _: Token, _: &'static str) -> Mark {
        mark
    }
}
