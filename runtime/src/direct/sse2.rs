//! Runs of bytes, sixteen at a time. This is the only `unsafe` code in the four crates.
//!
//! Rust counts every call of an SSE2 instruction as unsafe, although this module is compiled only
//! where the whole program may use them. Memory is read through checked slices alone.
#![allow(unsafe_code)]

use super::bytes::Ranges;
use core::arch::x86_64::{
    _mm_add_epi8, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_or_si128,
    _mm_set1_epi8, _mm_setzero_si128,
};

/// The end of a run. Fails with the start of what is too short for a block.
#[inline(always)]
pub(super) fn by_blocks(
    bytes: &[u8],
    mut at: usize,
    ranges: Ranges,
    inside: bool,
) -> Result<usize, usize> {
    while let Some(block) = bytes.get(at..at.wrapping_add(16)).and_then(<[u8]>::first_chunk) {
        let stops = if inside { !members(block, ranges) } else { members(block, ranges) };
        if stops != 0 {
            return Ok(at + stops.trailing_zeros() as usize);
        }
        at += 16;
    }
    Err(at)
}

/// Bit `n` says whether byte `n` is in one of the ranges.
#[inline(always)]
fn members(block: &[u8; 16], ranges: Ranges) -> u16 {
    // SAFETY: the target has SSE2, and the unaligned load reads just the 16 bytes of `block`.
    unsafe {
        let bytes = _mm_loadu_si128(block.as_ptr().cast());
        let mut found = _mm_setzero_si128();
        for &(first, last) in ranges {
            let within = if first == last {
                _mm_cmpeq_epi8(bytes, _mm_set1_epi8(first as i8))
            } else {
                // Moves the range to the top of the signed bytes, where one comparison finds it.
                let moved = _mm_add_epi8(bytes, _mm_set1_epi8((127 - last) as i8));
                _mm_cmpgt_epi8(moved, _mm_set1_epi8((126 - (last - first) as i16) as i8))
            };
            found = _mm_or_si128(found, within);
        }
        _mm_movemask_epi8(found) as u16
    }
}
