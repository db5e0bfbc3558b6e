//! These need no Python. `scripts/compare-python` holds the cases in the text files to CPython.

mod slips;

use crate::arena::Arena;
use crate::ast::Block;
use crate::grammar::Python;
use crate::{Error, SAMPLE, listing, outline, recover};

fn parse<'src>(arena: &'src Arena<'src>, text: &'src str) -> Result<Block<'src>, Error> {
    Python { arena }.module().parse(text)
}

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
    let arena = Arena::default();
    listing::list(&parse(&arena, text).unwrap()).iter().map(with_text).collect()
}

#[test]
fn the_sample_is_outlined() {
    let arena = Arena::default();
    let module = parse(&arena, SAMPLE).unwrap();
    assert_eq!(outline(&module), ["class Machine", "    def run", "def main"]);
}

#[test]
fn what_cpython_accepts_is_accepted() {
    for case in cases(include_str!("accepted.txt")) {
        for line_break in ["\n", "\r\n", "\r"] {
            let text = case.replace('\n', line_break);
            let arena = Arena::default();
            let parsed = parse(&arena, &text);
            let module = parsed.unwrap_or_else(|error| panic!("{}", error.render("case", &text)));
            assert_eq!(recover(&arena, &text), (Some(module), Vec::new()));
        }
    }
}

#[test]
fn what_cpython_refuses_is_refused() {
    for case in cases(include_str!("refused.txt")) {
        let (text, expected) = case.split_once(" ⇒ ").unwrap_or((&case, ""));
        assert!(parse(&Arena::default(), text).is_err(), "{text}");
        let arena = Arena::default();
        let (module, errors) = recover(&arena, text);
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
        assert!(parse(&Arena::default(), text).is_err(), "{text:?}");
    }
    assert!(parse(&Arena::default(), &"1".repeat(4_300)).is_ok());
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
    let places = Vec::from_iter(
        recover(&Arena::default(), text).1.iter().map(|error| error.line_column(text)),
    );
    assert_eq!(places, [(1, 1), (2, 5), (3, 12), (4, 5)]);
    assert_eq!(recover(&Arena::default(), &"1 = 2\n".repeat(300)).1.len(), 300);
}

#[test]
fn deep_input_does_not_overflow_the_stack() {
    for link in [" + a", ".b", "()"] {
        assert!(nodes_in(&format!("a{}", link.repeat(30_000))) > 30_000);
    }
    for (start, open, middle, close, end) in [
        ("", "-", "a", "", ""),
        ("", "[", "a", "]", " = b"),
        ("match a:\n case ", "[", "b", "]", ": c"),
    ] {
        let nest = |depth| [start, &open.repeat(depth), middle, &close.repeat(depth), end].concat();
        assert!(nodes_in(&nest(9_900)) > 9_900);
        let error = parse(&Arena::default(), &nest(20_000)).unwrap_err();
        assert_eq!(error.to_string(), "the input is nested too deeply");
    }
}

fn nodes_in(text: &str) -> usize {
    let arena = Arena::default();
    listing::list(&parse(&arena, text).unwrap()).len()
}
