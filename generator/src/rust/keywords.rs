//! The words that Rust keeps for itself, in any edition.

const ESCAPABLE: &str = "abstract as async await become box break const continue do dyn else enum \
    extern false final fn for gen if impl in let loop macro match mod move mut override priv pub \
    ref return static struct trait true try type typeof unsafe unsized use virtual where while yield";

/// Whether `word` is a name only as a raw identifier.
pub fn needs_raw(word: &str) -> bool {
    ESCAPABLE.split(' ').any(|keyword| keyword == word)
}

/// Whether `word` cannot be a name as it stands.
pub fn is_keyword(word: &str) -> bool {
    needs_raw(word) || ["_", "crate", "self", "Self", "super"].contains(&word)
}
