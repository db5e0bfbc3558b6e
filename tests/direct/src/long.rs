//! Code too long to be nested in one piece.

/// Doubles the symbols once for each `x`.
macro_rules! long_grammar {
    (x $($more:ident)* [$($symbols:tt)*]) => { long_grammar!($($more)* [$($symbols)* $($symbols)*]); };
    ([$($symbols:tt)*]) => {
        rightmost::grammar! {
            #[grammar(driver = direct)]
            struct Long;
            token WORD: usize = r"[c-z]{1,600}" => str::len;
            pub rule line: usize { $($symbols)* WORD; }
        }
    };
}

long_grammar!(x x x x x x x x ["a" "b"]);

#[test]
fn long_chains_of_states_compile_and_run() {
    let text = "ab".repeat(256) + &"z".repeat(590);
    assert_eq!(Long.line().parse(&text).unwrap(), 590);
    assert_eq!(Long.line().parse(&text[2..]).unwrap_err().span().start, 510);
}
