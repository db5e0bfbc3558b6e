//! Tries a repair on the input that follows it.

use super::costs::{self, Cost};
use super::layout::Fit;
use super::stacks::{Advance, StackId};
use super::{Attempt, Search};
use crate::input::{Ahead, Mark};
use alloc::vec::Vec;
use core::cmp::Reverse;

/// How many tokens a trial reads at most. This bounds how far ahead the text can sway a repair.
const HORIZON: usize = 500;
/// How many it may read although the budget is spent.
const LEAST_HORIZON: usize = 24;
/// A trial that has read that many also ends once it has met so many witnesses and no misfit.
const ENOUGH_WITNESSES: usize = 3;

/// How the parse goes on from some stack and place.
#[derive(Clone, Copy)]
pub(super) struct Trial {
    pub reach: Reach,
    /// The stack and the place at which it ends.
    pub stack: StackId,
    pub mark: Mark,
    /// How many tokens it shifts.
    pub tokens: usize,
    pub misfits: usize,
}

/// How far a parse gets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reach {
    ErrorAt(usize),
    /// To the end of the input, or as far as anyone looked.
    Far,
}

/// A repair that has been tried.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub attempt: Attempt,
    pub trial: Trial,
}

impl Candidate {
    /// Whether nothing that follows speaks against it.
    pub(super) fn is_clean(&self) -> bool {
        self.trial.reach == Reach::Far && self.trial.misfits == 0
    }

    /// The cost of its edits and its misfits.
    pub(super) fn score(&self) -> Cost {
        self.attempt.cost + costs::MISFIT * self.trial.misfits.min(costs::MAX_MISFITS)
    }

    /// Whether it gets further than `other`, or as far for less.
    pub(super) fn beats(&self, other: &Self) -> bool {
        (self.trial.reach, Reverse(self.score())) > (other.trial.reach, Reverse(other.score()))
    }
}

impl Search<'_> {
    /// Parses on from `attempt`. Once the work passes `limit`, the horizon is near.
    pub(super) fn try_out(&mut self, attempt: Attempt, limit: usize) -> Candidate {
        let mut trial = self.trial(attempt.stack, attempt.mark, limit);
        if trial.tokens > 0 || trial.reach == Reach::Far {
            trial.misfits += self.misfits_of_the_repair(attempt);
        }
        if self.is_stuck_in_own_bracket(attempt, trial) {
            trial.reach = trial.reach.min(Reach::ErrorAt(self.error_line.end));
        }
        Candidate { attempt, trial }
    }

    /// Whether `attempt` opens a bracket of a `layout` that its trial never closes. The lines that it
    /// swallows say nothing for it: after `if a`, a `(` would get further than a `:` if the next
    /// line has an error too.
    fn is_stuck_in_own_bracket(&self, attempt: Attempt, trial: Trial) -> bool {
        trial.reach != Reach::Far
            && !self.is_between_brackets
            && self.preview.is_between_brackets(attempt.mark)
            && self.preview.is_between_brackets(trial.mark)
    }

    /// Most repairs soon lead to the same stack, so a trial that meets an earlier one ends as that did.
    fn trial(&mut self, mut stack: StackId, mut mark: Mark, limit: usize) -> Trial {
        let mut path = Vec::with_capacity(64);
        let mut has_misfits = false;
        let mut witnesses = 0;
        let mut trial = loop {
            if let Some(&known) = self.trials.get((stack, mark)) {
                break known;
            }
            let ending = |reach| Trial { reach, stack, mark, tokens: 0, misfits: 0 };
            let is_vouched_for = witnesses >= ENOUGH_WITNESSES && !has_misfits;
            let is_hurried = is_vouched_for || self.stacks.work > limit;
            if path.len() >= if is_hurried { LEAST_HORIZON } else { HORIZON } {
                break ending(Reach::Far);
            }
            let ahead = self.ahead(stack, mark);
            match self.stacks.advance(stack, ahead.token) {
                Advance::To(shifted) => {
                    let fit = self.fit(shifted, ahead);
                    let misfits = if let Fit::Misfit(count) = fit { count } else { 0 };
                    witnesses += usize::from(fit == Fit::Witness);
                    has_misfits |= misfits > 0;
                    path.push((mark, stack, misfits));
                    stack = self.after_shifting(shifted, ahead);
                    mark = ahead.taken;
                }
                Advance::Accepted => break ending(Reach::Far),
                Advance::Refused => break ending(Reach::ErrorAt(ahead.span.start)),
            }
        };
        for (mark, stack, misfits) in path.into_iter().rev() {
            trial.tokens += 1;
            trial.misfits += misfits;
            self.trials.insert((stack, mark), trial);
        }
        trial
    }

    /// Finishes the shift of a token of the input.
    pub(super) fn after_shifting(&mut self, mut shifted: StackId, ahead: Ahead) -> StackId {
        if ahead.span.start <= self.error_line.end && self.stacks.reach_opener(&mut shifted) {
            shifted = self.stacks.watched(shifted, self.watch_from(ahead.span.start));
        }
        self.stacks.settled(shifted)
    }
}
