//! Counts the trees of a forest, without listing them.

use super::TooMuchWork;
use super::forest::{Forest, Link, NodeId, Nodes};
use num_bigint::BigUint;
use rightmost_generator::support::{BitSet, IdVec};
use std::fmt;

/// How many products of two 64-bit words count as one step of work.
const PRODUCTS_PER_STEP: u64 = 64;

/// A number of trees.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    /// Exactly so many.
    Finite(BigUint),
    /// In some tree a rule derives just itself, which it can do any number of times.
    Infinite,
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(number) => number.fmt(f),
            Self::Infinite => f.write_str("infinite"),
        }
    }
}

impl Forest {
    /// How many trees there are. The limit of work applies to the arithmetic.
    pub fn count(&self) -> Result<Count, TooMuchWork> {
        // Every node has a finite tree, so any cycle that the root reaches gives trees without end.
        let Some(Order { children_first, mut uses }) = order(&self.nodes, self.root) else {
            return Ok(Count::Infinite);
        };
        let words = |number: &BigUint| number.bits().div_ceil(64);
        let mut products_left = (self.max_work as u64).saturating_mul(PRODUCTS_PER_STEP);
        // A map would be slower, and a number for each node larger: most nodes have just one tree.
        let mut counts: IdVec<NodeId, Option<Box<BigUint>>> = IdVec::filled(uses.len(), None);
        let one = BigUint::from(1u8);
        for node in children_first {
            let mut sum = BigUint::ZERO;
            for Link { left, right, .. } in self.nodes.links(node) {
                let [a, b] = [left, right].map(|child| counts[child].as_deref().unwrap_or(&one));
                products_left =
                    products_left.checked_sub(words(a) * words(b)).ok_or(TooMuchWork)?;
                sum += a * b;
                // Were all counts kept, a long input with 2^n trees would take quadratic memory.
                for child in [left, right] {
                    uses[child] -= 1;
                    if uses[child] == 0 {
                        counts[child] = None;
                    }
                }
            }
            counts[node] = (sum > one).then(|| Box::new(sum));
        }
        Ok(Count::Finite(counts[self.root].take().map_or(one, |count| *count)))
    }
}

/// The nodes that the root reaches.
struct Order {
    /// Each node after all those that it links to.
    children_first: Vec<NodeId>,
    /// How often those nodes link to each node.
    uses: IdVec<NodeId, u32>,
}

/// A search in depth from `root`; none if it finds a cycle.
fn order(nodes: &Nodes, root: NodeId) -> Option<Order> {
    let mut children_first = Vec::new();
    let mut uses = IdVec::filled(nodes.node_count(), 0);
    let mut finished = BitSet::new(nodes.node_count());
    // The nodes from the root down, each with the first link that is not done yet.
    let mut path = vec![(root, nodes.first_link(root))];
    let mut entered = BitSet::of(nodes.node_count(), [root]);
    while let Some((node, pending)) = path.last_mut() {
        let Some(link) = *pending else {
            finished.insert(*node);
            children_first.push(*node);
            path.pop();
            continue;
        };
        let Link { left, right, .. } = nodes.link(link);
        if finished.contains(left) && finished.contains(right) {
            uses[left] += 1;
            uses[right] += 1;
            *pending = nodes.next_link(link);
            continue;
        }
        let child = if finished.contains(left) { right } else { left };
        if !entered.insert(child) {
            return None;
        }
        path.push((child, nodes.first_link(child)));
    }
    Some(Order { children_first, uses })
}
