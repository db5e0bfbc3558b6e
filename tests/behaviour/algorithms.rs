//! What each construction accepts and how it parses.

use crate::unexpected;
use rightmost::grammar;

/// The shift/reduce and reduce/reduce conflicts of these rules.
fn conflicts(algorithm: &str, rules: &str) -> (usize, usize) {
    let (_, built) =
        support::build(&format!("#[grammar(algorithm = {algorithm})] struct G; {rules}"));
    let counts = built.automaton.unwrap().counts;
    (counts.shift_reduce, counts.reduce_reduce)
}

#[test]
fn each_algorithm_takes_more_grammars_than_the_one_before() {
    let ladder = [
        r#"pub rule s { "(" s ")"; "k"; }"#,
        r#"pub rule s { "k"; "k" "," s; }"#,
        r#"pub rule s { l "=" r; r; } rule l { "*" r; "k"; } rule r { l; }"#,
        r#"pub rule s { "<" p "a"; "<" q "b"; ">" p "b"; ">" q "a"; } rule p { "k"; } rule q { "k"; }"#,
    ];
    for (algorithm, rungs) in [("lr0", 1), ("slr", 2), ("lalr", 3), ("lr1", 4), ("canonical", 4)] {
        for (rung, rules) in ladder.into_iter().enumerate() {
            assert_eq!(conflicts(algorithm, rules) == (0, 0), rung < rungs, "{algorithm}: {rules}");
        }
    }
}

#[test]
fn every_algorithm_parses_alike_and_expects_only_the_end_after_a_whole_sentence() {
    macro_rules! check {
        ($($algorithm:ident)*) => {$({
            grammar! {
                #[grammar(algorithm = $algorithm)]
                struct Nest;
                pub rule s: u8 { "[" s "]" => |depth| depth + 1; "k" => 0; }
            }
            assert_eq!(Nest.s().parse("[[k]]").unwrap(), 2);
            assert_eq!(unexpected(Nest.s().parse("[k]]")), (3, vec!["end of input"]));
            assert_eq!(unexpected(Nest.s().parse("[k")), (2, vec!["`]`"]));
        })*};
    }
    check!(lr0 slr lalr lr1 canonical);
}

#[test]
fn the_default_keeps_apart_the_states_that_lalr_merges_into_a_conflict() {
    macro_rules! check {
        ($($rules:tt)*) => {
            grammar! { struct Commands; $($rules)* }
            assert_eq!(conflicts("lalr", stringify!($($rules)*)), (0, 2));
        };
    }
    check! {
        skip " ";
        token ID = r"[a-z]+";
        pub rule c: char { "get" p; "get" q "!"; "set" q; "set" p "!"; }
        rule p: char { ID => 'P'; }
        rule q: char { ID => 'Q'; }
    }
    let parsed =
        ["get a", "get a!", "set a", "set a!"].map(|text| Commands.c().parse(text).unwrap());
    assert_eq!(parsed, ['P', 'Q', 'Q', 'P']);
}

#[test]
fn precedence_in_one_context_does_not_leak_into_another_as_it_does_under_lalr() {
    macro_rules! verdicts {
        ($($option:tt)*) => {{
            grammar! {
                $($option)*
                struct Leak;
                skip " ";
                precedence { left "w"; }
                pub rule s { "<" r "w"; "[" r "]"; }
                rule r { "w"; "w" "w"; }
            }
            ["[ w w ]", "< w w"].map(|text| Leak.s().parse(text).is_ok())
        }};
    }
    assert_eq!(verdicts!(), [true, true]);
    assert_eq!(verdicts!(#[grammar(algorithm = canonical)]), [true, true]);
    assert_eq!(verdicts!(#[grammar(algorithm = lalr)]), [false, true]);
}
