//! The `toml` crate is the reference. It reads TOML 1.1, which allows a little more.

use crate::{SAMPLE, describe};
use regex::Regex;
use std::sync::LazyLock;
use support::random::Rng;

#[rustfmt::skip]
const VALID: &[&str] = &[
    SAMPLE, "", "\n\n", "\u{feff}a = 1", "# é\t\r\n\ta\t=\t1 # #\r\n",
    r#"a = "\b\t\n\f\r\"\\ \u00E9 \U0001F6A2 é # '""#,
    r#"a = ['', "", '\n"', '''''', """""", '''''a''''', """""a""""", """\""""]"#,
    "a = \"\"\"\n\nb \\  \n\n  c\\\\\n\"\"d\\\r\n\"\"\"\nb = '''\r\n\\\n''e\r\n'''",
    "a = [0, +0, -0, 1_000, -17, 0xdead_BEEF, 0o0_17, 0b1_0, 0x0]",
    "a = [9223372036854775807, -9223372036854775808, 0x7fffffffffffffff]",
    "a = [0.0, -0.0, +1.5, 1e3, 1E-0_3, 6.0_2e+23, 1e-999, inf, -inf, +inf, nan, -nan]",
    "a = [2000-02-29, 2024-02-29t23:59:60z, 0000-12-31 00:00:00.5-23:59, 1999-11-30T01:02:03]",
    "a = [00:00:00, 12:30:59.1234567891, 12:30:00.000, 2001-01-01T10:00:00+00:00]",
    "1 = 1\n2.5 = 2.5\ntrue = true\ninf = inf\n2001-02-03 = 2001-02-03 # c\n0x1 = 0x1\n- = 0",
    "\"\" = 1\n'a.b' = 2\na . \"b\" . 'c' = 3\n\"\\u0062\" = 4",
    "a = [\n# c\n1\n,\n\n[[]], [{}], 'x', # d\n]\nb = [\n]",
    "a = {b.c = 1, b.d = {e = [\n1]}, 1 = {}}",
    "[a.b.c]\nx = 1\n[a]\ny = 2\n[ a . b ]\n[d]",
    "[a.b.c]\n[a]\nb.d = 1",
    "[a]\nb.c = 1\nb.d = 2\n[a.b.e]\nf = 3",
    "[[a]]\nb = 1\n[a.c]\n[[a.d]]\n[[a.d]]\n[[ a ]]\nb = 2\n[a.c]\n[[1.2]]",
];

#[rustfmt::skip]
const INVALID: &[&str] = &[
    "a", "a =", "= 1", "a =\n1", "a = 1 b = 2", "a b = 1", "a. = 1", "é = 1", "'''a''' = 1",
    "a = 1\r", "# \x7f", "# \0", "[]", "[a", "[a] b = 1", "[ [a]]", "[[a] ]", "[a]]", "[a\n]",
    "a = 'b\n'", "a = \"\x01\"", "a = '''\r'''", "a = '''b''''''", "a = \"\"\"b\\ c\"\"\"",
    r#"a = "\q""#, r#"a = "\u12""#, r#"a = "\uD800""#, r#"a = "\U00110000""#, r#"a = """b"""#,
    "a = 01", "a = 1__0", "a = _1", "a = 1_", "a = +0x1", "a = 0X1", "a = 0o8", "a = 0b", "a = True",
    "a = 9223372036854775808", "a = 0x8000000000000000", "a = 1.", "a = .5", "a = 1e", "a = 1.e1",
    "a = 1e999", "a = NaN", "a = infinity", "a = ١",
    "a = 1900-02-29", "a = 2001-04-31", "a = 2001-13-01", "a = 2001-01-00", "a = 2001-1-01",
    "a = 24:00:00", "a = 00:60:00", "a = 00:00:61", "a = 00:00:00Z", "a = 00:00:00.",
    "a = 2001-01-01T", "a = 2001-01-01Z", "a = 2001-01-01T00:00:00+24:00",
    "a = [,]", "a = [1,,2]", "a = [1 2]", "a = [1", "a = {,}", "a = {b}",
    "a = 1\n'a' = 2", "a = 1\na.b = 2", "a.b = 1\na = 2", "a = {b = 1, b = 2}", "a = 1\n[a.b]",
    "[a]\n[a]", "[a.b]\n[a]\n[a]", "a.b = 1\n[a]", "[a.b]\n[a]\nb.c = 1", "[a.b]\n[a]\nb = 1",
    "a = {}\na.b = 1", "a = {}\n[a]", "a = {b.c = 1}\n[a.b.d]", "a = {b = {}, b.c = 1}",
    "a = []\n[[a]]", "a = [{}]\n[a.b]", "[[a]]\n[a]", "[a]\n[[a]]", "[a.b]\n[[a]]",
    "[[a.b]]\n[a]\nb.c = 1",
];

const ONLY_IN_1_1: &[&str] =
    &[r#"a = "\e""#, r#"a = "\x41""#, "a = {b = 1,}", "a = {\nb = 1}", "a = 07:45"];

/// What `text` means to the reference, in a form where NaN equals itself.
fn reference(text: &str) -> Option<String> {
    fn show(value: &toml_reference::Value) -> String {
        use toml_reference::Value::{Array, Datetime, Table};
        match value {
            Array(values) => format!("[{}]", Vec::from_iter(values.iter().map(show)).join(",")),
            Table(table) => table.iter().map(|(k, v)| format!("{k:?}=({})", show(v))).collect(),
            // It tells `.000` from no fraction.
            Datetime(datetime) => {
                let mut datetime = *datetime;
                datetime.time.iter_mut().for_each(|time| _ = time.nanosecond.get_or_insert(0));
                format!("{datetime:?}")
            }
            scalar => format!("{scalar:?}"),
        }
    }
    Some(show(&toml_reference::Value::Table(text.parse().ok()?)))
}

/// Whether `error` is at something that TOML 1.1 added.
fn is_at_an_addition(text: &str, error: &rightmost::Error<String>) -> bool {
    static NO_SECONDS: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"[=,\[ \tTt][0-9]{2}:[0-9]{2}([^:]|$)").unwrap());
    let (before, found) = (&text[..error.span().start], &text[error.span()]);
    let in_braces = before.matches('{').count() > before.matches('}').count();
    let last = error.span().end - usize::from(found.ends_with('\\'));
    ["\\e", "\\x"].iter().any(|escape| text[last..].starts_with(escape))
        || in_braces && matches!(found, "\n" | "\r\n" | "}")
        || NO_SECONDS.is_match(text.lines().nth(before.matches('\n').count()).unwrap_or(""))
}

/// What we print means to the reference what `text` does, or both refuse it, or it needs 1.1.
/// Returns whether we accept it.
fn compare(text: &str) -> bool {
    match (describe(text), reference(text)) {
        (Ok(printed), expected) => {
            assert_eq!(Some(reference(&printed).expect("we print TOML")), expected, "{text:?}");
            return true;
        }
        (Err(errors), Some(_)) => assert!(is_at_an_addition(text, &errors[0]), "{text:?}"),
        (Err(_), None) => {}
    }
    false
}

#[test]
fn the_sample_is_printed_by_key() {
    let expected = r#"fares = {adult = 12.5, child = 6.0}
hull = {decks = [[1, 2], [3]], flags = 161, launched = 1998-04-30}
logo = "C:\\ferry\\logo.png"
name = "Skåne Express"
notice = "    No sailings in ice or fog."
sailing = [{crew = {captain = "Ines", hands = 4}, leaves = 07:45:00}, {1 = {5 = true}, leaves = 2031-06-01T18:00:00+02:00}]"#;
    assert_eq!(describe(SAMPLE).unwrap(), expected);
}

#[test]
fn valid_documents_mean_what_they_do_to_the_reference() {
    VALID.iter().for_each(|text| assert!(compare(text), "{text:?}"));
}

#[test]
fn invalid_documents_are_refused_by_both() {
    for text in INVALID {
        assert!(describe(text).is_err() && reference(text).is_none(), "{text:?}");
    }
}

#[test]
fn what_toml_1_1_added_is_refused() {
    for text in ONLY_IN_1_1 {
        assert!(!compare(text) && reference(text).is_some(), "{text:?}");
    }
}

#[test]
fn mutated_documents_are_read_as_the_reference_reads_them() {
    let alphabet = Vec::from_iter("\"'\\\n\r\t #=.,[]{}:+-_01269abeExuTZé\x7f".chars());
    let (mut rng, mut accepted) = (Rng::new(1), 0);
    for _ in 0..10_000 {
        let seeds = [VALID, VALID, INVALID][rng.below(3)];
        let mut text = Vec::from_iter(rng.pick(seeds).chars());
        for _ in 0..=rng.below(2) {
            let at = rng.below(text.len() + 1);
            let end = text.len().min(at + rng.below(2));
            let put = rng.chance(75).then(|| *rng.pick(&alphabet));
            text.splice(at..end, put);
        }
        accepted += usize::from(compare(&String::from_iter(text)));
    }
    assert!((1_000..9_000).contains(&accepted), "{accepted}");
}

#[test]
fn random_definitions_clash_as_they_do_for_the_reference() {
    let (mut rng, mut accepted) = (Rng::new(2), 0);
    for _ in 0..10_000 {
        let mut text = String::new();
        for _ in 0..2 + rng.below(4) {
            // A third part in an assignment would meet the reference's fault, which is tested below.
            let kind = rng.below(3);
            let parts = 0..=rng.below(if kind == 2 { 2 } else { 3 });
            let key = Vec::from_iter(parts.map(|_| *rng.pick(&["a", "b"]))).join(".");
            text += &match kind {
                0 => format!("[{key}]\n"),
                1 => format!("[[{key}]]\n"),
                _ => format!("{key} = {}\n", rng.pick(&["1", "[]", "[{}]", "{}", "{a.b = 1}"])),
            };
        }
        accepted += usize::from(compare(&text));
    }
    assert!((1_000..9_000).contains(&accepted), "{accepted}");
}

/// The reference refuses `b.c = 1` here, but lets a longer key through.
#[test]
fn a_dotted_key_cannot_add_to_an_array_of_tables() {
    let errors = describe("[[a.b]]\n[a]\nb.c.d = 1").unwrap_err();
    assert_eq!(errors[0].to_string(), "`b` is already defined");
}

#[test]
fn errors_name_the_cause_and_the_place() {
    for (text, message, place) in [
        ("a = yes", "expected a value, found `yes`", "yes"),
        ("a = {b = 1,}", "expected a key, found `}`", "}"),
        ("a = 1 2", "expected a line break or end of input, found `2`", "2"),
        ("a = 2023-02-29", "the day 29 is not in 1..=28", "2023-02-29"),
        ("a.'b c' = 1\n[a.'b c'.d]", "`a.\"b c\"` is already defined", "[a.'b c'.d]"),
    ] {
        let error = describe(text).unwrap_err().remove(0);
        assert_eq!((error.to_string().as_str(), &text[error.span()]), (message, place));
    }
}

#[test]
fn depth_is_limited() {
    let key = |parts| vec!["a"; parts].join(".");
    let nested = |depth| format!("{} = {{", key(20)).repeat(depth) + &"}".repeat(depth);
    let message = |text: &str| describe(text).unwrap_err()[0].to_string();
    assert!(describe(&nested(32)).is_ok());
    assert_eq!(message(&nested(34)), "the input is nested too deeply");
    assert_eq!(message(&format!("[{}]", key(21))), "this key has more than 20 parts");
}
