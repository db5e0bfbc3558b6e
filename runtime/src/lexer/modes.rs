//! The lexer's stack of modes.
//!
//! Recovery reads ahead along many paths at once, and comes back. So each distinct stack is a node
//! of one tree, whose parent is the stack without its top. A stack is then cheap to copy and to
//! compare at any depth, and stays valid for ever.

use crate::tables::Mode;
use alloc::vec::Vec;

/// The current mode and those to return to.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ModeStack {
    pub top: Mode,
    /// Its position in [`Modes::nodes`]. The first is `main` alone.
    node: usize,
}

impl ModeStack {
    /// A number that no other stack of its lexer has.
    #[inline]
    pub(super) fn number(self) -> usize {
        self.node
    }
}

#[derive(Clone, Copy, Default)]
struct Node {
    /// The stack without its top. Popping `main` alone leaves it as it is.
    parent: ModeStack,
    depth: usize,
    first_child: Option<ModeStack>,
    next_sibling: Option<ModeStack>,
}

#[derive(Default)]
pub(super) struct Modes {
    /// Empty until a mode is entered.
    nodes: Vec<Node>,
}

impl Modes {
    /// How many modes have been entered and not yet left.
    #[inline]
    pub(super) fn depth(&self, stack: ModeStack) -> usize {
        self.nodes.get(stack.node).map_or(0, |node| node.depth)
    }

    #[inline]
    pub(super) fn pop(&self, stack: ModeStack) -> ModeStack {
        self.nodes.get(stack.node).map_or(stack, |node| node.parent)
    }

    #[inline]
    pub(super) fn push(&mut self, stack: ModeStack, top: Mode) -> ModeStack {
        let mut child = self.nodes.get(stack.node).and_then(|node| node.first_child);
        while let Some(known) = child {
            if known.top == top {
                return known;
            }
            child = self.nodes[known.node].next_sibling;
        }
        self.add(stack, top)
    }

    #[cold]
    fn add(&mut self, parent: ModeStack, top: Mode) -> ModeStack {
        if self.nodes.is_empty() {
            self.nodes.push(Node::default());
        }
        let added = ModeStack { top, node: self.nodes.len() };
        let next_sibling = self.nodes[parent.node].first_child.replace(added);
        let depth = self.depth(parent) + 1;
        self.nodes.push(Node { parent, depth, first_child: None, next_sibling });
        added
    }
}
