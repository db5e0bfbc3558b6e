//! Walks a subtree in preorder, at a few nanoseconds a node.
//!
//! The events are in postorder. So the walk takes them a *window* at a time, and reads each window
//! backwards: a node then comes before its first leaf, and waits on a stack for it.

use super::Tree;
use super::node::{Node, Site};
use super::store::{ChunkId, Level, Offset, Position, Role};
use alloc::vec::Vec;

#[derive(Clone)]
pub(super) struct Descendants<'t> {
    tree: &'t Tree,
    /// The node whose descendants these are.
    top: Site,
    /// The first event that has not been in a window.
    next: Position,
    /// The nodes to come from the current window, the next one last.
    ready: Vec<Site>,
    /// While a window is read, the nodes whose first event is yet to be met, the innermost last.
    open: Vec<(Level, Site)>,
}

impl<'t> Iterator for Descendants<'t> {
    type Item = Node<'t>;

    #[inline]
    fn next(&mut self) -> Option<Node<'t>> {
        loop {
            if let Some(site) = self.ready.pop() {
                return Some(Node { tree: self.tree, site });
            }
            if self.next == self.top.position {
                return None;
            }
            self.read_window();
        }
    }
}

impl<'t> Descendants<'t> {
    #[inline]
    pub(super) fn new(Node { tree, site }: Node<'t>) -> Self {
        let next = tree.chunks.first_event(site.position);
        Self { tree, top: site, next, ready: [site].into(), open: Vec::new() }
    }

    /// Pairs each node with how far it is below the first.
    #[inline]
    pub(super) fn with_depth(self) -> impl Iterator<Item = (usize, Node<'t>)> + Clone {
        let mut ancestors = Vec::<Site>::new();
        self.map(move |node| {
            let is_outside = |ancestor: &mut Site| match node.site.role {
                Role::Skipped => node.site.end > ancestor.end,
                _ => node.site.position > ancestor.position,
            };
            while ancestors.pop_if(is_outside).is_some() {}
            let depth = ancestors.len();
            ancestors.extend(Some(node.site).filter(|site| site.role == Role::Node));
            (depth, node)
        })
    }

    /// Puts into `ready` the nodes that start in the next window.
    #[inline]
    fn read_window(&mut self) {
        let chunks = &self.tree.chunks;
        let first = self.next;
        self.open.clear();
        let last = match self.last_token() {
            Some(token) => {
                self.open_parent_of(token);
                token
            }
            None => {
                self.open.push((Level::ROOT, self.top));
                chunks.before(self.top.position).unwrap_or(first)
            }
        };
        for chunk in (first.chunk.index()..=last.chunk.index()).rev().map(ChunkId::new) {
            let from = if chunk == first.chunk { first.index } else { 0 };
            let to = if chunk == last.chunk { last } else { chunks.last_of(chunk) };
            self.read_backwards(chunk, from, to.index + 1);
        }
        self.next = chunks.after(last);
        if chunks.start_of(first) < self.top.start {
            let start = self.top.start;
            self.ready.retain(|site| site.role != Role::Skipped || site.end > start);
            self.ready.iter_mut().for_each(|site| site.start_at(start));
        }
    }

    /// The event with which the next window ends; none if it runs to the end. That is a token with
    /// text, so that skipped text and the empty events before it are never parted.
    #[inline]
    fn last_token(&self) -> Option<Position> {
        let chunks = &self.tree.chunks;
        let later = (self.next.chunk.index()..self.top.position.chunk.index()).map(ChunkId::new);
        later.into_iter().find_map(|id| {
            let chunk = &chunks[id];
            let from = if id == self.next.chunk { self.next.index as usize } else { 0 };
            let index = (from..chunk.events.len()).rfind(|&index| {
                let event = chunk.event(index);
                event.role.is_push() && event.end > chunk.start_of(index)
            })?;
            Some(Position { chunk: id, index: index as u32 })
        })
    }

    /// Opens the parent of `child`, which ends after the window. The top is given the root's level,
    /// so that no push closes it.
    #[inline]
    fn open_parent_of(&mut self, child: Position) {
        let position = self.tree.chunks.parent(child);
        let event = self.tree.chunks.event(position);
        let level = if position == self.top.position { Level::ROOT } else { event.level };
        self.open.push((level, Site::new(position, event, 0)));
    }

    #[inline]
    fn read_backwards(&mut self, id: ChunkId, from: u32, to: u32) {
        let chunk = &self.tree.chunks[id];
        self.ready.reserve((to - from) as usize);
        for index in (from..to).rev() {
            let event = chunk.event(index as usize);
            let start = chunk.start_of(index as usize);
            let site = Site::new(Position { chunk: id, index }, event, start);
            if event.role == Role::Node {
                self.open.push((event.level, site));
                continue;
            }
            if event.role.is_leaf() {
                self.ready.push(site);
            }
            if !event.role.is_push() {
                continue;
            }
            let mut end = start;
            while let Some((_, node)) = self.open.pop_if(|open| open.0 >= event.level) {
                self.ready.push(Site { start, ..node });
                end = node.end;
                if self.open.is_empty() {
                    self.open_parent_of(node.position);
                }
            }
            if start == event.end && start < end {
                self.put_skipped_text_first(start);
            }
        }
    }

    /// Deals with a node that has text, but starts with something empty at `offset`. The skipped
    /// text there goes before the node, which thus starts later.
    #[cold]
    #[inline]
    fn put_skipped_text_first(&mut self, offset: Offset) {
        let is_skipped = |site: &Site| site.role == Role::Skipped;
        let ready = &mut self.ready;
        let Some(first) = ready.iter().rposition(|site| is_skipped(site) || site.start != offset)
        else {
            return;
        };
        if ready[first].start != offset {
            return;
        }
        let count = ready[..=first].iter().rev().take_while(|site| is_skipped(site)).count();
        let last = first + 1 - count;
        let start = ready[last].end;
        ready[first + 1..].iter_mut().for_each(|site| site.start_at(start));
        ready[last..].rotate_left(count);
    }
}
