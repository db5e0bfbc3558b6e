//! Brings an error's message into line with its repair.

use super::Recovery;
use super::ledger::Words;
use super::search::Edit;
use super::unclosed::unclosed_in;
use crate::Span;
use crate::automaton::{innermost_open, summary_name};
use crate::boundaries;
use crate::error::{MAX_LISTED, Repair, excerpt, indentation};
use crate::input::Text;
use crate::tables::Token;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use rightmost_format::Weight;

/// How many repairs a message shows if there are too many to show all.
const SHOWN_OF_MANY: usize = 3;
/// How much text is read to find which of several like brackets is the unclosed one.
const MAX_SEARCHED: usize = 1 << 16;
/// The same to find the start of a string.
const MAX_QUOTED: usize = 4096;
/// Reading this many bytes of it counts as one step of a plan.
const BYTES_PER_STEP: usize = 8;

impl Recovery<'_, '_, '_> {
    /// What the message says of inserting `token` next. The error is made to list it as expected, and
    /// to point at the bracket that it closes.
    pub(super) fn word_insertion(&mut self, token: Token) -> String {
        let tables = self.engine.tables;
        if self.ledger.current().is_none() {
            return String::new();
        }
        let mut probe = self.engine.stack.probe(tables);
        let taker = probe.taker(&probe.whole(), token);
        let expected = taker.map_or(tables.name(token), |state| summary_name(tables, state, token));
        if core::mem::take(&mut self.is_first_insertion)
            && let Some(report) = self.ledger.current().filter(|report| !report.lists(expected))
        {
            report.list_first(expected);
        }
        let is_whole_rule = self.recovery_tables.weight(token) != Weight::Punctuation
            && self.recovery_tables.stands_for(token, expected);
        let name = if is_whole_rule { expected } else { tables.name(token) };
        match self.blame_bracket(token) {
            Some(opener) => format!("inserted {name} for the unclosed {opener}"),
            None => format!("inserted {name}"),
        }
    }

    /// Points the error at the bracket that `token` closes, if it is the first to be closed. Gives
    /// its text if it is on an earlier line.
    fn blame_bracket(&mut self, token: Token) -> Option<String> {
        if !self.is_first_closer || !self.vocabulary().is_closer(token) {
            return None;
        }
        self.is_first_closer = false;
        let tables = self.engine.tables;
        let open = innermost_open(tables, self.engine.stack.probe(tables).states);
        let (depth, _) = open.filter(|&(_, closer)| closer == token)?;
        let opener = Some(self.engine.stack.span_at(depth)).filter(|span| !span.is_empty())?;
        let openers = self.vocabulary().openers(token);
        let report = self.ledger.current()?;
        // An unclosed string points at its own quote.
        if report.opened.is_some_and(|opened| opened.start >= report.span.start) {
            return None;
        }
        report.opened = Some(opener);
        let text = self.engine.actions.text()?.as_str();
        let error_at = report.span.start;
        if indentation::line_end(text, opener.start) >= error_at {
            return None;
        }
        let end = boundaries::floor(text, error_at.min(opener.start + MAX_SEARCHED));
        let mut unclosed = opener;
        if self.budget.afford_plan((end - opener.start) / BYTES_PER_STEP) {
            let closer = self.recovery_tables.example(token)?;
            let inner = unclosed_in(text, Span::new(opener.start, end), &openers, closer);
            unclosed = inner.unwrap_or(opener);
        }
        report.opened = Some(unclosed);
        Some(excerpt(&text[unclosed]))
    }

    /// The quote that is the last `length` bytes of `skipped`, in backticks. If the string before it
    /// ends on the same line but starts on an earlier one, the error points at that start: its own
    /// closing quote is the likeliest to be the lost one.
    pub(super) fn blame_quote(&mut self, skipped: Span, length: usize) -> String {
        let text = self.engine.actions.text().map_or("", Text::as_str);
        let quote = &text[skipped.end - length..skipped.end];
        let line = indentation::line_start(text, skipped.start).unwrap_or(skipped.start);
        let from = boundaries::ceil(text, line.saturating_sub(MAX_QUOTED));
        if let Some(report) = self.ledger.current() {
            report.opened.take_if(|opened| opened.start < report.span.start);
            if text[line..skipped.start].matches(quote).count() % 2 == 1
                && let Some(at) = text[from..line].rfind(quote)
            {
                report.opened = Some(Span::new(from + at, from + at + length));
            }
        }
        excerpt(quote)
    }

    /// A bracket on an earlier line is not the cause of an error that `edits` mend without closing one.
    pub(super) fn review_opened(&mut self, edits: &[Edit]) {
        let vocabulary = self.vocabulary();
        let closes = |edit: &Edit| matches!(*edit, Edit::Insert(it) if vocabulary.is_closer(it));
        if !edits.iter().any(closes)
            && self.is_first_closer
            && let Some(text) = self.engine.actions.text().map(Text::as_str)
            && let Some(report) = self.ledger.current()
        {
            let error_at = report.span.start;
            report.opened.take_if(|opened| indentation::line_end(text, opened.start) < error_at);
        }
    }
}

/// The end of a message, which tells of these repairs in these words.
pub(super) fn remedy(repairs: &[Repair], words: Vec<Words>, text: Option<&str>) -> String {
    let mut phrases = Vec::new();
    let mut pairs = repairs.iter().zip(words).peekable();
    while let Some((repair, words)) = pairs.next() {
        match (words, repair, text) {
            (Words::Own(phrase), ..) => phrases.push(phrase),
            (Words::Deletion, &Repair::Deleted { mut span, .. }, Some(text)) => {
                while let Some((Repair::Deleted { span: next, .. }, Words::Deletion)) = pairs.peek()
                    && text.get(span.end..next.start).is_some_and(|gap| gap.trim().is_empty())
                {
                    span.end = next.end;
                    pairs.next();
                }
                phrases.push(format!("deleted {}", stretch(&text[span])));
            }
            (Words::Deletion, Repair::Deleted { found, .. }, None) => {
                phrases.push(format!("deleted {found}"));
            }
            _ => {}
        }
    }
    match phrases.len() {
        0 => String::new(),
        1..=MAX_LISTED => format!("; {}", phrases.join(", ")),
        count => {
            let shown = phrases[..SHOWN_OF_MANY].join(", ");
            format!("; {shown} and made {} more repairs", count - SHOWN_OF_MANY)
        }
    }
}

/// How a message calls some deleted text.
fn stretch(text: &str) -> String {
    let text = without_margin(text);
    let mut lines = text.lines();
    match (lines.next(), lines.count()) {
        (Some(first), more @ 1..) => format!("{} lines from {} on", more + 1, excerpt(first)),
        _ => excerpt(text),
    }
}

/// `text` without the white space around it, unless that is all of it.
pub(super) fn without_margin(text: &str) -> &str {
    Some(text.trim()).filter(|trimmed| !trimmed.is_empty()).unwrap_or(text)
}
