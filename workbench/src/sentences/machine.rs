//! Asks the parser what it makes of a sequence of tokens.

use crate::scanner::token;
use rightmost::__private::{Outcome, Production, State, StateStack, Tables, Token, advance};
use rightmost_generator::grammar::{Grammar, ProductionId, TokenId};
use rightmost_generator::support::Id;
use std::collections::{BTreeSet, VecDeque};
use std::convert::Infallible;

/// How many tokens a search tries on its stacks, in all.
const MAX_SEARCH: usize = 300_000;
/// How many sentences are enough for it.
const MAX_FOUND: usize = 200;

pub(super) struct Machine<'a> {
    pub grammar: &'a Grammar,
    pub tables: &'static Tables,
    pub start: State,
}

impl Machine<'_> {
    /// The productions by which `tokens` are reduced; none if they are refused.
    pub(super) fn parse(&self, tokens: &[TokenId]) -> Option<Vec<ProductionId>> {
        let mut stack = vec![self.start];
        let mut reductions = Vec::new();
        let mut input = tokens.iter().chain([&TokenId::END]);
        input.all(|&token| self.feed(&mut stack, token, &mut reductions)).then_some(reductions)
    }

    /// For each token of a sentence, which of `asked` could have stood in its place.
    pub(super) fn rivals(&self, tokens: &[TokenId], asked: &[TokenId]) -> Vec<Vec<TokenId>> {
        let mut stack = vec![self.start];
        Vec::from_iter(tokens.iter().chain([&TokenId::END]).map(|&token| {
            let fitting = asked.iter().filter(|&&rival| self.after(&stack, rival).is_some());
            let fitting = fitting.copied().collect();
            self.feed(&mut stack, token, &mut Vec::new());
            fitting
        }))
    }

    /// Some of the shortest sentences, found breadth first.
    pub(super) fn search(&self, max_tokens: usize) -> Vec<Vec<TokenId>> {
        let mut pending = VecDeque::from([(vec![self.start], Vec::new())]);
        let mut seen = BTreeSet::new();
        let mut found = Vec::new();
        let mut work = 0;
        while let Some((stack, tokens)) = pending.pop_front() {
            work += self.grammar.tokens.len() + stack.len();
            if work > MAX_SEARCH || found.len() == MAX_FOUND {
                break;
            }
            for token in self.grammar.tokens.ids().filter(|&token| token != TokenId::ERROR) {
                let Some(next) = self.after(&stack, token) else { continue };
                if token == TokenId::END {
                    found.push(tokens.clone());
                } else if tokens.len() < max_tokens && seen.insert(next.clone()) {
                    pending.push_back((next, [&tokens[..], &[token]].concat()));
                }
            }
        }
        found
    }

    fn after(&self, stack: &[State], token: TokenId) -> Option<Vec<State>> {
        let mut stack = stack.to_vec();
        self.feed(&mut stack, token, &mut Vec::new()).then_some(stack)
    }

    /// Has `states` take a token, and tells whether they can. Adds the reductions to `log`.
    fn feed(&self, states: &mut Vec<State>, id: TokenId, log: &mut Vec<ProductionId>) -> bool {
        let Ok(outcome) = advance(self.tables, &mut Logged { states, log }, token(id));
        if outcome == Outcome::Accepted {
            // The productions that accept are numbered as the states in which they start.
            log.push(ProductionId::new(self.start.0.into()));
        }
        outcome != Outcome::Refused
    }
}

/// A stack that notes its reductions.
struct Logged<'a> {
    states: &'a mut Vec<State>,
    log: &'a mut Vec<ProductionId>,
}

impl StateStack for Logged<'_> {
    type Stop = Infallible;

    fn top(&self) -> State {
        self.states[self.states.len() - 1]
    }

    fn pop(&mut self, production: Production, length: usize) -> Result<State, Infallible> {
        self.log.push(ProductionId::new(production.0.into()));
        self.states.truncate(self.states.len() - length);
        Ok(self.top())
    }

    fn goto(&mut self, _: Production, target: State) -> Result<(), Infallible> {
        self.states.push(target);
        Ok(())
    }

    fn shift(&mut self, _: Token, target: State) -> Result<(), Infallible> {
        self.states.push(target);
        Ok(())
    }
}
