//! Builds the states again, copying one only where a new context disagrees with all its copies.

use super::Agreement;
use super::annotate::Annotations;
use crate::grammar::{Grammar, TokenSet};
use crate::lr::flow::Lookaheads;
use crate::lr::{Automaton, StateId, TooManyStates};
use crate::support::{Id, IdVec};
use std::collections::VecDeque;

/// The states of `lalr` keep their ids, and the copies follow. If there are copies, all the
/// lookaheads of reductions are stale.
pub(super) fn split(
    grammar: &Grammar,
    lalr: &Automaton,
    annotations: &Annotations,
    agreement: Agreement,
    limit: usize,
) -> Result<Automaton, TooManyStates> {
    let mut splitter = Splitter {
        grammar,
        lalr,
        annotations,
        agreement,
        automaton: lalr.clone(),
        lookaheads: IdVec::filled(lalr.states.len(), None),
        copies: lalr.states.ids().map(|id| vec![id]).collect(),
        pending: VecDeque::new(),
        queued: IdVec::filled(lalr.states.len(), false),
    };
    if annotations.of_state.iter().all(|annotations| annotations.is_empty()) {
        return Ok(splitter.automaton);
    }
    for start in StateId::starts(grammar) {
        splitter.reach(start, None);
    }
    while let Some(state) = splitter.pending.pop_front() {
        if splitter.automaton.states.len() > limit {
            return Err(TooManyStates);
        }
        splitter.queued[state] = false;
        splitter.route(state);
    }
    Ok(splitter.automaton)
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    lalr: &'a Automaton,
    annotations: &'a Annotations,
    agreement: Agreement,
    automaton: Automaton,
    /// Only of tokens that the core's annotations ask about. None until the state is reached.
    lookaheads: IdVec<StateId, Option<Lookaheads>>,
    /// The states made from each LALR state, itself first.
    copies: IdVec<StateId, Vec<StateId>>,
    /// States whose lookaheads have grown since their transitions were chosen.
    pending: VecDeque<StateId>,
    queued: IdVec<StateId, bool>,
}

impl Splitter<'_> {
    /// Points each transition of `id` at a state that agrees with the lookaheads it hands on.
    fn route(&mut self, id: StateId) {
        let core = StateId::new(self.automaton.states[id].core.index());
        let mut state = std::mem::take(&mut self.automaton.states[id]);
        for (target, (_, original)) in state.targets_mut().zip(self.lalr.states[core].transitions())
        {
            if self.annotations.of_state[original].is_empty() {
                if self.lookaheads[original].is_none() {
                    self.reach(original, None);
                }
                continue;
            }
            let handed = self.handed_on(id, core, original);
            let mut candidates = [*target].into_iter().chain(self.copies[original].iter().copied());
            let found = candidates.find(|&copy| self.agrees(original, copy, &handed));
            *target = found.unwrap_or_else(|| self.copy(original));
            self.reach(*target, Some(handed));
        }
        self.automaton.states[id] = state;
    }

    fn handed_on(&self, id: StateId, core: StateId, target: StateId) -> Lookaheads {
        let grammar = self.grammar;
        let states = &self.lalr.states;
        let flow = self.annotations.flows[core].as_ref().expect("annotating visited this state");
        let own = self.lookaheads[id].as_ref().expect("only reached states are routed");
        let asked = self.annotations.of_state[target].iter().map(|annotation| annotation.token);
        let asked = TokenSet::of(grammar.tokens.len(), asked);
        let relevant = |all: &TokenSet| {
            let mut set = grammar.no_tokens();
            set.union_common(all, &asked);
            set
        };
        flow.pass_on(grammar, &states[core], own, &states[target]).iter().map(relevant).collect()
    }

    fn agrees(&self, core: StateId, copy: StateId, handed: &Lookaheads) -> bool {
        let Some(present) = self.lookaheads[copy].as_ref().filter(|&present| present != handed)
        else {
            return true;
        };
        let mut merged = present.clone();
        merged.iter_mut().zip(handed.iter()).for_each(|(set, more)| _ = set.union(more));
        self.annotations.of_state[core].iter().all(|annotation| {
            let together = annotation.outcome(self.grammar, &merged);
            [present, handed].into_iter().all(|alone| {
                self.agreement.holds(&annotation.outcome(self.grammar, alone), &together)
            })
        })
    }

    fn copy(&mut self, core: StateId) -> StateId {
        let copy = self.automaton.states.push(self.lalr.states[core].clone());
        self.lookaheads.push(None);
        self.queued.push(false);
        self.copies[core].push(copy);
        copy
    }

    /// Enters `id` with more lookaheads, and queues it for routing if it is new or they have grown.
    fn reach(&mut self, id: StateId, handed: Option<Lookaheads>) {
        let mut grew = false;
        match (&mut self.lookaheads[id], handed) {
            (Some(present), Some(handed)) => {
                present
                    .iter_mut()
                    .zip(handed.iter())
                    .for_each(|(set, more)| grew |= set.union(more));
            }
            (Some(_), None) => {}
            (unreached, handed) => {
                let slots = self.automaton.states[id].kernel.len();
                *unreached =
                    handed.or_else(|| Some(IdVec::filled(slots, self.grammar.no_tokens())));
                grew = true;
            }
        }
        if grew && !std::mem::replace(&mut self.queued[id], true) {
            self.pending.push_back(id);
        }
    }
}
