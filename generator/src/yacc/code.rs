//! Finds the end of a piece of C, C++, D or Java, knowing only its comments and literals.

use crate::diagnostic::Opening;
use crate::diagnostic::ScanError::{self, Unclosed};

/// What is wrong, and the byte at which it starts.
pub(super) type Unscannable = (ScanError, usize);

/// The end of the code whose `{` is at `start`.
pub(super) fn braced(text: &[u8], start: usize) -> Result<usize, Unscannable> {
    let mut at = start;
    let mut depth = 0usize;
    loop {
        match text[at..] {
            [] => return Err((Unclosed(Opening::Brace), start)),
            [b'{', ..] | [b'<', b'%', ..] => depth += 1,
            [b'}', ..] if depth == 1 => return Ok(at + 1),
            [b'}', ..] | [b'%', b'>', ..] if depth > 1 => depth -= 1,
            _ => {}
        }
        at = step(text, at)?;
    }
}

/// The end of the prologue whose `%{` is at `start`.
pub(super) fn prologue(text: &[u8], start: usize) -> Result<usize, Unscannable> {
    let mut at = start + 2;
    loop {
        match text[at..] {
            [] => return Err((Unclosed(Opening::Prologue), start)),
            [b'%', b'}', ..] => return Ok(at + 2),
            _ => at = step(text, at)?,
        }
    }
}

/// The end of the comment whose `/*` is at `start`.
pub(super) fn block_comment(text: &[u8], start: usize) -> Result<usize, Unscannable> {
    after(text, start + 2, b"*/").ok_or((Unclosed(Opening::Comment), start))
}

/// The end of the literal whose quote is at `start`, if it is closed on its line.
pub(super) fn quoted(text: &[u8], start: usize) -> Option<usize> {
    let end = unescaped(text, start + 1, text[start]);
    (text.get(end) == Some(&text[start])).then_some(end + 1)
}

/// Passes a comment, a literal, or else one byte.
fn step(text: &[u8], at: usize) -> Result<usize, Unscannable> {
    let unclosed = (Unclosed(Opening::CodeString), at);
    match text[at..] {
        [b'/', b'*', ..] => block_comment(text, at),
        [b'/', b'/', ..] => Ok(unescaped(text, at, b'\n')),
        [b'<', b'<', ..] => Ok(at + 2),
        [b'"', ..] => match raw_delimiter(text, at) {
            Some(delimiter) => after(text, at, &[b")", delimiter, b"\""].concat()).ok_or(unclosed),
            None => quoted(text, at).ok_or(unclosed),
        },
        // A lone apostrophe is no mistake: `1'000`, `#error can't`.
        [b'\'', ..] => {
            let longest = if text.get(at + 1) == Some(&b'\\') { 12 } else { 6 };
            Ok(quoted(&text[..text.len().min(at + longest)], at).unwrap_or(at + 1))
        }
        _ => Ok(at + 1),
    }
}

/// The `x` of a C++ raw string `R"x(...)x"` whose first quote is at `at`.
fn raw_delimiter(text: &[u8], at: usize) -> Option<&[u8]> {
    let word = text[..at].rsplit(|byte| !byte.is_ascii_alphanumeric() && *byte != b'_').next()?;
    if !matches!(word, b"R" | b"LR" | b"uR" | b"UR" | b"u8R") {
        return None;
    }
    let length = text[at + 1..].iter().take(17).position(|&byte| byte == b'(')?;
    Some(&text[at + 1..][..length])
}

/// The first `stop` or line end from `at` on that no backslash escapes, or else the end.
fn unescaped(text: &[u8], mut at: usize, stop: u8) -> usize {
    while at < text.len() && text[at] != stop && text[at] != b'\n' {
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    at.min(text.len())
}

fn after(text: &[u8], from: usize, end: &[u8]) -> Option<usize> {
    Some(from + text[from..].windows(end.len()).position(|window| window == end)? + end.len())
}
