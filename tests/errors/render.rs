//! `line_column` and `render`.

use crate::wording::error;
use support::random::Rng;

/// What follows the message.
fn drawing(text: &str) -> String {
    let rendered = error(text).render("f", text).to_string();
    rendered[rendered.find('\n').unwrap()..].to_owned()
}

#[test]
fn lines_and_columns() {
    for (text, place) in [
        ("a;\nb =", (2, 3)),
        ("a;\r\n\r\nb =", (3, 3)),
        ("a;\r\rb =", (3, 3)),
        ("a;\n\r\r\nb =", (4, 3)),
        ("\ta\t=", (1, 4)),
        ("\u{FEFF}=", (1, 1)),
        ("\u{FEFF}a;\n=", (2, 1)),
        ("日本é =", (1, 5)),
        ("a", (1, 2)),
        ("a\n", (2, 1)),
        ("a\r\n", (2, 1)),
        ("a\r", (2, 1)),
    ] {
        assert_eq!(error(text).line_column(text), place, "{text:?}");
    }
}

#[test]
fn the_caret_stands_under_the_token() {
    for (text, place, line, carets) in [
        ("a;\r\nb let;\r\nc;", "2:3", "2 | b let;", "  ^^^"),
        ("a;\rb let;\rc;", "2:3", "2 | b let;", "  ^^^"),
        ("\ta\t=", "1:4", "1 |     a    =", "         ^"),
        ("\u{FEFF}a =", "1:3", "1 | a =", "  ^"),
        ("日本 語語;", "1:4", "1 | 日本 語語;", "     ^^^^"),
        ("\"e\u{301}🦀\" =", "1:7", "1 | \"e\u{301}🦀\" =", "      ^"),
        ("\"\x1b[2J\u{202E}\" =", "1:9", r#"1 | "\u{1b}[2J\u{202e}" ="#, &format!("{:20}^", "")),
        ("a \0", "1:3", r"1 | a \u{0}", "  ^^^^^"),
        ("let", "1:4", "1 | let", "   ^"),
        ("let\n", "2:1", "2 |", "^"),
    ] {
        assert_eq!(
            drawing(text),
            format!("\n --> f:{place}\n  |\n{line}\n  | {carets}"),
            "{text:?}"
        );
    }
}

#[test]
fn a_long_line_is_clipped() {
    let text = format!("{}={}", "a;".repeat(5_000), "b;".repeat(5_000));
    let line = format!("...{}={}b...", "a;".repeat(30), "b;".repeat(29));
    assert_eq!(drawing(&text), format!("\n --> f:1:10001\n  |\n1 | {line}\n  | {:63}^", ""));
}

#[test]
fn the_opening_is_drawn_too() {
    let expected = "
  --> f:11:1
   |
 1 | do
   | -- opened here
...
11 | ];
   | ^";
    assert_eq!(drawing(&format!("do{}];", "\n".repeat(10))), expected);
    let expected = "
 --> f:2:2
  |
1 | f(
  |  - opened here
2 | a;
  |  ^";
    assert_eq!(drawing("f(\na;"), expected);
    let expected = "
 --> f:1:4
  |
1 | a; /* b
  |    ^^^^ opened here";
    assert_eq!(drawing("a; /* b\nc"), expected);
}

#[test]
fn any_text_can_be_given() {
    let mut rng = Rng::new(1);
    let pieces = ["\r", "\n", "\u{FEFF}", "日", "\t", "\x07", "a", "\u{301}"];
    let errors = ["=", "f(a  let", "[[  \"abc", "a; a; f(\n\n"].map(error);
    for _ in 0..500 {
        let text = String::from_iter((0..rng.below(8)).map(|_| *rng.pick(&pieces)));
        let rendered = rng.pick(&errors).render("f", &text).to_string();
        assert!(rendered.contains('^'), "{text:?}");
        assert!(!rendered.contains(|c: char| c.is_control() && c != '\n'), "{text:?}");
    }
}
