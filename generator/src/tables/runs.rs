//! The sections by which the table lexer takes fewer steps than there are characters.

use super::packer::Packer;
use crate::lexer::{ByteSet, DfaState, Lexer};
use crate::support::{IdVec, sort_by_key};
use indexmap::IndexSet;
use rightmost_format::ParseSection::{self, ByteRuns, DfaContinuations, ModeBlanks};
use rightmost_format::{Blanks, ByteRun, Continuation};
use std::cmp::Reverse;

/// The most runs that get a record, which takes 128 bytes. Other states read a byte at a time.
const MAX_RUNS: usize = 256;

pub(super) fn pack(lexer: &Lexer, packer: &mut Packer<ParseSection>) {
    let dfa = &lexer.dfa;
    let loops = IdVec::<DfaState, _>::from_iter(dfa.loops());
    let other_classes = dfa.alphabet.classes_beyond_ascii();
    let mut runs = IndexSet::new();
    let mut blanks = Vec::new();
    for mode in lexer.modes.ids() {
        // The record has a bit for each byte below 64, where white space and commas are.
        let bytes = lexer.blanks(mode).ascii as u64;
        let ranges = widest_ranges(ByteSet { ascii: bytes.into(), others: false });
        let run = if bytes == 0 { 0 } else { runs.insert_full(ranges).0 as u16 };
        blanks.extend(Blanks { bytes, run }.encode());
    }
    let continuations = Vec::from_iter(dfa.next.entries().map(|(state, row)| {
        let ranges = widest_ranges(loops[state]);
        let has_room = runs.len() < MAX_RUNS || runs.contains(&ranges);
        let run = (!ranges.is_empty() && has_room).then(|| runs.insert_full(ranges).0 as u16);
        let run_is_whole_loop = run.is_some()
            && loops[state].ranges().len() <= ByteRun::RANGES
            && (loops[state].others || other_classes.iter().all(|&class| row[class] != state));
        let is_other_step =
            |&next: &DfaState| next != DfaState::DEAD && !(next == state && run_is_whole_loop);
        Continuation { run, has_other_steps: row.iter().any(is_other_step) }
    }));
    packer.records(ModeBlanks, blanks);
    packer.records(DfaContinuations, continuations.iter().map(|it| it.encode()).collect());
    packer.records(ByteRuns, runs.iter().flat_map(|ranges| ByteRun::encode(ranges)).collect());
}

/// As many ranges of `bytes` as a run can hold. The DFA reads the other bytes one at a time.
fn widest_ranges(bytes: ByteSet) -> Vec<(u8, u8)> {
    // Most states have no loop, and listing ranges is slow in an unoptimised macro.
    if bytes.is_empty() {
        return Vec::new();
    }
    let mut ranges = bytes.ranges();
    // No text holds this byte, and no range may hold all 256.
    ranges.iter_mut().for_each(|range| range.1 = range.1.min(0xFE));
    sort_by_key(&mut ranges, |&(first, last)| Reverse(last - first));
    ranges.truncate(ByteRun::RANGES);
    ranges
}
