//! Structs of every shape.

use alloc::vec::Vec;
use core::{marker::PhantomData, ops::Add, str::FromStr};

grammar! {
    /// Bounds, a default, a const parameter and a `where` clause.
    #[derive(Debug, Default)]
    pub struct Sums<T: FromStr + Add<Output = T> = u32, const LIMIT: usize = 2>
    where
        T::Err: core::fmt::Debug,
    {
        number: PhantomData<T>,
    }

    type Error = T::Err;
    token NUM: T = r"[0-9.]+" =>? str::parse;

    pub rule sum: T { sum "+" NUM => T::add; NUM; }
    pub rule fits: bool { NUM* % "," => |all| all.len() <= LIMIT; }
}

grammar! {
    /// A tuple struct that stores input, and borrows something else too.
    #[derive(Debug)]
    pub struct Words<'list, 'src, F>(pub &'list mut Vec<&'src str>, pub F)
    where
        F: Fn(&str) -> bool;

    skip " ";
    #[when(|word| self.1(word))]
    token KEPT = r"[a-z]+" => |word| self.0.push(word);
    token OTHER = r"[a-z]+";

    pub rule words { (KEPT | OTHER)*; }
}

grammar! {
    /// Values that borrow from the struct's own lifetime, and a parameter that may be unsized.
    #[derive(Debug)]
    pub struct Lookup<'a, T: ?Sized, const N: usize> { table: [&'a T; N] }

    token INDEX: usize = r"[0-9]" =>? str::parse;

    pub rule found: Vec<&'a T> { item*; }
    rule item: &'a T { INDEX => |index| self.table[index % N]; }
}

grammar! {
    /// Tokens of a generic type.
    #[derive(Debug, Default)]
    pub struct Present<T>(PhantomData<T>);

    type Token = Option<T>;
    skip None;
    token ITEM: T = Some(value);

    pub rule items: Vec<T> { ITEM*; }
}

grammar! {
    /// Values of the struct's own type.
    #[derive(Debug, PartialEq, Eq)]
    pub struct Offset<T: Copy>(pub T, pub usize);

    token WORD: Self = r"[a-z]+" => |word| Self(self.0, self.1 + word.len());

    pub rule moved: Vec<Option<Self>> { (WORD? ";")*; }
}

#[test]
fn self_in_a_type_is_the_struct() {
    assert_eq!(Offset('x', 1).moved().parse("ab;;").unwrap(), [Some(Offset('x', 3)), None]);
}

#[test]
fn generic_structs_parse() {
    assert_eq!(<Sums>::default().sum().parse("1+2"), Ok(3));
    assert_eq!(Sums::<f64, 1>::default().fits().parse("1.5,2"), Ok(false));
    let mut kept = Vec::new();
    Words(&mut kept, |word: &str| word.len() > 1).words().parse("a bc").unwrap();
    assert_eq!(kept, ["bc"]);
    assert_eq!(Lookup { table: ["a", "b"] }.found().parse("10").unwrap(), ["b", "a"]);
    assert_eq!(Present::default().items().parse_tokens([Some(1), None]).unwrap(), [1]);
}
