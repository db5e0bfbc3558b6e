//! Fits a graph of jumps into Rust, which has no `goto`.
//!
//! The blocks are put in an order in which most jumps go forward. A forward jump is a `break` out
//! of a labelled block that ends just before its target. A backward one names its target in a
//! variable and continues the one loop around it all, whose head jumps forward again.

use crate::support::graph::Graph;
use crate::support::{BitSet, IdVec, define_id};

define_id! {
    /// A piece of straight code that ends in jumps.
    BlockId
}

/// Where each block goes.
pub struct Layout {
    /// The blocks that need a label, in order. Each other stands in place of the one jump to it.
    pub labelled: Vec<BlockId>,
    /// The blocks that the head of the loop jumps to: the roots first, then the targets of
    /// backward jumps.
    pub hubs: Vec<BlockId>,
    rank: IdVec<BlockId, usize>,
    has_label: BitSet<BlockId>,
}

impl Layout {
    /// `jumps` lists a target once for each place that jumps to it.
    pub fn new(jumps: &Graph<BlockId>, roots: &[BlockId]) -> Self {
        let order = reverse_postorder(jumps, roots);
        let mut rank = IdVec::filled(jumps.len(), 0);
        order.iter().enumerate().for_each(|(position, &block)| rank[block] = position);
        // Entry points with like states share a root.
        let mut listed = BitSet::new(jumps.len());
        let mut hubs = Vec::from_iter(roots.iter().copied().filter(|&root| listed.insert(root)));
        let (mut reached, mut has_label) =
            (BitSet::new(jumps.len()), BitSet::of(jumps.len(), hubs.clone()));
        for &from in &order {
            for &to in &jumps[from] {
                if rank[to] <= rank[from] && !hubs.contains(&to) {
                    hubs.push(to);
                }
                if !reached.insert(to) {
                    has_label.insert(to);
                }
            }
        }
        let labelled = order.into_iter().filter(|&block| has_label.contains(block)).collect();
        Self { labelled, hubs, rank, has_label }
    }

    /// Whether `block` is among the labelled.
    pub fn has_label(&self, block: BlockId) -> bool {
        self.has_label.contains(block)
    }

    /// Whether a jump from within the labelled block `from` must go round the loop.
    pub fn is_backward(&self, from: BlockId, to: BlockId) -> bool {
        self.rank[to] <= self.rank[from]
    }
}

fn reverse_postorder(jumps: &Graph<BlockId>, roots: &[BlockId]) -> Vec<BlockId> {
    let (mut seen, mut order) = (BitSet::new(jumps.len()), Vec::new());
    for &root in roots {
        let mut path = Vec::from_iter(seen.insert(root).then(|| (root, jumps[root].iter())));
        while let Some((block, targets)) = path.last_mut() {
            match targets.next() {
                Some(&next) if seen.insert(next) => path.push((next, jumps[next].iter())),
                Some(_) => {}
                None => {
                    order.push(*block);
                    path.pop();
                }
            }
        }
    }
    order.reverse();
    order
}
