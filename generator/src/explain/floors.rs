//! Sets of states that stand for the unknown bottom of a stack.

use super::machine::Machine;
use crate::grammar::{RuleId, Symbol};
use crate::lr::StateId;
use crate::support::{BitSet, Id, IdVec, Interner, define_id};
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
    /// The least distance of any state in each.
    pub distance: IdVec<FloorId, usize>,
    split_keys: Interner,
    splits: Vec<Rc<[(FloorId, StateId)]>>,
    /// The work done since the search last took it off its budget.
    pub work: usize,
}

impl<'a> Floors<'a> {
    pub fn new(machine: &'a Machine<'a>) -> Self {
        let (sets, lower, distance, split_keys, splits, work) = Default::default();
        Self { machine, sets, lower, distance, split_keys, splits, work }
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

    /// Divides `floor` by where `path` and then `rule` lead.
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
            let mut targets = Vec::new();
            let mut parts = Vec::<Vec<u32>>::new();
            let states = self.states(floor);
            self.work += states.len() * (path.len() + 2) / 12;
            for state in states {
                let below = self.machine.walk(state, path);
                let target = self.machine.walk(below, &[Symbol::Rule(rule)]);
                let at = targets.iter().position(|&known| known == target).unwrap_or(parts.len());
                if at == parts.len() {
                    targets.push(target);
                    parts.push(Vec::new());
                }
                parts[at].push(state.index() as u32);
            }
            // The first states tend to be nearest the start, and the last pair is tried first.
            let mut split = Vec::new();
            for at in (0..parts.len()).rev() {
                split.push((self.floor(&parts[at]), targets[at]));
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
