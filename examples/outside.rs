//! Adds up lengths, with tokens from a logos lexer.
//!
//! `cargo run --example outside -- FILE...`
//!
//! It shows tokens from another lexer: `type Token`, `type LexError` and `parse_tokens`.

#[path = "common/mod.rs"]
mod common;

use logos::Logos;
use std::process::ExitCode;

const SAMPLE: &str = "2 m + (30 cm - 5 mm)";

#[derive(Logos, Clone, Debug)]
#[logos(skip r"\s+")]
enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),
    /// A unit, in millimetres.
    #[token("mm", |_| 1.0)]
    #[token("cm", |_| 10.0)]
    #[token("m", |_| 1000.0)]
    Unit(f64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

rightmost::grammar! {
    struct Lengths;

    type Token = Token;
    type LexError = &'static str;
    type Error = &'static str;

    #[name("a number")]
    token NUMBER: f64 = Token::Number(value);
    #[name("a unit")]
    token UNIT: f64 = Token::Unit(value);
    token "+" = Token::Plus;
    token "-" = Token::Minus;
    token "(" = Token::Open;
    token ")" = Token::Close;

    pub rule sum: f64 {
        left:sum "+" right:length => left + right;
        left:sum "-" right:length => left - right;
        length;
    }

    rule length: f64 {
        number:NUMBER unit:UNIT => number * unit;
        "(" sum ")";
    }
}

fn millimetres(text: &str) -> Result<f64, rightmost::Error<&'static str>> {
    let tokens = Token::lexer(text).spanned();
    let tokens = tokens.map(|(token, span)| (token.map_err(|()| "this is no token"), span));
    Lengths.sum().parse_tokens(tokens)
}

fn main() -> ExitCode {
    common::run(SAMPLE, |text| {
        millimetres(text).map(|total| format!("{total} mm")).map_err(|error| vec![error])
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sample_adds_up() {
        assert_eq!(millimetres(SAMPLE).unwrap().to_string(), "2295");
    }

    #[test]
    fn errors_of_the_lexer_and_the_parser_are_placed_alike() {
        for (text, place, message) in [
            ("1 m + $", (1, 7), "this is no token"),
            ("1 m +\n2 + 3 m", (2, 3), "expected a unit, found `+`"),
        ] {
            let error = millimetres(text).unwrap_err();
            assert_eq!((error.line_column(text), &*error.to_string()), (place, message));
        }
    }
}
