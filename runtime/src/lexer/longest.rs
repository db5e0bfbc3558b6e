//! Longest match in linear time.
//!
//! With the tokens `#` and `#+!`, each `#` of a long run would be scanned to the run's end before
//! the lexer backs off. So we remember where long scans came to nothing, as in Reps,
//! "Maximal-munch tokenization in linear time" (1998), but only at every sixteenth byte.

use super::{CONTEXTUAL, Hooks, Lexer, WHEN};
use crate::tables::{LexRule, LexerTables, Mode, NONE, Token};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

const STRIDE: usize = 16;

/// A state of the lexer's DFA.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct DfaState(u16);

#[derive(Default)]
pub(super) struct DeadEnds {
    known: BTreeMap<(usize, DfaState), DeadEnd>,
    /// Past every key.
    pub horizon: usize,
}

/// Says that a scan from some offset and state finds no match.
#[derive(Clone, Default)]
struct DeadEnd {
    /// Where the DFA stops.
    died: usize,
    /// The contextual tokens that do match. It holds only while the parser refuses them all.
    refused: Vec<Token>,
}

impl LexerTables {
    /// The state after the character at `at`, and the character's end; none if it is dead.
    #[inline(always)]
    fn step(&self, state: DfaState, text: &str, at: usize) -> Option<(DfaState, usize)> {
        let bytes = text.as_bytes();
        if at >= bytes.len() {
            return None;
        }
        let (class, length) = match bytes[at] {
            ascii @ ..0x80 => (self.ascii_classes.get(ascii as usize), 1),
            _ => self.other_class(&text[at..]),
        };
        match self.next.get(state.0 as usize * self.classes + class as usize) {
            0 => None,
            next => Some((DfaState(next), at + length)),
        }
    }

    fn other_class(&self, rest: &str) -> (u16, usize) {
        let character = rest.chars().next().unwrap_or_default();
        let mut low = 0;
        let mut high = self.other_classes.len() / 3;
        while high - low > 1 {
            let middle = low.midpoint(high);
            if self.other_classes.wide(3 * middle) <= character as usize {
                low = middle;
            } else {
                high = middle;
            }
        }
        (self.other_classes.get(3 * low + 2), character.len_utf8())
    }

    /// Each state that `text` leads through from `start`, with the offset at which it is reached.
    fn path(
        &self,
        mode: Mode,
        text: &str,
        start: usize,
    ) -> impl Iterator<Item = (DfaState, usize)> {
        let first = Some((DfaState(self.starts.at(mode.0)), start));
        core::iter::successors(first, move |&(state, at)| self.step(state, text, at))
    }

    fn candidates(&self, state: DfaState) -> impl Iterator<Item = LexRule> {
        let list = (usize::from(self.accepts.at(state.0))..).map(|at| self.candidates.get(at));
        list.take_while(|&rule| rule != NONE).map(LexRule)
    }
}

impl<'src> Lexer<'src> {
    /// The best match at `start` and its end, or else how far the text could have been a token.
    pub(super) fn longest(
        &mut self,
        mode: Mode,
        start: usize,
        hooks: &mut dyn Hooks<'src>,
    ) -> Result<(LexRule, usize), usize> {
        let tables = &self.tables.lexer;
        let text = self.text;
        let horizon = self.dead_ends.horizon;
        let mut state = DfaState(tables.starts.at(mode.0));
        let mut at = start;
        let mut accepted = 0;
        let mut end = start;
        let mut beyond = None;
        while let Some((next, after)) = tables.step(state, text, at) {
            if at < horizon && at / STRIDE != after / STRIDE {
                beyond = self.dead_ends.get(after, next, hooks);
                if beyond.is_some() {
                    break;
                }
            }
            (state, at) = (next, after);
            if tables.accepts.at(state.0) != 0 {
                (accepted, end) = (tables.accepts.at(state.0), at);
            }
        }
        let mut beyond = beyond.unwrap_or(DeadEnd { died: at, refused: Vec::new() });
        if accepted == 0 {
            return Err(beyond.died);
        }

        let mut best = (LexRule(tables.candidates.at(accepted)), end);
        // No match ends between this offset and where the DFA stops.
        let mut barren = end;
        if self.record(best.0).flags & (WHEN | CONTEXTUAL) != 0 {
            let mut refused = beyond.refused.clone();
            let mut repeatable = true;
            let chosen =
                self.choose(mode, start, (accepted, end), hooks, &mut refused, &mut repeatable);
            best = chosen.ok_or(beyond.died)?;
            // A `#[when]` may say otherwise of the same end from another start.
            if repeatable {
                (barren, beyond.refused) = (best.1, refused);
            }
        }
        if at - barren > 2 * STRIDE {
            let path = tables.path(mode, &text[..at], start).skip_while(|step| step.1 < barren);
            self.dead_ends.add(start, path, &beyond);
        }
        Ok(best)
    }

    /// The rules that match all of `text`, best first.
    pub(super) fn rules_matching(
        &self,
        mode: Mode,
        text: &str,
    ) -> impl Iterator<Item = LexRule> + use<> {
        let tables = &self.tables.lexer;
        let last = tables.path(mode, text, 0).last().filter(|step| step.1 == text.len());
        tables.candidates(last.map_or(DfaState(0), |step| step.0))
    }

    /// Tries the matches from the longest down until one meets its conditions.
    ///
    /// If the parser refuses all, the longest is still a better error than an invalid token.
    fn choose(
        &self,
        mode: Mode,
        start: usize,
        longest: (u16, usize),
        hooks: &mut dyn Hooks<'src>,
        refused: &mut Vec<Token>,
        repeatable: &mut bool,
    ) -> Option<(LexRule, usize)> {
        let tables = &self.tables.lexer;
        let mut unwelcome = None;
        let mut attempt = |(mut list, end): (u16, usize)| {
            while tables.candidates.at(list) != NONE {
                let rule = LexRule(tables.candidates.at(list));
                let flags = self.record(rule).flags;
                let token = Token(self.record(rule).token);
                list += 1;
                if flags & WHEN != 0 && !hooks.when(rule, &self.text[start..end]) {
                    *repeatable = false;
                } else if flags & CONTEXTUAL == 0
                    || !refused.contains(&token) && hooks.accepts(token)
                {
                    return Some((rule, end));
                } else {
                    unwelcome.get_or_insert((rule, end));
                    if !refused.contains(&token) {
                        refused.push(token);
                    }
                }
            }
            None
        };
        let chosen = attempt(longest).or_else(|| {
            let path = tables.path(mode, self.text, start).take_while(|step| step.1 < longest.1);
            let shorter = path.map(|(state, end)| (tables.accepts.at(state.0), end));
            Vec::from_iter(shorter.filter(|step| step.0 != 0)).into_iter().rev().find_map(attempt)
        });
        chosen.or(unwelcome)
    }
}

impl DeadEnds {
    fn get(&self, at: usize, state: DfaState, hooks: &mut dyn Hooks<'_>) -> Option<DeadEnd> {
        let known = self.known.get(&(at, state))?;
        known.refused.iter().all(|&token| !hooks.accepts(token)).then(|| known.clone())
    }

    /// Records the steps of `path` after its first, and forgets what lies before `start`.
    fn add(
        &mut self,
        start: usize,
        mut path: impl Iterator<Item = (DfaState, usize)>,
        end: &DeadEnd,
    ) {
        while let Some(passed) = self.known.first_entry().filter(|first| first.key().0 < start) {
            passed.remove();
        }
        let mut before = path.next().map_or(start, |step| step.1);
        for (state, at) in path {
            if before / STRIDE != at / STRIDE {
                self.known.insert((at, state), end.clone());
                self.horizon = self.horizon.max(at);
            }
            before = at;
        }
    }
}
