//! Remembers how long scans have ended, which keeps lexing linear in time.
//!
//! With the tokens `#` and `#+!`, each `#` of a long run would be scanned to the run's end before
//! the lexer backs off. But two scans that reach the same offset in the same state end alike, so the
//! second can stop there. This is Reps, "Maximal-munch tokenization in linear time" (1998), but with
//! a note only at every sixteenth byte.

use crate::tables::{DfaState, LexerTables};
use alloc::vec::Vec;

const STRIDE: usize = 16;

/// A scan that is no longer than this is repeated rather than remembered.
pub(super) const MAX_REPEATED: usize = 2 * STRIDE;

/// How the scans through some offsets and states end. `T` says how.
pub(super) struct Memo<T> {
    /// For each stretch of [`STRIDE`] bytes, the notes at its first character, sorted by state.
    stretches: Vec<Vec<(DfaState, T)>>,
    /// The number of the stretch that `stretches` starts with.
    first: usize,
    /// No note lies past this offset.
    pub limit: usize,
}

impl<T> Default for Memo<T> {
    #[inline]
    fn default() -> Self {
        Self { stretches: Vec::new(), first: 0, limit: 0 }
    }
}

impl<T: Clone> Memo<T> {
    /// How a scan ends that has just stepped from the offset `before` to `at`, and into `state`.
    #[inline]
    pub(super) fn get(&self, before: usize, at: usize, state: DfaState) -> Option<&T> {
        if before / STRIDE == at / STRIDE {
            return None;
        }
        let known = self.stretches.get((at / STRIDE).checked_sub(self.first)?)?;
        let place = known.binary_search_by_key(&state, |known| known.0).ok()?;
        Some(&known[place].1)
    }

    /// Prepares for notes after `start`, where the lexer is. Forgets all if they lie before it.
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

    /// Notes that the scan which is in `state` at `at` ends with `outcome`, all along the rest of
    /// `text`.
    pub(super) fn remember(
        &mut self,
        tables: &LexerTables,
        text: &str,
        (mut state, mut at): (DfaState, usize),
        outcome: &T,
    ) {
        while let Some((next, after)) = tables.step(state, text, at) {
            if at / STRIDE != after / STRIDE {
                self.insert(after, next, outcome.clone());
            }
            state = next;
            at = after;
        }
    }

    fn insert(&mut self, at: usize, state: DfaState, outcome: T) {
        while self.stretches.len() <= at / STRIDE - self.first {
            self.stretches.push(Vec::new());
        }
        let known = &mut self.stretches[at / STRIDE - self.first];
        match known.binary_search_by_key(&state, |known| known.0) {
            Ok(place) => known[place].1 = outcome,
            Err(place) => {
                known.reserve_exact(usize::from(known.is_empty()));
                known.insert(place, (state, outcome));
            }
        }
        self.limit = self.limit.max(at);
    }
}
