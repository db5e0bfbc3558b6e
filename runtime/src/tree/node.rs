//! A node, and the ways from it to others.

use super::descendants::Descendants;
use super::store::{Chunks, Event, Offset, Position, Rank, Role};
use super::{Kind, Tree, labels};
use crate::Span;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::iter::successors;
use rightmost_format::trees::{self, Shape};

/// A rule, a token or some skipped text in a [`Tree`].
///
/// The children of a node tile its span. Two nodes are equal if they are the same node of the same
/// tree. [`Display`](fmt::Display) prints it with all that is under it.
#[derive(Clone, Copy)]
pub struct Node<'t> {
    pub(super) tree: &'t Tree,
    pub(super) site: Site,
}

/// A node without its tree.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub position: Position,
    pub start: Offset,
    pub end: Offset,
    pub shape: Shape,
    pub role: Role,
}

impl Site {
    #[inline(always)]
    pub fn new(position: Position, event: Event, start: Offset) -> Self {
        Self { position, start, end: event.end, shape: event.shape, role: event.role }
    }

    /// Moves its start up to `offset`, and its end too if it is empty.
    #[inline]
    pub fn start_at(&mut self, offset: Offset) {
        self.start = self.start.max(offset);
        self.end = self.end.max(offset);
    }
}

impl<'t> Node<'t> {
    /// What it is.
    #[inline]
    #[must_use]
    pub fn kind(self) -> Kind {
        Kind::new(self.tree.tables, self.tree.tables.kind(self.site.shape))
    }

    /// Where it is. Only the root has skipped text at its edges.
    #[inline]
    #[must_use]
    pub fn span(self) -> Span {
        // Only the tree of a text that is too long has the highest offset.
        let end =
            if self.site.end == Offset::MAX { self.tree.text.len() } else { self.site.end as _ };
        Span::new(self.site.start as usize, end)
    }

    /// The text of its span.
    #[inline]
    #[must_use]
    pub fn text(self) -> &'t str {
        &self.tree.text[self.span()]
    }

    /// Whether it is a leaf that is not skipped text. It may be [missing](Self::is_missing), or lie
    /// in an error node.
    #[inline]
    #[must_use]
    pub fn is_token(self) -> bool {
        self.site.role.is_push()
    }

    /// Whether it is one match of a `skip`, a byte-order mark, or a line break or margin of `layout`.
    #[inline]
    #[must_use]
    pub fn is_skipped(self) -> bool {
        self.site.role == Role::Skipped
    }

    /// Whether it is a token that recovery inserted. Its span is empty.
    #[inline]
    #[must_use]
    pub fn is_missing(self) -> bool {
        self.site.role == Role::Missing
    }

    /// Whether it is a node that holds what recovery deleted, dropped or could not lex.
    #[inline]
    #[must_use]
    pub fn is_error(self) -> bool {
        self.site.shape == trees::Kind::ERROR.shape()
    }

    /// The node that it is a child of; none for the root.
    #[inline]
    #[must_use]
    pub fn parent(self) -> Option<Self> {
        match self.site.role {
            Role::Skipped => Some(self.after_skipped().0),
            _ if self.is_root() => None,
            _ => Some(Self::within(self.tree, self.chunks().parent(self.site.position), None)),
        }
    }

    /// The first of its [`children`](Self::children).
    #[inline]
    #[must_use]
    pub fn first_child(self) -> Option<Self> {
        if self.site.role != Role::Node {
            return None;
        }
        self.following(self.site.start, self.chunks().first_child(self.site.position))
            .or_else(|| self.tree.skipped_at(self.site.start).filter(|_| self.is_root()))
    }

    /// The last of its [`children`](Self::children).
    #[inline]
    #[must_use]
    pub fn last_child(self) -> Option<Self> {
        if self.site.role != Role::Node {
            return None;
        }
        self.child_before(self.site.position, self.site.end)
    }

    /// The next child of its parent.
    #[inline]
    #[must_use]
    pub fn next_sibling(self) -> Option<Self> {
        let Site { position, end, .. } = self.site;
        let chunks = self.chunks();
        if self.is_skipped() {
            return self.skipped_leaf(chunks.after(position)).or_else(|| self.after_skipped().1);
        }
        if self.is_root() {
            return None;
        }
        self.following(end, chunks.next_sibling(position)).or_else(|| {
            // Only the root can end with skipped text.
            let skipped = self.tree.skipped_at(end)?;
            let is_last = chunks.next_ranked(skipped.site.position, Rank::ANY) == chunks.root();
            (is_last && chunks.parent(position) == chunks.root()).then_some(skipped)
        })
    }

    /// The child of its parent before it.
    #[inline]
    #[must_use]
    pub fn prev_sibling(self) -> Option<Self> {
        let Site { position, start, end, .. } = self.site;
        let chunks = self.chunks();
        if self.is_skipped() {
            return chunks.before(position).and_then(|at| self.skipped_leaf(at)).or_else(|| {
                let (parent, next) = self.after_skipped();
                let at = next.map_or(chunks.root(), |it| chunks.first_event(it.site.position));
                parent.child_before(at, start)
            });
        }
        let parent = self.parent()?;
        let first = chunks.first_event(position);
        if start < end {
            return parent.child_before(first, start);
        }
        // No skipped text comes right before what is empty.
        let before = chunks.child_before(parent.site.position, first)?;
        Some(Self::within(self.tree, before, Some(start)))
    }

    /// The first leaf after it, whichever node that is in.
    #[inline]
    #[must_use]
    pub fn next_leaf(self) -> Option<Self> {
        self.nearest_leaf(Self::next_sibling, Self::first_child)
    }

    /// The last leaf before it, whichever node that is in.
    #[inline]
    #[must_use]
    pub fn prev_leaf(self) -> Option<Self> {
        self.nearest_leaf(Self::prev_sibling, Self::last_child)
    }

    /// Its children in order, skipped text included.
    #[inline]
    pub fn children(self) -> impl Iterator<Item = Node<'t>> + Clone + use<'t> {
        successors(self.first_child(), |child| child.next_sibling())
    }

    /// The node itself, its parent, and so on up to the root.
    #[inline]
    pub fn ancestors(self) -> impl Iterator<Item = Node<'t>> + Clone + use<'t> {
        successors(Some(self), |node| node.parent())
    }

    /// The node itself and all that is under it, each node before its children.
    #[inline]
    pub fn descendants(self) -> impl Iterator<Item = Node<'t>> + Clone + use<'t> {
        Descendants::new(self)
    }

    /// The same, each with how far it is below this node.
    #[inline]
    pub fn descendants_with_depth(
        self,
    ) -> impl Iterator<Item = (usize, Node<'t>)> + Clone + use<'t> {
        Descendants::new(self).with_depth()
    }

    /// The tokens and the skipped text among its [`descendants`](Self::descendants). They spell its
    /// text.
    #[inline]
    pub fn leaves(self) -> impl Iterator<Item = Node<'t>> + Clone + use<'t> {
        Descendants::new(self).filter(|node| node.site.role.is_leaf())
    }

    /// The children that have this label in the grammar, in order.
    #[inline]
    pub fn labelled(self, label: &str) -> impl Iterator<Item = Node<'t>> + Clone + use<'t> {
        let positions = labels::labelled(self, label).into_iter();
        positions.map(move |at| Self::within(self.tree, at, None))
    }
}

/// The events place skipped text after all that is empty, right before the next token. Where a node
/// starts with something empty, that is inside the node, but it belongs before it:
///
/// ```text
/// events    "a"  (  (empty)  " "  "b"  )
/// tree      "a"  " "  (  (empty)  "b"  )
/// ```
///
/// So spans are worked out from the tokens, and skipped text is found where siblings leave a gap.
impl<'t> Node<'t> {
    /// The node at `position`. If it is empty, it sits at `offset`, where the caller knows that.
    #[inline]
    pub(super) fn within(tree: &'t Tree, position: Position, offset: Option<Offset>) -> Self {
        let chunks = &tree.chunks;
        let event = chunks.event(position);
        let start = text_start(chunks, position);
        let mut site = Site::new(position, event, start.unwrap_or(event.end));
        if start.is_none() {
            site.start_at(offset.unwrap_or_else(|| {
                let ancestors = successors(Some(position), |&at| Some(chunks.parent(at)));
                ancestors.skip(1).find_map(|at| text_start(chunks, at)).unwrap_or(0)
            }));
        }
        Self { tree, site }
    }

    #[inline]
    fn chunks(self) -> &'t Chunks {
        &self.tree.chunks
    }

    #[inline]
    fn is_root(self) -> bool {
        self.site.position == self.chunks().root()
    }

    #[inline]
    fn skipped_leaf(self, at: Position) -> Option<Self> {
        (self.chunks().event(at).role == Role::Skipped).then(|| Self::within(self.tree, at, None))
    }

    /// The child at `next` if it starts at `offset`, and otherwise the skipped text before it.
    #[inline]
    fn following(self, offset: Offset, next: Option<Position>) -> Option<Self> {
        let next = Self::within(self.tree, next?, Some(offset));
        if next.site.start > offset { self.tree.skipped_at(offset) } else { Some(next) }
    }

    /// Its child that ends at `offset`, where the next child's first event is `next`.
    #[inline]
    fn child_before(self, next: Position, offset: Offset) -> Option<Self> {
        let before = self.chunks().child_before(self.site.position, next);
        let before = before.map(|at| Self::within(self.tree, at, Some(self.site.start)));
        match before.map_or(self.site.start, |before| before.site.end) < offset {
            true => self.tree.skipped_at(offset - 1),
            false => before,
        }
    }

    /// For skipped text, its parent and the first later sibling that is not skipped.
    #[inline]
    fn after_skipped(self) -> (Self, Option<Self>) {
        let chunks = self.chunks();
        let mut first = chunks.next_ranked(self.site.position, Rank::ANY);
        if first == chunks.root() {
            return (self.tree.root(), None);
        }
        loop {
            let next = chunks.largest_from(first);
            let parent = Self::within(self.tree, chunks.parent(next), None);
            if parent.site.start <= self.site.start {
                return (parent, Some(Self::within(self.tree, next, None)));
            }
            first = chunks.first_event(parent.site.position);
        }
    }

    /// The nearest leaf outside it, in the direction in which `sibling` goes.
    #[inline]
    fn nearest_leaf(
        mut self,
        sibling: fn(Self) -> Option<Self>,
        nearest_child: fn(Self) -> Option<Self>,
    ) -> Option<Self> {
        loop {
            let Some(mut next) = sibling(self) else {
                self = self.parent()?;
                continue;
            };
            while let Some(child) = nearest_child(next) {
                next = child;
            }
            if next.site.role.is_leaf() {
                return Some(next);
            }
            self = next;
        }
    }
}

/// Where the text of the node at `position` starts; none if it has no text and is not the root.
#[inline]
fn text_start(chunks: &Chunks, position: Position) -> Option<Offset> {
    if position == chunks.root() {
        return Some(0);
    }
    let first = chunks.first_event(position);
    let start = chunks.start_of(first);
    if start == chunks.event(position).end {
        return None;
    }
    if start < chunks.event(first).end {
        return Some(start);
    }
    let leaf = chunks.leaf_at(start)?;
    Some(match chunks.event(leaf).role {
        Role::Skipped => chunks.start_of(chunks.next_ranked(leaf, Rank::ANY)),
        _ => start,
    })
}

impl PartialEq for Node<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.site.position == other.site.position
    }
}

impl Eq for Node<'_> {}

impl Hash for Node<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.site.position.hash(state);
    }
}

impl fmt::Debug for Node<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?}", self.kind(), self.span())
    }
}
