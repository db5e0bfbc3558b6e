//! What a declaration declares, and its type in words.

use crate::scopes::Names;
use std::borrow::Cow;
use std::fmt::{self, Display, Formatter};

/// One of the words before the declarators: `static`, `const`, `int`, `struct point`.
pub type Specifier<'src> = Cow<'src, str>;

pub struct Declarator<'src> {
    pub name: &'src str,
    /// From the name outwards: `*a[2]` is an array of pointers.
    pub steps: Vec<Step<'src>>,
}

pub enum Step<'src> {
    /// With its qualifiers.
    Pointer(Vec<&'src str>),
    Array,
    /// With what its parameter list declares.
    Function(Names<'src>),
}

impl<'src> Declarator<'src> {
    pub fn then(mut self, step: Step<'src>) -> Self {
        self.steps.push(step);
        self
    }

    /// As in `argv: array of pointer to const char`.
    pub fn in_words(&self, specifiers: &[Specifier]) -> String {
        let (storage, base): (Vec<&str>, Vec<&str>) =
            specifiers.iter().map(AsRef::as_ref).partition(|word| is_outside_the_type(word));
        let storage = String::from_iter(storage.iter().flat_map(|word| [word, " "]));
        let steps = String::from_iter(self.steps.iter().map(Step::to_string));
        format!("{storage}{}: {steps}{}", self.name, base.join(" "))
    }
}

impl Display for Step<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pointer(qualifiers) => {
                qualifiers.iter().try_for_each(|word| write!(f, "{word} "))?;
                f.write_str("pointer to ")
            }
            Self::Array => f.write_str("array of "),
            Self::Function(_) => f.write_str("function returning "),
        }
    }
}

fn is_outside_the_type(specifier: &str) -> bool {
    matches!(
        specifier.trim_matches('_'),
        "typedef"
            | "extern"
            | "static"
            | "auto"
            | "register"
            | "Thread_local"
            | "thread"
            | "inline"
            | "Noreturn"
            | "Alignas(...)"
    )
}
