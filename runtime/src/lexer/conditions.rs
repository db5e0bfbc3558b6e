//! The conditions that look at the text around a match: `#[line_start]`, `#[followed_by]` and
//! `#[not_followed_by]`.

use super::BYTE_ORDER_MARK;
use super::bytes::{byte, reach_of};
use super::memo::{MAX_REPEATED, Memo};
use crate::Span;
use crate::tables::{DfaState, LexRule, LexerTables};

/// Whether a line starts at `at`. None starts between the two bytes of CRLF.
#[inline(always)]
#[must_use]
pub fn is_line_start(text: &str, at: usize) -> bool {
    let before = byte(text, at.wrapping_sub(1));
    // As a signed number, a byte beyond ASCII is negative, so one test settles most cases.
    if before.cast_signed() > b'\r'.cast_signed() {
        return false;
    }
    match before {
        b'\n' => true,
        b'\r' => byte(text, at) != b'\n',
        _ => at == 0 || at == BYTE_ORDER_MARK.len() && text.starts_with(BYTE_ORDER_MARK),
    }
}

/// Runs the patterns of lookaheads.
///
/// Under `#[followed_by(r"a*b")] token "a"`, each `a` of a long run would read to the run's end. So
/// the long ones are remembered.
#[derive(Default)]
pub(super) struct Lookaheads(Memo<Outcome>);

/// Whether a pattern has matched, and one past the last byte that it took to know.
#[derive(Clone, Copy)]
struct Outcome {
    is_found: bool,
    reach: usize,
}

impl Lookaheads {
    /// Whether the text after `matched` meets the conditions of `rule`. Raises `reach` past the
    /// bytes that decide it.
    #[inline]
    pub(super) fn allow(
        &mut self,
        tables: &LexerTables,
        text: &str,
        rule: LexRule,
        matched: Span,
        reach: &mut usize,
    ) -> bool {
        let rightmost_format::Lookaheads { wanted, unwanted } = tables.lookaheads(rule);
        let mut finds = |first| self.find(tables, text, DfaState(first), matched, reach);
        wanted.is_none_or(&mut finds) && !unwanted.is_some_and(finds)
    }

    /// Whether the text after `matched` starts with the pattern whose first state is `first`.
    #[inline]
    pub(super) fn find(
        &mut self,
        tables: &LexerTables,
        text: &str,
        first: DfaState,
        matched: Span,
        reach: &mut usize,
    ) -> bool {
        let mut state = first;
        let mut at = matched.end;
        let outcome = loop {
            let Some((next, after)) = tables.step(state, text, at) else {
                break Outcome { is_found: false, reach: reach_of(text, at) };
            };
            if next == DfaState::FOUND {
                break Outcome { is_found: true, reach: after };
            }
            if let Some(&known) = self.0.get(at, after, next) {
                break known;
            }
            state = next;
            at = after;
        };
        if at - matched.end > MAX_REPEATED {
            self.0.begin(matched.start);
            self.0.remember(tables, &text[..at], (first, matched.end), &outcome);
        }
        *reach = outcome.reach.max(*reach);
        outcome.is_found
    }
}
