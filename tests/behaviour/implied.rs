//! `#[implied]` tokens.

use crate::{strings, unexpected};
use rightmost::Span;

rightmost::grammar! {
    struct Script;

    skip r"[ \r\n]+";
    #[nested("*/")]
    skip "/*";
    #[implied(line_break, end, "}")]
    token AUTO;

    pub rule file: String { statement* => |all| all.concat(); }
    pub rule ends: Vec<Span> { ("a" @AUTO)*; }
    rule statement: String {
        text:sum ";" => text + ";";
        text:sum AUTO => text + "!";
        "{" body:file "}" => format!("{{{body}}}");
    }
    rule sum: String { "a" => "a".into(); left:sum "+" "a" => left + "+a"; }
}

/// What [`Script`] should make of `text`, with `!` for the implied token.
fn naive_parse(text: &str) -> Option<String> {
    let mut parsed = String::new();
    let mut depth = 0usize;
    let mut is_after_break = false;
    for next in text.chars().chain(['$']) {
        if next == '\n' {
            is_after_break = true;
            continue;
        }
        let is_listed = std::mem::take(&mut is_after_break) || "}$".contains(next);
        if parsed.ends_with('a') && !"+;".contains(next) && is_listed {
            parsed.push('!');
        }
        match (parsed.chars().last(), next) {
            (Some('a'), '+' | ';') | (Some('+'), 'a') => {}
            (Some('a' | '+'), _) | (_, '+' | ';') => return None,
            (_, '{') => depth += 1,
            (_, '}') => depth = depth.checked_sub(1)?,
            _ => {}
        }
        parsed.push(next);
    }
    (depth == 0).then(|| parsed.replace('$', ""))
}

#[test]
fn it_is_supplied_where_a_naive_parser_supplies_it() {
    for text in strings(&["a", "+", ";", "{", "}", "\n"], 6) {
        assert_eq!(Script.file().parse(&text).ok(), naive_parse(&text), "{text:?}");
    }
    for text in strings(&["a", "+", ";", "{", "}", "\n"], 4) {
        let recovered = Script.file().recover(&text);
        let value = recovered.value.expect("a value");
        assert_eq!(recovered.errors.is_empty().then_some(value), naive_parse(&text), "{text:?}");
        let tree = Script.file().tree(&text);
        support::trees::check(&tree);
        assert_eq!(tree.errors().len(), recovered.errors.len(), "{text:?}");
    }
}

#[test]
fn a_line_break_in_a_comment_counts() {
    assert_eq!(Script.file().parse("a /* \r */ a").unwrap(), "a!a!");
    assert!(Script.file().parse("a /* */ a").is_err());
}

#[test]
fn its_span_is_empty_at_the_end_of_the_token_before() {
    assert_eq!(Script.ends().parse(" a \n a ").unwrap(), [Span::new(2, 2), Span::new(6, 6)]);
}

#[test]
fn neither_it_nor_what_needs_it_is_expected() {
    assert_eq!(unexpected(Script.file().parse("{ a a }")), (4, vec!["`+`", "`;`"]));
    let tree = Script.file().tree("{ a }");
    let names = Vec::from_iter(Script.file().expected_at(&tree, 3).iter().map(|it| it.name()));
    assert_eq!(names, [r#"";""#, r#""+""#]);
}

#[test]
fn recovery_goes_on_supplying_it() {
    let recovered = Script.file().recover("a + + a\na\n{ a }");
    assert_eq!(recovered.errors.len(), 1);
    assert!(recovered.value.unwrap().ends_with("a!a!{a!}"));
}

rightmost::grammar! {
    struct Relexed;

    skip r"\s+";
    #[contextual]
    token KEYWORD = "let";
    token NAME = r"[a-z]+";
    #[implied(line_break, end)]
    token AUTO;

    pub rule lines: usize { (KEYWORD &NAME AUTO)* => |lines| lines.len(); }
    pub rule twice { NAME AUTO AUTO; }
}

#[test]
fn the_next_token_is_lexed_again() {
    assert_eq!(Relexed.lines().parse("let let\nlet a").unwrap(), 2);
}

#[test]
fn at_most_one_is_supplied_between_two_tokens() {
    assert!(Relexed.twice().parse("a\n\n").is_err());
}
