//! The LR constructions, held to independent references on seeded random grammars.

mod cases;
mod forks;
mod imported;
mod knuth;
mod minimal;
mod running;

use rightmost_generator::Built;
use rightmost_generator::grammar::{Grammar, Symbol, TokenId};
use rightmost_generator::lr::{self, Action, Automaton, StateId};
use rightmost_generator::support::Id;
use rightmost_generator::syntax::{Algorithm, Definition};
use support::random::{RandomGrammar, Rng};

/// A grammar whose rules are sound. It may have conflicts.
struct Sample {
    source: String,
    definition: Definition,
    built: Built,
}

impl Sample {
    fn grammar(&self) -> &Grammar {
        &self.built.lowered.grammar
    }

    fn automaton(&self, algorithm: Algorithm) -> Automaton {
        lr::build(self.grammar(), algorithm).expect("a small grammar")
    }
}

/// Endless samples. Every other one is shaped so that merging states is likely to matter.
fn samples(stream: u64, with_precedence: bool) -> impl Iterator<Item = Sample> {
    let mut rng = Rng::new(stream);
    (0..).filter_map(move |number: usize| {
        let mut random = RandomGrammar::new(&mut rng, with_precedence);
        if number % 2 == 1 {
            vary_contexts(&mut random, &mut rng);
        }
        let source = random.source("algorithm = lr0");
        let (definition, built) = support::build(&source);
        built.automaton.is_some().then_some(Sample { source, definition, built })
    })
}

/// Gives rules alternatives in common, and uses two of them between crossed tokens.
fn vary_contexts(random: &mut RandomGrammar, rng: &mut Rng) {
    let count = random.rules.len();
    let token = |rng: &mut Rng| format!("\"{}\"", rng.pick(&random.letters));
    let shared = (String::new(), vec![token(rng)]);
    for alternatives in random.rules.iter_mut().skip(1) {
        alternatives.truncate(rng.below(3));
        alternatives.retain(|known| known.1 != shared.1);
        alternatives.push(shared.clone());
    }
    let rule = |rng: &mut Rng| format!("r{}", (1 + rng.below(count)).min(count - 1));
    let openers = [token(rng), token(rng)];
    let rules = [rule(rng), rule(rng)];
    let closers = [token(rng), token(rng)];
    random.rules[0].truncate(rng.below(2));
    for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        let body = vec![openers[i].clone(), rules[j].clone(), closers[i ^ j].clone()];
        if random.rules[0].iter().all(|known| known.1 != body) {
            random.rules[0].push((String::new(), body));
        }
    }
}

/// Random sentences, each followed by a copy with one token changed, added or removed.
fn inputs(grammar: &Grammar, rng: &mut Rng, count: usize) -> Vec<Vec<TokenId>> {
    let alphabet = Vec::from_iter(grammar.tokens.ids().skip(2));
    let mut inputs = vec![Vec::new()];
    for _ in 0..count {
        let mut sentence = Vec::new();
        let mut pending = vec![Symbol::Rule(grammar.entries[0].rule)];
        // A derivation that is cut short still gives a prefix of a sentence.
        for _ in 0..30 {
            match pending.pop().filter(|_| sentence.len() < 10) {
                Some(Symbol::Token(token)) => sentence.push(token),
                Some(Symbol::Rule(rule)) => {
                    let production = *rng.pick(&grammar.rules[rule].productions);
                    pending.extend(grammar.productions[production].symbols.iter().rev());
                }
                None => break,
            }
        }
        inputs.push(sentence.clone());
        let start = rng.below(sentence.len() + 1);
        let end = sentence.len().min(start + rng.below(2));
        let added = (!alphabet.is_empty() && rng.chance(70)).then(|| *rng.pick(&alphabet));
        sentence.splice(start..end, added);
        inputs.push(sentence);
    }
    inputs
}

/// The reductions that an automaton makes as it stands, or the position of the error.
fn run(grammar: &Grammar, automaton: &Automaton, input: &[TokenId]) -> Result<Vec<usize>, usize> {
    let mut stack = vec![StateId::new(0)];
    let mut reductions = Vec::new();
    let mut at = 0;
    loop {
        let token = input.get(at).copied().unwrap_or(TokenId::END);
        match automaton.states[stack[stack.len() - 1]].action(token) {
            Action::Shift(target) => {
                stack.push(target);
                at += 1;
            }
            Action::Reduce(id) if grammar.accepts(id) => return Ok(reductions),
            Action::Reduce(id) => {
                let production = &grammar.productions[id];
                stack.truncate(stack.len() - production.symbols.len());
                let below = &automaton.states[stack[stack.len() - 1]];
                stack.push(below.target(Symbol::Rule(production.rule)).expect("a goto"));
                reductions.push(id.index());
                assert!(reductions.len() < 100_000, "a loop that `find_loop` has missed");
            }
            Action::Error => return Err(at),
        }
    }
}
