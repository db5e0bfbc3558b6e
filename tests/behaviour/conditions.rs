//! Conditions on the text around a token, and the regions of `#[until]`.

use crate::invalid;
use rightmost::Span;

rightmost::grammar! {
    struct Words;

    skip r"[ \r\n]+";
    #[line_start]
    skip r"#[^\r\n]*";
    #[until("*/")]
    skip "/*";
    #[not_followed_by(r"[0-9a-z]")]
    token INT = r"[0-9]+";
    #[not_followed_by(r"[.a-z0-9]")]
    token BARE_FLOAT = r"[0-9]+\.";
    #[followed_by(r" *\(")]
    token CALLEE = r"[a-z]+";
    token NAME = r"[a-z]+";
    #[followed_by("[")]
    token AT = "@";
    #[until("'''", escape = "\\")]
    token BLOCK = r"b?'''";
    #[ignore_case]
    #[until("end")]
    token QUOTE = "<begin";

    pub rule all: Vec<(&'static str, &'src str)> { word*; }
    rule word: (&'static str, &'src str) {
        &INT => |text| ("int", text);
        &BARE_FLOAT => |text| ("float", text);
        &CALLEE => |text| ("callee", text);
        &NAME => |text| ("name", text);
        &(BLOCK | QUOTE) => |text| ("region", text);
        &("." | ".." | "(" | "[" | "#" | AT) => |text| ("mark", text);
    }
}

fn words(text: &str) -> String {
    let words = Words.all().parse(text).unwrap();
    Vec::from_iter(words.iter().map(|(kind, text)| format!("{kind}:{text}"))).join(" ")
}

#[test]
fn a_refused_match_gives_way_to_the_next_best() {
    assert_eq!(words("1..2"), "int:1 mark:.. int:2");
    assert_eq!(words("1.max 2. 3."), "int:1 mark:. name:max float:2. float:3.");
    assert_eq!(words("f( g      ( h"), "callee:f mark:( callee:g mark:( name:h");
}

#[test]
fn a_line_starts_after_any_line_break_and_a_byte_order_mark() {
    assert_eq!(words("#a\n#b\r\n#c\r#d\n #e"), "mark:# name:e");
    assert_eq!(words("\u{FEFF}#a\nb#c"), "name:b mark:# name:c");
}

#[test]
fn a_token_that_only_its_lookahead_refuses_says_so() {
    let message = |text| Words.all().parse(text).unwrap_err().to_string();
    assert_eq!(invalid(Words.all().parse("a 12x")), 2..4);
    assert!(message("12x").ends_with("`12`: it cannot stand before `x`"), "{}", message("12x"));
    assert!(message("@").ends_with("`@`: it cannot end the input"), "{}", message("@"));
}

#[test]
fn a_region_runs_through_its_first_closing_literal() {
    assert_eq!(words("/* /* */ a /*/ */"), "name:a");
    assert_eq!(words("'''''' b'''é'' '''"), "region:'''''' region:b'''é'' '''");
    assert_eq!(words(r"'''\'''' '''\\''' '''\é'''").matches("region").count(), 3);
    assert_eq!(words("<BEGIN e End x"), "region:<BEGIN e End name:x");
}

#[test]
fn an_unclosed_region_is_an_error_at_its_opening() {
    for text in ["a b''' ''", r"a b'''\'''", r"a b'''\"] {
        let error = Words.all().parse(text).unwrap_err();
        assert_eq!(error.opened(), Some(Span::new(2, 6)), "{text}");
    }
    let recovered = Words.all().recover("a /* b\nc");
    assert_eq!(recovered.value.unwrap(), [("name", "a"), ("name", "c")]);
    assert_eq!(recovered.errors.len(), 1);
}
