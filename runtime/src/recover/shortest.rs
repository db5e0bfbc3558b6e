//! The fewest tokens that finish everything that is open, going by the productions alone.
//!
//! Precedence may forbid that way, so callers try it on the tables.

use crate::tables::RecoveryTables;
use crate::tables::{Production, State, Symbol, Tables, Token};
use alloc::collections::btree_map::Entry;
use alloc::collections::{BTreeMap, BinaryHeap};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// What it costs, in inserted tokens, to let `error` stand for something that cannot be made up,
/// and to drop a symbol that has been parsed.
const ERROR_COST: u64 = 100;
const POP_COST: u64 = 1_000;
/// A rule whose shortest sentence is longer than this is never made up.
const MAX_SENTENCE: u64 = 10_000;

pub(super) struct Shortest {
    pub tables: &'static Tables,
    pub recovery_tables: &'static RecoveryTables,
    /// For each rule that can be made up, its fewest tokens and the production that has them.
    rules: BTreeMap<Symbol, (u64, Production)>,
}

/// A state on top of so many real entries; none once the input is accepted.
type Place = Option<(usize, State)>;
/// The place before, and the item that is completed from there; none after popping.
type Arrival = Option<(Place, u16, usize)>;

impl Shortest {
    pub(super) fn new(tables: &'static Tables, recovery_tables: &'static RecoveryTables) -> Self {
        let mut shortest = Self { tables, recovery_tables, rules: BTreeMap::new() };
        let mut improved = true;
        while core::mem::take(&mut improved) {
            for production in tables.productions() {
                let rule = tables.rule(production);
                let known = shortest.rules.get(&rule).map_or(MAX_SENTENCE, |known| known.0);
                if let Some(length) = shortest.rest_length(production, 0)
                    && length < known
                {
                    shortest.rules.insert(rule, (length, production));
                    improved = true;
                }
            }
        }
        shortest
    }

    /// How many of `states` to keep, and the tokens that then finish the parse. States go only
    /// if nothing that can be inserted would complete them.
    pub(super) fn finishing(
        &self,
        states: &[State],
    ) -> Option<(usize, impl Iterator<Item = Token> + use<'_>)> {
        let (kept, mut symbols) = self.completion(states)?;
        let tokens = core::iter::from_fn(move || {
            loop {
                let symbol = symbols.pop()?;
                match self.rules.get(&symbol) {
                    Some(&(_, production)) => {
                        symbols.extend(self.recovery_tables.body(production).rev())
                    }
                    None => return Some(Token(symbol.0)),
                }
            }
        });
        Some((kept, tokens))
    }

    /// Dijkstra's algorithm over the items of the states. The symbols come last first.
    fn completion(&self, states: &[State]) -> Option<(usize, Vec<Symbol>)> {
        let real = |height: usize| Some((height, states[height]));
        let mut pending: BinaryHeap<Reverse<(u64, Place, Arrival)>> =
            vec![Reverse((0, real(states.len() - 1), None))].into();
        let mut arrivals = BTreeMap::new();
        while let Some(Reverse((cost, place, arrival))) = pending.pop() {
            if let Some((height @ 1.., _)) = place.filter(|_| arrival.is_none()) {
                pending.push(Reverse((cost + POP_COST, real(height - 1), None)));
            }
            let Entry::Vacant(unvisited) = arrivals.entry(place) else { continue };
            unvisited.insert(arrival);
            let Some((height, state)) = place else { break };
            for (production, seen) in self.recovery_tables.kernel(state) {
                let Some(length) = self.rest_length(production, seen) else { continue };
                let next = (!self.tables.accepts(production)).then(|| {
                    (height - seen + 1, self.tables.goto(states[height - seen], production))
                });
                pending.push(Reverse((cost + length, next, Some((place, production.0, seen)))));
            }
        }

        let mut place = None;
        let mut symbols = Vec::new();
        while let Some((before, production, seen)) = *arrivals.get(&place)? {
            let rest = self.tables.length(Production(production)) - seen;
            symbols.extend(self.recovery_tables.body(Production(production)).rev().take(rest));
            place = before;
        }
        place.map(|(height, _)| (height + 1, symbols))
    }

    /// The fewest tokens that the rest of a production derives; none if it cannot be made up.
    fn rest_length(&self, production: Production, seen: usize) -> Option<u64> {
        let length = |symbol: Symbol| match symbol.0 < self.tables.invalid().0 {
            true if symbol.0 == Token::ERROR.0 => Some(ERROR_COST),
            true => self.recovery_tables.example(Token(symbol.0)).map(|_| 1),
            false => self.rules.get(&symbol).map(|shortest| shortest.0),
        };
        self.recovery_tables.body(production).skip(seen).map(length).sum()
    }
}
