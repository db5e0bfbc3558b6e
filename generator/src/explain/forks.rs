//! Runs a parser that forks at every conflict, and so accepts what any settling of them would.

use super::machine::open_reductions;
use super::stacks::{StackId, Stacks};
use crate::grammar::{Grammar, Symbol, TokenId, TokenSet};
use crate::lr::{Automaton, Reduction, StateId};
use crate::support::IdVec;

/// The most stacks that the reductions before one shift may make. Reducing empty rules could
/// make them without end.
const MAX_FORKS: usize = 150;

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
    /// False if [`MAX_FORKS`] cut the list short.
    pub complete: bool,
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
        let mut forks = Forks { stacks, accepts: false, complete: true };
        while let Some(at) = pending.pop() {
            if forks.stacks.len() > MAX_FORKS {
                forks.complete = false;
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
                let reduced =
                    self.stacks.push(Some(below), goto.expect("a reduction has its goto"));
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
        shifted.sort_unstable();
        shifted.dedup();
        shifted
    }

    /// The stacks after reading `tokens` from `start`, and whether those are all of them.
    pub fn read(&mut self, start: StateId, tokens: &[TokenId]) -> (Vec<StackId>, bool) {
        let mut stacks = vec![self.stacks.push(None, start)];
        let mut complete = true;
        for &token in tokens {
            let forks = self.reduce(&stacks, &TokenSet::of(self.grammar.tokens.len(), [token]));
            complete &= forks.complete;
            stacks = self.shift(&forks, token);
        }
        (stacks, complete)
    }

    fn target(&self, stack: StackId, symbol: Symbol) -> Option<StateId> {
        self.automaton.states[self.stacks.top(stack)].target(symbol)
    }
}
