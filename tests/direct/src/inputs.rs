//! Inputs that get far into a grammar, and then go wrong in every way.

use crate::log::Outcome;
use support::random::Rng;

/// Calls `parse` with texts and depth limits. Each text is a viable one with one more character.
pub fn sentences(mut parse: impl FnMut(&str, usize) -> Outcome) {
    let mut rng = Rng::new(7);
    let alphabet = Vec::from_iter("abcdefmnopqzABCDEF(), ?".chars());
    for _ in 0..12 {
        let mut text = String::new();
        for _ in 0..12 {
            let viable = Vec::from_iter(alphabet.iter().filter(|&next| {
                matches!(
                    parse(&format!("{text}{next}"), 100),
                    Outcome::Value(_) | Outcome::Error { at_end: true, .. }
                )
            }));
            text.extend((!viable.is_empty()).then(|| *rng.pick(&viable)));
            parse(&text, rng.below(6));
        }
    }
}

/// Calls `parse` with texts made of parts of tokens, long enough to be read in blocks.
pub fn fragments(mut parse: impl FnMut(&str) -> Outcome) {
    const PARTS: [&str; 24] = [
        "a",
        "b",
        "c",
        "A",
        "B",
        "ab",
        "abc",
        "aaaaaaa",
        "aaaaaaaaa",
        " ",
        " ",
        "\n",
        "                 ",
        "0",
        "000",
        ".",
        "(",
        "((((((((((((((((((((",
        "-",
        "\"",
        "\\",
        "é",
        "€",
        "\u{A0}",
    ];
    let mut rng = Rng::new(7);
    for _ in 0..40 {
        let mut text = String::from(if rng.chance(10) { "\u{FEFF}" } else { "" });
        for _ in 0..25 {
            let longer =
                text.clone() + &String::from_iter((0..1 + rng.below(4)).map(|_| *rng.pick(&PARTS)));
            // With more text after it, the same token is read by blocks rather than by bytes.
            parse(&format!("{longer} aaaaaaaaaaaaaaaaaa"));
            if let Outcome::Value(_) = parse(&longer) {
                text = longer;
            }
        }
    }
}
