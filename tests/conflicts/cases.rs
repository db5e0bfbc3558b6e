//! Grammars whose right reports are known.

use crate::claims;
use rightmost_generator::explain::{self, Place, Report};
use rightmost_generator::lr::Counts;
use rightmost_generator::{build, yacc};

pub fn reports(rules: &str) -> Vec<Report> {
    let (definition, built) = support::build(&format!("struct G; skip \" \"; {rules}"));
    assert!(!built.diagnostics.iter().any(|found| found.is_error()), "{:?}", built.diagnostics);
    claims::checked_reports(&definition, &built)
}

pub fn only(rules: &str) -> Report {
    let [report] = <[Report; 1]>::try_from(reports(rules)).expect("one cause");
    report
}

pub fn yacc_reports(text: &str) -> Vec<Report> {
    let (definition, _, errors) = yacc::read("test", text);
    assert_eq!(errors, [], "{text}");
    claims::checked_reports(&definition, &build(&definition))
}

pub fn words(report: &Report) -> String {
    report.diagnostic.message().to_string()
}

#[test]
fn all_the_operators_of_a_language_are_one_error_with_the_usual_table() {
    let report = only(
        r#"pub rule e {
            e "*" e; e "/" e; e "+" e; e "-" e; e "**" e; e "==" e; e "<" e; e "&&" e; e "||" e;
            e "=" e; e "?" e ":" e; "-" e; "!" e; e "[" e "]"; "let" "x" "in" e; "x";
        }"#,
    );
    let table = r#"precedence {
    right "in";
    right "=";
    right "?" ":";
    left "||";
    left "&&";
    left "==";
    left "<";
    left "+" "-";
    left "*" "/";
    level NEG "!";
    right "**";
    left "[";
}
#[prec(NEG)] "-" e"#;
    assert!(report.ambiguous);
    assert_eq!(report.fixes[0].text, table);
}

#[test]
fn operators_in_rules_of_their_own_are_one_error() {
    let report = only(
        r#"pub rule e { sum; product; "x"; } rule sum { e "+" e; } rule product { e "*" e; }"#,
    );
    assert_eq!(report.rules, ["sum", "product"]);
    assert_eq!(report.fixes[0].text, "precedence {\n    left \"+\";\n    left \"*\";\n}");
}

#[test]
fn application_gets_a_level_of_its_own() {
    let report = only(r#"pub rule e { e e; e "+" e; "(" e ")"; "x"; }"#);
    let table = "precedence {\n    left \"+\";\n    left \"(\" \"x\" APPLY;\n}\n#[prec(APPLY)] e e";
    assert_eq!(report.fixes[0].text, table);
}

#[test]
fn a_level_without_associativity_is_given_one() {
    let report = only(r#"precedence { level "+"; } pub rule e { e "+" e; "x"; }"#);
    assert_eq!(report.fixes[0].text, r#"left "+"; // in place of their present line"#);
}

#[test]
fn the_text_avoids_a_shorter_sentence_that_precedence_forbids() {
    // After a lone "a", "b" is always shifted, so only the longer `head` can stand before it.
    let report = only(
        r#"precedence { right "a" "b"; }
        pub rule s { head "b" x; head "b" y; }
        rule head { "a"; "a" "b" "q"; "c" "c"; }
        rule x { "z"; } rule y { "z"; }"#,
    );
    assert_eq!(report.text, "c c b z");
}

#[test]
fn a_conflict_that_no_input_reaches_says_so() {
    let report = only(
        r#"precedence { right "a" "b"; }
        pub rule s { head "b" x; head "b" y; "a" "b"; }
        rule head { "a"; } rule x { "z"; } rule y { "z"; }"#,
    );
    assert!(report.tokens.is_none() && !report.ambiguous);
    assert!(words(&report).contains("it may be that no input gets here"));
}

#[test]
fn inlining_follows_the_conflict_outwards() {
    let report = only(
        r#"pub rule s { outer "b" "c"; "a" "b" "d"; } rule outer { inner; } rule inner { "a"; }"#,
    );
    assert!(!report.ambiguous);
    assert_eq!(report.fixes[0].text, "#[inline] rule inner\n#[inline] rule outer");
}

#[test]
fn an_example_may_start_at_any_entry_point() {
    let report = only(r#"pub rule a { "a"; } pub rule b { "b" e; } rule e { e "+" e; "x"; }"#);
    assert_eq!(report.text, "b x + x +");
}

#[test]
fn a_long_run_of_optional_parts_is_shown_as_written() {
    let parts = r#""k" "a"? "b"? "c"? "d"? "e"? "f"? "g"? "h"? "i"?"#;
    let report = only(&format!(r#"pub rule s {{ item "i"?; }} rule item {{ {parts}; }}"#));
    assert!(report.ambiguous);
    assert!(words(&report).contains(&format!("End `item = {parts}`")));
    assert_eq!(report.fixes[0].text, format!(r#"#[yield_to("i")] {parts}"#));
}

#[test]
fn accepted_conflicts_are_reported_but_are_no_errors() {
    let rules = r#"pub rule s { "if" s ("else" s)?; a; b; } rule a { "x"; } rule b { "x"; }"#;
    let outcome = |settings: &str| {
        let (definition, built) =
            support::build(&format!("#[grammar({settings})] struct G; {rules}"));
        let counts = built.automaton.as_ref().unwrap().counts;
        assert_eq!(counts, Counts { shift_reduce: 1, reduce_reduce: 2 });
        let reports = explain::conflicts(&definition, &built);
        let errors = explain::errors(&definition, &built);
        assert_eq!(errors, explain::errors_from(&definition, &built, &reports));
        (Vec::from_iter(reports.iter().map(|report| report.accepted)), errors.len())
    };
    assert_eq!(outcome("shift_reduce = 1, reduce_reduce = 2"), (vec![true, true], 0));
    assert_eq!(outcome("shift_reduce = 1"), (vec![true, false], 1));
    assert_eq!(outcome("shift_reduce = 1, reduce_reduce = 1"), (vec![true, false], 2));
    assert_eq!(outcome("shift_reduce = 1, reduce_reduce = 3"), (vec![true, false], 1));
}

#[test]
fn fixes_for_a_yacc_file_are_in_its_notation_and_work() {
    for (head, rules) in [
        ("%token N\n", "e: e '+' e | e '*' e | N | '-' e"),
        ("%token IF ELSE\n", "s: 'x' | IF s ELSE s | IF s"),
        ("%define lr.type lalr\n", "s: 'g' a | 'g' b '!' | 's' b | 's' a '!'; a: 'x'; b: 'x'"),
    ] {
        let [report] = &yacc_reports(&format!("{head}%%\n{rules};"))[..] else { panic!("{rules}") };
        assert!(!report.fixes.is_empty(), "{rules}");
        for fix in &report.fixes {
            let mut head = head.to_string();
            let mut rules = rules.to_string();
            for paste in &fix.pastes {
                match paste.place {
                    Place::Settings => head = format!("{}\n", paste.text),
                    Place::NewLevel(_) => head += &format!("{}\n", paste.text),
                    // In each grammar it is the last alternative that needs one.
                    _ => rules += &format!(" {}", paste.text),
                }
            }
            assert!(yacc_reports(&format!("{head}%%\n{rules};")).is_empty(), "{}", fix.text);
        }
    }
}

#[test]
fn a_mid_rule_action_is_not_called_by_its_generated_name() {
    let [report] = &yacc_reports("%%\ns: { f(); } 'a' 'b' | 'a' 'c';")[..] else { panic!() };
    let words = words(report);
    assert!(words.contains("End the action inside `s: {…} 'a' 'b'`") && !words.contains("$@"));
    assert_eq!(report.rules, ["s"]);
}

#[test]
fn searches_end_where_there_is_no_proof_to_find() {
    // Palindromes are unambiguous, and no amount of lookahead finds their middle.
    let reports = reports(r#"pub rule p { "a" p "a"; "b" p "b"; (); }"#);
    assert!(!reports.is_empty());
    assert!(reports.iter().all(|report| !report.ambiguous && report.readings.len() == 2));
}

#[test]
fn a_shortest_sentence_of_astronomic_length_is_left_out() {
    let doubling = String::from_iter((0..70).map(|n| format!("rule d{n} {{ d{0} d{0}; }}", n + 1)));
    let report = only(&format!(
        r#"pub rule s {{ d0 e; }} rule e {{ e "+" e; "x"; }} {doubling} rule d70 {{ "a"; }}"#
    ));
    assert!(report.tokens.is_none());
    assert_eq!(report.fixes.len(), 1);
}

#[test]
fn many_operators_do_not_hide_another_ambiguity() {
    let operators = String::from_iter(('a'..='t').map(|letter| format!("e \"{letter}\" e; ")));
    let reports = reports(&format!(
        r#"pub rule block {{ stat*; }} rule stat {{ "x" "=" e+ % ","; callee args ";"; }}
        rule e {{ {operators} value; value args; value args args ";"; }} rule value {{ "x"; }}
        rule callee {{ "(" e ")"; }} rule args {{ "(" e* % "," ")"; }}"#
    ));
    let call = reports.iter().find(|report| report.text == "x = x (").unwrap();
    assert!(call.ambiguous, "{}", words(call));
}

#[test]
fn a_fix_names_its_rule_if_another_has_the_same_alternative() {
    let report =
        only(r#"pub rule s { (a | b) "!"; a "?"; b "."; } rule a { "x"; } rule b { "x"; }"#);
    assert_eq!(report.fixes[0].text, "// in rule b\n#[yield_to(\"!\")] \"x\"");
}

#[test]
fn tokens_under_a_prec_get_no_line_of_their_own() {
    let report = only(r#"pub rule e { e "-" e; ("not" | "-") e; "x"; }"#);
    assert!(report.fixes[0].text.contains("#[prec(NEG)]"));
    assert!(!report.fixes[0].text.contains(r#""not";"#));
}

#[test]
fn brackets_line_up_under_wide_and_combining_characters() {
    // `"加"` fills four columns, and a combining accent none.
    let wide = words(&only(r#"pub rule e { e "加" e; "x"; }"#));
    assert!(
        wide.contains("    e \"加\" e • \"加\" e\n    └── e ─┘\n    └────── e ──────┘"),
        "{wide}"
    );
    let combining = words(&only(&"pub rule q { q q; \"x\"; }".replace('q', "q\u{301}")));
    let plain = words(&only(r#"pub rule q { q q; "x"; }"#));
    assert_eq!(combining.replace('\u{301}', ""), plain);
}
