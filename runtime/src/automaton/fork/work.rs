//! Bounds the work of one outermost fork. No fork inherits anything from an earlier one.

/// The steps that a fork has from the start, and those that each token adds. A step takes one
/// action on one stack, pops one symbol, or compares a few parts of two histories.
const FIRST_STEPS: usize = 1_000_000;
const STEPS_PER_TOKEN: usize = 500;
/// The most steps in all, since a step may add a few parts to the graph, whose ids have 32 bits.
const MOST_STEPS: usize = u32::MAX as usize / 4;

/// The fork has taken more steps than it may.
#[derive(Clone, Copy)]
pub(super) struct Exhausted;

#[derive(Clone, Copy)]
pub(super) struct Work {
    spent: usize,
    allowed: usize,
}

impl Default for Work {
    fn default() -> Self {
        Self { spent: 0, allowed: FIRST_STEPS }
    }
}

impl Work {
    /// Adds what one more token allows.
    #[inline]
    pub(super) fn earn(&mut self) {
        self.allowed = (self.allowed + STEPS_PER_TOKEN).min(MOST_STEPS);
    }

    /// Takes one step.
    #[inline]
    pub(super) fn spend(&mut self) -> Result<(), Exhausted> {
        self.spent += 1;
        self.check()
    }

    #[inline]
    pub(super) fn check(self) -> Result<(), Exhausted> {
        if self.spent > self.allowed { Err(Exhausted) } else { Ok(()) }
    }

    /// As much as this has left and a fork's first steps, for a question that is asked on the side.
    pub(super) fn for_a_question(self) -> Self {
        Self { spent: 0, allowed: FIRST_STEPS + self.allowed.saturating_sub(self.spent) }
    }
}
