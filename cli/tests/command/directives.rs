//! Aliases, `%define` and tags. The counts and verdicts are those of Bison 3.8.2.

use crate::{run, scratch};

/// Precedence cuts off the four states after `'a'`, and one of them has a conflict.
const CUT_OFF: &str = "%left 'a'\n%%\ns: r 'a';\nr: %prec 'a' | 'a' u;\nu: 'b' | u u;\n";

fn counts(text: &str) -> [u64; 3] {
    run(&["check", "-", "--json", "--algorithm", "lalr"], text).counts()
}

/// The counts of the grammar that `import` makes of `text`, which must pass `check`.
fn imported_counts(text: &str) -> [u64; 3] {
    let rust = run(&["import", "-", "--algorithm", "lalr"], text);
    let checked = run(&["check", "-", "--json"], &rust.stdout);
    assert_eq!(checked.status, 0, "{}{}{}", rust.stderr, rust.stdout, checked.stderr);
    checked.counts()
}

#[test]
fn the_first_alias_holds_and_any_other_string_is_a_token_of_its_own() {
    for (text, wanted) in [
        (r#"%token A "a" %token A "b" %% s: "a" | "b";"#, [4, 0, 0]),
        (r#"%token A "a" %token A "b" %% s: "a";"#, [3, 0, 0]),
        (r#"%token A "a" %token A "a" %% s: A | "a";"#, [3, 0, 1]),
        (r#"%token A "a" B "a" %% s: B | "a";"#, [4, 0, 0]),
        (r#"%token A "a" B "a" %token B "b" %% s: B | "b";"#, [3, 0, 1]),
        (r#"%token A "a" %token A "b" B "b" %% s: "a" "b" | A B;"#, [4, 0, 1]),
        (r#"%token '+' "plus" %token '+' "p" %% s: '+' | "plus" | "p";"#, [4, 0, 1]),
        (r#"%token error "oops" %% s: "oops" | error;"#, [4, 0, 0]),
        (r#"%token A "a" %% s: A | "\x61";"#, [4, 0, 0]),
    ] {
        assert_eq!(counts(text), wanted, "{text}");
        assert_eq!(imported_counts(text), wanted, "{text}");
    }
    let file = scratch("aliases.y", r#"%token A "a" %token A "b" %% s: "a" "b";"#);
    let answers = run(&["parse", &file, "--tokens"], "A b\nA A\n").stdout;
    assert_eq!(answers, "ok (s A \"b\")\nerror 1\n");
}

#[test]
fn unreachable_states_count_only_on_request() {
    for (definition, wanted) in [
        ("lr.keep-unreachable-state true", [8, 1, 0]),
        ("lr.keep-unreachable-state", [8, 1, 0]),
        ("lr.keep-unreachable-state \"true\"", [8, 1, 0]),
        ("lr.keep-unreachable-states {true}", [8, 1, 0]),
        ("lr.keep_unreachable_states", [8, 1, 0]),
        ("lr.keep-unreachable-state false", [4, 0, 0]),
        ("lr.default-reduction accepting", [4, 0, 0]),
    ] {
        let text = format!("%define {definition}\n%expect {}\n{CUT_OFF}", wanted[1]);
        for algorithm in ["lalr", "lr1", "canonical"] {
            let output = run(&["check", "-", "--json", "--algorithm", algorithm], &text);
            assert_eq!((output.status, output.counts()), (0, wanted), "{definition}");
        }
        assert_eq!(imported_counts(&text), [4, 0, 0]);
    }
}

#[test]
fn the_other_subcommands_take_unreachable_states() {
    let text = format!("%define lr.keep-unreachable-state\n{CUT_OFF} s: s '+' s;");
    let file = scratch("unreachable.y", text);
    assert_eq!(run(&["parse", &file, "--tokens"], "a").stdout, "ok (s (r) 'a')\n");
    assert!(
        run(&["parse", &file, "--tokens", "--recover"], "a a").stdout.starts_with("error 1 (s")
    );
    assert!(run(&["generate", &file, "--tokens"], "").stdout.contains("'a'"));
    assert!(run(&["report", &file], "").stdout.contains("u = u u •"));
    assert_eq!(run(&["report", &file, "--format", "html"], "").status, 0);
    assert!(run(&["check", &file], "").stderr.contains("%left '+'"));
}

#[test]
fn a_definition_that_bison_refuses_is_an_error() {
    for (definition, message) in [
        ("lr.keep-unreachable-state maybe", "expected `true` or `false`, found `maybe`"),
        ("lr.default-reduction all", "expected `most`, `consistent` or `accepting`"),
        ("lr.type", "expected `lalr`, `ielr` or `canonical-lr`"),
        ("lr.typo ielr", "did you mean `lr.type`?"),
        ("lr.type lalr %define lr.type ielr", "`lr.type` is defined again"),
        ("", "expected the name of a variable"),
    ] {
        run(&["check", "-"], format!("%define {definition}\n{CUT_OFF}")).fails(1, message);
    }
}

#[test]
fn a_tag_may_hold_any_text() {
    for tag in ["[u8; 4]", "a % b", "fn(u8) -> Vec<u8>", "&'a str", "a\"b", "é", "a\n%%\nb"] {
        let text = format!("%type <{tag}> s\n%token <{tag}> A\n%%\ns: A;");
        assert_eq!(counts(&text), [3, 0, 0], "{tag}");
        assert_eq!(imported_counts(&text), [3, 0, 0], "{tag}");
    }
}
