//! Minimal LR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1)
//! parser tables for non-LR(1) grammars with conflict resolution" (2010).
//!
//! Merging states with the same core can change a parse only at a clash. So we find the clashes
//! of the LALR automaton, trace each back to the kernel items that feed it, and then build the
//! states again, keeping two apart only where they would settle some clash differently.
//!
//! We depart from the paper in how conflicts are counted. Merged states can show a conflict that
//! no single context has, so a grammar with conflicts is split once more, finely enough to count
//! those of the canonical automaton.

mod annotate;
mod split;

use super::resolve::{resolve, total};
use super::{Automaton, Clash, CoreId, Counting, Counts, MAX_STATES, TooManyStates, lalr};
use crate::grammar::{First, Grammar, TokenId};
use std::collections::BTreeMap;

/// What two contexts must agree on to share a state.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Agreement {
    /// The action, or the choices of the fork, on each token for which both have one.
    Actions,
    /// That, and which actions are in conflict.
    Conflicts,
}

pub(super) fn build(
    grammar: &Grammar,
    first: &First,
    mut merged: Automaton,
    counting: Counting,
) -> Result<Automaton, TooManyStates> {
    lalr::add_lookaheads(grammar, first, &mut merged);
    let refine = |agreement, limit| {
        let annotations = annotate::annotate(grammar, first, &merged, agreement, limit)?;
        let mut refined = split::split(grammar, &merged, &annotations, agreement, limit)?;
        if refined.states.len() > merged.states.len() {
            refined.drop_unreachable(grammar);
            lalr::add_lookaheads(grammar, first, &mut refined);
        }
        Ok(resolve(grammar, refined))
    };
    let mut automaton = refine(Agreement::Actions, MAX_STATES)?;
    if counting == Counting::Exact && automaton.counts != Counts::default() {
        // If the finer automaton passes this limit, the coarser one's conflicts are counted.
        let exact = refine(Agreement::Conflicts, 2 * merged.states.len() + 4000);
        let real = by_core(exact.as_ref().unwrap_or(&automaton));
        automaton.counts = total(real.values().copied());
        // A conflict that only merging made is marked as settled: its winner alone remains.
        for state in automaton.states.iter_mut() {
            let unreal = |clash: &&mut Clash| {
                !clash.decision.is_fork && !real.contains_key(&(state.core, clash.token))
            };
            for clash in state.clashes.iter_mut().filter(unreal) {
                clash.decision.reductions.truncate(usize::from(!clash.decision.shift));
            }
        }
    }
    Ok(automaton)
}

/// For each core and token with a conflict, the most that any one of its states counts.
fn by_core(automaton: &Automaton) -> BTreeMap<(CoreId, TokenId), Counts> {
    let mut most = BTreeMap::<_, Counts>::new();
    for (state, clash) in automaton.conflicts() {
        let known = most.entry((automaton.states[state].core, clash.token)).or_default();
        let counts = clash.decision.counts();
        known.shift_reduce = known.shift_reduce.max(counts.shift_reduce);
        known.reduce_reduce = known.reduce_reduce.max(counts.reduce_reduce);
    }
    most
}
