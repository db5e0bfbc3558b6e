//! LALR(1) lookaheads by the relations of DeRemer and Pennello, "Efficient Computation of LALR(1)
//! Look-Ahead Sets" (1982).
//!
//! FIRST sets stand in for their `reads` relation: what a goto reads depends only on the kernel
//! that it leads to. Nothing here needs the cores to be distinct, so the same pass gives the
//! lookaheads of an automaton whose states have been split.

use super::automaton::position;
use super::{Automaton, StateId};
use crate::grammar::{First, Grammar, Symbol, TokenId, TokenSet};
use crate::support::graph::{self, Graph};
use crate::support::{Id, IdVec, define_id};

define_id! {
    /// A transition on a rule. Those of one state are numbered together.
    GotoId
}

/// Replaces the lookahead of every reduction.
pub(super) fn add_lookaheads(grammar: &Grammar, first: &First, automaton: &mut Automaton) {
    let states = &automaton.states;
    let reads: IdVec<StateId, TokenSet> = states
        .iter()
        .map(|state| {
            let mut read = grammar.no_tokens();
            for item in &state.kernel {
                if first.add(item.rest(grammar), &mut read) && grammar.accepts(item.production) {
                    read.insert(TokenId::END);
                }
            }
            read
        })
        .collect();
    let mut first_goto: IdVec<StateId, usize> = IdVec::default();
    let mut follow: IdVec<GotoId, TokenSet> = IdVec::default();
    for state in states.iter() {
        first_goto.push(follow.len());
        state.gotos.iter().for_each(|&(_, target)| _ = follow.push(reads[target].clone()));
    }

    // From this position on, the symbols of each production can be empty.
    let empty_from = Vec::from_iter(grammar.productions.iter().map(|production| {
        let optional = production.symbols.iter().rev();
        production.symbols.len() - optional.take_while(|&&s| first.may_be_empty(&[s])).count()
    }));
    let mut includes: Graph<GotoId> = IdVec::filled(follow.len(), Vec::new());
    let mut lookbacks = Vec::new();
    for (origin, state) in states.entries() {
        for (offset, &(rule, _)) in state.gotos.iter().enumerate() {
            let goto = GotoId::new(first_goto[origin] + offset);
            for &production in &grammar.rules[rule].productions {
                let symbols = grammar.productions[production].symbols.as_slice();
                let mut at = origin;
                let mut seen = 0;
                while seen < symbols.len() {
                    let here = &states[at];
                    seen += 1;
                    at = match symbols[seen - 1] {
                        Symbol::Token(token) => here.shifts[edge(&here.shifts, token)].1,
                        Symbol::Rule(inner) => {
                            let offset = edge(&here.gotos, inner);
                            if seen >= empty_from[production.index()] {
                                includes[GotoId::new(first_goto[at] + offset)].push(goto);
                            }
                            here.gotos[offset].1
                        }
                    };
                }
                lookbacks.push((at, production, goto));
            }
        }
    }
    graph::close(&includes, &mut follow);

    for reduction in automaton.states.iter_mut().flat_map(|state| &mut state.reductions) {
        let end = grammar.accepts(reduction.production).then_some(TokenId::END);
        reduction.lookahead = TokenSet::of(grammar.tokens.len(), end);
    }
    for (state, production, goto) in lookbacks {
        let reductions = automaton.states[state].reductions.as_mut_slice();
        let mut at = 0;
        while reductions[at].production != production {
            at += 1;
        }
        reductions[at].lookahead.union(&follow[goto]);
    }
}

fn edge<I: Id>(edges: &[(I, StateId)], label: I) -> usize {
    position(edges, label).expect("a predicted production can be followed to its end")
}
