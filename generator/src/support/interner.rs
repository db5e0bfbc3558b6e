//! Numbering of distinct sequences.

/// Numbers sequences of words in the order in which they are first seen.
///
/// An `IndexSet<Box<[u32]>>` does the same. But this is the inner step of every subset construction
/// and search, and in a debug build, as the macro is, `IndexSet` takes 5 to 7 times the instructions
/// for sequences of 2 to 32 words (counted by cachegrind). Elsewhere, use indexmap.
#[derive(Clone, Debug)]
pub struct Interner {
    words: Vec<u32>,
    /// Sequence `n` is `words[bounds[n]..bounds[n + 1]]`.
    bounds: Vec<usize>,
    /// Open addressing, at most half full: a sequence's number plus one, or 0.
    slots: Vec<u32>,
}

impl Default for Interner {
    fn default() -> Self {
        Self { words: Vec::new(), bounds: vec![0], slots: vec![0; 64] }
    }
}

impl Interner {
    /// The number of `sequence`, and whether it is new.
    pub fn intern(&mut self, sequence: &[u32]) -> (usize, bool) {
        let slot = self.slot_for(sequence);
        if self.slots[slot] != 0 {
            return (self.slots[slot] as usize - 1, false);
        }
        self.words.extend_from_slice(sequence);
        self.bounds.push(self.words.len());
        let count = self.count();
        self.slots[slot] = count as u32;
        if count * 2 > self.slots.len() {
            self.slots = vec![0; self.slots.len() * 4];
            for number in 0..count {
                let slot = self.slot_for(self.get(number));
                self.slots[slot] = number as u32 + 1;
            }
        }
        (count - 1, true)
    }

    /// The sequence with this number.
    pub fn get(&self, number: usize) -> &[u32] {
        let bounds = self.bounds.as_slice();
        &self.words[bounds[number]..bounds[number + 1]]
    }

    /// How many sequences there are.
    pub fn count(&self) -> usize {
        self.bounds.len() - 1
    }

    /// All the sequences, one after another.
    pub fn words(&self) -> &[u32] {
        &self.words
    }

    fn slot_for(&self, sequence: &[u32]) -> usize {
        let mut hash = sequence.len() as u64;
        let mut at = sequence.len();
        while at > 0 {
            at -= 1;
            hash = (hash ^ hash >> 29 ^ sequence[at] as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        }
        let slots = self.slots.as_slice();
        let mut slot = (hash >> 32) as usize & (slots.len() - 1);
        while slots[slot] != 0 && self.get(slots[slot] as usize - 1) != sequence {
            slot = (slot + 1) & (slots.len() - 1);
        }
        slot
    }
}
