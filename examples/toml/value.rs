//! Values, which print as TOML on one line.

use crate::datetime::Datetime;
use crate::table::Table;
use std::fmt::{self, Display, Formatter, Write};

pub enum Value {
    String(String),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    Datetime(Datetime),
    Array(Vec<Value>),
    Table(Table),
    /// An array that `[[key]]` made, and so may add to.
    Tables(Vec<Table>),
}

/// One part of a key, which prints in quotes only if it needs them.
pub struct Key<'a>(pub &'a str);

impl Display for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::String(text) => quote(f, text),
            Self::Integer(number) => write!(f, "{number}"),
            Self::Float(number) if number.is_nan() => f.write_str("nan"),
            Self::Float(number) => write!(f, "{number:?}"),
            Self::Boolean(truth) => write!(f, "{truth}"),
            Self::Datetime(datetime) => datetime.fmt(f),
            Self::Array(values) => list(f, '[', values, ']'),
            Self::Table(table) => table.fmt(f),
            Self::Tables(tables) => list(f, '[', tables, ']'),
        }
    }
}

impl Display for Table {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let pairs = self.entries.iter().map(|(key, value)| format!("{} = {value}", Key(key)));
        list(f, '{', pairs, '}')
    }
}

impl Display for Key<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let bare = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '-';
        match !self.0.is_empty() && self.0.chars().all(bare) {
            true => f.write_str(self.0),
            false => quote(f, self.0),
        }
    }
}

fn list(
    f: &mut Formatter<'_>,
    open: char,
    items: impl IntoIterator<Item = impl Display>,
    close: char,
) -> fmt::Result {
    f.write_char(open)?;
    for (at, item) in items.into_iter().enumerate() {
        f.write_str(if at == 0 { "" } else { ", " })?;
        item.fmt(f)?;
    }
    f.write_char(close)
}

fn quote(f: &mut Formatter<'_>, text: &str) -> fmt::Result {
    f.write_char('"')?;
    for character in text.chars() {
        match character {
            '"' | '\\' | '\t' | '\n' | '\r' => write!(f, "{}", character.escape_default()),
            _ if character.is_control() => write!(f, "\\u{:04X}", u32::from(character)),
            _ => f.write_char(character),
        }?;
    }
    f.write_char('"')
}
