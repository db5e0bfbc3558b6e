//! A module where the prelude is gone and its names mean something else.

#![no_implicit_prelude]

macro_rules! own {
    ($($name:ident)*) => { $(
        /// Not the one from the standard library.
        #[derive(Debug)]
        pub struct $name;
    )* };
}

own!(Result Option Vec Box String Some None Ok Err Into From FnOnce Default Span Parser Error);

macro_rules! modules {
    ($($name:ident)*) => { $(mod $name {})* };
}
modules!(core alloc std rightmost);

type Number = ::core::primitive::u8;
type Function = fn(Number) -> Number;

grammar! {
    /// With its own lexer.
    #[derive(Debug)]
    pub struct Text;

    skip " ";
    token NUM: Number = r"[0-9]+" =>? str::parse;
    #[when(|text| text.len() > 1)]
    #[scan(|_, _| ::core::option::Option::Some(0))]
    #[contextual]
    token WORD: &'src str = r"[a-z]+";

    pub rule all: (Vec, Number) {
        @WORD? NUM* %% "," own => |_, all, _| (Vec, all[0]);
    }
    #[span]
    pub rule text: &'src str { text:&WORD unused:&"!"* => text; }
    rule own: Option { "?" =>? ::core::result::Result::Ok(Option); }
}

grammar! {
    /// With tokens from another lexer.
    #[derive(Debug)]
    pub struct Outside;

    type Token = Number;
    type LexError = ::core::fmt::Error;
    skip 0;
    token SMALL: Number = value @ 1..=9;
    token EVEN: Number = large if large & 1 == 0 => large / 2;
    token ODD: Number = large => large;

    pub rule first: Number { (SMALL | EVEN | ODD)+ => |all| all[0]; }
    pub rule double: Function { () => |number| number * 2; }
}

#[test]
fn the_users_names_do_no_harm() {
    ::core::assert_eq!(Text.all().parse("ab 4, 5 ?").unwrap().1, 4);
    let tokens = [(::core::result::Result::Ok(3), 0..1)];
    ::core::assert_eq!(Outside.first().parse_tokens(tokens).unwrap(), 3);
}
