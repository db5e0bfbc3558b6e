//! Draws an error over its source line.

use super::Report;
use super::visible::push_visible;
use crate::Span;
use alloc::string::{String, ToString};
use core::fmt::{self, Display, Formatter};
use unicode_width::UnicodeWidthStr;

/// How many characters of a line are shown before and after the start of the marked text.
const BEFORE: usize = 60;
const AFTER: usize = 60;

/// A line of the text, without its ending or a byte-order mark.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub number: usize,
    start: usize,
    text: &'a str,
}

impl<'a> Line<'a> {
    /// The line that holds `offset`, which may be anything: the text may not be the one parsed.
    pub(super) fn around(text: &'a str, offset: usize) -> Self {
        let bytes = text.as_bytes();
        let mut number = 1;
        let mut start = if text.starts_with('\u{FEFF}') { 3 } else { 0 };
        for (at, &byte) in bytes.iter().enumerate().take(offset) {
            if byte == b'\n' || byte == b'\r' && bytes.get(at + 1) != Some(&b'\n') {
                (number, start) = (number + 1, at + 1);
            }
        }
        Self { number, start, text: text[start..].split(['\n', '\r']).next().unwrap_or_default() }
    }

    pub(super) fn column(self, offset: usize) -> usize {
        self.text[..self.locate(offset)].chars().count() + 1
    }

    /// The character boundary of this line that is nearest before `offset`.
    fn locate(self, offset: usize) -> usize {
        let at = offset.saturating_sub(self.start).min(self.text.len());
        (0..=at).rev().find(|&at| self.text.is_char_boundary(at)).unwrap_or(0)
    }

    /// The part of the line that is shown around `offset`.
    fn window(self, offset: usize) -> Span {
        if self.text.chars().nth(BEFORE + AFTER).is_none() {
            return Span::new(0, self.text.len());
        }
        let at = self.locate(offset);
        let start = self.text[..at].char_indices().nth_back(BEFORE - 1).map_or(0, |found| found.0);
        let end =
            self.text[at..].char_indices().nth(AFTER).map_or(self.text.len(), |found| at + found.0);
        Span::new(start, end)
    }

    /// What is printed for `window` up to `end`.
    fn shown(self, window: Span, end: usize) -> String {
        let mut shown = String::from(if window.start > 0 { "..." } else { "" });
        for character in self.text[window.start..end.clamp(window.start, window.end)].chars() {
            match character {
                '\t' => shown += "    ",
                _ => push_visible(&mut shown, character),
            }
        }
        shown
    }

    /// The first terminal column of `span`, and how many it takes; at least one.
    fn columns(self, window: Span, span: Span) -> (usize, usize) {
        let [start, end] =
            [span.start, span.end].map(|offset| self.shown(window, self.locate(offset)).width());
        (start, end.saturating_sub(start).max(1))
    }

    fn write(self, f: &mut Formatter<'_>, gutter: usize, window: Span) -> fmt::Result {
        let shown =
            self.shown(window, window.end) + if window.end < self.text.len() { "..." } else { "" };
        writeln!(f, "{:gutter$} |{}{shown}", self.number, if shown.is_empty() { "" } else { " " })
    }
}

pub(super) struct Rendered<'a, N> {
    pub message: &'a dyn Display,
    pub report: &'a Report,
    pub file_name: N,
    pub text: &'a str,
}

impl<N: Display> Display for Rendered<'_, N> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        draw(f, self.message, self.report, &self.file_name, self.text)
    }
}

fn draw(
    f: &mut Formatter<'_>,
    message: &dyn Display,
    report: &Report,
    file_name: &dyn Display,
    text: &str,
) -> fmt::Result {
    let span = report.span;
    let line = Line::around(text, report.span.start);
    let gutter = line.number.to_string().len();
    let window = line.window(span.start);
    // An action's message may quote the input.
    let mut heading = String::new();
    for character in message.to_string().chars() {
        match character {
            '\n' => heading.push(character),
            _ => push_visible(&mut heading, character),
        }
    }
    writeln!(f, "error: {heading}")?;
    writeln!(f, "{:gutter$}--> {file_name}:{}:{}", "", line.number, line.column(span.start))?;
    writeln!(f, "{:gutter$} |", "")?;

    let (at, length) = line.columns(window, span);
    let mut beside = None;
    if let Some(opened) = report.opened.filter(|opened| opened.start < span.start) {
        let earlier = Line::around(text, opened.start);
        if earlier.number == line.number && line.locate(opened.start) >= window.start {
            beside =
                Some(line.columns(window, opened)).filter(|(first, count)| first + count <= at);
        } else {
            let window = earlier.window(opened.start);
            let (first, count) = earlier.columns(window, opened);
            earlier.write(f, gutter, window)?;
            writeln!(f, "{:gutter$} | {:first$}{:-<count$} opened here", "", "", "")?;
            if earlier.number + 1 != line.number {
                writeln!(f, "...")?;
            }
        }
    }
    line.write(f, gutter, window)?;
    let (first, count) = beside.unwrap_or((at, 0));
    write!(
        f,
        "{:gutter$} | {:first$}{:-<count$}{:gap$}{:^<length$}",
        "",
        "",
        "",
        "",
        "",
        gap = at - first - count
    )?;
    if beside.is_some() {
        write!(f, "\n{0:gutter$} | {0:first$}|\n{0:gutter$} | {0:first$}opened here", "")?;
    } else if report.opened.is_some_and(|opened| opened.start == span.start) {
        f.write_str(" opened here")?;
    }
    Ok(())
}
