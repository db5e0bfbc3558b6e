//! Parses a language with JavaScript's semicolons, and prints it with all of them.
//!
//! `cargo run --example semicolons -- FILE...`
//!
//! It shows an `#[implied]` token, and a contextual line break that ends a `return`.

#[path = "common/mod.rs"]
mod common;

use std::process::ExitCode;

const SAMPLE: &str = "\
let total = 1
    + 2  // this line goes on with the one before
while (total) { total = total - 1 }
print(total); return
total
";

rightmost::grammar! {
    struct Script;

    skip r"[ \t\r]+" | r"//[^\n]*";
    #[contextual]
    token LINE_BREAK = r"\n";
    skip r"\n";

    #[name("a name")]
    token NAME: &'src str = r"[a-z_][a-z0-9_]*";
    #[name("a number")]
    token NUMBER: &'src str = r"[0-9]+";
    #[implied(line_break, end, "}")]
    token AUTO_SEMICOLON;

    pub rule program: String {
        statements:statement* => statements.join("\n");
    }

    #[name("a statement")]
    rule statement: String {
        text:simple (";" | AUTO_SEMICOLON) => text + ";";
        // An expression could follow, so no semicolon would be implied here.
        "return" LINE_BREAK => "return;".to_owned();
        "while" "(" test:expr ")" "{" body:statement* "}"
            => format!("while ({test}) {{ {} }}", body.join(" "));
    }

    rule simple: String {
        "let" name:NAME "=" value:expr => format!("let {name} = {value}");
        name:NAME "=" value:expr => format!("{name} = {value}");
        "return" value:expr => format!("return {value}");
        "return" => "return".to_owned();
        expr;
    }

    #[name("an expression")]
    rule expr: String {
        left:expr op:&("+" | "-") right:operand => format!("{left} {op} {right}");
        operand;
    }

    rule operand: String {
        (NAME | NUMBER) => str::to_owned;
        name:NAME "(" args:expr* % "," ")" => format!("{name}({})", args.join(", "));
    }
}

fn main() -> ExitCode {
    common::run(SAMPLE, |text| Script.program().parse(text).map_err(|error| vec![error]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sample_gets_its_semicolons() {
        let expected = "\
let total = 1 + 2;
while (total) { total = total - 1; }
print(total);
return;
total;";
        assert_eq!(Script.program().parse(SAMPLE).unwrap(), expected);
    }

    #[test]
    fn a_line_that_can_go_on_does() {
        assert_eq!(Script.program().parse("f\n(1)\ng").unwrap(), "f(1);\ng;");
    }

    #[test]
    fn nothing_is_implied_within_a_line() {
        let error = Script.program().parse("a b").unwrap_err();
        assert_eq!(error.line_column("a b"), (1, 3));
    }
}
