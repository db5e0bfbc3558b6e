//! The shorthand in rules, and inline rules.

use crate::{compile_errors, failed, strings, unexpected};
use rightmost::{Span, grammar};

grammar! {
    struct Forms;
    token N: u8 = r"[0-9]" =>? str::parse;
    token L: &'src str = r"[a-c]";

    pub rule option: Option<u8> { N?; }
    pub rule star: Vec<u8> { N*; }
    pub rule plus: Vec<u8> { N+; }
    pub rule star_between: Vec<u8> { N* % ","; }
    pub rule plus_between: Vec<u8> { N+ % ","; }
    pub rule star_after: Vec<u8> { N* %% ","; }
    pub rule plus_after: Vec<u8> { N+ %% ","; }
    pub rule valued_separator: Vec<u8> { N+ %% (L "," | "," L); }
    pub rule valueless: u8 { "!"? "#"* "$"+ %% "," ("%" "&") ("<" | ">") N; }
    pub rule groups: (u8, (u8, &'src str), u8) { ("(" N ")") (N "," L) ("+" N | N "-"); }
    pub rule nested: Vec<(&'src str, Option<Vec<u8>>)> { (L ("(" N* % "," ")")?)* % ";"; }
    pub rule at: (Span, u8, Span) { @N @"!"; }
    pub rule at_option: (Option<(Span, u8)>, Option<Span>) { @N? @"!"?; }
    pub rule at_list: (Vec<(Span, u8)>, Vec<Span>) { @N+ % "," @"!"*; }
    pub rule at_group: (Span, Vec<u8>) { "(" @(N*) ")"; }
}

#[test]
fn each_repetition_matches_as_its_regex_and_collects_in_order() {
    type Parse = fn(&str) -> Option<Vec<u8>>;
    let forms: [(Parse, &str); 7] = [
        (|text| Forms.option().parse(text).ok().map(Vec::from_iter), r"\d?"),
        (|text| Forms.star().parse(text).ok(), r"\d*"),
        (|text| Forms.plus().parse(text).ok(), r"\d+"),
        (|text| Forms.star_between().parse(text).ok(), r"(\d(,\d)*)?"),
        (|text| Forms.plus_between().parse(text).ok(), r"\d(,\d)*"),
        (|text| Forms.star_after().parse(text).ok(), r"(\d(,\d)*,?)?"),
        (|text| Forms.plus_after().parse(text).ok(), r"\d(,\d)*,?"),
    ];
    for (parse, regex) in forms {
        let regex = regex::Regex::new(&format!("^{regex}$")).unwrap();
        for text in strings(&["1", "2", ","], 5) {
            let digits = text.bytes().filter(u8::is_ascii_digit).map(|digit| digit - b'0');
            assert_eq!(
                parse(&text),
                regex.is_match(&text).then(|| digits.collect()),
                "{regex} on {text}"
            );
        }
    }
}

#[test]
fn a_separator_may_be_a_group_and_its_value_is_dropped() {
    assert_eq!(Forms.valued_separator().parse("1a,2,b3c,").unwrap(), [1, 2, 3]);
}

#[test]
fn shorthand_over_no_value_has_no_value() {
    assert_eq!(Forms.valueless().parse("!##$,$,%&<1").unwrap(), 1);
    assert_eq!(Forms.valueless().parse("$%&>2").unwrap(), 2);
}

#[test]
fn a_group_gives_its_one_value_or_a_tuple() {
    assert_eq!(Forms.groups().parse("(1)2,a+3").unwrap(), (1, (2, "a"), 3));
    assert_eq!(Forms.groups().parse("(1)2,a4-").unwrap(), (1, (2, "a"), 4));
    let nested = Forms.nested().parse("a;b();c(1,2)").unwrap();
    assert_eq!(nested, [("a", None), ("b", Some(vec![])), ("c", Some(vec![1, 2]))]);
}

#[test]
fn at_adds_a_span_and_binds_tighter_than_a_repetition() {
    let span = Span::new;
    assert_eq!(Forms.at().parse("7!").unwrap(), (span(0, 1), 7, span(1, 2)));
    assert_eq!(Forms.at_option().parse("7").unwrap(), (Some((span(0, 1), 7)), None));
    assert_eq!(Forms.at_option().parse("!").unwrap(), (None, Some(span(0, 1))));
    let list = Forms.at_list().parse("7,8!!").unwrap();
    assert_eq!(list, (vec![(span(0, 1), 7), (span(2, 3), 8)], vec![span(3, 4), span(4, 5)]));
    assert_eq!(Forms.at_group().parse("(78)").unwrap(), (span(1, 3), vec![7, 8]));
}

#[test]
fn lists_are_left_recursive_and_take_no_depth() {
    let text = "1,".repeat(1000);
    assert_eq!(Forms.star_after().max_depth(5).parse(&text).unwrap().len(), 1000);
}

#[test]
fn shorthand_causes_no_conflict_that_writing_it_out_would_avoid() {
    grammar! {
        struct Shared;
        token ID: &'src str = r"[k-m]";
        pub rule option: Option<&'src str> { "#" "a" => None; (ID ":")? "#" "b"; }
        pub rule lists: usize {
            ID* "!" => |ids| ids.len();
            ID+ "?" => |ids| 10 * ids.len();
            "!" "!" => 100;
            ("(" | "[") "a" => 200;
            ("(" | "{") "a" "b" => 300;
        }
    }
    for (text, label) in [("#a", None), ("#b", None), ("k:#b", Some("k"))] {
        assert_eq!(Shared.option().parse(text).unwrap(), label);
    }
    for (text, value) in [("!", 0), ("kl!", 2), ("kl?", 20), ("!!", 100), ("(a", 200), ("(ab", 300)]
    {
        assert_eq!(Shared.lists().parse(text).unwrap(), value);
    }
}

#[test]
fn forty_optional_parts_do_not_explode() {
    let parts = String::from_iter((0..40).map(|number| format!("\"k{number}\"? ")));
    let source = format!("struct G; pub rule s {{ {parts} \";\"; }}");
    assert_eq!(compile_errors(&source), "");
    assert!(support::build(&source).1.lowered.grammar.productions.len() < 40 * 40);
}

#[test]
fn an_inline_action_runs_just_before_the_enclosing_one_from_left_to_right() {
    grammar! {
        struct Order(String);
        pub rule outer { early plain late => self.0 += "outer"; }
        #[inline] rule early { innermost "b" => self.0 += "early "; }
        #[inline] rule innermost { "a" => self.0 += "innermost "; }
        rule plain { "c" => self.0 += "plain "; }
        #[inline] rule late { () => self.0 += "late "; "!" =>? Err("refused".into()); }
    }
    let mut order = Order(String::new());
    order.outer().parse("abc").unwrap();
    assert_eq!(order.0, "plain innermost early late outer");

    let mut order = Order(String::new());
    assert_eq!(failed(order.outer().parse("abc!")).0, 3..4);
    assert_eq!(order.0, "plain innermost early ");
}

#[test]
fn inlining_puts_off_a_decision() {
    let errors = |inline| {
        compile_errors(&format!(
            r#"struct G; pub rule s {{ p "x" "1"; q "x" "2"; }} {inline} rule p {{ "a"; }} {inline} rule q {{ "a"; }}"#
        ))
    };
    assert_ne!(errors(""), "");
    assert_eq!(errors("#[inline]"), "");
}

#[test]
fn error_has_no_value_and_matters_only_to_recover() {
    grammar! {
        struct Lines;
        token N: u8 = r"[0-9]" =>? str::parse;
        pub rule lines: Vec<u8> { line*; }
        rule line: u8 { N ";"; error ";" => 0; }
    }
    let recovered = Lines.lines().recover("1;234;5;");
    assert_eq!((recovered.value, recovered.errors.len()), (Some(vec![1, 0, 5]), 1));
    assert_eq!(unexpected(Lines.lines().parse("1;;")), (2, vec!["N", "end of input"]));
}

#[test]
fn an_inline_rule_keeps_its_name_in_messages() {
    grammar! {
        struct Sums;
        precedence { left "+" "-"; }
        pub rule line { "<" sum ">"; }
        rule sum { sum sign sum; operand; }
        #[inline]
        #[name("an operator")]
        rule sign { "+"; "-"; }
        #[inline]
        #[name("an operand")]
        rule operand { "-"? "1"; "x"; }
    }
    let message = |text| Sums.line().parse(text).unwrap_err().to_string();
    assert_eq!(message("<1"), "expected an operator or `>`, found end of input");
    assert_eq!(message("<1+>"), "expected an operand, found `>`");
    assert_eq!(message("<->"), "expected `1`, found `>`");
}
