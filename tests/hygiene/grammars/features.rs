//! Every kind of declaration, so that the lints see every kind of emitted code.

use alloc::{string::String, vec::Vec};
use core::num::ParseIntError;
use rightmost::Span;

/// One optional part for each letter of `flags`.
pub type Flags = [Option<String>; 8];

grammar! {
    /// With its own lexer.
    #[derive(Debug, Default)]
    pub struct Text { depth: usize }

    type Error = ParseIntError;

    pattern digit = r"[0-9]";
    skip r"\s+";
    #[nested("*/")]
    skip "/*";
    token NUM: u32 = r"(?&digit)+" =>? str::parse;
    token HEX: u32 = r"0x[0-9a-f]+" =>? |text| u32::from_str_radix(&text[2..], 16);
    #[when(|text| text.len() > self.depth)]
    token LONG: &'src str = r"[a-z]+";
    token WORD: String = r"[a-z]+" => String::from;
    #[scan(|_, rest| rest.find('\n'))]
    token NOTE = "#" => |_| self.depth += 1;
    #[contextual]
    #[ignore_case]
    token "max";
    #[push(string)]
    token "'";
    mode string {
        #[pop]
        token TEXT: usize = r"[^']*'" => str::len;
    }

    precedence {
        left "+";
        level NEG;
    }

    /// A sum.
    pub rule sum: u32 {
        sum "+" sum => u32::wrapping_add;
        #[prec(NEG)]
        "-" sum => |n: u32| n.wrapping_neg();
        "max" enclosed<sum* %% ","> => |all| all.into_iter().max().unwrap_or(0);
        (NUM | HEX) NOTE?;
        #[expect(clippy::cast_possible_truncation)]
        "'" TEXT => |length| length as u32;
        "int" LONG =>? |digits| u32::from_str_radix(digits, 36);
        zero;
        error => 0;
    }
    #[inline]
    rule zero: u32 { "nil" => || 0; }
    rule enclosed<item: T>: T { "(" item ")"; }

    pub rule flags: Flags {
        ("1:" WORD)? ("2:" WORD)? ("3:" WORD)? ("4:" WORD)? ("5:" WORD)? ("6:" WORD)? ("7:" WORD)?
        ("8:" WORD)? => |f1, f2, f3, f4, f5, f6, f7, f8| [f1, f2, f3, f4, f5, f6, f7, f8];
    }
    #[span]
    pub rule places: (Span, Vec<(Span, u32)>) { @NUM+; }
    pub rule nothing { NUM NUM => |_, _| self.depth = 0; ("nil" | NUM | WORD)? ";"; }
}

/// A token of another lexer.
#[derive(Debug)]
pub enum Token<'src> {
    /// Skipped.
    Space,
    /// Without a value.
    Comma,
    /// With a value.
    Word(&'src str),
    /// With a value that an action makes.
    Slice(&'src str, usize),
}

grammar! {
    /// With tokens from another lexer, whose patterns leave nothing over.
    #[derive(Debug)]
    pub struct Outside;

    type Token = Token<'src>;
    type LexError = ParseIntError;

    skip Token::Space;
    token "," = Token::Comma;
    token WORD: &'src str = Token::Word(value);

    token HEAD: &'src str = Token::Slice(text, end) if end < text.len() => &text[..end];
    token DIGITS: &'src str = Token::Slice(text, _) =>? Ok(text.parse::<u8>().map(|_| text)?);

    pub rule words: Vec<&'src str> { (WORD | HEAD | DIGITS)* % ","; }
}

#[test]
fn text_parses() {
    let mut text = Text::default();
    assert_eq!(text.sum().parse("MAX(1, 0x10 /* /**/ */,) + 'ab' + int z + nil"), Ok(54));
    assert_eq!(text.nothing().parse("7;"), Ok(()));
    let places = text.places().parse(" 7").unwrap();
    assert_eq!((places.0.start, places.1[0].0.end, places.1[0].1), (1, 2, 7));
}

#[test]
fn the_values_of_a_long_run_of_optional_parts_keep_their_places() {
    for present in 0..=u8::MAX {
        let word = |at: usize| (present >> at & 1 == 1).then(|| "w".repeat(at + 1));
        let parts = (0..8).filter_map(|at| Some(alloc::format!("{}: {} ", at + 1, word(at)?)));
        let flags = Text { depth: 9 }.flags().parse(&parts.collect::<String>());
        assert_eq!(flags, Ok(core::array::from_fn(word)));
    }
}

#[test]
fn tokens_parse() {
    let tokens = [Token::Word("a"), Token::Space, Token::Comma, Token::Slice("bc", 1)];
    let items = tokens.map(|token| (Ok::<_, ParseIntError>(token), 0..0));
    assert_eq!(Outside.words().parse_tokens(items).unwrap(), ["a", "b"]);
}
