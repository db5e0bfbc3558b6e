//! Walks a subtree in preorder, at a few nanoseconds a node.
//!
//! The events are in postorder. So the walk takes them a *window* at a time, and reads each window
//! backwards: a node then comes before its first leaf, and waits on a stack for it.

use super::Tree;
use super::node::{Node, Site};
use super::store::{Chunk, ChunkId, Level, Offset, Position, Role};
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
    /// While a window is read, the nodes around the innermost, as far as they are known.
    outer: Vec<Open>,
}

/// A node whose first event is yet to be met.
#[derive(Clone, Copy)]
struct Open {
    /// The first push on this level or lower starts it. The top node has the root's, so none does.
    level: Level,
    site: Site,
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
        Self { tree, top: site, next, ready: [site].into(), outer: Vec::new() }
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
        self.outer.clear();
        let (last, mut innermost) = match self.last_token() {
            Some(token) => (token, self.parent_of(token)),
            None => {
                let last = chunks.before(self.top.position).unwrap_or(first);
                (last, Open { level: Level::ROOT, site: self.top })
            }
        };
        for chunk in (first.chunk.index()..=last.chunk.index()).rev().map(ChunkId::new) {
            let from = if chunk == first.chunk { first.index } else { 0 };
            let to = if chunk == last.chunk { last } else { chunks.last_of(chunk) };
            innermost = self.read_backwards(chunk, from, to.index + 1, innermost);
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

    /// The parent of `child`, which ends after the window.
    #[inline]
    fn parent_of(&self, child: Position) -> Open {
        let position = self.tree.chunks.parent(child);
        let event = self.tree.chunks.event(position);
        let level = if position == self.top.position { Level::ROOT } else { event.level };
        Open { level, site: Site::new(position, event, 0) }
    }

    /// Reads the events `from..to` of a chunk, inside the node `innermost`. Gives the node that the
    /// event before them is inside.
    #[inline]
    fn read_backwards(&mut self, id: ChunkId, from: u32, to: u32, mut innermost: Open) -> Open {
        let chunk = &self.tree.chunks[id];
        let Chunk { start: base, lowest, .. } = *chunk;
        let mut events = &chunk.events[..to as usize];
        // In locals, their lengths stay in registers.
        let mut ready = core::mem::take(&mut self.ready);
        let mut outer = core::mem::take(&mut self.outer);
        ready.reserve((to - from) as usize);
        while let [earlier @ .., packed] = events
            && earlier.len() >= from as usize
        {
            events = earlier;
            let event = packed.unpack(base, lowest);
            let start = base + if let [.., before] = earlier { before.end } else { 0 };
            let site = Site::new(Position { chunk: id, index: earlier.len() as u32 }, event, start);
            match event.role {
                Role::Node => {
                    outer.push(innermost);
                    innermost = Open { level: event.level, site };
                    continue;
                }
                Role::Skipped => {
                    ready.push(site);
                    continue;
                }
                Role::Labels | Role::State => continue,
                Role::Token | Role::Missing | Role::Deleted => ready.push(site),
                Role::Empty => {}
            }
            while innermost.level >= event.level {
                ready.push(Site { start, ..innermost.site });
                innermost = outer.pop().unwrap_or_else(|| self.parent_of(innermost.site.position));
            }
            if start == event.end {
                put_skipped_text_first(&mut ready, start);
            }
        }
        self.ready = ready;
        self.outer = outer;
        innermost
    }
}

/// Deals with the last of `ready`, if that has text but starts with something empty at `offset`. The
/// skipped text there goes before it, and it thus starts later.
#[inline]
fn put_skipped_text_first(ready: &mut [Site], offset: Offset) {
    let is_skipped = |site: &Site| site.role == Role::Skipped;
    if !ready.last().is_some_and(|last| last.role == Role::Node && last.end > offset) {
        return;
    }
    let first = ready.iter().rposition(|site| is_skipped(site) || site.start != offset);
    let Some(first) = first.filter(|&first| ready[first].start == offset) else { return };
    let count = ready[..=first].iter().rev().take_while(|site| is_skipped(site)).count();
    let last = first + 1 - count;
    let start = ready[last].end;
    ready[first + 1..].iter_mut().for_each(|site| site.start_at(start));
    ready[last..].rotate_left(count);
}
