//! Walks the graph from its tops down: to tell whether one stack is left, to list some of the
//! stacks, and to remove the nodes that are on none.

use super::graph::{Edge, EdgeId, Graph, NodeId};
use super::history::History;
use super::work::Exhausted;
use crate::automaton::probe::Overlay;
use alloc::vec;
use alloc::vec::Vec;

/// How many stacks end in a node. Paths that have the same states are one stack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Unknown,
    /// A walk is still under the node. If that meets it again, it lies on a cycle.
    Walking,
    /// One, with the choices that have led to it.
    One(History),
    Several,
}

/// One stack of the graph.
pub(super) struct Path {
    pub stack: Overlay,
    pub history: History,
}

impl Graph {
    /// The history of the only stack, if just one is left. Each node is looked at once in its life.
    pub(super) fn only_history(&mut self) -> Result<Option<History>, Exhausted> {
        let [top] = self.tops[..] else { return Ok(None) };
        self.pending.clear();
        self.pending.push(top);
        while let Some(&id) = self.pending.last() {
            let node = self.node(id);
            if node.shape == Shape::Unknown {
                self.node_mut(id).shape = Shape::Walking;
                let mut next = node.edges;
                while next != EdgeId::NONE {
                    let edge = self.edge(next);
                    if self.node(edge.lower).shape == Shape::Unknown {
                        self.pending.push(edge.lower);
                    }
                    next = edge.next;
                }
                continue;
            }
            self.pending.pop();
            if node.shape == Shape::Walking {
                self.node_mut(id).shape = self.shape_by_edges(id)?;
            }
        }
        let Shape::One(history) = self.node(top).shape else { return Ok(None) };
        self.histories.resolve(history, &mut self.work);
        self.work.check()?;
        Ok(Some(history))
    }

    /// The shape of a node, given those of the nodes under it.
    fn shape_by_edges(&mut self, id: NodeId) -> Result<Shape, Exhausted> {
        let first = self.edge(self.node(id).edges);
        let Some(mut history) = self.history_through(first) else { return Ok(Shape::Several) };
        let mut next = first.next;
        while next != EdgeId::NONE {
            let edge = self.edge(next);
            match self.history_through(edge) {
                Some(rival) if self.is_same_stack(first.lower, edge.lower)? => {
                    history = self.histories.either(history, rival);
                }
                _ => return Ok(Shape::Several),
            }
            next = edge.next;
        }
        Ok(Shape::One(history))
    }

    /// The history of the stack that has `edge` on top, if there is just one.
    fn history_through(&mut self, edge: Edge) -> Option<History> {
        let Shape::One(below) = self.node(edge.lower).shape else { return None };
        Some(self.histories.join(below, edge.history))
    }

    /// Whether the only stacks of two nodes have the same states.
    fn is_same_stack(&mut self, mut one: NodeId, mut other: NodeId) -> Result<bool, Exhausted> {
        if self.node(one).depth != self.node(other).depth {
            return Ok(false);
        }
        while one != other {
            self.work.spend()?;
            let [one_node, other_node] = [self.node(one), self.node(other)];
            let is_at_bottom = one_node.edges == EdgeId::NONE || other_node.edges == EdgeId::NONE;
            if one_node.state != other_node.state || is_at_bottom {
                return Ok(false);
            }
            one = self.edge(one_node.edges).lower;
            other = self.edge(other_node.edges).lower;
        }
        Ok(true)
    }

    /// At most `limit` stacks, the preferred first. There can be exponentially many, so these are
    /// the stacks that take the first edge of each node, or of each but one that is near the top.
    pub(super) fn paths(&mut self, limit: usize) -> Vec<Path> {
        let mut turns = Vec::new();
        for &top in self.tops.iter().take(limit) {
            turns.push((top, EdgeId::NONE));
        }
        for &top in &self.tops {
            let mut node = self.node(top);
            while !node.is_real && turns.len() < limit {
                let first = self.edge(node.edges);
                let mut next = first.next;
                while next != EdgeId::NONE && turns.len() < limit {
                    turns.push((top, next));
                    next = self.edge(next).next;
                }
                node = self.node(first.lower);
            }
        }
        let mut work = self.work.for_a_question();
        let mut paths = Vec::<Path>::new();
        for (top, turn) in turns {
            let path = self.path(top, turn);
            self.histories.resolve(path.history, &mut work);
            let is_after = |it: &Path| self.histories.precedes(path.history, it.history, &mut work);
            paths.insert(paths.iter().position(is_after).unwrap_or(paths.len()), path);
        }
        paths
    }

    /// The stack from `top` down that takes the edge `turn` once, and otherwise first edges.
    fn path(&mut self, top: NodeId, mut turn: EdgeId) -> Path {
        let mut added = Vec::new();
        let mut history = History::EMPTY;
        let mut id = top;
        while !self.node(id).is_real {
            let mut taken = self.node(id).edges;
            if turn != EdgeId::NONE && self.edge(turn).upper == id {
                taken = core::mem::replace(&mut turn, EdgeId::NONE);
            }
            let edge = self.edge(taken);
            added.push(self.node(id).state);
            history = self.histories.join(edge.history, history);
            id = edge.lower;
        }
        added.reverse();
        Path { stack: Overlay { kept: self.node(id).depth + 1, added }, history }
    }

    /// Removes the nodes that are on no stack, so that a long fork keeps little but its tokens.
    pub(super) fn sweep(&mut self) {
        let mut renamed = vec![NodeId::NONE; self.nodes.len()];
        let old_nodes = core::mem::take(&mut self.nodes);
        let old_edges = core::mem::take(&mut self.edges);
        let mut keep = |old: NodeId, nodes: &mut Vec<_>| {
            let new = &mut renamed[old.0 as usize];
            if *new == NodeId::NONE {
                *new = NodeId(nodes.len() as u32);
                nodes.push(old_nodes[old.0 as usize]);
            }
            *new
        };
        for top in &mut self.tops {
            *top = keep(*top, &mut self.nodes);
        }
        let mut done = 0;
        while let Some(node) = self.nodes.get_mut(done) {
            let none = EdgeId::NONE;
            let mut next = node.edges;
            node.incoming = none;
            if next != none {
                node.edges = EdgeId(self.edges.len() as u32);
            }
            while next != none {
                let old = old_edges[next.0 as usize];
                next = old.next;
                self.edges.push(Edge {
                    upper: NodeId(done as u32),
                    lower: keep(old.lower, &mut self.nodes),
                    next: if next == none { none } else { EdgeId(self.edges.len() as u32 + 1) },
                    next_incoming: none,
                    history: old.history,
                });
            }
            done += 1;
        }
    }
}
