//! Tables line up on a terminal, and graphs stay within what Graphviz takes.

use crate::{run, scratch};
use std::process::Command;
use support::command::finish;

/// A grammar with one token that fills two columns, and one that fills one.
fn with_letters(wide: &str, combining: &str, name: &str) -> String {
    let tokens = format!(r#"token {wide} = r"{wide}"; token {combining} = r"{combining}";"#);
    let rules = format!(r#"{tokens} pub rule s {{ {wide} s {combining}; "x"; }}"#);
    scratch(name, format!("grammar! {{ struct G; {rules} }}"))
}

#[test]
fn tables_and_traces_count_columns() {
    let outputs = |wide: &str, combining: &str, name: &str| {
        let file = with_letters(wide, combining, name);
        let input = format!("{}x{}", wide.repeat(20), combining.repeat(20));
        let trace = run(&["parse", &file, "--trace", "--format", "sexp"], input).stdout;
        let text = trace + &run(&["report", &file], "").stdout;
        text.replace(wide, "ΩΩ").replace(combining, "Ж")
    };
    let plain = outputs("ΩΩ", "Ж", "narrow.rs");
    assert!(plain.contains("ΩΩ…") && plain.contains("ACTION"), "{plain}");
    assert_eq!(outputs("加", "q\u{301}", "wide.rs"), plain);
}

/// A parse tree with a long token, and an automaton with a long name and a long item.
fn large_graphs() -> [String; 3] {
    let words = r#"grammar! { struct G; token WORD = r"(?s).+"; pub rule s { WORD; } }"#;
    let words = scratch("words.rs", words);
    let tree = |text: String| run(&["parse", &words, "--format", "dot"], text).stdout;
    let name = "N".repeat(20_000);
    let yacc = format!("%token {name} %% s: {name} '&' '\\\\' {name};");
    [
        tree("é\\\"&".repeat(5_000)),
        tree("w".repeat(2_000_000)),
        run(&["report", "-", "--format", "dot"], yacc).stdout,
    ]
}

#[test]
fn a_long_label_is_wrapped_and_split_into_short_strings() {
    let [escapes, huge, automaton] = large_graphs();
    assert_eq!(escapes.matches('é').count(), 5_000);
    assert!(huge.contains("more lines") && huge.len() < 300_000);
    for graph in [escapes, huge, automaton] {
        let unescaped = graph.replace("\\\\", "__").replace("\\\"", "__");
        assert!(unescaped.split('"').all(|string| string.len() < 16_000));
        assert!(graph.contains("\" + \""));
    }
}

#[test]
#[ignore = "needs Graphviz's `dot`"]
fn graphviz_lays_out_long_labels() {
    for graph in large_graphs() {
        let output = finish(Command::new("dot").arg("-Tsvg"), graph.as_bytes());
        assert_eq!((output.status, &*output.stderr), (0, ""));
    }
}
