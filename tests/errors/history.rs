//! What recovery popped off the parser's stack, as its trace shows.

use rightmost::{Step, StepKind};
use std::collections::BTreeSet;

#[derive(Default)]
pub struct History {
    stack: Vec<Entry>,
    insertions: usize,
    /// Whether the next token to be shifted is an inserted one.
    is_inserting: bool,
    /// Whether any symbol was popped.
    pub has_popped: bool,
    /// The inserted tokens that were popped as part of a rule, numbered in order of insertion.
    pub insertions_popped_in_rules: BTreeSet<usize>,
    /// Whether one of those rules had no token of the input, and so no span to be reported by.
    pub has_popped_inserted_rule: bool,
}

/// A symbol on the stack.
struct Entry {
    is_rule: bool,
    leaves: Vec<Leaf>,
}

#[derive(Clone, Copy, PartialEq)]
enum Leaf {
    FromInput,
    Inserted(usize),
}

impl History {
    pub fn observe(&mut self, step: Step) {
        match step.kind() {
            StepKind::Shift => self.shift(),
            StepKind::Reduce => {
                let children = self.stack.split_off(step.depth() - 1);
                let leaves = children.into_iter().flat_map(|child| child.leaves).collect();
                self.stack.push(Entry { is_rule: true, leaves });
            }
            StepKind::Repair if step.depth() < self.stack.len() => self.pop(),
            StepKind::Repair => self.is_inserting = step.to_string().starts_with("repair: insert"),
            _ => {}
        }
    }

    fn shift(&mut self) {
        let mut leaf = Leaf::FromInput;
        if self.is_inserting {
            leaf = Leaf::Inserted(self.insertions);
            self.insertions += 1;
            self.is_inserting = false;
        }
        self.stack.push(Entry { is_rule: false, leaves: vec![leaf] });
    }

    fn pop(&mut self) {
        self.has_popped = true;
        let Entry { is_rule, leaves } = self.stack.pop().unwrap();
        if is_rule && !leaves.is_empty() {
            self.has_popped_inserted_rule |= !leaves.contains(&Leaf::FromInput);
            for leaf in leaves {
                if let Leaf::Inserted(number) = leaf {
                    self.insertions_popped_in_rules.insert(number);
                }
            }
        }
    }
}
