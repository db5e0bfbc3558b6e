//! Turns what the searches find into an example and two whole derivations.

use super::causes::Conflict;
use super::input::{self, Approach};
use super::machine::{Machine, TOKEN_COST};
use super::queue::Queue;
use super::search::{Found, Goal, Move, search};
use super::{Choice, Reading, Tree};
use crate::grammar::{Symbol, TokenId};
use crate::lr::{Item, StateId};
use crate::support::{Id, Interner};

/// The cost of finishing a sentence by a shift that precedence forbids.
const FORBIDDEN_COST: usize = 20 * TOKEN_COST;

/// What can be shown about one conflict.
pub(super) struct Evidence {
    pub conflict: Conflict,
    pub approach: Approach,
    /// For each action, a derivation that takes it, if there is one.
    pub readings: [Option<Reading>; 2],
}

impl Evidence {
    /// Whether both derivations start with the example.
    pub fn is_shared(&self) -> bool {
        let stack = &self.approach.symbols;
        let starts = |reading: &Reading| {
            reading.conflict_at == stack.len() && reading.tree.leaves().starts_with(stack)
        };
        matches!(&self.readings, [Some(a), Some(b)] if starts(a) && starts(b))
    }

    pub fn is_ambiguous(&self) -> bool {
        matches!(&self.readings, [Some(a), Some(b)]
            if self.is_shared() && a.tree.leaves() == b.tree.leaves())
    }
}

/// The shortest evidence of the kind that `goal` asks for, for which some input is found.
pub(super) fn find(
    machine: &Machine<'_>,
    conflict: &Conflict,
    goal: Goal,
    budget: &mut usize,
) -> Option<Evidence> {
    let mut evidence = None;
    search(machine, conflict, goal, budget, &mut |found, budget| {
        let approach =
            input::approach(machine, &found.floor, &found.prefix, conflict.token, budget);
        evidence = approach.map(|approach| derive(machine, conflict, goal, approach, &found));
        evidence.is_some()
    });
    evidence
}

/// A derivation for each action in a context of its own. There is always an example.
pub(super) fn apart(machine: &Machine<'_>, conflict: &Conflict, budget: &mut usize) -> Evidence {
    let mut one = |choice| {
        let mut left = *budget / 2;
        *budget -= left;
        let evidence = find(machine, conflict, Goal::One(choice), &mut left);
        *budget += left;
        evidence
    };
    match Choice::BOTH.map(&mut one) {
        [Some(mut first), Some(mut second)] => {
            first.readings[Choice::Second] = second.readings[Choice::Second].take();
            first
        }
        [Some(only), None] | [None, Some(only)] => only,
        [None, None] => {
            let floor = [conflict.state];
            let approach = input::approach(machine, &floor, &[], conflict.token, budget)
                .unwrap_or_else(|| input::outline(machine, &floor, &[]));
            Evidence { conflict: *conflict, approach, readings: [None, None] }
        }
    }
}

fn derive(
    machine: &Machine<'_>,
    conflict: &Conflict,
    goal: Goal,
    approach: Approach,
    found: &Found,
) -> Evidence {
    let grammar = machine.grammar;
    let reading = |choice: Choice| {
        let mut trees = leaves(&approach.symbols);
        let mut shifted_lookahead = conflict.token == TokenId::END;
        for &made in &found.moves {
            match made {
                Move::Shift(symbol) => {
                    trees.push(Tree::Leaf(symbol));
                    shifted_lookahead = true;
                }
                Move::Reduce(who, production) if who[choice] => {
                    let length = grammar.productions[production].symbols.len();
                    let children = trees.split_off(trees.len() - length);
                    trees.push(Tree::Node(production, children));
                }
                Move::Reduce(..) => {}
            }
        }
        if !shifted_lookahead {
            trees.push(Tree::Leaf(Symbol::Token(conflict.token)));
        }
        let reduces = conflict.reduced_by(choice);
        let conflict_at = approach.symbols.len();
        Reading { reduces, tree: finish(machine, approach.start, trees), conflict_at }
    };
    let readings = Choice::BOTH.map(|choice| goal.involves(choice).then(|| reading(choice)));
    Evidence { conflict: *conflict, approach, readings }
}

/// Completes a stack of trees to a derivation of its entry point, by the fewest tokens.
fn finish(machine: &Machine<'_>, start: StateId, mut trees: Vec<Tree>) -> Tree {
    let grammar = machine.grammar;
    let states = &machine.automaton.states;
    let mut stack = vec![start];
    for tree in &trees {
        stack.push(machine.walk(stack[stack.len() - 1], &[tree.symbol(grammar)]));
    }
    // Each step completes a kernel item of the top state. It records the height of the stack after
    // that, the new top, and the earlier step with the item.
    let mut steps = vec![(trees.len(), stack[trees.len()], None::<(usize, Item)>)];
    let mut queue = Queue::default();
    let mut seen = Interner::default();
    queue.push(0, 0);
    let mut last = loop {
        let (cost, number) = queue.pop().expect("every stack can be completed");
        let (height, top, _) = steps[number];
        if machine.takes(top, TokenId::END) {
            break number;
        }
        if !seen.intern(&[height as u32, top.index() as u32]).1 {
            continue;
        }
        for &item in states[top].kernel.iter().rev() {
            let rest = item.rest(grammar);
            let base = height - item.dot;
            let rule = Symbol::Rule(grammar.productions[item.production].rule);
            let forbidden = rest.first().is_some_and(|&next| states[top].target(next).is_none());
            let more = machine.cost(rest) + rest.len() + usize::from(forbidden) * FORBIDDEN_COST;
            queue.push(cost + more, steps.len());
            steps.push((base + 1, machine.walk(stack[base], &[rule]), Some((number, item))));
        }
    };
    let mut items = Vec::new();
    while let Some((before, item)) = steps[last].2 {
        items.push(item);
        last = before;
    }
    while let Some(item) = items.pop() {
        let mut children = trees.split_off(trees.len() - item.dot);
        children.append(&mut leaves(item.rest(grammar)));
        trees.push(Tree::Node(item.production, children));
    }
    trees.swap_remove(0)
}

fn leaves(symbols: &[Symbol]) -> Vec<Tree> {
    symbols.iter().map(|&symbol| Tree::Leaf(symbol)).collect()
}
