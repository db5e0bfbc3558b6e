//! Diagnostics that a pass words itself. Delete this file, and `Kind::Untyped`, with its last user.

use super::{Diagnostic, Kind, Message, Severity, Wording, nearest};
use crate::syntax::Loc;
use std::fmt::Display;

/// Words without a kind.
#[derive(Clone, Debug)]
pub struct Untyped {
    severity: Severity,
    message: Message,
}

impl Wording for Untyped {
    fn severity(&self) -> Severity {
        self.severity
    }

    fn message(&self) -> Message {
        self.message.clone()
    }
}

impl Diagnostic {
    /// Words without a kind.
    pub fn untyped(severity: Severity, loc: Loc, message: Message) -> Self {
        Self { loc, kind: Kind::Untyped(Untyped { severity, message }) }
    }

    /// An error at `loc`.
    pub fn error(loc: Loc, headline: impl Into<String>) -> Self {
        Self::untyped(Severity::Error, loc, Message::new(headline))
    }

    /// A warning at `loc`.
    pub fn warning(loc: Loc, headline: impl Into<String>) -> Self {
        Self::untyped(Severity::Warning, loc, Message::new(headline))
    }

    /// Adds a paragraph.
    pub fn note(self, text: impl Into<String>) -> Self {
        self.reworded(|message| message.note(text))
    }

    /// Adds a paragraph that says what to write instead.
    pub fn help(self, text: impl Display) -> Self {
        self.reworded(|message| message.help(text.to_string()))
    }

    /// Suggests the candidate nearest to `name`, or else gives the help `otherwise`.
    pub fn suggest<'a>(
        self,
        name: &str,
        candidates: impl IntoIterator<Item = &'a str>,
        otherwise: impl Display,
    ) -> Self {
        self.reworded(|message| message.suggest(nearest(name, candidates), otherwise.to_string()))
    }

    /// Points at a second place.
    pub fn related(self, loc: Loc, what: impl Into<String>) -> Self {
        self.reworded(|message| message.related(loc, what))
    }

    fn reworded(self, change: impl FnOnce(Message) -> Message) -> Self {
        let wording = self.kind.wording();
        Self::untyped(wording.severity(), self.loc, change(wording.message()))
    }
}
