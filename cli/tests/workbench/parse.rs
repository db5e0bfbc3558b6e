//! Traces, recovery, formats and the predictive parser.

use crate::{actions, run, save_rust};
use serde_json::{Value, json};

const LIST: &str = r#"skip r"\s+"; token N = r"[0-9]+";
    pub rule list { mark "[" items "]"; } rule mark { "@"; (); }
    rule items { item ";" items; (); } rule item { N; list; }"#;

#[test]
fn json_has_tight_spans() {
    let file = save_rust("spans", LIST);
    let token = |name: &str, start: usize| json!({"token": format!("{name:?}"), "text": name, "start": start, "end": start + 1});
    let empty =
        |rule: &str, at: usize| json!({"rule": rule, "children": [], "start": at, "end": at});
    let children = [empty("mark", 0), token("[", 2), empty("items", 3), token("]", 5)];
    assert_eq!(
        run("parse --format json", &file, "  [  ] ").ok_json(),
        json!({"rule": "list", "children": children, "start": 2, "end": 6})
    );
}

#[test]
fn both_directions_give_the_same_trees() {
    let lexing = r#"skip " "; #[nested("*/")] skip "/*"; token ID = r"[a-z]+";
        #[contextual] token ">>"; #[contextual] token "as"; #[push(text)] token "'";
        mode text { #[pop] token "'"; token CHARS = r"[^']+"; }
        pub rule s { ty next; "'" CHARS "'" ">>" s; } rule next { "as" s; (); }
        rule ty { ID args; } rule args { "<" ty ">"; (); }"#;
    let file = save_rust("directions", lexing);
    let mut texts = run("generate --count 4", &file, "").ok();
    texts += "\u{FEFF}' a '>>as<b/* /* */ */<c>> as as";
    for text in texts.lines() {
        let up = run("parse --format json", &file, text).ok();
        assert_eq!(run("parse --format json --algorithm ll1", &file, text).ok(), up);
    }
}

#[test]
fn the_predictive_parser_synchronises_on_follow_sets() {
    let file = save_rust("follow", LIST);
    let ran = run("parse --algorithm ll1 --recover --format sexp", &file, "[1 2; ? 3;]");
    assert_eq!(ran.status, 1);
    let errors = Vec::from_iter(ran.stderr.lines().filter_map(|line| line.strip_prefix("error: ")));
    assert_eq!(
        errors,
        ["expected `;`, found `2`", "expected N, `[`, `]` or `@`, found invalid token `?`"]
    );
    let items = r#"(items (item N) [";"] (items (item N) ";" (items (item N) ";" (items))))"#;
    assert_eq!(ran.stdout, format!("(list (mark) \"[\" {items} \"]\")\n"));

    let file = save_rust("give-up", r#"pub rule s { "(" e ")" "!"; } rule e { "n"; }"#);
    let ran = run("parse --algorithm ll1 --recover --trace --format sexp", &file, "(!)!");
    assert_eq!(
        actions(&ran.stdout)[2..5],
        [r#"error at "!""#, r#"repair: delete "!""#, "repair: give up e"]
    );
    assert!(ran.stdout.ends_with("(s \"(\" [e] \")\" \"!\")\n"), "{}", ran.stdout);
}

#[test]
fn an_error_ends_the_trace_and_gives_no_tree() {
    let file = save_rust("stops", LIST);
    for algorithm in ["lr1", "ll1"] {
        let ran = run(&format!("parse --trace --algorithm {algorithm}"), &file, "[1]");
        assert_eq!((ran.status, actions(&ran.stdout).last()), (1, Some(&r#"error at "]""#)));
        assert!(ran.stdout.ends_with("\n\n") && ran.stderr.contains("expected `;`, found `]`"));
    }
}

#[test]
fn a_tree_keeps_its_spans_when_recovery_pops_the_stack() {
    let file = save_rust("pops", r#"pub rule s { (t ";")+; } rule t { "a" "b" "c"; error; }"#);
    let ran = run("parse --recover --format json", &file, "abb;abc;");
    let tree: Value = serde_json::from_str(&ran.stdout).unwrap();
    let error = json!({"token": "error", "text": "abb", "start": 0, "end": 3});
    assert_eq!(tree["children"][0]["children"], json!([error]));
    assert_eq!(tree["children"][2]["children"][1]["start"], 5);
}

#[test]
fn token_lines_keep_one_answer_each() {
    let ran = run("parse --tokens --recover", "sum.y", "NUM\n( NUM\nNUM nope\n");
    let repaired = "error 2 (sum (term '(' (sum (term NUM)) [')']))";
    assert_eq!(Vec::from_iter(ran.stdout.lines()), ["ok (sum (term NUM))", repaired, "error 1"]);
    assert_eq!(ran.status, 1);
}

#[test]
fn no_tree_is_too_deep_and_the_output_stays_linear() {
    const DEPTH: usize = 20_000;
    let file = save_rust("deep", r#"pub rule s { "a" s; (); }"#);
    for options in ["text", "sexp --algorithm ll1", "json", "dot --algorithm ll1", "sexp --trace"] {
        let output = run(&format!("parse --format {options}"), &file, &"a".repeat(DEPTH)).ok();
        assert!((4 * DEPTH..500 * DEPTH).contains(&output.len()), "{options}: {}", output.len());
    }
}

#[test]
fn dot_labels_are_escaped() {
    let file = save_rust("labels", r#"token T = r".+"; pub rule s { T; }"#);
    let graph = run("parse --format dot", &file, r#""\&lt;"#).ok();
    assert!(graph.contains(r#"n1 [label="T \"\\\"\\\\&amp;lt;\""];"#), "{graph}");
    assert!(graph.contains("n0 -> n1;"));
}

#[test]
fn the_predictive_parser_needs_only_its_own_rule_to_be_ll1() {
    let file = save_rust(
        "entries",
        r#"pub rule left { left "a"; "a"; } pub rule right { "a" right; (); }"#,
    );
    let refused = run("parse --algorithm ll1", &file, "a");
    assert!(
        refused.status == 1 && refused.stderr.contains("`left` is left-recursive"),
        "{}",
        refused.stderr
    );
    assert_eq!(
        run("parse --algorithm ll1 --rule right --format sexp", &file, "a").ok(),
        "(right \"a\" (right))\n"
    );
}
