//! Parses JSON as RFC 8259 defines it, and prints it indented.
//!
//! `cargo run --example json -- FILE...`
//!
//! It shows separated lists, values that borrow from the input, and `max_depth`.

#[path = "../common/mod.rs"]
mod common;
#[cfg(test)]
mod tests;
mod value;

use std::borrow::Cow;
use std::error::Error;
use std::process::ExitCode;
use value::Value;

const SAMPLE: &str = r#"{"name": "caf\u00e9", "open": true, "hours": [8, 17.5], "owner": null}"#;

rightmost::grammar! {
    struct Json;

    skip r"[ \t\r\n]+";
    #[name("a number")]
    token NUMBER: &'src str = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    #[name("a string")]
    token STRING: Cow<'src, str> = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""# =>? unquote;

    #[name("a value")]
    pub rule value: Value<'src> {
        "null" => Value::Null;
        "true" => Value::Bool(true);
        "false" => Value::Bool(false);
        NUMBER => Value::Number;
        STRING => Value::String;
        "[" value* % "," "]" => Value::Array;
        "{" (STRING ":" value)* % "," "}" => Value::Object;
    }
}

/// What a `STRING` stands for. Only one with escapes is copied.
fn unquote(quoted: &str) -> Result<Cow<'_, str>, Box<dyn Error + Send + Sync>> {
    let mut rest = &quoted[1..quoted.len() - 1];
    if !rest.contains('\\') {
        return Ok(Cow::Borrowed(rest));
    }
    // `\u` escapes are units of UTF-16, and may pair up.
    let mut units = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (unit, length) = match escape.as_bytes()[0] {
            b'u' => (u16::from_str_radix(&escape[1..5], 16)?, 5),
            b'b' => (0x08, 1),
            b't' => (0x09, 1),
            b'n' => (0x0A, 1),
            b'f' => (0x0C, 1),
            b'r' => (0x0D, 1),
            itself => (itself.into(), 1),
        };
        units.extend(plain.encode_utf16().chain([unit]));
        rest = &escape[length..];
    }
    let start = String::from_utf16(&units).or(Err("this string has half of a surrogate pair"))?;
    Ok(Cow::Owned(start + rest))
}

fn main() -> ExitCode {
    common::run(SAMPLE, describe)
}

fn describe(text: &str) -> Result<String, Vec<rightmost::Error>> {
    // Printing recurses, so the depth is kept to what any thread's stack can take.
    let recovered = Json.value().max_depth(1000).recover(text);
    match recovered.value {
        Some(value) if recovered.errors.is_empty() => Ok(value.to_string()),
        _ => Err(recovered.errors),
    }
}
