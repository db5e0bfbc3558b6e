//! All the stacks of an open fork as one graph, after Tomita, "Efficient Parsing for Natural
//! Language" (1986).
//!
//! A node is a state, and each of its edges leads to a state that can lie under it. Stacks that
//! come to the same state on the same token share a node, and so all their further work. If `(` may
//! start parameters or a group, both of which go on with `a =`, then `(a = b` gives:
//!
//! ```text
//!                  ┌─ param ── "=" ─┐
//! real stack ── "("                  NAME     one top, two stacks
//!                  └─ target ─ "=" ─┘
//! ```
//!
//! The nodes that one token makes are a *level*. A node of the newest level can gain an edge after
//! a reduction has popped through it, which Tomita's algorithm misses for empty productions. So
//! each such reduction *waits* at the node, as in Earley's parser, and goes on along every new edge.
//! A level has one node for each state and one edge for each pair of nodes, so it is always finite.

use super::history::{Choice, Histories, History};
use super::paths::Shape;
use super::work::{Exhausted, Work};
use crate::tables::{Production, State, Tables, Token};
use alloc::vec::Vec;
use rightmost_format::Action;

/// The state that accepting leads to. It is a start state, which no transition enters.
const ACCEPTED: State = State(0);
/// With fewer nodes than this, the dead ones are not worth removing.
const LEAST_TO_SWEEP: usize = 4096;

/// Gives the state of the real stack that has so many symbols under it.
pub(super) type RealStates<'a> = &'a dyn Fn(usize) -> State;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct NodeId(pub u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct EdgeId(pub u32);

#[derive(Clone, Copy, PartialEq, Eq)]
struct WaiterId(u32);

impl NodeId {
    pub(super) const NONE: Self = Self(u32::MAX);
}

impl EdgeId {
    pub(super) const NONE: Self = Self(u32::MAX);
}

impl WaiterId {
    const NONE: Self = Self(u32::MAX);
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub state: State,
    /// Whether it is an entry of the real stack. Then it gets its one edge when that is first needed.
    pub is_real: bool,
    pub shape: Shape,
    /// How many symbols the shortest of its stacks has.
    pub depth: usize,
    /// The first of its edges. That leads to an older node, so first edges never form a cycle.
    pub edges: EdgeId,
    /// The newest edge that leads here.
    pub incoming: EdgeId,
    /// The reductions that have popped through it, while its level is the newest.
    waiters: WaiterId,
}

/// A symbol on some stacks.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub upper: NodeId,
    pub lower: NodeId,
    /// The next edge of `upper`, and the next older one that leads to `lower`.
    pub next: EdgeId,
    pub next_incoming: EdgeId,
    /// The choices that were made while the symbol was parsed.
    pub history: History,
}

/// A reduction under way.
#[derive(Clone, Copy)]
struct Reduction {
    production: Production,
    /// How many symbols it has yet to pop.
    remaining: usize,
    /// The choices within the symbols that it has popped, and its own.
    history: History,
}

#[derive(Clone, Copy)]
enum Task {
    /// Takes the actions of a node.
    Act(NodeId),
    /// Goes on with a reduction that has uncovered a node.
    Reduce(NodeId, Reduction),
}

#[derive(Clone, Default)]
pub(super) struct Graph {
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub histories: Histories,
    /// The tops of the stacks.
    pub tops: Vec<NodeId>,
    pub work: Work,
    /// The fewest symbols that a reduction has left of the real stack.
    pub lowest_depth: usize,
    /// The dead nodes are removed once there are this many in all.
    sweep_at: usize,
    /// Where the newest level starts in `nodes` and in `edges`.
    first_node: usize,
    first_edge: usize,
    /// For each state, the last node that had it. That may be of an older level, or be gone.
    by_state: Vec<NodeId>,
    /// Each waiting reduction, with the next that waits at the same node.
    waiters: Vec<(Reduction, WaiterId)>,
    tasks: Vec<Task>,
    new_tops: Vec<NodeId>,
    /// The nodes that a walk has yet to finish.
    pub pending: Vec<NodeId>,
}

impl Graph {
    /// Starts anew from the real stack, which has `depth` symbols and `top` on them.
    pub(super) fn reset(&mut self, top: State, depth: usize) {
        self.nodes.clear();
        self.edges.clear();
        self.histories.truncate(0);
        self.tops.clear();
        self.work = Work::default();
        self.sweep_at = LEAST_TO_SWEEP;
        let top = self.add_real(top, depth);
        self.tops.push(top);
    }

    /// Has every stack take `token`, and drops those that cannot. If none can, they all stay, and
    /// this returns false. With [`Token::UNREAD`], they make the reductions that need no lookahead.
    pub(super) fn take(
        &mut self,
        tables: &Tables,
        real: RealStates<'_>,
        token: Token,
    ) -> Result<bool, Exhausted> {
        // If `taker` has run out of work, the lexer has had a wrong answer.
        self.work.check()?;
        if token != Token::UNREAD {
            self.work.earn();
        }
        self.add_level(tables, real, token)?;
        if self.new_tops.is_empty() {
            return Ok(false);
        }
        core::mem::swap(&mut self.tops, &mut self.new_tops);
        self.sweep_if_due();
        Ok(true)
    }

    /// The state in which some stack would shift or accept `token`. The stacks stay as they are.
    pub(super) fn taker(
        &mut self,
        tables: &Tables,
        real: RealStates<'_>,
        token: Token,
    ) -> Result<Option<State>, Exhausted> {
        let histories = self.histories.len();
        self.add_level(tables, real, token)?;
        self.histories.truncate(histories);
        let shifted = self.new_tops.first().map(|&top| self.edge(self.node(top).edges));
        Ok(shifted.map(|edge| self.node(edge.lower).state))
    }

    /// The tokens that some stack can take next, each with the state that would take it.
    pub(super) fn possible(
        &mut self,
        tables: &Tables,
        real: RealStates<'_>,
    ) -> Vec<(Token, State)> {
        let mut possible = Vec::new();
        for token in tables.tokens() {
            if let Some(state) = self.ask(tables, real, token) {
                possible.push((token, state));
            }
        }
        possible
    }

    /// As [`Self::taker`], at no cost to the fork. A token that takes too much work has no taker,
    /// since it would not be parsed either.
    pub(super) fn ask(
        &mut self,
        tables: &Tables,
        real: RealStates<'_>,
        token: Token,
    ) -> Option<State> {
        let work = self.work;
        self.work = work.for_a_question();
        let taker = self.taker(tables, real, token);
        self.work = work;
        self.sweep_if_due();
        taker.ok()?
    }

    #[inline]
    fn sweep_if_due(&mut self) {
        if self.nodes.len() >= self.sweep_at {
            self.sweep();
            self.sweep_at = 2 * self.nodes.len() + LEAST_TO_SWEEP;
        }
    }

    /// Leaves in `new_tops` what becomes of `tops` on `token`.
    fn add_level(
        &mut self,
        tables: &Tables,
        real: RealStates<'_>,
        token: Token,
    ) -> Result<(), Exhausted> {
        self.first_node = self.nodes.len();
        self.first_edge = self.edges.len();
        self.waiters.clear();
        self.new_tops.clear();
        self.tasks.clear();
        for &top in &self.tops {
            self.tasks.push(Task::Act(top));
        }
        while let Some(task) = self.tasks.pop() {
            self.work.spend()?;
            match task {
                Task::Act(node) => self.act(tables, node, token),
                Task::Reduce(node, reduction) if reduction.remaining == 0 => {
                    let target = tables.goto(self.node(node).state, reduction.production);
                    if let Some(added) = self.push(node, target, reduction.history) {
                        self.tasks.push(Task::Act(added));
                    }
                }
                Task::Reduce(node, reduction) => self.pop(real, node, reduction),
            }
        }
        Ok(())
    }

    #[inline]
    fn act(&mut self, tables: &Tables, node: NodeId, token: Token) {
        let state = self.node(node).state;
        let action = match tables.reduce_without_lookahead(state) {
            Some(production) => Action::Reduce(production),
            None if token == Token::UNREAD => return self.new_tops.push(node),
            None => tables.action(state, token),
        };
        if action != Action::Error {
            return self.start(tables, node, action, History::EMPTY);
        }
        let Some(choices) = tables.fork(state, token) else { return };
        for position in 0..choices.len() {
            let history = self.histories.choice(Choice(position as u16));
            self.start(tables, node, choices.get(position), history);
        }
    }

    /// Starts on one action of `node`. `history` has the choice of it, if there was one.
    #[inline]
    fn start(&mut self, tables: &Tables, node: NodeId, action: Action, history: History) {
        let target = match action {
            Action::Error => return,
            Action::Shift(target) => target,
            Action::Reduce(production) if tables.accepts(production) => ACCEPTED,
            Action::Reduce(production) => {
                let remaining = tables.length(production);
                let reduction = Reduction { production, remaining, history };
                return self.tasks.push(Task::Reduce(node, reduction));
            }
        };
        if let Some(added) = self.push(node, target, history) {
            self.new_tops.push(added);
        }
    }

    /// Has `reduction` pop each symbol that `node` has, or will have, on top.
    #[inline]
    fn pop(&mut self, real: RealStates<'_>, id: NodeId, reduction: Reduction) {
        let node = self.node(id);
        if node.is_real && node.edges == EdgeId::NONE {
            let lower = self.add_real(real(node.depth - 1), node.depth - 1);
            self.node_mut(id).edges = self.add_edge(id, lower, History::EMPTY);
        } else if self.is_in_newest_level(id) {
            self.node_mut(id).waiters = WaiterId(self.waiters.len() as u32);
            self.waiters.push((reduction, node.waiters));
        }
        let mut next = self.node(id).edges;
        while next != EdgeId::NONE {
            let edge = self.edge(next);
            self.pop_along(edge, reduction);
            next = edge.next;
        }
    }

    #[inline]
    fn pop_along(&mut self, edge: Edge, mut reduction: Reduction) {
        reduction.remaining -= 1;
        reduction.history = self.histories.join(edge.history, reduction.history);
        self.tasks.push(Task::Reduce(edge.lower, reduction));
    }

    /// Puts `state` on `lower`, by a symbol with this history. Returns its node if that is new.
    #[inline]
    fn push(&mut self, lower: NodeId, state: State, history: History) -> Option<NodeId> {
        let slot = usize::from(state.0);
        if slot >= self.by_state.len() {
            self.by_state.resize(slot + 1, NodeId::NONE);
        }
        let known = self.by_state[slot];
        if self.is_in_newest_level(known) && self.node(known).state == state {
            self.push_on_another(known, lower, history);
            return None;
        }
        let upper = self.add_node(state, self.node(lower).depth + 1);
        self.by_state[slot] = upper;
        self.node_mut(upper).edges = self.link(upper, lower, history);
        Some(upper)
    }

    /// The same where the newest level has a node for the state already.
    fn push_on_another(&mut self, upper: NodeId, lower: NodeId, history: History) {
        // `upper` may have an edge for each item of a right-recursive list, but few lead to `lower`.
        let mut next = self.node(lower).incoming;
        while next != EdgeId::NONE && next.0 as usize >= self.first_edge {
            let edge = self.edge(next);
            if edge.upper == upper {
                return self.histories.add_rival(edge.history, history);
            }
            next = edge.next_incoming;
        }
        let added = self.link(upper, lower, history);
        let first = self.node(upper).edges;
        self.edges[added.0 as usize].next = self.edge(first).next;
        self.edges[first.0 as usize].next = added;
        self.node_mut(upper).depth = self.node(upper).depth.min(self.node(lower).depth + 1);

        let mut waiter = self.node(upper).waiters;
        while waiter != WaiterId::NONE {
            let (reduction, next) = self.waiters[waiter.0 as usize];
            self.pop_along(self.edge(added), reduction);
            waiter = next;
        }
    }

    /// A new edge that `lower` knows of.
    #[inline]
    fn link(&mut self, upper: NodeId, lower: NodeId, history: History) -> EdgeId {
        let history = self.histories.own(history);
        let added = self.add_edge(upper, lower, history);
        self.edges[added.0 as usize].next_incoming = self.node(lower).incoming;
        self.node_mut(lower).incoming = added;
        added
    }

    #[inline]
    fn is_in_newest_level(&self, id: NodeId) -> bool {
        let index = id.0 as usize;
        index >= self.first_node && self.nodes.get(index).is_some_and(|node| !node.is_real)
    }

    fn add_real(&mut self, state: State, depth: usize) -> NodeId {
        self.lowest_depth = depth;
        let added = self.add_node(state, depth);
        self.node_mut(added).is_real = true;
        self.node_mut(added).shape = Shape::One(History::EMPTY);
        added
    }

    #[inline]
    fn add_node(&mut self, state: State, depth: usize) -> NodeId {
        self.nodes.push(Node {
            state,
            is_real: false,
            shape: Shape::Unknown,
            depth,
            edges: EdgeId::NONE,
            incoming: EdgeId::NONE,
            waiters: WaiterId::NONE,
        });
        NodeId(self.nodes.len() as u32 - 1)
    }

    #[inline]
    fn add_edge(&mut self, upper: NodeId, lower: NodeId, history: History) -> EdgeId {
        let none = EdgeId::NONE;
        self.edges.push(Edge { upper, lower, next: none, next_incoming: none, history });
        EdgeId(self.edges.len() as u32 - 1)
    }

    #[inline(always)]
    pub(super) fn node(&self, id: NodeId) -> Node {
        self.nodes[id.0 as usize]
    }

    #[inline(always)]
    pub(super) fn node_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id.0 as usize]
    }

    #[inline(always)]
    pub(super) fn edge(&self, id: EdgeId) -> Edge {
        self.edges[id.0 as usize]
    }
}
