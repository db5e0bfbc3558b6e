//! Sorting that costs a user's clean build little.
//!
//! rustc compiles the standard sort anew for each type and closure, and for each `BTreeSet` or
//! `BTreeMap` that is collected. Those copies would be a sixth of the generator. So all but the
//! hottest sorts go through the one copy here.

use std::cmp::Ordering;

/// A stable sort.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    if items.len() > 1 {
        let keys = Vec::from_iter(items.iter().map(key));
        sort_positions(keys.len(), &|a, b| keys[a].cmp(&keys[b]), &mut |a, b| items.swap(a, b));
    }
}

/// A `BTreeSet` or `BTreeMap` of `items`, by inserting them one at a time.
pub fn ordered<Tree: Default + Extend<T>, T>(items: impl IntoIterator<Item = T>) -> Tree {
    let mut tree = Tree::default();
    tree.extend(items);
    tree
}

/// `compare` is given the positions that two items had at the start.
fn sort_positions(
    length: usize,
    compare: &dyn Fn(usize, usize) -> Ordering,
    swap: &mut dyn FnMut(usize, usize),
) {
    let mut sources = Vec::from_iter(0..length);
    sources.sort_by(|&a, &b| compare(a, b));
    // Each cycle of the permutation is followed once, and its positions are marked as done.
    for first in 0..length {
        let mut at = first;
        while sources[at] != first {
            let source = std::mem::replace(&mut sources[at], at);
            if source == at {
                break;
            }
            swap(at, source);
            at = source;
        }
        sources[at] = at;
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_sorts_as_the_standard_sort_does() {
        for number in 0..4u32.pow(6) {
            let mut items = Vec::from_iter((0..6).map(|at| (number >> (2 * at) & 3, at)));
            let mut wanted = items.clone();
            wanted.sort_by_key(|item| item.0);
            super::sort_by_key(&mut items, |item| item.0);
            assert_eq!(items, wanted);
        }
    }
}
