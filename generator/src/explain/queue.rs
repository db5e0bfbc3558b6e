//! The agenda of a best-first search.

/// Costs above this count as equal.
pub(super) const MAX_COST: usize = 8_000;

/// Numbers by their cost. Of those that cost the same the newest comes first, so a search that
/// meets no obstacle runs straight to its goal.
#[derive(Default)]
pub(super) struct Queue {
    buckets: Vec<Vec<usize>>,
    cheapest: usize,
}

impl Queue {
    pub fn push(&mut self, cost: usize, number: usize) {
        let cost = if cost < MAX_COST { cost } else { MAX_COST };
        if cost >= self.buckets.len() {
            self.buckets.resize(cost + 1, Vec::new());
        }
        self.buckets[cost].push(number);
        if cost < self.cheapest {
            self.cheapest = cost;
        }
    }

    /// The cheapest number, after its cost.
    pub fn pop(&mut self) -> Option<(usize, usize)> {
        let buckets = self.buckets.as_mut_slice();
        while self.cheapest < buckets.len() {
            if let Some(number) = buckets[self.cheapest].pop() {
                return Some((self.cheapest, number));
            }
            self.cheapest += 1;
        }
        None
    }
}
