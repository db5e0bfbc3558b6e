//! A tree of any text keeps its promises, and after any edit it equals a fresh one.
//!
//! The first character of an input picks the grammar. The text follows, and then the edits, each
//! after a `§`: a character for its offset, one for its length, and what replaces that.
#![no_main]

#[path = "../../tests/support/src/trees.rs"]
mod promises;
#[path = "../../tests/trees/rich.rs"]
mod rich;

use rich::{Braced, Indented};
use rightmost::__private::tree_with_stretches;
use rightmost::Span;
use rightmost_lua::Lua;

macro_rules! check {
    ($parser:expr, $input:expr, $stretch:expr) => {{
        let mut parts = $input.split('§');
        let mut text = parts.next().unwrap_or_default().to_owned();
        let mut tree = tree_with_stretches($parser, &text, $stretch);
        for part in parts {
            let (span, replacement) = edit_of(part, &text);
            text.replace_range(span.start..span.end, replacement);
            $parser.edit(&mut tree, span, replacement).unwrap();
            let fresh = $parser.tree(&text);
            assert!(tree == fresh, "edited:\n{tree:?}fresh:\n{fresh:?}");
            assert_eq!(
                $parser.expected_at(&tree, span.start),
                $parser.expected_at(&fresh, span.start)
            );
        }
        promises::check(&tree);
    }};
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    let mut rest = input.chars();
    let choice = rest.next().map_or(0, |first| first as usize);
    let stretch = 1 + choice / 3 % 8;
    match choice % 3 {
        0 => check!(Indented.file(), rest.as_str(), stretch),
        1 => check!(Braced.file(), rest.as_str(), stretch),
        _ => check!(Lua.block(), rest.as_str(), stretch),
    }
});

/// The span of `text` that `part` of an input replaces, and with what.
fn edit_of<'a>(part: &'a str, text: &str) -> (Span, &'a str) {
    let mut rest = part.chars();
    let mut number = || rest.next().map_or(0, |character| character as usize);
    let start = text.floor_char_boundary(number() % (text.len() + 1));
    let end = text.ceil_char_boundary(start + number() % 48);
    (Span::new(start, end), rest.as_str())
}
