//! The yacc reader.

use crate::{files, run};
use rightmost_generator::yacc;

fn awkward() -> String {
    std::fs::read_to_string(files().join("awkward.y")).unwrap()
}

/// Each diagnostic as `line:column severity: message`.
fn diagnostics(text: &str) -> Vec<String> {
    let json = run(&["check", "-", "--json"], text).json();
    Vec::from_iter(json["diagnostics"].as_array().unwrap().iter().map(|found| {
        let [severity, message] = ["severity", "message"].map(|key| found[key].as_str().unwrap());
        format!("{}:{} {severity}: {message}", found["line"], found["column"])
    }))
}

#[test]
fn an_awkward_file_has_the_counts_that_bison_gives() {
    let output = run(&["check", "awkward.y", "--json", "--algorithm", "lalr"], "");
    assert_eq!((output.status, output.counts()), (0, [46, 1, 0]), "{}", output.stderr);
}

#[test]
fn mid_rule_actions_aliases_and_escapes_mean_what_they_do_in_bison() {
    let input = "'(' NUM '<' number ')' ';'\nNUM \"<=\" NUM LE\nNUM \"+\" NUM '+' NUM ;\n' ' x\n";
    let wanted = "\
ok (Top-Level (statement (type '(' ($@1) (type (type NUM) '<' (type NUM)) ($@2) ($@3) ')') ';'))
error 3
ok (Top-Level (statement (type (type (type NUM) \"+\" (type NUM)) '+' (type NUM)) ';'))
ok (Top-Level (statement ' ' 'x'))
";
    assert_eq!(run(&["parse", "awkward.y", "--tokens"], input).stdout, wanted);
}

#[test]
fn the_encoding_changes_nothing() {
    let text = awkward();
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{FEFF}{text}");
    let saved: [Vec<u8>; 7] = [
        marked.clone().into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.chars().map(|latin1| latin1 as u8).collect(),
        utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
    ];
    let wanted = run(&["check", "-", "--json"], &text).stdout;
    for bytes in saved {
        assert_eq!(yacc::decode(&bytes), text);
        assert_eq!(run(&["check", "-", "--json"], bytes).stdout, wanted);
    }
}

#[test]
fn each_mistake_has_one_message_and_its_place() {
    for (text, wanted) in [
        ("", "1:1 error: expected `%%` before the rules, found the end of the file"),
        ("%token A\ns: A;", "2:1 error: expected `%%` before the rules, found `s`"),
        ("%%\n%%", "2:1 error: expected a rule, found the end of the file"),
        ("%%\ns: { {};", "2:4 error: this `{` is never closed"),
        ("%%\ns: { \"}; }\n;", "2:6 error: this string is never closed"),
        ("%%\ns: /* é", "2:4 error: this comment is never closed"),
        ("%{\n%%\ns:;", "1:1 error: this `%{` is never closed by a `%}`"),
        ("%token <a A\n%%\ns: A;", "1:8 error: this `<` is never closed"),
        ("%%\ns: 'ab';", "2:4 error: a character literal holds exactly one character"),
        ("%%\ns: \"a;\n", "2:4 error: this quote is never closed"),
        ("%%\ns: '\\q';", "2:5 error: this is not a C escape"),
        ("%%\ns: /*é*/ 'a'* ;", "2:13 error: expected a symbol, an action, `|` or `;`, found `*`"),
        ("%%\ns 'a';", "2:3 error: expected `:` after the rule's name, found `'a'`"),
        ("%%\ns: 'a' %empty;", "2:8 error: this alternative is not empty"),
        ("%%\ns: 'a' %prec;", "2:13 error: expected a token after `%prec`, found `;`"),
        ("%%\ns: 'a' %prec A %prec B;", "2:16 error: an alternative has only one `%prec`"),
        ("%%\ns: 'a' %perc A;", "2:8 error: an alternative cannot hold `%perc`"),
        ("%%\ns: missing;", "2:4 error: there is no token or rule named `missing`"),
        ("%token s\n%%\ns: 'a';", "3:1 error: `s` is both a token and a rule"),
        ("%start t\n%%\ns: 'a';", "1:8 error: the start symbol `t` has no rule"),
        ("%expect many\n%%\ns:;", "1:9 error: expected a number of conflicts, found `many`"),
        ("%left\n%%\ns:;", "2:1 error: expected a symbol, found `%%`"),
        ("%epp A: Vec<u8>\n%%\ns:;", "1:1 warning: the unknown directive `%epp` is ignored"),
        ("%token END 0\n%%\ns: END;", "3:4 warning: `END` is read as an ordinary token"),
    ] {
        assert_eq!(diagnostics(text), [wanted], "{text}");
    }
}

#[test]
fn directives_choose_the_algorithm_and_the_default_precedence() {
    let check = |directive: &str| {
        run(&["check", "-", "--json"], format!("{directive} %left '+' %% e: e '+' e | 'n';"))
    };
    assert_eq!(check("").json()["algorithm"], "lr1");
    assert_eq!(check("%define lr.type canonical-lr").json()["algorithm"], "canonical");
    assert_eq!(check("").counts(), [5, 0, 0]);
    assert_eq!(check("%no-default-prec").counts(), [5, 1, 0]);
}

#[test]
fn the_earlier_alternative_wins_wherever_its_rule_began() {
    let file = crate::scratch("order.y", "%% s: a | b; a: 'y'; b: 'x'; a: 'x';");
    assert_eq!(run(&["parse", &file, "--tokens"], "x").stdout, "ok (s (b 'x'))\n");
}

#[test]
fn a_file_cut_or_holed_anywhere_is_read_without_a_panic() {
    let text = awkward();
    let mut refused = 0;
    for (at, character) in text.char_indices() {
        for damaged in
            [text[..at].into(), format!("{}{}", &text[..at], &text[at + character.len_utf8()..])]
        {
            let (definition, source, found) = yacc::read("damaged", &damaged);
            assert_eq!(definition.damaged, found.iter().any(|diagnostic| diagnostic.is_error()));
            assert!(
                source.ranges.iter().all(|range| damaged.get(range.clone()).is_some()),
                "{damaged}"
            );
            refused += usize::from(definition.damaged);
        }
    }
    assert!(refused > text.len() / 2);
}
