//! The diagnostics of labels.

use super::{Message, Severity, Wording};
use crate::syntax::Loc;

/// What can be wrong with a label.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the wording below shows what each field is")]
pub enum LabelKind {
    /// It stands in a group, in an argument or after an operator.
    Nested { label: String },
    /// It is a Rust keyword.
    Keyword { label: String, can_be_raw: bool },
    /// It follows another label.
    Second { first: String },
    /// No form follows it.
    WithoutForm { label: String },
    /// Two labels would bind one variable.
    Repeated { label: String, first: Loc },
    /// It is `span`, which `#[span]` binds too.
    HidesSpan,
    /// The action reads it, but its form has no value. `operand` is that form as `@` takes it.
    WithoutValue { label: String, form: String, operand: String, has_text: bool },
}

impl Wording for LabelKind {
    fn severity(&self) -> Severity {
        Severity::Error
    }

    fn message(&self) -> Message {
        match self {
            Self::Nested { label } => {
                Message::new("a label stands only before a whole form of an alternative")
                    .help(format!("move it to the front, as in `{label}:(\"=\" value)?`"))
                    .help("or make the inner forms a rule, with an action of its own")
            }
            Self::Keyword { label, can_be_raw } => Message::new(format!(
                "a label is a Rust name, and `{label}` is a keyword"
            ))
            .help(match can_be_raw {
                true => format!("rename it, or write `r#{label}`"),
                false => "rename it; a value that is not needed takes no label".into(),
            }),
            Self::Second { first } => Message::new("a form has only one label")
                .help(format!("remove this one, or put a form after `{first}:`")),
            Self::WithoutForm { label } => Message::new(format!("`{label}:` labels nothing"))
                .help(format!("put a form after it, as in `{label}:NAME`")),
            Self::Repeated { label, first } => {
                Message::new(format!("two values of this alternative are labelled `{label}`"))
                    .related(*first, "the first is")
                    .help("rename one of the two")
            }
            Self::HidesSpan => {
                Message::new("under `#[span]`, `span` is the span of the whole alternative")
                    .help("rename this label")
            }
            Self::WithoutValue { label, form, operand, has_text } => {
                let mut help = format!("write `{label}:@{operand}` for its span");
                if *has_text {
                    help += &format!(", or `{label}:&{operand}` for its text");
                }
                Message::new(format!("`{form}` has no value, so `{label}` is no variable"))
                    .note("Literals, and tokens and rules without a type, have no value.")
                    .help(help)
            }
        }
    }
}
