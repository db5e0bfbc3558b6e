//! The many stacks that a search tries, sharing what they have in common.
//!
//! Equal stacks are one node, so that the search can tell in one comparison when two repairs have
//! led to the same place.

mod several;

use super::layout::Watch;
use crate::automaton::{Outcome, Overlay, Probe, StateStack, advance};
use crate::hash_map::{HashMap, Key};
use crate::raw::values::out_of_step;
use crate::tables::{Choices, Production, State, Symbol, Token};
use alloc::vec::Vec;

/// After this many reductions on one token, the rest are left to the probe, which has shortcuts.
const LONG_CHAIN: usize = 32;
/// How far down a stack an open bracket is looked for.
const MAX_SEARCHED: usize = 64;

/// A stack, or all the stacks of an open fork.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StackId(u32);

impl Key for StackId {
    #[inline]
    fn digest(self) -> u64 {
        self.0.into()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Node {
    top: State,
    base: Base,
    /// If the top is a bracket that was opened in the search, how its lines should be indented.
    watch: Watch,
}

impl Key for Node {
    #[inline]
    fn digest(self) -> u64 {
        let base = match self.base {
            Base::Real(entries) => !entries,
            Base::Above(below) => below.0 as usize,
            Base::Several { first, others } => (first.0 as usize) << 16 ^ others.0 as usize,
        };
        (base as u64) << 16 | u64::from(self.top.0)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Base {
    /// The stack is this many of the real entries.
    Real(usize),
    Above(StackId),
    /// It stands for a single stack, which is the preferred, and for all that `others` stands for.
    Several {
        first: StackId,
        others: StackId,
    },
}

#[derive(Clone, Copy)]
pub(super) enum Advance {
    To(StackId),
    Accepted,
    Refused,
}

/// A bracket that is open on some stack.
#[derive(Clone, Copy)]
pub(super) struct Open {
    pub closer: Token,
    pub origin: Origin,
}

#[derive(Clone, Copy)]
pub(super) enum Origin {
    /// It entered the real state at this depth.
    Real(usize),
    Search(Watch),
}

pub(super) struct Stacks<'a> {
    pub probe: Probe<'a>,
    /// Each by its id.
    nodes: HashMap<Node, ()>,
    /// The moves made so far.
    pub work: usize,
}

impl<'a> Stacks<'a> {
    /// The stacks, and the real one among them.
    pub(super) fn new(probe: Probe<'a>) -> (Self, StackId) {
        let mut stacks = Self { probe, nodes: HashMap::default(), work: 0 };
        let whole = stacks.real(stacks.probe.states.len());
        (stacks, whole)
    }

    /// What becomes of `stack` if `token` comes next.
    pub(super) fn advance(&mut self, stack: StackId, token: Token) -> Advance {
        if self.probe.tables.has_forks() {
            return self.advance_all(stack, token);
        }
        self.advance_one(stack, token).unwrap_or(Advance::Refused)
    }

    /// The same for a single stack, up to the first fork. That gives the stack there and its choices.
    #[inline]
    fn advance_one(&mut self, stack: StackId, token: Token) -> Result<Advance, (StackId, Choices)> {
        let tables = self.probe.tables;
        let mut walk = Walk { stacks: self, stack, reductions: 0 };
        let outcome = advance(tables, &mut walk, token);
        let Walk { stack, reductions, .. } = walk;
        self.work += reductions + usize::from(outcome.is_ok());
        Ok(match outcome {
            Ok(Outcome::Shifted) => Advance::To(stack),
            Ok(Outcome::Accepted) => Advance::Accepted,
            Ok(Outcome::Refused | Outcome::NeedsLookahead) => {
                match tables.fork(self.node(stack).top, token) {
                    Some(choices) => return Err((stack, choices)),
                    None => Advance::Refused,
                }
            }
            Err(rest) => self.unwind(rest, token),
        })
    }

    /// Whether a few reductions show that `token` cannot come next. Unlike [`Self::advance`], this
    /// makes no node for each of them, and most tokens that a search tries are refused.
    #[inline]
    pub(super) fn refuses_at_once(&mut self, stack: StackId, token: Token) -> bool {
        let Node { top, base, .. } = *self.node(stack);
        if let Base::Several { .. } = base {
            return false;
        }
        let tables = self.probe.tables;
        let mut glance = Glance { stacks: self, top, base, reductions: 0 };
        let is_refused = matches!(advance(tables, &mut glance, token), Ok(Outcome::Refused))
            && tables.fork(glance.top, token).is_none();
        self.work += if is_refused { glance.reductions + 1 } else { 0 };
        is_refused
    }

    /// `stack` after the reductions that need no lookahead. They make many stacks equal.
    pub(super) fn settled(&mut self, stack: StackId) -> StackId {
        if let Some(all) = self.map_several(stack, &mut Self::settled) {
            return all;
        }
        let tables = self.probe.tables;
        let mut walk = Walk { stacks: self, stack, reductions: 0 };
        let outcome = advance(tables, &mut walk, Token::UNREAD);
        let Walk { stack: reduced, reductions, .. } = walk;
        self.work += reductions;
        if outcome.is_ok() { reduced } else { stack }
    }

    /// Whether the token on top of `stack` opens a bracket. If a rule wraps it, that is reduced.
    pub(super) fn reach_opener(&mut self, stack: &mut StackId) -> bool {
        let mut opens = false;
        let reach = &mut |stacks: &mut Self, mut one| {
            opens |= stacks.reach_opener(&mut one);
            one
        };
        if let Some(all) = self.map_several(*stack, reach) {
            *stack = all;
            return opens;
        }
        let tables = self.probe.tables;
        let top = self.node(*stack).top;
        let wrapping = tables.reduce_without_lookahead(top).filter(|&it| tables.length(it) == 1);
        let Some(production) = wrapping else { return tables.closer(top).is_some() };
        let below = self.pop(*stack);
        let target = tables.goto(self.node(below).top, production);
        *stack = self.push(below, target);
        tables.closer(target).is_some()
    }

    /// `stack`, with this watch on the bracket that is its top.
    pub(super) fn watched(&mut self, stack: StackId, watch: Watch) -> StackId {
        if let Some(all) = self.map_several(stack, &mut |stacks, one| stacks.watched(one, watch)) {
            return all;
        }
        let top = self.node(stack).top;
        let below = self.pop(stack);
        self.push_watched(below, top, watch)
    }

    /// The last bracket on `stack` that is still open.
    pub(super) fn innermost_open(&mut self, stack: StackId) -> Option<Open> {
        let mut stack = self.preferred(stack);
        let tables = self.probe.tables;
        // A closed pair stays on the stack until its production ends.
        let mut above = Vec::<Symbol>::new();
        for _ in 0..MAX_SEARCHED {
            let Node { top, base, watch } = *self.node(stack);
            match tables.closer(top) {
                None => above.push(tables.entered_by(top)),
                Some(closer) => match (above.iter().rposition(|it| it.0 == closer.0), base) {
                    (Some(closed), _) => above.truncate(closed),
                    (None, Base::Real(entries)) => {
                        return Some(Open { closer, origin: Origin::Real(entries - 1) });
                    }
                    (None, _) => return Some(Open { closer, origin: Origin::Search(watch) }),
                },
            }
            if matches!(base, Base::Real(1)) {
                break;
            }
            stack = self.pop(stack);
        }
        None
    }

    /// Leaves the rest of a long chain of reductions to the probe.
    fn unwind(&mut self, mut stack: Overlay, token: Token) -> Advance {
        match self.probe.advance(&mut stack, token) {
            None => Advance::Refused,
            Some(_) if token == Token::END => Advance::Accepted,
            Some(_) => Advance::To(self.of(&stack)),
        }
    }

    #[inline]
    fn node(&self, id: StackId) -> &Node {
        &self.nodes.entries[id.0 as usize].0
    }

    #[inline]
    fn id(&mut self, node: Node) -> StackId {
        StackId(self.nodes.position(node, ()) as u32)
    }

    /// The stack of this many real entries.
    pub(super) fn real(&mut self, entries: usize) -> StackId {
        let top = self.probe.states[entries - 1];
        self.id(Node { top, base: Base::Real(entries), watch: Watch::Nothing })
    }

    fn push(&mut self, below: StackId, top: State) -> StackId {
        self.push_watched(below, top, Watch::Nothing)
    }

    fn push_watched(&mut self, below: StackId, top: State, watch: Watch) -> StackId {
        // A new bracket differs from a real one in the same state, since it is on another line.
        if let Base::Real(entries) = self.node(below).base
            && self.probe.states.get(entries) == Some(&top)
            && self.probe.tables.closer(top).is_none()
        {
            return self.real(entries + 1);
        }
        self.id(Node { top, base: Base::Above(below), watch })
    }

    /// `stack`, or the preferred of several, without its top.
    pub(super) fn pop(&mut self, stack: StackId) -> StackId {
        match self.node(stack).base {
            Base::Real(entries) => self.real(entries - 1),
            Base::Above(below) => below,
            Base::Several { first, .. } => self.pop(first),
        }
    }
}

/// A stack that only ever shrinks, and so needs no nodes of its own.
struct Glance<'s, 'a> {
    stacks: &'s Stacks<'a>,
    top: State,
    base: Base,
    reductions: usize,
}

impl Glance<'_, '_> {
    /// The state under the top one, with what is under that.
    #[inline]
    fn below(&self) -> (State, Base) {
        match self.base {
            Base::Real(entries) => (self.stacks.probe.states[entries - 2], Base::Real(entries - 1)),
            Base::Above(below) => (self.stacks.node(below).top, self.stacks.node(below).base),
            Base::Several { .. } => out_of_step(),
        }
    }
}

impl StateStack for Glance<'_, '_> {
    /// It cannot tell.
    type Stop = ();

    #[inline]
    fn top(&self) -> State {
        self.top
    }

    #[inline]
    fn pop(&mut self, _: Production, length: usize) -> Result<State, ()> {
        self.reductions += 1;
        if length == 0 || self.reductions > LONG_CHAIN {
            return Err(());
        }
        for _ in 1..length {
            self.base = self.below().1;
        }
        Ok(self.below().0)
    }

    #[inline]
    fn goto(&mut self, _: Production, target: State) -> Result<(), ()> {
        self.top = target;
        Ok(())
    }

    #[inline]
    fn shift(&mut self, _: Token, _: State) -> Result<(), ()> {
        Ok(())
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
        self.stacks.node(self.stack).top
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
