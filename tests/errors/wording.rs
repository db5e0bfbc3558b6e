//! What errors say.

use miette::Diagnostic;
use rightmost::{Error, ErrorKind};

rightmost::grammar! {
    pub struct Script;
    skip r"[ \t\r\n]+";
    #[nested("*/")] skip "/*";
    #[name("a name")] token NAME = r"\p{Alphabetic}+";
    #[name("a number")] token DECIMAL: u8 = r"[0-9]+" =>? str::parse;
    #[name("a number")] token HEX = r"0x[0-9a-f]+";
    token STRING = r#""[^"\n]*""#;

    pub rule all { statement*; }
    #[name("a statement")]
    rule statement { expr ";"; "let" NAME "=" expr ";"; "do" all "end"; "use" colour ";"; }
    #[name("an expression")]
    rule expr { NAME; DECIMAL; HEX; STRING; "[" expr* % "," "]"; NAME "(" expr* % "," ")"; }
    rule colour { "c1"; "c2"; "c3"; "c4"; "c5"; "c6"; "c7"; "c8"; "c9"; }
}

pub fn error(text: &str) -> Error {
    Script.all().parse(text).unwrap_err()
}

#[test]
fn messages_use_names_and_stay_on_one_short_line() {
    let long = format!("let {} = 1;", "1".repeat(50));
    for (text, message) in [
        ("let x = ;", "expected an expression, found `;`"),
        ("f(;", "expected an expression or `)`, found `;`"),
        ("1; )", "expected a statement or end of input, found `)`"),
        ("let 1", "expected a name, found `1`"),
        ("[1", "expected `,` or `]`, found end of input"),
        ("use 1", "expected `c1`, `c2`, `c3`, `c4`, `c5` or one of 4 others, found `1`"),
        (&long, "expected a name, found `11111111111111111111111111111111…`"),
        ("let \"\t\x1b\"", r#"expected a name, found `"\t\u{1b}"`"#),
        ("x = €", "expected `;` or `(`, found `=`"),
        ("let x = €", "expected an expression, found invalid token `€`"),
        ("/x", "invalid token `/`: it cannot go on with `x`"),
        ("/", "invalid token `/`: the input ends inside it"),
        ("\"ab\n", "invalid token `\"ab`: its `\"` is never closed"),
        ("/* /* */", "invalid token `/* /* */`: its `/*` is never closed"),
        ("256;", "number too large to fit in target type"),
    ] {
        assert_eq!(error(text).to_string(), message, "{text}");
    }
}

#[test]
fn expected_lists_tokens_not_rules_and_a_shared_name_once() {
    assert_eq!(error("let x = ;").expected(), ["a name", "a number", "STRING", "`[`"]);
    assert_eq!(error("use 1").expected().len(), 9);
    assert_eq!(error("let €").expected(), ["a name"]);
    assert!(error("256;").expected().is_empty());
}

#[test]
fn what_is_unclosed_is_pointed_at() {
    for (text, opened) in [
        ("f([1], [2", Some(7..8)),
        ("f([1], [2]", Some(1..2)),
        ("f([1)", Some(2..3)),
        ("x; do f(); do end", Some(3..5)),
        ("f(\"ab", Some(2..3)),
        ("f( /* /* */ )", Some(3..5)),
        ("f() x", None),
        ("f(1, ;", None),
    ] {
        assert_eq!(error(text).opened().map(Into::into), opened, "{text}");
    }
}

#[test]
fn kinds_tell_the_causes_apart() {
    assert!(matches!(error("let 1").kind(), ErrorKind::UnexpectedToken));
    assert!(matches!(error("let").kind(), ErrorKind::UnexpectedEnd));
    assert!(matches!(error("€").kind(), ErrorKind::InvalidToken));
    assert!(matches!(error("256;").kind(), ErrorKind::Action(_)));
}

#[test]
fn miette_gets_both_places() {
    let error = error("f([1)");
    let labels = error.labels().unwrap();
    let labels =
        labels.map(|at| (at.label().unwrap().to_owned(), at.offset(), at.len(), at.primary()));
    assert_eq!(
        Vec::from_iter(labels),
        [("here".into(), 4, 1, true), ("opened here".into(), 2, 1, false)]
    );
    assert_eq!(miette::Report::new(error).to_string(), "expected `,` or `]`, found `)`");
}

#[test]
fn a_list_that_is_cut_short_keeps_the_closing_bracket() {
    rightmost::grammar! {
        struct Operators;
        pub rule expr { term+ % ("+" | "-" | "*" | "/" | "%" | "&" | "|"); }
        rule term { "1"; "(" expr ")"; }
    }
    assert_eq!(
        Operators.expr().parse("(11").unwrap_err().to_string(),
        "expected `)`, `+`, `-`, `*`, `/` or one of 3 others, found `1`"
    );
}
