//! Finds the repair with the fewest edits, after CPCT+ in Diekmann and Tratt, "Don't Panic! Better,
//! Fewer, Syntax Errors for LR Parsers" (2020).
//!
//! A repair is a sequence of insertions, deletions and kept tokens after which three more tokens
//! parse. Of the shortest, the one that lets the parse get furthest wins, and then the cheapest.
//!
//! We depart from the paper in three ways. The bound is on work, not time. Invalid text has edits of
//! its own. And if the winner runs into another error or goes against the indentation, we also try
//! the repairs with one more edit.

use super::costs;
use super::stacks::Advance;
use super::trial::Candidate;
use super::{Attempt, Edit, Search, sort_by_cost};
use crate::hash_map::HashMap;
use crate::input::Ahead;
use crate::lexer::{Guess, GuessKind};
use crate::tables::Token;
use alloc::vec;
use alloc::vec::Vec;

/// How many tokens must parse after a repair.
pub(super) const CONFIRMING_TOKENS: usize = 3;
/// The work that finding the guesses for a broken token counts as.
const GUESSING_WORK: usize = 100;

impl Search<'_> {
    /// The best repair from `start` on; none if `allowance` runs out first.
    pub(super) fn local(&mut self, start: Attempt, allowance: usize) -> Option<Candidate> {
        let limit = self.stacks.work + allowance;
        let mut seen = HashMap::default();
        seen.insert((start.stack, start.mark), ());
        let mut frontier = vec![start];
        let mut best = None::<Candidate>;
        while !frontier.is_empty() {
            let mut edited = Vec::new();
            for attempt in frontier.drain(..) {
                if self.stacks.work > limit {
                    return best;
                }
                self.edit(attempt, &mut edited);
            }
            sort_by_cost(&mut edited);
            edited.retain(|attempt| seen.insert((attempt.stack, attempt.mark), ()));
            edited.retain(|&attempt| self.confirm(attempt, &mut frontier));
            match (best, self.best_of(&edited, allowance)) {
                (None, Some(found)) if found.is_clean() => return Some(found),
                (None, found) => best = found,
                (Some(shorter), Some(longer)) if longer.beats(&shorter) => return Some(longer),
                (Some(_), _) => break,
            }
        }
        best
    }

    /// The best single edit of the invalid text at `start`, however soon the next error follows.
    pub(super) fn lexical(&mut self, start: Attempt, allowance: usize) -> Option<Candidate> {
        let mut edited = Vec::new();
        self.edit(start, &mut edited);
        sort_by_cost(&mut edited);
        self.best_of(&edited, allowance)
    }

    /// The best of `repairs`, which come cheapest first.
    fn best_of(&mut self, repairs: &[Attempt], allowance: usize) -> Option<Candidate> {
        let limit = self.stacks.work + allowance;
        let mut best = None::<Candidate>;
        for &repair in repairs {
            let candidate = self.try_out(repair, limit);
            let is_cut_short = self.stacks.work > limit;
            if best.is_none_or(|best| !is_cut_short && candidate.beats(&best)) {
                best = Some(candidate);
            }
            if is_cut_short || candidate.is_clean() {
                break;
            }
        }
        best
    }

    /// Adds to `edited` all that one more edit leads to.
    fn edit(&mut self, attempt: Attempt, edited: &mut Vec<Attempt>) {
        let ahead = self.ahead(attempt.stack, attempt.mark);
        let first = edited.len();
        self.insert_each(attempt, edited);
        if ahead.token == self.stacks.probe.tables.invalid() {
            // Only another mode can make the text valid. Other insertions can follow its deletion.
            let insertions = edited.split_off(first);
            edited.extend(insertions.into_iter().filter(|it| it.mark != attempt.mark));
            if self.scene.text.is_some() {
                self.edit_invalid(attempt, ahead, edited);
            }
        } else if ahead.token != Token::END {
            let cost = self.scene.vocabulary.deleting(ahead.token);
            edited.push(self.after(Edit::Delete, cost, Attempt { mark: ahead.deleted, ..attempt }));
        }
    }

    /// The same for the invalid text `ahead`.
    fn edit_invalid(&mut self, mut attempt: Attempt, ahead: Ahead, edited: &mut Vec<Attempt>) {
        // Invalid text is an error of its own, unless it touches other invalid text.
        let is_run = |edit| matches!(edit, Edit::DropInvalid { end } if end == ahead.span.start);
        if attempt.last_edit.is_some_and(|last| !is_run(self.trail[last.0].0)) {
            attempt.cost += costs::FURTHER_ERROR;
        }
        let stacks = &mut self.stacks;
        stacks.work += GUESSING_WORK;
        let accepts =
            &mut |token| !matches!(stacks.advance(attempt.stack, token), Advance::Refused);
        for Guess { kind, end } in self.preview.guesses(attempt.mark, accepts) {
            let past = Attempt { mark: self.preview.moved(ahead.deleted, end), ..attempt };
            edited.extend(match kind {
                GuessKind::Token(token) => self.with_token(past, token).map(|(kept, _)| {
                    let is_empty = end == ahead.span.start + 1;
                    let cost =
                        if is_empty { costs::EMPTY_BROKEN_TOKEN } else { costs::BROKEN_TOKEN };
                    self.after(Edit::KeepBroken { token, end }, cost, kept)
                }),
                GuessKind::Skip => {
                    Some(self.after(Edit::DropInvalid { end }, costs::BROKEN_TOKEN, past))
                }
                GuessKind::ExtraDelimiter => {
                    Some(self.after(Edit::DropDelimiter { end }, costs::EXTRA_DELIMITER, past))
                }
            });
        }
        let cost = costs::INVALID_TEXT + costs::of_invalid_bytes(ahead.span.len());
        let past = Attempt { mark: ahead.deleted, ..attempt };
        edited.push(self.after(Edit::DropInvalid { end: ahead.span.end }, cost, past));
    }

    /// Whether `attempt` is a repair. Adds to `frontier` the places where a next edit could go.
    fn confirm(&mut self, mut attempt: Attempt, frontier: &mut Vec<Attempt>) -> bool {
        for kept in 0..CONFIRMING_TOKENS {
            frontier.push(attempt);
            let ahead = self.ahead(attempt.stack, attempt.mark);
            match self.stacks.advance(attempt.stack, ahead.token) {
                Advance::To(shifted) => {
                    let stack = self.after_shifting(shifted, ahead);
                    attempt =
                        self.after(Edit::Keep, 0, Attempt { stack, mark: ahead.taken, ..attempt });
                }
                Advance::Accepted => break,
                // Invalid text is an error of its own, whatever the repair.
                Advance::Refused if ahead.token == self.stacks.probe.tables.invalid() => {
                    return kept > 0 || self.scene.text.is_none();
                }
                Advance::Refused => return false,
            }
        }
        true
    }
}
