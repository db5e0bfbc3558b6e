//! String literals, and the names that may be written as one.

use super::cursor::Cursor;
use super::{Read, Reader, Reported};
use crate::syntax::{Matcher, Mention, Name, quoted};
use proc_macro2::TokenTree;

impl Reader {
    /// An ordinary or a raw string.
    pub(super) fn matcher(&mut self, cursor: &mut Cursor, what: &str) -> Read<Matcher> {
        let Some(TokenTree::Literal(literal)) = cursor.peek(0) else {
            return self.expected(cursor, what);
        };
        let span = literal.span();
        let written = literal.to_string();
        let Some((text, regex, suffix)) = decode(&written) else {
            self.unexpected(cursor, what);
            if let Some(character) = written.strip_prefix('\'').and_then(|w| w.strip_suffix('\'')) {
                let text = unescape(character).unwrap_or_default();
                self.help(format!("write a string: `{}`", quoted(&text)));
            }
            return Err(Reported);
        };
        if !suffix.is_empty() {
            let string = &written[..written.len() - suffix.len()];
            return self.fail(
                span,
                format!("Rust reads `{suffix}` as a suffix of the string before it"),
                format!("put a space between them: `{string} {suffix}`"),
            );
        }
        cursor.next();
        Ok(Matcher { source: Name { text, loc: self.loc(span, span) }, regex })
    }

    /// A string that stands for itself.
    pub(super) fn literal(&mut self, cursor: &mut Cursor, what: &str) -> Read<Name> {
        let span = cursor.span();
        let matcher = self.matcher(cursor, what)?;
        if matcher.regex {
            return self.fail(
                span,
                "a raw string is a regex, which only a declaration can hold",
                "declare `token NAME = r\"...\";` and use `NAME` here, or write an ordinary string",
            );
        }
        Ok(matcher.source)
    }

    /// An identifier or a literal.
    pub(super) fn mention(&mut self, cursor: &mut Cursor, what: &str) -> Read<Mention> {
        let literal = cursor.word().is_none();
        let name = if literal { self.literal(cursor, what)? } else { self.name(cursor, what)? };
        Ok(Mention { name, literal })
    }
}

/// The contents of a string literal, whether it is raw, and its suffix.
pub(super) fn decode(written: &str) -> Option<(String, bool, &str)> {
    let raw = written.strip_prefix('r');
    let opened = raw.map_or(written, |rest| rest.trim_start_matches('#')).strip_prefix('"')?;
    let (contents, closing) = opened.rsplit_once('"')?;
    let contents = contents.replace("\r\n", "\n");
    let text = if raw.is_some() { contents } else { unescape(&contents)? };
    Some((text, raw.is_some(), closing.trim_start_matches('#')))
}

fn unescape(mut rest: &str) -> Option<String> {
    let mut text = String::new();
    let code =
        |digits: &str| char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?);
    while let Some((plain, escape)) = rest.split_once('\\') {
        text += plain;
        rest = escape.get(1..)?;
        text.push(match escape.as_bytes()[0] {
            b'n' => '\n',
            b'r' => '\r',
            b't' => '\t',
            b'0' => '\0',
            b'x' => {
                let digits;
                (digits, rest) = rest.split_at_checked(2)?;
                code(digits)?
            }
            b'u' => {
                let digits;
                (digits, rest) = rest.strip_prefix('{')?.split_once('}')?;
                code(digits)?
            }
            b'\n' => {
                rest = rest.trim_start_matches([' ', '\t', '\n', '\r']);
                continue;
            }
            quoted => char::from(quoted),
        });
    }
    Some(text + rest)
}
