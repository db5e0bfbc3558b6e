//! Chooses among the stacks of a fork that have all met the same error.

use super::trial::Candidate;
use super::{Attempt, Scene, Search};
use crate::automaton::{Overlay, Probe};
use crate::input::{Mark, Preview};
use crate::recover::budget::Budget;

/// The most moves that the search makes for one stack.
const MOST_WORK: usize = 10_000;

/// The position among `stacks` of the one on which a few edits at `mark` do best; none if they help
/// on none. `scene` and `probe` show the real stack, which is still at the fork.
pub(in crate::recover) fn best_to_repair(
    scene: &Scene<'_>,
    probe: Probe<'_>,
    preview: &mut dyn Preview,
    mark: Mark,
    stacks: &[Overlay],
    budget: &mut Budget,
) -> Option<usize> {
    let (mut search, _) = Search::new(scene, probe, preview, mark);
    let allowance = (budget.allowance() / stacks.len()).min(MOST_WORK);
    let mut best = None::<(usize, Candidate)>;
    for (position, stack) in stacks.iter().enumerate() {
        let start = Attempt::unedited(search.stacks.of(stack), mark);
        if let Some(candidate) = search.local(start, allowance)
            && best.is_none_or(|(_, best)| candidate.beats(&best))
        {
            best = Some((position, candidate));
        }
    }
    budget.pay_for_search(search.stacks.work);
    best.map(|(position, _)| position)
}
