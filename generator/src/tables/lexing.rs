//! The lexer's sections.

use super::{Packer, TooLarge, wide};
use crate::lexer::Lexer;
use crate::support::Id;

const SECTIONS: usize = 7;
/// Ends a list of candidates, and stands for no token, mode or string.
const NONE: usize = u16::MAX as usize;

pub(super) fn pack(lexer: Option<&Lexer>, packer: &mut Packer) -> Result<(), TooLarge> {
    let Some(lexer) = lexer else { return (0..SECTIONS).try_for_each(|_| packer.section([])) };
    let dfa = &lexer.dfa;
    packer.section(('\0'..='\x7F').map(|character| dfa.alphabet.class(character).index()))?;
    let runs = &dfa.alphabet.runs;
    let past_ascii = &runs[runs.partition_point(|run| run.0 <= 0x80) - 1..];
    packer.section(past_ascii.iter().flat_map(|&(start, class)| {
        let [low, high] = wide(start as usize);
        [low, high, class.index()]
    }))?;
    packer.section(dfa.next.iter().flat_map(|row| row.iter().map(|state| state.index())))?;

    let mut candidates = vec![NONE];
    let mut known = std::collections::BTreeMap::new();
    packer.section(dfa.next.ids().map(|state| match lexer.candidates(state) {
        [] => 0,
        list => *known.entry(list).or_insert_with(|| {
            candidates.extend(list.iter().map(|rule| rule.index()).chain([NONE]));
            candidates.len() - list.len() - 1
        }),
    }))?;
    packer.section(candidates)?;

    let mut records = Vec::new();
    for rule in lexer.rules.iter() {
        let flags = [rule.when, rule.contextual, rule.scan, rule.pop, rule.nests_in_any_case()];
        let opening =
            rule.nested.as_ref().map(|(open, close)| (packer.string(open), packer.string(close)).0);
        records.extend([
            rule.token.map_or(NONE, Id::index),
            flags.iter().enumerate().map(|(bit, &set)| usize::from(set) << bit).sum(),
            rule.push.map_or(NONE, Id::index),
            opening.unwrap_or(NONE),
        ]);
    }
    packer.section(records)?;
    packer.section(dfa.starts.iter().map(|state| state.index()))
}
