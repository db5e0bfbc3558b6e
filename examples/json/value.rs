//! A JSON value, and how it is printed.

use std::borrow::Cow;
use std::fmt::{self, Formatter, Write};

#[derive(Debug, PartialEq)]
pub enum Value<'src> {
    Null,
    Bool(bool),
    /// As written, since JSON sets no limit on range or precision.
    Number(&'src str),
    String(Cow<'src, str>),
    Array(Vec<Value<'src>>),
    /// In the order written, repeated keys included.
    Object(Vec<(Cow<'src, str>, Value<'src>)>),
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_value(f, self, 0)
    }
}

fn write_value(f: &mut Formatter<'_>, value: &Value, indent: usize) -> fmt::Result {
    match value {
        Value::Null => f.write_str("null"),
        Value::Bool(value) => write!(f, "{value}"),
        Value::Number(text) => f.write_str(text),
        Value::String(text) => write_string(f, text),
        Value::Array(items) => {
            write_list(f, ['[', ']'], items, indent, |f, item| write_value(f, item, indent + 2))
        }
        Value::Object(members) => write_list(f, ['{', '}'], members, indent, |f, (key, value)| {
            write_string(f, key)?;
            f.write_str(": ")?;
            write_value(f, value, indent + 2)
        }),
    }
}

fn write_list<T>(
    f: &mut Formatter<'_>,
    [open, close]: [char; 2],
    items: &[T],
    indent: usize,
    write_item: impl Fn(&mut Formatter<'_>, &T) -> fmt::Result,
) -> fmt::Result {
    if items.is_empty() {
        return write!(f, "{open}{close}");
    }
    for (index, item) in items.iter().enumerate() {
        write!(f, "{}\n{:indent$}  ", if index == 0 { open } else { ',' }, "")?;
        write_item(f, item)?;
    }
    write!(f, "\n{:indent$}{close}", "")
}

fn write_string(f: &mut Formatter<'_>, text: &str) -> fmt::Result {
    f.write_char('"')?;
    for character in text.chars() {
        match character {
            '"' | '\\' => write!(f, "\\{character}"),
            '\n' => f.write_str("\\n"),
            ..' ' => write!(f, "\\u{:04x}", u32::from(character)),
            _ => f.write_char(character),
        }?;
    }
    f.write_char('"')
}
