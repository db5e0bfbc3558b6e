//! Removes left recursion by the left-corner transform of Rosenkrantz and Lewis, applied only to
//! the rules that need it.
//!
//! For a rule that starts with itself this is the textbook rewriting: `a = a x | y` becomes
//! `a = y a_rest` and `a_rest = x a_rest | ()`. For indirect recursion the textbooks substitute
//! rules into each other, which can grow exponentially. Here `a_after_b` derives what remains of
//! an `a` that began with a `b`, so a cycle of n rules grows at most n-fold.

use super::{Body, Draft, TooLarge, distinct, rules_in};
use crate::ll1::{left_corners, left_recursion};
use rightmost_generator::grammar::{First, RuleId, Symbol};
use std::collections::BTreeMap;

impl Draft<'_> {
    /// Leaves no rule that can start with itself.
    pub fn remove_left_recursion(&mut self) -> Result<(), TooLarge> {
        self.expose_hidden_recursion();
        let grammar = self.snapshot();
        for cycle in left_recursion(&grammar, &First::new(&grammar)) {
            self.break_cycle(&cycle)?;
        }
        Ok(())
    }

    /// Makes all recursion pass through first symbols: with a nullable `n`, `a = n a x` becomes
    /// `a = n_nonempty a x | a x`.
    fn expose_hidden_recursion(&mut self) {
        let grammar = self.snapshot();
        let first = First::new(&grammar);
        let mut solid = Solid { first: &first, twins: BTreeMap::new(), pending: Vec::new() };
        let mut rewritten = Vec::new();
        for cycle in left_recursion(&grammar, &first) {
            let hides = |body: &Body| {
                left_corners(body, &first).skip(1).any(|rule| cycle.binary_search(&rule).is_ok())
            };
            if cycle.iter().any(|&rule| self.rules[rule].bodies.iter().any(hides)) {
                rewritten.extend(cycle.iter().map(|&rule| match first.nullable.contains(rule) {
                    true => (rule, vec![vec![solid.twin(self, rule)], Vec::new()]),
                    false => (rule, solid.bodies(self, rule)),
                }));
            }
        }
        while let Some((rule, twin)) = solid.pending.pop() {
            self.rules[twin].bodies = solid.bodies(self, rule);
        }
        for (rule, bodies) in rewritten {
            self.rules[rule].bodies = bodies;
        }
    }

    fn break_cycle(&mut self, cycle: &[RuleId]) -> Result<(), TooLarge> {
        let inside = |rule: RuleId| cycle.binary_search(&rule).is_ok();
        // Each production of the cycle: its rule, the member that it starts with, and the rest.
        let mut productions = Vec::new();
        for &rule in cycle {
            for body in std::mem::take(&mut self.rules[rule].bodies) {
                productions.push(match body.first() {
                    Some(&Symbol::Rule(corner)) if inside(corner) => {
                        (rule, Some(corner), body[1..].to_vec())
                    }
                    _ => (rule, None, body),
                });
            }
        }
        // A member that only ever starts other members is not needed afterwards.
        let others = self.rules.iter().flat_map(|rule| &rule.bodies);
        let bodies = others.chain(productions.iter().map(|production| &production.2));
        let mut goals =
            Vec::from_iter(bodies.flat_map(|body| rules_in(body)).filter(|&r| inside(r)));
        goals.sort();
        goals.dedup();
        self.make_room(goals.len() * (productions.len() + 1), cycle[0])?;

        for goal in goals {
            let mut after = BTreeMap::from([(goal, self.split(goal, "rest"))]);
            for &member in cycle.iter().filter(|&&member| member != goal) {
                let suffix = format!("after_{}", self.rules[member].name);
                after.insert(member, self.split(goal, &suffix));
            }
            for (rule, corner, rest) in &productions {
                let body = [&rest[..], &[Symbol::Rule(after[rule])]].concat();
                self.rules[corner.map_or(goal, |corner| after[&corner])].bodies.push(body);
            }
            self.rules[after[&goal]].bodies.push(Vec::new());
        }
        Ok(())
    }
}

/// Makes, for a nullable rule, a twin that derives all its sentences but the empty one.
struct Solid<'a> {
    first: &'a First,
    twins: BTreeMap<RuleId, RuleId>,
    /// The rules whose twins have no productions yet, with those twins.
    pending: Vec<(RuleId, RuleId)>,
}

impl Solid<'_> {
    fn twin(&mut self, draft: &mut Draft<'_>, rule: RuleId) -> Symbol {
        Symbol::Rule(*self.twins.entry(rule).or_insert_with(|| {
            let twin = draft.split(rule, "nonempty");
            self.pending.push((rule, twin));
            twin
        }))
    }

    /// The productions of `rule`, split by which of their symbols is the first not to be empty.
    fn bodies(&mut self, draft: &mut Draft<'_>, rule: RuleId) -> Vec<Body> {
        let mut bodies = Vec::new();
        for body in draft.rules[rule].bodies.clone() {
            for (at, &symbol) in body.iter().enumerate() {
                match symbol {
                    Symbol::Rule(inner) if self.first.of_rule[inner].is_empty() => {}
                    Symbol::Rule(inner) if self.first.nullable.contains(inner) => {
                        bodies.push([&[self.twin(draft, inner)], &body[at + 1..]].concat());
                    }
                    _ => {
                        bodies.push(body[at..].to_vec());
                        break;
                    }
                }
            }
        }
        distinct(bodies)
    }
}
