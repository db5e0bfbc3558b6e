//! Rounds an offset in a text to the start of a character. `str` has methods for this only from
//! Rust 1.91 on.

/// The last boundary between characters at or before `offset`.
#[inline]
pub(crate) fn floor(text: &str, offset: usize) -> usize {
    let mut offset = offset.min(text.len());
    while !text.is_char_boundary(offset) {
        offset -= 1;
    }
    offset
}

/// The first boundary between characters at or after `offset`, or the end if `offset` is past it.
#[inline]
pub(crate) fn ceil(text: &str, offset: usize) -> usize {
    let mut offset = offset.min(text.len());
    while !text.is_char_boundary(offset) {
        offset += 1;
    }
    offset
}

#[cfg(test)]
mod tests {
    #[test]
    fn offsets_round_to_the_nearest_boundaries() {
        let text = "aé€😀";
        let floors = [0, 1, 1, 3, 3, 3, 6, 6, 6, 6, 10, 10];
        let ceilings = [0, 1, 3, 3, 6, 6, 6, 10, 10, 10, 10, 10];
        assert_eq!(core::array::from_fn(|offset| super::floor(text, offset)), floors);
        assert_eq!(core::array::from_fn(|offset| super::ceil(text, offset)), ceilings);
    }
}
