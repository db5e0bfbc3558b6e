//! Precedence, `#[prec]`, `#[yield_to]` and accepted conflicts.

use crate::{compile_errors, unexpected};
use rightmost::grammar;

grammar! {
    struct Operators;
    token N: String = r"[0-9]" => str::to_owned;
    token POWER = "^";

    precedence {
        right "?" ":";
        nonassoc "<" "=";
        left "-" "+";
        left "%" "*";
        level NEG;
        right POWER;
    }

    pub rule e: String {
        N;
        e ("+" | "*") e => |a, b| format!("({a} g {b})");
        e operator e => |a, operator, b| format!("({a}{operator}{b})");
        #[prec(NEG)] "-" e => |a| format!("(-{a})");
        #[prec("+")] "!" e => |a| format!("(!{a})");
        e "?" e ":" e => |a, b, c| format!("({a}?{b}:{c})");
        // It starts with a tight token and ends with a loose one.
        "*" ":" e => |a| format!("(*:{a})");
    }

    #[inline]
    rule operator: char { "-" => '-'; "%" => '%'; POWER => '^'; "<" => '<'; "=" => '='; }
}

fn grouped(text: &str) -> String {
    Operators.e().parse(text).unwrap()
}

#[test]
fn later_levels_bind_tighter_and_each_has_its_associativity() {
    assert_eq!(grouped("1-2%3-4"), "((1-(2%3))-4)");
    assert_eq!(grouped("1^2^3%4"), "((1^(2^3))%4)");
    assert_eq!(grouped("1?2:3<4?5:6"), "(1?2:((3<4)?5:6))");
    assert_eq!(unexpected(Operators.e().parse("1<2-3=4")).0, 5);
}

#[test]
fn each_branch_of_a_group_has_its_own_precedence() {
    assert_eq!(grouped("1+2*3"), "(1 g (2 g 3))");
    assert_eq!(grouped("1*2+3"), "((1 g 2) g 3)");
}

#[test]
fn an_alternative_has_the_precedence_of_its_last_token() {
    assert_eq!(grouped("*:1-2"), "(*:(1-2))");
}

#[test]
fn prec_takes_a_level_or_a_token() {
    assert_eq!(grouped("-7%4"), "((-7)%4)");
    assert_eq!(grouped("-7^4"), "(-(7^4))");
    assert_eq!(grouped("!1%2-3"), "((!(1%2))-3)");
}

#[test]
fn nonassoc_leaves_only_the_end_to_expect() {
    grammar! {
        struct Tilde;
        token NUM = r"[0-9]";
        precedence { nonassoc "~"; }
        pub rule e { e "~" e; NUM; }
    }
    assert_eq!(unexpected(Tilde.e().parse("1~2~3")), (3, vec!["end of input"]));
}

#[test]
fn a_level_without_associativity_settles_no_tie() {
    let errors = |word| {
        compile_errors(&format!(
            r#"struct G; precedence {{ {word} "+"; }} pub rule e {{ e "+" e; "n"; }}"#
        ))
    };
    assert_eq!(errors("left"), "");
    assert_ne!(errors("level"), "");
}

#[test]
fn yield_to_gives_way_to_a_shift_or_a_reduction_on_its_tokens_only() {
    grammar! {
        struct Yielding;
        pub rule s: String {
            "x" => "x".into();
            #[yield_to("e")] "i" s => |a| format!("(i {a})");
            "i" s "e" s => |a, b| format!("(i {a} e {b})");
        }
        pub rule choice: char { first ("!" | "?" | "." | ";"); second ("!" | "?"); }
        rule first: char { #[allow(unused)] #[yield_to("!", "?", ";")] "a" => '1'; }
        rule second: char { "a" => '2'; }
    }
    assert_eq!(Yielding.s().parse("iixex").unwrap(), "(i (i x e x))");
    assert_eq!(Yielding.s().parse("iixexex").unwrap(), "(i (i x e x) e x)");
    let choices = ["a!", "a?", "a.", "a;"].map(|text| Yielding.choice().parse(text).unwrap());
    assert_eq!(choices, ['2', '2', '1', '1']);
}

#[test]
fn precedence_comes_before_yield_to() {
    grammar! {
        struct Both;
        precedence { left "-"; }
        pub rule e: i8 {
            "1" => 1;
            #[allow(unused)] #[yield_to("-", "!")] e "-" e => |a, b| a - b;
            e "!" => |a| a * 10;
        }
    }
    assert_eq!(Both.e().parse("1-1-1!").unwrap(), -10);
}

#[test]
fn accepted_conflicts_go_to_the_shift_and_to_the_earlier_alternative() {
    grammar! {
        #[grammar(shift_reduce = 1, reduce_reduce = 1)]
        struct Yacc;
        pub rule e: i8 { "1" => 1; e "-" e => |a, b| a - b; "(" (later | earlier) ")"; }
        rule earlier: i8 { "a" => 10; }
        rule later: i8 { "a" => 20; }
    }
    assert_eq!(Yacc.e().parse("(a)-1-1").unwrap(), 10);
}

#[test]
fn the_number_of_accepted_conflicts_is_exact_and_ignores_split_states() {
    // The second grammar has the dangling `e` in two contexts that `lr1` must keep apart.
    for rules in [
        r#"pub rule s { "i" s; "i" s "e" s; "x"; }"#,
        r#"pub rule top { "1" s "a"; "1" t "b"; "2" s "b"; "2" t "a"; }
           rule s { "i" s; "i" s "e" s; "x"; } rule t { "x"; "i" t; }"#,
    ] {
        let accepted = [0, 1, 2].map(|count| {
            compile_errors(&format!("#[grammar(shift_reduce = {count})] struct G; {rules}"))
                .is_empty()
        });
        assert_eq!(accepted, [false, true, false], "{rules}");
    }
}
