//! The many stacks that a search tries, sharing what they have in common.
//!
//! Equal stacks are one node, so that the search can tell in one comparison when two repairs have
//! led to the same place.

use crate::tables::{Action, State, Tables, Token};
use alloc::vec::Vec;

/// A stack.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StackId(u32);

struct Node {
    top: State,
    /// None for the lowest of the real entries that have been given a node so far.
    below: Option<StackId>,
    first_above: Option<StackId>,
    /// The next node with the same stack below it.
    sibling: Option<StackId>,
}

#[derive(Clone, Copy)]
pub(super) enum Advance {
    To(StackId),
    Accepted,
    Refused,
}

pub(super) struct Stacks<'a> {
    tables: &'a Tables,
    /// The real entries that have no node yet. Most searches never get down to them.
    real: &'a [State],
    nodes: Vec<Node>,
    /// The moves made so far.
    pub work: usize,
}

impl<'a> Stacks<'a> {
    /// The stacks, and the real one among them.
    pub(super) fn new(tables: &'a Tables, real: &'a [State]) -> (Self, StackId) {
        let mut stacks = Self { tables, real, nodes: Vec::new(), work: 0 };
        let top = stacks.uncover(None);
        (stacks, top)
    }

    pub(super) fn advance(&mut self, mut stack: StackId, token: Token) -> Advance {
        loop {
            self.work += 1;
            match self.tables.action(self.node(stack).top, token) {
                Action::Shift(state) => return Advance::To(self.push(stack, state)),
                Action::Accept => return Advance::Accepted,
                Action::Error => return Advance::Refused,
                Action::Reduce(production) => {
                    for _ in 0..self.tables.length(production) {
                        stack = self.pop(stack);
                    }
                    let state = self.tables.goto(self.node(stack).top, production);
                    stack = self.push(stack, state);
                }
            }
        }
    }

    fn node(&mut self, id: StackId) -> &mut Node {
        &mut self.nodes[id.0 as usize]
    }

    fn add(&mut self, node: Node) -> StackId {
        self.nodes.push(node);
        StackId(self.nodes.len() as u32 - 1)
    }

    fn push(&mut self, below: StackId, top: State) -> StackId {
        let sibling = self.node(below).first_above;
        let mut next = sibling;
        while let Some(known) = next {
            if self.node(known).top == top {
                return known;
            }
            next = self.node(known).sibling;
        }
        let added = self.add(Node { top, below: Some(below), first_above: None, sibling });
        self.node(below).first_above = Some(added);
        added
    }

    fn pop(&mut self, stack: StackId) -> StackId {
        let below = self.node(stack).below.unwrap_or_else(|| self.uncover(Some(stack)));
        self.node(stack).below = Some(below);
        below
    }

    fn uncover(&mut self, first_above: Option<StackId>) -> StackId {
        let top = self.real[self.real.len() - 1];
        self.real = &self.real[..self.real.len() - 1];
        self.add(Node { top, below: None, first_above, sibling: None })
    }
}
