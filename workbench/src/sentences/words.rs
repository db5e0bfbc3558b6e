//! Random texts for one token or skip, found by walking the lexer's DFA.
//!
//! The walk ends only where the rule can win, so an identifier is never spelt as a keyword.

use super::random::Random;
use rightmost_generator::lexer::{ClassId, DfaState, LexRuleId, Lexer, ModeId};
use rightmost_generator::support::IdVec;
use std::collections::{BTreeMap, VecDeque};

/// The most characters that are chosen freely. With four, a run of digits still fits an `i16`.
const MAX_FREE: usize = 4;

pub(super) struct Words<'a> {
    lexer: &'a Lexer,
    /// The printable ASCII characters.
    plain: Vec<(char, ClassId)>,
    /// A character of every class, the most readable first.
    samples: Vec<(char, ClassId)>,
    before: IdVec<DfaState, Vec<DfaState>>,
    /// For each rule asked for so far, how far each state is from one where the rule can win.
    distances: BTreeMap<LexRuleId, BTreeMap<DfaState, usize>>,
}

impl<'a> Words<'a> {
    pub(super) fn new(lexer: &'a Lexer) -> Self {
        let dfa = &lexer.dfa;
        let samples = lexer.dfa.alphabet.samples();
        let mut before: IdVec<DfaState, Vec<DfaState>> = IdVec::filled(dfa.next.len(), Vec::new());
        for (state, row) in dfa.next.entries() {
            for &(_, class) in &samples {
                if before[row[class]].last() != Some(&state) {
                    before[row[class]].push(state);
                }
            }
        }
        let plain =
            (' '..='~').map(|character| (character, dfa.alphabet.class(character))).collect();
        Self { lexer, plain, samples, before, distances: BTreeMap::new() }
    }

    /// A text on which `rule` can win in `mode`, of printable ASCII as far as the rule allows.
    pub(super) fn word(
        &mut self,
        rule: LexRuleId,
        mode: ModeId,
        random: &mut Random,
    ) -> Option<String> {
        let lexer = self.lexer;
        let before = &self.before;
        self.distances.entry(rule).or_insert_with(|| distances(lexer, before, rule));
        let distance = &self.distances[&rule];
        let mut state = lexer.dfa.start_of(&lexer.rules[rule], mode);
        let mut text = String::new();
        let mut free = 1 + random.up_to(MAX_FREE - 1);
        loop {
            let row = &lexer.dfa.next[state];
            let left = *distance.get(&state)?;
            let leads_on = |&(_, class): &(char, ClassId)| {
                distance.get(&row[class]).is_some_and(|&then| free > 0 || then < left)
            };
            let mut moves = Vec::from_iter(self.plain.iter().copied().filter(leads_on));
            if moves.is_empty() && left == 0 && text.is_ascii() {
                break;
            }
            if moves.is_empty() {
                moves = self.unusual(&leads_on);
            } else if random.one_in(2) {
                // By state rather than by character, or the `x` of `0x` would hardly ever come.
                let mut targets = Vec::from_iter(moves.iter().map(|step| row[step.1]));
                targets.sort();
                targets.dedup();
                let target = *random.pick(&targets)?;
                moves.retain(|step| row[step.1] == target);
            }
            let Some(&(character, class)) = random.pick(&moves) else { break };
            text.push(character);
            (state, free) = (row[class], free.saturating_sub(1));
        }
        if let Some(region) = &lexer.rules[rule].region {
            text.extend(
                (0..random.up_to(MAX_FREE)).map(|_| char::from(b'a' + random.up_to(25) as u8)),
            );
            text += &region.close;
        }
        Some(text)
    }

    /// The most readable character that leads on, and those of its neighbours that do too.
    fn unusual(&self, leads_on: &dyn Fn(&(char, ClassId)) -> bool) -> Vec<(char, ClassId)> {
        let Some(&(first, class)) = self.samples.iter().find(|step| leads_on(step)) else {
            return Vec::new();
        };
        let near = (first..=char::MAX).take(if first.is_ascii() { 1 } else { 24 });
        near.map(|c| (c, self.lexer.dfa.alphabet.class(c))).filter(|step| step.1 == class).collect()
    }
}

fn distances(
    lexer: &Lexer,
    before: &IdVec<DfaState, Vec<DfaState>>,
    rule: LexRuleId,
) -> BTreeMap<DfaState, usize> {
    let wins = lexer.dfa.next.ids().filter(|&state| lexer.candidates(state).contains(&rule));
    let mut pending = VecDeque::from_iter(wins.map(|state| (state, 0)));
    let mut distance = BTreeMap::from_iter(pending.iter().copied());
    while let Some((state, steps)) = pending.pop_front() {
        for &earlier in &before[state] {
            distance.entry(earlier).or_insert_with(|| {
                pending.push_back((earlier, steps + 1));
                steps + 1
            });
        }
    }
    distance
}
