//! Reads text ahead for the search, lexing each place once.

use super::text::Asking;
use super::{Accepts, Ahead, MAX_INVALID, Mark, Preview};
use crate::grammar::TextGrammar;
use crate::lexer::{Lexer, Place};
use crate::tables::Token;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::marker::PhantomData;

pub(super) struct TextPreview<'a, 'src, G, V> {
    lexer: &'a mut Lexer<'src>,
    grammar: &'a G,
    /// By the id of its mark: each place, and what has been read from there.
    places: Vec<(Place, Vec<Reading>)>,
    ids: BTreeMap<Place, usize>,
    values: PhantomData<V>,
}

/// What comes next, as long as the parser gives these verdicts on contextual tokens.
struct Reading {
    verdicts: Vec<(Token, bool)>,
    ahead: Ahead,
}

impl<'a, 'src, G, V> TextPreview<'a, 'src, G, V> {
    pub(super) fn new(lexer: &'a mut Lexer<'src>, grammar: &'a G) -> Self {
        Self { lexer, grammar, places: Vec::new(), ids: BTreeMap::new(), values: PhantomData }
    }

    pub(super) fn mark(&mut self, place: Place) -> Mark {
        let id = *self.ids.entry(place).or_insert_with(|| {
            self.places.push((place, Vec::new()));
            self.places.len() - 1
        });
        Mark { offset: place.position, id }
    }
}

impl<'src, G: TextGrammar<'src, V>, V> Preview for TextPreview<'_, 'src, G, V> {
    fn at(&mut self, mark: Mark, accepts: Accepts<'_>) -> Ahead {
        let (place, readings) = &self.places[mark.id];
        let holds = |known: &&Reading| known.verdicts.iter().all(|said| accepts(said.0) == said.1);
        if let Some(known) = readings.iter().find(holds) {
            return known.ahead;
        }
        let mut place = *place;
        let mut verdicts = Vec::new();
        let mut invalid = 0;
        let accepts = &mut |token| {
            let verdict = (token, accepts(token));
            if !verdicts.contains(&verdict) {
                verdicts.push(verdict);
            }
            verdict.1
        };
        let hooks = &mut Asking { grammar: self.grammar, accepts, values: PhantomData };
        let found = loop {
            let found = self.lexer.peek(&mut place, hooks);
            place.position = found.span.end;
            if found.by.is_ok() || invalid == MAX_INVALID {
                break found;
            }
            invalid += 1;
        };
        let deleted = self.mark(place);
        self.lexer.pass(&mut place, found);
        let ahead = Ahead { token: found.token, invalid, taken: self.mark(place), deleted };
        self.places[mark.id].1.push(Reading { verdicts, ahead });
        ahead
    }

    fn after_inserting(&mut self, mark: Mark, token: Token, example: &'static str) -> Mark {
        if self.grammar.tables().lexer.starts.len() == 1 {
            return mark;
        }
        let mut place = self.places[mark.id].0;
        self.lexer.pass_inserted(&mut place, token, example);
        self.mark(place)
    }
}
