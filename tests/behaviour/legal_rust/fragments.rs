//! A `macro_rules!` fragment stays whole in every position.

#![allow(clippy::diverging_sub_expression, reason = "the shortest labelled blocks")]

use std::fmt::Debug;

#[derive(Debug, PartialEq)]
struct Count<const N: usize>;

#[derive(Debug, PartialEq)]
struct Wrap<T>(T);

/// Holds an expression to what rustc makes of it outside a grammar: as a whole action, in a block,
/// and in a block that the macro takes apart to substitute a type.
macro_rules! same {
    ($($code:tt)*) => {{
        rightmost::grammar! {
            struct Same;
            token ONE: u8 = "1" => |_| 1;
            pub rule bare: Box<dyn Debug> { value => |value| Box::new(value); }
            rule value: i64 { () => $($code)*; }
            pub rule block: i64 { () => { $($code)* }; }
            pub rule substituted: i64 { generic<ONE>; }
            rule generic<item: T>: i64 { item => |item| { let _: T = item; $($code)* }; }
        }
        let expected: i64 = $($code)*;
        assert_eq!(format!("{:?}", Same.bare().parse("").unwrap()), expected.to_string());
        assert_eq!(Same.block().parse("").unwrap(), expected);
        assert_eq!(Same.substituted().parse("1").unwrap(), expected);
    }};
}

#[test]
fn expressions() {
    macro_rules! check {
        ($($e:expr),*) => { $(
            same!($e);
            same!(10 * $e);
            same!($e * 10);
            same!(100 - $e - $e);
            same!(-$e);
            same!($e.pow(2));
            same!($e as u8 as i64);
            same!(if $e > 2 { 1 } else { 0 });
            same!([$e, 0][0] * 2);
        )* };
    }
    check!(
        const { size_of::<u16>() as i64 } + 1,
        if u8::MAX > 0 { 1_i64 } else { 2 } + 2,
        'a: {
            break 'a 1_i64;
        } + 2,
        -3_i64,
        <i64>::from(1_u8) << 1
    );
}

#[test]
fn patterns_paths_literals_and_blocks() {
    const fn length<const N: usize>() -> i64 {
        N as i64
    }
    macro_rules! check {
        ($p:pat, $q:pat_param, $path:path, $low:literal, $block:block, $constant:expr, $t:ty, $int:ty) => {
            same!(if let n @ $p = 2 { n } else { 0 });
            same!(if let &$q = &2 { 1 } else { 0 });
            same!(if let $low..0 = -2 { 1 } else { 0 });
            same!($path(3).0);
            same!(if u8::MAX > 0 $block else { 0 });
            same!(length::<$constant>());
            same!(1_u8 as $int << 9);
            same!(size_of::<&$t>() as i64);
        };
    }
    check!(1 | 2, 1..=3, Wrap<i64>, -5, { 4 }, { 1 + 2 }, dyn Debug + Sync, i64);
}

#[test]
fn statements_items_and_attributes() {
    macro_rules! check {
        ($name:ident, $s:stmt, $item:item, $other:item, $m:meta, $v:vis, $label:lifetime) => {
            rightmost::grammar! {
                struct Blocks;
                token ONE: u8 = "1" => |_| 1;
                rule generic<item: T>: u8 { item => |item| {
                    $item $other $s;
                    #[$m] $v fn same(value: T) -> T { value }
                    let made: T = $label: { break $label same(item) + two() + $name + Unit::FOUR; };
                    made
                }; }
                pub rule start: u8 { generic<ONE>; }
            }
        };
    }
    struct Unit;
    check!(three, let three = 1 + 2, const fn two() -> u8 { 2 }, #[allow(non_local_definitions)] impl Unit { const FOUR: u8 = 4; },
        inline(always), pub(crate), 'a);
    assert_eq!(Blocks.start().parse("1").unwrap(), 10);
}

#[test]
fn a_fragment_reaches_another_macro_as_one_token() {
    macro_rules! count {
        ($($token:tt)*) => { [$(stringify!($token)),*].len() };
    }
    macro_rules! check {
        ($e:expr) => {
            rightmost::grammar! {
                struct Untouched;
                pub rule start: (usize, &'static str) { () => (count!($e), stringify!(2 * $e)); }
            }
            assert_eq!(Untouched.start().parse("").unwrap(), (1, stringify!(2 * $e)));
        };
    }
    check!(1 + 1);
}

#[test]
fn types_and_constants_in_types() {
    macro_rules! check {
        ($t:ty, $n:expr, $bound:path) => {
            rightmost::grammar! {
                struct Types<T: $bound + Copy, const N: usize = { $n }>(&'static $t, T) where &'static $t: Debug;
                type Error = &'static $t;
                token ONE: u8 = "1" => |_| 1;
                pub rule object: &'static $t { () => self.0; }
                pub rule constant: (Count<N>, usize) { count => |_| (Count, self.1.into()); }
                rule count: Count<{ 2 * $n }> { () => Count::<4>; }
                pub rule arrays: ([u8; 2 * $n], [u8; 2 * 1 + 1], [u8; 4]) { four three generic<ONE>; }
                rule four: [u8; 2 * $n] { () => [0; 4]; }
                rule three: [u8; 2 * 1 + 1] { () => [0; 3]; }
                rule generic<item: I>: [I; 2 * $n] { item => |item| [item; 2 * $n]; }
            }
        };
    }
    check!(dyn Debug + Sync, 1 + 1, Into<usize>);
    let mut types: Types<u8> = Types(&7, 1);
    assert_eq!(format!("{:?}", types.object().parse("").unwrap()), "7");
    assert_eq!(types.constant().parse("").unwrap(), (Count::<2>, 1));
    assert_eq!(types.arrays().parse("1").unwrap(), ([0; 4], [0; 3], [1; 4]));
}

#[test]
fn patterns_and_guards_of_outside_tokens() {
    macro_rules! check {
        ($p:pat, $test:expr) => {
            rightmost::grammar! {
                struct Outside;
                type Token = u8;
                skip $p if !$test;
                token NEXT: u8 = n @ $p if n == 1 && $test => n + 3;
                token SMALL: u8 = value @ $p;
                pub rule both: (u8, u8) { SMALL NEXT; }
            }
        };
    }
    check!(1 | 2, size_of::<u8>() == 1 || size_of::<u16>() == 1);
    assert_eq!(Outside.both().parse_tokens([2, 1]).unwrap(), (2, 4));
}

#[test]
fn fragments_may_be_pieces_of_the_grammar_itself() {
    macro_rules! check {
        ($setting:meta, $struct:item, $error:item, $texts:pat, $symbol:ty) => {
            rightmost::grammar! {
                #[grammar($setting)]
                $struct
                $error
                token LETTER: &'src str = $texts;
                rule twice<item: T>: (T, T) { item item; }
                pub rule start: (&'src str, &'src str) { $symbol; }
            }
        };
    }
    check!(algorithm = lalr, struct Pieces;, type Error = u8;, "a" | "b", twice<LETTER>);
    let parsed: Result<_, rightmost::Error<u8>> = Pieces.start().parse("ab");
    assert_eq!(parsed.unwrap(), ("a", "b"));
}
