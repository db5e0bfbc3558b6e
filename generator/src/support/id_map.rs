//! A map whose entries have typed ids.

use super::Id;
use indexmap::IndexMap;
use std::hash::Hash;
use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

/// A map from `K` to `V` that numbers its entries in order of insertion. An id indexes the value.
pub struct IdMap<I, K, V>(IndexMap<K, V>, PhantomData<I>);

impl<I: Id, K: Hash + Eq, V> IdMap<I, K, V> {
    /// The id of the entry for `key`.
    pub fn find(&self, key: &K) -> Option<I> {
        self.0.get_index_of(key).map(I::new)
    }

    /// Sets the value for `key`, and returns the id of its entry.
    pub fn insert(&mut self, key: K, value: V) -> I {
        I::new(self.0.insert_full(key, value).0)
    }

    /// The key of an entry.
    pub fn key(&self, id: I) -> &K {
        self.0.get_index(id.index()).expect("the id comes from this map").0
    }

    /// Every id, in order.
    pub fn ids(&self) -> impl ExactSizeIterator<Item = I> + use<I, K, V> {
        (0..self.0.len()).map(I::new)
    }
}

impl<I, K, V> Default for IdMap<I, K, V> {
    fn default() -> Self {
        Self(IndexMap::new(), PhantomData)
    }
}

impl<I: Id, K, V> Index<I> for IdMap<I, K, V> {
    type Output = V;

    #[inline(always)]
    fn index(&self, id: I) -> &V {
        &self.0[id.index()]
    }
}

impl<I: Id, K, V> IndexMut<I> for IdMap<I, K, V> {
    #[inline(always)]
    fn index_mut(&mut self, id: I) -> &mut V {
        &mut self.0[id.index()]
    }
}
