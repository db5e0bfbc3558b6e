//! The fixed words of `grammar!` that more than its reader needs.

/// The attributes that a grammar has beyond Rust's.
pub const ATTRIBUTES: [&str; 22] = [
    "grammar",
    "name",
    "ignore_case",
    "scan",
    "nested",
    "when",
    "contextual",
    "push",
    "pop",
    "example",
    "repair",
    "span",
    "inline",
    "prec",
    "yield_to",
    "fork",
    "until",
    "followed_by",
    "not_followed_by",
    "line_start",
    "node",
    "implied",
];

/// The keys of `#[grammar(...)]`.
pub const SETTINGS: [&str; 7] =
    ["algorithm", "ignore_case", "shift_reduce", "reduce_reduce", "driver", "crate", "nodes"];

const PLACEHOLDER_PREFIX: &str = "__type_of_";

/// The identifier that stands for a use of `Self`, or of a rule's type parameter, in a piece of
/// Rust. Other tokens of that name, such as a field, stay as they are.
pub fn placeholder(name: &str) -> String {
    format!("{PLACEHOLDER_PREFIX}{name}")
}

/// The name that `word` stands for, if it is a [`placeholder`].
pub fn placeholder_name(word: &str) -> Option<&str> {
    word.strip_prefix(PLACEHOLDER_PREFIX)
}
