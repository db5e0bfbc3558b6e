//! Identifiers and string literals, which syn decodes.

use super::cursor::Cursor;
use super::{Read, Reader, Reported};
use crate::diagnostic::{Expected, Hint, RustKind};
use crate::syntax::{Matcher, Mention, Name};
use proc_macro2::{Ident, TokenTree};
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::{Lit, LitStr};

/// Whether `word` cannot be a name as it stands, in some edition of Rust.
pub fn is_keyword(word: &str) -> bool {
    Ident::parse_any.parse_str(word).is_ok_and(|ident| is_reserved(&ident))
}

/// Whether `word` is a name only as a raw identifier.
pub fn needs_raw(word: &str) -> bool {
    is_keyword(word) && !["_", "crate", "self", "Self", "super"].contains(&word)
}

/// [`is_keyword`] for a token. syn does not count `gen`, which only edition 2024 reserves.
pub(super) fn is_reserved(ident: &Ident) -> bool {
    ident == "gen" || syn::parse2::<Ident>(TokenTree::from(ident.clone()).into()).is_err()
}

impl Reader {
    /// An identifier. It may be a Rust keyword, since most names of a grammar never become Rust.
    pub(super) fn name(&mut self, cursor: &mut Cursor, expected: Expected) -> Read<Name> {
        let Some(TokenTree::Ident(ident)) = cursor.peek(0) else {
            return self.expected(cursor, expected);
        };
        let name = Name { text: unraw(ident), loc: self.loc(ident.span(), ident.span()) };
        cursor.next();
        Ok(name)
    }

    /// An ordinary or a raw string.
    pub(super) fn matcher(&mut self, cursor: &mut Cursor, expected: Expected) -> Read<Matcher> {
        let string = match cursor.literal() {
            Some(Lit::Str(string)) => string,
            Some(Lit::Char(character)) => {
                self.unexpected_with(cursor, expected, Hint::Character(character.value()));
                return Err(Reported);
            }
            _ => return self.expected(cursor, expected),
        };
        let span = string.span();
        if !string.suffix().is_empty() {
            let mut written = string.token().to_string();
            let suffix = written.split_off(written.len() - string.suffix().len());
            return self.fail(span, RustKind::SuffixedString { string: written, suffix });
        }
        let regex = cursor.at_raw_string();
        cursor.next();
        Ok(Matcher { source: Name { text: contents(&string), loc: self.loc(span, span) }, regex })
    }

    /// A string that stands for itself.
    pub(super) fn literal(&mut self, cursor: &mut Cursor, expected: Expected) -> Read<Name> {
        let span = cursor.span();
        let matcher = self.matcher(cursor, expected)?;
        if matcher.regex {
            return self.fail(span, RustKind::RegexAsLiteral);
        }
        Ok(matcher.source)
    }

    /// An identifier or a literal.
    pub(super) fn mention(&mut self, cursor: &mut Cursor, expected: Expected) -> Read<Mention> {
        let literal = cursor.word().is_none();
        let name = match literal {
            true => self.literal(cursor, expected)?,
            false => self.name(cursor, expected)?,
        };
        Ok(Mention { name, literal })
    }
}

/// The identifier without `r#`.
pub(super) fn unraw(ident: &Ident) -> String {
    let word = ident.to_string();
    if word.starts_with("r#") { ident.unraw().to_string() } else { word }
}

/// The text of a string. rustc reads a CRLF in a source file as LF. The command reads files
/// itself, and syn would keep the CR in a raw string.
pub(super) fn contents(string: &LitStr) -> String {
    let text = string.value();
    let is_raw_with_crlf = text.contains("\r\n") && string.token().to_string().starts_with('r');
    if is_raw_with_crlf { text.replace("\r\n", "\n") } else { text }
}
