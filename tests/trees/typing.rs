//! Random edits.

use rightmost::Span;
use support::random::Rng;

/// Makes up a history of edits. It often takes them back, so that the text stays mostly as it began.
pub struct Typist<'a> {
    /// What is typed.
    words: &'a [&'a str],
    /// The edits that would take back those made so far, the latest last.
    undo: Vec<(Span, String)>,
}

impl<'a> Typist<'a> {
    pub fn new(words: &'a [&'a str]) -> Self {
        Self { words, undo: Vec::new() }
    }

    /// The next edit of `text`.
    pub fn edit(&mut self, rng: &mut Rng, text: &str) -> (Span, String) {
        if rng.chance(30 + 15 * self.undo.len())
            && let Some(edit) = self.undo.pop()
        {
            return edit;
        }
        let place = |rng: &mut Rng| text.floor_char_boundary(rng.below(text.len() + 1));
        let start = match rng.below(12) {
            0 => 0,
            1 => text.len(),
            2..=5 => self.undo.last().map_or(place(rng), |last| last.0.end),
            _ => place(rng),
        };
        let span = match rng.below(40) {
            0 => Span::new(0, text.len()),
            1 | 2 => Span::new(start, start.max(place(rng))),
            3..=15 => Span::new(start, text.ceil_char_boundary(start + rng.below(4))),
            _ => Span::new(start, start),
        };
        let replacement = match rng.below(10) {
            0 => {
                let from = place(rng);
                text[from..text.ceil_char_boundary(from + rng.below(60))].into()
            }
            1 | 2 => String::new(),
            _ => String::from_iter((0..=rng.below(2)).map(|_| *rng.pick(self.words))),
        };
        let replaced = Span::new(span.start, span.start + replacement.len());
        self.undo.push((replaced, text[span].into()));
        (span, replacement)
    }
}
