use crate::ast::{Expr, Stat};
use crate::grammar::Lua;
use crate::{SAMPLE, describe};

fn errors(text: &str) -> Vec<String> {
    describe(text).err().iter().flatten().map(ToString::to_string).collect()
}

#[test]
fn the_sample_is_outlined() {
    assert_eq!(
        describe(SAMPLE).unwrap(),
        "statements: 8\nlocal function wrap(index, size)\nfunction Ring.new(size)\nfunction Ring:push(...)"
    );
}

#[test]
fn operators_group_as_the_manual_says() {
    fn grouped(expr: &Expr) -> String {
        match expr {
            Expr::Name(name) => name.to_string(),
            Expr::Unary(op, operand) => format!("({op:?} {})", grouped(operand)),
            Expr::Binary(left, op, right) => {
                format!("({} {op:?} {})", grouped(left), grouped(right))
            }
            other => panic!("{other:?}"),
        }
    }
    for (text, expected) in [
        ("return a - b - c", "((a Sub b) Sub c)"),
        ("return a .. b .. c + d", "(a Concat (b Concat (c Add d)))"),
        ("return -a ^ -b ^ c", "(Neg (a Pow (Neg (b Pow c))))"),
        ("return not a == b or c and d", "(((Not a) Eq b) Or (c And d))"),
        ("return a | b ~ ~c & d << e", "(a BitOr (b BitXor ((BitNot c) BitAnd (d Shl e))))"),
    ] {
        let block = Lua.block().parse(text).unwrap();
        let [Stat::Return(values)] = &block[..] else { panic!("{block:?}") };
        assert_eq!(grouped(&values[0]), expected);
    }
}

#[test]
fn statements_end_where_lua_ends_them() {
    for (text, statements) in [
        ("f()\n(g)()", 1),
        ("f();(g)()", 2),
        ("a = b\n(g)()", 1),
        ("a = 1 b = 2 ;; goto l ::l::", 4),
        ("--[==[ ]] ]=] \n ]==] a = [=[ ]] ]=]", 1),
        ("--[= a line comment\nreturn;", 1),
        ("a = '\\255\\\\300\\z\n \\u{7FFFFFFF}', 0xA.8p-1, .5, 5.", 1),
    ] {
        assert_eq!(Lua.block().parse(text).unwrap().len(), statements, "{text}");
    }
}

#[test]
fn what_is_not_lua_is_refused() {
    for text in
        ["f() = 1", "a", "return 1 f()", "a = 3x", "a = 1..2", "a = [[", "--[[", "a = '\\q'"]
    {
        assert!(Lua.block().parse(text).is_err(), "{text}");
    }
    assert_eq!(errors("a = '\\256'"), ["the escape `\\256` is above 255"]);
    assert_eq!(errors("a = '\\u{80000000}'"), ["the escape `\\u{80000000}` is above 7FFFFFFF"]);
    assert_eq!(errors("local a <b>"), ["expected the attribute `const` or `close`, found `b`"]);
}

#[test]
fn every_error_is_reported_on_its_line() {
    let text = "#!/usr/bin/lua\nlocal a = \nlocal b = 1\nif b print(b) end\n";
    let errors = describe(text).unwrap_err();
    let places = Vec::from_iter(errors.iter().map(|error| error.line_column(text)));
    assert_eq!(places, [(3, 1), (4, 6)]);
    assert!(errors[0].to_string().starts_with("expected an expression, found `local`"));
}

#[test]
fn long_chains_and_deep_nesting_do_not_overflow_the_stack() {
    assert!(describe(&format!("return a{}{}", ".b()".repeat(30_000), "+1".repeat(30_000))).is_ok());
    assert_eq!(
        errors(&format!("return {}", "(".repeat(20_000))),
        ["the input is nested too deeply"]
    );
}
