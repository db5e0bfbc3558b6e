//! Carries on after an action has failed, by dropping its construct.
//!
//! That happens under `keep_going`, and wherever the action had a value that recovery made up. The
//! author of `8 / ;` has not divided by zero, and is not told so.

use super::moves::{Source, Value};
use super::{Recovery, Stop};
use crate::Span;
use crate::driver::{Failure, Halt};
use crate::tables::{Production, Symbol, Token};
use rightmost_format::Weight;

/// After this many failures without progress in the input, ever more of the stack is dropped too.
const PATIENCE: u32 = 4;

/// The place of something that recovery made up.
#[derive(Clone, Copy)]
pub(super) struct MadeUp {
    pub at: usize,
    /// Its depth on the stack when it was shifted.
    pub depth: usize,
}

/// What is known of earlier repairs and failures.
#[derive(Default)]
pub(super) struct Failures {
    /// The latest token that was made up and has a meaning of its own, or text that is read again.
    pub value: Option<MadeUp>,
    /// The latest punctuation that was made up. It may be an operator, but not if it ends a construct.
    punctuation: Option<MadeUp>,
    /// How far the input had been shifted at the latest failure, and how many there have been since.
    progress: usize,
    repeats: u32,
    /// The span of the latest failure that was reported.
    reported: Option<Span>,
}

impl Recovery<'_, '_, '_> {
    pub(super) fn note_made_up(&mut self, token: Token, place: MadeUp) {
        match self.recovery_tables.weight(token) {
            Weight::Value => self.failures.value = Some(place),
            // A closing bracket adds nothing to what it holds.
            _ if self.vocabulary().is_closer(token) => {}
            Weight::Word => self.failures.value = Some(place),
            Weight::Punctuation => self.failures.punctuation = Some(place),
        }
    }

    /// Reports `failure` if the input is to blame, and drops its construct unless the parse ends.
    pub(super) fn survive(&mut self, failure: Failure<()>) -> Result<(), Stop> {
        let Failure { span, production, .. } = failure;
        let symbols =
            production.map_or(1, |production| self.engine.tables.length(production).max(1));
        let is_repeat = self.engine.stack.end() <= self.failures.progress;
        self.failures.progress = self.failures.progress.max(self.engine.stack.end());
        self.failures.repeats = if is_repeat { self.failures.repeats + 1 } else { 0 };
        if self.is_made_up(span, symbols) || self.failures.reported == Some(span) {
            self.engine.actions.discard_error();
        } else {
            self.failures.reported = Some(span);
            self.report(Halt::Failed(failure))?;
            if !self.policy.keeps_going {
                return Err(Stop::GivenUp);
            }
        }

        self.engine.stack.forget_lookahead();
        self.break_off_fork()?;
        let keeps_list = production.is_some_and(|it| self.recovery_tables.appends(it));
        let lost = symbols - usize::from(keeps_list);
        let dropped = self.engine.stack.top_span(lost);
        self.repaired_up_to = self.repaired_up_to.max(dropped.end);
        // A direct driver need not have stored the top state of a failed reduction.
        let mut symbol = production.map(|production| self.engine.tables.rule(production));
        for _ in 0..lost {
            let popped = self.pop_symbol(Value::Lost);
            symbol = symbol.or(Some(popped.symbol));
        }
        self.attempts = 0;
        if self.failures.repeats < PATIENCE && self.replace_by_error(production, dropped)? {
            return Ok(());
        }
        if let Some(symbol) = symbol.filter(|_| !dropped.is_empty()) {
            self.credit_deletion(self.describe_symbol(symbol, dropped), dropped);
        }
        self.has_gap = true;
        self.is_mending = true;
        self.give_up_more()
    }

    /// Whether the construct at `span`, which is the top so many `symbols`, holds something made up.
    fn is_made_up(&self, span: Span, symbols: usize) -> bool {
        let below = self.engine.stack.cursor.depth() - symbols;
        let is_inside = |it: MadeUp| (it.at, it.depth) > (span.start, below) && it.at <= span.end;
        // Punctuation can be a whole construct, as Python's `...` is.
        let has_meaning = |it: MadeUp| it.at < span.end || span.is_empty();
        self.failures.value.is_some_and(is_inside)
            || self.failures.punctuation.is_some_and(|it| is_inside(it) && has_meaning(it))
    }

    /// Ends a round of failures in which each repair makes the same construct again.
    fn give_up_more(&mut self) -> Result<(), Stop> {
        let Some(excess) = self.failures.repeats.checked_sub(PATIENCE) else { return Ok(()) };
        let states = self.engine.stack.cursor.depth() + 1;
        if states == 1 && excess > PATIENCE || excess >= usize::BITS {
            return Err(Stop::GivenUp);
        }
        self.pop_to(states.saturating_sub(1 << excess).max(1));
        Ok(())
    }

    /// Puts `error` in the place of the construct that was at `dropped`, if the grammar allows.
    fn replace_by_error(
        &mut self,
        failed: Option<Production>,
        dropped: Span,
    ) -> Result<bool, Stop> {
        self.invalid = Some(dropped).filter(|dropped| !dropped.is_empty());
        let Some(ending) = failed.and_then(|failed| self.error_alternative(failed)) else {
            let is_shifted = self.shift_error()?;
            self.invalid = None;
            return Ok(is_shifted);
        };
        // In `item { NUM ";"; error ";"; }` the `;` has been read, and the next one is another item's.
        self.feed(Token::ERROR, dropped, Source::Unreported)?;
        for symbol in self.recovery_tables.body(ending).skip(1) {
            if self.accepts(Token(symbol.0)) {
                self.feed(
                    Token(symbol.0),
                    Span::new(dropped.end, dropped.end),
                    Source::Unreported,
                )?;
            }
        }
        Ok(true)
    }

    /// A production that can come next for the same rule as `failed`, and is `error` and some tokens.
    fn error_alternative(&mut self, failed: Production) -> Option<Production> {
        let tables = self.engine.tables;
        let recovery_tables = self.recovery_tables;
        let mut probe = self.engine.stack.probe(tables);
        let mut stack = probe.whole();
        probe.advance(&mut stack, Token::ERROR)?;
        let can_be_made_up = |symbol: Symbol| {
            symbol.0 < tables.invalid().0 && recovery_tables.example(Token(symbol.0)).is_some()
        };
        let mut items = recovery_tables.kernel(*stack.added.last()?);
        let found = items.find(|&(production, seen)| {
            seen == 1
                && tables.rule(production) == tables.rule(failed)
                && recovery_tables.body(production).skip(1).all(can_be_made_up)
        });
        found.map(|(production, _)| production)
    }
}
