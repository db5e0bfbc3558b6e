//! Reads sixteen bytes of a text with one comparison, where a safe slice takes two.

/// The sixteen bytes from `at` on, unless the text ends sooner.
#[inline(always)]
pub(crate) fn block_at(text: &str, at: usize) -> Option<&[u8; 16]> {
    if at >= text.len().saturating_sub(15) {
        return None;
    }
    // SAFETY: `at + 15 < text.len()`, and bytes need no alignment.
    Some(unsafe { &*text.as_ptr().add(at).cast() })
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_acts_as_a_safe_slice() {
        let whole = "0123456789abcdefghijklmnopqrstuvwxyz";
        for text in (0..=whole.len()).map(|length| &whole[..length]) {
            for at in (0..40).chain(usize::MAX - 20..=usize::MAX) {
                let twin = text.as_bytes().get(at..).and_then(<[u8]>::first_chunk);
                assert_eq!(super::block_at(text, at), twin);
            }
        }
    }
}
