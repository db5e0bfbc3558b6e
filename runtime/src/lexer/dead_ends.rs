//! Keeps longest match linear in time.
//!
//! With the tokens `#` and `#+!`, each `#` of a long run would be scanned to the run's end before
//! the lexer backs off. So we remember where long scans came to nothing, as in Reps,
//! "Maximal-munch tokenization in linear time" (1998), but only at every sixteenth byte.

use crate::tables::{DfaState, Token};
use alloc::vec::Vec;

pub(super) const STRIDE: usize = 16;

/// Says that a scan from some offset and state finds no match.
#[derive(Clone)]
pub(super) struct DeadEnd {
    /// Where the DFA stops.
    pub died: usize,
    /// The contextual tokens that do match. It holds only while the parser refuses them all.
    pub refused: Vec<Token>,
}

#[derive(Default)]
pub(super) struct DeadEnds {
    /// For each stretch of [`STRIDE`] bytes, those at its first character, sorted by state.
    stretches: Vec<Vec<(DfaState, DeadEnd)>>,
    /// The number of the stretch that `stretches` starts with.
    first: usize,
    /// No dead end lies past this offset.
    pub limit: usize,
}

impl DeadEnds {
    /// The dead end of a scan that reaches `state` on entering the stretch that holds `at`.
    pub(super) fn get(&self, at: usize, state: DfaState) -> Option<&DeadEnd> {
        let known = self.stretches.get((at / STRIDE).checked_sub(self.first)?)?;
        let place = known.binary_search_by_key(&state, |known| known.0).ok()?;
        Some(&known[place].1)
    }

    /// Prepares for the dead ends of a scan from `start`, and forgets all if they lie before it.
    pub(super) fn begin(&mut self, start: usize) {
        if start > self.limit {
            self.stretches.clear();
            self.first = start / STRIDE;
        }
        // Recovery may have read ahead and come back.
        let missing = self.first.saturating_sub(start / STRIDE);
        if missing > 0 {
            let mut stretches = Vec::new();
            stretches.resize_with(missing, Vec::new);
            stretches.append(&mut self.stretches);
            self.stretches = stretches;
            self.first -= missing;
        }
    }

    pub(super) fn insert(&mut self, at: usize, state: DfaState, end: DeadEnd) {
        while self.stretches.len() <= at / STRIDE - self.first {
            self.stretches.push(Vec::new());
        }
        let known = &mut self.stretches[at / STRIDE - self.first];
        match known.binary_search_by_key(&state, |known| known.0) {
            Ok(place) => known[place].1 = end,
            Err(place) => {
                known.reserve_exact(usize::from(known.is_empty()));
                known.insert(place, (state, end));
            }
        }
        self.limit = self.limit.max(at);
    }
}
