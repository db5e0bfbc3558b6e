//! The many stacks that a search tries, sharing what they have in common.
//!
//! Equal stacks are one node, so that the search can tell in one comparison when two repairs have
//! led to the same place.

use crate::automaton::{Outcome, Overlay, Probe, StateStack, advance};
use crate::tables::{Production, State, Token};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// After this many reductions on one token, the rest are left to the probe, which has shortcuts.
const LONG_CHAIN: usize = 32;

/// A stack.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StackId(u32);

struct Node {
    top: State,
    base: Base,
    first_above: Option<StackId>,
    /// The next node with the same stack below it.
    sibling: Option<StackId>,
}

#[derive(Clone, Copy)]
enum Base {
    /// The stack is this many of the real entries.
    Real(usize),
    Above(StackId),
}

#[derive(Clone, Copy)]
pub(super) enum Advance {
    To(StackId),
    Accepted,
    Refused,
}

pub(super) struct Stacks<'a> {
    pub probe: Probe<'a>,
    nodes: Vec<Node>,
    /// The nodes of real stacks, by their number of entries. Most are never needed.
    real: BTreeMap<usize, StackId>,
    /// The moves made so far.
    pub work: usize,
}

impl<'a> Stacks<'a> {
    /// The stacks, and the real one among them.
    pub(super) fn new(probe: Probe<'a>) -> (Self, StackId) {
        let mut stacks = Self { probe, nodes: Vec::new(), real: BTreeMap::new(), work: 0 };
        let whole = stacks.real(stacks.probe.states.len());
        (stacks, whole)
    }

    /// What becomes of `stack` if `token` comes next.
    pub(super) fn advance(&mut self, stack: StackId, token: Token) -> Advance {
        let tables = self.probe.tables;
        let mut walk = Walk { stacks: self, stack, reductions: 0 };
        let outcome = advance(tables, &mut walk, token);
        let Walk { stack, reductions, .. } = walk;
        self.work += reductions + usize::from(outcome.is_ok());
        match outcome {
            Ok(Outcome::Shifted) => Advance::To(stack),
            Ok(Outcome::Accepted) => Advance::Accepted,
            Ok(Outcome::Refused | Outcome::NeedsLookahead) => Advance::Refused,
            Err(rest) => self.unwind(rest, token),
        }
    }

    /// Leaves the rest of a long chain of reductions to the probe.
    fn unwind(&mut self, mut stack: Overlay, token: Token) -> Advance {
        match self.probe.advance(&mut stack, token) {
            None => Advance::Refused,
            Some(_) if token == Token::END => Advance::Accepted,
            Some(_) => {
                let base = self.real(stack.kept);
                Advance::To(stack.added.iter().fold(base, |below, &top| self.push(below, top)))
            }
        }
    }

    fn node(&mut self, id: StackId) -> &mut Node {
        &mut self.nodes[id.0 as usize]
    }

    fn add(&mut self, top: State, base: Base, sibling: Option<StackId>) -> StackId {
        self.nodes.push(Node { top, base, first_above: None, sibling });
        StackId(self.nodes.len() as u32 - 1)
    }

    /// The stack of this many real entries.
    pub(super) fn real(&mut self, entries: usize) -> StackId {
        self.real.get(&entries).copied().unwrap_or_else(|| {
            let added = self.add(self.probe.states[entries - 1], Base::Real(entries), None);
            self.real.insert(entries, added);
            added
        })
    }

    fn push(&mut self, below: StackId, top: State) -> StackId {
        if let Base::Real(entries) = self.node(below).base
            && self.probe.states.get(entries) == Some(&top)
        {
            return self.real(entries + 1);
        }
        let sibling = self.node(below).first_above;
        let mut next = sibling;
        while let Some(known) = next {
            if self.node(known).top == top {
                return known;
            }
            next = self.node(known).sibling;
        }
        let added = self.add(top, Base::Above(below), sibling);
        self.node(below).first_above = Some(added);
        added
    }

    fn pop(&mut self, stack: StackId) -> StackId {
        match self.node(stack).base {
            Base::Real(entries) => self.real(entries - 1),
            Base::Above(below) => below,
        }
    }
}

/// One of the stacks while it takes a token.
struct Walk<'s, 'a> {
    stacks: &'s mut Stacks<'a>,
    stack: StackId,
    reductions: usize,
}

impl StateStack for Walk<'_, '_> {
    /// The stack at which a chain of reductions has become long.
    type Stop = Overlay;

    fn top(&self) -> State {
        self.stacks.nodes[self.stack.0 as usize].top
    }

    fn pop(&mut self, _: Production, length: usize) -> Result<State, Overlay> {
        self.reductions += 1;
        for _ in 0..length {
            self.stack = self.stacks.pop(self.stack);
        }
        Ok(self.top())
    }

    fn goto(&mut self, _: Production, target: State) -> Result<(), Overlay> {
        if self.reductions > LONG_CHAIN
            && let Base::Real(kept) = self.stacks.node(self.stack).base
        {
            return Err(Overlay { kept, added: [target].into() });
        }
        self.stack = self.stacks.push(self.stack, target);
        Ok(())
    }

    fn shift(&mut self, _: Token, target: State) -> Result<(), Overlay> {
        self.stack = self.stacks.push(self.stack, target);
        Ok(())
    }
}
