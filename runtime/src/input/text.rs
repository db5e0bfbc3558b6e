//! Tokens from text.

use super::preview::TextPreview;
use super::{Accepts, Editable, Input, Mark, Preview};
use crate::Span;
use crate::driver::Stack;
use crate::error::{ErrorKind, Report, excerpt};
use crate::grammar::TextGrammar;
use crate::lexer::{Flaw, Hooks, Lexer, Match, Place};
use crate::tables::{LexRule, Tables, Token};
use alloc::format;
use alloc::string::String;
use core::marker::PhantomData;

pub(crate) struct Text<'src> {
    lexer: Lexer<'src>,
    place: Place,
    /// The latest token from the tables. An invalid one always comes from there.
    latest: Match,
}

/// Joins a grammar's functions and the parser's verdicts for the lexer.
pub(super) struct Asking<'a, G, V> {
    pub grammar: &'a G,
    pub accepts: Accepts<'a>,
    pub values: PhantomData<V>,
}

impl<'src, G: TextGrammar<'src, V>, V> Hooks<'src> for Asking<'_, G, V> {
    fn when(&mut self, rule: LexRule, text: &'src str) -> bool {
        self.grammar.when(rule, text)
    }

    fn scan(&mut self, rule: LexRule, matched: &'src str, rest: &'src str) -> Option<usize> {
        self.grammar.scan(rule, matched, rest)
    }

    fn accepts(&mut self, token: Token) -> bool {
        (self.accepts)(token)
    }
}

impl<'src> Text<'src> {
    pub(crate) fn new(tables: &'static Tables, text: &'src str, max_depth: usize) -> Self {
        let latest = Match { token: Token::END, span: Span::default(), by: Ok(None) };
        Self { lexer: Lexer::new(tables, text, max_depth), place: Place::default(), latest }
    }

    #[inline(always)]
    pub(crate) fn horizon(&self) -> usize {
        self.lexer.horizon()
    }

    #[inline(always)]
    pub(crate) fn text(&self) -> &'src str {
        self.lexer.text
    }

    #[inline(always)]
    pub(crate) fn place(&self) -> &Place {
        &self.place
    }

    /// Takes the first token from `position` on, by the tables.
    #[inline(never)]
    pub(crate) fn next_from<G: TextGrammar<'src, V>, V>(
        &mut self,
        grammar: &G,
        position: usize,
        accepts: Accepts<'_>,
    ) -> (Token, Span) {
        self.place.position = position;
        let found = self.peek(grammar, accepts);
        self.lexer.pass(&mut self.place, self.latest);
        found
    }

    /// Says what is wrong with the latest token; false if the cause is a mode too many.
    fn explain(&self, report: &mut Report) -> bool {
        let span = self.latest.span;
        let text = self.lexer.text;
        let next = text[span.end..].chars().next();
        // A quote near the start, perhaps after a prefix such as `br#`, opens a string.
        let quote = text[span].bytes().take(4).position(|byte| b"\"'`".contains(&byte));
        let opening = match self.latest.by {
            Err(Flaw::TooDeep) => return false,
            Err(Flaw::Unclosed(length)) => Some(length),
            Err(Flaw::Unfinished) if matches!(next, None | Some('\n' | '\r')) => {
                quote.map(|at| at + 1)
            }
            _ => None,
        };
        report.opened = opening.map(|length| Span::new(span.start, span.start + length));
        // Where a token has begun, its own fault is the news, not what else could stand there.
        if matches!(self.latest.by, Err(Flaw::Unclosed(_) | Flaw::Unfinished)) {
            report.summary.clear();
        }
        let shown = excerpt(&text[span]);
        report.found = match (report.opened, self.latest.by, next) {
            (Some(opened), ..) => {
                format!("{shown}: its {} is never closed", excerpt(&text[opened]))
            }
            (_, Err(Flaw::Unfinished), None) => format!("{shown}: the input ends inside it"),
            (_, Err(Flaw::Unfinished), Some(next)) => {
                format!("{shown}: it cannot go on with {}", excerpt(next.encode_utf8(&mut [0; 4])))
            }
            _ => shown,
        };
        true
    }
}

impl<'src, G: TextGrammar<'src, V>, V> Input<'src, G, V> for Text<'src> {
    #[inline(always)]
    fn next(&mut self, grammar: &G, stack: &mut Stack) -> (Token, Span, &'src str) {
        let text = self.lexer.text;
        let quick = grammar.quick(text, self.place.position, self.place.mode(), self.horizon());
        let (token, span) = if quick.is_decided() {
            self.place.position = quick.end;
            (quick.token, Span::new(quick.start, quick.end))
        } else {
            let accepts = &mut |token| G::CONTEXTUAL && stack.accepts(grammar.tables(), token);
            self.next_from(grammar, quick.start, accepts)
        };
        (token, span, &text[span])
    }

    fn explain_invalid(&mut self, report: &mut Report) -> ErrorKind<G::Error> {
        if self.explain(report) {
            return ErrorKind::InvalidToken;
        }
        *report = Report::at(self.latest.span);
        ErrorKind::TooDeep
    }

    fn describe(&self, _: &Tables, _: Token, span: Span) -> String {
        excerpt(&self.lexer.text[span])
    }
}

impl<'src, G: TextGrammar<'src, V>, V> Editable<'src, G, V> for Text<'src> {
    fn peek(&mut self, grammar: &G, accepts: Accepts<'_>) -> (Token, Span) {
        let hooks = &mut Asking { grammar, accepts, values: PhantomData };
        self.latest = self.lexer.peek(&mut self.place, hooks);
        (self.latest.token, self.latest.span)
    }

    fn is_stray(&self) -> bool {
        self.latest.by == Err(Flaw::Stray)
    }

    fn quote(&self, span: Span) -> Option<String> {
        Some(excerpt(&self.lexer.text[span]))
    }

    fn take(&mut self, _: &G) -> &'src str {
        self.lexer.pass(&mut self.place, self.latest);
        &self.lexer.text[self.latest.span]
    }

    fn delete(&mut self, _: &G) {
        self.place.position = self.latest.span.end;
    }

    fn insert(&mut self, _: &G, token: Token, example: &'static str) -> &'src str {
        self.lexer.pass_inserted(&mut self.place, token, example);
        example
    }

    fn preview<R>(&mut self, grammar: &G, search: impl FnOnce(&mut dyn Preview, Mark) -> R) -> R {
        self.lexer.reading_ahead(|lexer| {
            let mut preview = TextPreview::new(lexer, grammar);
            let start = preview.mark(self.place);
            search(&mut preview, start)
        })
    }
}
