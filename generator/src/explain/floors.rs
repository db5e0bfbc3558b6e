//! Floors: sets of states that stand for the unknown bottom of a stack.
//!
//! A search starts at a conflict, and knows only the top of the stack. For `e "+" e • "+"`,
//! reducing reveals three symbols, and under them lies any state in which an `e` may start:
//!
//! ```text
//! { after "(", after "[", after "=" }   e "+" e
//! └───────────── floor ─────────────┘   prefix
//! ```
//!
//! [`Floors::lower`] takes one such step down. The goto on `e` then depends on which state it is,
//! so [`Floors::split`] divides the floor into parts that have one goto each. States that no goto
//! tells apart are searched once for all of them.

use super::machine::Machine;
use crate::grammar::{RuleId, Symbol};
use crate::lr::StateId;
use crate::support::{BitSet, Id, IdVec, Interner, define_id};
use indexmap::IndexMap;
use std::rc::Rc;

define_id! {
    /// A set of states that may be at the bottom of the known stack.
    FloorId
}

/// The floors of one search. Each operation on them is worked out once.
pub(super) struct Floors<'a> {
    machine: &'a Machine<'a>,
    sets: Interner,
    lower: IdVec<FloorId, Option<FloorId>>,
    /// For each floor, the least [`Machine::distance`] of its states.
    pub distance: IdVec<FloorId, usize>,
    split_keys: Interner,
    splits: Vec<Rc<[(FloorId, StateId)]>>,
    /// The work done since the search last took it off its budget.
    pub work: usize,
}

impl<'a> Floors<'a> {
    pub fn new(machine: &'a Machine<'a>) -> Self {
        Self {
            machine,
            sets: Interner::default(),
            lower: IdVec::default(),
            distance: IdVec::default(),
            split_keys: Interner::default(),
            splits: Vec::new(),
            work: 0,
        }
    }

    pub fn floor(&mut self, states: &[u32]) -> FloorId {
        let (number, new) = self.sets.intern(states);
        if new {
            let distance = |&state: &u32| self.machine.distance[StateId::new(state as usize)];
            self.distance.push(states.iter().map(distance).min().unwrap_or_default());
            self.lower.push(None);
        }
        FloorId::new(number)
    }

    pub fn states(&self, floor: FloorId) -> Vec<StateId> {
        self.sets.get(floor.index()).iter().map(|&state| StateId::new(state as usize)).collect()
    }

    /// The states that lead to those of `floor`.
    pub fn lower(&mut self, floor: FloorId) -> FloorId {
        if let Some(known) = self.lower[floor] {
            return known;
        }
        let mut below = BitSet::new(self.machine.predecessors.len());
        for state in self.states(floor) {
            self.work += self.machine.predecessors[state].len() / 32;
            for &source in &self.machine.predecessors[state] {
                below.insert(source);
            }
        }
        let lower = self.floor(&Vec::from_iter(below.iter().map(|state| state.index() as u32)));
        *self.lower[floor].insert(lower)
    }

    /// Divides `floor` by the state that `path` and then the goto on `rule` lead to. Each part comes
    /// with that state.
    pub fn split(
        &mut self,
        floor: FloorId,
        path: &[Symbol],
        rule: RuleId,
    ) -> Rc<[(FloorId, StateId)]> {
        let mut key = vec![floor.index() as u32, rule.index() as u32];
        encode(path, &mut key);
        let (number, new) = self.split_keys.intern(&key);
        if new {
            let mut parts = IndexMap::<StateId, Vec<u32>>::new();
            let states = self.states(floor);
            self.work += states.len() * (path.len() + 2) / 12;
            for state in states {
                let below = self.machine.walk(state, path);
                let target = self.machine.walk(below, &[Symbol::Rule(rule)]);
                parts.entry(target).or_default().push(state.index() as u32);
            }
            // The first states tend to be nearest the start, and the search tries the last part first.
            let mut split = Vec::new();
            for (&target, part) in parts.iter().rev() {
                split.push((self.floor(part), target));
            }
            self.splits.push(split.into());
        }
        self.splits[number].clone()
    }
}

/// Appends `symbols` to the key of an [`Interner`].
pub(super) fn encode(symbols: &[Symbol], key: &mut Vec<u32>) {
    for symbol in symbols {
        key.push(match *symbol {
            Symbol::Token(token) => 2 * token.index() as u32,
            Symbol::Rule(rule) => 2 * rule.index() as u32 + 1,
        });
    }
}
