//! Reads bytes for a written-out lexer, and passes over runs of them many at a time.

/// Ranges of ASCII bytes, each by its first and last.
pub(super) type Ranges = &'static [(u8, u8)];

/// The byte at `at`; past the end, `0xFF`, which no UTF-8 text has.
#[inline(always)]
#[must_use]
pub fn byte(text: &str, at: usize) -> u8 {
    text.as_bytes().get(at).copied().unwrap_or(0xFF)
}

/// Whether bit `byte` of `set` is set. It takes fewer branches than a pattern with several ranges.
#[inline(always)]
#[must_use]
pub fn among(byte: u8, set: u64) -> bool {
    u32::from(byte) < 64 - set.leading_zeros() && set >> byte & 1 == 1
}

/// The end of the character beyond ASCII that starts at `at`.
#[inline(always)]
#[must_use]
pub fn past_character(text: &str, at: usize) -> usize {
    at + byte(text, at).leading_ones() as usize
}

/// The end of the run from `at` on of bytes that are `inside` the ranges, or that are not.
#[inline(always)]
#[must_use]
pub fn past_run(text: &str, at: usize, ranges: Ranges, inside: bool) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    let found = super::sse2::by_blocks(text.as_bytes(), at, ranges, inside);
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    let found = by_words(text.as_bytes(), at, ranges, inside);
    found.unwrap_or_else(|rest| by_bytes(text.as_bytes(), rest, ranges, inside))
}

/// Eight bytes at a time in plain arithmetic. Fails with the start of what is too short for that.
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
#[inline(always)]
fn by_words(bytes: &[u8], mut at: usize, ranges: Ranges, inside: bool) -> Result<usize, usize> {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    const HIGHS: u64 = ONES * 0x80;
    while let Some(chunk) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        let word = u64::from_le_bytes(*chunk);
        // Sums of seven-bit numbers carry into the eighth bit and never into the next byte.
        let at_least = |least: u8| (word & !HIGHS) + ONES * u64::from(0x80 - least);
        let mut members = 0;
        for &(first, last) in ranges {
            members |= at_least(first) & !at_least(last + 1) & !word;
        }
        let stops = if inside { !members } else { members } & HIGHS;
        if stops != 0 {
            return Ok(at + stops.trailing_zeros() as usize / 8);
        }
        at += 8;
    }
    Err(at)
}

#[cold]
#[inline(never)]
fn by_bytes(bytes: &[u8], at: usize, ranges: Ranges, inside: bool) -> usize {
    let stops = |byte: &u8| ranges.iter().any(|range| (range.0..=range.1).contains(byte)) != inside;
    bytes[at..].iter().position(stops).map_or(bytes.len(), |length| at + length)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_width_stops_where_single_bytes_do() {
        let sets: [Ranges; 5] = [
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
                    let text = alloc::string::String::from_iter(
                        (0..40).map(|at| if at == place { odd } else { filler }),
                    );
                    let bytes = text.as_bytes();
                    let wanted = by_bytes(text.as_bytes(), 0, ranges, inside);
                    let words = by_words(bytes, 0, ranges, inside);
                    assert_eq!(
                        words.unwrap_or_else(|rest| by_bytes(bytes, rest, ranges, inside)),
                        wanted
                    );
                    assert_eq!(past_run(&text, 0, ranges, inside), wanted);
                }
            }
        }
    }
}
