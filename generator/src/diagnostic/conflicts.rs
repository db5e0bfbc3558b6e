//! The diagnostics of the search for conflicts.

use super::{Message, Severity, Wording};

/// What the search for conflicts can find.
#[derive(Clone, Debug)]
pub enum ConflictKind {}

impl Wording for ConflictKind {
    fn severity(&self) -> Severity {
        match *self {}
    }

    fn message(&self) -> Message {
        match *self {}
    }
}
