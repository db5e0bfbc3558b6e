//! `rightmost parse`

use crate::{run, scratch};

#[test]
fn input_comes_from_a_file_or_standard_input() {
    let wanted = "list\n  \"[\"\n  item\n    NUM \"7\"\n  \"]\"\n";
    assert_eq!(run(&["parse", "list.rs"], "[7]").stdout, wanted);
    assert_eq!(
        run(&["parse", "list.rs", &scratch("seven.txt", "\u{FEFF}[7]\r\n")], "").stdout,
        wanted
    );
}

#[test]
fn bad_input_is_a_fault_with_its_place() {
    run(&["parse", "list.rs"], "[1\n 2]").fails(1, "<stdin>:2:2");
    run(&["parse", "list.rs"], b"[1,\n\xFF]").fails(1, "not UTF-8");
    run(&["parse", "-", "--tokens"], "%% s:;").fails(2, "cannot both come from standard input");
    run(&["parse", "list.rs", "missing.txt"], "").fails(2, "cannot read missing.txt");
}

#[test]
fn any_rule_can_start() {
    assert_eq!(run(&["parse", "list.rs", "--rule", "item"], "7").stdout, "item\n  NUM \"7\"\n");
    run(&["parse", "list.rs", "--rule", "itme"], "7").fails(2, "did you mean `item`?");
}

#[test]
fn each_line_of_tokens_gets_one_answer() {
    let output =
        run(&["parse", "calc.y", "--tokens"], "NUM\r\n\nNUM +\nNUM NUM\nNUM '+' NUN\nerror");
    assert_eq!(output.stdout, "ok (expr NUM)\nerror 0\nerror 2\nerror 1\nerror 2\nerror 0\n");
    output.fails(1, "<stdin>:5: there is no token `NUN`; did you mean `NUM`?");
    assert_eq!(run(&["parse", "calc.y", "--tokens"], "NUM\n").status, 0);
}

#[test]
fn the_algorithm_decides_how_a_yacc_file_parses() {
    let file = scratch("merged.y", "%left 'w' %% s: '<' r 'w' | '[' r ']'; r: 'w' | 'w' 'w';");
    let parse = |algorithm| run(&["parse", &file, "--tokens", "--algorithm", algorithm], "[ w w ]");
    assert_eq!(parse("lr1").stdout, "ok (s '[' (r 'w' 'w') ']')\n");
    assert_eq!(parse("lalr").stdout, "error 2\n");
}

#[test]
fn conflicts_stop_a_rust_grammar_but_not_a_yacc_file() {
    let yacc = scratch("ambiguous.y", "%% e: e e | 'n';");
    let output = run(&["parse", &yacc, "--tokens"], "n n n");
    assert_eq!((&*output.stdout, &*output.stderr), ("ok (e (e 'n') (e (e 'n') (e 'n')))\n", ""));
    let rust = scratch("ambiguous.rs", r#"grammar! { struct G; pub rule e { e e; "n"; } }"#);
    run(&["parse", &rust], "nnn").fails(1, "error");
}

#[test]
fn a_lexer_that_needs_rust_is_refused_but_tokens_work() {
    let text =
        r#"grammar! { struct G; #[when(f)] token TYPE = r"\w+"; pub rule s { TYPE "go to"; } }"#;
    let file = scratch("when.rs", text);
    run(&["parse", &file], "a").fails(2, "lexing `TYPE` needs the Rust code");
    assert_eq!(
        run(&["parse", &file, "--tokens"], r#"TYPE "go to""#).stdout,
        "ok (s TYPE \"go to\")\n"
    );
    run(&["parse", "calc.y"], "1").fails(2, "a yacc file has no lexer");
}

#[test]
fn no_tree_is_too_deep() {
    let depth = 30_000;
    let output = run(&["parse", "calc.y", "--tokens"], "- ".repeat(depth) + "NUM");
    let wanted = format!("ok {}(expr NUM){}\n", "(expr '-' ".repeat(depth), ")".repeat(depth));
    assert!(output.stdout == wanted, "{}", output.stderr);
    let output = run(&["parse", "list.rs"], "[".repeat(depth) + &"]".repeat(depth));
    assert_eq!(output.stdout.lines().count(), 4 * depth - 1);
}
