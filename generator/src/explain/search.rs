//! Runs two parsers from a conflict, one for each action, until they agree.
//!
//! The idea is that of Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts"
//! (2015): start at the conflict, feed both parsers the same symbols, and decide what lies below
//! on the stack only when a reduction needs it. If the stacks become equal, one input has two
//! parses. For the conflict in `e "+" e • "+"`:
//!
//! ```text
//! move                  first parser    second parser
//!                       e "+" e         e "+" e
//! the first reduces     e               e "+" e
//! both shift "+", e     e "+" e         e "+" e "+" e
//! the second reduces    e "+" e         e "+" e          equal: `e "+" e "+" e` is ambiguous
//! ```
//!
//! We depart from the paper in two ways. Our parsers move between states, not items, so they never
//! guess a production and they obey precedence. And the bottom of the stack is a set of states
//! (see `floors`), so the hundreds of places where an expression may stand are searched as one.

use super::Choice::{self, First, Second};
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
/// The extra cost of shifting a symbol that stands after the dot in no kernel item.
const GUESS_COST: usize = 6;

/// The extra cost of a move that starts or lengthens the same phrase in both parsers. Shifting `e`
/// shows as much as shifting `"-" e` or `e "*" e`, and trying each operator multiplies the search.
const IDLE_COST: usize = 32;

/// What to search for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// An input that both parsers finish.
    Ambiguity,
    /// A stack on which both parsers get to shift the lookahead.
    Both,
    /// A stack on which the parser of this choice gets to shift the lookahead.
    One(Choice),
}

impl Goal {
    /// Whether the parser of `choice` takes part.
    pub fn involves(self, choice: Choice) -> bool {
        self != Self::One(choice.other())
    }
}

#[derive(Clone, Copy)]
pub(super) enum Move {
    /// Both parsers take the symbol.
    Shift(Symbol),
    /// For each choice, whether its parser makes this reduction.
    Reduce([bool; 2], ProductionId),
}

/// A way to the goal.
pub(super) struct Found {
    /// The states from which `prefix` leads to the conflict.
    pub floor: Vec<StateId>,
    pub prefix: Vec<Symbol>,
    /// What the parsers do from there.
    pub moves: Vec<Move>,
    /// The state in which that leaves each parser.
    pub tops: [StateId; 2],
}

/// A parser's stack: the floor, the first `kept` symbols of the prefix, and then `own`.
#[derive(Clone, Default)]
struct Parser {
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
    parsers: [Parser; 2],
    /// The tokens that can be next, given the reductions since the last shift; none for any.
    next: Option<Rc<TokenSet>>,
    /// Whether the conflict's lookahead has been shifted.
    shifted_lookahead: bool,
    /// Whether the stacks have become equal. From then on the first parser stands for both, until
    /// it can shift the lookahead.
    joined: bool,
    /// Between two shifts the first parser makes all its reductions before the second makes any,
    /// since other orders lead to the same pairs. This is the one whose turn it is.
    turn: Choice,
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
        if !(pair.parsers[First].done && pair.parsers[Second].done) {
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
            parsers: Default::default(),
            next: Some(Rc::new(TokenSet::of(grammar.tokens.len(), [conflict.token]))),
            shifted_lookahead: false,
            joined: false,
            turn: First,
            guessing: false,
            cost: 0,
            trail: None,
        }];
        for choice in Choice::BOTH {
            for mut pair in take(&mut pairs) {
                match conflict.reduced_by(choice) {
                    _ if !self.goal.involves(choice) => pair.parsers[choice].done = true,
                    Some(production) if !grammar.accepts(production) => {
                        self.reduce(pair, choice, production, &mut pairs);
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
            // The parser that has popped less of the prefix goes first. That keeps short the part of
            // the prefix by which pairs are told apart.
            let [a, b] = &pair.parsers;
            let choice = if a.done || !b.done && b.kept > a.kept { Second } else { First };
            return self.reduce_all(&pair, choice);
        }
        for choice in Choice::BOTH {
            if choice < pair.turn {
                continue;
            }
            pair.turn = choice;
            // The parser that chose the shift may not reduce before it has shifted.
            if !pair.parsers[choice].own.is_empty() {
                self.reduce_all(&pair, choice);
            }
        }
        if !pair.shifted_lookahead {
            return self.shift(&pair, Symbol::Token(self.conflict.token));
        }
        let machine = self.machine;
        for parser in &pair.parsers {
            for item in &machine.automaton.states[self.top(parser)].kernel {
                if let Some(&symbol) = item.rest(machine.grammar).first() {
                    self.shift(&pair, symbol);
                }
            }
        }
        pair.guessing = true;
        pair.cost += GUESS_COST;
        self.enqueue(pair);
    }

    fn shift_common(&mut self, pair: &Pair) {
        let states = &self.machine.automaton.states;
        let a = &states[self.top(&pair.parsers[First])];
        let b = &states[self.top(&pair.parsers[Second])];
        let fewer = if a.shifts.len() < b.shifts.len() { a } else { b };
        self.work += (fewer.shifts.len() + fewer.gotos.len()) / 8;
        for (symbol, _) in fewer.transitions() {
            self.shift(pair, symbol);
        }
    }

    fn shift(&mut self, pair: &Pair, symbol: Symbol) {
        let Machine { automaton, first, .. } = self.machine;
        let target = |parser: &Parser| automaton.states[self.top(parser)].target(symbol);
        let Some(a) = target(&pair.parsers[First]) else { return };
        let Some(b) = target(&pair.parsers[Second]) else { return };
        let (fits, cost) = match (symbol, &pair.next) {
            (Symbol::Token(TokenId::ERROR), _) if pair.shifted_lookahead => (false, 0),
            (Symbol::Token(token), Some(next)) => (next.contains(token), 1),
            (Symbol::Token(_), None) => (true, 1),
            // A shifted rule stands for at least one token. Its empty phrase comes by a reduction.
            (Symbol::Rule(rule), Some(next)) => (next.intersects(&first.of_rule[rule]), 0),
            (Symbol::Rule(rule), None) => (!first.of_rule[rule].is_empty(), 0),
        };
        if fits {
            let idle = pair.shifted_lookahead && self.is_idle(a, b);
            let mut pair = pair.clone();
            pair.parsers[First].own.push(a);
            pair.parsers[Second].own.push(b);
            pair.next = None;
            pair.shifted_lookahead = true;
            pair.turn = First;
            pair.guessing = false;
            pair.cost += SYMBOL_COST + cost + usize::from(idle) * IDLE_COST;
            self.record(&mut pair, Move::Shift(symbol));
            self.push(pair);
        }
    }

    /// Whether entering `a` and `b` only starts or lengthens the same phrase. See [`IDLE_COST`].
    fn is_idle(&self, a: StateId, b: StateId) -> bool {
        let Machine { grammar, automaton, .. } = self.machine;
        automaton.states[a].core == automaton.states[b].core
            && automaton.states[a].kernel.iter().all(|item| {
                let production = &grammar.productions[item.production];
                item.dot == 1
                    || item.dot == 2 && production.symbols[0] == Symbol::Rule(production.rule)
            })
    }

    fn reduce_all(&mut self, pair: &Pair, choice: Choice) {
        let machine = self.machine;
        let mut reduced = Vec::new();
        for reduction in &machine.reductions[self.top(&pair.parsers[choice])] {
            let mut next = machine.grammar.no_tokens();
            let known = pair.next.as_deref().unwrap_or(&reduction.lookahead);
            next.union_common(known, &reduction.lookahead);
            if !next.is_empty() && !machine.grammar.accepts(reduction.production) {
                let pair = Pair { next: Some(Rc::new(next)), ..pair.clone() };
                self.reduce(pair, choice, reduction.production, &mut reduced);
            }
        }
        for pair in reduced {
            self.push(pair);
        }
    }

    /// Adds to `out` a pair for each state that the reduction may lead to.
    fn reduce(&mut self, mut pair: Pair, choice: Choice, id: ProductionId, out: &mut Vec<Pair>) {
        let machine = self.machine;
        let production = &machine.grammar.productions[id];
        let length = production.symbols.len();
        let Parser { kept, own, .. } = &pair.parsers[choice];
        let from_prefix = length.saturating_sub(own.len());
        let own_left = own.len().saturating_sub(length);
        let unknown = &production.symbols[..from_prefix.saturating_sub(*kept)];
        // One more operand and operator on the left lengthen the phrase for both parsers.
        if unknown.first() == Some(&Symbol::Rule(production.rule))
            && matches!(production.symbols[..], [_, _, .., Symbol::Rule(_)])
        {
            pair.cost += IDLE_COST;
        }
        for &symbol in unknown.iter().rev() {
            pair.floor = self.floors.lower(pair.floor);
            pair.prefix.insert(0, symbol);
            pair.parsers[First].kept += 1;
            pair.parsers[Second].kept += 1;
            pair.cost += SYMBOL_COST;
        }
        pair.cost += usize::from(length != 1);
        let who = [choice == First, choice == Second || pair.joined];
        self.record(&mut pair, Move::Reduce(who, id));
        let Parser { kept, own, .. } = &mut pair.parsers[choice];
        own.truncate(own_left);
        *kept -= from_prefix;
        if let Some(&below) = own.last() {
            own.push(machine.walk(below, &[Symbol::Rule(production.rule)]));
            return out.push(pair);
        }
        let splits = self.floors.split(pair.floor, &pair.prefix[..*kept], production.rule);
        for &(floor, target) in splits.iter() {
            let mut pair = Pair { floor, ..pair.clone() };
            pair.parsers[choice].own.push(target);
            out.push(pair);
        }
    }

    /// Marks the parsers that have reached the goal, and queues the pair if it is new.
    fn push(&mut self, mut pair: Pair) {
        if self.goal == Goal::Ambiguity && !pair.joined && self.equal(&pair) {
            pair.joined = true;
            pair.parsers[First].done = pair.shifted_lookahead;
            pair.parsers[Second].done = true;
        }
        let mut key = take(&mut self.key);
        key.clear();
        let flags = pair.turn as usize * 4
            + usize::from(pair.shifted_lookahead) * 2
            + usize::from(pair.joined);
        key.extend_from_slice(&[pair.floor.index() as u32, flags as u32]);
        let mut relevant = 0;
        for parser in &mut pair.parsers {
            if self.goal != Goal::Ambiguity || pair.joined {
                parser.done =
                    parser.done || self.machine.takes(self.top(parser), self.conflict.token);
            }
            if !parser.done {
                relevant = relevant.max(parser.kept);
                key.push(parser.kept as u32);
                for state in &parser.own {
                    key.push(state.index() as u32);
                }
            }
            key.push(u32::MAX);
        }
        encode(&pair.prefix[..relevant], &mut key);
        self.work += 1 + (key.len() + pair.prefix.len()) / 16;
        // Ways to the goal are never merged: the caller may turn the first down.
        if pair.parsers[First].done && pair.parsers[Second].done || self.seen.intern(&key).1 {
            self.enqueue(pair);
        }
        self.key = key;
    }

    fn enqueue(&mut self, pair: Pair) {
        let owed = self.owed(&pair.parsers[First]).max(self.owed(&pair.parsers[Second]));
        // A stack that needs more input than the shortest way to the conflict makes a worse example.
        let way =
            self.floors.distance[pair.floor] + self.machine.cost(&pair.prefix) + pair.prefix.len();
        let detour = way.saturating_sub(self.machine.distance[self.conflict.state]) / 2;
        self.queue.push(pair.cost + SYMBOL_COST * owed + detour, self.pairs.len());
        self.pairs.push(Some(pair));
    }

    /// About how many symbols a parser must shift to finish the productions that it has begun.
    fn owed(&self, parser: &Parser) -> usize {
        let Machine { grammar, automaton, .. } = self.machine;
        let mut height = if parser.done { 0 } else { parser.own.len() };
        let mut owed = 0;
        while height > 0 {
            // Below the top, a production is in the middle of the rule that it needs next.
            let begun = usize::from(height < parser.own.len());
            let mut least = usize::MAX;
            let mut seen = 1;
            for item in &automaton.states[parser.own[height - 1]].kernel {
                let rest = grammar.productions[item.production].symbols.len() - item.dot;
                if rest >= begun && (rest < least || rest == least && item.dot > seen) {
                    least = rest;
                    seen = item.dot;
                }
            }
            owed += least - begun;
            height = height.saturating_sub(seen);
        }
        owed
    }

    fn equal(&self, pair: &Pair) -> bool {
        let [a, b] = &pair.parsers;
        let height = a.kept + a.own.len();
        let symbol = |parser: &Parser, at: usize| match at.checked_sub(parser.kept) {
            Some(at) => self.machine.symbol(parser.own[at]),
            None => Some(pair.prefix[at]),
        };
        height == b.kept + b.own.len()
            && !b.own.is_empty()
            && self.top(a) == self.top(b)
            && (0..height).all(|at| symbol(a, at) == symbol(b, at))
    }

    fn top(&self, parser: &Parser) -> StateId {
        match parser.own.as_slice() {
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
        let tops = Choice::BOTH.map(|choice| self.top(&pair.parsers[choice]));
        Found { floor: self.floors.states(pair.floor), prefix: pair.prefix, moves, tops }
    }
}
