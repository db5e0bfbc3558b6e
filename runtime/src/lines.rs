//! Converts between byte offsets and the lines and columns that editors count in.
//!
//! ```
//! use rightmost::Span;
//! use rightmost::lines::{Encoding, LineIndex, Position};
//!
//! let mut text = String::from("a = 1\r\nb = '🦀' + c");
//! let mut index = LineIndex::new(&text, Encoding::Utf16);
//! let c = text.find('c').unwrap();
//! assert_eq!(index.position(&text, c), Position::new(1, 11));
//! assert_eq!(index.offset(&text, Position::new(1, 11)), c);
//!
//! text.replace_range(5..7, "; ");
//! index.edit(&text, Span::new(5, 7));
//! assert_eq!(index.position(&text, c), Position::new(0, 18));
//! ```

// Each function of this module is generic or `#[inline]`, so only the crates that use it compile it.

use crate::Span;
use alloc::vec;
use alloc::vec::Vec;

/// Converts between the byte offsets and the [`Position`]s of one text, and follows its edits.
///
/// LF, CRLF and CR end a line. A byte-order mark takes a column like any other character.
///
/// The index does not hold the text, which a [`Tree`](crate::tree::Tree) may own, so each method is
/// lent it. With another text the results mean nothing, but no method panics. A conversion is a
/// binary search and a scan of about 500 bytes at most, however long the line is.
#[derive(Clone, Debug)]
pub struct LineIndex {
    /// In order, starting at offset 0. No two are closer than [`SPACING`], and no stretch without
    /// one is much longer than twice that.
    marks: Vec<Mark>,
    length: usize,
    encoding: Encoding,
}

/// A line and a column, both from 0 as in the Language Server Protocol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// How many line breaks come before it.
    pub line: usize,
    /// How many units of the index's [`Encoding`] come before it in its line.
    pub column: usize,
}

/// What a column counts. The text itself is always UTF-8.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Encoding {
    /// Bytes: `é` takes two columns, and `🦀` four.
    Utf8,
    /// Units of UTF-16, the protocol's default: `é` takes one column, and `🦀` two.
    Utf16,
    /// Characters: `é` and `🦀` take one column each.
    Utf32,
}

/// An offset and its position. It is never inside a character, nor between the CR and LF of a CRLF.
#[derive(Clone, Copy, Debug, Default)]
struct Mark {
    offset: usize,
    position: Position,
}

/// The fewest bytes from one mark of an index to the next.
const SPACING: usize = 256;

impl LineIndex {
    /// The index of `text`, whose columns count the units of `encoding`.
    #[inline]
    #[must_use]
    pub fn new(text: &str, encoding: Encoding) -> Self {
        let mut index = Self { marks: vec![Mark::default()], length: text.len(), encoding };
        index.mark_up_to(text, text.len());
        index
    }

    /// The position of the byte at `offset`.
    ///
    /// An offset inside a character or a CRLF stands for its start, and one past the end of the text
    /// for that end.
    #[inline]
    #[must_use]
    pub fn position(&self, text: &str, offset: usize) -> Position {
        self.last_where(text, |mark| mark.offset <= offset).position
    }

    /// The offset of `position`, which is always a character boundary of the text.
    ///
    /// A column inside a character stands for its start, and one past the end of its line for that
    /// end, before the line break. A line past the last stands for the end of the text.
    #[inline]
    #[must_use]
    pub fn offset(&self, text: &str, position: Position) -> usize {
        self.last_where(text, |mark| mark.position <= position).offset
    }

    /// Follows an edit that has replaced the span `replaced` of the old text, and left `new_text`.
    ///
    /// It reads only the replacement and about a kilobyte around it, and moves one entry for every
    /// 256 bytes after it. If no edit of that span can have left such a text, it reads all of it.
    #[inline]
    pub fn edit(&mut self, new_text: &str, replaced: Span) {
        let is_possible = replaced.start <= replaced.end
            && replaced.end <= self.length
            && self.length - replaced.len() <= new_text.len();
        if !is_possible {
            *self = Self::new(new_text, self.encoding);
            return;
        }

        // A mark that touches the edit goes, since it may now be inside a CRLF.
        let before = self.marks.partition_point(|mark| mark.offset < replaced.start).max(1);
        let after = self.marks.partition_point(|mark| mark.offset <= replaced.end + SPACING);
        let later = self.marks.split_off(after.max(before));
        self.marks.truncate(before);

        let rest = later.first().map_or(0, |mark| self.length.saturating_sub(mark.offset));
        let reached = self.mark_up_to(new_text, new_text.len().saturating_sub(rest));
        for mark in &later {
            self.marks.push(mark.moved(later[0], reached));
        }
        self.length = new_text.len();
    }

    /// Adds marks between the last one and the offset `end`, and returns the place of `end`.
    #[inline]
    fn mark_up_to(&mut self, text: &str, end: usize) -> Mark {
        let mut at = self.marks.last().copied().unwrap_or_default();
        let mut due = at.offset + SPACING;
        while let Some(next) = at.next(text, self.encoding).filter(|next| next.offset <= end) {
            at = next;
            if at.offset >= due && end - at.offset >= SPACING {
                self.marks.push(at);
                due = at.offset + SPACING;
            }
        }
        at
    }

    /// The last place for which `holds` is true. It must be true up to there, and false after.
    #[inline]
    fn last_where(&self, text: &str, holds: impl Fn(&Mark) -> bool) -> Mark {
        let mut at = self.marks[self.marks.partition_point(&holds).saturating_sub(1)];
        while let Some(next) = at.next(text, self.encoding).filter(&holds) {
            at = next;
        }
        at
    }
}

impl Position {
    /// The position at this line and column.
    #[inline]
    #[must_use]
    pub const fn new(line: usize, column: usize) -> Self {
        Self { line, column }
    }
}

impl Mark {
    /// The place after the next character or line break; none at the end of the text.
    #[inline]
    fn next(self, text: &str, encoding: Encoding) -> Option<Self> {
        let Position { line, column } = self.position;
        let rest = text.get(self.offset..)?;
        let (bytes, position) = match rest.chars().next()? {
            '\r' if rest.starts_with("\r\n") => (2, Position::new(line + 1, 0)),
            '\r' | '\n' => (1, Position::new(line + 1, 0)),
            character => {
                let units = match encoding {
                    Encoding::Utf8 => character.len_utf8(),
                    Encoding::Utf16 => character.len_utf16(),
                    Encoding::Utf32 => 1,
                };
                (character.len_utf8(), Position::new(line, column + units))
            }
        };
        Some(Self { offset: self.offset + bytes, position })
    }

    /// Where it is once an earlier place has moved from `old` to `new`, with the text between them.
    #[inline]
    fn moved(self, old: Self, new: Self) -> Self {
        let Position { line, mut column } = self.position;
        if line == old.position.line {
            column = column - old.position.column + new.position.column;
        }
        let line = line - old.position.line + new.position.line;
        Self { offset: self.offset - old.offset + new.offset, position: Position { line, column } }
    }
}
