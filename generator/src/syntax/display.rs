//! Writes syntax back in the notation of `grammar!`.

use super::{Associativity, Form, Matcher, Mention, Part, Repeat, TokenDecl, Until};
use crate::diagnostic::joined;
use std::fmt::{self, Display, Formatter};

/// `text` as a Rust string literal.
pub fn quoted(text: &str) -> String {
    format!("{text:?}")
}

/// Literals and regexes as a `token` declaration writes them.
pub fn matchers(matchers: &[Matcher]) -> String {
    let spelt = matchers.iter().map(|Matcher { source, regex }| {
        let mut hashes = String::new();
        while source.text.contains(&format!("\"{hashes}")) {
            hashes.push('#');
        }
        if *regex { format!("r{hashes}\"{}\"{hashes}", source.text) } else { quoted(&source.text) }
    });
    joined(spelt, " | ")
}

impl TokenDecl {
    /// Its attributes that say where it matches and how far, and need no Rust. Each lacks its `#[]`.
    pub fn text_attributes(&self) -> Vec<String> {
        let mut attributes = Vec::new();
        if let Some(close) = &self.nested {
            attributes.push(format!("nested({})", quoted(&close.text)));
        }
        if let Some(Until { close, escape }) = &self.until {
            let escape = escape.as_ref().map(|it| format!(", escape = {}", quoted(&it.text)));
            attributes.push(format!(
                "until({}{})",
                quoted(&close.text),
                escape.unwrap_or_default()
            ));
        }
        if self.line_start {
            attributes.push("line_start".into());
        }
        if !self.followed_by.is_empty() {
            attributes.push(format!("followed_by({})", matchers(&self.followed_by)));
        }
        if !self.not_followed_by.is_empty() {
            attributes.push(format!("not_followed_by({})", matchers(&self.not_followed_by)));
        }
        attributes
    }
}

/// Parts separated by spaces, or `()` if there are none.
pub struct Sequence<'a>(pub &'a [Part]);

impl Display for Sequence<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() { f.write_str("()") } else { f.write_str(&joined(self.0, " ")) }
    }
}

/// The form alone. Messages name a part by what it matches, so its label is left out.
impl Display for Part {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.form {
            Form::Name(name, arguments) if arguments.is_empty() => f.write_str(name),
            Form::Name(name, arguments) => write!(f, "{name}<{}>", joined(arguments, ", ")),
            Form::Literal(text) => f.write_str(&quoted(text)),
            Form::Spanned(inner) => write!(f, "@{inner}"),
            Form::Text(inner) => write!(f, "&{inner}"),
            Form::Optional(inner) => write!(f, "{inner}?"),
            Form::Repeat(repeat) => repeat.fmt(f),
            Form::Group(branches) if matches!(&branches[..], [only] if only.is_empty()) => {
                f.write_str("()")
            }
            Form::Group(branches) => {
                write!(f, "({})", joined(branches.iter().map(|parts| Sequence(parts)), " | "))
            }
            Form::Unreadable => f.write_str("…"),
        }
    }
}

impl<P: Display> Display for Repeat<P> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.item, if self.may_be_empty { '*' } else { '+' })?;
        match &self.separator {
            Some(separator) => write!(f, " {} {separator}", if self.trailing { "%%" } else { "%" }),
            None => Ok(()),
        }
    }
}

impl Display for Mention {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.literal { f.write_str(&quoted(&self.name.text)) } else { self.name.text.fmt(f) }
    }
}

impl Display for Associativity {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Nonassoc => "nonassoc",
            Self::Level => "level",
        })
    }
}
