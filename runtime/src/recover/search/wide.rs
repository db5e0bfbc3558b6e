//! Finds a repair where a few edits will not do: "close what is open, and go on from there".
//!
//! Such a repair is a stack and a place to resume at. The stack comes from popping a few symbols,
//! closing some brackets, and perhaps inserting up to three tokens. The place is the error itself,
//! a later token or line, or the point just after a quote. The last is what mends a lost quote, after
//! which the lexer sees the text inside out:
//!
//! ```text
//! ["a, "b", "c"]      lexes as   [  "a, "  b  ", "  c  "]
//!        ^ resuming here gives                ,  "c"  ]
//! ```

use super::costs::{self, Cost};
use super::local::CONFIRMING_TOKENS;
use super::trial::{Candidate, Reach};
use super::{Attempt, Edit, Search, sort_by_cost};
use crate::Span;
use crate::error::indentation;
use crate::hash_map::HashMap;
use crate::lexer::delimiter_length;
use crate::tables::Token;
use alloc::vec::Vec;
use rightmost_format::Weight;

const MAX_POPS: usize = 16;
const MAX_CLOSED: usize = 12;
/// The most tokens that are inserted besides closing brackets, and how many stacks are extended by each.
const MAX_INSERTED: usize = 3;
const BEAM: usize = 256;
/// Those insertions are tried at so many places: the error, and the first lines and quotes.
const PLACES_WITH_INSERTIONS: usize = 6;
/// The moves that it counts as to lex a token and look at its line.
const WORK_PER_PLACE: usize = 8;
/// So many places are tried before any insertion is.
const NEAR_PLACES: usize = 32;
/// Past this many skipped tokens, the parse resumes only at the start of a line or after a quote.
const MAX_SKIPPED_IN_A_LINE: usize = 64;
/// The most tokens that are skipped although their `#[scan]` refuses them.
const MAX_REFUSALS: usize = 8;
/// The most tokens and bytes that are read again.
const MAX_BACKED_UP: usize = 8;
const MAX_BYTES_BACKED_UP: usize = 1024;
/// How many tokens must parse after such a repair.
const CONVINCING_TOKENS: usize = 20;

/// What is being repaired.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Damage {
    Error,
    /// The hole where a construct was dropped. No value may be made up to fill it.
    Gap,
}

/// A place at which the parse may resume.
#[derive(Clone, Copy)]
struct Place {
    /// What is skipped to get there.
    skipped: Span,
    tokens: usize,
    kind: PlaceKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum PlaceKind {
    Token,
    LineStart,
    /// The skipped text ends with a delimiter of this length.
    AfterDelimiter(usize),
}

impl Place {
    fn cost(&self) -> Cost {
        match self.kind {
            PlaceKind::AfterDelimiter(_) => {
                costs::LOST_DELIMITER + costs::SKIPPING_QUOTED * self.tokens
            }
            _ => costs::SKIPPING * self.tokens,
        }
    }
}

/// The state of one such search.
pub(super) struct Wide {
    pub damage: Damage,
    /// What a repair must cost less than.
    pub bound: Cost,
    pub max_skipped: usize,
    /// The work at which the search stops.
    pub limit: usize,
    pub best: Option<Candidate>,
}

impl Search<'_> {
    /// The best repair of this kind.
    pub(super) fn wide(&mut self, start: Attempt, mut wide: Wide) -> Option<Candidate> {
        if wide.damage == Damage::Error {
            for attempt in self.backed_up(start, wide.bound) {
                self.consider(attempt, true, &mut wide);
            }
        }
        let places = self.places(start, &wide);
        let closed = self.popped_and_closed(start, &wide);
        // The near places, the insertions and the far places each get a share of the work.
        let (near, far) = places.split_at(places.len().min(NEAR_PLACES));
        let limit = wide.limit;
        wide.limit = self.stacks.work + limit.saturating_sub(self.stacks.work) / 3;
        for &place in near {
            self.resume_each(&closed, place, &mut wide);
        }
        if wide.damage == Damage::Error {
            wide.limit = self.stacks.work.midpoint(limit);
            let extended = self.extended_by_insertions(closed.clone(), &wide);
            let marked = places.iter().filter(|it| it.tokens == 0 || it.kind != PlaceKind::Token);
            for &place in marked.take(PLACES_WITH_INSERTIONS) {
                self.resume_each(&extended, place, &mut wide);
            }
        }
        wide.limit = limit;
        for &place in far {
            self.resume_each(&closed, place, &mut wide);
        }
        wide.best
    }

    /// Tries resuming at `place` with each of `bases`, which come cheapest first.
    fn resume_each(&mut self, bases: &[Attempt], place: Place, wide: &mut Wide) {
        let vocabulary = self.scene.vocabulary;
        let Place { skipped: text, kind, .. } = place;
        let mut strings = Vec::new();
        if let (PlaceKind::AfterDelimiter(delimiter), Some(input)) = (kind, self.scene.text) {
            let quoted = vocabulary.quoted_by(&input[text.end - delimiter..text.end]);
            strings
                .extend(quoted.map(|token| (token, Edit::KeepUnopened { token, text, delimiter })));
        }
        for &base in bases {
            if base.cost + place.cost() >= wide.bound || self.stacks.work > wide.limit {
                break;
            }
            for &(token, edit) in strings.iter().filter(|_| text.len() > 1) {
                let past = Attempt { mark: self.preview.moved(base.mark, text.end), ..base };
                if let Some((kept, _)) = self.with_token(past, token) {
                    let kept = self.after(edit, place.cost() - costs::SAVED_BY_KEEPING, kept);
                    self.consider(kept, true, wide);
                }
            }
            let attempt = self.resumed(base, place);
            self.consider(attempt, kind != PlaceKind::Token, wide);
        }
    }

    /// Makes `attempt` the best repair if it is. If the layout suggests it, it may also convince by
    /// reaching the end of the input.
    fn consider(&mut self, attempt: Attempt, is_suggested: bool, wide: &mut Wide) {
        let candidate = self.try_out(attempt, wide.limit);
        let tokens = candidate.trial.tokens;
        let doubt = match (wide.damage, candidate.trial.reach) {
            _ if attempt.last_edit.is_none() => return,
            (Damage::Gap, Reach::Far) => 0,
            // Under `layout`, the rest of the gap's line goes with it unless it parses. An error on
            // a later line that is resumed at may be the author's own.
            (Damage::Gap, Reach::ErrorAt(at)) if self.is_on_line_of(attempt.mark.offset, at) => {
                if at <= self.error_line.end {
                    return;
                }
                costs::FURTHER_ERROR + costs::EDIT
            }
            (Damage::Gap, _) if tokens >= CONFIRMING_TOKENS => 0,
            (Damage::Gap, _) if tokens > 0 => costs::POPPING_AT_A_GAP,
            (Damage::Error, Reach::Far) if is_suggested || tokens >= CONVINCING_TOKENS => 0,
            // The sooner the next error comes, the likelier it is to be this repair's fault.
            (Damage::Error, Reach::ErrorAt(at))
                if tokens >= CONVINCING_TOKENS && at > self.error_at =>
            {
                4 * costs::EDIT + 10 * costs::EDIT * CONVINCING_TOKENS / tokens
            }
            _ => return,
        };
        if candidate.score() + doubt < wide.bound && self.stacks.work <= wide.limit {
            wide.bound = candidate.score() + doubt;
            wide.best = Some(candidate);
        }
    }

    /// Whether the grammar has `layout`, and the line of `offset` does not end before `later`.
    fn is_on_line_of(&self, offset: usize, later: usize) -> bool {
        self.stacks.probe.tables.lexer.layout.is_some()
            && self.scene.text.is_some_and(|text| later <= indentation::line_end(text, offset))
    }

    /// `base`, having skipped to `place`.
    fn resumed(&mut self, mut base: Attempt, place: Place) -> Attempt {
        self.stacks.work += 1;
        if place.tokens == 0 {
            return base;
        }
        base.mark = self.preview.moved(base.mark, place.skipped.end);
        let edit = match place.kind {
            _ if self.scene.text.is_none() => Edit::DeleteTokens(place.tokens),
            PlaceKind::AfterDelimiter(delimiter) => Edit::Skip { text: place.skipped, delimiter },
            _ => Edit::Skip { text: place.skipped, delimiter: 0 },
        };
        self.after(edit, place.cost(), base)
    }

    /// The places from the error on, in order.
    fn places(&mut self, start: Attempt, wide: &Wide) -> Vec<Place> {
        let mut places = Vec::new();
        let mut mark = start.mark;
        let limit = self.stacks.work.midpoint(wide.limit);
        let mut refusals = 0;
        // The brackets among the skipped tokens that are open. What follows a gap is dropped whole.
        let mut open = 0_usize;
        for tokens in 0..wide.max_skipped {
            if tokens * costs::SKIPPING_QUOTED >= wide.bound || self.stacks.work > limit {
                break;
            }
            self.stacks.work += WORK_PER_PLACE;
            let ahead = self.ahead(start.stack, mark);
            let Span { start: from, end } = ahead.span;
            let text = self.scene.text;
            let starts_line = text.is_some_and(|text| {
                let ends_input = ahead.token == Token::END && text.ends_with('\n');
                ends_input || indentation::of_line_starting_at(text, from).is_some()
            });
            let skipped = Span::new(self.error_at, mark.offset);
            if open == 0 && (starts_line || tokens <= MAX_SKIPPED_IN_A_LINE) {
                let kind = if starts_line { PlaceKind::LineStart } else { PlaceKind::Token };
                places.push(Place { skipped, tokens, kind });
            }
            let is_invalid = ahead.token == self.stacks.probe.tables.invalid();
            refusals += usize::from(ahead.is_refused);
            if ahead.token == Token::END || is_invalid && text.is_none() || refusals > MAX_REFUSALS
            {
                break;
            }
            mark = ahead.deleted;
            if wide.damage == Damage::Gap {
                open += usize::from(self.scene.vocabulary.is_opener(ahead.token));
                open -= usize::from(open > 0 && self.scene.vocabulary.is_closer(ahead.token));
                continue;
            }
            let Some(text) = text else { continue };
            let delimiter = delimiter_length(&text[ahead.span]);
            if delimiter > 0 && self.may_be_inside_out(&text[ahead.span], ahead.token) {
                let skipped = Span::new(self.error_at, from + delimiter);
                let kind = PlaceKind::AfterDelimiter(delimiter);
                places.push(Place { skipped, tokens: tokens + 1, kind });
                // The lines inside it are places too.
                if indentation::line_end(text, from) < end {
                    mark = self.preview.moved(mark, from + delimiter);
                }
            }
        }
        places
    }

    /// Whether the delimiter with which a token starts could as well end one.
    fn may_be_inside_out(&self, lexeme: &str, token: Token) -> bool {
        let vocabulary = self.scene.vocabulary;
        vocabulary.is_own_closer(token) || vocabulary.quoted_by(&lexeme[..1]).next().is_some()
    }

    /// The stacks that popping and then closing brackets lead to, the cheapest first.
    fn popped_and_closed(&mut self, start: Attempt, wide: &Wide) -> Vec<Attempt> {
        let limit = self.stacks.work.midpoint(wide.limit);
        let each =
            if wide.damage == Damage::Gap { costs::POPPING_AT_A_GAP } else { costs::POPPING };
        let mut all = Vec::from([start]);
        self.close_each(start, wide.bound, &mut all);
        self.scene.note_longest(costs::longest_to_pop(wide.bound));
        let mut cost = 0;
        for kept in (1..self.stacks.probe.states.len()).rev().take(MAX_POPS) {
            let Some(span) = self.scene.span_at(kept).filter(|_| self.keeps_modes(start, kept))
            else {
                break;
            };
            cost += if span.is_empty() { 0 } else { each + costs::of_popped_bytes(span.len()) };
            if cost >= wide.bound || self.stacks.work > limit {
                break;
            }
            let real = self.stacks.real(kept);
            let popped = Attempt { stack: self.stacks.settled(real), ..start };
            let popped = self.after(Edit::Pop { kept }, cost, popped);
            all.push(popped);
            self.close_each(popped, wide.bound, &mut all);
        }
        keep_cheapest(&mut all);
        all
    }

    /// Whether the lexer's modes are the same without the symbol that enters the state at `depth`.
    /// A rule is taken to leave each mode that it enters.
    fn keeps_modes(&mut self, start: Attempt, depth: usize) -> bool {
        let tables = self.stacks.probe.tables;
        let token = Token(tables.entered_by(self.stacks.probe.states[depth]).0);
        if token >= tables.invalid() || !tables.lexer.has_state() {
            return true;
        }
        let example = self.scene.recovery_tables.example(token);
        let opens = tables.closer(self.stacks.probe.states[depth]).is_some();
        !(opens || self.scene.vocabulary.is_closer(token))
            && example
                .is_none_or(|it| self.preview.after_inserting(start.mark, token, it) == start.mark)
    }

    /// The repairs that close brackets before the last few tokens, and then read those again. No
    /// action may have run on them. Here only the second `{` shows that a `}` is missing:
    ///
    /// ```text
    /// { "a": 1,
    /// { "a": 2 }
    /// ```
    fn backed_up(&mut self, start: Attempt, bound: Cost) -> Vec<Attempt> {
        let mut all = Vec::new();
        let Some(text) = self.scene.text else { return all };
        let tables = self.stacks.probe.tables;
        let depth = self.stacks.probe.states.len() - 1;
        for kept in (1..=depth).rev().take(MAX_BACKED_UP) {
            let Some(span) = self.scene.span_at(kept) else { break };
            let token = Token(tables.entered_by(self.stacks.probe.states[kept]).0);
            if token >= tables.invalid()
                || self.scene.recovery_tables.has_action(token)
                || span.start < self.scene.repaired_up_to
                || span.start + MAX_BYTES_BACKED_UP < self.error_at
                || span.is_empty()
                || !self.keeps_modes(start, kept)
            {
                break;
            }
            // A separator at the end of a line belongs after the bracket too.
            let is_separator =
                kept == depth && self.scene.recovery_tables.weight(token) == Weight::Punctuation;
            let line = match indentation::of_line_starting_at(text, span.start) {
                Some(_) => span.start,
                None if is_separator => self.error_at,
                None => continue,
            };
            let stack = self.stacks.real(kept);
            let opener = self.stacks.innermost_open(stack).and_then(|open| self.opener(open));
            if opener.is_some_and(|opener| indentation::is_outside(text, opener, line)) {
                let mark = self.preview.moved(start.mark, span.start);
                let edit = Edit::BackUp { kept, offset: span.start };
                let attempt = self.after(edit, costs::BACKING_UP, Attempt { stack, mark, ..start });
                self.close_each(attempt, bound, &mut all);
            }
        }
        all
    }

    /// Adds to `all` what closing one bracket after the other leads to, for less than `bound`.
    fn close_each(&mut self, mut attempt: Attempt, bound: Cost, all: &mut Vec<Attempt>) {
        for _ in 0..MAX_CLOSED {
            if attempt.cost + costs::CLOSING >= bound {
                return;
            }
            let Some(open) = self.stacks.innermost_open(attempt.stack) else { return };
            // A token may be missing before the bracket, such as the `;` of a statement.
            let closed = self.inserted(attempt, open.closer).or_else(|| {
                let mut fillers = Vec::new();
                self.insert_each(attempt, &mut fillers);
                fillers.sort_by_key(|filler| filler.cost);
                fillers.into_iter().find_map(|filler| self.inserted(filler, open.closer))
            });
            let Some(closed) = closed else { return };
            attempt = Attempt { cost: closed.cost - (costs::EDIT - costs::CLOSING), ..closed };
            all.push(attempt);
        }
    }

    /// What a few more insertions lead to from the cheapest of `frontier`, the cheapest first.
    fn extended_by_insertions(&mut self, mut frontier: Vec<Attempt>, wide: &Wide) -> Vec<Attempt> {
        let mut cheapest = HashMap::default();
        for attempt in &frontier {
            cheapest.insert((attempt.stack, attempt.mark), attempt.cost);
        }
        let share = wide.limit.saturating_sub(self.stacks.work) / (2 * MAX_INSERTED);
        let mut all = Vec::<Attempt>::new();
        for _ in 0..MAX_INSERTED {
            let limit = self.stacks.work + share;
            let mut next = Vec::new();
            for &attempt in frontier.iter().take(BEAM) {
                if attempt.cost + costs::EDIT < wide.bound && self.stacks.work < limit {
                    self.insert_each(attempt, &mut next);
                }
            }
            sort_by_cost(&mut next);
            next.retain(|attempt| {
                let position = cheapest.position((attempt.stack, attempt.mark), Cost::MAX);
                let known = &mut cheapest.entries[position].1;
                let is_cheaper = attempt.cost < *known;
                *known = attempt.cost.min(*known);
                is_cheaper
            });
            all.extend(&next);
            frontier = next;
        }
        sort_by_cost(&mut all);
        all
    }
}

/// Sorts `attempts` by cost, and keeps the first of those that lead to the same.
fn keep_cheapest(attempts: &mut Vec<Attempt>) {
    let mut seen = HashMap::default();
    sort_by_cost(attempts);
    attempts.retain(|attempt| seen.insert((attempt.stack, attempt.mark), ()));
}
