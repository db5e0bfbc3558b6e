//! Finds the end of a `#[nested]` region.

/// The end of the region whose opening ends at `at`; none if it is never closed.
#[inline]
#[must_use]
pub fn region_end(
    text: &str,
    mut at: usize,
    open: &str,
    close: &str,
    any_case: bool,
) -> Option<usize> {
    let mut depth = 1usize;
    while depth > 0 {
        let rest = &text.as_bytes()[at..];
        let first = *rest.first()?;
        let is_next = |literal: &[u8]| match any_case {
            true => rest.get(..literal.len()).is_some_and(|it| it.eq_ignore_ascii_case(literal)),
            false => first == literal[0] && rest.starts_with(literal),
        };
        // Where one literal starts with the other, the longer counts.
        let opens = is_next(open.as_bytes());
        if is_next(close.as_bytes()) && !(opens && open.len() > close.len()) {
            at += close.len();
            depth -= 1;
        } else if opens {
            at += open.len();
            depth += 1;
        } else {
            at += 1;
        }
    }
    Some(at)
}
