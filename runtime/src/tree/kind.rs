//! What a node is.

use crate::tables::TreeTables;
use core::fmt;
use rightmost_format::trees;

/// The kind of a [`Node`](super::Node): a rule, a token or skipped text.
///
/// Besides the grammar's own, there are `error` for error nodes, `invalid` for text that is no
/// token, and `skipped` for skipped text without a name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Kind {
    index: u16,
    name: &'static str,
}

/// The kind with this index and name, for the constants of typed views.
#[must_use]
pub const fn kind(index: u16, name: &'static str) -> Kind {
    Kind { index, name }
}

impl Kind {
    #[inline]
    pub(super) fn new(tables: &TreeTables, kind: trees::Kind) -> Self {
        Self { index: kind.0, name: tables.string(kind.0) }
    }

    /// Its name as the grammar writes it: `expr`, `NUM`, or `"+"` with its quotes.
    #[inline]
    #[must_use]
    pub const fn name(self) -> &'static str {
        self.name
    }

    /// Its number. The kinds of a grammar are numbered from 0 without gaps, so this can index a
    /// table. It may change whenever the grammar or this crate does.
    #[inline]
    #[must_use]
    pub const fn index(self) -> u16 {
        self.index
    }
}

impl fmt::Debug for Kind {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl fmt::Display for Kind {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}
