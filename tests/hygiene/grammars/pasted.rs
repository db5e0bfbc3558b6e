//! A grammar put together by the user's own macro, from fragments of every kind.

macro_rules! list {
    (
        $(#[$meta:meta])* $visibility:vis $name:ident, $rule:ident, $lifetime:lifetime,
        $ty:ty, $regex:literal, $convert:path, $separator:expr, $finish:expr
    ) => {
        grammar! {
            $(#[$meta])*
            $visibility struct $name { count: usize }

            token ITEM: $ty = $regex =>? $convert;
            token NAME: &$lifetime str = r"[a-z]+";

            $visibility rule $rule: Option<$ty> { NAME item* % $separator => $finish; }
            rule item: $ty { ITEM => |item| { self.count += 1; item }; }
        }
    };
}

list! {
    /// The largest number of a list.
    #[derive(Debug, Default)]
    pub Largest, largest, 'src,
    core::num::NonZeroU8, r"[0-9]+", str::parse, ",", |_, all| all.into_iter().max()
}

#[test]
fn fragments_keep_their_meaning() {
    let mut parser = Largest::default();
    assert_eq!(parser.largest().parse("of3,9,4").unwrap(), core::num::NonZeroU8::new(9));
    assert_eq!(parser.count, 3);
}
