//! Results that compiler textbooks work out by hand.

use crate::{actions, run, save, save_rust};
use serde_json::json;

#[test]
fn a_right_recursive_sum_has_six_states() {
    let file = save("six.y", "%token id\n%%\nE: T '+' E | T; T: id;");
    let report = run("report --algorithm lalr", &file, "").ok();
    assert_eq!(report.lines().filter(|line| line.starts_with("State ")).count(), 6);
}

#[test]
fn merging_states_can_make_a_conflict() {
    let rules = "%token a b c d e\n%%\nS: a A d | b B d | a B e | b A e; A: c; B: c;";
    let analysis = run("analyze --json", &save("lr1.y", rules), "").ok_json();
    assert_eq!(analysis["classes"], json!(["lr1"]));
    assert_eq!(
        analysis["reasons"]["lalr"],
        "with d next, one state can reduce by `A = c` or reduce by `B = c`"
    );
}

#[test]
fn a_sentence_that_starts_another_needs_a_lookahead() {
    let analysis =
        run("analyze --json", &save("slr.y", "%token a b\n%%\nX: a | a b;"), "").ok_json();
    assert_eq!(analysis["classes"], json!(["slr", "lalr", "lr1"]));
}

#[test]
fn assignments_through_pointers_are_lalr_but_not_slr() {
    let rules = "%token id\n%%\nS: L '=' R | R; L: '*' R | id; R: L;";
    let analysis = run("analyze --json", &save("lalr.y", rules), "").ok_json();
    assert_eq!(analysis["classes"], json!(["lalr", "lr1"]));
    assert!(analysis["reasons"]["slr"].as_str().unwrap().ends_with("'=' is in FOLLOW(R)"));
}

#[test]
fn factored_expressions_are_ll1() {
    let file = save_rust(
        "ll1",
        r#"token num = r"[0-9]+"; token id = r"[a-z]+";
        pub rule E { T E2; } rule E2 { "+" E; "-" E; (); }
        rule T { F T2; } rule T2 { "*" T; "/" T; (); } rule F { num; id; }"#,
    );
    let analysis = run("analyze --json --ll1", &file, "").ok_json();
    assert_eq!(analysis["classes"], json!(["ll1", "slr", "lalr", "lr1"]));
    assert_eq!(analysis["nullable"], json!(["E2", "T2"]));
    assert_eq!(analysis["first"]["T2"], json!(["\"*\"", "\"/\""]));
    assert_eq!(analysis["follow"]["T"], json!(["\"+\"", "\"-\"", "$"]));
    assert_eq!(analysis["table"]["E2"]["$"], json!(["E2 = ()"]));
    assert_eq!(analysis["clashes"], json!([]));
}

#[test]
fn the_dangling_else_clashes_with_follow() {
    let file = save("else.y", "%token i e a\n%%\nS: i S R | a; R: e S | %empty;");
    let clashes = &run("analyze --json --ll1", &file, "").ok_json()["clashes"];
    let reason = "`R` can be empty and e can follow it, so it predicts `R = e S` and `R = ()`";
    let productions = ["R = e S", "R = ()"];
    assert_eq!(
        *clashes,
        json!([{"rule": "R", "tokens": ["e"], "productions": productions, "reason": reason}])
    );
}

#[test]
fn reductions_trace_a_rightmost_derivation_backwards() {
    let rules = r#"pub rule S { "a" A B "e"; } rule A { A "b" "c"; "b"; } rule B { "d"; }"#;
    let trace = run("parse --trace", &save_rust("handles", rules), "abbcde").ok();
    assert_eq!(
        Vec::from_iter(
            actions(&trace).into_iter().filter_map(|action| action.strip_prefix("reduce "))
        ),
        [r#"A = "b""#, r#"A = A "b" "c""#, r#"B = "d""#, r#"S = "a" A B "e""#]
    );
}

#[test]
fn accepting_does_not_conflict_with_a_shift() {
    let analysis = run("analyze --json", &save("lr0.y", "%token a\n%%\ns: s a | a;"), "").ok_json();
    assert_eq!(analysis["classes"], json!(["lr0", "slr", "lalr", "lr1"]));
}
