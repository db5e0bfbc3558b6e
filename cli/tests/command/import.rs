//! `rightmost import`. Compiling its output is left to the manual and `cli/tests/bison`.

use crate::{run, scratch};

#[test]
fn an_awkward_file_becomes_a_grammar_without_a_warning() {
    let imported = run(&["import", "awkward.y"], "");
    assert_eq!((imported.status, &*imported.stderr), (0, ""));
    let checked = run(&["check", &scratch("awkward.rs", &imported.stdout), "--json"], "");
    assert_eq!((checked.status, &*checked.stderr), (0, ""), "{}", imported.stdout);
    assert_eq!(checked.counts()[0], run(&["check", "awkward.y", "--json"], "").counts()[0]);
    for line in [
        "token Self_ = Token::Self_;",
        "token token_kind = Token::token_kind;",
        r#"token "+" = Token::PLUS;"#,
        "token PLUS_2 = Token::PLUS_2;",
        "pub rule Top_Level {",
        "rule type_ { // <number>",
        "rule a_b_3 {",
        r#""(" type_action1 type_ type_action2 type_action3 ")";"#,
        r#"// { $result = $a + $b; /* } */ puts("}\"*/"); putchar('}'); }"#,
        r#"// Derives no sentence: "\\" never;"#,
        "ID; // { lost(); }",
    ] {
        assert!(imported.stdout.contains(line), "no {line} in {}", imported.stdout);
    }
    assert!(!imported.stdout.contains("END"));
}

#[test]
fn the_accepted_conflicts_are_those_of_the_algorithm() {
    let text = "%% s: 'a' p | 'a' q '!' | 'b' q | 'b' p '!'; p: 'x'; q: 'x';";
    let lalr = run(&["import", "-", "--algorithm", "lalr"], text);
    assert!(lalr.stdout.contains("#[grammar(algorithm = lalr, reduce_reduce = 2)]"));
    let lr1 = run(&["import", "-"], text);
    assert!(!lr1.stdout.contains("#[grammar"));
    lr1.fails(0, "`lr1` may parse some input otherwise than yacc does");
}

#[test]
fn a_faulty_file_prints_no_rust() {
    let output = run(&["import", "-"], "%% s: missing;");
    output.fails(1, "`missing`");
    assert_eq!(output.stdout, "");
}
