//! Rust names for yacc's symbols. A name that is a Rust identifier already is kept.

use super::YaccSource;
use crate::rust::is_keyword;
use crate::syntax::{Definition, Mention, Name};
use std::collections::{BTreeMap, BTreeSet};

const MARKS: &str = "\n\r\t !\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~";
const MARK_NAMES: &str = "NEWLINE CR TAB SPACE BANG DQUOTE HASH DOLLAR PERCENT AMP QUOTE LPAREN \
    RPAREN STAR PLUS COMMA MINUS DOT SLASH COLON SEMI LT EQ GT QUESTION AT LBRACKET BACKSLASH \
    RBRACKET CARET BACKTICK LBRACE PIPE RBRACE TILDE";

#[derive(Default)]
pub(super) struct Names {
    /// For each symbol, its identifier, which for a token also names its variant.
    identifiers: BTreeMap<String, String>,
    /// For the tokens that rules write as a string, its text.
    literals: BTreeMap<String, String>,
    taken: BTreeSet<String>,
}

impl Names {
    pub(super) fn new(definition: &Definition, source: &YaccSource) -> Self {
        let tokens = definition.tokens.iter().filter_map(|token| token.name.as_ref());
        let members = definition.levels.iter().flat_map(|level| &level.members);
        let rules = definition.rules.iter().map(|rule| &rule.name);
        let all = Vec::from_iter(tokens.chain(members).map(|mention| &mention.name).chain(rules));

        // In the precedence table, these words start a line.
        let reserved = |name: &str| {
            matches!(name, "left" | "right" | "nonassoc" | "level")
                && !definition.rules.iter().any(|rule| rule.name.text == name)
        };
        let identifier = |name: &str| match reserved(name) {
            true => format!("{name}_"),
            false => identifier(name),
        };
        let mut names = Self::default();
        names.taken.insert("error".into());
        for Name { text, .. } in all.iter().filter(|name| identifier(&name.text) == name.text) {
            names.taken.insert(text.clone());
            names.identifiers.insert(text.clone(), text.clone());
        }
        let mut spelt = BTreeSet::new();
        for token in definition.tokens.iter() {
            let (Some(Mention { name, .. }), Some(text)) = (&token.name, &token.alias) else {
                continue;
            };
            if name.text.starts_with(['\'', '"']) {
                names.assign(&name.text, &spelt_out(text));
                // `'+'` and `"+"` are two tokens, and only one can be `"+"`.
                if !text.is_empty() && spelt.insert(text) {
                    names.literals.insert(name.text.clone(), text.clone());
                }
            }
        }
        let mut actions = BTreeMap::<_, usize>::new();
        for (&mid_rule, &parent) in &source.mid_rules {
            let number = actions.entry(parent).or_default();
            *number += 1;
            let wanted = format!("{}_action{number}", definition.rules[parent].name.text);
            names.assign(&definition.rules[mid_rule].name.text, &identifier(&wanted));
        }
        all.iter().for_each(|name| names.assign(&name.text, &identifier(&name.text)));
        names
    }

    /// How a rule writes the symbol. Names that were made here stay as they are.
    pub(super) fn of(&self, symbol: &str) -> Mention {
        let literal = self.literals.get(symbol);
        let text = literal.map_or(self.identifier(symbol), String::as_str).into();
        Mention { name: Name { text, ..Name::default() }, literal: literal.is_some() }
    }

    pub(super) fn identifier<'a>(&'a self, symbol: &'a str) -> &'a str {
        self.identifiers.get(symbol).map_or(symbol, String::as_str)
    }

    /// A name for a further section of `rule`.
    pub(super) fn continuation(&mut self, rule: &str) -> String {
        self.fresh(&format!("{}_more", self.identifier(rule)))
    }

    /// `wanted`, with a number if it is taken.
    pub(super) fn fresh(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_string();
        let mut number = 1;
        while !self.taken.insert(name.clone()) {
            number += 1;
            name = format!("{}_{number}", wanted.trim_end_matches('_'));
        }
        name
    }

    fn assign(&mut self, symbol: &str, wanted: &str) {
        if !self.identifiers.contains_key(symbol) {
            let name = self.fresh(wanted);
            self.identifiers.insert(symbol.into(), name);
        }
    }
}

/// The struct for a file: `CalcParser` for `calc`, and `Parser` for `parse` or `1`.
pub(super) fn struct_name(file_stem: &str) -> String {
    let words = file_stem.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| {
        word.starts_with(|c: char| c.is_ascii_alphabetic())
            && !matches!(word.to_lowercase().as_str(), "parse" | "parser" | "stdin")
    });
    String::from_iter(words.map(|word| word[..1].to_uppercase() + &word[1..])) + "Parser"
}

fn identifier(name: &str) -> String {
    let name = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    if is_keyword(&name) { name + "_" } else { name }
}

/// `LT_EQ` for `<=`, and `END_IF` for `end if`.
fn spelt_out(text: &str) -> String {
    let mut words = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let length = rest.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(rest.len());
        let mark = MARKS.find(first).and_then(|position| MARK_NAMES.split(' ').nth(position));
        match mark {
            _ if length > 0 => words.push(rest[..length].to_uppercase()),
            _ if matches!(first, ' ' | '_') && text.len() > 1 => {}
            Some(mark) => words.push(mark.into()),
            None => words.push(format!("U{:04X}", u32::from(first))),
        }
        rest = &rest[length.max(first.len_utf8())..];
    }
    let name = words.join("_");
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) { name } else { format!("T_{name}") }
}
