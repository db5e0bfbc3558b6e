//! A diagnostic in words, before the macro or the command lays it out.

use super::visible;
use crate::syntax::Loc;
use std::fmt::{self, Display};

/// What the author reads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    /// One line that names the cause.
    pub headline: String,
    /// Other places that matter, each with a phrase such as "first declared", to which the
    /// printer adds "here" or "on line 7".
    pub related: Vec<(Loc, String)>,
    /// The paragraphs under the headline, in order.
    pub notes: Vec<Note>,
}

/// A paragraph under the headline. A printer must keep its lines and their alignment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Note {
    /// Says more about the cause.
    Explanation(String),
    /// Says what to write instead.
    Help(String),
}

impl Message {
    /// A message that is only a headline.
    pub fn new(headline: impl Into<String>) -> Self {
        Self { headline: headline.into(), related: Vec::new(), notes: Vec::new() }
    }

    /// Points at another place.
    pub fn related(mut self, loc: Loc, what: impl Into<String>) -> Self {
        self.related.push((loc, what.into()));
        self
    }

    /// Adds a paragraph that says more about the cause.
    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(Note::Explanation(text.into()));
        self
    }

    /// Adds a paragraph that says what to write instead.
    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.notes.push(Note::Help(text.into()));
        self
    }

    /// Suggests the name that [`nearest`](super::nearest) found, or else gives the help `otherwise`.
    pub fn suggest(self, nearest: Option<&str>, otherwise: impl Into<String>) -> Self {
        match nearest {
            Some(name) => self.help(format!("did you mean `{name}`?")),
            None => self.help(otherwise),
        }
    }

    /// Escapes every control character, but for the line ends in notes.
    pub(super) fn escaped(mut self) -> Self {
        self.headline = visible(&self.headline);
        for (_, what) in &mut self.related {
            *what = visible(what);
        }
        for note in &mut self.notes {
            let (Note::Explanation(text) | Note::Help(text)) = note;
            *text = Vec::from_iter(text.split('\n').map(visible)).join("\n");
        }
        self
    }
}

/// The headline and the notes, each on a line of its own.
impl Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.headline)?;
        self.notes.iter().try_for_each(|note| write!(f, "\n{note}"))
    }
}

/// The paragraph as plain text, for the macro and for JSON.
impl Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Explanation(text) => f.write_str(text),
            Self::Help(text) => write!(f, "help: {text}"),
        }
    }
}
