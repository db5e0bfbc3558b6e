//! `--cfg` decides the conditions of a grammar, as it does for rustc.

use crate::{run, scratch};

const DIALECTS: &str = r#"rightmost::grammar! {
    #[cfg(never)]
    #[cfg_attr(loose, grammar(ignore_case))]
    struct Dialects;
    skip " ";
    #[cfg(feature = "numbers")] token NUM = r"[0-9]+";
    pub rule item {
        #[cfg(not(feature = "numbers"))] "none";
        #[cfg(feature = "numbers")] sign:"-"? digits:&NUM => drop(digits);
    }
}"#;

/// Whether the command takes `condition` to hold with these options.
fn holds(condition: &str, options: &[&str]) -> bool {
    let grammar =
        format!(r#"grammar! {{ struct G; pub rule s {{ "a"; #[cfg({condition})] "b"; }} }}"#);
    let mut arguments = vec!["check", "-", "--json"];
    arguments.extend(options.iter().flat_map(|option| ["--cfg", option]));
    run(&arguments, grammar).ok_json()["productions"] == 2
}

#[test]
fn conditions_mean_what_they_mean_to_rustc() {
    let options = ["a", r#"k="1""#, r#"k = "\x32""#];
    for (condition, expected) in [
        ("a", true),
        ("r#a,", true),
        ("b", false),
        ("k", false),
        (r#"a = """#, false),
        (r#"all(k = "1", k = r"2")"#, true),
        (r#"k = "3""#, false),
        ("all()", true),
        ("any()", false),
        ("any(b, not(b),)", true),
        ("all(a, false)", false),
        ("true", true),
    ] {
        assert_eq!(holds(condition, &options), expected, "{condition}");
    }
}

#[test]
fn each_subcommand_sees_the_configured_grammar() {
    let file = &scratch("dialects.rs", DIALECTS);
    let numbers = |subcommand: &[&str], input| {
        run(&[subcommand, &[file, "--cfg", r#"feature="numbers""#]].concat(), input)
    };
    assert_eq!(numbers(&["parse"], "- 12").ok(), "item\n  \"-\"\n  NUM \"12\"\n");
    assert_eq!(numbers(&["parse"], "none").status, 1);
    assert_eq!(numbers(&["parse", "--algorithm", "earley"], "12").status, 0);
    assert!(numbers(&["generate"], "").ok().contains(|it: char| it.is_ascii_digit()));
    for subcommand in [&["report"][..], &["report", "--format", "html"], &["transform"]] {
        let output = numbers(subcommand, "").ok();
        assert!(output.contains("NUM") && !output.contains("\"none\""), "{subcommand:?}");
    }

    assert_eq!(run(&["parse", file], "none").status, 0);
    assert_eq!(run(&["parse", file], "NONE").status, 1);
    assert_eq!(run(&["parse", file, "--cfg", "loose"], "NONE").status, 0);
}

#[test]
fn a_malformed_option_or_condition_is_refused() {
    for option in ["feature=numbers", "a b", "", "true", "not(a)", "k=1", "\""] {
        let output = run(&["check", "list.rs", "--cfg", option], "");
        assert_eq!(output.status, 2, "{option}");
        assert!(output.stderr.contains(r#"'feature="name"'"#), "{}", output.stderr);
    }
    let output = run(&["check", "calc.y", "--cfg", "a"], "");
    assert!(output.stderr.contains("--cfg is for Rust files"), "{}", output.stderr);

    for attribute in ["cfg(a b)", "cfg(not(a, b))", "cfg(k = 1)", "cfg_attr(maybe(a), span)"] {
        let grammar = format!(r#"grammar! {{ struct G; pub rule s {{ #[{attribute}] "a"; }} }}"#);
        let output = run(&["check", "-"], grammar);
        assert_eq!(output.status, 1, "{attribute}");
        assert!(output.stderr.contains("malformed `cfg` condition"), "{}", output.stderr);
    }
}
