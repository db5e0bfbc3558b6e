//! The last resort: skipping input, and closing what is open.
//!
//! As in Röhrich, "Methods for the automatic construction of error correcting parsers" (1980),
//! the input is skipped to a token that could come somewhere along the shortest way to finish.

use super::shortest::Shortest;
use crate::automaton::{Branches, Overlay, Probe, Verdicts};
use crate::tables::{State, Token};
use alloc::collections::{BTreeMap, BTreeSet, VecDeque};
use alloc::vec::Vec;

/// How many insertions may come before a token of the input.
const MAX_BEFORE_TOKEN: usize = 40;
/// How many states and tokens a search for a detour may handle, besides a few whole stacks.
const DETOUR_WORK: usize = 100_000;

/// The start of the shortest way to finish.
#[derive(Default)]
pub(super) struct Plan {
    kept: usize,
    insertions: Vec<Token>,
    /// The stack before each insertion, and after the last. Empty if there is no way.
    stops: Vec<Overlay>,
    /// For each token asked about, the first stop at which it fits.
    fits: BTreeMap<Token, Option<usize>>,
}

impl Plan {
    pub(super) fn new(shortest: &Shortest, probe: &mut Probe<'_>) -> Self {
        let Some((kept, tokens)) = shortest.finishing(probe.states) else { return Self::default() };
        let mut stack = Overlay::keeping(kept);
        let mut plan = Self { kept, stops: [stack.clone()].into(), ..Self::default() };
        for token in tokens.take(MAX_BEFORE_TOKEN) {
            if probe.advance(&mut stack, token).is_none() {
                break;
            }
            plan.insertions.push(token);
            plan.stops.push(stack.clone());
        }
        plan
    }

    /// How many entries to keep and what to insert so that `token` can come next.
    pub(super) fn way_to(
        &mut self,
        probe: &mut Probe<'_>,
        token: Token,
    ) -> Option<(usize, &[Token])> {
        let first = || self.stops.iter().position(|stop| probe.accepts(stop, token));
        let count = (*self.fits.entry(token).or_insert_with(first))?;
        Some((self.kept, &self.insertions[..count]))
    }
}

/// How the input can end.
pub(super) struct Way {
    /// How many entries stay on the stack.
    pub kept: usize,
    pub tokens: Vec<Token>,
    /// Whether precedence forbids the shortest way, so that this one may not be the next best.
    pub is_detour: bool,
}

/// Precedence can leave a stack with no way to finish. Then ever more of it is given up.
pub(super) fn finish(shortest: &Shortest, states: &[State]) -> Option<Way> {
    let mut kept = states.len();
    let mut pops = 1;
    loop {
        let straight;
        (kept, straight) = shortest.finishing(&states[..kept])?;
        if let Some(tokens) = finish_keeping_all(shortest, &states[..kept]) {
            let is_detour = pops > 1 || !straight.eq(tokens.iter().copied());
            return Some(Way { kept, tokens, is_detour });
        }
        if kept == 1 {
            return None;
        }
        (kept, pops) = (kept.saturating_sub(pops).max(1), 2 * pops);
    }
}

/// Tries the shortest way. Where the tables refuse it, tries the shortest ways from where it got
/// to and from after each other token, breadth first.
fn finish_keeping_all(shortest: &Shortest, states: &[State]) -> Option<Vec<Token>> {
    let tables = shortest.tables;
    let mut work = 8 * states.len() + DETOUR_WORK;
    let mut pending = VecDeque::from([(states.to_vec(), Vec::new())]);
    let mut seen = BTreeSet::new();
    while let Some((states, before)) = pending.pop_front() {
        let Some((_, way)) = shortest.finishing(&states).filter(|way| way.0 == states.len()) else {
            continue;
        };
        let mut probe = Probe { tables, states: &states, verdicts: &mut Verdicts::default() };
        let mut stack = probe.whole();
        let mut way = Vec::from_iter(way);
        // A probe would take the first choice of each fork, which may not be this way's.
        if tables.has_forks() {
            let mut branches = Branches::new(tables, &states);
            if way.iter().all(|&token| branches.take(token)) && branches.take(Token::END) {
                return Some([before, way].concat());
            }
        }
        let possible = way.iter().take_while(|&&token| probe.advance(&mut stack, token).is_some());
        let possible = possible.count();
        if possible == way.len() && probe.accepts(&stack, Token::END) {
            return Some([before, way].concat());
        }
        way.truncate(possible);
        let others =
            tables.tokens().filter(|&token| shortest.recovery_tables.example(token).is_some());
        for detour in [way].into_iter().chain(others.map(|token| [token].into())) {
            let mut stack = probe.whole();
            if work > 0 && detour.iter().all(|&token| probe.advance(&mut stack, token).is_some()) {
                let states = stack.states(&states);
                let tokens = [&before[..], &detour].concat();
                work = work.saturating_sub(states.len() + tokens.len());
                if seen.insert(states.clone()) {
                    pending.push_back((states, tokens));
                }
            }
        }
    }
    None
}
