//! Syntax trees that keep every byte of the text and survive every mistake in it.
//!
//! [`Parser::tree`](crate::Parser::tree) makes one from any grammar with the built-in lexer, and
//! [`Parser::edit`](crate::Parser::edit) keeps it up to date as the text changes.
//!
//! ```
//! use rightmost::Span;
//!
//! rightmost::grammar! {
//!     struct Calls;
//!     skip " ";
//!     token NAME = r"[a-z]+";
//!     pub rule call { NAME "(" call* % "," ")"; NAME; }
//! }
//!
//! let mut tree = Calls.call().tree("max(a b)");
//! assert_eq!(tree.errors().len(), 1);
//! assert_eq!(tree.to_string(), r#"call
//!   NAME "max"
//!   "("
//!   call
//!     NAME "a"
//!   "," (missing)
//!   skipped " "
//!   call
//!     NAME "b"
//!   ")"
//! "#);
//!
//! Calls.call().edit(&mut tree, Span::new(5, 5), ",")?;
//! assert_eq!(tree, Calls.call().tree("max(a, b)"));
//! # Ok::<(), rightmost::tree::EditError>(())
//! ```

// Each function of this module is generic or `#[inline]`. So it is compiled in the crates that use
// trees, and others do not wait for it.

mod build;
mod descendants;
mod display;
mod edit;
mod expected;
mod kind;
mod labels;
mod node;
mod store;

pub use edit::EditError;
pub use kind::Kind;
pub use node::Node;

pub(crate) use build::{Settings, USUAL_STRETCH};
pub(crate) use edit::edit;
pub(crate) use expected::expected_at;

/// What emitted code needs.
pub(crate) mod emitted {
    pub use super::build::TreeGrammar;
    pub use super::kind::kind;
}

use crate::grammar::Grammar;
use crate::lexer::Hooks;
use crate::tables::TreeTables;
use crate::{Error, Span};
use alloc::string::String;
use alloc::vec::Vec;
use build::{Built, Old, Searches, TreeGrammar};
use core::convert::Infallible;
use core::fmt;
use store::{Chunks, Offset, Role};

/// A text, its syntax tree and its errors.
///
/// The leaves, in order, spell the text exactly. `==` compares texts, nodes and errors, and
/// [`Display`](fmt::Display) prints one node a line. Nothing about it recurses, so no tree is too
/// deep to drop, clone, compare or print.
#[derive(Clone)]
pub struct Tree {
    text: String,
    chunks: Chunks,
    errors: Vec<Error<Infallible>>,
    searches: Searches,
    tables: &'static TreeTables,
    settings: Settings,
}

impl Tree {
    pub(crate) fn new<'src, G, V>(grammar: &G, settings: Settings, text: &'src str) -> Self
    where
        G: Grammar<'src, V> + Hooks<'src> + TreeGrammar,
    {
        let mut chunks = Chunks::default();
        let Built { parts, errors, searches } =
            build::parse(grammar, settings, text, Old::none(&chunks), Searches::default());
        chunks.replace(parts);
        let tables = grammar.tree_tables();
        Self { text: text.into(), chunks, errors, searches, tables, settings }
    }

    /// The whole text.
    #[inline]
    #[must_use]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The node that covers the whole text.
    #[inline]
    #[must_use]
    pub fn root(&self) -> Node<'_> {
        Node::within(self, self.chunks.root(), None)
    }

    /// The syntax errors, as [`recover`](crate::Parser::recover) gives them.
    #[inline]
    pub fn errors(
        &self,
    ) -> impl ExactSizeIterator<Item = Error<Infallible>> + DoubleEndedIterator + Clone {
        self.errors.iter().cloned()
    }

    /// The token or skipped text that holds the byte at `offset`; none past the last byte.
    #[inline]
    #[must_use]
    pub fn leaf_at(&self, offset: usize) -> Option<Node<'_>> {
        // A text that is too long for its offsets is all one leaf.
        let offset = (offset < self.text.len()).then(|| offset.min(Offset::MAX as usize - 1))?;
        Some(Node::within(self, self.chunks.leaf_at(offset as Offset)?, None))
    }

    /// The smallest node that holds `span`, or the root if the span is out of range.
    ///
    /// For an empty span that is the leaf which holds the next byte, or at the end the last byte.
    #[inline]
    #[must_use]
    pub fn covering(&self, span: Span) -> Node<'_> {
        let first = self.leaf_at(span.start.min(self.text.len().saturating_sub(1)));
        let first = first.filter(|_| span.start <= span.end && span.end <= self.text.len());
        let covering = first.and_then(|it| it.ancestors().find(|it| it.span().end >= span.end));
        covering.unwrap_or_else(|| self.root())
    }

    /// Whether it was made by the grammar with these tables.
    #[inline]
    pub(crate) fn is_of(&self, tables: &TreeTables) -> bool {
        core::ptr::eq(self.tables, tables)
    }

    #[inline]
    fn skipped_at(&self, offset: Offset) -> Option<Node<'_>> {
        let leaf = self.chunks.leaf_at(offset)?;
        (self.chunks.event(leaf).role == Role::Skipped).then(|| Node::within(self, leaf, None))
    }
}

impl PartialEq for Tree {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        let facts = |(depth, node): (usize, Node<'_>)| {
            (depth, node.kind(), node.span(), node.is_token(), node.is_missing())
        };
        let nodes = self.root().descendants_with_depth().map(facts);
        self.text == other.text
            && self.errors == other.errors
            && nodes.eq(other.root().descendants_with_depth().map(facts))
    }
}

impl Eq for Tree {}

impl fmt::Debug for Tree {
    /// The nodes as [`Display`](fmt::Display) gives them, and then the errors.
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")?;
        self.errors.iter().try_for_each(|error| writeln!(f, "error at {:?}: {error}", error.span()))
    }
}
