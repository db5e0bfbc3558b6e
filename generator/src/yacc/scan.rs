//! Cuts a yacc file into lexemes. The epilogue is never looked at.

use super::code::{self, Unscannable};
use crate::diagnostic::Opening;
use crate::diagnostic::ScanError::{self, BadEscape, NotOneCharacter, Unclosed};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum LexemeKind {
    Identifier,
    /// `'+'`, with its escape resolved.
    Character(char),
    /// `"<="`, or the translatable `_("number")`, with its escapes resolved.
    String(String),
    /// None if it is too large.
    Number(Option<usize>),
    /// Its name without the `%`, and with `-` for `_`.
    Directive(String),
    /// `<type>`
    Tag,
    /// `[name]`
    Reference,
    /// `{ ... }`, or the predicate `%?{ ... }`.
    Code,
    /// `%{ ... %}`
    Prologue,
    /// The first `%%`.
    Separator,
    /// Any other character.
    Mark(char),
    /// The second `%%`, or the end of the file.
    End,
    /// Something after which the rest cannot be read, and why.
    Broken(ScanError),
}

pub(super) struct Lexeme {
    pub kind: LexemeKind,
    pub range: Range<usize>,
}

/// The lexemes, up to and including the first `End` or `Broken`.
pub(super) fn scan(text: &str) -> Vec<Lexeme> {
    let mut lexemes = Vec::new();
    let mut at = 0;
    let mut in_rules = false;
    loop {
        let found = blank(text, at).and_then(|start| Ok((start, lexeme(text, start)?)));
        let (start, (mut kind, end)) =
            found.unwrap_or_else(|(why, start)| (start, (LexemeKind::Broken(why), start + 1)));
        if kind == LexemeKind::Separator && std::mem::replace(&mut in_rules, true) {
            kind = LexemeKind::End;
        }
        let last = matches!(kind, LexemeKind::End | LexemeKind::Broken(_));
        lexemes.push(Lexeme { kind, range: start..end });
        if last {
            return lexemes;
        }
        at = end;
    }
}

/// Passes white space, comments and `#line`s.
fn blank(text: &str, mut at: usize) -> Result<usize, Unscannable> {
    loop {
        let rest = &text[at..];
        at = match rest.as_bytes() {
            [b' ' | b'\t'..=b'\r', ..] => at + 1,
            [b'/', b'*', ..] => code::block_comment(text.as_bytes(), at)?,
            _ if rest.starts_with("//") || rest.starts_with("#line ") => {
                at + rest.find('\n').unwrap_or(rest.len())
            }
            _ => return Ok(at),
        };
    }
}

/// The lexeme at `at`, and its end.
fn lexeme(text: &str, at: usize) -> Result<(LexemeKind, usize), Unscannable> {
    let bytes = text.as_bytes();
    let rest = &text[at..];
    let Some(first) = rest.chars().next() else { return Ok((LexemeKind::End, at)) };
    let mark = (LexemeKind::Mark(first), at + first.len_utf8());
    Ok(match rest.as_bytes() {
        [b'%', b'%', ..] => (LexemeKind::Separator, at + 2),
        [b'%', b'{', ..] => (LexemeKind::Prologue, code::prologue(bytes, at)?),
        [b'%', b'?', ..] => match blank(text, at + 2)? {
            brace if bytes.get(brace) == Some(&b'{') => {
                (LexemeKind::Code, code::braced(bytes, brace)?)
            }
            _ => mark,
        },
        [b'%', b'a'..=b'z' | b'A'..=b'Z', ..] => {
            let end = word(text, at + 1);
            (LexemeKind::Directive(text[at + 1..end].replace('_', "-")), end)
        }
        [b'{', ..] => (LexemeKind::Code, code::braced(bytes, at)?),
        [b'<', ..] => (LexemeKind::Tag, tag(bytes, at)?),
        [b'[', ..] => {
            let start = blank(text, at + 1)?;
            let close = blank(text, word(text, start))?;
            let closed = close > start && bytes.get(close) == Some(&b']');
            if closed { (LexemeKind::Reference, close + 1) } else { mark }
        }
        [b'\'', ..] => {
            let (value, end) = literal(text, at)?;
            match *Vec::from_iter(value.chars()) {
                [only] => (LexemeKind::Character(only), end),
                _ => return Err((NotOneCharacter, at)),
            }
        }
        [b'"', ..] => literal(text, at).map(|(value, end)| (LexemeKind::String(value), end))?,
        [b'_', b'(', b'"', ..] => match literal(text, at + 2)? {
            (value, end) if bytes.get(end) == Some(&b')') => (LexemeKind::String(value), end + 1),
            _ => return Err((Unclosed(Opening::Parenthesis), at + 1)),
        },
        [b'0'..=b'9', ..] => {
            let end = word(text, at);
            (LexemeKind::Number(number(&text[at..end])), end)
        }
        [b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'.', ..] => (LexemeKind::Identifier, word(text, at)),
        _ => mark,
    })
}

fn word(text: &str, at: usize) -> usize {
    let inside = |byte: &u8| byte.is_ascii_alphanumeric() || b"_.-".contains(byte);
    at + text[at..].bytes().take_while(inside).count()
}

fn number(digits: &str) -> Option<usize> {
    match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
        Some(hex) => usize::from_str_radix(hex, 16).ok(),
        None => digits.parse().ok(),
    }
}

/// The end of a tag. As in Bison it may hold any text, and only `<` and `>` count: they nest in
/// `<std::vector<int>>`, but the arrow in `<fn() -> u8>` closes nothing.
fn tag(text: &[u8], start: usize) -> Result<usize, Unscannable> {
    let mut depth = 0;
    for at in start..text.len() {
        match text[at] {
            b'<' => depth += 1,
            b'>' if text[at - 1] == b'-' => {}
            b'>' if depth == 1 => return Ok(at + 1),
            b'>' => depth -= 1,
            _ => {}
        }
    }
    Err((Unclosed(Opening::Tag), start))
}

/// The value and the end of the literal whose quote is at `start`.
fn literal(text: &str, start: usize) -> Result<(String, usize), Unscannable> {
    let end = code::quoted(text.as_bytes(), start).ok_or((Unclosed(Opening::Quote), start))?;
    let mut value = String::new();
    let mut rest = &text[start + 1..end - 1];
    while let Some((plain, escaped)) = rest.split_once('\\') {
        let backslash = end - 2 - escaped.len();
        let (character, length) = escape(escaped).ok_or((BadEscape, backslash))?;
        value.push_str(plain);
        value.push(character);
        rest = &escaped[length..];
    }
    Ok((value + rest, end))
}

/// The character that `text` stands for after a backslash, and how many bytes spell it.
fn escape(text: &str) -> Option<(char, usize)> {
    let (skip, radix, most) = match text.chars().next()? {
        '0'..='7' => (0, 8, 3),
        'x' => (1, 16, 8),
        'u' => (1, 16, 4),
        'U' => (1, 16, 8),
        letter => {
            let position = "abtnvfr\\'\"?".find(letter)?;
            return Some((b"\x07\x08\t\n\x0B\x0C\r\\'\"?"[position].into(), 1));
        }
    };
    let end = skip + text[skip..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
    Some((char::from_u32(u32::from_str_radix(&text[skip..end], radix).ok()?)?, end))
}
