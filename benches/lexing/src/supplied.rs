//! Times a small language with `layout` or an implied token, beside the same language with braces
//! and semicolons. Each parses its own spelling of one program, and its actions only count.

use crate::share;

/// The language as a function from a text to its count of operands.
macro_rules! language {
    ($driver:ident, { $($tokens:tt)* }, { $($end:tt)* }, { $($open:tt)* }, { $($close:tt)* }) => {{
        rightmost::grammar! {
            #[grammar(driver = $driver)]
            struct Language;

            $($tokens)*
            skip r"#[^\n]*";
            token NAME = r"[a-z_]+";
            token NUMBER = r"[0-9]+";

            pub rule block: usize { () => 0; block statement => |a, b| a + b; }
            rule statement: usize {
                NAME "=" expr $($end)*;
                "if" expr $($open)* block $($close)* => |a, b| a + b;
            }
            rule expr: usize { operand; expr "+" operand => |a, b| a + b; }
            rule operand: usize { NUMBER => 1; NAME => 1; NAME "(" expr "," expr ")" => |a, b| a + b; }
        }
        (|text| Language.block().parse(text).unwrap()) as fn(&str) -> usize
    }};
}

/// With every token written, with layout, and with an implied semicolon.
macro_rules! languages {
    ($driver:ident) => {[
        language!($driver, { skip r"[ \n]+"; }, { ";" }, { "{" }, { "}" }),
        language!($driver, {
            skip r" +";
            layout { newline NEWLINE; indent INDENT; dedent DEDENT; brackets "(" ")"; }
        }, { NEWLINE }, { ":" NEWLINE INDENT }, { DEDENT }),
        language!($driver, {
            skip r"[ \n]+";
            #[implied(line_break, end, "}")] token AUTO;
        }, { (";" | AUTO) }, { "{" }, { "}" }),
    ]};
}

/// The program, whose statements end with `end` and whose blocks with `close`, if that is not empty.
fn program(bytes: usize, end: &str, open: &str, close: &str) -> String {
    const VALUES: [&str; 4] = ["17", "total + step", "largest(first, second + 1)", "a + b + 200"];
    const BYTES_PER_LINE: usize = 30;
    let mut text = String::new();
    let mut depth = 0;
    let mut is_block_empty = true;
    let mut random = 1u32;
    let close_block = |text: &mut String, depth: usize| {
        if !close.is_empty() {
            *text += &format!("{}{close}\n", "    ".repeat(depth));
        }
    };
    for _ in 0..bytes / BYTES_PER_LINE {
        random = random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        let [_, _, value, choice] = random.to_le_bytes().map(usize::from);
        if choice % 4 == 1 && depth > 0 && !is_block_empty {
            depth -= 1;
            close_block(&mut text, depth);
        }
        let (margin, value) = ("    ".repeat(depth), VALUES[value % VALUES.len()]);
        is_block_empty = choice % 5 == 0 && depth < 4;
        depth += usize::from(is_block_empty);
        text += &match is_block_empty {
            true => format!("{margin}if {value}{open}\n"),
            false => format!("{margin}result = {value}{end}\n"),
        };
    }
    text += &format!("{}last = 0{end}\n", "    ".repeat(depth));
    (0..depth).rev().for_each(|depth| close_block(&mut text, depth));
    text
}

/// Prints a Markdown table.
pub fn report(bytes: usize) {
    let written = program(bytes, ";", " {", "}");
    let rows = [
        ("`layout`", 1, program(bytes, "", ":", "")),
        ("an implied token, with every semicolon written", 2, written.clone()),
        ("an implied token, with none written", 2, program(bytes, "", " {", "}")),
    ];
    let drivers = [languages!(direct), languages!(tables)];
    println!("| supplied tokens | direct | tables |");
    println!("| --- | ---: | ---: |");
    for (name, index, text) in rows {
        let [direct, tables] = drivers.map(|languages| {
            assert_eq!(languages[index](&text), languages[0](&written));
            share(&written, |_| languages[index](&text), languages[0]).0
        });
        println!("| {name} | {direct:.2} | {tables:.2} |");
    }
}
