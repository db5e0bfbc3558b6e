//! Asks what the parser would do with a token, without running an action or changing the stack.
//!
//! A state's own row cannot say: it has a default reduction, and merged lookaheads from other
//! contexts. Only following the reductions down the actual stack is exact.

use crate::tables::{Action, State, Tables, Token};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// A chain of reductions is remembered once it is this long, at every so many entries.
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

/// What earlier questions have shown about the lower part of a stack.
#[derive(Default)]
pub(crate) struct Verdicts {
    /// Where a chain of reductions on a token ends, from one state on so many real entries.
    /// In a right-recursive list, every question would otherwise unwind the whole list.
    shortcuts: BTreeMap<(usize, State, Token), (usize, State)>,
    /// None of this many lowest entries can shift `error`.
    without_error: usize,
    /// The buffer of the last trial.
    spare: Vec<State>,
}

impl Verdicts {
    /// Whether `token` can come next with `top` on the states `below`, of which none under
    /// `changed_from` has changed since the last call.
    pub(crate) fn accepts(
        &mut self,
        tables: &Tables,
        below: &[State],
        top: State,
        changed_from: usize,
        token: Token,
    ) -> bool {
        self.forget_from(changed_from);
        Probe { tables, states: below, verdicts: self }.try_on(below.len(), &[top], token).is_some()
    }

    /// Forgets all that depends on the entries from `changed` up.
    pub(super) fn forget_from(&mut self, changed: usize) {
        self.without_error = self.without_error.min(changed);
        while let Some(stale) = self.shortcuts.last_entry().filter(|last| last.key().0 > changed) {
            stale.remove();
        }
    }
}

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

    /// Takes `token`, and returns the state that shifts or accepts it. After none, `stack` is spoilt.
    pub(crate) fn advance(&mut self, stack: &mut Overlay, token: Token) -> Option<State> {
        let tables = self.tables;
        let start = stack.kept;
        let mut passed = Vec::new();
        let mut top = stack.top(self.states);
        let mut lowest = (stack.kept, top);
        let taker = loop {
            let production = match tables.action(top, token) {
                Action::Reduce(production) => production,
                Action::Shift(state) => {
                    stack.added.push(state);
                    break Some(top);
                }
                Action::Accept => break Some(top),
                Action::Error => break None,
            };
            let length = tables.length(production);
            let before = stack.kept;
            stack.kept -= length.saturating_sub(stack.added.len());
            stack.added.truncate(stack.added.len().saturating_sub(length));
            top = tables.goto(stack.top(self.states), production);
            if start - stack.kept > STRIDE && before / STRIDE != stack.kept / STRIDE {
                let key = (stack.kept, top, token);
                match self.verdicts.shortcuts.get(&key) {
                    Some(&end) => (stack.kept, top) = end,
                    None => passed.push(key),
                }
            }
            if stack.kept < before {
                lowest = (stack.kept, top);
            }
            stack.added.push(top);
        };
        while let Some(key) = passed.pop() {
            self.verdicts.shortcuts.insert(key, lowest);
        }
        taker
    }

    /// The state that would shift or accept `token` next.
    pub(crate) fn taker(&mut self, stack: &Overlay, token: Token) -> Option<State> {
        self.try_on(stack.kept, &stack.added, token)
    }

    fn try_on(&mut self, kept: usize, added: &[State], token: Token) -> Option<State> {
        let mut trial = Overlay { kept, added: core::mem::take(&mut self.verdicts.spare) };
        trial.added.clear();
        trial.added.extend_from_slice(added);
        let taker = self.advance(&mut trial, token);
        self.verdicts.spare = trial.added;
        taker
    }

    pub(crate) fn accepts(&mut self, stack: &Overlay, token: Token) -> bool {
        self.taker(stack, token).is_some()
    }

    /// The most entries that can stay on the stack if `error` is to come next.
    pub(crate) fn kept_for_error(&mut self) -> Option<usize> {
        if self.accepts(&self.whole(), Token::ERROR) {
            return Some(self.states.len());
        }
        let shifts = |&at: &usize| {
            matches!(self.tables.action(self.states[at], Token::ERROR), Action::Shift(_))
        };
        let found = (self.verdicts.without_error..self.states.len()).rfind(shifts);
        if found.is_none() {
            self.verdicts.without_error = self.states.len();
        }
        Some(found? + 1)
    }
}
