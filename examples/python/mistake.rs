//! What the example itself finds wrong, and the words for it.

use rightmost::Span;
use std::fmt::{self, Display, Formatter};

pub type Checked<T> = Result<T, Mistake>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mistake {
    /// The part at fault, which is often less than the alternative whose action found it.
    pub span: Span,
    pub problem: Problem,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Problem {
    NullByte,
    CommaMissing,

    LeadingZero,
    TooManyDigits,
    BadDigits { radix: u32 },
    BytesBeyondAscii,
    BytesBesideText,

    CannotAssign,
    CannotDelete,
    CannotAugment,
    CannotAnnotate,
    AnnotatedAfterParentheses,

    DefaultMissing,
    SlashMisplaced,
    SecondStar,
    NothingAfterStar,
    ParameterAfterDoubleStar,
    PositionalAfterKeyword,
    StarAfterDoubleStar,

    WildcardAsName,
}

impl Problem {
    pub fn at(self, span: Span) -> Mistake {
        Mistake { span, problem: self }
    }
}

impl Display for Mistake {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self.problem {
            Problem::NullByte => "source code cannot hold a null byte",
            Problem::CommaMissing => "expected `,` at the end of this line",
            Problem::LeadingZero => "a decimal integer cannot start with 0; octal starts with `0o`",
            Problem::TooManyDigits => "this is too long for a decimal integer; use hexadecimal",
            Problem::BadDigits { radix } => return write!(f, "expected digits of base {radix}"),
            Problem::BytesBeyondAscii => "a bytes literal can hold only ASCII characters",
            Problem::BytesBesideText => "a bytes literal cannot be joined with a string",
            Problem::CannotAssign => "cannot assign to this expression",
            Problem::CannotDelete => "cannot delete this expression",
            Problem::CannotAugment => "only a name, an attribute or a subscript can be augmented",
            Problem::CannotAnnotate => "only a name, an attribute or a subscript can be annotated",
            Problem::AnnotatedAfterParentheses => {
                "an annotated target cannot start with another target in parentheses"
            }
            Problem::DefaultMissing => "this parameter needs a default, as one before it has one",
            Problem::SlashMisplaced => "`/` can stand only once, after a parameter and before `*`",
            Problem::SecondStar => "only one parameter can have a single `*`",
            Problem::NothingAfterStar => "a named parameter must follow a bare `*`",
            Problem::ParameterAfterDoubleStar => "no parameter can follow the one with `**`",
            Problem::PositionalAfterKeyword => "a positional argument cannot follow a keyword one",
            Problem::StarAfterDoubleStar => "an argument with `*` cannot follow one with `**`",
            Problem::WildcardAsName => "`_` is the wildcard here, and cannot be a name",
        })
    }
}

impl std::error::Error for Mistake {}
