//! Times a small language with each kind of condition on a token, beside the same language without.
//! Its actions only count, so that most of the time is the lexer's.

use crate::{inputs, share};

/// The language as a function from a text to its count of operands, with some tokens given.
macro_rules! language {
    ($driver:ident, { $($tokens:tt)* }, { $($operands:tt)* }) => {{
        rightmost::grammar! {
            #[grammar(driver = $driver)]
            struct Language;

            skip r"[ \n]+";
            $($tokens)*
            token NAME = r"[a-z_]+";

            precedence { left ".."; left "+"; }

            pub rule file: usize { () => 0; file NAME "=" expr ";" => |a, b| a + b; }
            rule expr: usize {
                expr "+" expr => |a, b| a + b;
                expr ".." expr => |a, b| a + b;
                operand => 1;
                operand "(" expr "," expr ")" => |a, b| a + b;
            }
            rule operand { NUMBER; NAME; $($operands)* }
        }
        (|text| Language.file().parse(text).unwrap()) as fn(&str) -> usize
    }};
}

/// The language without a condition, and then with each.
macro_rules! languages {
    ($driver:ident) => {[
        language!($driver, {
            skip r"#[^\n]*";
            token NUMBER = r"[0-9]+(\.[0-9]+)?";
        }, { NAME "::" NAME; }),
        language!($driver, {
            skip r"#[^\n]*";
            #[not_followed_by(r"[0-9a-z_]")] token NUMBER = r"[0-9]+(\.[0-9]+)?";
        }, { NAME "::" NAME; }),
        language!($driver, {
            skip r"#[^\n]*";
            token NUMBER = r"[0-9]+(\.[0-9]+)?";
            #[not_followed_by(r"[.a-z0-9]")] token BARE = r"[0-9]+\.";
        }, { NAME "::" NAME; BARE; }),
        language!($driver, {
            skip r"#[^\n]*";
            token NUMBER = r"[0-9]+(\.[0-9]+)?";
            #[followed_by("::")] token MODULE = r"[a-z_]+";
        }, { MODULE "::" NAME; }),
        language!($driver, {
            #[line_start] skip r"#[^\n]*";
            token NUMBER = r"[0-9]+(\.[0-9]+)?";
        }, { NAME "::" NAME; }),
    ]};
}

const CONDITIONS: [&str; 4] = [
    "`not_followed_by` a letter, on every number",
    "`not_followed_by` on `1.`, which gives way in `1..2`",
    "`followed_by(\"::\")`, tried on every name",
    "`line_start` on comments",
];

/// Prints a Markdown table.
pub fn report(bytes: usize) {
    let text = inputs::assignments(bytes);
    let direct = languages!(direct);
    let tables = languages!(tables);
    println!("| condition | direct | tables |");
    println!("| --- | ---: | ---: |");
    for (index, condition) in CONDITIONS.iter().enumerate() {
        let [direct, tables] = [direct, tables].map(|[without, with @ ..]| {
            assert_eq!(with[index](&text), without(&text));
            share(&text, with[index], without).0
        });
        println!("| {condition} | {direct:.2} | {tables:.2} |");
    }
}
