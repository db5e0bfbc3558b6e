//! Asks the resolved automaton what it makes of a sequence of tokens.

use rightmost_generator::grammar::{Grammar, ProductionId, Symbol, TokenId};
use rightmost_generator::lr::{Action, Automaton, StateId};
use std::collections::{BTreeSet, VecDeque};

/// How many tokens a search tries on its stacks, in all.
const MAX_SEARCH: usize = 300_000;
/// How many sentences are enough for it.
const MAX_FOUND: usize = 200;

pub(super) struct Machine<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub start: StateId,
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

    fn after(&self, stack: &[StateId], token: TokenId) -> Option<Vec<StateId>> {
        let mut stack = stack.to_vec();
        self.feed(&mut stack, token, &mut Vec::new()).then_some(stack)
    }

    fn feed(&self, stack: &mut Vec<StateId>, token: TokenId, log: &mut Vec<ProductionId>) -> bool {
        let top = |stack: &[StateId]| &self.automaton.states[stack[stack.len() - 1]];
        loop {
            let id = match top(stack).action(token) {
                Action::Shift(state) => {
                    stack.push(state);
                    return true;
                }
                Action::Reduce(id) => id,
                Action::Error => return false,
            };
            log.push(id);
            if self.grammar.accepts(id) {
                return true;
            }
            let production = &self.grammar.productions[id];
            stack.truncate(stack.len() - production.symbols.len());
            let target = top(stack).target(Symbol::Rule(production.rule));
            stack.push(target.expect("a state that predicts a rule has its goto"));
        }
    }
}
