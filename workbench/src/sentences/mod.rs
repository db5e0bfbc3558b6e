//! Random sentences that a grammar's parser accepts.
//!
//! Each is derived from the rules, by way of the production that has been used least. Precedence
//! and accepted conflicts make the parser refuse some derivations, and the lexer cannot produce
//! every sequence of tokens, so each is tried on both, and the failures are thrown away.

mod derive;
mod machine;
mod random;
mod spell;
mod words;

use derive::Deriver;
use machine::Machine;
use random::Random;
use rightmost::__private::{State, Tables};
use rightmost_generator::grammar::{Entry, Grammar, ProductionId, TokenId};
use rightmost_generator::lexer::Lexer;
use rightmost_generator::support::{Id, IdVec};
use spell::Speller;
use std::collections::BTreeSet;

/// How many derivations in a row may fail before the parser's own states are searched.
const MAX_FAILURES: usize = 300;
/// How many accepted sentences in a row are passed over for having been given before.
const MAX_REPEATS: usize = 10;
/// How many sentences are remembered for that.
const MAX_REMEMBERED: usize = 100_000;

/// A sentence.
#[derive(Clone, Debug)]
pub struct Sentence {
    /// Its tokens.
    pub tokens: Vec<TokenId>,
    /// A text that lexes as those tokens; empty if there is no lexer.
    pub text: String,
}

/// Why there is no sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shortage {
    /// The shortest one has this many tokens, which is more than allowed.
    TooLong(usize),
    /// Every derivation needs the token `error`, which no input contains.
    OnlyErrors,
    /// The parser accepted none of those tried.
    Rejected,
    /// The parser accepted some, but no text was found for any of them.
    Unspellable,
}

/// An endless source of sentences, the same for the same seed.
pub struct Sentences<'a> {
    deriver: Deriver<'a>,
    machine: Machine<'a>,
    speller: Option<Speller<'a>>,
    random: Random,
    max_tokens: usize,
    /// The productions that fit in a sentence of `max_tokens`.
    goals: Vec<ProductionId>,
    /// How often the parser has reduced by each, plus how often it was aimed at in vain.
    uses: IdVec<ProductionId, usize>,
    given: BTreeSet<Vec<TokenId>>,
    /// Once derivations keep failing: the shortest sentences that the parser accepts.
    reserve: Option<Vec<Vec<TokenId>>>,
}

impl<'a> Sentences<'a> {
    /// Sentences of `entry` with at most `max_tokens` tokens. With a lexer, each has a text.
    pub fn new(
        grammar: &'a Grammar,
        tables: &'static Tables,
        lexer: Option<&'a Lexer>,
        entry: Entry,
        max_tokens: usize,
        seed: u64,
    ) -> Result<Self, Shortage> {
        let deriver = Deriver::new(grammar, entry.production);
        let shortest = deriver.shortest_with(entry.production).ok_or(Shortage::OnlyErrors)?;
        if shortest > max_tokens {
            return Err(Shortage::TooLong(shortest));
        }
        let fits = |&id: &ProductionId| deriver.shortest_with(id).is_some_and(|n| n <= max_tokens);
        Ok(Self {
            goals: grammar.productions.ids().filter(fits).collect(),
            deriver,
            machine: Machine { grammar, tables, start: State(entry.production.index() as u16) },
            speller: lexer.map(|lexer| Speller::new(grammar, lexer, tables)),
            random: Random(seed),
            max_tokens,
            uses: IdVec::filled(grammar.productions.len(), 0),
            given: BTreeSet::new(),
            reserve: None,
        })
    }

    /// The next sentence that also passes `check`.
    pub fn next(&mut self, check: &mut dyn FnMut(&Sentence) -> bool) -> Result<Sentence, Shortage> {
        let mut shortage = Shortage::Rejected;
        let mut repeats = 0;
        let mut found = None;
        for attempt in 0..2 * MAX_FAILURES {
            let goal = self.least_used();
            self.uses[goal] += 1;
            let Some(tokens) = self.propose(goal, attempt) else { continue };
            let Some(reductions) = self.machine.parse(&tokens) else { continue };
            let text = match &mut self.speller {
                Some(speller) => speller.spell(&tokens, &self.machine, &mut self.random),
                None => Some(String::new()),
            };
            let Some(sentence) = text.map(|text| Sentence { tokens, text }).filter(|s| check(s))
            else {
                shortage = if self.speller.is_some() { Shortage::Unspellable } else { shortage };
                continue;
            };
            let fresh = !self.given.contains(&sentence.tokens);
            repeats += 1;
            found = Some((sentence, reductions));
            if fresh || repeats > MAX_REPEATS {
                break;
            }
        }
        let (sentence, reductions) = found.ok_or(shortage)?;
        reductions.into_iter().for_each(|production| self.uses[production] += 1);
        if self.given.len() < MAX_REMEMBERED {
            self.given.insert(sentence.tokens.clone());
        }
        Ok(sentence)
    }

    fn least_used(&mut self) -> ProductionId {
        let least = self.goals.iter().map(|&goal| self.uses[goal]).min();
        let rarest = self.goals.iter().copied().filter(|&goal| Some(self.uses[goal]) == least);
        *self.random.pick(&Vec::from_iter(rarest)).expect("the start production fits")
    }

    fn propose(&mut self, goal: ProductionId, attempt: usize) -> Option<Vec<TokenId>> {
        if attempt >= MAX_FAILURES {
            let reserve = self.reserve.get_or_insert_with(|| self.machine.search(self.max_tokens));
            // What has been given before is known to have a text.
            let known = Vec::from_iter(self.given.iter().take(MAX_FAILURES));
            return match self.random.pick(&known) {
                Some(&tokens) if reserve.is_empty() || attempt % 2 == 1 => Some(tokens.clone()),
                _ => self.random.pick(reserve).cloned(),
            };
        }
        // The shorter a derivation, the likelier it is to pass.
        let room = self.max_tokens - self.deriver.shortest_with(goal)?;
        let spare = self.random.up_to(room / (1 + attempt / 4));
        self.deriver.derive(goal, spare, &self.uses, &mut self.random)
    }
}
