//! Settles clashes as yacc does, with `#[yield_to]` and then `#[fork]` between precedence and the
//! defaults.

use super::{Automaton, Clash, Counts, State};
use crate::grammar::{Grammar, ProductionId, TokenId, TokenSet};
use crate::syntax::Associativity;
use std::cmp::Ordering;

/// What a state does about a clash.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// It shifts.
    Shift,
    /// It reduces by this production.
    Reduce(ProductionId),
    /// `nonassoc` makes the token a syntax error.
    Error,
}

/// How a clash is settled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decision {
    /// What the state does. In a conflict, a shift wins, or else the earliest production.
    pub verdict: Verdict,
    /// Whether the shift remains after precedence.
    pub shift: bool,
    /// The reductions that remain after precedence and `#[yield_to]`.
    pub reductions: Vec<ProductionId>,
    /// The reductions that were compared with the token by precedence.
    pub compared: Vec<ProductionId>,
    /// The reductions that gave way by `#[yield_to]`.
    pub yielded: Vec<ProductionId>,
    /// Whether several actions remain and `#[fork]` leaves the choice to the input. The verdict is
    /// then the choice that wins if several parse it.
    pub is_fork: bool,
}

impl Decision {
    /// Whether more than one action remains, and it is no fork.
    pub fn is_conflict(&self) -> bool {
        !self.is_fork && usize::from(self.shift) + self.reductions.len() > 1
    }

    /// The reductions among the choices of a fork; none if it is no fork.
    pub fn forked_reductions(&self) -> &[ProductionId] {
        if self.is_fork { &self.reductions } else { &[] }
    }

    /// What it adds to the numbers of conflicts.
    pub fn counts(&self) -> Counts {
        Counts {
            shift_reduce: usize::from(self.shift && !self.reductions.is_empty()),
            reduce_reduce: self.reductions.len().saturating_sub(1),
        }
    }
}

/// Chooses among a shift of `token` and `reductions`, which are sorted. There is at least one.
///
/// As in Bison, each reduction in turn is compared with the shift by precedence. Once the shift has
/// lost, the later reductions are not compared at all, and stay in a reduce/reduce conflict.
pub fn decide(
    grammar: &Grammar,
    token: TokenId,
    mut shift: bool,
    reductions: &[ProductionId],
) -> Decision {
    let mut standing = Vec::new();
    let mut compared = Vec::new();
    let mut error = false;
    for &production in reductions {
        let levels = grammar.productions[production].level.zip(grammar.tokens[token].level);
        // A difference of levels acts as the associativity that has the same winner.
        let leaning = match levels.filter(|_| shift) {
            None => Associativity::Level,
            Some((reduced, shifted)) => match reduced.cmp(&shifted) {
                Ordering::Greater => Associativity::Left,
                Ordering::Less => Associativity::Right,
                Ordering::Equal => grammar.levels[reduced],
            },
        };
        if leaning != Associativity::Level {
            compared.push(production);
        }
        match leaning {
            Associativity::Level => standing.push(production),
            Associativity::Left => {
                shift = false;
                standing.push(production);
            }
            Associativity::Right => {}
            Associativity::Nonassoc => {
                shift = false;
                error = true;
            }
        }
    }
    let yields = |id: &ProductionId| grammar.productions[*id].yields.iter().any(|y| y.0 == token);
    let mut yielded = Vec::new();
    if shift || !standing.iter().all(yields) {
        (yielded, standing) = standing.into_iter().partition(yields);
    }
    let verdict = match standing.first() {
        _ if error => Verdict::Error,
        Some(&production) if !shift => Verdict::Reduce(production),
        _ => Verdict::Shift,
    };
    let forks = |id: &ProductionId| grammar.productions[*id].forks.iter().any(|f| f.covers(token));
    let is_fork = !error && usize::from(shift) + standing.len() > 1 && standing.iter().any(forks);
    Decision { verdict, shift, reductions: standing, compared, yielded, is_fork }
}

/// Leaves each state one action for each token, drops the states that this cuts off, and counts the
/// conflicts.
pub(super) fn resolve(grammar: &Grammar, mut automaton: Automaton) -> Automaton {
    for state in automaton.states.iter_mut() {
        for token in contested(grammar, state).iter() {
            settle(grammar, state, token);
        }
    }
    if !grammar.keep_unreachable_states {
        automaton.drop_unreachable(grammar);
    }
    automaton.counts = total(automaton.conflicts().map(|(_, clash)| clash.decision.counts()));
    automaton
}

pub(super) fn total(counts: impl Iterator<Item = Counts>) -> Counts {
    counts.fold(Counts::default(), |sum, more| Counts {
        shift_reduce: sum.shift_reduce + more.shift_reduce,
        reduce_reduce: sum.reduce_reduce + more.reduce_reduce,
    })
}

/// The tokens for which an unresolved state has several actions.
pub(super) fn contested(grammar: &Grammar, state: &State) -> TokenSet {
    let mut contested = grammar.no_tokens();
    if !state.reductions.is_empty() {
        let mut taken = TokenSet::of(grammar.tokens.len(), state.shifts.iter().map(|edge| edge.0));
        for reduction in &state.reductions {
            contested.union_common(&taken, &reduction.lookahead);
            taken.union(&reduction.lookahead);
        }
    }
    contested
}

/// The productions that an unresolved state reduces on `token`.
pub(super) fn reduced_on(state: &State, token: TokenId) -> Vec<ProductionId> {
    let candidates = state.reductions.iter().filter(|r| r.lookahead.contains(token));
    candidates.map(|reduction| reduction.production).collect()
}

fn settle(grammar: &Grammar, state: &mut State, token: TokenId) {
    let shift = super::automaton::position(&state.shifts, token);
    let reductions = reduced_on(state, token);
    let decision = decide(grammar, token, shift.is_some(), &reductions);
    if let Some(at) = shift.filter(|_| decision.verdict != Verdict::Shift) {
        state.shifts.remove(at);
    }
    for reduction in &mut state.reductions {
        if decision.is_fork || decision.verdict != Verdict::Reduce(reduction.production) {
            reduction.lookahead.remove(token);
        }
    }
    state.clashes.push(Clash { token, shift: shift.is_some(), reductions, decision });
}
