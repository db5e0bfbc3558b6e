//! Parses a language with Python's blocks, and prints it with braces.
//!
//! `cargo run --example indent -- FILE...`
//!
//! It shows `layout`, which makes tokens of line ends and indentation.

#[path = "common/mod.rs"]
mod common;

use std::process::ExitCode;

const SAMPLE: &str = "\
def gcd(a, b):  # by subtraction
    while a - b:
        if a > b:
            a = a - b

        else: b = b - a
    return a
print(gcd(12,
  2 * 9))
";

rightmost::grammar! {
    struct Blocks;

    skip r"[ \t]+" | r"#[^\r\n]*";
    layout {
        #[name("the end of the line")]
        newline NEWLINE;
        #[name("an indented block")]
        indent INDENT;
        #[name("the end of the block")]
        dedent DEDENT;
        brackets "(" ")";
    }

    #[name("a name")]
    token NAME: &'src str = r"[a-zA-Z_][a-zA-Z0-9_]*";
    #[name("a number")]
    token NUMBER: &'src str = r"[0-9]+";
    #[name("an operator")]
    token COMPARE: &'src str = r"<|>|==";
    #[name("an operator")]
    token ADD: &'src str = r"[+-]";
    #[name("an operator")]
    token MULTIPLY: &'src str = r"[*/]";

    precedence {
        nonassoc COMPARE;
        left ADD;
        left MULTIPLY;
    }

    pub rule program: String {
        statement* => |statements| statements.join("\n");
    }

    #[name("a statement")]
    rule statement: String {
        simple;
        "def" NAME "(" NAME* %% "," ")" block
            => |name, params, body| format!("def {name}({}) {body}", params.join(", "));
        "while" guarded => |guarded| format!("while {guarded}");
        "if" guarded+ % "elif" ("else" block)? => |arms, otherwise| {
            let otherwise = otherwise.map(|block| format!(" else {block}")).unwrap_or_default();
            format!("if {}{otherwise}", arms.join(" else if "))
        };
    }

    rule simple: String {
        "pass" NEWLINE => ";".to_owned();
        "return" expr NEWLINE => |value| format!("return {value};");
        NAME "=" expr NEWLINE => |name, value| format!("{name} = {value};");
        expr NEWLINE => |value| value + ";";
    }

    rule guarded: String {
        expr block => |condition, body| format!("{condition} {body}");
    }

    rule block: String {
        ":" simple => |only| format!("{{ {only} }}");
        ":" NEWLINE INDENT statement+ DEDENT => |body| format!("{{ {} }}", body.join(" "));
    }

    #[name("an expression")]
    rule expr: String {
        (NAME | NUMBER) => str::to_owned;
        NAME "(" expr* %% "," ")" => |name, args| format!("{name}({})", args.join(", "));
        "(" expr ")";
        expr (COMPARE | ADD | MULTIPLY) expr => |left, op, right| format!("({left} {op} {right})");
    }
}

fn translate(text: &str) -> Result<String, rightmost::Error> {
    Blocks.program().parse(text)
}

fn main() -> ExitCode {
    common::run(SAMPLE, |text| translate(text).map_err(|error| vec![error]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sample_gets_braces() {
        let expected = "\
def gcd(a, b) { while (a - b) { if (a > b) { a = (a - b); } else { b = (b - a); } } return a; }
print(gcd(12, (2 * 9)));";
        assert_eq!(translate(SAMPLE).unwrap(), expected);
    }

    #[test]
    fn indentation_decides_whose_else_it_is() {
        let with_else =
            |margin| translate(&format!("if a:\n if b:\n  c\n{margin}else: d")).unwrap();
        assert_eq!(with_else(" "), "if a { if b { c; } else { d; } }");
        assert_eq!(with_else(""), "if a { if b { c; } } else { d; }");
    }

    #[test]
    fn comments_blank_lines_and_the_end_of_the_file_do_not_count() {
        let text = "\n  # first\r\nif iffy:\r\n   pass\n# second\n \n   b\nelif c:\n d";
        assert_eq!(translate(text).unwrap(), "if iffy { ; b; } else if c { d; }");
        assert_eq!(translate("").unwrap(), "");
    }

    #[test]
    fn a_tab_indents_too() {
        assert_eq!(translate("if a:\n\tb").unwrap(), "if a { b; }");
    }

    #[test]
    fn a_margin_that_fits_no_block_is_an_invalid_token() {
        for text in ["if a:\n    b\n  c", "if a:\n    b\n\tc"] {
            let error = translate(text).unwrap_err();
            assert!(matches!(error.kind(), rightmost::ErrorKind::InvalidToken), "{error}");
            assert_eq!(error.line_column(text), (3, 1));
        }
    }

    #[test]
    fn a_block_must_be_indented() {
        let text = "if a:\nb";
        let error = translate(text).unwrap_err();
        assert_eq!(error.line_column(text), (2, 1));
        assert!(error.to_string().starts_with("expected an indented block"), "{error}");
    }
}
