//! Types and names that clippy frowns on in a signature, which the user has not written.

use alloc::{boxed::Box, string::String, vec::Vec};

/// Too large to return or to pass by value, some would say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Large(pub [u8; 512]);

grammar! {
    /// Small enough to pass by value, some would say.
    #[derive(Clone, Copy, Debug)]
    pub struct Signatures;

    type Error = Large;
    #[when(|text| !text.is_empty())]
    token WORD: String = r"[a-z]+" =>? |text| Ok(text.into());
    token UNIT: () = "." => |_| ();

    rule boxed: Box<u8> { "1" => Box::new(1); }
    rule large: Large { "2" => Large([2; 512]); }
    rule maybe: Option<u8> { "3" => None; }
    rule small: &'static u8 { "4" => &4; }

    pub rule from_parts: usize {
        "A" boxed* => |all| all.len();
        "B" boxed => |one| usize::from(*one);
        "C" large =>? Err;
        "D" maybe? small => |maybe, small| usize::from(maybe.flatten().unwrap_or(*small));
        "E" (@WORD (boxed large?)* (maybe+ @UNIT)? ";")* => |all| all.len();
        "F" WORD UNIT => |word, ()| word.len();
    }
    pub rule into_words: Vec<String> { WORD* % ","; }
    pub rule next { UNIT; }
    pub rule new: Large { large; }
    pub rule len { (); }
}

grammar! {
    /// Tokens of very different sizes.
    #[derive(Debug)]
    pub struct Sizes;

    type Token = Result<Large, u8>;
    token LARGE: Large = Ok(value);
    token SMALL: u8 = Err(value);

    pub rule pair: (Large, u8) { LARGE SMALL; }
}

#[test]
fn odd_signatures_work() {
    assert_eq!(Signatures.from_parts().parse("D34"), Ok(4));
    assert_eq!(Signatures.new().parse("2"), Ok(Large([2; 512])));
}
