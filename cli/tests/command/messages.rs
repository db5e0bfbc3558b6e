//! The user's text stays text in every message.

use crate::{run, scratch};
use support::command::Output;

/// An escape sequence, the same in its one-character form, a bell and a change of direction.
const HOSTILE: &str = "\u{1b}[31m\u{9b}31m\u{7}\u{202e}";

#[track_caller]
fn assert_harmless(output: &Output, part: &str) {
    assert!(output.stderr.contains(part), "no {part:?} in {}", output.stderr);
    let is_control = |c: char| c.is_control() && c != '\n';
    assert!(!output.stderr.contains(|c| is_control(c) || c == '\u{202e}'), "{:?}", output.stderr);
    assert!(!output.stdout.contains(is_control), "{:?}", output.stdout);
}

#[test]
fn control_characters_in_a_grammar_are_escaped() {
    for (declarations, part) in [
        (format!(r#"token X = r"{HOSTILE}]("; pub rule r {{ X; }}"#), r"\u{1b}[31m\u{9b}"),
        (format!(r#"token X = r"\p{{{HOSTILE}}}"; pub rule r {{ X; }}"#), "bad regex"),
        (format!(r#"pub rule r {{ r "{HOSTILE}" r; "a"; }}"#), "conflict"),
        (
            format!(r#"#[name("{HOSTILE}")] token X = "x"; pub rule r {{ r X r; "a"; }}"#),
            "conflict",
        ),
        (format!(r#"pub rule r {{ missing; }} /* {HOSTILE} */"#), "`missing`"),
    ] {
        let path = scratch("hostile.rs", format!("grammar! {{ struct G; {declarations} }}"));
        assert_harmless(&run(&["check", &path], ""), part);
        assert_harmless(&run(&["check", "--json", &path], ""), part);
    }
    let path = scratch("hostile.y", format!("%%\ns: s \"{HOSTILE}\" s | 'a' ;\n"));
    assert_harmless(&run(&["check", "--json", &path], ""), "conflict");
}

#[test]
#[cfg(unix)]
fn control_characters_in_a_file_name_are_escaped() {
    let shown = r"\u{1b}[31m\u{9b}31m\u{7}\u{202e}";
    let path = scratch(&format!("{HOSTILE}.y"), "%token UNUSED\n%%\ns: 'a' ;\n");
    assert_harmless(&run(&["check", &path], ""), shown);
    assert_harmless(&run(&["check", &format!("{HOSTILE}.missing")], ""), shown);
    let input = scratch(&format!("{HOSTILE}.txt"), HOSTILE);
    let grammar = scratch("one_letter.rs", r#"grammar! { struct G; pub rule r { "a"; } }"#);
    for algorithm in ["lr1", "ll1"] {
        assert_harmless(&run(&["parse", &grammar, &input, "--algorithm", algorithm], ""), shown);
    }
}

#[test]
fn control_characters_in_arguments_and_token_names_are_escaped() {
    for arguments in [
        &["check", "calc.y", "--algorithm", HOSTILE][..],
        &["check", "list.rs", "--grammar", HOSTILE],
        &["parse", "calc.y", "--rule", HOSTILE],
        &["parse", "calc.y", "--tokens"],
        &[HOSTILE],
    ] {
        assert_harmless(&run(arguments, HOSTILE), r"\u{1b}[31m");
    }
}

#[test]
fn json_keeps_notes_and_help_in_order() {
    let path = scratch("notes.rs", r#"grammar! { struct G; pub rule r { "a" r; } }"#);
    let json = run(&["check", "--json", &path], "").json();
    let notes = [
        "Each of its alternatives needs another `r`, so none ever ends.",
        "help: add an alternative without the recursion",
    ];
    assert_eq!(json["diagnostics"][0]["notes"], serde_json::json!(notes));
}

#[test]
fn a_pattern_is_found_by_the_normal_form_of_its_name() {
    let source = "grammar! { struct G; pattern n\u{e9} = \"1\"; token T = r\"(?&ne\u{301})\"; pub rule r { T; } }";
    run(&["check", &scratch("normal_form.rs", source)], "").ok();
}
