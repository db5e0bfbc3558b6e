//! A grammar under test, and what can be learnt about it by trying every token.

use rightmost::{Parser, Span};
use rightmost_generator::grammar::{Grammar, TokenId};
use rightmost_generator::lr::Counts;
use rightmost_workbench::interpreter::{Interpreter, Tree};
use support::random::Rng;

/// Goes in `#[grammar(...)]`, so that conflicts are settled and endless reductions refused.
pub const ANY_CONFLICTS: &str = "shift_reduce = 1";

pub struct Subject {
    pub grammar: Grammar,
    pub has_conflicts: bool,
    /// Whether a choice between moves was settled, by precedence or as an accepted conflict.
    pub has_clashes: bool,
    /// The tokens that an input can hold.
    pub tokens: Vec<TokenId>,
    interpreter: Interpreter,
}

impl Subject {
    /// None if the grammar has an error.
    pub fn new(source: &str) -> Option<Self> {
        let (definition, built) = support::build(source);
        let interpreter = support::interpreter(&definition, &built)?;
        let grammar = built.lowered.grammar;
        let automaton = built.automaton?;
        let has_conflicts = automaton.counts != Counts::default();
        let has_clashes = automaton.states.iter().any(|state| !state.clashes.is_empty());
        let tokens = grammar.tokens.entries().map(|(id, _)| id);
        let tokens =
            Vec::from_iter(tokens.filter(|&id| id != TokenId::END && id != TokenId::ERROR));
        (!tokens.is_empty()).then_some(Self {
            grammar,
            has_conflicts,
            has_clashes,
            tokens,
            interpreter,
        })
    }

    pub fn parser<'src>(&mut self) -> Parser<'_, 'src, Interpreter, Tree<'src>, Tree<'src>> {
        self.interpreter.parser(self.grammar.entries[0].production)
    }

    /// The token whose text is `character`.
    pub fn literal(&self, character: char) -> TokenId {
        let name = format!("`{character}`");
        *self.tokens.iter().find(|&&token| self.grammar.tokens[token].display_name == name).unwrap()
    }

    /// The position of the token at which the parser stops; none for a sentence.
    pub fn fails_at(&mut self, input: &[TokenId]) -> Option<usize> {
        let error = self.parser().parse_tokens(input.to_vec()).err()?;
        let Span { start, .. } = error.span();
        Some(start)
    }

    /// The tokens that the parser shifts after `prefix`, and the end if it accepts.
    pub fn next_tokens(&mut self, prefix: &[TokenId]) -> Vec<TokenId> {
        let mut next = self.tokens.clone();
        next.retain(|&token| {
            self.fails_at(&[prefix, &[token]].concat()).is_none_or(|at| at > prefix.len())
        });
        next.extend(self.fails_at(prefix).is_none().then_some(TokenId::END));
        next
    }

    /// The longest sentence on a random walk of up to `steps` tokens.
    pub fn sentence(&mut self, rng: &mut Rng, steps: usize) -> Option<Vec<TokenId>> {
        let mut prefix = Vec::new();
        let mut sentence = None;
        for _ in 0..steps {
            let mut next = self.next_tokens(&prefix);
            if next.pop_if(|last| *last == TokenId::END).is_some() {
                sentence = Some(prefix.clone());
            }
            if next.is_empty() {
                break;
            }
            prefix.push(*rng.pick(&next));
        }
        sentence
    }

    /// What messages call `tokens`, sorted.
    pub fn names(&self, tokens: impl IntoIterator<Item = TokenId>) -> Vec<&str> {
        sorted(tokens.into_iter().map(|token| self.grammar.tokens[token].display_name.as_str()))
    }
}

pub fn sorted<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let mut names = Vec::from_iter(names);
    names.sort_unstable();
    names
}
