//! Actions on tokens from another lexer, LALRPOP's items, and the struct behind a push parser.

use rightmost::{Lalrpop, Span};

#[derive(Clone, Debug)]
enum Tok {
    Size { digits: u32, unit: char },
    Word(String),
    Pair(u8, u8),
    Newline,
}

fn word(text: &str) -> Tok {
    Tok::Word(text.into())
}

macro_rules! under_each_driver {
    ($($driver:ident)*) => { $(mod $driver {
        use super::{Tok, word};
        use crate::failed;

        rightmost::grammar! {
            #[grammar(driver = $driver)]
            #[derive(Default)]
            struct Items { names: Vec<String>, lines: u32, limit: u8 }
            type Token = Tok;
            type Error = String;

            token SIZE: (u32, char) = Tok::Size { digits, unit } => (digits, unit);
            token NUMBER: u32 = Tok::Word(text) if let Ok(number) = text.parse::<u32>() => number;
            token BYTE: u8 = Tok::Word(ref text) if text.starts_with('#') || text.starts_with('$')
                =>? text[1..].parse().map_err(|_| format!("bad {text}"));
            token NAME: usize = Tok::Word(mut text) => { text.push('!'); self.names.push(text); self.names.len() };
            token LARGE: u8 = Tok::Pair(n, _) | Tok::Pair(_, n) if n > self.limit => n;
            token "\n" = Tok::Newline => self.lines += 1;

            pub rule line: Vec<u32> { item* "\n"; }
            rule item: u32 {
                SIZE => |(digits, unit)| if unit == 'k' { digits * 1000 } else { digits };
                NUMBER;
                (BYTE | LARGE) => u32::from;
                NAME => |index| index as u32;
            }
            pub rule raised: u8 { raise LARGE; }
            rule raise { "\n"+ => self.limit = 100; }
        }

        #[test]
        fn an_action_makes_the_value_from_the_bindings() {
            let mut items = Items { limit: 5, ..Items::default() };
            let size = Tok::Size { digits: 2, unit: 'k' };
            let tokens = [size, word("17"), word("#9"), word("a"), Tok::Pair(1, 8), Tok::Newline];
            assert_eq!(items.line().parse_tokens(tokens).unwrap(), [2000, 17, 9, 1, 8]);
            assert_eq!((items.names, items.lines), (vec!["a!".to_owned()], 1));
        }

        #[test]
        fn a_failure_is_at_the_token_and_ends_the_parse() {
            let mut items = Items::default();
            let tokens = [word("1"), word("$x"), word("a"), Tok::Newline];
            assert_eq!(failed(items.line().parse_tokens(tokens)), (1..2, "bad $x".to_owned()));
            assert!(items.names.is_empty());
        }

        #[test]
        fn an_action_runs_only_if_its_token_is_shifted() {
            let mut items = Items::default();
            assert!(items.line().parse_tokens([Tok::Newline, word("refused")]).is_err());
            let deleted = items.line().recover_tokens([word("a"), Tok::Newline, word("deleted")]);
            assert_eq!((deleted.value, deleted.errors.len()), (Some(vec![1]), 1));
            let inserted = items.line().recover_tokens([word("3")]);
            assert_eq!((inserted.value, inserted.errors.len()), (Some(vec![3]), 1));
            assert_eq!((items.names, items.lines), (vec!["a!".to_owned()], 2));
        }

        #[test]
        fn a_token_stays_what_it_was_read_as() {
            let mut items = Items::default();
            assert_eq!(items.raised().parse_tokens([Tok::Newline, Tok::Pair(7, 0)]).unwrap(), 7);
            assert_eq!(items.limit, 100);
        }

        #[test]
        fn a_push_parser_lends_the_struct() {
            let mut items = Items::default();
            let mut parser = items.line().push();
            parser.feed(word("a")).unwrap();
            assert_eq!(parser.grammar().names, ["a!"]);
            parser.grammar_mut().limit = 5;
            parser.feed(Tok::Pair(3, 6)).unwrap();
            parser.feed(Tok::Newline).unwrap();
            assert_eq!(parser.finish().unwrap(), [1, 6]);
        }
    })* };
}
under_each_driver!(tables direct);

rightmost::grammar! {
    struct Places;
    type Token = char;
    type Error = String;
    type LexError = &'static str;
    token "a" = 'a';
    pub rule spans: Vec<Span> { @"a"*; }
}

#[derive(Clone, Copy)]
struct Offset(u32);

impl From<Offset> for usize {
    fn from(offset: Offset) -> usize {
        offset.0 as usize
    }
}

#[test]
fn lalrpop_items_have_four_shapes() {
    let numbered = [Span::new(0, 1), Span::new(1, 2)];
    assert_eq!(Places.spans().parse_tokens(['a', 'a'].map(Lalrpop)).unwrap(), numbered);
    assert_eq!(Places.spans().parse_tokens([Ok('a'), Ok('a')].map(Lalrpop)).unwrap(), numbered);
    let located = [Span::new(3, 5)];
    assert_eq!(Places.spans().parse_tokens([(3_u64, 'a', 5)].map(Lalrpop)).unwrap(), located);
    let lexer = [Ok((Offset(3), 'a', Offset(5)))].into_iter();
    assert_eq!(Places.spans().recover_tokens(lexer.map(Lalrpop)).value.unwrap(), located);
}

#[test]
fn a_lalrpop_error_has_its_number_or_follows_the_token_before() {
    let numbered = Places.spans().parse_tokens([Ok('a'), Err("bad")].map(Lalrpop));
    assert_eq!(crate::failed(numbered), (1..2, "bad".to_owned()));
    let located = Places.spans().parse_tokens([Ok((3_u32, 'a', 5)), Err("bad")].map(Lalrpop));
    assert_eq!(crate::failed(located), (5..5, "bad".to_owned()));
}

#[test]
fn a_location_that_does_not_convert_gives_an_empty_span() {
    let spans = Places.spans().parse_tokens([(3_i32, 'a', 5), (-1, 'a', 7)].map(Lalrpop));
    assert_eq!(spans.unwrap(), [Span::new(3, 5), Span::new(5, 5)]);
}

#[test]
fn a_bare_error_still_needs_no_type_in_feed() {
    let mut places = Places;
    let mut parser = places.spans().push();
    parser.feed(Lalrpop((0_u8, 'a', 1))).unwrap();
    assert_eq!(crate::failed(parser.feed(Err("bad"))), (1..1, "bad".to_owned()));
}
