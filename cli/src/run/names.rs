//! Reads lines of token names.

use rightmost_generator::grammar::{Grammar, TokenId};
use rightmost_generator::syntax::quoted;
use std::collections::BTreeMap;

/// Each token by its name and, where that is not taken, by its literal with or without quotes.
pub fn token_names(grammar: &Grammar) -> BTreeMap<String, TokenId> {
    let tokens = || grammar.tokens.entries().filter(|&(id, _)| id > TokenId::ERROR);
    let literals = || tokens().rev().filter_map(|(id, token)| Some((token.literal.as_ref()?, id)));
    let mut names = BTreeMap::new();
    names.extend(literals().map(|(text, id)| (text.clone(), id)));
    names.extend(literals().map(|(text, id)| (quoted(text), id)));
    names.extend(tokens().map(|(id, token)| (token.name.clone(), id)));
    names
}

/// Splits `line` at white space, but not inside a quoted name such as `"order by"` or `' '`.
pub fn words<'a>(line: &'a str, names: &BTreeMap<String, TokenId>) -> Vec<&'a str> {
    let mut words = Vec::new();
    let mut rest = line.trim_start();
    while let Some(first) = rest.chars().next() {
        let word = rest.split(char::is_whitespace).next().unwrap_or(rest);
        let closed = || Some(&rest[..rest[word.len()..].find(first)? + word.len() + 1]);
        let open = matches!(first, '"' | '\'') && (word.len() == 1 || !word.ends_with(first));
        let longer = open.then(closed).flatten().filter(|&longer| names.contains_key(longer));
        words.push(longer.unwrap_or(word));
        rest = rest[longer.unwrap_or(word).len()..].trim_start();
    }
    words
}
