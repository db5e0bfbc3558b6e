//! Finds a text that lexes back to a given sequence of tokens.
//!
//! Tokens are parted by a space where one is skipped, and otherwise by nothing or by any other
//! skip that keeps them apart. Each choice is lexed again together with the tokens before it.

use super::machine::Machine;
use super::random::Random;
use super::words::Words;
use crate::scanner::{Modes, Scanner};
use rightmost::__private::Tables;
use rightmost_generator::grammar::TokenId;
use rightmost_generator::lexer::{LexRuleId, Lexer};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// How many texts are tried for a token before the one before it is spelt anew.
const MAX_TRIES: usize = 12;
/// How often that may happen in a sentence, beyond once in ten tokens.
const MAX_RETREATS: usize = 8;
/// How many earlier tokens are lexed again with each new one. The whole text is lexed at the end.
const WINDOW: usize = 4;
/// How many stacks of modes are searched for one in which a token is active.
const MAX_DETOURS: usize = 64;

pub(super) struct Speller<'a> {
    lexer: &'a Lexer,
    tables: &'static Tables,
    words: Words<'a>,
    /// The rules that make each token, and under none the skips.
    rules: BTreeMap<Option<TokenId>, Vec<LexRuleId>>,
    contextual: Vec<TokenId>,
}

/// A sentence with the text of its first tokens.
struct Attempt<'a> {
    tokens: &'a [TokenId],
    /// The contextual tokens that the parser would take at each position.
    rivals: Vec<Vec<TokenId>>,
    text: String,
    /// The offset and the modes at the start, and after each token that has its text.
    marks: Vec<(usize, Modes)>,
}

impl<'a> Speller<'a> {
    pub(super) fn new(lexer: &'a Lexer, tables: &'static Tables) -> Self {
        let mut rules = BTreeMap::<_, Vec<_>>::from([(None, Vec::new())]);
        lexer.rules.entries().for_each(|(id, rule)| rules.entry(rule.token).or_default().push(id));
        let contextual = lexer.rules.iter().filter(|rule| rule.contextual);
        let contextual = contextual.filter_map(|rule| rule.token).collect();
        Self { lexer, tables, words: Words::new(lexer), rules, contextual }
    }

    /// A text for `tokens`, which the parser accepts; none if the search gives up.
    pub(super) fn spell(
        &mut self,
        tokens: &[TokenId],
        machine: &Machine<'_>,
        random: &mut Random,
    ) -> Option<String> {
        let rivals = machine.rivals(tokens, &self.contextual);
        let marks = vec![(0, Modes::default())];
        let mut attempt = Attempt { tokens, rivals, text: String::new(), marks };
        let mut retreats = MAX_RETREATS + tokens.len() / 10;
        while attempt.marks.len() <= tokens.len() {
            if !(0..MAX_TRIES).any(|tried| self.extend(&mut attempt, tried, random).is_some()) {
                retreats = retreats.checked_sub(1)?;
                let kept = attempt.marks.len().saturating_sub(1 + random.up_to(1));
                attempt.marks.truncate(kept.max(1));
            }
        }
        attempt.lex_from(self.tables, 0).map(|_| attempt.text)
    }

    /// Tries one text for the next token.
    fn extend(
        &mut self,
        attempt: &mut Attempt<'_>,
        tried: usize,
        random: &mut Random,
    ) -> Option<()> {
        let position = attempt.marks.len() - 1;
        let (start, mut modes) = attempt.marks[position].clone();
        attempt.text.truncate(start);
        if position > 0 {
            attempt.text += &self.gap(&modes, tried, random).unwrap_or_default();
        }
        for rule in self.route(attempt.tokens[position], &modes, random)? {
            attempt.text += &self.word(rule, &modes, random)?;
            modes.pass(&self.lexer.rules[rule]);
        }
        attempt.marks.push((attempt.text.len(), modes));
        let lexed = attempt.lex_from(self.tables, position.saturating_sub(WINDOW));
        let (end, _) = attempt.marks.pop()?;
        attempt.marks.push((end, lexed?));
        Some(())
    }

    fn word(&mut self, id: LexRuleId, modes: &Modes, random: &mut Random) -> Option<String> {
        let example =
            self.lexer.rules[id].token.and_then(|token| self.lexer.examples[token].as_ref());
        let word = self.words.word(id, modes.current(), random)?;
        // A keyword in any letter case mostly keeps its author's spelling.
        let example =
            example.filter(|given| given.text.eq_ignore_ascii_case(&word) != random.one_in(4));
        Some(example.map_or(word, |example| example.text.clone()))
    }

    /// What to put before a token: first a space, then nothing, then any skip.
    fn gap(&mut self, modes: &Modes, tried: usize, random: &mut Random) -> Option<String> {
        let lexer = self.lexer;
        let mode = modes.current();
        let parts = |&id: &LexRuleId| {
            let rule = &lexer.rules[id];
            rule.token.is_none() && rule.modes.contains(&mode) && rule.push.is_none() && !rule.pop
        };
        let skips =
            |text: &str| lexer.candidates(lexer.dfa.run(mode, text)).first().is_some_and(parts);
        match tried {
            0..3 => skips(" ").then(|| " ".into()),
            3..5 => None,
            _ => {
                let rules = Vec::from_iter(self.rules[&None].iter().copied().filter(parts));
                let rule = *random.pick(&rules)?;
                // A line comment needs its line ended.
                let ending = if tried.is_multiple_of(2) && skips("\n") { "\n" } else { "" };
                Some(self.words.word(rule, mode, random)? + ending)
            }
        }
    }

    /// The fewest skips that lead to a mode in which `token` is active, and then a rule for it.
    fn route(&self, token: TokenId, modes: &Modes, random: &mut Random) -> Option<Vec<LexRuleId>> {
        let makers = self.rules.get(&Some(token))?;
        let mut pending = VecDeque::from([(modes.clone(), Vec::new())]);
        let mut seen = BTreeSet::new();
        while let Some((modes, route)) = pending.pop_front().filter(|_| seen.len() < MAX_DETOURS) {
            let active = |id: &&LexRuleId| self.lexer.rules[**id].modes.contains(&modes.current());
            if let Some(&&maker) = random.pick(&Vec::from_iter(makers.iter().filter(active))) {
                return Some([&route[..], &[maker]].concat());
            }
            for &skip in self.rules[&None].iter().filter(active) {
                let mut next = modes.clone();
                next.pass(&self.lexer.rules[skip]);
                if next != modes && seen.insert(next.clone()) {
                    pending.push_back((next, [&route[..], &[skip]].concat()));
                }
            }
        }
        None
    }
}

impl Attempt<'_> {
    /// The modes at the end, if the text from the token at `first` on lexes as it is meant to.
    fn lex_from(&self, tables: &'static Tables, first: usize) -> Option<Modes> {
        let (start, modes) = self.marks[first].clone();
        let mut scanner = Scanner::resume(tables, &self.text, start, &modes);
        let as_meant = (first..self.marks.len() - 1).all(|at| {
            let found = scanner.next(&|token| self.rivals[at].contains(&token));
            found.token == Some(self.tokens[at]) && found.span.end == self.marks[at + 1].0
        });
        as_meant.then(|| scanner.modes())
    }
}
