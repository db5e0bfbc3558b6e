//! Left factoring: `a = x y | x z` becomes `a = x a_tail` and `a_tail = y | z`.

use super::{Body, Draft, TooLarge};
use rightmost_generator::grammar::Symbol;
use std::collections::{BTreeMap, VecDeque};

impl Draft<'_> {
    /// Leaves no rule two productions that start with the same symbol.
    pub fn left_factor(&mut self) -> Result<(), TooLarge> {
        let rules = self.listing();
        for &root in &rules {
            let mut pending = VecDeque::from([root]);
            while let Some(rule) = pending.pop_front() {
                for mut group in by_first_symbol(std::mem::take(&mut self.rules[rule].bodies)) {
                    let shared =
                        |&at: &usize| group.iter().all(|body| body.get(at) == group[0].get(at));
                    let length = (0..group[0].len()).take_while(shared).count();
                    let mut body = group[0][..length].to_vec();
                    if group.len() > 1 {
                        let tail = self.split(root, "tail");
                        group.iter_mut().for_each(|body| _ = body.drain(..length));
                        group.sort_by_key(Vec::is_empty);
                        self.rules[tail].bodies = group;
                        pending.push_back(tail);
                        body.push(Symbol::Rule(tail));
                    }
                    self.rules[rule].bodies.push(body);
                }
            }
        }
        self.make_room(0, rules[0])
    }
}

/// The groups keep the order of their first members.
fn by_first_symbol(bodies: Vec<Body>) -> Vec<Vec<Body>> {
    let mut groups = Vec::<Vec<Body>>::new();
    let mut group_of = BTreeMap::new();
    for body in bodies {
        let at = *group_of.entry(body.first().copied()).or_insert(groups.len());
        groups.resize(groups.len().max(at + 1), Vec::new());
        groups[at].push(body);
    }
    groups
}
