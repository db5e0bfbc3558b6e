//! Tokens from another lexer, pulled and pushed.

use crate::{failed, invalid, strings, unexpected};
use logos::Logos;
use rightmost::{ErrorKind, Span, grammar};

/// Neither `Clone` nor `Debug`.
enum Tok<'src> {
    Num(i64),
    Word(&'src str),
    Text { owned: String },
    Plus,
    Add,
    Unused,
}

grammar! {
    #[derive(Default)]
    struct Sum { numbers: usize }
    type Token = Tok<'src>;
    token "+" = Tok::Plus | Tok::Add;
    token "zero" = Tok::Num(0);
    token BIG: i64 = Tok::Num(value) if value > 99;
    token NUM: i64 = Tok::Num(value);
    token WORD: &'src str = Tok::Word(value);
    token TEXT: String = Tok::Text { owned: value };

    pub rule terms: Vec<(Span, String)> { @term+ % "+"; }
    rule term: String {
        "zero" => "nought".into();
        BIG => |value| format!("big {value}");
        NUM => |value| { self.numbers += 1; value.to_string() };
        WORD => str::to_owned;
        TEXT;
    }
}

fn shown(result: Result<Vec<(Span, String)>, rightmost::Error>) -> String {
    Vec::from_iter(result.unwrap().iter().map(|(span, term)| format!("{term} {span:?}"))).join(", ")
}

#[test]
fn the_first_matching_pattern_wins_and_bare_tokens_are_numbered() {
    let tokens = [Tok::Num(0), Tok::Plus, Tok::Num(100), Tok::Add, Tok::Num(7)];
    assert_eq!(
        shown(Sum::default().terms().parse_tokens(tokens)),
        "nought 0..1, big 100 2..3, 7 4..5"
    );
}

#[test]
fn values_are_moved_or_borrowed_out_of_tokens() {
    let word = String::from("lent");
    let tokens = [Tok::Word(&word), Tok::Plus, Tok::Text { owned: "moved".into() }];
    assert_eq!(shown(Sum::default().terms().parse_tokens(tokens)), "lent 0..1, moved 2..3");
}

#[test]
fn each_shape_of_item_brings_its_spans() {
    let spanned = || [(Tok::Num(1), 2..4), (Tok::Plus, 5..6), (Tok::Num(2), 8..9)];
    let like_logos = spanned().map(|(token, span)| (Ok(token), span));
    let like_lalrpop = spanned().map(|(token, span)| Ok((span.start, token, span.end)));
    let mut sum = Sum::default();
    assert_eq!(shown(sum.terms().parse_tokens(spanned())), "1 2..4, 2 8..9");
    assert_eq!(shown(sum.terms().parse_tokens(like_logos)), "1 2..4, 2 8..9");
    assert_eq!(shown(sum.terms().parse_tokens(like_lalrpop)), "1 2..4, 2 8..9");
}

#[test]
fn without_lex_error_a_failure_is_an_invalid_token() {
    let mut sum = Sum::default();
    assert_eq!(invalid(sum.terms().parse_tokens([(Ok(Tok::Num(1)), 0..1), (Err(()), 3..5)])), 3..5);
    assert_eq!(invalid(sum.terms().parse_tokens([Ok((2, Tok::Num(1), 4)), Err(())])), 4..4);
}

#[test]
fn a_token_that_no_pattern_matches_and_an_early_end_are_placed() {
    let mut sum = Sum::default();
    assert_eq!(
        sum.terms().parse_tokens([Tok::Num(1), Tok::Unused]).unwrap_err().span(),
        Span::new(1, 2)
    );
    assert_eq!(unexpected(sum.terms().parse_tokens([(Tok::Num(1), 0..1), (Tok::Plus, 4..5)])).0, 5);
}

#[test]
fn no_item_is_read_past_an_error() {
    let mut tokens = [Tok::Num(1), Tok::Num(2), Tok::Plus, Tok::Plus].into_iter();
    assert_eq!(unexpected(Sum::default().terms().parse_tokens(&mut tokens)).0, 1);
    assert_eq!(tokens.len(), 2);
}

#[test]
fn recover_tokens_repairs_the_stream() {
    let recovered =
        Sum::default().terms().recover_tokens([Tok::Num(1), Tok::Num(2), Tok::Plus, Tok::Num(3)]);
    assert_eq!(recovered.errors.len(), 1);
    assert_eq!(recovered.value.unwrap().last().unwrap().1, "3");
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Stray;

#[derive(Debug, PartialEq)]
enum Fault {
    Lexer(Stray),
    Empty,
}

impl From<Stray> for Fault {
    fn from(stray: Stray) -> Self {
        Self::Lexer(stray)
    }
}

#[derive(Logos)]
#[logos(error = Stray, skip " ")]
enum Bracket {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("k")]
    Leaf,
}

grammar! {
    struct Tree;
    type Token = Bracket;
    type LexError = Stray;
    type Error = Fault;
    token "(" = Bracket::Open;
    token ")" = Bracket::Close;
    token "k" = Bracket::Leaf;
    pub rule leaves: usize {
        "k" => 1;
        "(" leaves* ")" =>? |counts| counts.into_iter().reduce(|a, b| a + b).ok_or(Fault::Empty);
    }
}

#[test]
fn a_lex_error_converts_and_arrives_as_an_action_error() {
    let parse = |text| Tree.leaves().parse_tokens(Bracket::lexer(text).spanned());
    assert_eq!(parse("(k (k k))"), Ok(3));
    assert_eq!(failed(parse("(k ?)")), (3..4, Fault::Lexer(Stray)));
    let unplaced = Tree.leaves().parse_tokens([Ok((1, Bracket::Open, 2)), Err(Stray)]);
    assert_eq!(failed(unplaced), (2..2, Fault::Lexer(Stray)));
    assert_eq!(
        failed(Tree.leaves().parse_tokens([Err::<(usize, Bracket, usize), _>(Stray)])).0,
        0..0
    );
}

#[test]
fn pushing_gives_what_pulling_does_and_stops_after_an_error() {
    for text in strings(&["(", ")", "k", "?"], 5) {
        let mut tree = Tree;
        let mut parser = tree.leaves().push();
        let mut first_error = None;
        for item in Bracket::lexer(&text).spanned() {
            let fed = parser.feed(item);
            if first_error.is_some() {
                assert_eq!(fed.unwrap_err().kind(), &ErrorKind::Stopped);
                assert!(parser.expected().is_empty());
            } else {
                first_error = fed.err();
            }
        }
        let finished = parser.finish();
        if first_error.is_some() {
            assert_eq!(finished.as_ref().unwrap_err().kind(), &ErrorKind::Stopped);
        }
        let pulled = Tree.leaves().parse_tokens(Bracket::lexer(&text).spanned());
        assert_eq!(first_error.map_or(finished, Err), pulled, "{text}");
    }
}

#[test]
fn a_push_parser_says_what_can_come_and_reduces_as_soon_as_it_can() {
    let mut sum = Sum::default();
    let mut parser = sum.terms().push();
    assert_eq!(parser.expected().len(), 5);
    parser.feed(Tok::Num(1)).unwrap();
    assert_eq!(parser.expected(), ["`+`", "end of input"]);
    drop(parser);
    assert_eq!(sum.numbers, 1);
}
