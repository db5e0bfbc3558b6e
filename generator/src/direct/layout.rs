//! Fits a graph of jumps into Rust, which has no `goto`.
//!
//! The blocks are put in an order in which most jumps go forward. A block that only one jump leads
//! to stands in place of that jump. Any other gets a label, and a forward jump to it is a `break`
//! out of a labelled block that ends just before it. A backward jump names its target in a variable
//! and continues the one loop around it all, whose head jumps forward again. With the jumps
//! A → B, A → C, B → C and C → A:
//!
//! ```text
//! 'jump: loop {
//!     'c: {
//!         'a: { match next { A => break 'a } }
//!         /* A */ if .. { /* B */ break 'c } else { break 'c }
//!     }
//!     /* C */ next = A; continue 'jump
//! }
//! ```
//!
//! The optimiser sees that `next` is a constant, and makes a plain jump of each.

use crate::support::graph::Graph;
use crate::support::{BitSet, IdVec, define_id};

define_id! {
    /// A piece of straight code that ends in jumps.
    BlockId
}

/// rustc overflows its stack on about 500 blocks inside one another. So only this many labelled
/// blocks form one group, and only so many others stand in place one inside the next.
const MAX_LABELS: usize = 200;
const MAX_IN_PLACE: usize = 16;

/// Where each block goes.
pub struct Layout {
    /// The blocks that need a label, in order, cut into groups that are each one nest of labels.
    /// Each other block stands in place of the one jump to it.
    pub label_groups: Vec<Vec<BlockId>>,
    /// The blocks that the head of the loop jumps to.
    pub loop_targets: BitSet<BlockId>,
    /// The place of each labelled block among them all.
    rank: IdVec<BlockId, Option<usize>>,
}

impl Layout {
    /// `jumps` lists a target once for each place that jumps to it. The code may start at any of
    /// the `roots`.
    pub fn new(jumps: &Graph<BlockId>, roots: &[BlockId]) -> Self {
        let order = reverse_postorder(jumps, roots);
        let loop_targets = BitSet::of(jumps.len(), roots.iter().copied());
        let mut reached = BitSet::new(jumps.len());
        let mut shared = loop_targets.clone();
        for &to in order.iter().flat_map(|&from| &jumps[from]) {
            if !reached.insert(to) {
                shared.insert(to);
            }
        }

        // For each block, the labelled block in whose code it stands, and how deep.
        let mut home: IdVec<BlockId, (BlockId, usize)> =
            jumps.ids().map(|block| (block, 0)).collect();
        let mut labelled = Vec::new();
        let mut rank = IdVec::filled(jumps.len(), None);
        for &from in &order {
            let (within, depth) = home[from];
            if depth == 0 {
                rank[from] = Some(labelled.len());
                labelled.push(from);
            }
            for &to in
                jumps[from].iter().filter(|&&to| !shared.contains(to) && depth < MAX_IN_PLACE)
            {
                home[to] = (within, depth + 1);
            }
        }

        let label_groups = labelled.chunks(MAX_LABELS).map(<[_]>::to_vec).collect();
        let mut layout = Self { label_groups, loop_targets, rank };
        for (from, &to) in
            order.iter().flat_map(|&from| jumps[from].iter().map(move |to| (from, to)))
        {
            if layout.has_label(to) && layout.needs_loop_jump(home[from].0, to) {
                layout.loop_targets.insert(to);
            }
        }
        layout
    }

    /// Whether `block` is among the labelled.
    pub fn has_label(&self, block: BlockId) -> bool {
        self.rank[block].is_some()
    }

    /// Whether a jump between these labelled blocks leads backward or into another group.
    pub fn needs_loop_jump(&self, from: BlockId, to: BlockId) -> bool {
        let group = |block| self.rank[block].map(|rank| rank / MAX_LABELS);
        self.rank[to] <= self.rank[from] || group(from) != group(to)
    }
}

fn reverse_postorder(jumps: &Graph<BlockId>, roots: &[BlockId]) -> Vec<BlockId> {
    let mut seen = BitSet::new(jumps.len());
    let mut order = Vec::new();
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
