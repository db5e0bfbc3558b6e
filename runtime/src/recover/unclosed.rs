//! Finds which of several nested brackets lacks its closer, by the indentation.

use crate::Span;
use crate::error::indentation;
use alloc::vec::Vec;

/// The first bracket in `region` that has taken a `closer` which the indentation shows to be another's.
/// The parser finds the first `{` unclosed here, but the author must close the second:
///
/// ```text
/// a {
///     b {
///         c
/// }
/// ```
///
/// This goes by lines and not by tokens, so it is only good enough to choose where to point.
pub(super) fn unclosed_in(
    text: &str,
    region: Span,
    openers: &[&str],
    closer: &str,
) -> Option<Span> {
    let mut open = Vec::new();
    let mut next = region.start;
    for line in text[region].split_inclusive('\n') {
        let start = next;
        next += line.len();
        let indent = indentation::of_line(text, start)?;
        let mut closers = places(line, closer);
        let first_closer = closers.next();
        let last_closer = closers.last().or(first_closer);
        let first_opener = openers.iter().filter_map(|it| places(line, it).next()).min();
        if let Some(closer) =
            first_closer.filter(|&it| first_opener.is_none_or(|opener| it < opener))
            && let Some((outer, bracket)) = open.pop()
            && line[..closer.start].trim().is_empty()
            && outer > indent
        {
            return Some(bracket);
        }
        let all = openers.iter().flat_map(|opener| places(line, opener));
        if let Some(opener) = all.filter(|&opener| Some(opener) > last_closer).min()
            && indentation::of_next_line(text, start) > Some(indent)
        {
            // Of two blocks that start with the same indent, one is not inside the other.
            if let Some(&(_, bracket)) = open.last().filter(|(outer, _)| *outer >= indent) {
                return Some(bracket);
            }
            open.push((indent, Span::new(start + opener.start, start + opener.end)));
        }
    }
    None
}

/// Where `bracket` stands in `line`, other than as part of a longer word.
fn places(line: &str, bracket: &str) -> impl Iterator<Item = Span> {
    let is_in_word = |it: char| it.is_alphanumeric() || it == '_';
    let all = line.match_indices(bracket).map(|(at, found)| Span::new(at, at + found.len()));
    all.filter(move |span| {
        !bracket.starts_with(is_in_word)
            || !line[..span.start].ends_with(is_in_word)
                && !line[span.end..].starts_with(is_in_word)
    })
}
