//! Reads text ahead for the search, lexing each place once.

use super::preview::{Ahead, Mark, Preview};
use crate::Span;
use crate::hash_map::HashMap;
use crate::lexer::{Accepts, Flaw, Guess, Hooks, Lexer, Match, Place};
use crate::tables::Token;
use alloc::vec::Vec;

/// The most invalid tokens in a row that are read as one.
const MAX_RUN: usize = 64;

pub(super) struct TextPreview<'a, 'src> {
    lexer: &'a mut Lexer<'src>,
    hooks: &'a dyn Hooks<'src>,
    /// By the id of its mark: each place, and the latest of what has been read from there.
    places: HashMap<Place, Option<ReadingId>>,
    readings: Vec<Reading>,
    /// See [`Preview::take_lexed`].
    lexed: usize,
}

/// What comes next, as long as the parser gives these verdicts on contextual tokens.
struct Reading {
    verdicts: Vec<(Token, bool)>,
    ahead: Ahead,
    /// The one before it from the same place.
    earlier: Option<ReadingId>,
}

/// A position in [`TextPreview::readings`].
#[derive(Clone, Copy)]
struct ReadingId(u32);

impl<'a, 'src> TextPreview<'a, 'src> {
    pub(super) fn new(lexer: &'a mut Lexer<'src>, hooks: &'a dyn Hooks<'src>) -> Self {
        Self {
            lexer,
            hooks,
            places: HashMap::default(),
            readings: Vec::with_capacity(64),
            lexed: 0,
        }
    }

    pub(super) fn mark(&mut self, place: Place) -> Mark {
        Mark { offset: place.position, id: self.places.position(place, None) }
    }

    fn note_lexed(&mut self, from: Mark, end: usize) {
        self.lexed += end.saturating_sub(from.offset);
        self.lexer.reach = self.lexer.reach.max(end);
    }

    /// Where the invalid text ends that starts with `first`. In JSON, `nope` is four invalid
    /// tokens but one mistake.
    fn end_of_run(&mut self, mut place: Place, first: Match, accepts: Accepts<'_>) -> usize {
        let text = self.lexer.text;
        let mut end = first.span.end;
        for _ in 0..MAX_RUN {
            place.position = end;
            let Match { span: Span { start, end: next_end }, flaw, .. } =
                self.lexer.peek(&mut place, self.hooks, accepts);
            self.lexer.reach = self.lexer.reach.max(next_end);
            let is_in_word = text[..end].ends_with(char::is_alphanumeric)
                && text[end..].starts_with(char::is_alphanumeric);
            match flaw {
                _ if start != end || text[end..].starts_with(char::is_whitespace) => break,
                Some(Flaw::Stray) if !text[..end].ends_with(char::is_whitespace) => end = next_end,
                Some(Flaw::Unfinished) if is_in_word => end = next_end,
                _ => break,
            }
        }
        end
    }
}

impl Preview for TextPreview<'_, '_> {
    fn at(&mut self, mark: Mark, accepts: Accepts<'_>) -> Ahead {
        let (mut place, earlier) = self.places.entries[mark.id];
        let mut next = earlier;
        while let Some(known) = next.map(|id| &self.readings[id.0 as usize]) {
            if known.verdicts.iter().all(|said| accepts(said.0) == said.1) {
                return known.ahead;
            }
            next = known.earlier;
        }
        let mut verdicts = Vec::new();
        let accepts = &mut |token| {
            let verdict = (token, accepts(token));
            if !verdicts.contains(&verdict) {
                verdicts.push(verdict);
            }
            verdict.1
        };
        let mut found = self.lexer.peek(&mut place, self.hooks, accepts);
        if found.flaw.is_some_and(|flaw| !flaw.is_margin()) {
            found.span.end = self.end_of_run(place, found, accepts);
        }
        self.note_lexed(mark, found.span.end);
        let mut unchanged = place;
        self.lexer.delete(&mut unchanged, found);
        let deleted = self.mark(unchanged);
        self.lexer.pass(&mut place, found);
        let is_refused = found.flaw == Some(Flaw::Refused);
        let ahead = Ahead {
            token: found.token,
            span: found.span,
            is_refused,
            taken: if place == unchanged { deleted } else { self.mark(place) },
            deleted,
        };
        self.places.entries[mark.id].1 = Some(ReadingId(self.readings.len() as u32));
        self.readings.push(Reading { verdicts, ahead, earlier });
        ahead
    }

    fn take_lexed(&mut self) -> usize {
        core::mem::take(&mut self.lexed)
    }

    fn moved(&mut self, mark: Mark, offset: usize) -> Mark {
        let mut place = self.places.entries[mark.id].0;
        self.lexer.jump(&mut place, offset);
        self.mark(place)
    }

    fn is_between_brackets(&self, mark: Mark) -> bool {
        self.places.entries[mark.id].0.lines.brackets > 0
    }

    fn guesses(&mut self, mark: Mark, accepts: Accepts<'_>) -> Vec<Guess> {
        let mut place = self.places.entries[mark.id].0;
        let found = self.lexer.peek(&mut place, self.hooks, accepts);
        let mut reach = self.lexer.reach;
        let guesses = self.lexer.guesses(place, found, &mut reach);
        self.lexer.reach = reach;
        let end = guesses.iter().fold(found.span.end, |end, guess| end.max(guess.end));
        self.note_lexed(mark, end);
        guesses
    }

    fn after_inserting(&mut self, mark: Mark, token: Token, example: &'static str) -> Mark {
        if !self.lexer.tables.lexer.has_state() {
            return mark;
        }
        let mut place = self.places.entries[mark.id].0;
        self.lexer.pass_inserted(&mut place, token, example);
        self.mark(place)
    }
}
