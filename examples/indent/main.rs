//! Parses a language with Python's blocks, and prints it with braces.
//!
//! `cargo run --example indent -- FILE...`
//!
//! It shows tokens from another lexer: `type Token`, `type LexError` and `parse_tokens`.

#[path = "../common/mod.rs"]
mod common;
mod lexer;

use lexer::{LexError, Token};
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

    type Token = Token<'src>;
    type LexError = LexError;
    type Error = LexError;

    #[name("a name")]
    token NAME: &'src str = Token::Name(value);
    #[name("a number")]
    token NUMBER: &'src str = Token::Number(value);
    #[name("the end of the line")]
    token NEWLINE = Token::Newline;
    #[name("an indented block")]
    token INDENT = Token::Indent;
    #[name("the end of the block")]
    token DEDENT = Token::Dedent;
    #[name("an operator")]
    token COMPARE: &'src str = Token::Fixed(value @ ("<" | ">" | "=="));
    #[name("an operator")]
    token ADD: &'src str = Token::Fixed(value @ ("+" | "-"));
    #[name("an operator")]
    token MULTIPLY: &'src str = Token::Fixed(value @ ("*" | "/"));
    token "def" = Token::Fixed("def");
    token "if" = Token::Fixed("if");
    token "elif" = Token::Fixed("elif");
    token "else" = Token::Fixed("else");
    token "while" = Token::Fixed("while");
    token "return" = Token::Fixed("return");
    token "pass" = Token::Fixed("pass");
    token "=" = Token::Fixed("=");
    token "(" = Token::Fixed("(");
    token ")" = Token::Fixed(")");
    token "," = Token::Fixed(",");
    token ":" = Token::Fixed(":");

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

fn translate(text: &str) -> Result<String, rightmost::Error<LexError>> {
    Blocks.program().parse_tokens(lexer::tokens(text))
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
    fn errors_of_the_lexer_and_the_parser_are_placed_alike() {
        for (text, place, message) in [
            ("if a:\n    b\n  c", (3, 1), "this line is indented like no block around it"),
            ("if a:\n\tb", (2, 1), "indent with spaces only"),
            ("a = $", (1, 5), "this character starts no token"),
            ("if a:\nb", (2, 1), "expected an indented block, found a name"),
        ] {
            let error = translate(text).unwrap_err();
            assert_eq!((error.line_column(text), &*error.to_string()), (place, message));
        }
    }
}
