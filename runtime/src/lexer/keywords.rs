//! Looks a word up among the keywords, without a branch on what it is.

use super::bytes::byte;
use crate::raw::blocks::block_at;
use crate::tables::Token;
use rightmost_format::keywords::{Key, MAX_LENGTH};

/// A perfect hash table for a directly coded lexer. [`rightmost_format::keywords`] explains it.
pub struct Keywords {
    /// Whether ASCII letters are put in lower case first.
    pub ignore_case: bool,
    /// What a key is multiplied by.
    pub multiplier: u64,
    /// The displacement of each bucket.
    pub displacements: &'static [u16],
    /// The key in each slot.
    pub keys: &'static [u128],
    /// The token in each slot.
    pub tokens: &'static [u16],
}

/// Mask number `n` keeps the first `n` bytes of 16.
static MASKS: [u128; MAX_LENGTH + 1] = {
    let mut masks = [0; MAX_LENGTH + 1];
    let mut length = 0;
    while length <= MAX_LENGTH {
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
        let length = end - start;
        let Some(mask) = MASKS.get(length) else { return otherwise };
        let block = match block_at(text, start) {
            Some(block) => u128::from_le_bytes(*block),
            None => by_bytes(text, start, end),
        };
        let word = if self.ignore_case { lower_case(block & mask) } else { block & mask };
        let key = Key::new(word, length);
        let (bucket, slot) = key.hash(self.multiplier, self.displacements.len());
        let slot = (slot + usize::from(self.displacements[bucket])) % self.keys.len();
        let difference = self.keys[slot] ^ key.0;
        let is_keyword = difference as u64 | (difference >> 64) as u64 == 0;
        core::hint::select_unpredictable(is_keyword, Token(self.tokens[slot]), otherwise)
    }
}

/// A word near the end of the text.
#[inline(always)]
fn by_bytes(text: &str, start: usize, end: usize) -> u128 {
    crate::emitted::rarely();
    (start..end).rev().fold(0, |word, at| word << 8 | u128::from(byte(text, at)))
}

/// Sets the bit 0x20 in each byte that is an ASCII capital.
#[inline(always)]
fn lower_case(word: u128) -> u128 {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let lower = |half: u64| {
        let at_least = |least: u8| (half & (ONES * 0x7F)) + ONES * u64::from(0x80 - least);
        half | (at_least(b'A') & !at_least(b'Z' + 1) & !half & (ONES * 0x80)) >> 2
    };
    u128::from(lower(word as u64)) | u128::from(lower((word >> 64) as u64)) << 64
}
