//! Asks what the parser would do with a token, without running an action or changing the stack.
//!
//! A state's own row cannot say: it has a default reduction, and merged lookaheads from other
//! contexts. Only following the reductions down the actual stack is exact.

use super::Stack;
use crate::tables::{Action, State, Tables, Token};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// A stack as it would be: some of the real states, and others on top.
#[derive(Clone)]
pub(crate) struct Overlay<'a> {
    real: &'a [State],
    added: Vec<State>,
}

impl<'a> Overlay<'a> {
    pub(crate) fn new(real: &'a [State]) -> Self {
        Self { real, added: Vec::new() }
    }

    fn top(&self) -> State {
        *self.added.last().unwrap_or_else(|| &self.real[self.real.len() - 1])
    }

    /// Makes one move on `token`, and returns it.
    fn step(&mut self, tables: &Tables, token: Token) -> Action {
        let action = tables.action(self.top(), token);
        match action {
            Action::Shift(state) => self.added.push(state),
            Action::Reduce(production) => {
                let from_added = tables.length(production).min(self.added.len());
                self.added.truncate(self.added.len() - from_added);
                self.real =
                    &self.real[..self.real.len() - (tables.length(production) - from_added)];
                self.added.push(tables.goto(self.top(), production));
            }
            Action::Accept | Action::Error => {}
        }
        action
    }

    /// Takes `token`, and returns the state that shifts or accepts it. After none, it is spoilt.
    pub(crate) fn advance(&mut self, tables: &Tables, token: Token) -> Option<State> {
        loop {
            let state = self.top();
            match self.step(tables, token) {
                Action::Shift(_) | Action::Accept => return Some(state),
                Action::Reduce(_) => {}
                Action::Error => return None,
            }
        }
    }

    pub(crate) fn accepts(&self, tables: &Tables, token: Token) -> bool {
        self.clone().advance(tables, token).is_some()
    }
}

/// The ends of long chains of reductions: by real entries kept, top state and token.
///
/// In a right-recursive list, every question would otherwise unwind the whole list.
#[derive(Default)]
pub(crate) struct Verdicts {
    known: BTreeMap<(usize, State, Token), bool>,
    /// The buffer of the last overlay.
    spare: Vec<State>,
}

impl Stack {
    /// Whether `token` can come next.
    pub(crate) fn accepts(&mut self, tables: &Tables, token: Token) -> bool {
        let changed_from = core::mem::replace(&mut self.changed_from, usize::MAX);
        let mut verdicts = core::mem::take(&mut self.verdicts);
        let verdict = verdicts.accepts(
            tables,
            &self.states()[..self.depth()],
            self.top(),
            changed_from,
            token,
        );
        self.verdicts = verdicts;
        verdict
    }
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
        const SHORT: usize = 32;
        while let Some(stale) = self.known.last_entry().filter(|last| last.key().0 > changed_from) {
            stale.remove();
        }
        let mut overlay = Overlay { real: below, added: core::mem::take(&mut self.spare) };
        overlay.added.clear();
        overlay.added.push(top);
        let (mut steps, mut passed) = (0, Vec::new());
        let verdict = loop {
            match overlay.step(tables, token) {
                Action::Shift(_) | Action::Accept => break true,
                Action::Error => break false,
                Action::Reduce(_) => steps += 1,
            }
            if steps > SHORT && overlay.added.len() == 1 {
                let key = (overlay.real.len(), overlay.top(), token);
                match self.known.get(&key) {
                    Some(&verdict) => break verdict,
                    None => passed.push(key),
                }
            }
        };
        self.known.extend(passed.into_iter().map(|key| (key, verdict)));
        self.spare = overlay.added;
        verdict
    }
}
