//! The diagnostics of the lexer generator.

use super::{Message, Severity, Wording};

/// What the lexer generator can find.
#[derive(Clone, Debug)]
pub enum LexerKind {}

impl Wording for LexerKind {
    fn severity(&self) -> Severity {
        match *self {}
    }

    fn message(&self) -> Message {
        match *self {}
    }
}
