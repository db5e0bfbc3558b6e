//! Bounds the work of recovery. The bound grows with the input, so the total is linear.

/// The most moves that searches can save up.
const MOST_SEARCHING: usize = 800_000;
/// What searches have before any input is read: so much for each token of the grammar, since each
/// is an insertion to try, up to a limit.
const FIRST_SEARCHING_PER_TOKEN: usize = 1_000;
const MOST_FIRST_SEARCHING: usize = 120_000;
const LEAST_FOR_A_SEARCH: usize = 2_000;
/// The most steps that plans can save up, which they have from the start.
const MOST_PLANNING: isize = 100_000;
/// What each byte of input earns.
const SEARCHING_PER_BYTE: usize = 100;
const PLANNING_PER_BYTE: usize = 5;

/// The parser's moves that searches may still make, and the steps that plans may still take.
pub(super) struct Budget {
    searching: usize,
    /// A plan is paid for afterwards, so this can be a debt.
    planning: isize,
    /// The bytes of input that have earned their share.
    counted: usize,
}

impl Budget {
    pub(super) fn new(tokens: usize) -> Self {
        let searching = (tokens * FIRST_SEARCHING_PER_TOKEN).min(MOST_FIRST_SEARCHING);
        Self { searching, planning: MOST_PLANNING, counted: 0 }
    }

    /// Adds what the input has earned, now that `progress` bytes of it have been read.
    pub(super) fn earn(&mut self, progress: usize) {
        let bytes = progress.saturating_sub(self.counted);
        self.counted += bytes;
        let searching = self.searching.saturating_add(bytes.saturating_mul(SEARCHING_PER_BYTE));
        self.searching = searching.min(MOST_SEARCHING);
        let planning =
            self.planning.saturating_add_unsigned(bytes.saturating_mul(PLANNING_PER_BYTE));
        self.planning = planning.min(MOST_PLANNING);
    }

    /// The moves that the next search may make.
    pub(super) fn allowance(&self) -> usize {
        (self.searching / 2).max(LEAST_FOR_A_SEARCH)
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
