//! Each subcommand on a grammar with forks.

use crate::run;

#[test]
fn check_counts_forks_apart_from_conflicts() {
    let output = run(&["check", "lambdas.rs", "--json"], "");
    let object: serde_json::Value = serde_json::from_str(&output.stdout).unwrap();
    let numbers = ["shift_reduce", "reduce_reduce", "forks"].map(|key| object[key].as_u64());
    assert_eq!(numbers, [Some(0), Some(0), Some(2)]);
    assert!(object["ok"] == true && object["conflicts"] == serde_json::json!([]));
    for algorithm in ["lalr", "canonical"] {
        let output = run(&["check", "lambdas.rs", "--algorithm", algorithm], "");
        assert!(output.stdout.ends_with("no conflicts, 2 forks\n"), "{}", output.stdout);
    }
}

#[test]
fn parse_follows_the_choice_that_survives() {
    let lines = "( NAME ) => NAME\n( NAME )\n( NAME , NAME NAME\n";
    let wanted = r#"ok (expr "(" NAME ")" "=>" (expr NAME))
ok (expr "(" (expr NAME) ")")
error 4
"#;
    assert_eq!(run(&["parse", "lambdas.rs", "--tokens"], lines).stdout, wanted);
    run(&["parse", "lambdas.rs"], "(a, b) c").fails(1, "expected `=>` or end of input");
    run(&["parse", "lambdas.rs", "--trace"], "(a, b) c").fails(1, "<stdin>:1:8");
    let repaired = run(&["parse", "lambdas.rs", "--recover"], "(a, b c) => a");
    assert!(repaired.stdout.contains(r#""=>""#), "{}", repaired.stdout);
    repaired.fails(1, "inserted `,`");
}

#[test]
fn a_report_lists_every_choice() {
    let report = run(&["report", "lambdas.rs"], "").stdout;
    assert_eq!(report.matches("fork to reduce").count(), 2, "{report}");
    assert!(report.contains("the input decides, as `#[fork]` has the parser read on"), "{report}");
}

#[test]
fn generate_gives_sentences_of_each_choice() {
    let sentences = run(&["generate", "lambdas.rs", "--count", "12"], "").stdout;
    // Only a function has a `=>`, and only a tuple ends with `)`.
    assert!(sentences.contains(") => ") && sentences.contains(")\n"), "{sentences}");
    for sentence in sentences.lines() {
        assert_eq!(run(&["parse", "lambdas.rs"], sentence).status, 0, "{sentence}");
    }
}
