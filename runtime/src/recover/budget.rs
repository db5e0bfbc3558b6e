//! Bounds the work of recovery. The bound grows with the input, so the total is linear.

/// The parser's moves that searches may still make, and the steps that plans may still take.
pub(super) struct Budget {
    searching: usize,
    /// A plan is paid for afterwards, so this can be a debt.
    planning: isize,
}

impl Budget {
    const FULL: Self = Self { searching: 800_000, planning: 100_000 };
    const LEAST_FOR_A_SEARCH: usize = 2_000;

    pub(super) fn new() -> Self {
        Self::FULL
    }

    /// Called for each token of the input.
    pub(super) fn earn(&mut self) {
        self.searching = (self.searching + 100).min(Self::FULL.searching);
        self.planning = (self.planning + 20).min(Self::FULL.planning);
    }

    /// The moves that the next search may make.
    pub(super) fn allowance(&self) -> usize {
        (self.searching / 2).max(Self::LEAST_FOR_A_SEARCH)
    }

    pub(super) fn pay_for_search(&mut self, moves: usize) {
        self.searching = self.searching.saturating_sub(moves);
    }

    /// Pays for a plan over a stack of this depth, unless earlier ones are still owed for.
    pub(super) fn afford_plan(&mut self, depth: usize) -> bool {
        let solvent = self.planning > 0;
        if solvent {
            self.planning = self.planning.saturating_sub_unsigned(depth);
        }
        solvent
    }
}
