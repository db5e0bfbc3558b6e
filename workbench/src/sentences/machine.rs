//! Asks the parser what it makes of a sequence of tokens.

use crate::scanner::{token, token_id};
use rightmost::__private::{
    Outcome, Production, State, StateStack, Tables, Token, advance, probe_fork, reductions, rivals,
};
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
        let reductions = reductions(self.tables, self.start, &all(tokens))?;
        // The productions that accept are numbered as the states in which they start.
        let numbers = reductions.iter().map(|production| production.0).chain([self.start.0]);
        Some(numbers.map(|number| ProductionId::new(number.into())).collect())
    }

    /// For each token of a sentence, which of `asked` could have stood in its place.
    pub(super) fn rivals(&self, tokens: &[TokenId], asked: &[TokenId]) -> Vec<Vec<TokenId>> {
        let rivals = rivals(self.tables, self.start, &all(tokens), &all(asked)).into_iter();
        rivals.map(|fitting| fitting.into_iter().map(token_id).collect()).collect()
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

    /// What `stack` becomes on a token that it can take, by the first choice of a fork that can.
    fn after(&self, stack: &[State], id: TokenId) -> Option<Vec<State>> {
        let mut stack = States(stack.to_vec());
        let Ok(outcome) = advance(self.tables, &mut stack, token(id));
        if outcome == Outcome::Refused {
            probe_fork(self.tables, &[], &mut 0, &mut stack.0, token(id))?;
        }
        Some(stack.0)
    }
}

fn all(ids: &[TokenId]) -> Vec<Token> {
    ids.iter().map(|&id| token(id)).collect()
}

struct States(Vec<State>);

impl StateStack for States {
    type Stop = Infallible;

    fn top(&self) -> State {
        self.0[self.0.len() - 1]
    }

    fn pop(&mut self, _: Production, length: usize) -> Result<State, Infallible> {
        self.0.truncate(self.0.len() - length);
        Ok(self.top())
    }

    fn goto(&mut self, _: Production, target: State) -> Result<(), Infallible> {
        self.0.push(target);
        Ok(())
    }

    fn shift(&mut self, _: Token, target: State) -> Result<(), Infallible> {
        self.0.push(target);
        Ok(())
    }
}
