//! `rightmost transform`: its output is given to the command again.

use crate::{run, save, save_rust};

const BOTH: &str = "transform --remove-left-recursion --left-factor";

#[test]
fn the_lexer_and_the_entry_points_are_kept() {
    let once = run("transform", "template.rs", "").ok();
    let file = save("template.rs", &once);
    assert_eq!(run("transform", &file, "").ok(), once);
    assert!(once.contains("pub(crate) rule hole") && !once.contains("=>"), "{once}");
    for (from, to) in [("template.rs", &*file), (&file, "template.rs")] {
        let texts = run("generate --count 5 --null", from, "").ok();
        texts.split_terminator('\0').for_each(|text| _ = run("parse", to, text).ok());
    }
}

#[test]
fn the_code_that_tokens_need_is_kept() {
    let source = "grammar! { #[derive(Default)] pub struct G<'a> { names: &'a [u8] }
        #[when(|text| self.has(text))] token T: u8 = r\"t+\" => |_| 1;
        pub rule s { T; } #[allow(unused)] rule other { \"tt\"; } }";
    let result = run(BOTH, &save("code.rs", source), "").ok();
    for line in [
        "pub struct G<'a> { names: &'a [u8] }",
        "#[when(|text| self.has(text))] token T = r\"t+\";",
        "#[allow(unused)] token \"tt\";",
    ] {
        assert!(result.lines().any(|found| found.trim() == line), "{line} is not in {result}");
    }

    let outside = r#"type Token = Tok<'src>; token "+" = Tok::Plus; token N: u8 = Tok::N(value);
        skip Tok::Space; pub rule s { N+ % "+"; }"#;
    let file = save("outside-ll.rs", &run(BOTH, &save_rust("outside", outside), "").ok());
    assert!(run("parse --tokens --algorithm ll1", &file, "N + N").ok().starts_with("ok "));
}

#[test]
fn the_guard_and_the_action_of_an_outside_token_are_kept() {
    let token = "token N: Wrap<Self> = Tok::N(n) if n > 0 =>? wrap(n);";
    let source = format!("type Token = Tok; type Error = Fault; {token} pub rule s {{ N+; }}");
    let result = run(BOTH, &save_rust("guarded", &source), "").ok();
    assert!(result.contains(token) && result.contains("type Error = Fault;"), "{result}");
}

#[test]
fn yacc_literals_aliases_and_mid_rule_actions_are_read_again() {
    let rules = r#"%token LE "<="
%%
s: t '\'' { mid(); } "<=" | '\001' | error '\n';
t: s "a\"b" | '\\';"#;
    let original = save("literals.y", rules);
    let file = save("literals-ll.y", &run(BOTH, &original, "").ok());
    for (from, to) in [(&original, &file), (&file, &original)] {
        let lines = run("generate --tokens", from, "").ok();
        assert_eq!(run("parse --tokens --algorithm lalr", to, &lines).ok().lines().count(), 10);
    }
}

#[test]
fn losing_precedence_is_a_warning() {
    let ran = run(BOTH, "calc.rs", "");
    assert!(ran.stderr.starts_with("warning: the result does not settle"), "{}", ran.stderr);
    assert!(!ran.ok().contains("precedence"));
    assert_eq!(run(BOTH, "sum.y", "").stderr, "");
}

#[test]
fn a_result_that_is_too_large_is_refused() {
    let rules = (0..150).map(|n| format!("r{n}: r{} 'a' | 'b' r{n} 'c' | 'd';\n", (n + 1) % 150));
    let ran = run(BOTH, &save("large.y", &format!("%%\n{}", String::from_iter(rules))), "");
    assert_eq!((ran.status, &*ran.stdout), (1, ""));
    assert!(
        ran.stderr.contains("rewriting `r0` takes the grammar past the limit"),
        "{}",
        ran.stderr
    );
}

#[test]
fn hidden_recursion_on_which_an_lr_parser_would_loop_is_cured() {
    let original = save("loops.y", "%%\ns: a s 'b' | e; a: %empty; e: %empty;");
    assert!(run("parse --tokens", &original, "").stderr.contains("for ever"));
    assert!(run("analyze", &original, "").ok().contains("`s` is left-recursive"));
    let file = save("loops-ll.y", &run(BOTH, &original, "").ok());
    run("parse --tokens --algorithm ll1", &file, "\nb\nb b b\n").ok();
}
