//! Depth: of the parser's stack, of the lexer's modes, and of the native stack.

use rightmost::ErrorKind;
use rightmost_lua::Lua;

rightmost::grammar! {
    struct Nest;
    #[push(inner)] skip "<";
    mode inner {
        #[push(inner)] skip "<";
        #[pop] skip ">";
    }
    #[nested("*/")] skip "/*";
    pub rule nest: usize { "k" => 0; "(" nest ")" => |depth| depth + 1; }
    pub rule right: usize { () => 0; "k" right => |length| length + 1; }
    pub rule left: usize { () => 0; left "k" => |length| length + 1; }
}

fn nested(depth: usize) -> String {
    format!("{}k{}", "(".repeat(depth), ")".repeat(depth))
}

/// An overflow would end the whole test program.
fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 * 1024).spawn(test).unwrap().join().unwrap();
}

#[test]
fn the_default_depth_is_ten_thousand_entries() {
    on_small_stack(|| {
        assert_eq!(Nest.nest().parse(&nested(2_000)).unwrap(), 2_000);
        let error = Nest.nest().parse(&nested(100_000)).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::TooDeep));
        assert_eq!(error.to_string(), "the input is nested too deeply");
        assert_eq!(error.span().start, 10_000);

        let recovered = Nest.nest().recover(&nested(100_000));
        assert_eq!((recovered.value, recovered.errors.len()), (None, 1));
        assert!(matches!(recovered.errors[0].kind(), ErrorKind::TooDeep));
    });
}

#[test]
fn right_recursion_fills_the_stack_and_left_recursion_does_not() {
    let text = "k".repeat(100);
    assert_eq!(Nest.left().max_depth(2).parse(&text).unwrap(), 100);
    assert_eq!(Nest.right().max_depth(101).parse(&text).unwrap(), 100);
    let error = Nest.right().max_depth(100).parse(&text).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::TooDeep));
}

#[test]
fn a_million_levels_parse_without_a_limit() {
    on_small_stack(|| {
        let depth = 1_000_000;
        assert_eq!(Nest.nest().max_depth(usize::MAX).parse(&nested(depth)).unwrap(), depth);
        let comment = format!("{}{}k", "/*".repeat(depth), "*/".repeat(depth));
        assert_eq!(Nest.nest().parse(&comment).unwrap(), 0);
    });
}

#[test]
fn recovery_closes_any_depth_on_a_small_stack() {
    on_small_stack(|| {
        let text = "(".repeat(30_000);
        let recovered = Nest.nest().max_depth(usize::MAX).recover(&text);
        assert_eq!((recovered.value, recovered.errors.len()), (Some(30_000), 1));
    });
}

/// The frames of emitted code grow with the grammar.
#[test]
fn a_real_grammar_needs_no_more_native_stack() {
    on_small_stack(|| {
        let text = include_str!("../../examples/lua/sample.lua");
        assert!(Lua.block().parse(text).is_ok());
        let broken = format!("if x == then {text}");
        let recovered = Lua.block().recover(&broken);
        assert!(recovered.value.is_some() && !recovered.errors.is_empty());
    });
}

#[test]
fn the_mode_stack_has_the_same_limit() {
    let text = |depth| format!("{}{}k", "<".repeat(depth), ">".repeat(depth));
    assert!(Nest.nest().parse(&text(10_000)).is_ok());
    let error = Nest.nest().parse(&text(10_001)).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::TooDeep));
    assert_eq!(error.span().start, 10_000);
    assert!(Nest.nest().max_depth(10_001).parse(&text(10_001)).is_ok());
    let errors = Nest.nest().recover(&format!("){}", text(10_001))).errors;
    assert!(matches!(errors.last().unwrap().kind(), ErrorKind::TooDeep));
}
