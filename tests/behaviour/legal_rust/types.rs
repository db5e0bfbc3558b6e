//! Types of every form, and `Self` wherever a type can stand.

use std::fmt::Debug;
use std::marker::PhantomData;

#[derive(Debug, PartialEq)]
struct Count<const N: usize>;

#[test]
fn a_type_may_hold_any_expression_or_macro() {
    macro_rules! list {
        ($item:ty) => { Vec<$item> };
    }
    const WIDE: bool = true;
    rightmost::grammar! {
        struct Forms<const N: usize = { if WIDE { 2 } else { 1 } }>([u8; match WIDE { true => 1, _ => 0 }])
        where
            list! { u8 }: Clone,
            Count<{ if WIDE { 2 } else { 1 } }>: Debug;
        type Error = list! { u8 };

        token DIGIT: u8= r"[0-9]" => |text| text.as_bytes()[0] - b'0';
        token SOME: Option<u8>= "s" => |_| Some(1);
        token LIST: list! { u8 } = "l" => |_| vec![self.0[0]];
        pub rule braces: list! { u8 } { DIGIT+; LIST; }
        pub rule inner: Option<list! { u8 }> { (DIGIT+)?; }
        pub rule array: [u8; if WIDE { 2 } else { 1 }] { DIGIT SOME => |a, b| [a, b.unwrap()]; }
        pub rule constant: (Count<{ [1, 2].len() }>, Count<N>) { () => (Count, Count); }
        pub rule never: fn() -> ! { () => || || panic!(); }
        pub rule borrowing: for<'a> fn(&'a str, &str) -> &'a str { () => |first, _| first; }
    }
    let mut forms: Forms = Forms([7]);
    assert_eq!(forms.braces().parse("12").unwrap(), [1, 2]);
    assert_eq!(forms.braces().parse("l").unwrap(), [7]);
    assert_eq!(forms.inner().parse("").unwrap(), None);
    assert_eq!(forms.array().parse("3s").unwrap(), [3, 1]);
    assert_eq!(forms.constant().parse("").unwrap(), (Count::<2>, Count::<2>));
    assert!(forms.never().parse("").is_ok());
    assert_eq!(forms.borrowing().parse("").unwrap()("a", "b"), "a");
}

#[test]
fn self_is_the_struct_in_bounds_and_in_the_grammars_types() {
    trait Weigh {
        fn weigh(&self) -> u8;
    }
    trait Beside<T> {}
    impl<T> Beside<T> for u8 {}

    enum Token<G> {
        Mark(PhantomData<G>),
    }
    struct Failure<G>(PhantomData<G>);

    rightmost::grammar! {
        struct Scale<T: Beside<Self>>(T) where Self: Weigh, Option<Self>: Sized;
        type Token = Token<Self>;
        type Error = Failure<Self>;
        type LexError = Failure<Self>;
        token MARK: PhantomData<Self> = Token::<Self>::Mark(value);
        pub rule weight: u8 { same<MARK> => |_| Self::weigh(self); }
        rule same<item: I>: (I, Option<Self>) { item => |item| (item, None::<Self>); }
    }
    impl Weigh for Scale<u8> {
        fn weigh(&self) -> u8 {
            self.0
        }
    }
    assert_eq!(Scale(5).weight().parse_tokens([Token::Mark(PhantomData)]).ok(), Some(5));
}

#[test]
fn an_item_inside_a_type_has_its_own_self() {
    rightmost::grammar! {
        struct Outer;
        type Error = [u8; { #[allow(dead_code)] struct Inner(u16); impl Inner { const SIZE: usize = size_of::<Self>(); } Inner::SIZE }];
        pub rule pair: [u8; Self::LENGTH] { () => [1, 2]; }
    }
    impl Outer {
        const LENGTH: usize = 2;
    }
    assert_eq!(Outer.pair().parse("").unwrap(), [1, 2]);
}
