//! Tests sixteen bytes at once. The safe twins of these functions are in `lexer::bytes`.
//!
//! Rust counts every call of an SSE2 instruction as unsafe, although this module is compiled only
//! where the whole program may use them. Memory is read through references to arrays alone.

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8,
    _mm_or_si128, _mm_set1_epi8, _mm_setzero_si128,
};
use rightmost_format::ByteRun;

/// Bit `n` says whether byte `n` is in one of the ranges, which should be constants.
#[inline(always)]
pub(crate) fn in_ranges(block: &[u8; 16], ranges: &[(u8, u8)]) -> u16 {
    let bytes = load(block);
    // SAFETY: the target has SSE2.
    unsafe {
        let mut found = _mm_setzero_si128();
        for &(first, last) in ranges {
            let within = if first == last {
                _mm_cmpeq_epi8(bytes, _mm_set1_epi8(first as i8))
            } else {
                let [offset, bound] = ByteRun::constants(first, last);
                let moved = _mm_add_epi8(bytes, _mm_set1_epi8(offset as i8));
                _mm_cmpgt_epi8(moved, _mm_set1_epi8(bound as i8))
            };
            found = _mm_or_si128(found, within);
        }
        _mm_movemask_epi8(found) as u16
    }
}

/// Bit `n` says whether byte `n` belongs to a run from the tables.
#[inline(always)]
pub(crate) fn in_run(block: &[u8; 16], run: ByteRun) -> u16 {
    let bytes = load(block);
    // SAFETY: the target has SSE2.
    unsafe {
        let mut found = _mm_setzero_si128();
        let mut range = 0;
        while range < ByteRun::RANGES {
            let moved = _mm_add_epi8(bytes, load(&run.0[2 * range]));
            found = _mm_or_si128(found, _mm_cmpgt_epi8(moved, load(&run.0[2 * range + 1])));
            range += 1;
        }
        _mm_movemask_epi8(found) as u16
    }
}

#[inline(always)]
fn load(block: &[u8; 16]) -> __m128i {
    // SAFETY: the target has SSE2, and this unaligned load reads just the 16 bytes of `block`.
    unsafe { _mm_loadu_si128(block.as_ptr().cast()) }
}
