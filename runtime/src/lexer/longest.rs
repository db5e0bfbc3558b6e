//! Finds the longest match that meets its conditions.

use super::bytes::{among, byte, past_table_run, reach_of};
use super::conditions::{Lookaheads, is_line_start};
use super::memo::{MAX_REPEATED, Memo};
use crate::Span;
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

/// The state in which a match at `at` starts.
#[inline(always)]
pub(super) fn first_state(tables: &LexerTables, mode: Mode, text: &str, at: usize) -> DfaState {
    if tables.has_line_starts() && is_line_start(text, at) {
        tables.line_start(mode)
    } else {
        tables.start(mode)
    }
}

/// The fast path: runs the DFA as far as it goes, without noting the matches on the way. Nearly
/// every token ends just there.
#[inline(always)]
pub(super) fn scan(tables: &LexerTables, mode: Mode, text: &str, start: usize) -> Scan {
    let mut state = first_state(tables, mode, text, start);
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
    let first = Some((first_state(tables, mode, text, start), start));
    core::iter::successors(first, move |&(state, at)| tables.step(state, text, at))
}

/// The search for one match, where the end of the fast path is not simply a token.
pub(super) struct Search<'a, 'src> {
    pub tables: &'a LexerTables,
    pub text: &'src str,
    pub mode: Mode,
    pub hooks: &'a dyn Hooks<'src>,
    pub accepts: Accepts<'a>,
    pub dead_ends: &'a mut Memo<DeadEnd>,
    pub lookaheads: &'a mut Lookaheads,
    /// One past the last byte that has swayed this search.
    pub reach: usize,
}

/// Says that a scan from some offset and state finds no match that meets its conditions.
#[derive(Clone)]
pub(super) struct DeadEnd {
    /// Where the DFA stops.
    died: usize,
    /// One past the last byte that it took to know.
    reach: usize,
    /// The contextual tokens that do match. It holds only while the parser refuses them all.
    refused: Vec<Token>,
    /// The longest match of one of those, and its end.
    longest_refused: Option<(LexRule, usize)>,
}

/// Why candidates have been turned down. A lookahead leaves no trace here, since its answer depends
/// only on where the match ends.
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
    pub(super) fn run(&mut self, scanned: Scan) -> Result<(LexRule, usize), usize> {
        let start = scanned.start;
        let (longest, stopped, beyond) = match self.tables.matches(scanned.state) {
            true => (scanned, scanned.end, self.death_at(scanned.end)),
            false => self.scan_noting_matches(start),
        };
        self.reach = beyond.reach;
        let mut refusals = Refusals {
            tokens: beyond.refused.clone(),
            longest: beyond.longest_refused,
            by_when: false,
        };
        let best = self.first_allowed(longest, &mut refusals);
        let best = best.or_else(|| self.back_off(longest, &mut refusals));
        // A token that the parser refuses still makes a better error than an invalid one.
        let best = best.or(refusals.longest).ok_or(beyond.died)?;

        let barren_from = if refusals.by_when { longest.end } else { best.1 };
        if stopped > barren_from + MAX_REPEATED {
            let Refusals { tokens: refused, longest: longest_refused, by_when } = refusals;
            let dead_end = match by_when {
                true => beyond,
                false => DeadEnd { died: beyond.died, reach: self.reach, refused, longest_refused },
            };
            self.remember(start, barren_from, stopped, &dead_end);
        }
        Ok(best)
    }

    /// What lies beyond a scan that the DFA ends at `died`: nothing.
    fn death_at(&self, died: usize) -> DeadEnd {
        let reach = reach_of(self.text, died);
        DeadEnd { died, reach, refused: Vec::new(), longest_refused: None }
    }

    /// Runs the DFA until it stops or meets a dead end. Gives the longest match, where the DFA was
    /// stopped, and what lies beyond.
    fn scan_noting_matches(&mut self, start: usize) -> (Scan, usize, DeadEnd) {
        let mut longest = Scan { start, end: start, state: DfaState::DEAD };
        let mut state = first_state(self.tables, self.mode, self.text, start);
        let mut at = start;
        while let Some((next, after)) = self.tables.step(state, self.text, at) {
            if let Some(known) = self.dead_ends.get(at, after, next)
                && !known.refused.iter().any(|&token| (self.accepts)(token))
            {
                // The scan that left the note came by another way up to here.
                let longest_refused = known.longest_refused.filter(|&(_, end)| end >= after);
                return (longest, at, DeadEnd { longest_refused, ..known.clone() });
            }
            state = next;
            at = after;
            if self.tables.matches(state) {
                longest = Scan { start, end: at, state };
            }
        }
        (longest, at, self.death_at(at))
    }

    /// The first candidate for just this text that meets its conditions.
    fn first_allowed(
        &mut self,
        matched: Scan,
        refusals: &mut Refusals,
    ) -> Option<(LexRule, usize)> {
        let span = Span::new(matched.start, matched.end);
        for rule in self.tables.candidates(matched.state) {
            let record = self.tables.rule(rule);
            if record.flags.has(RuleFlags::LOOKS_AHEAD)
                && !self.lookaheads.allow(self.tables, self.text, rule, span, &mut self.reach)
            {
                continue;
            }
            let is_refused = refusals.tokens.contains(&record.token);
            if record.flags.has(RuleFlags::WHEN) && !self.hooks.when(rule, &self.text[span]) {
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
        // The next shorter match mostly wins, and finding that needs no list.
        let mut next = None;
        self.each_shorter(longest, &mut |matched| next = Some(matched));
        if let Some(best) = self.first_allowed(next?, refusals) {
            return Some(best);
        }
        let mut rest = Vec::new();
        self.each_shorter(next?, &mut |matched| rest.push(matched));
        rest.into_iter().rev().find_map(|matched| self.first_allowed(matched, refusals))
    }

    /// Calls `visit` with each match that is shorter than `longer`, from the shortest up.
    #[inline]
    fn each_shorter(&self, longer: Scan, visit: &mut dyn FnMut(Scan)) {
        let start = longer.start;
        for (state, end) in path(self.tables, self.mode, self.text, start) {
            if end >= longer.end {
                break;
            }
            if self.tables.matches(state) {
                visit(Scan { start, end, state });
            }
        }
    }

    /// Records that the scan from `start` finds nothing between `from` and `to`.
    fn remember(&mut self, start: usize, from: usize, to: usize, dead_end: &DeadEnd) {
        let first = path(self.tables, self.mode, self.text, start).find(|&(_, at)| at == from);
        if let Some(first) = first {
            self.dead_ends.begin(start);
            self.dead_ends.remember(self.tables, &self.text[..to], first, dead_end);
        }
    }
}
