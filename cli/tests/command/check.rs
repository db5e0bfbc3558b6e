//! `rightmost check`, and what all subcommands share.

use crate::{command, run};
use serde_json::json;

const DANGLING_ELSE: &str = "%token IF ELSE X\n%%\ns: IF s | IF s ELSE s | X;\n";

#[test]
fn a_conflict_is_a_fault_unless_it_is_expected() {
    for (expect, status) in [("", 1), ("%expect 1\n", 0), ("%expect 2\n", 1)] {
        let text = format!("{expect}{DANGLING_ELSE}");
        assert_eq!(run(&["check", "-"], &text).status, status);
        let output = run(&["check", "-", "--json"], &text);
        assert_eq!((output.status, output.counts()), (status, [7, 1, 0]));
        let json = output.json();
        assert_eq!(json["ok"], status == 0);
        let [conflict] = &json["conflicts"].as_array().unwrap()[..] else { panic!("{json}") };
        assert_eq!(conflict["kind"], "shift/reduce");
        assert_eq!(conflict["token"], "ELSE");
        assert_eq!(conflict["rules"], json!(["s"]));
        assert_eq!(conflict["accepted"], status == 0);
        assert!(conflict["example"].as_array().unwrap().contains(&json!("ELSE")));
    }
}

#[test]
fn an_expect_that_is_right_for_lalr_is_only_a_warning() {
    let text = "%expect-rr 2 %% s: 'a' p | 'a' q '!' | 'b' q | 'b' p '!'; p: 'x'; q: 'x';";
    run(&["check", "-"], text).fails(0, "this is right for `lalr`, but `lr1` has no conflicts");
    assert_eq!(run(&["check", "-", "--algorithm", "lr1"], text).status, 1);
}

#[test]
fn a_macro_in_an_action_has_variables_of_its_own() {
    let check = |text: &str| run(&["check", "-"], text);
    let grammar = |action| format!("grammar! {{ struct G; pub rule r: u8 {{ () => {action}; }} }}");
    let defining = grammar("{ macro_rules! twice { ($x:expr) => { $x * 2 } } twice!(1) }");
    assert_eq!(check(&defining).status, 0);
    assert_eq!(check(&format!("macro_rules! m {{ () => {{ {defining} }} }}")).status, 0);
    assert_eq!(check(&grammar("template!($x)")).status, 0);
    let template = format!("macro_rules! m {{ ($x:expr) => {{ {} }} }}", grammar("id!($x)"));
    check(&template).fails(1, "only rustc can fill in");
}

#[test]
fn identifiers_are_normalised_as_rustc_does_and_strings_are_not() {
    let text = "grammar! { struct E\u{301}; pub rule r { cafe\u{301}; } \
                rule r#caf\u{e9} { \"e\u{301}\"; \"\u{e9}\"; } }";
    for name in ["E\u{301}", "\u{c9}"] {
        assert_eq!(run(&["check", "-", "--grammar", name], text).status, 0);
    }
}

#[test]
fn json_is_one_object_whatever_the_verdict() {
    for text in ["%% s: {", "%% s: s;", "grammar! { struct", "grammar! {}", "// no grammar!"] {
        let output = run(&["check", "-", "--json"], text);
        let json = output.json();
        assert_eq!((output.status, &json["ok"]), (1, &json!(false)), "{text}");
        assert!(json["states"].is_null() && json["conflicts"] == json!([]), "{json}");
        assert_eq!(json["diagnostics"][0]["severity"], "error");
    }
}

#[test]
fn grammars_are_found_anywhere_in_a_rust_file() {
    let text = r#"
        // grammar! { struct Comment; }
        const TEXT: &str = "grammar! { struct Text; }";
        mod inner { fn f() { rightmost::grammar!(struct A; pub rule a { "é"; }); } }
        grammar! { struct B; pub rule b { "é" missing; } }
        mod other { grammar! { struct A; pub rule a { "a" "b"; } } }
    "#;
    let check = |name| run(&["check", "-", "--json", "--grammar", name], text);
    run(&["check", "-"], text).fails(2, "holds `A:4`, `B` and `A:6`; pick one with --grammar");
    check("A").fails(2, "holds `A:4` and `A:6`");
    check("C").fails(2, "has no grammar `C`");
    check("B").fails(1, "--> <stdin>:5:47");
    assert_eq!((check("A:4").counts(), check("A:6").counts()), ([3, 0, 0], [4, 0, 0]));
}

#[test]
fn a_grammar_that_a_macro_completes_is_refused_plainly() {
    let text = "macro_rules! m { ($name:ident) => { grammar! { struct $name; } } }";
    run(&["check", "-"], text).fails(1, "only rustc can fill in this grammar's `$` variables");
}

#[test]
fn a_flood_of_warnings_is_cut_short_and_hides_no_error() {
    let unused = String::from_iter((0..150).map(|number| format!("%token T{number}\n")));
    let output = run(&["check", "-", "--json"], unused + DANGLING_ELSE);
    output.fails(1, "... and 50 more warnings");
    assert!(output.stderr.contains("\nerror"));
    assert_eq!(output.json()["diagnostics"].as_array().unwrap().len(), 151);
}

#[test]
fn usage_and_io_have_status_2() {
    run(&["check", "missing.y"], "").fails(2, "cannot read missing.y");
    run(&["check", "."], "").fails(2, "cannot read .");
    run(&["check", "calc.y", "--algorithm", "glr"], "").fails(2, "lr0, slr, lalr, lr1, canonical");
    run(&["check", "calc.y", "--grammar", "Calc"], "").fails(2, "calc.y is a yacc file");
    run(&["import", "list.rs"], "").fails(2, "list.rs is Rust");
}

#[test]
fn a_closed_pipe_changes_no_verdict() {
    let faulty = crate::scratch("faulty.y", DANGLING_ELSE);
    for (arguments, status) in [(["import", "calc.y"], 0), (["check", &faulty], 1)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let ended = command(&arguments).stdout(writer.try_clone().unwrap()).stderr(writer).status();
        assert_eq!(ended.unwrap().code(), Some(status));
    }
}

#[test]
fn a_pipe_gets_no_colour() {
    let output = run(&["check", "-"], DANGLING_ELSE);
    assert!(output.stderr.starts_with("error") && !output.stderr.contains('\x1B'));
}

#[test]
fn the_help_of_each_subcommand_has_an_example() {
    let help = run(&["--help"], "").stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = Vec::from_iter(listed.map_while(|line| line.split_whitespace().next()));
    assert!(names.contains(&"import"));
    for name in names.into_iter().filter(|&name| name != "help") {
        let help = run(&[name, "--help"], "").stdout;
        let (_, example) = help.split_once("Example").unwrap_or_else(|| panic!("{help}"));
        assert!(example.contains(&format!("rightmost {name}")), "{help}");
    }
}
