//! The table lexer, held to a naive longest-match reference on seeded random token sets.

mod conditions;
mod patterns;
mod random;
mod reference;
mod rivals;

use random::TokenSet;
use rightmost::ErrorKind;
use rightmost_generator::grammar::Grammar;
use rightmost_workbench::interpreter::{Interpreter, Node};
use std::ops::Range;
use support::random::Rng;

/// Each token's name and bytes, or the offset of an invalid token.
fn lex(
    interpreter: &mut Interpreter,
    grammar: &Grammar,
    text: &str,
) -> Result<Vec<(String, Range<usize>)>, usize> {
    let tree = interpreter.parser(grammar.entries[0].production).parse(text).map_err(|error| {
        assert_eq!(error.kind(), &ErrorKind::InvalidToken);
        assert!(text.get(Range::from(error.span())).is_some_and(|invalid| !invalid.is_empty()));
        error.span().start
    })?;
    let tokens = tree.nodes.iter().filter_map(|node| {
        let &Node::Token(token, lexeme) = node else { return None };
        let start = lexeme.as_ptr().addr() - text.as_ptr().addr();
        Some((grammar.tokens[token].name.clone(), start..start + lexeme.len()))
    });
    Ok(tokens.collect())
}

/// Compares the two lexers on `each` texts for each of `sets` sound token sets.
fn compare(
    stream: u64,
    token_set: fn(&mut Rng) -> TokenSet,
    sets: usize,
    each: usize,
    text: fn(&mut Rng) -> String,
) -> Vec<reference::Lexed> {
    let mut rng = Rng::new(stream);
    let mut all = Vec::new();
    while all.len() < sets * each {
        let set = token_set(&mut rng);
        let source = set.source();
        let (definition, built) = support::build(&source);
        let is_empty = |rule: &&reference::Rule| rule.matchers.iter().any(|m| m.matches_empty());
        let reported = built
            .diagnostics
            .iter()
            .filter(|error| error.message().headline.contains("empty string"));
        assert_eq!(reported.count(), set.rules.iter().filter(is_empty).count(), "{source}");
        let Some(mut interpreter) = support::interpreter(&definition, &built) else { continue };

        for _ in 0..each {
            let text = text(&mut rng);
            let grammar = &built.lowered.grammar;
            let expected = reference::lex(&set.rules, set.ignore_case, &text);
            if let Some(stuck) = expected.stuck {
                assert_eq!(lex(&mut interpreter, grammar, &text), Err(stuck), "{source}\n{text:?}");
            }
            // Cutting off what is invalid may change what a lookahead sees.
            let valid = &text[..expected.stuck.unwrap_or(text.len())];
            let cut = expected.stuck.map(|_| reference::lex(&set.rules, set.ignore_case, valid));
            let reference::Lexed { tokens, stuck, .. } = cut.as_ref().unwrap_or(&expected);
            let named = tokens.iter().map(|(rule, at)| (format!("T{rule}"), at.clone()));
            assert_eq!(
                lex(&mut interpreter, grammar, valid),
                stuck.map_or(Ok(named.collect()), Err),
                "{source}\n{valid:?}"
            );
            all.push(expected);
        }
    }
    all
}

#[test]
fn short_texts_lex_as_the_reference_says() {
    let all = compare(1, TokenSet::new, 150, 20, random::short_text);
    assert!(all.iter().filter(|lexed| lexed.ties > 0).count() > 500);
    assert!(all.iter().filter(|lexed| lexed.stuck.is_some()).count() > 100);
}

#[test]
fn long_back_offs_lex_as_the_reference_says() {
    // The lexer remembers a failed scan only if it is this long. Few token sets have such a scan,
    // so further batches are compared until enough texts have had one.
    let is_long = |lexed: &reference::Lexed| lexed.back_off > 32;
    let texts = (2..12).flat_map(|stream| compare(stream, TokenSet::new, 60, 6, random::long_text));
    assert!(texts.filter(is_long).nth(50).is_some());
}
