//! Parents, children and siblings among the events, each found by a few searches for a rank.
//!
//! Skipped text has no part in these relations; `Node` fits it in by the offsets. An empty
//! production is a leaf here, but the functions that give children and siblings pass over it.

use super::chunks::{Chunks, Position};
use super::event::{Level, Rank, Role};

impl Chunks {
    /// The first event of the subtree at `at`.
    #[inline]
    pub fn first_event(&self, at: Position) -> Position {
        let event = self.event(at);
        match event.role {
            Role::Node => self.previous_ranked(at, event.level.of_push()).unwrap_or_default(),
            _ => at,
        }
    }

    /// The parent of anything but the root.
    #[inline]
    pub fn parent(&self, mut at: Position) -> Position {
        let mut level = self.event(at).level;
        loop {
            at = self.next_ranked(at, level.of_node());
            let next = self.event(at);
            if next.role == Role::Node {
                return at;
            }
            // A push that low shows that a reduction without a node has put the child into the
            // symbol under it, as when an item joins a list.
            level = Level(next.level.0 - 1);
        }
    }

    /// The largest subtree that starts at the push `first`.
    #[inline]
    pub fn largest_from(&self, first: Position) -> Position {
        let level = self.event(first).level;
        let beyond = self.next_ranked(first, level.of_push());
        self.previous_ranked(beyond, level.of_node()).unwrap_or(first)
    }

    /// The first child of the node at `at`, though it be an empty production.
    #[inline]
    pub fn first_part(&self, at: Position) -> Option<Position> {
        let level = self.event(at).level;
        if level != Level::ROOT {
            return self.previous_ranked(at, level.of_node());
        }
        let first = match self.event(Position::default()).rank() {
            Rank::NONE => self.next_ranked(Position::default(), Rank::ANY),
            _ => Position::default(),
        };
        (first != at).then(|| self.largest_from(first))
    }

    /// The next sibling of anything but the root, though it be an empty production.
    #[inline]
    pub fn next_part(&self, at: Position) -> Option<Position> {
        let next = self.next_ranked(at, Rank::ANY);
        self.event(next).role.is_push().then(|| self.largest_from(next))
    }

    #[inline]
    pub fn first_child(&self, at: Position) -> Option<Position> {
        let first = self.first_part(at)?;
        if self.event(first).role == Role::Empty { self.next_sibling(first) } else { Some(first) }
    }

    #[inline]
    pub fn next_sibling(&self, mut at: Position) -> Option<Position> {
        loop {
            at = self.next_part(at)?;
            if self.event(at).role != Role::Empty {
                return Some(at);
            }
        }
    }

    /// The last child of `parent` that ends before the event `at`, which is the first of a child or
    /// the parent itself.
    #[inline]
    pub fn child_before(&self, parent: Position, mut at: Position) -> Option<Position> {
        let first = self.first_event(parent);
        loop {
            at = self.previous_ranked(at, Rank::ANY).filter(|&at| at >= first)?;
            if self.event(at).role != Role::Empty {
                return Some(at);
            }
        }
    }
}
