//! Evaluates a `cfg` condition such as `all(unix, not(feature = "small"))`, as rustc does.
//!
//! The command does that with the options that it is given. The macro only checks the form of a
//! condition here, and leaves the answer to rustc.

use super::cursor::Cursor;
use super::names::{contents, unraw};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use std::str::FromStr;
use syn::Lit;

/// `name` or `name = "value"`, which rustc's `--cfg` sets and a condition tests.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CfgOption {
    name: String,
    value: Option<String>,
}

/// Says that a text or a condition does not have the form that rustc takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MalformedCfg;

impl FromStr for CfgOption {
    type Err = MalformedCfg;

    fn from_str(text: &str) -> Result<Self, MalformedCfg> {
        let tokens = text.parse().map_err(|_| MalformedCfg)?;
        let mut cursor = Cursor::flat(tokens, Span::call_site());
        let option = option(&mut cursor)?;
        if cursor.is_empty() { Ok(option) } else { Err(MalformedCfg) }
    }
}

/// Whether `condition` holds where exactly `options` are set. Its nesting must have been checked.
pub(super) fn evaluate(
    condition: &TokenStream,
    options: &[CfgOption],
) -> Result<bool, MalformedCfg> {
    match list(Cursor::flat(condition.clone(), Span::call_site()), options)?[..] {
        [only] => Ok(only),
        _ => Err(MalformedCfg),
    }
}

/// Whether each of some predicates holds. They are separated by commas, and one may end them.
fn list(mut cursor: Cursor, options: &[CfgOption]) -> Result<Vec<bool>, MalformedCfg> {
    let mut answers = Vec::new();
    while !cursor.is_empty() {
        answers.push(predicate(&mut cursor, options)?);
        if !cursor.is_empty() && !cursor.eat(',') {
            return Err(MalformedCfg);
        }
    }
    Ok(answers)
}

fn predicate(cursor: &mut Cursor, options: &[CfgOption]) -> Result<bool, MalformedCfg> {
    if at_boolean(cursor) {
        let answer = cursor.at_word("true");
        cursor.advance(1);
        return Ok(answer);
    }
    let (Some(TokenTree::Ident(operator)), Some(TokenTree::Group(operands))) =
        (cursor.peek(0), cursor.peek(1))
    else {
        return Ok(options.contains(&option(cursor)?));
    };
    if operands.delimiter() != Delimiter::Parenthesis {
        return Err(MalformedCfg);
    }
    let answers = list(Cursor::flat(operands.stream(), operands.span()), options)?;
    let answer = match (unraw(operator).as_str(), &answers[..]) {
        ("all", _) => !answers.contains(&false),
        ("any", _) => answers.contains(&true),
        ("not", [only]) => !only,
        _ => return Err(MalformedCfg),
    };
    cursor.advance(2);
    Ok(answer)
}

fn option(cursor: &mut Cursor) -> Result<CfgOption, MalformedCfg> {
    let name = match cursor.peek(0) {
        Some(TokenTree::Ident(name)) if !at_boolean(cursor) => unraw(name),
        _ => return Err(MalformedCfg),
    };
    cursor.advance(1);
    if !cursor.eat('=') {
        return Ok(CfgOption { name, value: None });
    }
    match cursor.literal() {
        Some(Lit::Str(value)) if value.suffix().is_empty() => {
            cursor.advance(1);
            Ok(CfgOption { name, value: Some(contents(&value)) })
        }
        _ => Err(MalformedCfg),
    }
}

fn at_boolean(cursor: &Cursor) -> bool {
    cursor.at_word("true") || cursor.at_word("false")
}
