//! `#[cfg]` and `#[cfg_attr]` on the parts of a grammar. Here `test` is set, and `doc` is not.

use crate::{invalid, unexpected};
use rightmost::grammar;

grammar! {
    #[cfg_attr(test, grammar(ignore_case))]
    struct Dialect;

    #[cfg(test)] type Error = std::num::ParseIntError;
    #[cfg(not(test))] type Error = Missing;

    #[cfg(test)] pattern digit = r"[0-9]";
    #[cfg(doc)] pattern digit = r"[0-7]";

    #[cfg(all(test, not(doc)))] skip " ";
    #[cfg(doc)] skip "_";
    #[cfg(doc)] token NUM: Missing<{ 1 }> = r"(?&digit)+" => |text| Missing { text };
    #[cfg(any(doc, test,))] token NUM: i32 = r"(?&digit)+" =>? str::parse;
    #[cfg(false)] mode absent { token ABSENT = "?"; }
    mode main { #[cfg(doc)] token MARK = "!"; }

    #[cfg(doc)] precedence { left "*"; }
    #[cfg(true)]
    precedence {
        #[cfg(doc)] left "-";
        #[cfg(test)] right "-";
        #[cfg(doc)] left "%";
        left "*";
    }

    pub rule expr: i32 {
        #[cfg(test)] #[cfg(doc)] expr "%" expr => missing;
        #[cfg_attr(test, cfg(doc))] MARK absent => missing;
        #[cfg_attr(doc, cfg(doc))] a:expr "-" b:expr => a - b;
        expr times expr => |a, b| a * b;
        atom;
        #[cfg(doc)] "last"
    }
    #[cfg_attr(test, inline)] rule times { "*"; }

    #[cfg(doc)] rule atom: Missing<{ 1 }> { NUM => missing; }
    #[cfg(not(doc))] rule atom: i32 { NUM; "ten" => 10; }

    #[cfg(doc)] pub rule extra { absent; }
    #[cfg(test)] pub rule single: i32 { atom; }
}

impl Dialect {
    /// This would clash with the method of the entry point, if that were there.
    fn extra(&self) -> bool {
        true
    }
}

#[test]
fn the_users_crate_decides_which_parts_a_grammar_has() {
    assert_eq!(Dialect.expr().parse("9 - 2 * 3 - TEN").unwrap(), 9 - (2 * 3 - 10));
    assert_eq!(Dialect.single().parse("8").unwrap(), 8);
    assert_eq!(Dialect.expr().recover("2 * 3 -").errors.len(), 1);
    assert!(Dialect.extra());
}

#[test]
fn what_is_removed_leaves_no_token_behind() {
    for text in ["1 % 2", "1 _ 2", "1 ! 2", "1 ? 2"] {
        assert_eq!(invalid(Dialect.expr().parse(text)), 2..3, "{text}");
    }
    assert_eq!(unexpected(Dialect.expr().parse("1 1")), (2, vec!["`*`", "`-`", "end of input"]));
}

enum Token {
    One,
    #[cfg(doc)]
    Two,
}

macro_rules! optional {
    ($condition:meta, $(#[$attribute:meta])*) => {
        grammar! {
            struct Outside;
            type Token = Token;
            #[cfg(not($condition))] token ONE = Token::One;
            #[cfg($condition)] token TWO = Token::Two;
            pub rule number: u8 { ONE => 1; $(#[$attribute])* TWO => 2; }
        }
    };
}

optional!(any(doc, target_os = "none"), #[cfg(doc)]);

#[test]
fn a_condition_may_come_from_a_macro_and_remove_a_token_of_another_lexer() {
    assert_eq!(Outside.number().parse_tokens([Token::One]).unwrap(), 1);
}
