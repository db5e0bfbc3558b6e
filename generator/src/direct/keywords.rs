//! Takes keywords out of the DFA.
//!
//! In a DFA, every identifier walks the tree of keywords with a branch for each letter, which the
//! processor guesses badly. It is faster to find the identifier's end first and then look it up in
//! a perfect hash table, which takes no branch.

use crate::lexer::{DfaState, LexRule, LexRuleId, Lexer, ModeId};
use std::collections::{BTreeMap, BTreeSet};

/// A keyword and its length fill 16 bytes.
const MAX_LENGTH: usize = 15;

/// A perfect hash table by hash and displace. `rightmost::__private::Keywords` reads it.
pub struct Keywords {
    /// Whether the text is put in lower case first.
    pub ignore_case: bool,
    /// What the key is multiplied by.
    pub multiplier: u64,
    /// Added to the hash; chosen by other bits of it. The length is a power of two.
    pub displacements: Vec<u16>,
    /// Each key with its rule. The length is a power of two.
    pub slots: Vec<Option<(u128, LexRuleId)>>,
}

/// The keywords of a mode, by the rules that would match them if they were not there.
pub(super) fn extract(lexer: &Lexer, mode: ModeId) -> BTreeMap<Vec<LexRuleId>, Keywords> {
    let mut groups = BTreeMap::<_, (bool, Vec<(u128, LexRuleId)>)>::new();
    for (id, rule) in lexer.rules.entries().filter(|(_, rule)| rule.modes.contains(&mode)) {
        let Some((text, ignore_case)) = rule.sole_literal() else { continue };
        let Some(fallback) = fallback(lexer, mode, id, text, ignore_case) else { continue };
        let (folds, keys) = groups.entry(fallback).or_insert((ignore_case, Vec::new()));
        if *folds == ignore_case {
            let text = if ignore_case { text.to_ascii_lowercase() } else { text.into() };
            let mut key = [0; 16];
            key[..text.len()].copy_from_slice(text.as_bytes());
            key[MAX_LENGTH] = text.len() as u8;
            keys.push((u128::from_le_bytes(key), id));
        }
    }
    let table = |(fallback, (ignore_case, keys)): (_, (bool, Vec<_>))| {
        Some((fallback, (1..100).find_map(|seed| arrange(&keys, ignore_case, seed))?))
    };
    groups.into_iter().filter_map(table).collect()
}

/// What would match a literal in its place, if that is the same regexes in every letter case.
fn fallback(
    lexer: &Lexer,
    mode: ModeId,
    id: LexRuleId,
    text: &str,
    ignore_case: bool,
) -> Option<Vec<LexRuleId>> {
    if text.len() > MAX_LENGTH || !text.is_ascii() {
        return None;
    }
    let dfa = &lexer.dfa;
    let mut states = BTreeSet::from([dfa.starts[mode]]);
    for letter in text.chars() {
        let cases = if ignore_case {
            [letter.to_ascii_lowercase(), letter.to_ascii_uppercase()]
        } else {
            [letter; 2]
        };
        let next = |state: &DfaState| cases.map(|case| dfa.next[*state][dfa.alphabet.class(case)]);
        states = states.iter().flat_map(next).collect();
    }
    let all = &dfa.accepts[*states.first()?];
    let (&best, others) = all.split_first()?;
    let regex = |rule: &LexRule| rule.sole_literal().is_none();
    let agreed = states.iter().all(|&state| dfa.accepts[state] == *all);
    (best == id
        && agreed
        && !others.is_empty()
        && others.iter().all(|&other| regex(&lexer.rules[other])))
    .then(|| lexer.candidates_among(others).to_vec())
}

fn arrange(keys: &[(u128, LexRuleId)], ignore_case: bool, seed: u64) -> Option<Keywords> {
    let multiplier = seed.wrapping_mul(0x9E37_79B9_7F4A_7C15) | 1;
    let size = (keys.len() * 5 / 4 + 1).next_power_of_two();
    let mut buckets = vec![Vec::new(); size.div_ceil(2)];
    for &(key, rule) in keys {
        let hash = (key as u64 ^ ((key >> 64) as u64).rotate_left(29)).wrapping_mul(multiplier);
        buckets[(hash >> 52) as usize % size.div_ceil(2)].push(((hash >> 38) as usize, key, rule));
    }
    let mut table = Keywords {
        ignore_case,
        multiplier,
        displacements: vec![0; buckets.len()],
        slots: vec![None; size],
    };
    let mut fullest_first = Vec::from_iter(buckets.into_iter().enumerate());
    fullest_first.sort_by_key(|(_, bucket)| std::cmp::Reverse(bucket.len()));
    for (number, bucket) in fullest_first {
        let displacement = (0..size).find(|displacement| {
            let mut taken = BTreeSet::new();
            let mut slots = bucket.iter().map(|(hash, ..)| (hash + displacement) % size);
            slots.all(|slot| table.slots[slot].is_none() && taken.insert(slot))
        })?;
        for (hash, key, rule) in bucket {
            table.slots[(hash + displacement) % size] = Some((key, rule));
        }
        table.displacements[number] = u16::try_from(displacement).ok()?;
    }
    Some(table)
}
