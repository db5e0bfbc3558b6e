//! Traces each clash back through the states whose lookaheads decide how it ends.
//!
//! ```text
//! s = "<" r "w" | "[" r "]"        left "w";
//! r = "w" | "w" "w"
//! ```
//!
//! LALR has one state for `r = "w" •` and `r = "w" • "w"`, with a clash on `"w"`. Its annotation
//! reads: on `"w"` the shift always takes part, and the reduction does if the first of these items
//! has `"w"` in its lookahead. After `"<"` it has, and precedence reduces. After `"["` it has not,
//! and the parser must shift. The outcomes differ, so `split` gives each context its own state.
//!
//! An annotation is restated for each predecessor, in terms of that state's kernel items, for as
//! long as the outcome still depends on them. Here it stops at once: after `"<"` the lookahead
//! `"w"` is there in every context, and after `"["` in none.

use super::Agreement;
use crate::grammar::{First, Grammar, ProductionId, Symbol, TokenId};
use crate::lr::flow::{Flow, LookaheadOrigin, Lookaheads, Slot};
use crate::lr::resolve::{contested, reduced_on};
use crate::lr::{Automaton, Decision, Item, State, StateId, TooManyStates, decide};
use crate::support::{BitSet, Id, IdVec};
use std::collections::BTreeSet;

/// How a clash further along one path depends on the lookaheads of the annotated state.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Annotation {
    pub token: TokenId,
    /// A shift needs no lookahead, so it takes part in every context or in none.
    shift: bool,
    /// In ascending order of production. Those that can never take part are left out.
    reductions: Vec<(ProductionId, Condition)>,
}

/// When a reduction takes part in a clash.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Condition {
    Always,
    /// When one of these kernel items has the token in its lookahead.
    Lookahead(BitSet<Slot>),
}

pub(super) struct Annotations {
    pub of_state: IdVec<StateId, BTreeSet<Annotation>>,
    /// Present for every annotated state and for each of its predecessors.
    pub flows: IdVec<StateId, Option<Flow>>,
}

pub(super) fn annotate(
    grammar: &Grammar,
    first: &First,
    lalr: &Automaton,
    agreement: Agreement,
    state_limit: usize,
) -> Result<Annotations, TooManyStates> {
    let states = &lalr.states;
    let mut flows: IdVec<StateId, Option<Flow>> = states.iter().map(|_| None).collect();
    let mut pending = Vec::new();
    for (id, state) in states.entries() {
        for token in contested(grammar, state).iter() {
            let flow = flows[id].get_or_insert_with(|| Flow::new(grammar, first, state));
            let reductions = reduced_on(state, token).into_iter().filter_map(|production| {
                let item = Item { production, dot: grammar.productions[production].symbols.len() };
                Some((production, condition(grammar, state, flow, token, [item].into_iter())?))
            });
            let shift = state.target(Symbol::Token(token)).is_some();
            let annotation = Annotation { token, shift, reductions: reductions.collect() };
            if annotation.depends_on_context(grammar, agreement) {
                pending.push((id, annotation));
            }
        }
    }

    let mut of_state: IdVec<StateId, _> = IdVec::filled(states.len(), BTreeSet::new());
    let predecessors = if pending.is_empty() { IdVec::default() } else { lalr.predecessors() };
    let mut budget = 50 * state_limit;
    while let Some((id, annotation)) = pending.pop() {
        if !of_state[id].insert(annotation.clone()) {
            continue;
        }
        budget = budget.checked_sub(predecessors[id].len()).ok_or(TooManyStates)?;
        for &before in &predecessors[id] {
            let state = &states[before];
            let flow = flows[before].get_or_insert_with(|| Flow::new(grammar, first, state));
            let earlier = annotation.seen_from(grammar, state, flow, &states[id]);
            if !of_state[before].contains(&earlier)
                && earlier.depends_on_context(grammar, agreement)
            {
                pending.push((before, earlier));
            }
        }
    }
    Ok(Annotations { of_state, flows })
}

/// When one of `items` has `token` in its lookahead; none if never.
fn condition(
    grammar: &Grammar,
    state: &State,
    flow: &Flow,
    token: TokenId,
    items: impl Iterator<Item = Item>,
) -> Option<Condition> {
    let mut slots = BitSet::new(state.kernel.len());
    for item in items {
        match flow.origin(grammar, state, item) {
            LookaheadOrigin::Kernel(_) if grammar.accepts(item.production) => {
                return Some(Condition::Always);
            }
            LookaheadOrigin::Kernel(slot) => slots.insert(slot),
            LookaheadOrigin::Predicted(always, _) if always.contains(token) => {
                return Some(Condition::Always);
            }
            LookaheadOrigin::Predicted(_, inherited) => slots.union(inherited),
        };
    }
    (!slots.is_empty()).then_some(Condition::Lookahead(slots))
}

impl Annotation {
    /// The same clash as seen from `state`, a predecessor of the annotated state `target`.
    fn seen_from(&self, grammar: &Grammar, state: &State, flow: &Flow, target: &State) -> Self {
        let reductions = self.reductions.iter().filter_map(|(production, when)| {
            let Condition::Lookahead(slots) = when else {
                return Some((*production, Condition::Always));
            };
            let items = slots.iter().map(|slot| target.kernel[slot.index()].before());
            Some((*production, condition(grammar, state, flow, self.token, items)?))
        });
        Self { token: self.token, shift: self.shift, reductions: reductions.collect() }
    }

    /// Whether two contexts might disagree on this clash.
    fn depends_on_context(&self, grammar: &Grammar, agreement: Agreement) -> bool {
        let optional =
            self.reductions.iter().filter(|(_, when)| *when != Condition::Always).count();
        // Trying every subset is exact; with more, assuming the worst only costs time.
        if optional == 0 || optional > 6 {
            return optional > 0;
        }
        let outcome = |mut subset: usize| {
            self.decide(grammar, |_| {
                let chosen = subset & 1 == 1;
                subset >>= 1;
                chosen
            })
        };
        let all = outcome((1 << optional) - 1);
        // A context with no action agrees with any other here, but a state that it is merged into
        // may gain one later. So the annotation is kept.
        let differs = |some: Option<Decision>| some.is_none() || !agreement.holds(&some, &all);
        (0..(1 << optional) - 1).map(outcome).any(differs)
    }

    /// How the clash ends in a context with these lookaheads; none if no action is left.
    pub(super) fn outcome(&self, grammar: &Grammar, lookaheads: &Lookaheads) -> Option<Decision> {
        self.decide(grammar, |slots| slots.iter().any(|slot| lookaheads[slot].contains(self.token)))
    }

    fn decide(
        &self,
        grammar: &Grammar,
        mut present: impl FnMut(&BitSet<Slot>) -> bool,
    ) -> Option<Decision> {
        let taking_part = self.reductions.iter().filter(|(_, when)| match when {
            Condition::Always => true,
            Condition::Lookahead(slots) => present(slots),
        });
        let reductions = Vec::from_iter(taking_part.map(|(production, _)| *production));
        (self.shift || !reductions.is_empty())
            .then(|| decide(grammar, self.token, self.shift, &reductions))
    }
}

impl Agreement {
    /// Whether a context with outcome `own` may be merged into a state with outcome `merged`.
    pub(super) fn holds(self, own: &Option<Decision>, merged: &Option<Decision>) -> bool {
        fn conflict(outcome: &Option<Decision>) -> Option<(bool, &[ProductionId])> {
            let open = outcome.as_ref().filter(|decision| decision.is_conflict());
            open.map(|decision| (decision.shift, &decision.reductions[..]))
        }
        let same_action = match (own, merged) {
            // A fork gained from another context could hide a conflict of this one.
            (Some(own), Some(merged)) if own.is_fork || merged.is_fork => {
                own.shift == merged.shift && own.forked_reductions() == merged.forked_reductions()
            }
            (Some(own), Some(merged)) => own.verdict == merged.verdict,
            _ => true,
        };
        same_action && (self == Self::Actions || conflict(own) == conflict(merged))
    }
}
