//! The perfect hash by which a directly coded lexer finds its keywords.
//!
//! A word's hash chooses a bucket and a slot. Each bucket has a displacement, which is added to
//! the slots of its words, and which the generator chooses so that no two keywords collide.

/// The longest keyword that has a [`Key`].
pub const MAX_LENGTH: usize = 15;

/// A word of up to 15 bytes, padded with zeros, and its length in the sixteenth byte. An empty
/// slot holds 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key(pub u128);

impl Key {
    /// The key of a word whose `length` bytes are in `word`, the first lowest.
    #[inline(always)]
    pub const fn new(word: u128, length: usize) -> Self {
        Self(word | (length as u128) << (8 * MAX_LENGTH))
    }

    /// The bucket of this key among so many, and its slot before the displacement is added.
    #[inline(always)]
    pub const fn hash(self, multiplier: u64, buckets: usize) -> (usize, usize) {
        let folded = self.0 as u64 ^ ((self.0 >> 64) as u64).rotate_left(29);
        let hash = folded.wrapping_mul(multiplier);
        ((hash >> 52) as usize % buckets, (hash >> 38) as usize)
    }
}
