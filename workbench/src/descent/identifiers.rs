//! Rust identifiers for a grammar's tokens and rules: distinct, short, ASCII and in Rust's case.
//!
//! | in the grammar | in Rust |
//! | --- | --- |
//! | `INT_LITERAL`, `"<="`, `"self"` | `IntLiteral`, `LessEquals`, `Self2` |
//! | `IF` and `"if"` | `If` and `If2` |
//! | `callArgs`, `list<expr>`, `match` | `parse_call_args`, `parse_list_expr`, `parse_match` |

use rightmost_generator::grammar::{Grammar, RuleId, TokenId};
use rightmost_generator::support::IdVec;
use std::collections::BTreeSet;

/// The most characters in an identifier, before any number that makes it distinct.
const MAX_LENGTH: usize = 32;

pub(super) struct Identifiers {
    /// The variants of `Token`.
    pub variants: IdVec<TokenId, String>,
    /// The methods of `Parser`.
    pub functions: IdVec<RuleId, String>,
}

impl Identifiers {
    pub(super) fn new(grammar: &Grammar) -> Self {
        // `Self` is the only keyword that starts with a capital.
        let mut taken = BTreeSet::from(["Self".to_owned()]);
        let variants = grammar.tokens.entries().map(|(id, token)| {
            let is_quoted = token.name.starts_with(['"', '\'']);
            let words = match &token.literal {
                _ if id == TokenId::END => vec!["end".into()],
                _ if id == TokenId::ERROR => vec!["error".into(), "symbol".into()],
                Some(text) if is_quoted => words(text, Punctuation::Named),
                _ => words(&token.name, Punctuation::Dropped),
            };
            distinct(variant(&words), "", &mut taken)
        });
        let variants = variants.collect();
        let functions = grammar.rules.iter().map(|rule| {
            let words = words(&rule.name, Punctuation::Dropped);
            distinct(function(&words), "_", &mut taken)
        });
        Self { variants, functions: functions.collect() }
    }

    /// Whether clippy may find that the variants repeat the enum's name, or all share a word.
    pub(super) fn repeat_a_word(&self) -> bool {
        let has = |variant: &String, word| variant.starts_with(word) || variant.ends_with(word);
        let declared = || self.variants.entries().filter(|&(id, _)| id > TokenId::ERROR);
        declared().any(|(_, variant)| has(variant, "Token"))
            || declared().all(|(_, variant)| has(variant, "End"))
    }
}

fn distinct(wanted: String, separator: &str, taken: &mut BTreeSet<String>) -> String {
    let mut name = wanted.clone();
    let mut number = 1;
    while !taken.insert(name.clone()) {
        number += 1;
        name = format!("{wanted}{separator}{number}");
    }
    name
}

fn variant(words: &[String]) -> String {
    let capitalized = |word: &String| word[..1].to_ascii_uppercase() + &word[1..];
    let mut name = String::from_iter(words.iter().map(capitalized));
    if !name.starts_with(char::is_alphabetic) {
        name.insert(0, 'T');
    }
    name.truncate(MAX_LENGTH);
    // `A_B_C` would give `ABC`, which clippy takes for an acronym.
    if !name.contains(char::is_lowercase) {
        name[1..].make_ascii_lowercase();
    }
    name
}

fn function(words: &[String]) -> String {
    let stem = if words.is_empty() { "rule".into() } else { words.join("_") };
    let mut name = format!("parse_{stem}");
    name.truncate(MAX_LENGTH);
    name.trim_end_matches('_').into()
}

/// What becomes of the ASCII characters that are neither letters nor digits.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Punctuation {
    /// Each is a word, unless it only parts two words as in `order by` and `thread_local`.
    Named,
    Dropped,
}

/// The words of `text`, in small ASCII letters and digits. None is empty.
fn words(text: &str, punctuation: Punctuation) -> Vec<String> {
    let has_letters = text.contains(|character: char| character.is_ascii_alphabetic());
    let mut words = Vec::<String>::new();
    let mut previous = ' ';
    for character in text.chars() {
        if character.is_ascii_alphanumeric() {
            let is_hump = previous.is_ascii_lowercase() && character.is_ascii_uppercase();
            let small = character.to_ascii_lowercase();
            match words.last_mut() {
                Some(word) if previous.is_ascii_alphanumeric() && !is_hump => word.push(small),
                _ => words.push(small.into()),
            }
        } else {
            let parts_words = has_letters && matches!(character, ' ' | '_');
            if !character.is_ascii() || punctuation == Punctuation::Named && !parts_words {
                words.extend(character_name(character).split(' ').map(String::from));
            }
        }
        previous = character;
    }
    words
}

fn character_name(character: char) -> String {
    let name = match character {
        '\t' => "tab",
        '\n' => "newline",
        '\r' => "carriage return",
        ' ' => "space",
        '!' => "bang",
        '"' => "double quote",
        '#' => "hash",
        '$' => "dollar",
        '%' => "percent",
        '&' => "ampersand",
        '\'' => "quote",
        '(' => "left paren",
        ')' => "right paren",
        '*' => "star",
        '+' => "plus",
        ',' => "comma",
        '-' => "minus",
        '.' => "dot",
        '/' => "slash",
        ':' => "colon",
        ';' => "semicolon",
        '<' => "less",
        '=' => "equals",
        '>' => "greater",
        '?' => "question",
        '@' => "at",
        '[' => "left bracket",
        '\\' => "backslash",
        ']' => "right bracket",
        '^' => "caret",
        '_' => "underscore",
        '`' => "backtick",
        '{' => "left brace",
        '|' => "bar",
        '}' => "right brace",
        '~' => "tilde",
        _ => return format!("u{:04x}", u32::from(character)),
    };
    name.into()
}
