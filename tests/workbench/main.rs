//! The workbench's algorithms, held to naive references on seeded random grammars.

mod analysis;
mod earley;
mod predictive;
mod readings;
mod sentences;
mod transform;

use rightmost_generator::Built;
use rightmost_generator::grammar::{Grammar, TokenId};
use rightmost_generator::syntax::Definition;
use support::random::{RandomGrammar, Rng};

/// A grammar without errors, conflicts aside.
struct Case {
    source: String,
    definition: Definition,
    built: Built,
}

impl Case {
    fn new(source: String) -> Option<Self> {
        let (definition, built) = support::build(&source);
        let sound = !built.diagnostics.iter().any(|diagnostic| diagnostic.is_error());
        sound.then_some(Self { source, definition, built })
    }

    fn grammar(&self) -> &Grammar {
        &self.built.lowered.grammar
    }

    fn has_clashes(&self) -> bool {
        self.built.automaton.iter().flat_map(|a| a.states.iter()).any(|s| !s.clashes.is_empty())
    }

    /// Every sequence of at most `length` tokens.
    fn inputs(&self, length: usize) -> Vec<Vec<TokenId>> {
        let mut inputs = vec![Vec::new()];
        let mut done = 0;
        while inputs.get(done).is_some_and(|input| input.len() < length) {
            for token in self.grammar().tokens.ids().filter(|&token| token > TokenId::ERROR) {
                inputs.push([&inputs[done][..], &[token]].concat());
            }
            done += 1;
        }
        inputs
    }
}

fn cases(stream: u64, with_precedence: bool, algorithm: &str) -> impl Iterator<Item = Case> {
    let mut rng = Rng::new(stream);
    let settings = format!("algorithm = {algorithm}");
    let source = move || RandomGrammar::new(&mut rng, with_precedence).source(&settings);
    std::iter::repeat_with(source).filter_map(Case::new)
}
