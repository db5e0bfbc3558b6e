//! Draws errors and warnings on standard error, as rustc does.
//!
//! No control character of the user's text gets through, as one could act on the terminal.
//! Messages and file names have theirs escaped, and a quoted line shows a symbol for each.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use rightmost_generator::diagnostic::{Diagnostic, Note, counted, nearest, visible};
use rightmost_generator::support::IdVec;
use rightmost_generator::syntax::Loc;
use std::fmt::Display;
use std::io::{IsTerminal, Write};
use std::ops::Range;

/// How many errors are drawn, and how many warnings.
const MAX_SHOWN: usize = 100;

/// Prints an error that has no place in a file.
pub fn error(message: &str) {
    complain(renderer().render(&[Group::with_title(Level::ERROR.primary_title(visible(message)))]));
}

/// Writes `text`, which is already drawn, and a line end to standard error.
pub fn complain(text: impl Display) {
    // annotate-snippets has symbols for the control characters of ASCII only.
    let text = format!("{text}\n").replace(|c: char| c.is_control() && !c.is_ascii(), "\u{FFFD}");
    // There is nowhere left to report a failure.
    std::io::stderr().write_all(text.as_bytes()).ok();
}

/// The end of a message about the unknown `name`; empty if no candidate is near it.
pub fn suggestion<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    nearest(name, candidates).map(|near| format!("; did you mean `{near}`?")).unwrap_or_default()
}

/// The text of a grammar file, on which its diagnostics are drawn.
pub struct Listing {
    /// How messages call the file.
    pub path: String,
    text: String,
    /// Where each line of `text` starts.
    line_starts: Vec<usize>,
    /// The bytes of `text` at each place.
    ranges: IdVec<Loc, Range<usize>>,
}

impl Listing {
    /// `ranges` holds the bytes of `text` at each place.
    pub fn new(path: String, text: String, ranges: IdVec<Loc, Range<usize>>) -> Self {
        let later_lines = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts =
            [0].into_iter().chain(later_lines.filter(|&at| at < text.len())).collect();
        Self { path, text, line_starts, ranges }
    }

    /// Prints `diagnostics` in the order of their places.
    pub fn report<'a>(&self, diagnostics: impl IntoIterator<Item = &'a Diagnostic>) {
        let renderer = renderer();
        let mut errors = 0;
        let mut warnings = 0;
        for diagnostic in self.in_order(diagnostics) {
            let count = if diagnostic.is_error() { &mut errors } else { &mut warnings };
            *count += 1;
            if *count <= MAX_SHOWN {
                complain(format_args!("{}\n", renderer.render(&[self.group(diagnostic)])));
            }
        }
        for (count, noun) in [(warnings, "more warning"), (errors, "more error")] {
            if count > MAX_SHOWN {
                let more = counted(count - MAX_SHOWN, noun);
                complain(format_args!("... and {more}; `rightmost check --json` lists all\n"));
            }
        }
    }

    /// Sorts `diagnostics` by their places.
    pub fn in_order<'a>(
        &self,
        diagnostics: impl IntoIterator<Item = &'a Diagnostic>,
    ) -> Vec<&'a Diagnostic> {
        let mut sorted = Vec::from_iter(diagnostics);
        sorted.sort_by_key(|diagnostic| self.ranges[diagnostic.loc].start);
        sorted
    }

    /// Where `loc` starts, counted from 1, with columns in characters.
    pub fn line_column(&self, loc: Loc) -> (usize, usize) {
        let start = self.ranges[loc].start;
        let line = self.line_at(start);
        (line + 1, self.text[self.line_starts[line]..start].chars().count() + 1)
    }

    fn line_at(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    fn group<'a>(&'a self, diagnostic: &'a Diagnostic) -> Group<'a> {
        let message = diagnostic.message();
        let places = [diagnostic.loc].into_iter().chain(message.related.iter().map(|r| r.0));
        let bounds =
            Vec::from_iter(places.flat_map(|l| [self.ranges[l].start, self.ranges[l].end]));
        // The renderer takes time in proportion to its text, so it gets only the lines to draw.
        let first = self.line_at(bounds.iter().fold(usize::MAX, |least, &at| least.min(at)));
        let last = self.line_at(bounds.iter().fold(0, |most, &at| most.max(at)));
        let start = self.line_starts[first];
        let end = self.line_starts.get(last + 1).copied().unwrap_or(self.text.len());
        let span = |loc: Loc| self.ranges[loc].start - start..self.ranges[loc].end - start;

        let related = message.related.iter();
        let snippet = Snippet::source(&self.text[start..end])
            .path(&self.path)
            .line_start(first + 1)
            .annotation(AnnotationKind::Primary.span(span(diagnostic.loc)))
            .annotations(related.map(|(loc, what)| {
                AnnotationKind::Context.span(span(*loc)).label(format!("{what} here"))
            }));
        let notes = message.notes.into_iter().map(|note| match note {
            Note::Explanation(text) => Level::NOTE.message(text),
            Note::Help(text) => Level::HELP.message(text),
        });
        let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
        level.primary_title(message.headline).element(snippet).elements(notes)
    }
}

fn renderer() -> Renderer {
    let unwanted = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || std::env::var_os("TERM").is_some_and(|terminal| terminal == "dumb");
    if std::io::stderr().is_terminal() && !unwanted {
        Renderer::styled()
    } else {
        Renderer::plain()
    }
}
