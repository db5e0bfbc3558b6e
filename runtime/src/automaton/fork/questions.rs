//! Asks what a stack can take where it may meet forks, apart from any parse.

use super::graph::Graph;
use super::work::Work;
use crate::tables::{State, Tables, Token};
use alloc::vec::Vec;
use rightmost_format::Action;

/// How many of the stacks that take a token are compared, to find the preferred one.
const COMPARED: usize = 4;

/// The `ForkProbe` of every grammar that has forks.
pub fn probe_fork(
    tables: &Tables,
    real: &[State],
    kept: &mut usize,
    added: &mut Vec<State>,
    token: Token,
) -> Option<State> {
    let state_at = |depth: usize| if depth < *kept { real[depth] } else { added[depth - *kept] };
    let depth = *kept + added.len() - 1;
    let top = state_at(depth);
    if let Action::Shift(target) = tables.fork(top, token)?.get(0) {
        added.push(target);
        return Some(top);
    }
    let mut graph = Graph::default();
    graph.reset(top, depth);
    match graph.take(tables, &state_at, token) {
        Ok(true) => {}
        Ok(false) => return None,
        // The parser is to try the token, and report that it takes too much work.
        Err(_) => return Some(top),
    }
    let preferred = graph.paths(COMPARED).swap_remove(0).stack;
    let taker = match preferred.added[..] {
        [.., taker, _] => taker,
        _ => state_at(preferred.kept - 1),
    };
    added.truncate(preferred.kept.saturating_sub(*kept));
    *kept = preferred.kept.min(*kept);
    added.extend_from_slice(&preferred.added);
    if token == Token::END {
        added.pop();
    }
    Some(taker)
}

/// All the stacks that some tokens lead to, by every choice of every fork.
pub(crate) struct Branches<'a> {
    tables: &'a Tables,
    real: &'a [State],
    graph: Graph,
}

impl<'a> Branches<'a> {
    /// The one stack of these states, of which there is at least one.
    pub(crate) fn new(tables: &'a Tables, states: &'a [State]) -> Self {
        let mut graph = Graph::default();
        graph.reset(states[states.len() - 1], states.len() - 1);
        Self { tables, real: states, graph }
    }

    /// The stacks once they have taken `tokens`, which they can.
    pub(crate) fn after(tables: &'a Tables, states: &'a [State], tokens: &[Token]) -> Self {
        let mut branches = Self::new(tables, states);
        for &token in tokens {
            branches.take(token);
        }
        branches
    }

    /// The stack at the last point among `tokens` at which no fork is open.
    pub(crate) fn last_only_stack(
        tables: &Tables,
        states: &[State],
        tokens: &[Token],
    ) -> Vec<State> {
        let mut branches = Branches::new(tables, states);
        let mut taken = 0;
        for (position, &token) in tokens.iter().enumerate() {
            if branches.take(token) && branches.is_one_stack() {
                taken = position + 1;
            }
        }
        let mut graph = Branches::after(tables, states, &tokens[..taken]).graph;
        graph.paths(1)[0].stack.states(states)
    }

    /// Shifts or accepts `token`, and tells whether some stack can within the bound on work.
    pub(crate) fn take(&mut self, token: Token) -> bool {
        // Here a parse would close the fork, and the next would have an allowance of its own.
        if self.is_one_stack() {
            self.graph.work = Work::default();
        }
        let real = &|depth| self.real[depth];
        let mut take = |token| self.graph.take(self.tables, real, token).unwrap_or(false);
        take(token) && (token == Token::END || take(Token::UNREAD))
    }

    /// Whether some stack can take `token` next.
    #[inline]
    pub(crate) fn can_take(&mut self, token: Token) -> bool {
        self.graph.ask(self.tables, &|depth| self.real[depth], token).is_some()
    }

    /// The tokens that can come next, each with the state that would take it.
    pub(crate) fn possible(&mut self) -> Vec<(Token, State)> {
        self.graph.possible(self.tables, &|depth| self.real[depth])
    }

    fn is_one_stack(&mut self) -> bool {
        matches!(self.graph.only_history(), Ok(Some(_)))
    }
}
