//! The diagnostics of the reader and the importer of yacc files.

use super::{Message, Severity, Wording};

/// What the reader and the importer of yacc files can find.
#[derive(Clone, Debug)]
pub enum YaccKind {}

impl Wording for YaccKind {
    fn severity(&self) -> Severity {
        match *self {}
    }

    fn message(&self) -> Message {
        match *self {}
    }
}
