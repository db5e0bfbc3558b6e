//! Reads bytes, and passes over runs of them sixteen at a time.

use crate::boundaries;
use crate::raw::blocks::block_at;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use crate::raw::sse2::{in_ranges, in_run};
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use portable::{in_ranges, in_run};
use rightmost_format::ByteRun;

/// Ranges of bytes, each by its first and last.
type Ranges<'a> = &'a [(u8, u8)];

/// The byte at `at`; past the end, `0xFF`, which no UTF-8 text has.
#[inline(always)]
#[must_use]
pub fn byte(text: &str, at: usize) -> u8 {
    let bytes = text.as_bytes();
    if at < bytes.len() { bytes[at] } else { 0xFF }
}

/// Whether bit `byte` of `set` is set. It takes fewer branches than a pattern with several ranges.
#[inline(always)]
#[must_use]
pub fn among(byte: u8, set: u64) -> bool {
    (byte as u32) < 64 - set.leading_zeros() && set >> byte & 1 == 1
}

/// The end of the character beyond ASCII that starts at `at`.
#[inline(always)]
#[must_use]
pub fn past_character(text: &str, at: usize) -> usize {
    at + byte(text, at).leading_ones() as usize
}

/// One past the last byte of the character at `at`. The end of the text counts as a byte.
#[inline(always)]
pub(super) fn reach_of(text: &str, at: usize) -> usize {
    text.as_bytes().get(at).map_or(at + 1, |first| at + first.leading_ones().max(1) as usize)
}

/// The end of the run from `at` on of bytes that are `inside` the ranges, or that are not. This is
/// for a directly coded lexer, in which the ranges are constants.
#[inline(always)]
#[must_use]
pub fn past_run(text: &str, mut at: usize, ranges: Ranges<'_>, inside: bool) -> usize {
    while let Some(block) = block_at(text, at) {
        let members = in_ranges(block, ranges);
        let stops = if inside { !members } else { members };
        if stops != 0 {
            return at + stops.trailing_zeros() as usize;
        }
        at += 16;
    }
    past_run_by_bytes(text.as_bytes(), at, ranges, inside)
}

/// The end of a run from the tables, and whether that is all of it. Near the end of the text it
/// stops early, but never inside a character.
#[inline(always)]
pub(super) fn past_table_run(text: &str, mut at: usize, run: ByteRun) -> (usize, bool) {
    while let Some(block) = block_at(text, at) {
        let stops = !in_run(block, run);
        if stops != 0 {
            return (at + stops.trailing_zeros() as usize, true);
        }
        at += 16;
    }
    (boundaries::floor(text, at), false)
}

/// Inlined, although it is rare, so that a lexer makes no calls and need not save its registers.
#[inline(always)]
fn past_run_by_bytes(bytes: &[u8], mut at: usize, ranges: Ranges<'_>, inside: bool) -> usize {
    crate::emitted::rarely();
    let is_within = |byte: u8| ranges.iter().any(|range| (range.0..=range.1).contains(&byte));
    while at < bytes.len() && is_within(bytes[at]) == inside {
        at += 1;
    }
    at
}

/// The twins of the functions in `raw::sse2`, in plain arithmetic on eight bytes at a time.
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod portable {
    use rightmost_format::ByteRun;

    const ONES: u64 = u64::from_le_bytes([1; 8]);
    const HIGHS: u64 = ONES * 0x80;

    #[inline(always)]
    pub(super) fn in_ranges(block: &[u8; 16], ranges: &[(u8, u8)]) -> u16 {
        by_words(block, |word| {
            let within = |&(first, last)| {
                let [offset, bound] = ByteRun::constants(first, last);
                exceeds(word, offset, bound)
            };
            ranges.iter().map(within).fold(0, |all, one| all | one)
        })
    }

    #[inline(always)]
    pub(super) fn in_run(block: &[u8; 16], run: ByteRun) -> u16 {
        by_words(block, |word| {
            let ranges = run.0.as_chunks().0.iter();
            ranges.fold(0, |all, [offset, bound]| all | exceeds(word, offset[0], bound[0]))
        })
    }

    /// Gathers the high bits that `test` sets in the bytes of each half of `block`.
    #[inline(always)]
    fn by_words(block: &[u8; 16], test: impl Fn(u64) -> u64) -> u16 {
        let gather = |word| (test(word).wrapping_mul(0x0002_0408_1020_4081) >> 56) as u16;
        let both = u128::from_le_bytes(*block);
        gather(both as u64) | gather((both >> 64) as u64) << 8
    }

    /// The high bit of each byte says whether that byte of `word` plus `offset` exceeds `bound`, as
    /// signed bytes. Sums of seven bits carry into the eighth, and never into the next byte.
    #[inline(always)]
    fn exceeds(word: u64, offset: u8, bound: u8) -> u64 {
        let offsets = ONES * u64::from(offset);
        let moved = ((word & !HIGHS) + (offsets & !HIGHS)) ^ ((word ^ offsets) & HIGHS);
        let low_bits_exceed = (moved & !HIGHS) + ONES * u64::from(!bound & 0x7F);
        let is_positive = !moved;
        HIGHS
            & if bound < 0x80 {
                is_positive & low_bits_exceed
            } else {
                is_positive | low_bits_exceed
            }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::boxed::Box;
    use alloc::string::String;
    use alloc::vec::Vec;

    #[test]
    fn both_twins_find_the_bytes_of_any_ranges() {
        let edges = [0, 1, 9, 47, 126, 127, 128, 129, 200, 254];
        let ranges = edges.iter().flat_map(|&first| edges.map(|last| (first, last)));
        let ranges = Vec::from_iter(ranges.filter(|(first, last)| first <= last));
        for ranges in ranges.chunks(1).chain(ranges.windows(ByteRun::RANGES)) {
            let record = Vec::from_iter(ByteRun::encode(ranges).flat_map(u16::to_le_bytes));
            let run = ByteRun(Box::leak(Box::new(record.as_chunks().0.try_into().unwrap())));
            for block in Vec::from_iter(0..=255u8).as_chunks::<16>().0 {
                let is_member =
                    |byte| ranges.iter().any(|range| (range.0..=range.1).contains(byte));
                let wanted =
                    block.iter().rev().fold(0, |bits, it| bits << 1 | u16::from(is_member(it)));
                assert_eq!(in_ranges(block, ranges), wanted, "{ranges:?}");
                assert_eq!(in_run(block, run), wanted, "{ranges:?}");
                assert_eq!(portable::in_ranges(block, ranges), wanted, "{ranges:?}");
                assert_eq!(portable::in_run(block, run), wanted, "{ranges:?}");
            }
        }
    }

    #[test]
    fn blocks_stop_where_single_bytes_do() {
        let sets: [Ranges<'_>; 5] = [
            &[],
            &[(0, 127)],
            &[(b'"', b'"')],
            &[(0, 31), (b'\\', b'\\')],
            &[(b'0', b'9'), (b'a', 127)],
        ];
        for (ranges, inside) in sets.into_iter().flat_map(|set| [(set, true), (set, false)]) {
            for (filler, odd) in ['a', '"', '\0', 'é']
                .into_iter()
                .flat_map(|c| ('\0'..='\u{81}').map(move |odd| (c, odd)))
            {
                for place in [0, 1, 7, 8, 15, 16, 17, 39] {
                    let text =
                        String::from_iter((0..40).map(|at| if at == place { odd } else { filler }));
                    let wanted = past_run_by_bytes(text.as_bytes(), 0, ranges, inside);
                    assert_eq!(past_run(&text, 0, ranges, inside), wanted);
                }
            }
        }
    }
}
