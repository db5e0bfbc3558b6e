//! Finds the end of a region: that of `#[nested]` or of `#[until]`.
//!
//! Each looks for two literals. Where one starts with the other, the longer counts.

use super::bytes::past_run;
use crate::boundaries;

/// The end of the nested region whose opening ends at `at`; none if it is never closed.
#[inline]
#[must_use]
pub fn nested_end(
    text: &str,
    mut at: usize,
    open: &str,
    close: &str,
    any_case: bool,
) -> Option<usize> {
    let mut depth = 1usize;
    while depth > 0 {
        let (found, end) = find(text, at, open, close, any_case)?;
        at = end;
        match found {
            Found::Close => depth -= 1,
            Found::Other => depth += 1,
        }
    }
    Some(at)
}

/// The end of the first `close` from `at` on that no `escape` hides; none if there is no such one.
/// An empty `escape` hides nothing.
#[inline]
#[must_use]
pub fn until_end(
    text: &str,
    mut at: usize,
    escape: &str,
    close: &str,
    any_case: bool,
) -> Option<usize> {
    let escape = if escape.is_empty() { close } else { escape };
    loop {
        match find(text, at, escape, close, any_case)? {
            (Found::Close, end) => return Some(end),
            (Found::Other, end) => at = boundaries::ceil(text, end + 1),
        }
    }
}

enum Found {
    Close,
    Other,
}

/// Which of two literals comes first from `at` on, and where it ends.
#[inline(always)]
fn find(
    text: &str,
    mut at: usize,
    other: &str,
    close: &str,
    any_case: bool,
) -> Option<(Found, usize)> {
    let cases = |literal: &str| match (literal.as_bytes()[0], any_case) {
        (first, true) => [first.to_ascii_lowercase(), first.to_ascii_uppercase()],
        (first, false) => [first, first],
    };
    let [a, b] = cases(other);
    let [c, d] = cases(close);
    loop {
        at = past_run(text, at, &[(a, a), (b, b), (c, c), (d, d)], false);
        let rest = text.as_bytes().get(at..).filter(|rest| !rest.is_empty())?;
        let is_next = |literal: &str| match (rest.get(..literal.len()), any_case) {
            (Some(next), true) => next.eq_ignore_ascii_case(literal.as_bytes()),
            (Some(next), false) => next == literal.as_bytes(),
            (None, _) => false,
        };
        let is_other = is_next(other);
        if is_next(close) && !(is_other && other.len() > close.len()) {
            return Some((Found::Close, at + close.len()));
        }
        if is_other {
            return Some((Found::Other, at + other.len()));
        }
        at += 1;
    }
}
