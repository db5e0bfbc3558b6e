//! The last resort: the shortest way to finish everything that is open.
//!
//! As in Röhrich, "Methods for the automatic construction of error correcting parsers" (1980),
//! the input is skipped to a token that could come somewhere along that way.

use crate::details::Details;
use crate::driver::Overlay;
use crate::tables::{Production, State, Symbol, Tables, Token};
use alloc::collections::btree_map::Entry;
use alloc::collections::{BTreeMap, BinaryHeap};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// Dropping what has been parsed costs as much as inserting this many tokens.
const POP_COST: u64 = 1_000;
/// A rule whose shortest sentence is longer than this is never made up.
const MAX_SENTENCE: u64 = 10_000;
/// How many insertions may come before a token of the input.
const MAX_BEFORE_TOKEN: usize = 40;

pub(super) struct Closer {
    tables: &'static Tables,
    details: &'static Details,
    /// For each rule that can be made up, its fewest tokens and the production that has them.
    shortest: BTreeMap<Symbol, (u64, Production)>,
}

pub(super) struct Plan {
    /// How many symbols must go first, since nothing that can be inserted would complete them.
    pub pops: usize,
    insertions: Vec<Token>,
    /// For each token that fits along the way, the fewest insertions before it.
    fits_after: BTreeMap<Token, usize>,
}

impl Plan {
    /// What to insert so that `token` can come next; none if it should be skipped.
    pub(super) fn insertions_before(&self, token: Token) -> Option<&[Token]> {
        match self.fits_after.get(&token) {
            Some(&count) => Some(&self.insertions[..count]),
            None => (token == Token::END).then_some(&self.insertions),
        }
    }
}

/// A state on top of so many real entries; none once the input is accepted.
type Place = Option<(usize, State)>;
/// The place before, and the item that is completed from there; none after popping.
type Arrival = Option<(Place, u16, usize)>;

impl Closer {
    pub(super) fn new(tables: &'static Tables, details: &'static Details) -> Self {
        let mut closer = Self { tables, details, shortest: BTreeMap::new() };
        let mut improved = true;
        while core::mem::take(&mut improved) {
            for production in tables.productions() {
                let known = closer
                    .shortest
                    .get(&tables.rule(production))
                    .map_or(MAX_SENTENCE, |known| known.0);
                if let Some(length) =
                    closer.rest_length(production, 0).filter(|&length| length < known)
                {
                    closer.shortest.insert(tables.rule(production), (length, production));
                    improved = true;
                }
            }
        }
        closer
    }

    /// The plan for the stack `states`, which pops at least `pops` symbols if it has that many.
    pub(super) fn plan(&self, states: &[State], pops: usize) -> Option<Plan> {
        let (kept, mut symbols) =
            self.completion(&states[..states.len().saturating_sub(pops).max(1)])?;
        let mut plan =
            Plan { pops: states.len() - kept, insertions: Vec::new(), fits_after: BTreeMap::new() };
        let mut stack = Overlay::new(&states[..kept]);
        loop {
            if plan.insertions.len() <= MAX_BEFORE_TOKEN {
                for token in self.tables.tokens().filter(|&token| stack.accepts(self.tables, token))
                {
                    plan.fits_after.entry(token).or_insert(plan.insertions.len());
                }
            }
            while let Some(&(_, production)) =
                symbols.last().and_then(|symbol| self.shortest.get(symbol))
            {
                symbols.pop();
                symbols.extend(self.details.body(production).rev());
            }
            match symbols.pop().map(|symbol| Token(symbol.0)) {
                Some(token) if stack.advance(self.tables, token).is_some() => {
                    plan.insertions.push(token)
                }
                _ => return Some(plan),
            }
        }
    }

    /// How many entries to keep, and the symbols that then finish the parse, the last first.
    ///
    /// Dijkstra's algorithm over the items of the states on the stack. It ignores precedence.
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
            for (production, seen) in self.details.kernel(state) {
                let Some(length) = self.rest_length(production, seen) else { continue };
                let next = (!self.tables.accepts(production)).then(|| {
                    (height - seen + 1, self.tables.goto(states[height - seen], production))
                });
                pending.push(Reverse((cost + length, next, Some((place, production.0, seen)))));
            }
        }

        let (mut place, mut symbols) = (None, Vec::new());
        while let Some((before, production, seen)) = *arrivals.get(&place)? {
            let rest = self.tables.length(Production(production)) - seen;
            symbols.extend(self.details.body(Production(production)).rev().take(rest));
            place = before;
        }
        place.map(|(height, _)| (height + 1, symbols))
    }

    /// The fewest tokens that the rest of a production derives; none if it cannot be made up.
    fn rest_length(&self, production: Production, seen: usize) -> Option<u64> {
        let length = |symbol: Symbol| match symbol.0 < self.tables.invalid().0 {
            true => self.details.example(Token(symbol.0)).map(|_| 1),
            false => self.shortest.get(&symbol).map(|shortest| shortest.0),
        };
        self.details.body(production).skip(seen).map(length).sum()
    }
}
