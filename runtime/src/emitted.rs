//! Small helpers that only emitted code calls.

use crate::raw::values::out_of_step;

/// Ends a parse in which the `if let` guard of a token has broken the manual's rule.
#[cold]
#[track_caller]
pub fn guard_has_changed() -> ! {
    panic!("a token's `if let` guard held when the token was read, but not when it was shifted")
}

/// Tells the optimiser that the path it is called on is seldom taken.
#[cold]
#[inline]
pub fn rarely() {}

/// Number `index` of a table of little-endian 32-bit numbers.
#[inline(always)]
#[must_use]
pub fn cell(table: &'static [u8], index: usize) -> u32 {
    u32::from_le_bytes(*table.as_chunks().0.get(index).unwrap_or_else(|| out_of_step()))
}

/// Whether bit `index` of a table is set.
#[inline(always)]
#[must_use]
pub fn bit(table: &'static [u8], index: u16) -> bool {
    table[usize::from(index / 8)] >> (index % 8) & 1 == 1
}
