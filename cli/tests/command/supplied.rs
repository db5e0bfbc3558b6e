//! Each subcommand on grammars with `layout` and with an implied token.

use crate::run;

#[test]
fn each_parser_gets_the_tokens_of_layout() {
    let text = "a:\n  (b\nc)\nd";
    let tree = run(&["parse", "outline.rs"], text).stdout;
    assert_eq!(["NEWLINE", "INDENT", "DEDENT"].map(|it| tree.matches(it).count()), [3, 1, 1]);
    assert!(!tree.contains("missing"), "{tree}");
    for algorithm in ["lalr", "ll1", "earley"] {
        let output = run(&["parse", "outline.rs", "--algorithm", algorithm], text);
        assert_eq!(output.stdout, tree, "{algorithm}");
        run(&["parse", "outline.rs", "--algorithm", algorithm], "a:\nb").fails(1, "<stdin>:2:1");
    }
}

#[test]
fn a_parser_in_one_state_at_a_time_gets_implied_tokens() {
    for algorithm in ["lalr", "ll1"] {
        let output = run(&["parse", "statements.rs", "--algorithm", algorithm], "a\nb; { c } d");
        assert_eq!((output.status, output.stdout.matches("AUTO").count()), (0, 3), "{algorithm}");
    }
    run(&["parse", "statements.rs", "--algorithm", "earley"], "a").fails(2, "`#[implied]`");
}

#[test]
fn generate_lays_out_its_sentences() {
    for (grammar, token) in [("outline.rs", "DEDENT"), ("statements.rs", "AUTO")] {
        let mut trees = String::new();
        for seed in 1..=12 {
            let text = run(&["generate", grammar, "--count", "1", "--seed", &seed.to_string()], "");
            let output = run(&["parse", grammar], &text.stdout);
            assert_eq!((text.status, output.status), (0, 0), "{}", text.stdout);
            trees += &output.stdout;
        }
        assert!(trees.contains(token), "{trees}");
    }
}

#[test]
fn a_report_and_a_transformed_grammar_keep_them() {
    assert!(run(&["report", "outline.rs"], "").stdout.contains("INDENT"));
    let transformed = |grammar| run(&["transform", grammar, "--left-factor"], "").stdout;
    let layout = "    layout {
        newline NEWLINE;
        indent INDENT;
        dedent DEDENT;
        brackets \"(\" \")\";
    }";
    assert!(transformed("outline.rs").contains(layout));
    assert!(
        transformed("statements.rs").contains(r#"#[implied(line_break, end, "}")] token AUTO;"#)
    );
}
