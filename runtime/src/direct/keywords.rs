//! Looks a word up among the keywords, without a branch on what it is.

use crate::tables::Token;

/// A perfect hash table that `rightmost_generator::direct::Keywords` has arranged.
pub struct Keywords {
    /// Whether ASCII letters are put in lower case first.
    pub ignore_case: bool,
    /// What the key is multiplied by.
    pub multiplier: u64,
    /// Added to the hash; chosen by other bits of it.
    pub displacements: &'static [u16],
    /// Up to 15 bytes, and their number in the sixteenth; 0 for an empty slot.
    pub keys: &'static [u128],
    /// The token in each slot.
    pub tokens: &'static [u16],
}

/// Keeps the first so many bytes of 16.
static MASKS: [u128; 16] = {
    let mut masks = [0; 16];
    let mut length = 0;
    while length < 16 {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

impl Keywords {
    /// The keyword at `start..end`, which is not empty, or else `otherwise`.
    #[inline(always)]
    #[must_use]
    pub fn find(&self, text: &str, start: usize, end: usize, otherwise: Token) -> Token {
        let rest = &text.as_bytes()[start..];
        let length = end - start;
        let Some(mask) = MASKS.get(length) else { return otherwise };
        let word =
            rest.first_chunk().map_or_else(|| padded(rest), |bytes| u128::from_le_bytes(*bytes))
                & mask;
        let [mut low, mut high] = [word as u64, (word >> 64) as u64];
        if self.ignore_case {
            [low, high] = [lower_case(low), lower_case(high)];
        }
        high |= (length as u64) << 56;
        let hash = (low ^ high.rotate_left(29)).wrapping_mul(self.multiplier);
        let displacement = self.displacements[(hash >> 52) as usize % self.displacements.len()];
        let slot = ((hash >> 38) as usize + usize::from(displacement)) % self.keys.len();
        let key = self.keys[slot];
        let token = Token(self.tokens[slot]);
        core::hint::select_unpredictable(
            (key as u64 ^ low) | ((key >> 64) as u64 ^ high) == 0,
            token,
            otherwise,
        )
    }
}

#[cold]
fn padded(rest: &[u8]) -> u128 {
    rest.iter().rev().fold(0, |word, &byte| word << 8 | u128::from(byte))
}

#[inline(always)]
fn lower_case(word: u64) -> u64 {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let at_least = |least: u8| (word & (ONES * 0x7F)) + ONES * u64::from(0x80 - least);
    word | (at_least(b'A') & !at_least(b'Z' + 1) & !word & (ONES * 0x80)) >> 2
}
