//! The diagnostics of lowering.

use super::{Message, Severity, Wording};

/// What lowering can find.
#[derive(Clone, Debug)]
pub enum RuleKind {}

impl Wording for RuleKind {
    fn severity(&self) -> Severity {
        match *self {}
    }

    fn message(&self) -> Message {
        match *self {}
    }
}
