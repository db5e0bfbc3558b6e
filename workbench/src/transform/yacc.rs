//! Writes a draft as a yacc file.

use super::Draft;
use rightmost_generator::grammar::{Symbol, Token, TokenId};

/// The draft of a grammar that was read from a yacc file, in that notation.
pub fn to_yacc(draft: &Draft<'_>) -> String {
    let grammar = draft.original;
    let mut text = String::new();
    for (_, token) in grammar.tokens.entries().filter(|&(id, _)| id > TokenId::ERROR) {
        match &token.literal {
            _ if quote(token).is_some() => {}
            Some(alias) => text += &format!("%token {} {}\n", token.name, literal(alias, '"')),
            None => text += &format!("%token {}\n", token.name),
        }
    }
    let starts = grammar.entries.iter().map(|entry| draft.rules[entry.rule].name.as_str());
    text += &format!("%start {}\n\n%%\n", Vec::from_iter(starts).join(" "));

    let name = |symbol: &Symbol| match *symbol {
        Symbol::Rule(rule) => draft.rules[rule].name.clone(),
        Symbol::Token(token) => {
            let token = &grammar.tokens[token];
            let spelt = token.literal.as_ref().zip(quote(token));
            spelt.map_or(token.name.clone(), |(text, quote)| literal(text, quote))
        }
    };
    for rule in draft.listing() {
        let rule = &draft.rules[rule];
        let bodies = rule.bodies.iter().map(|body| match body.len() {
            0 => "%empty".into(),
            _ => Vec::from_iter(body.iter().map(name)).join(" "),
        });
        text += &format!("\n{}\n  : {}\n  ;\n", rule.name, Vec::from_iter(bodies).join("\n  | "));
    }
    text
}

/// The quote around a token that has no identifier.
fn quote(token: &Token) -> Option<char> {
    token.name.chars().next().filter(|first| matches!(first, '\'' | '"'))
}

/// `text` as C writes it.
fn literal(text: &str, quote: char) -> String {
    let escaped = text.chars().map(|character| match character {
        '\n' | '\r' | '\t' | '\\' => character.escape_default().to_string(),
        _ if character == quote => format!("\\{quote}"),
        _ if character.is_ascii_control() => format!("\\{:03o}", u32::from(character)),
        _ => character.to_string(),
    });
    format!("{quote}{}{quote}", String::from_iter(escaped))
}
