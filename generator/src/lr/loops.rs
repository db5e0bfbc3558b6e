//! Finds a parser that would reduce for ever without taking a token.
//!
//! Rules that derive themselves are refused earlier. What remains is hidden left recursion, as in
//! `a = gap a "x"` with `gap` empty: settle its conflict for the reduction, and the parser piles
//! up one empty `gap` after another.

use super::{Action, Automaton, StateId};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId, nullable};
use crate::support::IdVec;
use crate::support::graph::{self, Graph};

/// Reductions without end.
#[derive(Clone, Copy, Debug)]
pub struct Loop {
    /// The empty production that is reduced again and again.
    pub production: ProductionId,
    /// The lookahead on which that happens.
    pub token: TokenId,
}

/// The first loop, if there is one.
pub fn find_loop(grammar: &Grammar, automaton: &Automaton) -> Option<Loop> {
    let mut piling = automaton.piling_states(grammar);
    if grammar.keep_unreachable_states {
        let reachable = automaton.reachable(grammar);
        piling.retain(|&state| reachable.contains(state));
    }
    piling.into_iter().find_map(|state| {
        grammar.tokens.ids().find_map(|token| match automaton.states[state].action(token) {
            Action::Reduce(production) if returns_to(grammar, automaton, state, token) => {
                Some(Loop { production, token })
            }
            _ => None,
        })
    })
}

impl Automaton {
    /// The states on a cycle of gotos over rules that can be empty. Only they can pile up.
    pub(crate) fn piling_states(&self, grammar: &Grammar) -> Vec<StateId> {
        let nullable = nullable(grammar);
        let empty = |&&(rule, _): &&(RuleId, StateId)| nullable.contains(rule);
        let graph: Graph<StateId> = IdVec::from_iter(
            self.states.iter().map(|s| s.gotos.iter().filter(empty).map(|edge| edge.1).collect()),
        );
        graph::cycles(&graph).concat()
    }
}

/// Whether reductions on `token` lead from `start` to `start` again without popping it.
fn returns_to(grammar: &Grammar, automaton: &Automaton, start: StateId, token: TokenId) -> bool {
    let mut stack = vec![start];
    // Empty derivations can be exponentially long; such a parser is as good as stuck.
    for _ in 0..1_000_000 {
        let top = &automaton.states[stack[stack.len() - 1]];
        let Action::Reduce(id) = top.action(token) else { return false };
        let production = &grammar.productions[id];
        if production.symbols.len() >= stack.len() || grammar.accepts(id) {
            return false;
        }
        stack.truncate(stack.len() - production.symbols.len());
        let below = &automaton.states[stack[stack.len() - 1]];
        let next = below.target(Symbol::Rule(production.rule)).expect("a reduction has its goto");
        if stack.contains(&next) {
            return next == start;
        }
        stack.push(next);
    }
    true
}
