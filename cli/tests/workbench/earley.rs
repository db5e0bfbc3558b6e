//! `parse --algorithm earley`

use crate::{run, save, save_rust};
use std::collections::BTreeSet;
use support::command::Output;

fn earley(options: &str, file: &str, input: &str) -> Output {
    run(format!("parse --algorithm earley {options}").trim_end(), file, input)
}

#[test]
fn on_an_unambiguous_input_it_prints_what_the_lr_parser_does() {
    let pairs = save_rust(
        "earley-pairs",
        r#"skip " "; token K = "k"; pub rule all { list<(K "=" K?)> ";"?; } rule list<x> { x+ % ","; }"#,
    );
    for (file, input) in [("calc.rs", "f(1, (g), h(),) * 2"), (&pairs, "k = k, k =;")] {
        for format in ["text", "sexp", "json", "dot"] {
            let options = format!("--format {format}");
            let lr = run(&format!("parse {options}"), file, input).ok();
            assert_eq!(earley(&options, file, input).ok(), lr);
            assert_eq!(earley(&format!("{options} --all"), file, input).ok(), lr);
        }
    }
    let lines = "NUM + NUM !\n\n( NUM\r\nNUM NUM\nNUM + what\nNUM what\n";
    for options in ["--tokens", "--tokens --format text", "--tokens --rule term"] {
        let lr = run(&format!("parse {options}"), "sum.y", lines);
        let ran = earley(options, "sum.y", lines);
        assert_eq!((ran.status, ran.stdout, ran.stderr), (lr.status, lr.stdout, lr.stderr));
    }
}

#[test]
fn errors_have_the_usual_words() {
    for input in ["1 +", "1 2", "1 + ?", "1 1 ?", "", ")"] {
        let ran = earley("", "calc.rs", input);
        assert_eq!((ran.status, ran.stdout.as_str()), (1, ""));
        assert_eq!(ran.stderr, run("parse", "calc.rs", input).stderr);
    }
}

#[test]
fn all_prints_each_tree_and_says_how_many_it_left_out() {
    let ran = earley("--all --format sexp", "calc.rs", "1+2+3+4+5+6");
    assert_eq!(ran.stderr, "note: <stdin>: left out 22 of 42 trees; --limit shows more\n");
    assert_eq!(BTreeSet::from_iter(ran.ok().lines()).len(), 20);

    let ran = earley("--all --limit 42", "calc.rs", "1+2+3+4+5+6");
    assert_eq!(ran.stderr, "");
    assert_eq!(BTreeSet::from_iter(ran.ok().trim_end().split("\n\n")).len(), 42);

    let ran = earley("--all --tokens", "calc.rs", "NUM + NUM + NUM\n+\nNUM\n");
    let answers = Vec::from_iter(ran.stdout.split("\n\n").map(|answer| answer.lines().count()));
    assert_eq!((ran.status, answers), (1, vec![2, 1, 1]));
}

#[test]
fn count_answers_each_input_with_one_line() {
    let ran = earley("--count --tokens", "calc.rs", "NUM + NUM * NUM\nNUM +\n\nNUM what\nNUM");
    assert_eq!((ran.status, ran.stdout.as_str()), (1, "2\n0\n0\n0\n1\n"));
    let ran = earley("--count", "calc.rs", "1 +");
    ran.fails(1, "found end of input");
    assert_eq!(ran.stdout, "0\n");
}

#[test]
fn it_runs_what_no_lr_parser_can() {
    let cyclic = save("earley-cyclic.y", "%%\ns: s | t; t: 'a' | s;");
    let repeated = save_rust("earley-repeated", r#"pub rule s { e* "a"; } rule e { (); }"#);
    for file in [&cyclic, &repeated] {
        assert_eq!(run("check", file, "").status, 1);
        assert_eq!(earley("--tokens --count", file, "a").ok(), "infinite\n");
        let ran = earley("--tokens --all", file, "a");
        assert!(ran.stderr.contains("left out infinitely many trees"), "{}", ran.stderr);
        assert_eq!(BTreeSet::from_iter(ran.ok().lines()).len(), 20);
    }

    let looping = save("earley-looping.y", "%%\ns: e s 'a' | f 'b'; e: ; f: ;");
    assert_eq!(run("check", &looping, "").status, 1);
    assert_eq!(earley("--tokens", &looping, "b a").ok(), "ok (s (e) (s (f) 'b') 'a')\n");

    let barren = save("earley-barren.y", "%%\ns: 'a' s;");
    assert_eq!(earley("--tokens", &barren, "a a").stdout, "error 0\n");

    // The automaton would have a state for each subset of the letters.
    let letters = || 'a'..='v';
    let rules = letters().map(|own| {
        let others = letters().filter(|&other| other != own);
        let alternatives = String::from_iter(others.map(|other| format!("'{other}' {own} | ")));
        format!("s: {own}; {own}: {alternatives} '{own}';\n")
    });
    let large = save("earley-large.y", &format!("%%\n{}", String::from_iter(rules)));
    assert_eq!(earley("--tokens", &large, "a b c").ok(), "ok (s (c 'a' (c 'b' (c 'c'))))\n");
}

#[test]
fn other_mistakes_in_a_grammar_are_still_errors() {
    let unknown = save_rust("earley-unknown", r#"pub rule s { s; "a" t; }"#);
    let ran = earley("", &unknown, "a");
    ran.fails(1, "`t`");
    assert_eq!(ran.stderr.matches("error:").count(), 1, "{}", ran.stderr);
    let regex = save_rust("earley-regex", r#"token A = r"("; pub rule s { A; }"#);
    assert_eq!(earley("", &regex, "a").status, 1);
}

#[test]
fn a_contextual_token_needs_token_names() {
    let file = save_rust("earley-contextual", r#"#[contextual] token "a"; pub rule s { "a"; }"#);
    earley("", &file, "a").fails(2, "`#[contextual]` makes lexing `\"a\"` depend on the parser's");
    assert_eq!(earley("--tokens", &file, "a").ok(), "ok (s \"a\")\n");
}

#[test]
fn flags_that_make_no_sense_together_are_refused() {
    let refusals = [
        ("--all", "--all needs --algorithm earley"),
        ("--count --algorithm ll1", "--count needs --algorithm earley"),
        ("--algorithm earley --all --count", "choose one"),
        ("--algorithm earley --limit 3", "--limit needs --all"),
        ("--algorithm earley --all --limit 0", "--limit"),
        ("--algorithm earley --count --format json", "prints no tree"),
        ("--algorithm earley --trace", "no single stack"),
        ("--algorithm earley --recover", "stops at the first error"),
    ];
    for (options, reason) in refusals {
        run(&format!("parse {options}"), "calc.rs", "1").fails(2, reason);
    }
}

#[test]
fn past_the_limit_of_work_it_stops_and_says_so() {
    // The empty input has 2^(2^40) trees.
    let doubling = String::from_iter((0..40).map(|n| format!("r{n}: r{0} r{0};\n", n + 1)));
    let file = save("earley-doubling.y", &format!("%%\ns: 'a' | r0;\n{doubling}r40: | ;"));
    let ran = earley("--tokens --count", &file, "a\n\na\n");
    ran.fails(1, "<stdin>:2: counting the trees passed the limit of 50000000 steps");
    assert_eq!(ran.stdout, "1\n");
}
