//! Whatever would explode gets one error that names the declaration and the limit.

use crate::errors_in;

#[track_caller]
fn refused(declarations: &str, name: &str, limit: &str) {
    let errors = errors_in(declarations);
    assert!(
        matches!(&errors[..], [only] if only.contains(name) && only.contains(limit)),
        "{errors:?}"
    );
}

fn token(regex: &str) -> String {
    format!("token T = r\"{regex}\"; pub rule start {{ T; }}")
}

fn nested(open: &str, inside: &str, close: &str) -> String {
    format!("{}{inside}{}", open.repeat(5_000), close.repeat(5_000))
}

/// `line(n, n + 1)` for each `n` below `count`.
fn chain(count: usize, line: fn(usize, usize) -> String) -> String {
    (0..count).map(|number| line(number, number + 1)).collect()
}

#[test]
fn regexes_with_too_many_states() {
    refused(&token("[ab]*a[ab]{30}"), "`T`", "20000 states");
    refused(&token("(a?){3000}b"), "`T`", "construction steps");
}

#[test]
fn regexes_with_huge_counts() {
    refused(&token(r"\w{4000000000}"), "`T`", "regex parts");
    refused(&token("((a{1000}){1000}){1000}"), "`T`", "regex parts");
}

#[test]
fn patterns_that_double_or_nest() {
    let doubling = chain(40, |n, next| format!("pattern p{n} = r\"(?&p{next})(?&p{next})\";"));
    refused(&format!("{doubling} pattern p40 = r\"(?i)\\pL\"; {}", token("(?&p0)")), "`p", "bytes");
    let nesting = chain(60, |n, next| format!("pattern p{n} = r\"(?&p{next})\";"));
    refused(
        &format!("{nesting} pattern p60 = r\"a\"; {}", token("(?&p0)")),
        "`p50`",
        "limit of 50",
    );
}

#[test]
fn absurd_nesting() {
    refused(&token(&nested("(", "a", ")")), "regex", "250");
    for parts in [
        nested("(", "start", ")"),
        nested("@", "start", ""),
        nested("", "start", "?"),
        nested("f<", "start", ">"),
    ] {
        refused(&format!("pub rule start {{ {parts}; }}"), "`start`", "limit of 64");
    }
    let code = nested("(", "x", ")");
    refused(&format!("pub rule start {{ () => {code}; }}"), "`start`", "limit of 128");
    refused(&format!("pub rule start: {code} {{ () => 0; }}"), "`start`", "limit of 128");
    refused(&format!("#[when({code})] {}", token("a")), "`T`", "limit of 128");
    refused(&format!("type Error = {code}; {}", token("a")), "`type Error`", "limit of 128");
    refused(&format!("{} {}", nested("mode m {", "", "}"), token("a")), "mode", "only");
}

#[test]
fn deep_types_pass_to_rustc_without_exhausting_the_stack() {
    let openings =
        [("Vec<", ">"), ("&'static ", ""), ("*const ", ""), ("fn() -> ", ""), ("<", ">::T")];
    for (open, close) in openings.into_iter().chain([("Box<dyn Of<Item: ", ">>")]) {
        // The first depths are those that syn still reads.
        for depth in (1..40).chain([1_000]) {
            let ty = format!("{}u8{}", open.repeat(depth), close.repeat(depth));
            let source = format!("struct G<T: Of<{ty}>> where {ty}: Copy; type Error = {ty};");
            let (_, _, errors) = rightmost_generator::rust::read(source.parse().unwrap());
            assert_eq!(errors, [], "{open} {depth} times");
        }
    }
    let length = format!("pub rule start: [u8; {}] {{ () => []; }}", nested("- ", "1", ""));
    assert_eq!(errors_in(&length), [""; 0]);
    let attribute = nested("cfg_attr(all(), ", "cold", ")");
    let errors = errors_in(&format!("#[{attribute}] pub rule start {{ (); }}"));
    assert!(matches!(&errors[..], [only] if only.contains("limit of 128")), "{errors:?}");
}

#[test]
fn inline_rules_that_double_or_nest() {
    let start = "pub rule start { r0; }";
    let doubling = chain(40, |n, next| format!("#[inline] rule r{n} {{ r{next} r{next}; }}"));
    refused(&format!("{start} {doubling} rule r40 {{ \"a\"; }}"), "`start`", "symbols");
    let choices = chain(40, |n, next| format!("#[inline] rule r{n} {{ r{next}; r{next}; }}"));
    refused(&format!("{start} {choices} rule r40 {{ \"a\"; }}"), "`start`", "symbols");
    let nesting = chain(1_000, |n, next| format!("#[inline] rule r{n} {{ r{next}; }}"));
    refused(&format!("{start} {nesting} rule r1000 {{ \"a\"; }}"), "`start`", "200 levels");
}

#[test]
fn arguments_that_double() {
    let start = "token N: u8 = \"n\" => |_| 0; pub rule start { r0<N>; } rule r40<x> { x; }";
    let larger = chain(40, |n, next| format!("rule r{n}<x> {{ r{next}<(x x)>; }}"));
    refused(&format!("{start} {larger}"), "`r", "parts in an argument");
    let more = chain(40, |n, next| format!("rule r{n}<x> {{ r{next}<x+>; r{next}<(x \",\")>; }}"));
    refused(&format!("{start} {more}"), "`r", "uses with different arguments");
    let wider = "rule wide<x: T>: (T, T) { x x; }";
    let deep = format!("{}N{}", "wide<".repeat(40), ">".repeat(40));
    refused(
        &format!("{wider} token N: u8 = \"n\" => |_| 0; pub rule start {{ {deep}; }}"),
        "`start`",
        "characters in a type",
    );
}

#[test]
fn long_sequences_are_within_the_limits() {
    let optionals = chain(100, |n, _| format!("\"k{n}\"? "));
    assert_eq!(errors_in(&format!("pub rule start {{ {optionals}; }}")), [""; 0]);
    assert_eq!(errors_in(&format!("pub rule start {{ {}; }}", "\"k\" ".repeat(3_000))), [""; 0]);
}
