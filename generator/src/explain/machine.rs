//! The parser as the searches see it: clashes that precedence settles have one action, and
//! conflicts still have all of theirs.

use super::queue::{MAX_COST, Queue};
use crate::grammar::{First, Grammar, ProductionId, RuleId, Symbol, TokenId};
use crate::lr::{Automaton, Reduction, StateId, Verdict};
use crate::support::{Id, IdVec};

/// What a token adds to the cost of an example. Smaller amounts break ties.
pub(super) const TOKEN_COST: usize = 4;
/// No input holds `error`, so an example has it only as a last resort.
const ERROR_COST: usize = 40 * TOKEN_COST;

pub(super) struct Machine<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub first: &'a First,
    /// The reductions of each state, those that lose a conflict included.
    pub reductions: IdVec<StateId, Vec<Reduction>>,
    /// The states that lead to each, those nearest to a start first.
    pub predecessors: IdVec<StateId, Vec<StateId>>,
    /// The cost of the shortest input that leads to each state, if lookaheads are ignored.
    pub distance: IdVec<StateId, usize>,
    /// The cost of the shortest sentence of each rule.
    shortest: IdVec<RuleId, usize>,
}

impl<'a> Machine<'a> {
    pub fn new(grammar: &'a Grammar, first: &'a First, automaton: &'a Automaton) -> Self {
        let count = automaton.states.len();
        let mut machine = Self {
            grammar,
            automaton,
            first,
            reductions: open_reductions(automaton),
            predecessors: IdVec::filled(count, Vec::new()),
            distance: IdVec::filled(count, usize::MAX),
            shortest: IdVec::filled(grammar.rules.len(), MAX_COST),
        };
        machine.measure_rules();
        machine.measure_states();
        machine
    }

    /// The cost of the shortest input that `symbols` derive.
    pub fn cost(&self, symbols: &[Symbol]) -> usize {
        let mut sum = 0;
        let mut at = symbols.len();
        while at > 0 {
            at -= 1;
            sum += match symbols[at] {
                Symbol::Token(TokenId::ERROR) => ERROR_COST,
                Symbol::Token(_) => TOKEN_COST,
                Symbol::Rule(rule) => self.shortest[rule],
            };
        }
        sum
    }

    /// Where `symbols` lead from `state`, which must have a path for them.
    pub fn walk(&self, mut state: StateId, symbols: &[Symbol]) -> StateId {
        for &symbol in symbols {
            state = self.automaton.states[state].target(symbol).expect("the path is known");
        }
        state
    }

    /// Whether any path leads to `state`.
    pub fn is_reachable(&self, state: StateId) -> bool {
        self.distance[state] != usize::MAX
    }

    /// The symbol that leads to `state`; none for a start state.
    pub fn symbol(&self, state: StateId) -> Option<Symbol> {
        self.automaton.states[state].symbol(self.grammar)
    }

    /// Whether `state` may reduce `production` before `token`.
    pub fn reduces(&self, state: StateId, production: ProductionId, token: TokenId) -> bool {
        let mut reductions = self.reductions[state].iter();
        reductions.any(|open| open.production == production && open.lookahead.contains(token))
    }

    /// Whether `state` shifts `token`, or accepts the input if that is the end.
    pub fn takes(&self, state: StateId, token: TokenId) -> bool {
        let state = &self.automaton.states[state];
        match token {
            TokenId::END => {
                state.kernel[0].dot > 0 && self.grammar.accepts(state.kernel[0].production)
            }
            _ => state.target(Symbol::Token(token)).is_some(),
        }
    }

    fn measure_rules(&mut self) {
        let productions = self.grammar.productions.len();
        let mut changed = true;
        let mut backwards = true;
        // Grammars are written from the top down or from the bottom up, so the passes alternate.
        while std::mem::take(&mut changed) {
            for step in 0..productions {
                let id = ProductionId::new(if backwards { productions - 1 - step } else { step });
                let production = &self.grammar.productions[id];
                let cost = self.cost(&production.symbols);
                if cost < self.shortest[production.rule] {
                    self.shortest[production.rule] = cost;
                    changed = true;
                }
            }
            backwards = !backwards;
        }
    }

    fn measure_states(&mut self) {
        let automaton = self.automaton;
        let mut queue = Queue::default();
        for start in StateId::starts(self.grammar) {
            self.distance[start] = 0;
            queue.push(0, start.index());
        }
        while let Some((distance, number)) = queue.pop() {
            let state = StateId::new(number);
            if distance > self.distance[state] {
                continue;
            }
            for (symbol, target) in automaton.states[state].transitions() {
                self.predecessors[target].push(state);
                let further = MAX_COST.min(distance + 1 + self.cost(&[symbol]));
                if further < self.distance[target] {
                    self.distance[target] = further;
                    queue.push(further, target.index());
                }
            }
        }
    }
}

/// The reductions of each state, with the lookaheads that they lose in conflicts given back.
pub(super) fn open_reductions(automaton: &Automaton) -> IdVec<StateId, Vec<Reduction>> {
    let mut all = IdVec::default();
    for state in automaton.states.iter() {
        let mut reductions = state.reductions.clone();
        for clash in state.clashes.iter().filter(|clash| clash.decision.verdict != Verdict::Error) {
            for reduction in &mut reductions {
                if clash.decision.reductions.contains(&reduction.production) {
                    reduction.lookahead.insert(clash.token);
                }
            }
        }
        all.push(reductions);
    }
    all
}
