//! Tokens from text.

use super::{Accepts, Ahead, Editable, Input, Mark, Preview};
use crate::Span;
use crate::driver::Stack;
use crate::error::{ErrorKind, Report, excerpt};
use crate::grammar::TextGrammar;
use crate::lexer::{Flaw, Hooks, Lexer, Match, Place};
use crate::tables::{LexRule, Tables, Token};
use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;

pub(crate) struct Text<'src> {
    lexer: Lexer<'src>,
    place: Place,
    /// The latest token from the tables. An invalid one always comes from there.
    latest: Match,
}

/// Joins a grammar's functions and the parser's verdicts for the lexer.
struct Asking<'a, G, V> {
    grammar: &'a G,
    accepts: Accepts<'a>,
    values: PhantomData<V>,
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
        let (span, text) = (self.latest.span, self.lexer.text);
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
        let mut places = Places::default();
        let start = places.mark(self.place.clone());
        search(
            &mut TextPreview { lexer: &mut self.lexer, grammar, places, values: PhantomData },
            start,
        )
    }
}

#[derive(Default)]
struct Places {
    /// Each with its token, unless that depends on the parser.
    all: Vec<(Place, Option<Ahead>)>,
    ids: BTreeMap<Place, usize>,
}

impl Places {
    fn mark(&mut self, place: Place) -> Mark {
        let offset = place.position;
        let id = *self.ids.entry(place).or_insert_with_key(|place| {
            self.all.push((place.clone(), None));
            self.all.len() - 1
        });
        Mark { offset, id }
    }
}

struct TextPreview<'a, 'src, G, V> {
    lexer: &'a mut Lexer<'src>,
    grammar: &'a G,
    places: Places,
    values: PhantomData<V>,
}

impl<'src, G: TextGrammar<'src, V>, V> Preview for TextPreview<'_, 'src, G, V> {
    fn at(&mut self, mark: Mark, accepts: Accepts<'_>) -> Ahead {
        let (place, known) = &self.places.all[mark.id];
        if let Some(known) = known {
            return *known;
        }
        let (mut place, mut asked) = (place.clone(), false);
        let accepts = &mut |token| {
            asked = true;
            accepts(token)
        };
        let hooks = &mut Asking { grammar: self.grammar, accepts, values: PhantomData };
        let found = loop {
            match self.lexer.peek(&mut place, hooks) {
                invalid if invalid.by.is_err() => place.position = invalid.span.end,
                valid => break valid,
            }
        };
        place.position = found.span.end;
        let deleted = self.places.mark(place.clone());
        self.lexer.pass(&mut place, found);
        let ahead = Ahead { token: found.token, taken: self.places.mark(place), deleted };
        self.places.all[mark.id].1 = (!asked).then_some(ahead);
        ahead
    }

    fn after_inserting(&mut self, mark: Mark, token: Token, example: &'static str) -> Mark {
        if self.grammar.tables().lexer.starts.len() == 1 {
            return mark;
        }
        let mut place = self.places.all[mark.id].0.clone();
        self.lexer.pass_inserted(&mut place, token, example);
        self.places.mark(place)
    }
}
