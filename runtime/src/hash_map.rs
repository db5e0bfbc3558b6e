//! A hash map for the search for a repair, which spends most of its time asking whether it has seen
//! something before. `alloc` has only a B-tree, which is several times slower and slow to compile.

use alloc::vec;
use alloc::vec::Vec;

/// How many slots a map starts with.
const FIRST_SLOTS: usize = 128;
const VACANT: u32 = u32::MAX;

/// A key that can sum itself up in a number. Different keys should mostly give different ones.
pub(crate) trait Key: Copy + Eq {
    fn digest(self) -> u64;
}

impl Key for u64 {
    #[inline]
    fn digest(self) -> u64 {
        self
    }
}

impl<A: Key, B: Key> Key for (A, B) {
    #[inline]
    fn digest(self) -> u64 {
        self.0.digest().rotate_left(32) ^ self.1.digest()
    }
}

/// A map that only grows, and keeps its entries in the order in which they came.
pub(crate) struct HashMap<K, V> {
    /// Positions in `entries`, found by linear probing. At most half of the slots are in use.
    slots: Vec<u32>,
    pub entries: Vec<(K, V)>,
}

impl<K, V> Default for HashMap<K, V> {
    fn default() -> Self {
        Self { slots: vec![VACANT; FIRST_SLOTS], entries: Vec::with_capacity(FIRST_SLOTS / 2) }
    }
}

impl<K: Key, V> HashMap<K, V> {
    #[inline]
    pub(crate) fn get(&self, key: K) -> Option<&V> {
        self.find(key).ok().map(|position| &self.entries[position].1)
    }

    /// The position of `key` in `entries`. If it is new, it is added with `value`.
    #[inline]
    pub(crate) fn position(&mut self, key: K, value: V) -> usize {
        self.find(key).unwrap_or_else(|slot| {
            self.slots[slot] = self.entries.len() as u32;
            self.entries.push((key, value));
            if 2 * self.entries.len() > self.slots.len() {
                self.grow();
            }
            self.entries.len() - 1
        })
    }

    /// Adds `key` with `value` unless it is there already, and tells whether it was new.
    #[inline]
    pub(crate) fn insert(&mut self, key: K, value: V) -> bool {
        let count = self.entries.len();
        self.position(key, value) == count
    }

    /// The position of `key`, or else the slot in which that belongs.
    #[inline]
    fn find(&self, key: K) -> Result<usize, usize> {
        // Fibonacci hashing: the high bits of the product depend on all those of the digest.
        let hash = key.digest().wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mut slot = (hash >> (u64::BITS - self.slots.len().trailing_zeros())) as usize;
        loop {
            match self.slots[slot] {
                VACANT => return Err(slot),
                position if self.entries[position as usize].0 == key => {
                    return Ok(position as usize);
                }
                _ => slot = (slot + 1) & (self.slots.len() - 1),
            }
        }
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = vec![VACANT; 4 * self.slots.len()];
        for position in 0..self.entries.len() {
            if let Err(slot) = self.find(self.entries[position].0) {
                self.slots[slot] = position as u32;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::HashMap;
    use alloc::collections::BTreeMap;

    #[test]
    fn it_agrees_with_a_b_tree_as_it_grows() {
        let mut map = HashMap::default();
        let mut twin = BTreeMap::new();
        for number in 0..5_000_u64 {
            let key = (number * number % 61, number % 47);
            assert_eq!(map.get(key), twin.get(&key));
            assert_eq!(map.insert(key, number), !twin.contains_key(&key));
            twin.entry(key).or_insert(number);
        }
        assert_eq!(map.entries.len(), twin.len());
    }
}
