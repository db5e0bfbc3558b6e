//! These need no Python. `scripts/compare-python` holds the cases in the text files to CPython.

mod slips;

use crate::grammar::Python;
use crate::{SAMPLE, listing, nesting, outline, recover};

fn cases(file: &str) -> Vec<String> {
    let lines = file.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let cases = Vec::from_iter(lines.map(|line| line.replace('⏎', "\n")));
    assert!(cases.len() > 50);
    cases
}

/// Each node as its kind and its text.
fn nodes(text: &str) -> Vec<String> {
    let with_text = |line: &String| {
        let (kind, span) = line.rsplit_once(' ').unwrap();
        let (start, end) = span.split_once("..").unwrap();
        format!("{kind} `{}`", &text[start.parse().unwrap()..end.parse().unwrap()])
    };
    listing::list(&Python.module().parse(text).unwrap()).iter().map(with_text).collect()
}

#[test]
fn the_sample_is_outlined() {
    let module = Python.module().parse(SAMPLE).unwrap();
    assert_eq!(outline(&module), ["class Machine", "    def run", "def main"]);
}

#[test]
fn what_cpython_accepts_is_accepted() {
    for case in cases(include_str!("accepted.txt")) {
        for line_break in ["\n", "\r\n", "\r"] {
            let text = case.replace('\n', line_break);
            let parsed = Python.module().parse(&text);
            let module = parsed.unwrap_or_else(|error| panic!("{}", error.render("case", &text)));
            assert_eq!(recover(&text), (Some(module), Vec::new()));
        }
    }
}

#[test]
fn what_cpython_refuses_is_refused() {
    for case in cases(include_str!("refused.txt")) {
        let (text, expected) = case.split_once(" ⇒ ").unwrap_or((&case, ""));
        assert!(Python.module().parse(text).is_err(), "{text}");
        let (module, errors) = recover(text);
        assert!(module.is_some() && !errors.is_empty(), "{text}");
        if !expected.is_empty() {
            let found = errors.iter().map(|error| format!("`{}`: {error}", &text[error.span()]));
            assert_eq!(Vec::from_iter(found), [expected]);
        }
    }
}

#[test]
fn null_bytes_and_huge_integers_are_refused() {
    for text in ["a\0", "# a\0", "'a\0'", "'''\0'''", &"1".repeat(4_301)] {
        assert!(Python.module().parse(text).is_err(), "{text:?}");
    }
    assert!(Python.module().parse(&"1".repeat(4_300)).is_ok());
}

#[test]
fn operators_group_as_in_cpython() {
    let operators = |text| {
        let mut nodes = nodes(text).split_off(2);
        nodes.retain(|node| !node.starts_with("Name"));
        nodes
    };
    assert_eq!(operators("a - b - c * d"), ["BinOp Sub `a - b`", "BinOp Mult `c * d`"]);
    assert_eq!(operators("-a ** -b"), ["BinOp Pow `a ** -b`", "UnaryOp USub `-b`"]);
    assert_eq!(operators("not a < b is not c"), ["Compare Lt IsNot `a < b is not c`"]);
    assert_eq!(operators("(a) or b or c and d"), ["BoolOp And `c and d`"]);
    assert_eq!(operators("(a or b) or c"), ["BoolOp Or `a or b`"]);
}

#[test]
fn spans_leave_out_decorators_comments_and_outer_parentheses() {
    assert_eq!(
        nodes("@a\nasync def f():\n  ((b) + 1);  # c\n\n"),
        [
            "AsyncFunctionDef `async def f():\n  ((b) + 1);`",
            "Name `a`",
            "Expr `((b) + 1)`",
            "BinOp Add `(b) + 1`",
            "Name `b`",
            "Constant `1`",
        ]
    );
}

#[test]
fn forks_choose_as_cpython_does() {
    assert_eq!(nodes("with (a, b): c")[1], "Name `a`");
    assert_eq!(nodes("with (a, b) as c: d")[1], "Tuple `(a, b)`");
    assert_eq!(nodes("match (a)")[1], "Call `match (a)`");
    assert_eq!(nodes("match (a):\n case b: c")[1..3], ["Name `a`", "MatchAs `b`"]);
}

#[test]
fn every_error_is_reported() {
    let text = "1 = 2\nif a\n    b = c +\nd = 0777\n";
    let places = Vec::from_iter(recover(text).1.iter().map(|error| error.line_column(text)));
    assert_eq!(places, [(1, 1), (2, 5), (3, 12), (4, 5)]);
    assert_eq!(recover(&"1 = 2\n".repeat(300)).1.len(), 300);
}

#[test]
fn deep_input_is_refused_before_it_can_overflow_the_stack() {
    let limit = nesting::LIMIT as usize;
    for (start, open, middle, close, end) in [
        ("", "", "a", " + a", ""),
        ("", "", "a", ".b", ""),
        ("", "-", "a", "", ""),
        ("", "[", "a", "]", " = b"),
        ("", "f(a=", "a", ")", ""),
        ("match a:\n case ", "[", "b", "]", ": c"),
    ] {
        let nest = |depth| [start, &open.repeat(depth), middle, &close.repeat(depth), end].concat();
        let deepest = if open == "f(a=" { 2_000 } else { limit - 1 };
        assert!(nodes(&nest(deepest)).len() > deepest);
        let error = Python.module().parse(&nest(4 * limit)).unwrap_err();
        assert!(error.to_string().contains("nested"), "{error}");
    }
}
