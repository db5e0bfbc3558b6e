//! Runs a parser that forks at every conflict, and so accepts what any settling of them would.
//!
//! For a search it keeps each fork as a stack of its own, and leaves some out if there are too
//! many. [`ForkingParser::accepts`] is exact, for checking what the search found.

use super::machine::open_reductions;
use super::stacks::{StackId, Stacks};
use crate::grammar::{Grammar, Symbol, TokenId, TokenSet};
use crate::lr::{Automaton, CoreId, Reduction, StateId};
use crate::support::{IdVec, ordered, sort_by_key};
use std::collections::{BTreeMap, BTreeSet};

/// The most stacks that the reductions before one shift may make.
const MAX_FORKS: usize = 80;

pub(super) struct ForkingParser<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    reductions: IdVec<StateId, Vec<Reduction>>,
    pub stacks: Stacks,
    /// The work done since the caller last took it off its budget.
    pub work: usize,
}

/// Where reductions lead from some stacks, before the next token is known.
pub(super) struct Forks {
    /// Each stack, with the lookaheads on which the parser gets there.
    pub stacks: Vec<(StackId, TokenSet)>,
    /// Whether one of them accepts at the end of the input.
    pub accepts: bool,
}

impl<'a> ForkingParser<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let reductions = open_reductions(automaton);
        Self { grammar, automaton, reductions, stacks: Stacks::default(), work: 0 }
    }

    /// Makes every reduction that one of the tokens `next` allows, starting from `stacks`.
    pub fn reduce(&mut self, stacks: &[StackId], next: &TokenSet) -> Forks {
        let grammar = self.grammar;
        let mut pending = Vec::from_iter(0..stacks.len());
        let stacks = stacks.iter().map(|&stack| (stack, next.clone())).collect();
        let mut forks = Forks { stacks, accepts: false };
        while let Some(at) = pending.pop() {
            if forks.stacks.len() > MAX_FORKS {
                break;
            }
            let (stack, lookahead) = forks.stacks[at].clone();
            self.work += 2 + forks.stacks.len() / 16;
            for reduction in &self.reductions[self.stacks.top(stack)] {
                let mut allowed = grammar.no_tokens();
                allowed.union_common(&lookahead, &reduction.lookahead);
                if allowed.is_empty() {
                    continue;
                }
                if grammar.accepts(reduction.production) {
                    forks.accepts = true;
                    continue;
                }
                let production = &grammar.productions[reduction.production];
                let below = self.stacks.pop(stack, production.symbols.len());
                let below = below.expect("a reduction leaves the start state");
                let goto = self.target(below, Symbol::Rule(production.rule));
                let goto = goto.expect("a reduction has its goto");
                if production.symbols.is_empty() && self.piles_up(below, goto) {
                    continue;
                }
                let reduced = self.stacks.push(Some(below), goto);
                // Most lists hold a few stacks, which are searched sooner than hashed.
                match forks.stacks.iter().position(|known| known.0 == reduced) {
                    Some(known) => {
                        pending.extend(forks.stacks[known].1.union(&allowed).then_some(known))
                    }
                    None => {
                        pending.push(forks.stacks.len());
                        forks.stacks.push((reduced, allowed));
                    }
                }
            }
        }
        forks
    }

    /// The stacks after shifting `token`, in ascending order.
    pub fn shift(&mut self, forks: &Forks, token: TokenId) -> Vec<StackId> {
        let mut shifted = Vec::new();
        self.work += 1 + forks.stacks.len() / 4;
        for (stack, lookahead) in &forks.stacks {
            if lookahead.contains(token)
                && let Some(target) = self.target(*stack, Symbol::Token(token))
            {
                shifted.push(self.stacks.push(Some(*stack), target));
            }
        }
        sort_by_key(&mut shifted, Clone::clone);
        shifted.dedup();
        shifted
    }

    /// The stacks after reading `tokens` from `start`.
    pub fn read(&mut self, start: StateId, tokens: &[TokenId]) -> Vec<StackId> {
        let mut stacks = vec![self.stacks.push(None, start)];
        for &token in tokens {
            let forks = self.reduce(&stacks, &TokenSet::of(self.grammar.tokens.len(), [token]));
            stacks = self.shift(&forks, token);
        }
        stacks
    }

    /// Whether any fork accepts `tokens`. The stacks are one graph, as in Tomita's GLR parser: a
    /// node is a position and a state, and has an edge to each node that can lie under it.
    pub fn accepts(&mut self, start: StateId, tokens: &[TokenId]) -> bool {
        let states = &self.automaton.states;
        let mut under: BTreeMap<_, _> = ordered([((0, start), BTreeSet::new())]);
        for (position, &token) in tokens.iter().chain(&[TokenId::END]).enumerate() {
            let mut grew = true;
            while std::mem::take(&mut grew) {
                let tops =
                    under.range((position, StateId::default())..(position + 1, StateId::default()));
                for top in Vec::from_iter(tops.map(|(&node, _)| node)) {
                    self.work += 2;
                    if let Some(target) = states[top.1].target(Symbol::Token(token)) {
                        under.entry((position + 1, target)).or_default().insert(top);
                    }
                    for open in
                        self.reductions[top.1].iter().filter(|r| r.lookahead.contains(token))
                    {
                        if self.grammar.accepts(open.production) {
                            return true;
                        }
                        let production = &self.grammar.productions[open.production];
                        let mut bases: BTreeSet<_> = ordered([top]);
                        for _ in &production.symbols {
                            bases = bases.iter().flat_map(|node| &under[node]).copied().collect();
                            self.work += bases.len();
                        }
                        for base in bases {
                            let goto = states[base.1].target(Symbol::Rule(production.rule));
                            let node = (position, goto.expect("a reduction has its goto"));
                            grew |= under.entry(node).or_default().insert(base);
                        }
                    }
                }
            }
        }
        false
    }

    /// Whether `state` is on `stack` twice since the last token. With `a = gap a "x"` and `gap`
    /// empty, it could be pushed without end.
    fn piles_up(&self, stack: StackId, state: StateId) -> bool {
        let downwards = std::iter::successors(Some(stack), |&stack| self.stacks.pop(stack, 1));
        let after_rule = |&id: &StateId| {
            matches!(self.automaton.states[id].symbol(self.grammar), Some(Symbol::Rule(_)))
        };
        let gotos = downwards.map(|stack| self.stacks.top(stack)).take_while(after_rule);
        gotos.filter(|&id| id == state).count() >= 2
    }

    /// The items of the top state of `stack`.
    pub fn core(&self, stack: StackId) -> CoreId {
        self.automaton.states[self.stacks.top(stack)].core
    }

    fn target(&self, stack: StackId, symbol: Symbol) -> Option<StateId> {
        self.automaton.states[self.stacks.top(stack)].target(symbol)
    }
}
