//! Seeded random numbers, the same on every platform.

/// SplitMix64.
pub(super) struct Random(pub u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }

    /// A number from 0 to `most`, both included.
    pub(super) fn up_to(&mut self, most: usize) -> usize {
        (self.next() % (most as u64).saturating_add(1)) as usize
    }

    pub(super) fn one_in(&mut self, count: usize) -> bool {
        self.up_to(count - 1) == 0
    }

    pub(super) fn pick<'a, T>(&mut self, choices: &'a [T]) -> Option<&'a T> {
        Some(&choices[self.up_to(choices.len().checked_sub(1)?)])
    }

    /// One of `choices`, each as likely as its weight.
    pub(super) fn weighted<T: Copy>(&mut self, choices: &[(T, u64)]) -> Option<T> {
        let mut left = self.next().checked_rem(choices.iter().map(|choice| choice.1).sum())?;
        choices.iter().find_map(|&(choice, weight)| {
            let hit = left < weight;
            left = left.saturating_sub(weight);
            hit.then_some(choice)
        })
    }
}
