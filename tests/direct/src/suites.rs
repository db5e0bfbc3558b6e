//! Inputs that get far into a grammar, and then go wrong in every way.

use crate::sentences::Deriver;
use crate::trial::{Outcome, Pair, Trial};
use support::random::Rng;

/// For the grammars of `build/parsers.rs`, whose tokens are single characters.
pub fn small_parser(pair: &Pair) {
    let mut rng = Rng::new(1);
    let mut alphabet = Vec::from_iter("abcdefmnopqzABCDEF(), ?".chars().map(String::from));
    if pair.source.contains("NEWLINE") || pair.source.contains("AUTO") {
        alphabet.extend(["\n", "\n", "\n ", "\n  ", "\n\t", "#"].map(String::from));
    }
    for _ in 0..12 {
        // Each prefix of a sentence is tried with every character after it.
        let mut text = String::new();
        for _ in 0..12 {
            let longer = alphabet.iter().map(|next| format!("{text}{next}"));
            let viable = Vec::from_iter(longer.filter(|longer| {
                pair.compare(Trial { calls_per_failure: 23, ..Trial::of(longer) }).is_viable()
            }));
            if !viable.is_empty() {
                text = rng.pick(&viable).clone();
            }
            pair.compare(Trial { max_depth: rng.below(6), ..Trial::of(&text) });
        }
        pair.compare_both_methods(Trial::of(&text));
    }

    let has_lexer = !pair.source.contains("type Token");
    let spell = |name: &String| match has_lexer {
        true => name.trim_matches('"').to_lowercase(),
        false => name.trim_matches('"').to_string(),
    };
    let mut deriver = Deriver::new(pair.source);
    for slips in [0, 0, 1, 1, 1, 2, 3, 5] {
        let sentences = (0..10).map(|_| deriver.sentence(&mut rng, 10 + 15 * slips));
        let longest = sentences.max_by_key(Vec::len).unwrap();
        let mut words = Vec::from_iter(longest.iter().map(spell));
        spell_supplied_tokens(&mut words);
        add_slips(&mut words, slips, &alphabet, &mut rng);
        compare_with_and_without_limits(pair, &words.concat(), &mut rng);
    }
}

/// Replaces the tokens that have no text with the line breaks and margins that cause them.
fn spell_supplied_tokens(words: &mut [String]) {
    let mut depth = 0usize;
    let mut starts_line = false;
    for word in words {
        *word = match word.as_str() {
            "newline" | "auto" => {
                starts_line = true;
                "\n".into()
            }
            "indent" => {
                depth += 1;
                String::new()
            }
            "dedent" => {
                depth = depth.saturating_sub(1);
                String::new()
            }
            _ if std::mem::take(&mut starts_line) => " ".repeat(depth) + word,
            _ => continue,
        };
    }
}

/// For the grammars of `build/lexers.rs`: texts made of parts of tokens.
pub fn lexer(pair: &Pair) {
    #[rustfmt::skip]
    const PARTS: &[&str] = &[
        "a", "b", "c", "A", "B", "ab", "abc", "aaaaaaa", "aaaaaaaaa", "0", "000",
        " ", " ", "\n", "                 ", ".", "(", "((((((((((((((((((((", "-", "\"", "\\",
        "é", "€", "語", "\u{A0}", "/*", "*/", "/* é /*/ */**/", "(-(-a-)-)",
        "\r", "\r\n", "\n", "0.", "€\\*/*/", "語0",
    ];
    let mut rng = Rng::new(2);
    for _ in 0..40 {
        let mut sound = String::from(if rng.chance(10) { "\u{FEFF}" } else { "" });
        let mut unsound = sound.clone();
        for _ in 0..25 {
            let parts = String::from_iter((0..1 + rng.below(4)).map(|_| *rng.pick(PARTS)));
            let longer = format!("{sound}{parts}");
            // With more text after it, the same token is read by blocks rather than by bytes.
            pair.compare(Trial::of(&format!("{longer} aaaaaaaaaaaaaaaaaa")));
            if pair.compare(Trial::of(&longer)).errors.is_empty() {
                sound = longer;
            }
            unsound += &parts;
        }
        pair.compare_both_methods(Trial::of(&sound));
        compare_with_and_without_limits(pair, &unsound, &mut rng);
    }
}

/// For the grammars of `build/languages.rs`: programs, sound and with slips.
pub fn large_language(pair: &Pair) {
    let mut rng = Rng::new(3);
    let speller = Speller::new(pair.source);
    let mut deriver = Deriver::new(pair.source);

    let mut sound = Vec::new();
    for _ in 0..600 {
        let words = speller.words(&deriver.sentence(&mut rng, 40), &mut rng);
        let outcome = pair.compare_both_methods(Trial::of(&speller.join(&words, &mut rng)));
        if outcome.errors.is_empty() {
            sound.push(words);
        }
    }
    assert!(deriver.percent_unused() < 3, "{}% of the productions", deriver.percent_unused());
    assert!(sound.len() > 150, "only {} programs are sound", sound.len());

    let mut strays = sound.concat();
    strays.extend(["§", "/*", "{|", "$"].iter().cycle().take(strays.len() / 20).map(|&s| s.into()));
    for program in &sound {
        for _ in 0..5 {
            let mut words = program.clone();
            add_slips(&mut words, 1, &strays, &mut rng);
            pair.compare(Trial::of(&speller.join(&words, &mut rng)));
        }
    }

    let mut with_several_errors = 0;
    for slips in [1, 1, 2, 3, 5, 8].into_iter().cycle().take(30) {
        let programs = (0..5 * slips).flat_map(|_| rng.pick(&sound).clone());
        let mut words = Vec::from_iter(programs);
        add_slips(&mut words, slips, &strays, &mut rng);
        let text = speller.join(&words, &mut rng);
        let outcome = compare_with_and_without_limits(pair, &text, &mut rng);
        with_several_errors += usize::from(outcome.value.is_some() && outcome.errors.len() >= 3);
    }
    assert!(with_several_errors >= 5, "only {with_several_errors} inputs had several errors");
}

/// Compares both methods on `text`, and then again with one way to stop early. Gives the result of
/// the first `recover`.
fn compare_with_and_without_limits(pair: &Pair, text: &str, rng: &mut Rng) -> Outcome {
    let free = Trial::of(text);
    let outcome = pair.compare_both_methods(free);
    let limited = [
        Trial { max_depth: rng.below(30), ..free },
        Trial { max_errors: 1 + rng.below(3), ..free },
        Trial { calls_per_failure: 2 + outcome.calls.len() as u64 / 8, ..free },
    ];
    pair.compare_both_methods(Trial { keeps_going: rng.chance(50), ..*rng.pick(&limited) });
    outcome
}

/// Deletes, inserts or replaces a word, `count` times. A new word is one of `strays`.
fn add_slips(words: &mut Vec<String>, count: usize, strays: &[String], rng: &mut Rng) {
    for _ in 0..count {
        let start = rng.below(words.len() + 1);
        let deletes = start < words.len() && rng.chance(66);
        let inserts = !deletes || rng.chance(50);
        let end = if deletes { start + 1 } else { start };
        words.splice(start..end, inserts.then(|| rng.pick(strays).clone()));
    }
}

/// Turns the names of a large language's tokens into text.
struct Speller {
    has_lexer: bool,
    /// The keywords that are names where the parser cannot take them.
    soft_keywords: Vec<&'static str>,
}

impl Speller {
    fn new(source: &'static str) -> Self {
        let literals = source.split("#[contextual] token \"").skip(1);
        let literals = literals.filter_map(|rest| rest.split('"').next());
        Self {
            has_lexer: !source.contains("type Token"),
            soft_keywords: literals.filter(|&literal| literal != ">>").collect(),
        }
    }

    fn words(&self, names: &[String], rng: &mut Rng) -> Vec<String> {
        names.iter().map(|name| rng.pick(&self.spellings(name)).to_string()).collect()
    }

    fn spellings<'a>(&self, name: &'a str) -> Vec<&'a str> {
        const NAMES: [&str; 6] =
            ["x", "kaloz", "größe", "日本語", "a_rather_long_name_é_9", "ends"];
        match name {
            "NAME" => [&NAMES[..], &NAMES, &self.soft_keywords[..self.soft_keywords.len().min(3)]]
                .concat(),
            "NUM" => vec!["0", "1234567890"],
            "OPEN" => vec!["'"],
            "CLOSE" if self.has_lexer => vec!["'"],
            "CLOSE" => vec!["`"],
            "TEXT" if self.has_lexer => vec!["?", "a text of more than sixteen bytes, é /*"],
            "TEXT" => vec!["?"],
            "RAW" if self.has_lexer => vec!["{||}", "{| a {| 語 |}\n{||} |}"],
            "RAW" => vec!["{||}"],
            literal => vec![literal.trim_matches('"')],
        }
    }

    /// The words with blanks and comments between them, or nothing where that keeps them apart.
    fn join(&self, words: &[String], rng: &mut Rng) -> String {
        const GAPS: [&str; 6] =
            [" ", " ", " ", "\n                  ", " // é\n", " /* a /**/ é */"];
        if !self.has_lexer {
            return words.join(" ");
        }
        let is_in_name = |character: char| character.is_alphanumeric() || character == '_';
        let mut text = String::new();
        for word in words {
            if (text.ends_with(is_in_name) && word.starts_with(is_in_name)) || rng.chance(50) {
                text += *rng.pick(&GAPS);
            }
            text += word;
        }
        text
    }
}
