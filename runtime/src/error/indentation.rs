//! How deep the lines of a text are indented, which shows where their author meant a bracket to end.
//!
//! Each function reads a bounded stretch of the text, and has no answer for a longer line.

/// The most bytes that are read to find the start or the end of a line.
pub(crate) const MAX_LINE: usize = 512;
const TAB_STOP: usize = 8;

/// The column at which a line's text starts, from 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Indent(pub u16);

#[inline(always)]
pub(crate) fn is_line_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// Where the line that holds `offset` starts.
pub(crate) fn line_start(text: &str, offset: usize) -> Option<usize> {
    let from = offset.saturating_sub(MAX_LINE);
    match text.as_bytes()[from..offset].iter().rposition(|&byte| is_line_break(byte)) {
        Some(at) => Some(from + at + 1),
        None => (from == 0).then_some(0),
    }
}

/// Where the line that holds `offset` ends, or else how far it was searched.
pub(crate) fn line_end(text: &str, offset: usize) -> usize {
    let rest = text.as_bytes()[offset..].iter().take(MAX_LINE);
    offset + rest.take_while(|&&byte| !is_line_break(byte)).count()
}

/// The indent of the line that holds `offset`.
pub(crate) fn of_line(text: &str, offset: usize) -> Option<Indent> {
    let line = &text.as_bytes()[line_start(text, offset)?..];
    let blanks = line.iter().take(MAX_LINE).take_while(|&&byte| is_blank(byte)).count();
    Some(Indent(width(&line[..blanks]) as u16))
}

/// How many columns some spaces and tabs fill at the start of a line.
#[inline]
pub(crate) fn width(blanks: &[u8]) -> usize {
    blanks.iter().fold(0, |column, &byte| match byte {
        b'\t' => (column / TAB_STOP + 1) * TAB_STOP,
        _ => column + 1,
    })
}

/// The indent of the line whose text starts at `offset`, if there is such a line.
pub(crate) fn of_line_starting_at(text: &str, offset: usize) -> Option<Indent> {
    let (before, after) = text.as_bytes().split_at(offset);
    let previous = before.iter().rev().take(MAX_LINE).find(|&&byte| !is_blank(byte))?;
    let is_first = is_line_break(*previous) && !after.first()?.is_ascii_whitespace();
    if is_first { of_line(text, offset) } else { None }
}

/// The indent of the first line after that of `offset` that is not blank.
pub(crate) fn of_next_line(text: &str, offset: usize) -> Option<Indent> {
    let end = line_end(text, offset);
    let mut rest = text.as_bytes()[end..].iter().take(MAX_LINE);
    of_line_starting_at(text, end + rest.position(|byte| !byte.is_ascii_whitespace())?)
}

/// Whether the line of `offset` lies outside the block that the earlier line of `opener` starts.
///
/// ```text
/// a {       the opener's line
///     b     inside
/// c         outside
/// ```
pub(crate) fn is_outside(text: &str, opener: usize, offset: usize) -> bool {
    let Some(outer) = of_line(text, opener) else { return false };
    line_start(text, offset).is_some_and(|start| start > opener)
        && of_line(text, offset).is_some_and(|indent| indent <= outer)
}
