//! Expands templates in which text holds code, and code holds strings, to any depth.
//!
//! `cargo run --example template -- FILE...`
//!
//! | in | write | for |
//! | --- | --- | --- |
//! | text, strings | `${ code }` | the value of the code |
//! | text, strings | `\c` | the character `c` itself |
//! | text | `{# ... #}` | a comment; they nest |
//! | code | `name = code` | an assignment, which gives no text |
//! | code | `a + b`, `a \| upper`, `(a)` | joining, a filter (`upper`, `lower`, `length`), grouping |
//! | code | `/* ... */` | a comment; they nest |
//!
//! It shows lexer modes and `#[nested]`.

#[path = "common/mod.rs"]
mod common;

use std::collections::HashMap;
use std::process::ExitCode;

const SAMPLE: &str = r#"{# A greeting. {# Comments nest. #} #}${ who = "world" }Hello, ${
    "dear ${ who | upper /* so do /* these */ */ } (${ who | length } letters)" + "!"
} That is \${5}."#;

rightmost::grammar! {
    #[derive(Default)]
    struct Template<'src> {
        variables: HashMap<&'src str, String>,
    }

    type Error = String;

    // A lone `$` or `{` is text; where it starts something longer, the longest match wins.
    #[name("text")]
    token TEXT: &'src str = r"[^$\\{]+" | "$" | "{";
    #[nested("#}")]
    skip "{#";

    mode main, string {
        #[push(code)]
        token "${";
        #[name("text")]
        token ESCAPE: &'src str = r"\\(?s:.)" => |text| &text[1..];
    }

    mode code {
        skip r"\s+";
        #[nested("*/")]
        skip "/*";
        #[name("a name")]
        token NAME: &'src str = r"[a-zA-Z_][a-zA-Z0-9_]*";
        #[name("a string")]
        #[push(string)]
        token OPEN_QUOTE = "\"";
        #[pop]
        token "}";
        token "=";
        token "+";
        token "|";
        token "(";
        token ")";
    }

    mode string {
        #[name("text")]
        token STRING_TEXT: &'src str = r#"[^$\\"]+"# | "$";
        #[name("`\"`")]
        #[pop]
        token CLOSE_QUOTE = "\"";
    }

    /// A whole template, expanded.
    pub rule template: String { pieces<TEXT>; }

    rule pieces<text: T>: String {
        () => String::new();
        pieces<text> (text | ESCAPE) => |before, text| before + text;
        pieces<text> "${" code "}" => |before, value| before + &value;
    }

    rule code: String {
        joined;
        NAME "=" joined => |name, value| {
            self.variables.insert(name, value);
            String::new()
        };
    }

    rule joined: String {
        value;
        joined "+" value => |left, right| left + &right;
    }

    rule value: String {
        OPEN_QUOTE pieces<STRING_TEXT> CLOSE_QUOTE;
        "(" joined ")";
        NAME =>? |name| self.variables.get(name).cloned().ok_or_else(|| format!("`{name}` has no value"));
        value "|" filter => |value, filter| filter(&value);
    }

    rule filter: fn(&str) -> String {
        NAME =>? |name| match name {
            "upper" => Ok(str::to_uppercase),
            "lower" => Ok(str::to_lowercase),
            "length" => Ok(|text| text.chars().count().to_string()),
            _ => Err(format!("there is no filter `{name}`")),
        };
    }
}

pub fn expand(text: &str) -> Result<String, rightmost::Error<String>> {
    Template::default().template().parse(text)
}

fn main() -> ExitCode {
    common::run(SAMPLE, |text| expand(text).map_err(|error| vec![error]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sample_expands() {
        assert_eq!(expand(SAMPLE).unwrap(), "Hello, dear WORLD (5 letters)! That is ${5}.");
    }

    #[test]
    fn what_is_special_depends_on_the_mode() {
        assert_eq!(expand(r#"$ { } " /* #}"#).unwrap(), r#"$ { } " /* #}"#);
        assert_eq!(expand(r#"${ "} {# /* $ \"" /* } " */ }"#).unwrap(), r#"} {# /* $ ""#);
        assert_eq!(expand(r#"${ "a" + "b" | upper }${ ("A" + "B") | lower }"#).unwrap(), "aBab");
    }

    #[test]
    fn interpolation_nests_deeply() {
        let text = r#"<${""#.repeat(1000) + &r#""}>"#.repeat(1000);
        assert_eq!(expand(&text).unwrap(), "<".repeat(1000) + &">".repeat(1000));
    }

    #[test]
    fn mistakes_are_placed() {
        for (text, start, message) in [
            ("a ${ b }", 5, "`b` has no value"),
            (r#"${ "" | b }"#, 8, "there is no filter `b`"),
            ("${ }", 3, "expected a name, a string or `(`, found `}`"),
            (r#"${ "a }"#, 7, "expected `${`, text or `\"`, found end of input"),
        ] {
            let error = expand(text).unwrap_err();
            assert_eq!((error.span().start, &*error.to_string()), (start, message));
        }
        assert_eq!(expand("a {# {# #} b").unwrap_err().span().start, 2);
    }
}
