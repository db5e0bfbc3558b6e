//! How lookaheads flow from the kernel of an LR(0) state to its other items.
//!
//! The flow depends only on the core, so it is worked out once and serves every state that the
//! core is split into. In the state `s = "(" • a b`, where `b` is `"x"` or empty, the predicted
//! items of `a` always have the lookahead `"x"`, and inherit that of the kernel item as well.

use super::automaton::position;
use super::{Item, State};
use crate::grammar::{First, Grammar, RuleId, Symbol, TokenId, TokenSet};
use crate::support::graph::{self, Graph};
use crate::support::{BitSet, Id, IdVec, define_id};

define_id! {
    /// The position of an item in its state's kernel.
    Slot
}
define_id! {
    /// The position of a rule among those that a state predicts.
    Prediction
}

/// The lookahead of each kernel item of a state.
pub(super) type Lookaheads = IdVec<Slot, TokenSet>;

/// Where the lookahead of one item comes from.
pub(super) enum LookaheadOrigin<'a> {
    /// It is in the kernel.
    Kernel(Slot),
    /// It is predicted: it has these tokens in any context, and those of these kernel items.
    Predicted(&'a TokenSet, &'a BitSet<Slot>),
}

pub(super) struct Flow {
    always: IdVec<Prediction, TokenSet>,
    inherited: IdVec<Prediction, BitSet<Slot>>,
}

impl Flow {
    pub(super) fn new(grammar: &Grammar, first: &First, state: &State) -> Self {
        let count = state.gotos.len();
        let mut always = IdVec::filled(count, grammar.no_tokens());
        let mut inherited = IdVec::filled(count, BitSet::new(state.kernel.len()));
        let mut ends: Graph<Prediction> = IdVec::filled(count, Vec::new());
        for (index, item) in state.items(grammar).enumerate() {
            let [Symbol::Rule(rule), after @ ..] = item.rest(grammar) else { continue };
            let predicted = prediction(state, *rule);
            if !first.add(after, &mut always[predicted]) {
                continue;
            }
            if grammar.accepts(item.production) {
                always[predicted].insert(TokenId::END);
            } else if index < state.kernel.len() {
                inherited[predicted].insert(Slot::new(index));
            } else {
                ends[predicted].push(prediction(state, grammar.productions[item.production].rule));
            }
        }
        graph::close(&ends, &mut always);
        graph::close(&ends, &mut inherited);
        Self { always, inherited }
    }

    /// Where the lookahead of `item` comes from. It is one of the items of `state`.
    pub(super) fn origin(
        &self,
        grammar: &Grammar,
        state: &State,
        item: Item,
    ) -> LookaheadOrigin<'_> {
        if item.dot > 0 || grammar.accepts(item.production) {
            let slot = state.kernel.binary_search(&item).expect("the item is in the state");
            return LookaheadOrigin::Kernel(Slot::new(slot));
        }
        let predicted = prediction(state, grammar.productions[item.production].rule);
        LookaheadOrigin::Predicted(&self.always[predicted], &self.inherited[predicted])
    }

    /// The lookaheads that `state` hands to its successor `target`.
    pub(super) fn pass_on(
        &self,
        grammar: &Grammar,
        state: &State,
        lookaheads: &Lookaheads,
        target: &State,
    ) -> Lookaheads {
        let of = |item: &Item| match self.origin(grammar, state, item.before()) {
            LookaheadOrigin::Kernel(slot) => lookaheads[slot].clone(),
            LookaheadOrigin::Predicted(always, inherited) => {
                let mut all = always.clone();
                inherited.iter().for_each(|slot| _ = all.union(&lookaheads[slot]));
                all
            }
        };
        target.kernel.iter().map(of).collect()
    }
}

impl Item {
    /// The item from which a transition made this one.
    pub(super) fn before(self) -> Self {
        Self { dot: self.dot - 1, ..self }
    }
}

fn prediction(state: &State, rule: RuleId) -> Prediction {
    Prediction::new(position(&state.gotos, rule).expect("a predicted rule has a goto"))
}
