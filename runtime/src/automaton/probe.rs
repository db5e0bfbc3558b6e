//! Asks what the parser would do with a token, without running an action or changing the stack.
//!
//! A state's own row cannot say: it has a default reduction, and merged lookaheads from other
//! contexts. Only following the reductions down the actual stack is exact.

use super::entries::Entry;
use super::step::{Outcome, StateStack, advance};
use crate::tables::{Production, RecoveryTables, State, Tables, Token};
use alloc::vec::Vec;
use core::convert::Infallible;

/// A chain of reductions is remembered once it has popped this many states, at every so many.
const STRIDE: usize = 32;

/// A stack as it would be: the lowest of the real states, and others on top.
#[derive(Clone)]
pub(crate) struct Overlay {
    pub kept: usize,
    pub added: Vec<State>,
}

impl Overlay {
    pub(crate) fn keeping(kept: usize) -> Self {
        Self { kept, added: Vec::new() }
    }

    fn top(&self, real: &[State]) -> State {
        if self.added.is_empty() { real[self.kept - 1] } else { self.added[self.added.len() - 1] }
    }

    /// All its states, given the real ones.
    pub(crate) fn states(&self, real: &[State]) -> Vec<State> {
        [&real[..self.kept], &self.added].concat()
    }
}

/// A point in a chain of reductions: one state on top of so many real ones.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Waypoint {
    kept: usize,
    top: State,
}

/// Says that the reductions on `token` lead from one point down to another.
#[derive(Clone, Copy)]
struct Shortcut {
    token: Token,
    from: Waypoint,
    to: Waypoint,
}

/// What earlier questions have shown about the lower part of a stack.
#[derive(Default)]
pub(crate) struct Verdicts {
    /// By `from.kept / STRIDE`, each list sorted. Without these, every question at the end of a
    /// right-recursive list would unwind the whole list.
    shortcuts: Vec<Vec<Shortcut>>,
    /// None of this many lowest states can shift `error`.
    without_error: usize,
    /// The buffer of the last trial.
    spare: Vec<State>,
}

impl Verdicts {
    /// Forgets all that depends on the states from `changed` up.
    pub(super) fn forget_from(&mut self, changed: usize) {
        self.without_error = self.without_error.min(changed);
        self.shortcuts.truncate(changed / STRIDE);
    }

    /// The list in which a shortcut belongs, and its place there or where it would go.
    fn find(&mut self, token: Token, from: Waypoint) -> (&mut Vec<Shortcut>, Result<usize, usize>) {
        while self.shortcuts.len() <= from.kept / STRIDE {
            self.shortcuts.push(Vec::new());
        }
        let list = &mut self.shortcuts[from.kept / STRIDE];
        let place = list.binary_search_by_key(&(token, from), |known| (known.token, known.from));
        (list, place)
    }
}

/// Answers questions about one real stack.
pub(crate) struct Probe<'a> {
    pub tables: &'a Tables,
    pub states: &'a [State],
    pub verdicts: &'a mut Verdicts,
}

impl Probe<'_> {
    /// The real stack.
    pub(crate) fn whole(&self) -> Overlay {
        Overlay::keeping(self.states.len())
    }

    /// Has `stack` take `token`, and returns the state that shifts or accepts it. If there is none,
    /// `stack` is left with the reductions that were made in vain. At a fork it takes the preferred
    /// of the choices that can take this token, whatever may follow.
    pub(crate) fn advance(&mut self, stack: &mut Overlay, token: Token) -> Option<State> {
        self.advance_to_fork(stack, token).ok().or_else(|| {
            let probe_fork = self.tables.fork_probe()?;
            probe_fork(self.tables, self.states, &mut stack.kept, &mut stack.added, token)
        })
    }

    /// The same, but a fork refuses the token too. The error is the state that has refused it.
    pub(super) fn advance_to_fork(
        &mut self,
        stack: &mut Overlay,
        token: Token,
    ) -> Result<State, State> {
        let start = Waypoint { kept: stack.kept, top: stack.top(self.states) };
        let mut trial = Trial {
            real: self.states,
            verdicts: self.verdicts,
            token,
            first_kept: stack.kept,
            stack,
            top: start.top,
            lowest: start,
            passed: Vec::new(),
        };
        let Ok(outcome) = advance(self.tables, &mut trial, token);
        for from in trial.passed {
            if let (list, Err(place)) = trial.verdicts.find(token, from) {
                list.insert(place, Shortcut { token, from, to: trial.lowest });
            }
        }
        if outcome == Outcome::Refused { Err(trial.top) } else { Ok(trial.top) }
    }

    /// The state that would shift or accept `token` next.
    pub(crate) fn taker(&mut self, stack: &Overlay, token: Token) -> Option<State> {
        let mut copy =
            Overlay { kept: stack.kept, added: core::mem::take(&mut self.verdicts.spare) };
        copy.added.clear();
        copy.added.extend_from_slice(&stack.added);
        let taker = self.advance(&mut copy, token);
        self.verdicts.spare = copy.added;
        taker
    }

    /// Whether `token` can come next on `stack`.
    pub(crate) fn accepts(&mut self, stack: &Overlay, token: Token) -> bool {
        self.taker(stack, token).is_some()
    }

    /// Whether `token` can come next on the real stack.
    pub(crate) fn can_take(&mut self, token: Token) -> bool {
        self.accepts(&self.whole(), token)
    }

    /// The most states that can stay on the stack if `error` is to come next.
    pub(crate) fn kept_for_error(&mut self) -> Option<usize> {
        if self.can_take(Token::ERROR) {
            return Some(self.states.len());
        }
        let shifts = |&at: &usize| self.tables.shifts(self.states[at], Token::ERROR);
        let found = (self.verdicts.without_error..self.states.len()).rfind(shifts);
        if found.is_none() {
            self.verdicts.without_error = self.states.len();
        }
        Some(found? + 1)
    }
}

/// An overlay while it takes one token, using and leaving shortcuts.
struct Trial<'a> {
    real: &'a [State],
    verdicts: &'a mut Verdicts,
    token: Token,
    stack: &'a mut Overlay,
    /// The top state, but for the one that the shift pushes.
    top: State,
    first_kept: usize,
    /// The first point that was reached with the fewest real states.
    lowest: Waypoint,
    /// The points on the way that should get a shortcut to `lowest`.
    passed: Vec<Waypoint>,
}

impl StateStack for Trial<'_> {
    type Stop = Infallible;

    #[inline]
    fn top(&self) -> State {
        self.top
    }

    #[inline]
    fn pop(&mut self, _: Production, length: usize) -> Result<State, Infallible> {
        let added = self.stack.added.len();
        self.stack.kept -= length.saturating_sub(added);
        self.stack.added.truncate(added.saturating_sub(length));
        Ok(self.stack.top(self.real))
    }

    #[inline]
    fn goto(&mut self, _: Production, target: State) -> Result<(), Infallible> {
        let mut here = Waypoint { kept: self.stack.kept, top: target };
        if self.first_kept - here.kept > STRIDE && self.lowest.kept / STRIDE != here.kept / STRIDE {
            match self.verdicts.find(self.token, here) {
                (list, Ok(place)) => here = list[place].to,
                (_, Err(_)) => self.passed.push(here),
            }
        }
        if here.kept < self.lowest.kept {
            self.lowest = here;
        }
        self.stack.kept = here.kept;
        self.stack.added.push(here.top);
        self.top = here.top;
        Ok(())
    }

    #[inline]
    fn shift(&mut self, _: Token, target: State) -> Result<(), Infallible> {
        self.stack.added.push(target);
        Ok(())
    }
}

/// Whether `token` can come next with `top` on `entries`, if a few reductions show that. This
/// settles nearly every question, and needs no memory of its own.
#[inline(always)]
pub(super) fn glance(
    tables: &Tables,
    known: Option<&RecoveryTables>,
    entries: &[Entry],
    top: State,
    token: Token,
) -> Option<bool> {
    let mut stack = Glance { known, entries, top, token, reductions_left: STRIDE };
    match advance(tables, &mut stack, token) {
        Ok(Outcome::Refused) if tables.may_fork(stack.top) => None,
        Ok(end) => Some(end != Outcome::Refused),
        Err(verdict) => verdict,
    }
}

/// A stack that only ever shrinks, and so can borrow its entries.
struct Glance<'a> {
    known: Option<&'a RecoveryTables>,
    entries: &'a [Entry],
    top: State,
    token: Token,
    reductions_left: usize,
}

impl StateStack for Glance<'_> {
    /// The verdict, if there is one.
    type Stop = Option<bool>;

    #[inline(always)]
    fn top(&self) -> State {
        self.top
    }

    #[inline(always)]
    fn pop(&mut self, _: Production, length: usize) -> Result<State, Option<bool>> {
        if length == 0 || self.reductions_left == 0 {
            return Err(None);
        }
        self.reductions_left -= 1;
        let first = self.entries.len() - length;
        self.entries = &self.entries[..first + 1];
        Ok(self.entries[first].below())
    }

    #[inline(always)]
    fn goto(&mut self, _: Production, target: State) -> Result<(), Option<bool>> {
        self.top = target;
        let below = self.entries[self.entries.len() - 1].below();
        match self.known {
            Some(known) if known.is_surely_viable(below, target, self.token) => Err(Some(true)),
            _ => Ok(()),
        }
    }

    #[inline(always)]
    fn shift(&mut self, _: Token, _: State) -> Result<(), Option<bool>> {
        Ok(())
    }
}
