//! Sets of ids.

use super::Id;
use std::marker::PhantomData;

/// A set of ids below a fixed bound. Sets that are combined must have the same bound.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BitSet<I> {
    words: Box<[u64]>,
    id: PhantomData<I>,
}

impl<I: Id> BitSet<I> {
    /// An empty set with room for ids below `bound`.
    pub fn new(bound: usize) -> Self {
        Self { words: vec![0; bound.div_ceil(64)].into(), id: PhantomData }
    }

    /// The set of `ids`, with room for ids below `bound`.
    pub fn of(bound: usize, ids: impl IntoIterator<Item = I>) -> Self {
        let mut set = Self::new(bound);
        for id in ids {
            set.insert(id);
        }
        set
    }

    /// Whether `id` is a member.
    #[inline(always)]
    pub fn contains(&self, id: I) -> bool {
        let index = id.index();
        self.words[index / 64] >> (index % 64) & 1 == 1
    }

    /// Adds `id`, and tells whether it is new.
    #[inline(always)]
    pub fn insert(&mut self, id: I) -> bool {
        let index = id.index();
        let before = self.words[index / 64];
        self.words[index / 64] = before | 1 << (index % 64);
        self.words[index / 64] != before
    }

    /// Takes `id` out.
    pub fn remove(&mut self, id: I) {
        self.words[id.index() / 64] &= !(1 << (id.index() % 64));
    }

    /// Adds the members of `other`, and tells whether any is new.
    pub fn union(&mut self, other: &Self) -> bool {
        let mine = &mut *self.words;
        let theirs = &*other.words;
        let mut at = mine.len();
        let mut added = 0;
        while at > 0 {
            at -= 1;
            added |= theirs[at] & !mine[at];
            mine[at] |= theirs[at];
        }
        added != 0
    }

    /// Adds the ids that are in both `a` and `b`.
    pub fn union_common(&mut self, a: &Self, b: &Self) {
        let mine = &mut *self.words;
        let a = &*a.words;
        let b = &*b.words;
        let mut at = mine.len();
        while at > 0 {
            at -= 1;
            mine[at] |= a[at] & b[at];
        }
    }

    /// Keeps only the members that `other` has too.
    pub fn intersect(&mut self, other: &Self) {
        let mine = &mut *self.words;
        let mut at = mine.len();
        while at > 0 {
            at -= 1;
            mine[at] &= other.words[at];
        }
    }

    /// Whether the sets have a member in common.
    pub fn intersects(&self, other: &Self) -> bool {
        self.words.iter().zip(&other.words).any(|(a, b)| a & b != 0)
    }

    /// Whether there are no members.
    pub fn is_empty(&self) -> bool {
        self.words.iter().all(|&word| word == 0)
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The members, in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = I> {
        let words = &*self.words;
        let mut loaded = 0;
        let mut word = 0u64;
        std::iter::from_fn(move || {
            while word == 0 {
                if loaded == words.len() {
                    return None;
                }
                word = words[loaded];
                loaded += 1;
            }
            let bit = word.trailing_zeros() as usize;
            word &= word - 1;
            Some(I::new((loaded - 1) * 64 + bit))
        })
    }
}

impl<I: Id> std::fmt::Debug for BitSet<I> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
