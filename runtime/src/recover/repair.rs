//! Has the search choose a repair, and carries it out.

use super::budget::Budget;
use super::ledger::Words;
use super::memory::Answer;
use super::moves::{Source, Value};
use super::search::{self, BYTES_PER_MOVE, Edit, Scene, Scope, VISIBLE_SYMBOLS};
use super::{Recovery, Stop};
use crate::Span;
use crate::automaton::Probe;
use crate::driver::Engine;
use crate::error::Repair;
use crate::input::{Mark, Preview, Text};
use crate::lexer::{Flaw, GuessKind};
use crate::tables::Token;
use alloc::format;
use alloc::vec::Vec;

/// An excerpt is short, so that of a run of invalid text stays the same past this length.
const LONGER_THAN_AN_EXCERPT: usize = 256;

type InScene<'a, T> =
    &'a mut dyn FnMut(&Scene<'_>, Probe<'_>, &mut dyn Preview, Mark, &mut Budget) -> Option<T>;

impl Recovery<'_, '_, '_> {
    /// Makes the best repair in `scope`, and tells whether there was one.
    pub(super) fn repair(&mut self, scope: Scope) -> Result<bool, Stop> {
        let Some(edits) = self.recall_or_search(scope) else { return Ok(false) };
        self.review_opened(&edits);
        // Actions can sway the lexer, so the tokens may not be those that the search saw.
        self.carry_out(edits).map(|_| true)
    }

    /// Makes `edits` until one cannot be made, and tells whether all were.
    pub(super) fn carry_out(&mut self, mut edits: Vec<Edit>) -> Result<bool, Stop> {
        edits.reverse();
        self.planned = edits;
        self.is_repairing = true;
        let mut progress = Ok(true);
        while let Ok(true) = progress
            && let Some(edit) = self.planned.pop()
        {
            progress = self.apply(edit);
        }
        self.planned.clear();
        self.is_repairing = false;
        self.end_fork_of_repair();
        progress
    }

    pub(super) fn search(&mut self, scope: Scope, allowance: usize) -> Option<Answer> {
        self.in_scene(&mut |scene, probe, preview, mark, _| {
            Some(search::best_repair(scene, probe, preview, mark, scope, allowance))
        })
    }

    /// Shows `search` the stack and the input to come.
    pub(super) fn in_scene<T>(&mut self, search: InScene<'_, T>) -> Option<T> {
        self.earn();
        self.vocabulary();
        let Engine { tables, stack, actions, .. } = &mut self.engine;
        let depth = stack.cursor.depth();
        let visible = (1..=depth).rev().take(VISIBLE_SYMBOLS);
        let scene = Scene {
            recovery_tables: self.recovery_tables,
            vocabulary: self.vocabulary.as_ref()?,
            text: actions.text().map(Text::as_str),
            depth,
            spans: &Vec::from_iter(visible.map(|depth| stack.span_at(depth))),
            seen: Default::default(),
            end: stack.end(),
            repaired_up_to: self.repaired_up_to,
        };
        let mut found = None;
        actions.preview(&mut |preview, mark| {
            found = search(&scene, stack.probe(tables), preview, mark, &mut self.budget);
        });
        found
    }

    /// Makes one edit, and tells whether it could be made.
    fn apply(&mut self, edit: Edit) -> Result<bool, Stop> {
        match edit {
            Edit::Insert(token) if self.accepts(token) => self.insert(token)?,
            Edit::Insert(_) => return Ok(false),
            Edit::Keep => match self.peek(None)? {
                (token, span) if token != Token::END && self.accepts(token) => {
                    self.take(token, span)?
                }
                _ => return Ok(false),
            },
            Edit::Delete => return self.delete_tokens(1),
            Edit::DeleteTokens(count) => return self.delete_tokens(count),
            Edit::DropInvalid { end } => {
                let Some(span) = self.invalid_up_to(end)? else { return Ok(false) };
                self.drop_invalid(span);
                self.move_to(end);
            }
            Edit::DropDelimiter { end } => {
                let Some(span) = self.invalid_up_to(end)? else { return Ok(false) };
                self.skip_text(span, span.len());
            }
            Edit::KeepUnopened { token, text, delimiter } => {
                let quote = self.blame_quote(text, delimiter);
                return self.keep_broken(
                    token,
                    text,
                    &format!(" whose opening {quote} is missing"),
                );
            }
            Edit::KeepBroken { token, end } => {
                let Some(span) = self.invalid_up_to(end)? else { return Ok(false) };
                return self.keep_broken(token, span, "");
            }
            Edit::Skip { text, delimiter } => self.skip_text(text, delimiter),
            Edit::Pop { kept } => {
                self.has_dropped = true;
                self.pop_to(kept);
                self.settle()?;
            }
            Edit::BackUp { kept, offset } => {
                let end = self.engine.stack.end();
                self.repaired_up_to = end;
                while self.engine.stack.cursor.depth() >= kept {
                    self.pop_symbol(Value::Present);
                }
                self.engine.actions.back_up(offset);
                self.move_to(offset);
                self.settle()?;
            }
            Edit::Rewind(offset) => self.move_to(offset),
        }
        Ok(true)
    }

    fn delete_tokens(&mut self, count: usize) -> Result<bool, Stop> {
        for _ in 0..count {
            match self.peek(None)? {
                (Token::END, _) => return Ok(false),
                (token, span) => self.delete(token, span),
            }
        }
        Ok(true)
    }

    fn skip_text(&mut self, span: Span, delimiter: usize) {
        let (token, _) = self.look();
        let found = self.describe(token, span);
        if delimiter == 0 {
            self.engine.actions.note_skips(span.end);
            self.credit_deletion(found, span);
        } else {
            let quote = self.blame_quote(span, delimiter);
            let words = match span.len() - delimiter {
                0 => format!("deleted {quote}, which has no partner"),
                _ => format!("skipped to the next {quote}, which has no partner"),
            };
            self.ledger.credit(Repair::Deleted { found, span }, Words::Own(words));
        }
        self.attempts = 0;
        self.move_to(span.end);
        self.passed(token, span);
    }

    /// Deals with the invalid token that was peeked at.
    pub(super) fn mend_invalid(&mut self, span: Span) -> Result<(), Stop> {
        self.report_invalid(span)?;
        self.end_fork();
        self.earn();
        let lexing = span.len() / BYTES_PER_MOVE;
        if self.attempts < 2 && lexing <= self.budget.allowance() && self.is_worth_a_search() {
            self.attempts += 1;
            self.budget.pay_for_search(lexing);
            // Where the grammar has `error`, that is what mends the gap.
            let has_error = self.engine.stack.probe(self.engine.tables).kept_for_error().is_some();
            if !has_error && self.repair(Scope::Any)? || self.repair(Scope::Lexical)? {
                return Ok(());
            }
        }
        self.drop_invalid(span);
        self.engine.actions.take();
        Ok(())
    }

    /// A `#[scan]` may have read all the rest of the input to refuse a token. It is not asked again
    /// unless the token can be kept.
    fn is_worth_a_search(&self) -> bool {
        let can_be_kept = |kind| match kind {
            GuessKind::Token(token) => self.recovery_tables.example(token).is_some(),
            _ => false,
        };
        self.engine.actions.text().is_some_and(|text| match text.flaw() {
            Some(Flaw::Refused) => text.guesses().iter().any(|it| can_be_kept(it.kind)),
            flaw => !flaw.is_some_and(Flaw::is_margin),
        })
    }

    /// Reports the invalid token that was peeked at, unless it touches the one before.
    pub(super) fn report_invalid(&mut self, span: Span) -> Result<(), Stop> {
        let flaw = self.engine.actions.text().and_then(Text::flaw);
        let run = self.invalid_run.filter(|run| run.end >= span.start && self.is_mending);
        match (run, flaw) {
            (Some(run), Some(Flaw::Stray | Flaw::Unfinished)) => {
                self.invalid_run = Some(run.join(span));
            }
            _ => {
                self.report_unexpected(self.engine.tables.invalid(), span)?;
                self.invalid_run = flaw.map(|_| span);
                self.is_run_of_strays = flaw == Some(Flaw::Stray);
            }
        }
        self.is_mending = true;
        Ok(())
    }

    /// Reports the next token, and returns the span from its start to `end`; none if it is valid.
    fn invalid_up_to(&mut self, end: usize) -> Result<Option<Span>, Stop> {
        let (token, span) = self.look();
        if token != self.engine.tables.invalid() || span.start >= end {
            return Ok(None);
        }
        if self.invalid_run.is_none_or(|run| run.end < span.end) {
            self.report_invalid(span)?;
        }
        let span = Span::new(span.start, end);
        self.invalid_run = self.invalid_run.map(|run| Span::new(run.start, end));
        Ok(Some(span))
    }

    /// Notes that the invalid text at `span` is passed over.
    pub(super) fn drop_invalid(&mut self, span: Span) {
        // The lexer itself goes on from a wrong margin, and no text is lost.
        if self.engine.actions.text().and_then(Text::flaw).is_some_and(Flaw::is_margin) {
            self.attempts = 0;
            return;
        }
        let token = self.engine.tables.invalid();
        let is_text = self.engine.actions.text().is_some();
        let found = if is_text { self.describe(token, span) } else { "invalid token".into() };
        self.ledger.credit(Repair::Deleted { found, span }, Words::Implied);
        self.invalid = Some(self.invalid.map_or(span, |before| before.join(span)));
        self.repaired_up_to = self.repaired_up_to.max(span.end);
        self.attempts = 0;
        if let Some(run) = self.invalid_run.filter(|_| self.is_run_of_strays) {
            let shown = (span.start < run.start + LONGER_THAN_AN_EXCERPT)
                .then(|| self.describe(token, run));
            if let Some(report) = self.ledger.current().filter(|it| it.span.start == run.start) {
                report.span = run;
                report.found = shown.unwrap_or_else(|| core::mem::take(&mut report.found));
            }
        }
    }

    /// Shifts `token` in place of the broken text at `span`. Its value comes from its example.
    /// The message ends with `remark`.
    fn keep_broken(&mut self, token: Token, span: Span, remark: &str) -> Result<bool, Stop> {
        if !self.accepts(token) {
            return Ok(false);
        }
        let found = self.describe(token, span);
        let words = format!("took {found} for {}{remark}", self.engine.tables.name(token));
        self.ledger.credit(Repair::Deleted { found, span }, Words::Implied);
        self.move_to(span.end);
        self.attempts = 0;
        self.trace_insertion(token, span);
        self.feed(token, span, Source::Inserted(words)).map(|()| true)
    }
}
