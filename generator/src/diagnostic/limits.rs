//! The diagnostics of a grammar that is too large.

use super::{Message, Severity, Wording};
use crate::syntax::Algorithm;

/// A limit that a grammar passes.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the wording below shows what each field is")]
pub enum LimitKind {
    /// The LR automaton has too many states.
    States { grammar: String, algorithm: Algorithm, limit: usize },
    /// The tables cannot number all their actions or blocks.
    Tables { grammar: String, algorithm: Algorithm, limit: usize },
    /// The grammar asks for `driver = direct`, and has more states than that driver takes.
    DirectDriver { states: usize, limit: usize },
}

impl Wording for LimitKind {
    fn severity(&self) -> Severity {
        match self {
            Self::DirectDriver { .. } => Severity::Warning,
            _ => Severity::Error,
        }
    }

    fn message(&self) -> Message {
        match self {
            Self::States { grammar, algorithm, limit } => {
                parser_too_large(grammar, *algorithm, &format!("{limit} states"))
            }
            Self::Tables { grammar, algorithm, limit } => {
                let limit = format!("{limit} states and productions, or table blocks");
                parser_too_large(grammar, *algorithm, &limit)
            }
            Self::DirectDriver { states, limit } => Message::new(format!(
                "this grammar has {states} states, and `driver = direct` takes at most {limit}"
            ))
            .note("The parser runs on tables instead, with the same results.")
            .help("write `driver = tables`, or split the grammar"),
        }
    }
}

fn parser_too_large(grammar: &str, algorithm: Algorithm, limit: &str) -> Message {
    let help = match algorithm {
        Algorithm::Canonical => "`lr1` parses the same way with far fewer states",
        _ => "remove `#[inline]` from large rules, or split the grammar",
    };
    let algorithm = algorithm.name();
    Message::new(format!("under `{algorithm}`, `{grammar}` grows past the limit of {limit}"))
        .help(help)
}
