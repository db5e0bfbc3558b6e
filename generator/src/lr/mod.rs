//! LR automata.
//!
//! Each construction gives an [`Automaton`] whose reductions have lookaheads but may clash. One
//! resolver then settles the clashes, so that every state has at most one action for a token.

mod automaton;
mod canonical;
mod flow;
mod ielr;
mod lalr;
mod loops;
mod lr0;
mod resolve;
mod slr;

pub use automaton::{Action, Automaton, Clash, CoreId, Counts, Item, Reduction, State, StateId};
pub use loops::{Loop, find_loop};
pub use resolve::{Decision, Verdict, decide};

use crate::grammar::{First, Grammar};
use crate::syntax::Algorithm;

/// No construction goes on past this many states.
pub const MAX_STATES: usize = 200_000;

/// A construction passed its limit on states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooManyStates;

/// Builds the automaton and settles its clashes. Only reachable states remain, unless the grammar
/// asks to keep the others.
pub fn build(grammar: &Grammar, algorithm: Algorithm) -> Result<Automaton, TooManyStates> {
    construct(grammar, algorithm, Counting::Exact)
}

/// The same parser as [`build`] gives, sooner. Under `lr1` it may show conflicts that come only
/// from merging states, besides all the real ones.
pub(crate) fn draft(grammar: &Grammar, algorithm: Algorithm) -> Result<Automaton, TooManyStates> {
    construct(grammar, algorithm, Counting::AsMerged)
}

/// Which conflicts `lr1` reports.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Counting {
    /// Those of the canonical automaton.
    Exact,
    /// All that its merged states show.
    AsMerged,
}

fn construct(
    grammar: &Grammar,
    algorithm: Algorithm,
    counting: Counting,
) -> Result<Automaton, TooManyStates> {
    let first = First::new(grammar);
    let mut automaton = lr0::states(grammar)?;
    match algorithm {
        Algorithm::Lr0 => lr0::add_lookaheads(grammar, &mut automaton),
        Algorithm::Slr => slr::add_lookaheads(grammar, &first, &mut automaton),
        Algorithm::Lalr => lalr::add_lookaheads(grammar, &first, &mut automaton),
        Algorithm::Lr1 => return ielr::build(grammar, &first, automaton, counting),
        Algorithm::Canonical => automaton = canonical::build(grammar, &first, &automaton)?,
    }
    Ok(resolve::resolve(grammar, automaton))
}
