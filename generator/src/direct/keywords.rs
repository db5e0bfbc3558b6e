//! Takes keywords out of the DFA.
//!
//! In a DFA, every identifier walks the tree of keywords with a branch for each letter, which the
//! processor guesses badly. It is faster to find the identifier's end first and then look it up in
//! a perfect hash table, which takes no branch.
//!
//! So the state after `if` is made to match NAME, as it would without the keyword. The states after
//! `i`, `if` and any other name are then alike, and minimising the DFA merges them.

use crate::lexer::{DfaState, LexRuleId, Lexer, ModeId};
use crate::support::{IdVec, ordered, sort_by_key};
use rightmost_format::keywords::{Key, MAX_LENGTH};
use std::collections::{BTreeMap, BTreeSet};

/// How many multipliers are tried before some keywords are left in the DFA.
const MAX_TRIES: u64 = 100;

/// A perfect hash table. [`rightmost_format::keywords`] explains it.
pub struct Keywords {
    /// Whether the text is put in lower case first.
    pub ignore_case: bool,
    /// What a key is multiplied by.
    pub multiplier: u64,
    /// The displacement of each bucket. The length is a power of two.
    pub displacements: Vec<u16>,
    /// Each key with its rule. The length is a power of two.
    pub slots: Vec<Option<(Key, LexRuleId)>>,
}

/// The rules that may win where the lexer stops, best first.
pub(super) type Candidates = Vec<LexRuleId>;

struct Keyword {
    key: Key,
    rule: LexRuleId,
    ignore_case: bool,
    /// The states in which its spellings end.
    states: BTreeSet<DfaState>,
}

/// The keyword tables of a mode, each by its *fallback*: the candidates for a word that is none of
/// its keywords. Gives the states in which those keywords end their fallback as `candidates`.
pub(super) fn extract(
    lexer: &Lexer,
    mode: ModeId,
    candidates: &mut IdVec<DfaState, Candidates>,
) -> BTreeMap<Candidates, Keywords> {
    let mut by_fallback = BTreeMap::<Candidates, Vec<Keyword>>::new();
    for (id, rule) in
        lexer.rules.entries().filter(|(_, it)| it.is_plain_in_code() && it.modes.contains(&mode))
    {
        for (text, ignore_case) in rule.literals() {
            let Some((keyword, fallback)) = keyword(lexer, mode, id, text, ignore_case) else {
                continue;
            };
            let known = by_fallback.entry(fallback).or_default();
            // One table folds the case of all its words or of none.
            let fits = known.first().is_none_or(|first| first.ignore_case == ignore_case);
            if fits && known.iter().all(|other| other.key != keyword.key) {
                known.push(keyword);
            }
        }
    }
    let mut tables = BTreeMap::new();
    for (fallback, keywords) in by_fallback {
        let Some(table) = (1..MAX_TRIES).find_map(|seed| arrange(&keywords, seed)) else {
            continue;
        };
        for &state in keywords.iter().flat_map(|keyword| &keyword.states) {
            candidates[state].clone_from(&fallback);
        }
        tables.insert(fallback, table);
    }
    tables
}

/// A literal of `rule` as a keyword, with its fallback. It must win, and in every letter case the
/// same other rules must match it.
fn keyword(
    lexer: &Lexer,
    mode: ModeId,
    rule: LexRuleId,
    text: &str,
    ignore_case: bool,
) -> Option<(Keyword, Candidates)> {
    if text.len() > MAX_LENGTH || !text.is_ascii() {
        return None;
    }
    let dfa = &lexer.dfa;
    let text = if ignore_case { text.to_ascii_lowercase() } else { text.into() };
    let mut states: BTreeSet<_> = ordered([dfa.starts[mode]]);
    for letter in text.chars() {
        let cases = [letter, if ignore_case { letter.to_ascii_uppercase() } else { letter }];
        let next = |state: &DfaState| cases.map(|case| dfa.next[*state][dfa.alphabet.class(case)]);
        states = ordered(states.iter().flat_map(next));
    }
    let matching = &dfa.accepts[*states.first()?];
    let (&best, others) = matching.split_first()?;
    if best != rule || others.is_empty() || states.iter().any(|&it| dfa.accepts[it] != *matching) {
        return None;
    }
    let word = text.bytes().rev().fold(0, |word, byte| word << 8 | u128::from(byte));
    let keyword = Keyword { key: Key::new(word, text.len()), rule, ignore_case, states };
    Some((keyword, lexer.candidates_among(others).to_vec()))
}

/// Hash and displace: each bucket, the fullest first, is moved until its keys find empty slots.
fn arrange(keywords: &[Keyword], seed: u64) -> Option<Keywords> {
    let multiplier = seed.wrapping_mul(0x9E37_79B9_7F4A_7C15) | 1;
    let size = (keywords.len() * 5 / 4 + 1).next_power_of_two();
    let mut buckets = vec![Vec::new(); size.div_ceil(2)];
    for keyword in keywords {
        let (bucket, slot) = keyword.key.hash(multiplier, buckets.len());
        buckets[bucket].push((slot, keyword));
    }
    let mut table = Keywords {
        ignore_case: keywords.first()?.ignore_case,
        multiplier,
        displacements: vec![0; buckets.len()],
        slots: vec![None; size],
    };
    let mut fullest_first = Vec::from_iter(buckets.into_iter().enumerate());
    sort_by_key(&mut fullest_first, |(_, bucket)| std::cmp::Reverse(bucket.len()));
    for (number, bucket) in fullest_first {
        let displacement = (0..size).find(|displacement| {
            let mut taken = BTreeSet::new();
            let mut slots = bucket.iter().map(|(slot, _)| (slot + displacement) % size);
            slots.all(|slot| table.slots[slot].is_none() && taken.insert(slot))
        })?;
        for (slot, keyword) in bucket {
            table.slots[(slot + displacement) % size] = Some((keyword.key, keyword.rule));
        }
        table.displacements[number] = u16::try_from(displacement).ok()?;
    }
    Some(table)
}
