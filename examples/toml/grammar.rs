//! The tokens and rules. Each line's action adds to the tables at once.

use crate::datetime::Datetime;
use crate::scalars::{self, unescape};
use crate::table::Table;
use crate::value::Value;
use std::mem;

/// Each part of a key nests a table, which the parser's own limit on depth does not see.
const MAX_PARTS: usize = 20;

rightmost::grammar! {
    #[derive(Default)]
    pub struct Toml {
        root: Table,
        /// The key in the last header.
        section: Vec<String>,
    }
    type Error = String;

    pattern newline = r"\r?\n";
    pattern hex = r"[0-9A-Fa-f]";
    pattern escape = r#"\\([btnfr"\\]|u(?&hex){4}|U(?&hex){8})"#;
    pattern basic = r#"[^"\\\x00-\x08\n-\x1F\x7F]"# | r"(?&escape)";
    pattern literal = r"[^'\x00-\x08\n-\x1F\x7F]";
    pattern digits = r"[0-9](_?[0-9])*";
    pattern decimal = r"[+-]?(0|[1-9](_?[0-9])*)";
    pattern exponent = r"[eE][+-]?(?&digits)";
    pattern date = r"[0-9]{4}-[0-9]{2}-[0-9]{2}";
    pattern time = r"[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?";

    skip r"[ \t]+" | r"#[^\x00-\x08\n-\x1F\x7F]*";
    #[name("a line break")]
    token NEWLINE = r"(?&newline)";

    #[name("a string")]
    token STRING: String = r#""(?&basic)*""# =>? |text| unescape(&text[1..text.len() - 1]);
    #[name("a string")]
    token LITERAL: String = r"'(?&literal)*'" => |text| text[1..text.len() - 1].into();
    // Up to two quotes may stand anywhere inside these, even just before the closing three. The
    // action demands those: if the regex did, a broken string would be read as `""` and the rest.
    #[name("a string")]
    token LONG_STRING: String = r#""""("{0,2}((?&basic)|(\\[ \t]*)?(?&newline)))*("{3,5})?"#
        =>? |text| unescape(scalars::inside_triple_quotes(text)?);
    #[name("a string")]
    token LONG_LITERAL: String = r"'''('{0,2}((?&literal)|(?&newline)))*('{3,5})?"
        =>? |text| scalars::inside_triple_quotes(text).map(String::from);

    // `1`, `true` and `2001-02-03` are keys before `=` and values after it, and `1.5` is two keys
    // or one value. So each of these tokens is a candidate only where the parser can take it.
    #[contextual] #[name("a key")]
    token BARE: String = r"[A-Za-z0-9_-]+" => String::from;
    #[contextual] #[name("a boolean")]
    token BOOLEAN: bool = "true" | "false" => |text| text == "true";
    #[contextual] #[name("a number")]
    token INTEGER: i64 = r"(?&decimal)" | r"0x(?&hex)(_?(?&hex))*" | r"0o[0-7](_?[0-7])*"
        | r"0b[01](_?[01])*" =>? scalars::integer;
    #[contextual] #[name("a number")]
    token FLOAT: f64 = r"(?&decimal)(\.(?&digits)(?&exponent)?|(?&exponent))" | r"[+-]?(inf|nan)"
        =>? scalars::float;
    #[contextual] #[name("a date or time")]
    token DATETIME: Datetime = r"(?&date)([Tt ](?&time)([Zz]|[+-][0-9]{2}:[0-9]{2})?)?"
        | r"(?&time)" =>? Datetime::read;
    // In `a = [[1]]`, these are two brackets each.
    #[contextual] token "[[";
    #[contextual] token "]]";

    pub rule document: Table {
        line?+ % NEWLINE => mem::take(&mut self.root);
    }

    rule line {
        key "=" value =>? |key, value| self.root.reach(&self.section)?.assign(&key, value);
        "[" key "]" =>? |key| self.root.define(&key).map(|()| self.section = key);
        "[[" key "]]" =>? |key| self.root.append(&key).map(|()| self.section = key);
    }

    #[name("a key")]
    rule key: Vec<String> {
        (BARE | STRING | LITERAL)+ % "." =>? |parts| match parts.len() {
            ..=MAX_PARTS => Ok(parts),
            _ => Err(format!("this key has more than {MAX_PARTS} parts")),
        };
    }

    #[name("a value")]
    rule value: Value {
        (STRING | LITERAL | LONG_STRING | LONG_LITERAL) => Value::String;
        BOOLEAN => Value::Boolean;
        INTEGER => Value::Integer;
        FLOAT => Value::Float;
        DATETIME => Value::Datetime;
        "[" NEWLINE* (value NEWLINE*)* %% ("," NEWLINE*) "]" => Value::Array;
        "{" (key "=" value)* % "," "}" =>? |pairs| Table::inline(pairs).map(Value::Table);
    }
}
