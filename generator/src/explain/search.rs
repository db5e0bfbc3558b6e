//! Runs two parsers from a conflict, one for each action, until they agree.
//!
//! The idea is that of Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts"
//! (2015): start at the conflict, feed both parsers the same symbols, and decide what lies below
//! on the stack only when a reduction needs it. If the stacks become equal, one input has two
//! parses.
//!
//! We depart from the paper in two ways. Our parsers move between states, not items, so they never
//! guess a production and they obey precedence. And the bottom of the stack is a set of states,
//! split only where a reduction tells them apart, so the hundreds of places where an expression
//! may stand are searched as one.

use super::causes::Conflict;
use super::floors::{FloorId, Floors, encode};
use super::machine::Machine;
use super::queue::Queue;
use crate::grammar::{ProductionId, Symbol, TokenId, TokenSet};
use crate::lr::StateId;
use crate::support::{Id, Interner};
use std::mem::take;
use std::rc::Rc;

/// What each symbol of the example costs. A reduction costs at most 1.
const SYMBOL_COST: usize = 4;
/// The extra cost of a symbol that no production under way asks for by name.
const GUESS_COST: usize = 6;

/// The extra cost of starting or lengthening the same phrase on both sides. A rule would stand for
/// that phrase just as well, and each operator would multiply the search.
const IDLE_COST: usize = 32;

/// What to search for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// An input that both parsers finish.
    Ambiguity,
    /// A stack on which both go on to take the lookahead.
    Both,
    /// A stack on which this one does.
    One(usize),
}

#[derive(Clone, Copy)]
pub(super) enum Move {
    /// Both parsers take the symbol.
    Shift(Symbol),
    /// The parsers that are marked reduce.
    Reduce([bool; 2], ProductionId),
}

/// A way to the goal.
pub(super) struct Found {
    /// The states from which `prefix` leads to the conflict.
    pub floor: Vec<StateId>,
    pub prefix: Vec<Symbol>,
    /// What the parsers do from there.
    pub moves: Vec<Move>,
}

/// A parser's stack: the floor, the first `kept` symbols of the prefix, and then `own`.
#[derive(Clone, Default)]
struct Side {
    kept: usize,
    own: Vec<StateId>,
    /// It has nothing more to do, and its stack is forgotten.
    done: bool,
}

#[derive(Clone)]
struct Pair {
    floor: FloorId,
    /// The stack at the conflict, as far down as it is known.
    prefix: Vec<Symbol>,
    sides: [Side; 2],
    /// The tokens that can be next, given the reductions since the last shift; none for any.
    next: Option<Rc<TokenSet>>,
    /// Whether the conflict's lookahead has been shifted.
    past: bool,
    /// Whether the stacks have become equal before that, so that the first stands for both.
    joined: bool,
    /// The first side that may still reduce before the next shift. Order does not matter.
    turn: usize,
    /// Whether only the shifts that cost [`GUESS_COST`] are left to try.
    guessing: bool,
    cost: usize,
    /// Its last entry in the trail.
    trail: Option<usize>,
}

struct Search<'a> {
    machine: &'a Machine<'a>,
    conflict: &'a Conflict,
    goal: Goal,
    pairs: Vec<Option<Pair>>,
    queue: Queue,
    seen: Interner,
    key: Vec<u32>,
    trail: Vec<(Option<usize>, Move)>,
    floors: Floors<'a>,
    work: usize,
}

/// Offers `accept` the ways to `goal`, shortest first, until it takes one or `budget` is spent.
/// It is told how much is left and takes off what it uses.
pub(super) fn search(
    machine: &Machine<'_>,
    conflict: &Conflict,
    goal: Goal,
    budget: &mut usize,
    accept: &mut dyn FnMut(Found, &mut usize) -> bool,
) {
    let mut search = Search {
        machine,
        conflict,
        goal,
        pairs: Vec::new(),
        queue: Queue::default(),
        seen: Interner::default(),
        key: Vec::new(),
        trail: Vec::new(),
        floors: Floors::new(machine),
        work: 0,
    };
    search.start();
    while let Some((_, number)) = search.queue.pop() {
        let pair = search.pairs[number].take().expect("a pair is queued once");
        if !(pair.sides[0].done && pair.sides[1].done) {
            search.expand(pair);
        } else if accept(search.found(pair), budget) {
            return;
        }
        *budget = budget.saturating_sub(take(&mut search.work) + take(&mut search.floors.work));
        if *budget == 0 {
            return;
        }
    }
}

impl Search<'_> {
    fn start(&mut self) {
        let grammar = self.machine.grammar;
        let conflict = self.conflict;
        let mut pairs = vec![Pair {
            floor: self.floors.floor(&[conflict.state.index() as u32]),
            prefix: Vec::new(),
            sides: Default::default(),
            next: Some(Rc::new(TokenSet::of(grammar.tokens.len(), [conflict.token]))),
            past: false,
            joined: false,
            turn: 0,
            guessing: false,
            cost: 0,
            trail: None,
        }];
        for (side, action) in conflict.actions().into_iter().enumerate() {
            for mut pair in take(&mut pairs) {
                match action {
                    _ if self.goal == Goal::One(1 - side) => pair.sides[side].done = true,
                    Some(production) if !grammar.accepts(production) => {
                        self.reduce(pair, side, production, &mut pairs);
                        continue;
                    }
                    _ => {}
                }
                pairs.push(pair);
            }
        }
        for pair in pairs {
            self.push(pair);
        }
    }

    fn expand(&mut self, mut pair: Pair) {
        if pair.guessing {
            return self.shift_common(&pair);
        }
        if self.goal != Goal::Ambiguity || pair.joined {
            // The deeper side waits, which keeps the part of the prefix that matters short.
            let [a, b] = &pair.sides;
            return self.reduce_all(&pair, usize::from(a.done || !b.done && b.kept > a.kept));
        }
        for side in pair.turn..2 {
            pair.turn = side;
            // A side with nothing of its own has yet to make the shift that it stands for.
            if !pair.sides[side].own.is_empty() {
                self.reduce_all(&pair, side);
            }
        }
        if !pair.past {
            return self.shift(&pair, Symbol::Token(self.conflict.token));
        }
        let machine = self.machine;
        for side in &pair.sides {
            for item in &machine.automaton.states[self.top(side)].kernel {
                if let Some(&symbol) = item.rest(machine.grammar).first() {
                    self.shift(&pair, symbol);
                }
            }
        }
        (pair.guessing, pair.cost) = (true, pair.cost + GUESS_COST);
        self.enqueue(pair);
    }

    fn shift_common(&mut self, pair: &Pair) {
        let states = &self.machine.automaton.states;
        let [a, b] = [&states[self.top(&pair.sides[0])], &states[self.top(&pair.sides[1])]];
        let fewer = if a.shifts.len() < b.shifts.len() { a } else { b };
        self.work += (fewer.shifts.len() + fewer.gotos.len()) / 8;
        for (symbol, _) in fewer.transitions() {
            self.shift(pair, symbol);
        }
    }

    fn shift(&mut self, pair: &Pair, symbol: Symbol) {
        let Machine { automaton, first, .. } = self.machine;
        let target = |side: &Side| automaton.states[self.top(side)].target(symbol);
        let Some(a) = target(&pair.sides[0]) else { return };
        let Some(b) = target(&pair.sides[1]) else { return };
        let (fits, cost) = match (symbol, &pair.next) {
            (Symbol::Token(TokenId::ERROR), _) if pair.past => (false, 0),
            (Symbol::Token(token), Some(next)) => (next.contains(token), 1),
            (Symbol::Token(_), None) => (true, 1),
            // A rule stands for some input. To be empty, it is reduced.
            (Symbol::Rule(rule), Some(next)) => (next.intersects(&first.of_rule[rule]), 0),
            (Symbol::Rule(rule), None) => (!first.of_rule[rule].is_empty(), 0),
        };
        if fits {
            let idle = pair.past && self.is_idle(a, b);
            let mut pair = pair.clone();
            pair.sides[0].own.push(a);
            pair.sides[1].own.push(b);
            (pair.next, pair.past, pair.turn, pair.guessing) = (None, true, 0, false);
            pair.cost += SYMBOL_COST + cost + usize::from(idle) * IDLE_COST;
            self.record(&mut pair, Move::Shift(symbol));
            self.push(pair);
        }
    }

    fn is_idle(&self, a: StateId, b: StateId) -> bool {
        let Machine { grammar, automaton, .. } = self.machine;
        automaton.states[a].core == automaton.states[b].core
            && automaton.states[a].kernel.iter().all(|item| {
                let production = &grammar.productions[item.production];
                item.dot == 1
                    || item.dot == 2 && production.symbols[0] == Symbol::Rule(production.rule)
            })
    }

    fn reduce_all(&mut self, pair: &Pair, side: usize) {
        let machine = self.machine;
        let mut reduced = Vec::new();
        for reduction in &machine.reductions[self.top(&pair.sides[side])] {
            let mut next = machine.grammar.no_tokens();
            let known = pair.next.as_deref().unwrap_or(&reduction.lookahead);
            next.union_common(known, &reduction.lookahead);
            if !next.is_empty() && !machine.grammar.accepts(reduction.production) {
                let pair = Pair { next: Some(Rc::new(next)), ..pair.clone() };
                self.reduce(pair, side, reduction.production, &mut reduced);
            }
        }
        for pair in reduced {
            self.push(pair);
        }
    }

    /// Adds to `out` a pair for each state that the reduction may lead to.
    fn reduce(&mut self, mut pair: Pair, side: usize, id: ProductionId, out: &mut Vec<Pair>) {
        let machine = self.machine;
        let production = &machine.grammar.productions[id];
        let length = production.symbols.len();
        let Side { kept, own, .. } = &pair.sides[side];
        let from_prefix = length.saturating_sub(own.len());
        let own_left = own.len().saturating_sub(length);
        let unknown = &production.symbols[..from_prefix.saturating_sub(*kept)];
        // One more operand and operator on the left lengthen the phrase for both sides.
        if unknown.first() == Some(&Symbol::Rule(production.rule))
            && matches!(production.symbols[..], [_, _, .., Symbol::Rule(_)])
        {
            pair.cost += IDLE_COST;
        }
        for &symbol in unknown.iter().rev() {
            pair.floor = self.floors.lower(pair.floor);
            pair.prefix.insert(0, symbol);
            pair.sides[0].kept += 1;
            pair.sides[1].kept += 1;
            pair.cost += SYMBOL_COST;
        }
        pair.cost += usize::from(length != 1);
        let who = [side == 0, side == 1 || pair.joined];
        self.record(&mut pair, Move::Reduce(who, id));
        let Side { kept, own, .. } = &mut pair.sides[side];
        own.truncate(own_left);
        *kept -= from_prefix;
        if let Some(&below) = own.last() {
            own.push(machine.walk(below, &[Symbol::Rule(production.rule)]));
            return out.push(pair);
        }
        let splits = self.floors.split(pair.floor, &pair.prefix[..*kept], production.rule);
        for &(floor, target) in splits.iter() {
            let mut pair = Pair { floor, ..pair.clone() };
            pair.sides[side].own.push(target);
            out.push(pair);
        }
    }

    /// Marks the sides that have reached the goal, and queues the pair if it is new.
    fn push(&mut self, mut pair: Pair) {
        if self.goal == Goal::Ambiguity && !pair.joined && self.equal(&pair) {
            (pair.joined, pair.sides[0].done, pair.sides[1].done) = (true, pair.past, true);
        }
        let mut key = take(&mut self.key);
        key.clear();
        let flags = pair.turn * 4 + usize::from(pair.past) * 2 + usize::from(pair.joined);
        key.extend_from_slice(&[pair.floor.index() as u32, flags as u32]);
        let mut relevant = 0;
        for side in &mut pair.sides {
            if self.goal != Goal::Ambiguity || pair.joined {
                side.done = side.done || self.machine.takes(self.top(side), self.conflict.token);
            }
            if !side.done {
                relevant = relevant.max(side.kept);
                key.push(side.kept as u32);
                for state in &side.own {
                    key.push(state.index() as u32);
                }
            }
            key.push(u32::MAX);
        }
        encode(&pair.prefix[..relevant], &mut key);
        self.work += 1 + (key.len() + pair.prefix.len()) / 16;
        // Ways to the goal are never merged: the caller may turn the first down.
        if pair.sides[0].done && pair.sides[1].done || self.seen.intern(&key).1 {
            self.enqueue(pair);
        }
        self.key = key;
    }

    fn enqueue(&mut self, pair: Pair) {
        let owed = self.owed(&pair.sides[0]).max(self.owed(&pair.sides[1]));
        // The longer the way to this stack is than the shortest to the conflict, the worse.
        let way =
            self.floors.distance[pair.floor] + self.machine.cost(&pair.prefix) + pair.prefix.len();
        let detour = way.saturating_sub(self.machine.distance[self.conflict.state]) / 2;
        self.queue.push(pair.cost + SYMBOL_COST * owed + detour, self.pairs.len());
        self.pairs.push(Some(pair));
    }

    /// About how many symbols a side must take to finish the productions that it has begun.
    fn owed(&self, side: &Side) -> usize {
        let Machine { grammar, automaton, .. } = self.machine;
        let mut height = if side.done { 0 } else { side.own.len() };
        let mut owed = 0;
        while height > 0 {
            // Below the top, a production is in the middle of the rule that it needs next.
            let begun = usize::from(height < side.own.len());
            let mut least = usize::MAX;
            let mut seen = 1;
            for item in &automaton.states[side.own[height - 1]].kernel {
                let rest = grammar.productions[item.production].symbols.len() - item.dot;
                if rest >= begun && (rest < least || rest == least && item.dot > seen) {
                    (least, seen) = (rest, item.dot);
                }
            }
            owed += least - begun;
            height = height.saturating_sub(seen);
        }
        owed
    }

    fn equal(&self, pair: &Pair) -> bool {
        let [a, b] = &pair.sides;
        let height = a.kept + a.own.len();
        let symbol = |side: &Side, at: usize| match at.checked_sub(side.kept) {
            Some(at) => self.machine.symbol(side.own[at]),
            None => Some(pair.prefix[at]),
        };
        height == b.kept + b.own.len()
            && !b.own.is_empty()
            && self.top(a) == self.top(b)
            && (0..height).all(|at| symbol(a, at) == symbol(b, at))
    }

    fn top(&self, side: &Side) -> StateId {
        match side.own.as_slice() {
            [.., top] => *top,
            [] => self.conflict.state,
        }
    }

    fn record(&mut self, pair: &mut Pair, made: Move) {
        self.trail.push((pair.trail.replace(self.trail.len()), made));
    }

    fn found(&self, pair: Pair) -> Found {
        let mut moves = Vec::new();
        let mut at = pair.trail;
        while let Some(entry) = at {
            moves.push(self.trail[entry].1);
            at = self.trail[entry].0;
        }
        moves.reverse();
        Found { floor: self.floors.states(pair.floor), prefix: pair.prefix, moves }
    }
}
