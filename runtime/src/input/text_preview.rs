//! Reads text ahead for the search, lexing each place once.

use super::preview::{Ahead, MAX_INVALID, Mark, Preview};
use crate::lexer::{Accepts, Hooks, Lexer, Place};
use crate::tables::Token;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

pub(super) struct TextPreview<'a, 'src> {
    lexer: &'a mut Lexer<'src>,
    hooks: &'a dyn Hooks<'src>,
    /// By the id of its mark: each place, and what has been read from there.
    places: Vec<(Place, Vec<Reading>)>,
    ids: BTreeMap<Place, usize>,
}

/// What comes next, as long as the parser gives these verdicts on contextual tokens.
struct Reading {
    verdicts: Vec<(Token, bool)>,
    ahead: Ahead,
}

impl<'a, 'src> TextPreview<'a, 'src> {
    pub(super) fn new(lexer: &'a mut Lexer<'src>, hooks: &'a dyn Hooks<'src>) -> Self {
        Self { lexer, hooks, places: Vec::new(), ids: BTreeMap::new() }
    }

    pub(super) fn mark(&mut self, place: Place) -> Mark {
        let id = *self.ids.entry(place).or_insert_with(|| {
            self.places.push((place, Vec::new()));
            self.places.len() - 1
        });
        Mark { offset: place.position, id }
    }
}

impl Preview for TextPreview<'_, '_> {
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
        let found = loop {
            let found = self.lexer.peek(&mut place, self.hooks, accepts);
            place.position = found.span.end;
            if found.flaw.is_none() || invalid == MAX_INVALID {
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
        if !self.lexer.tables.lexer.has_modes() {
            return mark;
        }
        let mut place = self.places[mark.id].0;
        self.lexer.pass_inserted(&mut place, token, example);
        self.mark(place)
    }
}
