//! Finds the longest match that meets its conditions.

use super::bytes::{among, byte, past_table_run};
use super::dead_ends::{DeadEnd, DeadEnds, STRIDE};
use crate::tables::{DfaState, LexRule, LexerTables, Mode, Token};
use alloc::vec::Vec;
use rightmost_format::{Continuation, RuleFlags};

/// The user's functions that have a say in lexing.
pub trait Hooks<'src> {
    /// Calls the function in a rule's `#[when]`.
    fn when(&self, _rule: LexRule, _text: &'src str) -> bool {
        true
    }

    /// Calls the function in a rule's `#[scan]`.
    fn scan(&self, _rule: LexRule, _matched: &'src str, _rest: &'src str) -> Option<usize> {
        Some(0)
    }
}

/// Says whether the parser can take a token next.
pub(crate) type Accepts<'a> = &'a mut dyn FnMut(Token) -> bool;

/// Where the DFA stopped on the text from `start` on.
#[derive(Clone, Copy)]
pub(crate) struct Scan {
    pub start: usize,
    pub end: usize,
    /// The last state that was alive; the dead one if the DFA has not been run.
    pub state: DfaState,
}

/// Passes over blanks from `at` on, though perhaps not over all of them.
#[inline(always)]
pub(super) fn past_blanks(tables: &LexerTables, mode: Mode, text: &str, at: usize) -> usize {
    let blanks = tables.blanks(mode);
    // Most gaps are no wider than one byte, which two guessable branches settle soonest.
    if !among(byte(text, at), blanks.bytes) {
        at
    } else if !among(byte(text, at + 1), blanks.bytes) {
        at + 1
    } else {
        past_table_run(text, at + 2, tables.run(blanks.run)).0
    }
}

/// The fast path: runs the DFA as far as it goes, without noting the matches on the way. Nearly
/// every token ends just there.
#[inline(always)]
pub(super) fn scan(tables: &LexerTables, mode: Mode, text: &str, start: usize) -> Scan {
    let mut state = tables.start(mode);
    let mut end = start;
    while let Some((next, after)) = tables.step(state, text, end) {
        state = next;
        end = after;
        let Continuation { run, mut has_other_steps } = tables.continuation(state);
        if let Some(run) = run {
            let is_whole;
            (end, is_whole) = past_table_run(text, end, tables.run(run));
            has_other_steps |= !is_whole;
        }
        if !has_other_steps {
            break;
        }
    }
    Scan { start, end, state }
}

/// Each state that `text` leads through from `start`, with the offset at which it is reached.
pub(super) fn path(
    tables: &LexerTables,
    mode: Mode,
    text: &str,
    start: usize,
) -> impl Iterator<Item = (DfaState, usize)> {
    let first = Some((tables.start(mode), start));
    core::iter::successors(first, move |&(state, at)| tables.step(state, text, at))
}

/// The search for one match, where the end of the fast path is not simply a token.
pub(super) struct Search<'a, 'src> {
    pub tables: &'a LexerTables,
    pub text: &'src str,
    pub mode: Mode,
    pub hooks: &'a dyn Hooks<'src>,
    pub accepts: Accepts<'a>,
    pub dead_ends: &'a mut DeadEnds,
}

/// Why candidates have been turned down.
struct Refusals {
    /// The contextual tokens that the parser cannot take.
    tokens: Vec<Token>,
    /// The longest match of one of those.
    longest: Option<(LexRule, usize)>,
    /// Whether a `#[when]` has refused one. It may say otherwise from another start.
    by_when: bool,
}

impl Search<'_, '_> {
    /// The best match and its end, or else how far the text could have been a token.
    pub(super) fn run(mut self, scanned: Scan) -> Result<(LexRule, usize), usize> {
        let start = scanned.start;
        let (longest, stopped, beyond) = match self.tables.matches(scanned.state) {
            true => (scanned, scanned.end, DeadEnd { died: scanned.end, refused: Vec::new() }),
            false => self.scan_noting_matches(start),
        };
        let DeadEnd { died, refused } = beyond;
        let mut refusals = Refusals { tokens: refused.clone(), longest: None, by_when: false };
        let best = self.first_allowed(longest, &mut refusals);
        let best = best.or_else(|| self.back_off(longest, &mut refusals));
        // A token that the parser refuses still makes a better error than an invalid one.
        let best = best.or(refusals.longest).ok_or(died)?;

        let (barren_from, refused) = match refusals.by_when {
            true => (longest.end, refused),
            false => (best.1, refusals.tokens),
        };
        if stopped - barren_from > 2 * STRIDE {
            self.remember(start, barren_from, stopped, &DeadEnd { died, refused });
        }
        Ok(best)
    }

    /// Runs the DFA until it stops or meets a dead end. Gives the longest match, where the DFA was
    /// stopped, and what lies beyond.
    fn scan_noting_matches(&mut self, start: usize) -> (Scan, usize, DeadEnd) {
        let mut longest = Scan { start, end: start, state: DfaState::DEAD };
        let mut state = self.tables.start(self.mode);
        let mut at = start;
        while let Some((next, after)) = self.tables.step(state, self.text, at) {
            if at / STRIDE != after / STRIDE
                && let Some(known) = self.dead_ends.get(after, next)
                && !known.refused.iter().any(|&token| (self.accepts)(token))
            {
                return (longest, at, known.clone());
            }
            state = next;
            at = after;
            if self.tables.matches(state) {
                longest = Scan { start, end: at, state };
            }
        }
        (longest, at, DeadEnd { died: at, refused: Vec::new() })
    }

    /// The first candidate for just this text that meets its conditions.
    fn first_allowed(
        &mut self,
        matched: Scan,
        refusals: &mut Refusals,
    ) -> Option<(LexRule, usize)> {
        for rule in self.tables.candidates(matched.state) {
            let record = self.tables.rule(rule);
            let is_refused = refusals.tokens.contains(&record.token);
            if record.flags.has(RuleFlags::WHEN)
                && !self.hooks.when(rule, &self.text[matched.start..matched.end])
            {
                refusals.by_when = true;
            } else if !record.flags.has(RuleFlags::CONTEXTUAL)
                || !is_refused && (self.accepts)(record.token)
            {
                return Some((rule, matched.end));
            } else {
                refusals.longest.get_or_insert((rule, matched.end));
                if !is_refused {
                    refusals.tokens.push(record.token);
                }
            }
        }
        None
    }

    /// Tries the matches that are shorter than `longest`, from the longest down.
    fn back_off(&mut self, longest: Scan, refusals: &mut Refusals) -> Option<(LexRule, usize)> {
        let start = longest.start;
        let mut shorter = Vec::new();
        for (state, end) in path(self.tables, self.mode, self.text, start) {
            if end >= longest.end {
                break;
            }
            if self.tables.matches(state) {
                shorter.push(Scan { start, end, state });
            }
        }
        shorter.into_iter().rev().find_map(|matched| self.first_allowed(matched, refusals))
    }

    /// Records that the scan from `start` finds nothing between `from` and `to`.
    fn remember(&mut self, start: usize, from: usize, to: usize, end: &DeadEnd) {
        self.dead_ends.begin(start);
        let mut before = start;
        for (state, at) in path(self.tables, self.mode, &self.text[..to], start) {
            if at > from && before / STRIDE != at / STRIDE {
                self.dead_ends.insert(at, state, end.clone());
            }
            before = at;
        }
    }
}
