//! The diagnostics of the reader of `grammar!`.

use super::{Message, Severity, Wording};

/// What the reader of `grammar!` can find.
#[derive(Clone, Debug)]
pub enum RustKind {}

impl Wording for RustKind {
    fn severity(&self) -> Severity {
        match *self {}
    }

    fn message(&self) -> Message {
        match *self {}
    }
}
