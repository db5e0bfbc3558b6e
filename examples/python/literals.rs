//! Checks numbers and strings. What is inside a string stays text.

use super::ast::{ExprKind, StringKind};
use super::mistake::{Checked, Problem};
use rightmost::Span;

/// The most digits that CPython converts, since the time for that is quadratic.
const MAX_DIGITS: usize = 4_300;

pub fn decimal(span: Span, text: &str) -> Checked<ExprKind<'_>> {
    let digits = || text.bytes().filter(u8::is_ascii_digit);
    if text.starts_with('0') {
        if digits().any(|digit| digit != b'0') {
            return Err(Problem::LeadingZero.at(span));
        }
    } else if text.len() > MAX_DIGITS && digits().count() > MAX_DIGITS {
        return Err(Problem::TooManyDigits.at(span));
    }
    Ok(ExprKind::Number(text))
}

/// An integer that starts with `0b`, `0o` or `0x`.
pub fn prefixed(span: Span, text: &str) -> Checked<ExprKind<'_>> {
    let (prefix, digits) = text.split_at(2);
    let radix = match prefix {
        "0b" | "0B" => 2,
        "0o" | "0O" => 8,
        _ => 16,
    };
    if digits.is_empty() || !digits.chars().all(|digit| digit == '_' || digit.is_digit(radix)) {
        return Err(Problem::BadDigits { radix }.at(span));
    }
    Ok(ExprKind::Number(text))
}

/// Adjacent literals, which make one value.
pub fn strings<'src>(
    span: Span,
    first: &'src str,
    rest: Vec<&'src str>,
) -> Checked<ExprKind<'src>> {
    let mut kind = string_kind(span, first)?;
    for literal in &rest {
        let next = string_kind(span, literal)?;
        if (next == StringKind::Bytes) != (kind == StringKind::Bytes) {
            return Err(Problem::BytesBesideText.at(span));
        }
        if next == StringKind::Formatted {
            kind = next;
        }
    }
    Ok(ExprKind::String { kind, first, rest: rest.into() })
}

fn string_kind(span: Span, literal: &str) -> Checked<StringKind> {
    let kind = match literal.as_bytes() {
        [b'b' | b'B', ..] | [b'r' | b'R', b'b' | b'B', ..] => StringKind::Bytes,
        [b'f' | b'F', ..] | [b'r' | b'R', b'f' | b'F', ..] => StringKind::Formatted,
        _ => StringKind::Plain,
    };
    if literal.contains('\0') {
        return Err(Problem::NullByte.at(span));
    }
    if kind == StringKind::Bytes && !literal.is_ascii() {
        return Err(Problem::BytesBeyondAscii.at(span));
    }
    Ok(kind)
}
