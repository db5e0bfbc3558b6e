//! Reads the choices of the forks.

use super::{State, Tables, Token};
use alloc::vec::Vec;
use rightmost_format::{Action, Counts, ParseSection, Section};

/// Has a stack take a token at a fork, by the first choice that can, and returns the state that
/// shifts or accepts it. The stack is so many of the given states, with others on top.
///
/// Probes call it through the tables, so that a program without forks does not link it.
pub type ForkProbe = fn(&Tables, &[State], &mut usize, &mut Vec<State>, Token) -> Option<State>;

pub(super) struct ForkTables {
    bounds: Section,
    tokens: Section,
    choices: Section,
    /// None in a grammar without forks.
    probe: Option<ForkProbe>,
}

impl ForkTables {
    pub(super) const fn new(bytes: &'static [u8]) -> Self {
        Self {
            bounds: ParseSection::ForkBounds.of(bytes),
            tokens: ParseSection::ForkTokens.of(bytes),
            choices: ParseSection::ForkChoices.of(bytes),
            probe: None,
        }
    }
}

/// The actions of one fork: its shift if it has one, and then its reductions in the grammar's order.
#[derive(Clone, Copy)]
pub(crate) struct Choices {
    cells: Section,
    counts: Counts,
}

impl Choices {
    #[inline]
    pub(crate) fn len(self) -> usize {
        self.cells.len()
    }

    #[inline]
    pub(crate) fn get(self, position: usize) -> Action {
        Action::decode(self.cells.get(position), self.counts)
    }
}

impl Tables {
    /// Completes the tables of a grammar that has forks.
    #[must_use]
    pub const fn with_forks(mut self, probe: ForkProbe) -> Self {
        if !self.forks.bounds.is_empty() {
            self.forks.probe = Some(probe);
        }
        self
    }

    #[inline(always)]
    pub(crate) fn has_forks(&self) -> bool {
        self.forks.probe.is_some()
    }

    #[inline(always)]
    pub(crate) fn fork_probe(&self) -> Option<ForkProbe> {
        self.forks.probe
    }

    /// Whether `state` has a fork on some token.
    #[inline(always)]
    pub(crate) fn may_fork(&self, state: State) -> bool {
        self.has_forks() && !self.forks.bounds.range(state.0).is_empty()
    }

    /// The choices of `state` on `token`, if that is a fork. Its action is then an error.
    #[inline(always)]
    pub(crate) fn fork(&self, state: State, token: Token) -> Option<Choices> {
        if self.has_forks() { self.find_fork(state, token) } else { None }
    }

    fn find_fork(&self, state: State, token: Token) -> Option<Choices> {
        let ForkTables { bounds, tokens, choices, .. } = self.forks;
        let all = bounds.range(state.0);
        let mut first = all.start;
        let mut limit = all.end;
        while first < limit {
            let middle = first.midpoint(limit);
            if tokens.get(middle) < token.0 {
                first = middle + 1;
            } else {
                limit = middle;
            }
        }
        while limit < all.end && tokens.get(limit) == token.0 {
            limit += 1;
        }
        (first < limit).then(|| Choices { cells: choices.slice(first..limit), counts: self.counts })
    }
}
