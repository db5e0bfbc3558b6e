//! Changes a tree's text, and parses again what that may have changed.

use super::Tree;
use super::build::{self, Old, Settings, TreeGrammar};
use super::store::Part;
use crate::Span;
use crate::grammar::Grammar;
use crate::lexer::Hooks;
use core::fmt;

/// Why [`Parser::edit`](crate::Parser::edit) has changed nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditError {
    /// The span ends before it starts, or after the text does.
    #[non_exhaustive]
    OutOfRange {
        /// The span that was to be replaced.
        span: Span,
        /// The length of the text.
        length: usize,
    },
    /// An end of the span lies inside a character.
    #[non_exhaustive]
    SplitsCharacter {
        /// That end.
        offset: usize,
    },
    /// The tree was made by another grammar or entry point, or with another `max_depth` or
    /// `max_errors`.
    OtherParser,
}

impl fmt::Display for EditError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfRange { span, length } => {
                write!(f, "the span {span:?} is not within the text, which has {length} bytes")
            }
            Self::SplitsCharacter { offset } => {
                write!(f, "the offset {offset} is inside a character")
            }
            Self::OtherParser => f.write_str(
                "the tree was made by another grammar or entry point, or with other limits",
            ),
        }
    }
}

impl core::error::Error for EditError {}

/// Replaces the text at `span`, and returns the span of all that is parsed again.
pub(crate) fn edit<'src, G, V>(
    grammar: &G,
    settings: Settings,
    tree: &'src mut Tree,
    span: Span,
    replacement: &str,
) -> Result<Span, EditError>
where
    G: Grammar<'src, V> + Hooks<'src> + TreeGrammar,
{
    if !tree.is_of(grammar.tree_tables()) || !settings.agrees_with(tree.settings) {
        return Err(EditError::OtherParser);
    }
    let Tree { text, chunks, errors, searches, settings, .. } = tree;
    if span.start > span.end || span.end > text.len() {
        return Err(EditError::OutOfRange { span, length: text.len() });
    }
    if let Some(offset) = [span.start, span.end].into_iter().find(|&it| !text.is_char_boundary(it))
    {
        return Err(EditError::SplitsCharacter { offset });
    }

    let was_too_long = build::is_too_long(text);
    if text.capacity() - text.len() < replacement.len() {
        // Doubling would make the text the larger part of a tree.
        text.reserve_exact(replacement.len() + text.len() / 16);
    }
    text.replace_range(span.start..span.end, replacement);
    let mut parsed = Span::new(span.start, span.start + replacement.len());
    let old = if was_too_long { Old::none(chunks) } else { Old::new(chunks, span, parsed) };
    let built = build::parse(grammar, *settings, text, old, core::mem::take(searches));
    for part in &built.parts {
        if let Part::New(chunk) = part {
            parsed = parsed.join(Span::new(chunk.start as usize, chunk.end() as usize));
        }
    }
    chunks.replace(built.parts);
    *errors = built.errors;
    *searches = built.searches;
    Ok(if build::is_too_long(text) { Span::new(0, text.len()) } else { parsed })
}
