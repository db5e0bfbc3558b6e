//! Finds a sentence that a fix loses.
//!
//! A proof of ambiguity shows one input that both choices can finish. Other input may need the
//! choice that the fix takes away:
//!
//! ```text
//! with ( a • , b ) :         a list of items, or one tuple
//! with ( a • , b as c ) :    only a list of items
//! ```
//!
//! So the parsers from before and after the fix read the same tokens, until only the first can go
//! on. Both fork at the conflicts that they have, so the loss is the fix's doing, however the
//! other conflicts are settled later. A sentence that is found is certainly lost. Finding none
//! proves nothing: whether two grammars have the same language is undecidable.

use super::causes::{Conflict, spread};
use super::forks::{ForkingParser, Forks};
use super::machine::{Machine, TOKEN_COST};
use super::queue::Queue;
use super::search::{Goal, search};
use super::stacks::StackId;
use super::trial::Trial;
use super::{Choice, input};
use crate::grammar::{TokenId, TokenSet};
use crate::lr::StateId;
use crate::support::{Id, IdVec, Interner, define_id};
use indexmap::IndexSet;
use std::mem::take;

/// How many conflicts of a group the search starts from, and in how many contexts of each.
const MAX_CONFLICTS: usize = 4;
const MAX_CONTEXTS: usize = 4;
/// What is added to the cost of a position that the fixed parser can still read, and of one whose
/// very stack it has too. The first may be lost soon, the second only at another conflict.
const READABLE_COST: usize = 6 * TOKEN_COST;
const SHARED_STACK_COST: usize = 12 * TOKEN_COST;

/// Input from an entry point.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct EntryInput {
    pub start: StateId,
    pub tokens: Vec<TokenId>,
}

/// A sentence that the parser of `machine` can accept and that of `trial` cannot. The search
/// starts at `conflicts`, in contexts that allow one of the choices `losers`.
pub(super) fn lost_sentence(
    machine: &Machine<'_>,
    trial: &Trial,
    conflicts: &[Conflict],
    losers: &[Choice],
    budget: &mut usize,
) -> Option<EntryInput> {
    let grammar = machine.grammar;
    let mut prefixes = prefixes(machine, conflicts, losers, *budget / 4);
    *budget -= *budget / 4;
    // A fix can also lose input far from those conflicts, as when precedence settles others too.
    prefixes.extend(StateId::starts(grammar).map(|start| EntryInput { start, tokens: Vec::new() }));
    let mut lockstep = Lockstep {
        machine,
        original: ForkingParser::new(grammar, machine.automaton),
        fixed: ForkingParser::new(&trial.grammar, &trial.automaton),
        any_token: TokenSet::of(grammar.tokens.len(), grammar.tokens.ids()),
        cheapest_items: IdVec::filled(machine.automaton.states.len(), None),
    };
    let mut shortest: Option<EntryInput> = None;
    for (tried, prefix) in prefixes.iter().enumerate() {
        let is_shorter = |input: &EntryInput| {
            shortest.as_ref().is_none_or(|known| input.tokens.len() < known.tokens.len())
        };
        if is_shorter(prefix) {
            let mut share = *budget / (prefixes.len() - tried);
            *budget -= share;
            shortest = lockstep.finish(prefix, &mut share).filter(is_shorter).or(shortest);
            *budget += share;
        }
    }
    shortest
}

/// Inputs that end with the lookahead of one of `conflicts`, where one of `losers` can take it.
fn prefixes(
    machine: &Machine<'_>,
    conflicts: &[Conflict],
    losers: &[Choice],
    budget: usize,
) -> IndexSet<EntryInput> {
    let conflicts = spread(conflicts, MAX_CONFLICTS);
    let mut prefixes = IndexSet::new();
    for conflict in conflicts.iter().filter(|conflict| conflict.token != TokenId::ERROR) {
        for &loser in losers {
            let mut share = budget / (conflicts.len() * losers.len());
            // Contexts count as different if another state shifts the lookahead. Otherwise they
            // would all be deeper nestings of the first one.
            let mut contexts = IndexSet::new();
            search(machine, conflict, Goal::One(loser), &mut share, &mut |found, share| {
                if !contexts.insert(found.tops[loser]) {
                    return false;
                }
                let approach =
                    input::approach(machine, &found.floor, &found.prefix, conflict.token, share);
                if let Some(approach) = approach
                    && let Some(mut tokens) = approach.tokens
                    && !tokens.contains(&TokenId::ERROR)
                {
                    tokens.extend((conflict.token != TokenId::END).then_some(conflict.token));
                    prefixes.insert(EntryInput { start: approach.start, tokens });
                }
                contexts.len() == MAX_CONTEXTS
            });
        }
    }
    prefixes
}

define_id! {
    /// A position of the search.
    PositionId
}

/// Both parsers after the same input.
struct Position {
    /// One fork of the original parser. Each fork is a position of its own.
    original: StackId,
    /// The forks of the fixed parser. None is left once it has rejected the input.
    fixed: Vec<StackId>,
    /// The position before the last token, and that token. None at the end of the prefix.
    previous: Option<(PositionId, TokenId)>,
    /// The cost of the tokens since the prefix.
    cost: usize,
}

/// The kernel item of a state that the fewest tokens complete.
#[derive(Clone, Copy)]
struct CheapestItem {
    /// The cost of its symbols after the dot.
    rest: usize,
    /// The same without the first of them.
    rest_after_next: usize,
    dot: usize,
}

struct Lockstep<'a> {
    machine: &'a Machine<'a>,
    original: ForkingParser<'a>,
    fixed: ForkingParser<'a>,
    any_token: TokenSet,
    cheapest_items: IdVec<StateId, Option<CheapestItem>>,
}

impl Lockstep<'_> {
    /// Extends `prefix` to a lost sentence, trying short ways to its end first.
    fn finish(&mut self, prefix: &EntryInput, budget: &mut usize) -> Option<EntryInput> {
        let originals = self.original.read(prefix.start, &prefix.tokens);
        let fixed = self.fixed.read(prefix.start, &prefix.tokens);
        let mut frontier = Frontier::default();
        for original in originals {
            let position = Position { original, fixed: fixed.clone(), previous: None, cost: 0 };
            self.enqueue(&mut frontier, position);
        }
        loop {
            let work = take(&mut self.original.work) + take(&mut self.fixed.work);
            *budget = budget.saturating_sub(work);
            let (_, number) = frontier.queue.pop().filter(|_| *budget > 0)?;
            let id = PositionId::new(number);
            let position = &frontier.positions[id];
            let original = self.original.reduce(&[position.original], &self.any_token);
            let fixed = self.fixed.reduce(&position.fixed, &self.any_token);
            if original.accepts && !fixed.accepts {
                let tokens = [&prefix.tokens[..], &frontier.tokens(id)].concat();
                // A fork that was left out may accept them after all.
                if !self.fixed.accepts(prefix.start, &tokens) {
                    return Some(EntryInput { start: prefix.start, tokens });
                }
            }
            self.shift_each_token(&mut frontier, id, &original, &fixed);
        }
    }

    fn shift_each_token(
        &mut self,
        frontier: &mut Frontier,
        from: PositionId,
        original: &Forks,
        fixed: &Forks,
    ) {
        let states = &self.machine.automaton.states;
        let cost = frontier.positions[from].cost + TOKEN_COST;
        for (stack, lookahead) in &original.stacks {
            // The queue gives the newest first, and the tokens declared first make the best text.
            for &(token, target) in states[self.original.stacks.top(*stack)].shifts.iter().rev() {
                if token != TokenId::ERROR && lookahead.contains(token) {
                    let original = self.original.stacks.push(Some(*stack), target);
                    let fixed = self.fixed.shift(fixed, token);
                    let position =
                        Position { original, fixed, previous: Some((from, token)), cost };
                    self.enqueue(frontier, position);
                }
            }
        }
    }

    fn enqueue(&mut self, frontier: &mut Frontier, position: Position) {
        let handicap = match &position.fixed[..] {
            [] => 0,
            forks if forks.iter().any(|&fork| self.are_alike(position.original, fork)) => {
                SHARED_STACK_COST
            }
            _ => READABLE_COST,
        };
        // Counting twice what is left makes the search finish one sentence before it varies it.
        let estimate = 2 * self.cost_to_finish(position.original) + handicap;
        frontier.push(position, estimate);
    }

    /// Whether a stack of the original parser and one of the fixed parser have the same items.
    fn are_alike(&self, original: StackId, fixed: StackId) -> bool {
        let mut stacks = Some((original, fixed));
        while let Some((original, fixed)) = stacks {
            if self.original.core(original) != self.fixed.core(fixed) {
                return false;
            }
            stacks = self.original.stacks.pop(original, 1).zip(self.fixed.stacks.pop(fixed, 1));
        }
        true
    }

    /// About what it costs to complete the productions that are under way on `stack`.
    fn cost_to_finish(&mut self, stack: StackId) -> usize {
        let mut item = self.cheapest_item(self.original.stacks.top(stack));
        let mut cost = item.rest;
        let mut rest = stack;
        while item.dot > 0
            && let Some(below) = self.original.stacks.pop(rest, item.dot)
        {
            // What lies above this state becomes the next symbol of its item.
            item = self.cheapest_item(self.original.stacks.top(below));
            cost += item.rest_after_next;
            rest = below;
        }
        self.original.work += 1;
        cost
    }

    fn cheapest_item(&mut self, state: StateId) -> CheapestItem {
        let machine = self.machine;
        *self.cheapest_items[state].get_or_insert_with(|| {
            let items = machine.automaton.states[state].kernel.iter().map(|item| {
                let rest = item.rest(machine.grammar);
                let rest_after_next = machine.cost(rest.get(1..).unwrap_or_default());
                CheapestItem { rest: machine.cost(rest), rest_after_next, dot: item.dot }
            });
            items.min_by_key(|item| item.rest).expect("a kernel has an item")
        })
    }
}

/// The positions that one search has met, and those that it has yet to visit.
#[derive(Default)]
struct Frontier {
    positions: IdVec<PositionId, Position>,
    seen: Interner,
    queue: Queue,
}

impl Frontier {
    fn push(&mut self, position: Position, estimate: usize) {
        let mut key = vec![position.original.index() as u32];
        for stack in &position.fixed {
            key.push(stack.index() as u32);
        }
        if self.seen.intern(&key).1 {
            let cost = position.cost + estimate;
            self.queue.push(cost, self.positions.push(position).index());
        }
    }

    /// The tokens from the end of the prefix to `id`.
    fn tokens(&self, mut id: PositionId) -> Vec<TokenId> {
        let mut tokens = Vec::new();
        while let Some((previous, token)) = self.positions[id].previous {
            tokens.push(token);
            id = previous;
        }
        tokens.reverse();
        tokens
    }
}
