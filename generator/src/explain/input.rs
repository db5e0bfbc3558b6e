//! Finds tokens that bring the parser to a conflict.
//!
//! Putting the shortest sentence in place of each rule is not enough: before the token that
//! follows it, precedence may forbid the reduction that this sentence needs. So the parser is run
//! backwards from the conflict, undoing only moves that it may make.
//!
//! Take `head = "a" | "c" "c"`, where precedence always shifts `"b"` after `"a"`:
//!
//! ```text
//! stack      next
//! head       "b"    the conflict
//! "a"        "b"    dropped: this state does not reduce before "b"
//! "c" "c"    "b"    the reduction undone
//! "c"        "c"    a shift undone
//!            "c"    a shift undone, and this is a start state: the input is `c c`
//! ```

use super::machine::Machine;
use super::queue::Queue;
use super::stacks::{StackId, Stacks};
use crate::grammar::{Symbol, TokenId};
use crate::lr::{Action, StateId};
use crate::support::{Id, Interner};

/// The most work spent on one search.
const WORK: usize = 3_000;
/// The cost of passing through another conflict by the action that yacc's defaults do not take.
const DETOUR_COST: usize = 24;

/// A way from an entry point to a conflict.
#[derive(Clone)]
pub(super) struct Approach {
    pub start: StateId,
    /// What is on the stack in the end.
    pub symbols: Vec<Symbol>,
    /// The input up to the lookahead; none if no input was found.
    pub tokens: Option<Vec<TokenId>>,
}

/// The parser at some moment before the conflict.
struct Moment {
    stack: StackId,
    next: TokenId,
    /// The moment that follows, and the step to it.
    later: Option<(usize, Rewound)>,
}

#[derive(Clone, Copy)]
enum Rewound {
    Shift,
    Reduce,
    /// No move, but one more symbol is known at the bottom of the stack.
    Deepen(Symbol),
}

struct Rewind<'a> {
    machine: &'a Machine<'a>,
    detour_cost: usize,
    /// Only as much of each stack as is known: its bottom need not be a start state.
    stacks: Stacks,
    moments: Vec<Moment>,
    seen: Interner,
    queue: Queue,
    work: usize,
}

/// The shortest input after which the stack ends in a state of `floor` and then `prefix`, and
/// `token` is next. If it can, it keeps to the winning side of other conflicts.
pub(super) fn approach(
    machine: &Machine<'_>,
    floor: &[StateId],
    prefix: &[Symbol],
    token: TokenId,
    budget: &mut usize,
) -> Option<Approach> {
    for (detour_cost, allowed) in [(DETOUR_COST, WORK / 3), (0, WORK)] {
        let mut left = allowed;
        let found = rewind(machine, floor, prefix, token, detour_cost, &mut left);
        *budget = budget.saturating_sub(allowed - left);
        // A search that ends early has tried everything.
        if found.is_some() || left > 0 {
            return found;
        }
    }
    None
}

fn rewind(
    machine: &Machine<'_>,
    floor: &[StateId],
    prefix: &[Symbol],
    token: TokenId,
    detour_cost: usize,
    budget: &mut usize,
) -> Option<Approach> {
    let mut rewind = Rewind {
        machine,
        detour_cost,
        stacks: Stacks::default(),
        moments: Vec::new(),
        seen: Interner::default(),
        queue: Queue::default(),
        work: 0,
    };
    for &state in floor.iter().rev() {
        let bottom = rewind.stack(state, None);
        if let Some(stack) = rewind.extend(bottom, prefix) {
            let cost = machine.distance[state] + machine.cost(prefix);
            rewind.push(cost, Moment { stack, next: token, later: None });
        }
    }
    while *budget > 0 {
        let (cost, number) = rewind.queue.pop()?;
        let top = rewind.stacks.top(rewind.moments[number].stack);
        match machine.symbol(top) {
            Some(symbol) => rewind.undo(cost, number, symbol),
            None => return Some(rewind.replay(number, top, prefix)),
        }
        *budget = budget.saturating_sub(std::mem::take(&mut rewind.work).div_ceil(4));
    }
    None
}

/// The shortest stack that ends in a state of `floor` and then `prefix`, with no input for it.
pub(super) fn outline(machine: &Machine<'_>, floor: &[StateId], prefix: &[Symbol]) -> Approach {
    let mut state = floor[0];
    for &other in floor {
        if machine.distance[other] < machine.distance[state] {
            state = other;
        }
    }
    let mut symbols = Vec::new();
    while let Some(symbol) = machine.symbol(state) {
        symbols.push(symbol);
        // The first predecessor is nearer to a start than the state itself, so this loop ends.
        state = machine.predecessors[state][0];
    }
    symbols.reverse();
    symbols.extend_from_slice(prefix);
    Approach { start: state, symbols, tokens: None }
}

impl Rewind<'_> {
    /// Queues each moment that may come before moment `number`, whose top was entered by `symbol`.
    fn undo(&mut self, cost: usize, number: usize, symbol: Symbol) {
        let machine = self.machine;
        let top = self.stacks.top(self.moments[number].stack);
        let below = self.stacks.pop(self.moments[number].stack, 1);
        let next = self.moments[number].next;
        let moment = |stack, next, step| Moment { stack, next, later: Some((number, step)) };
        match (below, symbol) {
            (None, _) => {
                let known =
                    cost.saturating_sub(machine.distance[top]) + 1 + machine.cost(&[symbol]);
                for &source in machine.predecessors[top].iter().rev() {
                    let bottom = self.stack(source, None);
                    let deeper =
                        moment(self.stack(top, Some(bottom)), next, Rewound::Deepen(symbol));
                    self.push(known + machine.distance[source], deeper);
                }
            }
            (Some(below), Symbol::Token(token)) => {
                self.push(cost, moment(below, token, Rewound::Shift))
            }
            (Some(below), Symbol::Rule(rule)) => {
                let rest = cost.saturating_sub(machine.cost(&[symbol]));
                for &production in machine.grammar.rules[rule].productions.iter().rev() {
                    let symbols = &machine.grammar.productions[production].symbols;
                    let Some(stack) = self.extend(below, symbols) else { continue };
                    let end = self.stacks.top(stack);
                    if machine.reduces(end, production, next) {
                        let wins = machine.automaton.states[end].action(next);
                        let detour =
                            usize::from(wins != Action::Reduce(production)) * self.detour_cost;
                        let cost = rest + machine.cost(symbols) + detour;
                        self.push(cost, moment(stack, next, Rewound::Reduce));
                    }
                }
            }
        }
    }

    /// `stack` with `symbols` on top; none if precedence has taken one of the shifts away.
    fn extend(&mut self, mut stack: StackId, symbols: &[Symbol]) -> Option<StackId> {
        for &symbol in symbols {
            let target = self.machine.automaton.states[self.stacks.top(stack)].target(symbol)?;
            stack = self.stack(target, Some(stack));
        }
        Some(stack)
    }

    fn stack(&mut self, top: StateId, below: Option<StackId>) -> StackId {
        self.work += 1;
        self.stacks.push(below, top)
    }

    fn push(&mut self, cost: usize, moment: Moment) {
        self.work += 1;
        if self.seen.intern(&[moment.stack.index() as u32, moment.next.index() as u32]).1 {
            self.queue.push(cost, self.moments.len());
            self.moments.push(moment);
        }
    }

    fn replay(&self, mut number: usize, start: StateId, prefix: &[Symbol]) -> Approach {
        let mut symbols = Vec::new();
        let mut tokens = Vec::new();
        while let Some((later, step)) = self.moments[number].later {
            match step {
                Rewound::Shift => tokens.push(self.moments[number].next),
                Rewound::Reduce => {}
                Rewound::Deepen(symbol) => symbols.push(symbol),
            }
            number = later;
        }
        symbols.extend_from_slice(prefix);
        Approach { start, symbols, tokens: Some(tokens) }
    }
}
