//! Finds a text that lexes back to a given sequence of tokens.
//!
//! Tokens are parted by a space where one is skipped, and otherwise by nothing or by any other
//! skip that keeps them apart. Each choice is lexed again together with the tokens before it.
//! A token with `#[followed_by]` is judged only once enough text stands after it, and one that the
//! lexer supplies only when the whole text does.

use super::machine::Machine;
use super::random::Random;
use super::words::Words;
use crate::scanner::{Modes, Scanner};
use rightmost::__private::Tables;
use rightmost_generator::grammar::{Grammar, TokenId};
use rightmost_generator::lexer::{DfaState, LexRuleId, Lexer};
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::ops::Range;

/// How many texts are tried for a token before the one before it is spelt anew.
const MAX_TRIES: usize = 12;
/// How often that may happen in a sentence, beyond once in ten tokens.
const MAX_RETREATS: usize = 8;
/// How many earlier tokens are lexed again with each new one. The whole text is lexed at the end.
const WINDOW: usize = 4;
/// How many stacks of modes are searched for one in which a token is active.
const MAX_DETOURS: usize = 64;

pub(super) struct Speller<'a> {
    grammar: &'a Grammar,
    lexer: &'a Lexer,
    tables: &'static Tables,
    words: Words<'a>,
    /// The rules that make each token, and under none the skips.
    rules: BTreeMap<Option<TokenId>, Vec<LexRuleId>>,
    /// The tokens of which the lexer may ask whether the parser can take them.
    asked: Vec<TokenId>,
    /// Whether any rule has a condition on the text around it.
    looks_around: bool,
}

/// A sentence with the text of its first tokens.
struct Attempt<'a> {
    grammar: &'a Grammar,
    tokens: &'a [TokenId],
    /// Which of the tokens that the lexer asks about the parser would take at each position.
    rivals: Vec<Vec<TokenId>>,
    /// How many blocks of `layout` are open at each position.
    depths: Vec<usize>,
    text: String,
    /// The offset and the modes at the start, and after each token that has its text.
    marks: Vec<(usize, Modes)>,
}

impl<'a> Speller<'a> {
    pub(super) fn new(grammar: &'a Grammar, lexer: &'a Lexer, tables: &'static Tables) -> Self {
        let mut rules = BTreeMap::<_, Vec<_>>::from([(None, Vec::new())]);
        lexer.rules.entries().for_each(|(id, rule)| rules.entry(rule.token).or_default().push(id));
        let contextual = lexer.rules.iter().filter(|rule| rule.contextual);
        let asked = match grammar.implications.is_empty() {
            true => contextual.filter_map(|rule| rule.token).collect(),
            false => grammar.tokens.ids().collect(),
        };
        let looks_around = lexer.rules.iter().any(|rule| rule.looks_around());
        Self { grammar, lexer, tables, words: Words::new(lexer), rules, asked, looks_around }
    }

    /// A text for `tokens`, which the parser accepts; none if the search gives up.
    pub(super) fn spell(
        &mut self,
        tokens: &[TokenId],
        machine: &Machine<'_>,
        random: &mut Random,
    ) -> Option<String> {
        let rivals = machine.rivals(tokens, &self.asked);
        let depths = block_depths(self.grammar, tokens);
        let marks = vec![(0, Modes::default())];
        let mut attempt =
            Attempt { grammar: self.grammar, tokens, rivals, depths, text: String::new(), marks };
        let mut retreats = MAX_RETREATS + tokens.len() / 10;
        let mut first_try = 0;
        while attempt.marks.len() <= tokens.len() {
            let mut tries = (first_try..MAX_TRIES).chain(0..first_try);
            first_try = 0;
            if !tries.any(|tried| self.extend(&mut attempt, tried, random).is_some()) {
                // A token that waited for more text may have been wrong for the gap before it.
                if self.looks_around {
                    first_try = random.up_to(MAX_TRIES - 1);
                }
                retreats = retreats.checked_sub(1)?;
                let kept = attempt.marks.len().saturating_sub(1 + random.up_to(1));
                attempt.marks.truncate(kept.max(1));
            }
        }
        // The last token may need something after it.
        let (end, modes) = attempt.marks[tokens.len()].clone();
        for tried in 0..if self.looks_around { MAX_TRIES } else { 1 } {
            if attempt.lex(self.tables, 0..tokens.len()).is_some_and(|mut rest| {
                let is_plain = attempt.text.len() == end && self.grammar.layout.is_none();
                is_plain || rest.next(&|_| false).token == Some(TokenId::END)
            }) {
                return Some(attempt.text);
            }
            if self.looks_around {
                attempt.text.truncate(end);
                attempt.text += &self.gap(&modes, tried, random).unwrap_or_default();
            }
        }
        None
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
        let token = attempt.tokens[position];
        if self.grammar.tokens[token].is_supplied {
            attempt.text += self.cause(token, &modes);
            attempt.marks.push((attempt.text.len(), modes));
            return Some(());
        }
        if self.grammar.layout.is_some() && attempt.text.ends_with('\n') {
            attempt.text += &"    ".repeat(attempt.depths[position]);
        } else if position > 0 || self.looks_around && tried > 2 {
            // At the start of the text, a gap serves only to leave the start of the line.
            attempt.text += &self.gap(&modes, tried, random).unwrap_or_default();
        }
        for rule in self.route(token, &modes, random)? {
            attempt.text += &self.word(rule, &modes, random)?;
            modes.pass(&self.lexer.rules[rule]);
        }
        attempt.marks.push((attempt.text.len(), modes));
        let is_supplied = |&at: &usize| self.grammar.tokens[attempt.tokens[at]].is_supplied;
        let earliest = position.saturating_sub(WINDOW);
        let first = (earliest..position).rfind(is_supplied).map_or(earliest, |at| at + 1);
        let waiting = (first..=position).find(|&at| self.waits_for_text(attempt, at));
        let lexed = attempt.lex(self.tables, first..waiting.unwrap_or(position + 1));
        let lexed = lexed.map(|rest| rest.modes());
        let (end, meant) = attempt.marks.pop()?;
        let lexed = lexed?;
        attempt.marks.push((end, if waiting.is_some() { meant } else { lexed }));
        Some(())
    }

    /// The text that makes the lexer supply `token`. That of a margin comes with the next token.
    fn cause(&self, token: TokenId, modes: &Modes) -> &'static str {
        let is_newline = self.grammar.layout.as_ref().is_some_and(|it| it.newline == token);
        let mut implications = self.grammar.implications.iter();
        let follows_break = implications.any(|it| it.token == token && it.before.is_none());
        if is_newline || follows_break && self.skips("\n", modes) { "\n" } else { "" }
    }

    /// Whether the rule `id` is a skip that can part two tokens, and changes no mode.
    fn parts(&self, id: LexRuleId, modes: &Modes) -> bool {
        let rule = &self.lexer.rules[id];
        rule.token.is_none()
            && rule.modes.contains(&modes.current())
            && rule.push.is_none()
            && !rule.pop
    }

    /// Whether such a skip takes `text`.
    fn skips(&self, text: &str, modes: &Modes) -> bool {
        let candidates = self.lexer.candidates(self.lexer.dfa.run(modes.current(), text));
        candidates.first().is_some_and(|&id| self.parts(id, modes))
    }

    /// Whether the text so far is too short to meet or fail a `#[followed_by]` of the token `at`.
    fn waits_for_text(&self, attempt: &Attempt<'_>, at: usize) -> bool {
        let dfa = &self.lexer.dfa;
        let rest = &attempt.text[attempt.marks[at + 1].0..];
        let rules = self.rules.get(&Some(attempt.tokens[at])).into_iter().flatten();
        let lookaheads = rules.flat_map(|&rule| &self.lexer.rules[rule].lookaheads);
        lookaheads.filter(|lookahead| lookahead.is_wanted).any(|lookahead| {
            // A pattern that is found before the end of the text dies at the next character.
            let state = dfa.run_from(dfa.lookahead_starts[lookahead.pattern], rest);
            state != DfaState::DEAD && state != DfaState::FOUND
        })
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

    /// What to put before a token: first a space, then nothing, then any skip. For the sake of
    /// conditions, a space, nothing and a line break take turns instead of the first two.
    fn gap(&mut self, modes: &Modes, tried: usize, random: &mut Random) -> Option<String> {
        let parts = |&id: &LexRuleId| self.parts(id, modes);
        let skips = |text: &str| self.skips(text, modes);
        match tried {
            0..9 if self.looks_around => {
                Some([" ", "", "\n"][tried % 3]).filter(|gap| skips(gap)).map(String::from)
            }
            0..3 => skips(" ").then(|| " ".into()),
            3..5 => None,
            _ => {
                let rules = Vec::from_iter(self.rules[&None].iter().copied().filter(parts));
                let rule = *random.pick(&rules)?;
                // A line comment needs its line ended.
                let ending = if tried.is_multiple_of(2) && skips("\n") { "\n" } else { "" };
                Some(self.words.word(rule, modes.current(), random)? + ending)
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

/// How many blocks of `layout` are open after each of `tokens`.
fn block_depths(grammar: &Grammar, tokens: &[TokenId]) -> Vec<usize> {
    let blocks = grammar.layout.as_ref().and_then(|layout| layout.blocks);
    let mut depth = 0usize;
    let after = |&token: &TokenId| {
        match blocks {
            Some((indent, _)) if token == indent => depth += 1,
            Some((_, dedent)) if token == dedent => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth
    };
    tokens.iter().map(after).collect()
}

impl Attempt<'_> {
    /// The scanner after the tokens at these `positions`, if their text lexes as it is meant to.
    fn lex(&self, tables: &'static Tables, mut positions: Range<usize>) -> Option<Scanner<'_>> {
        let (start, modes) = self.marks[positions.start].clone();
        let mut scanner = Scanner::resume(tables, &self.text, start, &modes);
        let as_meant = positions.all(|at| {
            let found = scanner.next(&|token| self.rivals[at].contains(&token));
            let token = self.tokens[at];
            let is_supplied = self.grammar.tokens[token].is_supplied;
            found.token == Some(token) && (is_supplied || found.span.end == self.marks[at + 1].0)
        });
        as_meant.then_some(scanner)
    }
}
