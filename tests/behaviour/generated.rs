//! Grammars that a user's macro writes, and a runtime under another name.

macro_rules! folding {
    (
        $(#[$attribute:meta])* $visibility:vis $name:ident: $value:ty = $regex:literal,
        start $start:expr, scale $scale:expr, $($side:ident $operator:literal $function:expr),*
    ) => {
        rightmost::grammar! {
            $(#[$attribute])*
            $visibility struct $name { $visibility operations: usize }
            skip " ";
            token NUM: $value = $regex =>? str::parse::<$value>;
            precedence { $($side $operator;)* }
            $visibility rule expr: $value {
                NUM => |value| value * $scale;
                "start" => $start;
                $(expr $operator expr => |a, b| { self.operations += 1; $function(a, b) };)*
            }
        }
    };
}

mod folds {
    folding! {
        /// Integers.
        #[derive(Default)]
        pub(crate) Integers: i32 = r"[0-9]+", start -1, scale 1 + 1,
        left "-" i32::wrapping_sub, right "max" |a: i32, b| a.max(b)
    }
}

#[test]
fn fragments_of_every_kind_fit_and_an_expression_stays_whole() {
    let mut integers = folds::Integers::default();
    assert_eq!(integers.expr().parse("9 - 1 max 2 - start").unwrap(), 15);
    assert_eq!(integers.operations, 3);
}

#[test]
fn a_fragment_in_an_action_means_what_it_does_outside_the_grammar() {
    macro_rules! same {
        ($($code:tt)*) => {{
            rightmost::grammar! {
                struct Same;
                pub rule value: String { "k" => format!("{:?}", { $($code)* }); }
            }
            assert_eq!(Same.value().parse("k").unwrap(), format!("{:?}", { $($code)* }));
        }};
    }
    macro_rules! check {
        (
            $sum:expr, $shift:expr, $test:expr, $closure:expr, $negative:literal, $type:ty,
            $path:path, $pattern:pat, $item:item, $lifetime:lifetime
        ) => {
            same! {
                $item
                let text: &$lifetime str = <$type>::default();
                let $path(product) = $path($sum * 3) else { unreachable!() };
                let matched = [-3, 5].map(|n| (matches!(n, $negative..=$negative), matches!(&n, &$pattern)));
                let unary = (-$sum, !$test, $negative.pow(2), $sum as f32 / 4.0);
                (text, product, 9 - $sum, matched, unary, [7; $shift + 1], $closure(ITEM))
            }
        };
    }
    check!(
        1 + 2, 1 << 1, 1 < ITEM && ITEM > 4, |n: i32| n + 1, -3_i32, &str,
        Option::<i32>::Some, 4 | 5, const ITEM: i32 = 3;, 'static
    );
}

#[test]
fn an_empty_visibility_makes_no_entry_point() {
    macro_rules! wrapping {
        ($visibility:vis $name:ident, $pattern:pat, $path:path, $lifetime:lifetime, $body:block) => {
            rightmost::grammar! {
                $visibility struct $name<$lifetime>(&$lifetime u8);
                type Token = Option<u8>;
                token "none" = $pattern;
                token SOME: u8 = Some(value);
                $visibility rule inner: u32 { SOME => $path; "none" => $body; }
                pub rule all: Vec<u32> { inner* => |mut all| { all.push((*self.0).into()); all }; }
            }
        };
    }
    wrapping!(Bytes, None, u32::from, 'a, { let half = 21; half * 2 });
    assert_eq!(Bytes(&9).all().parse_tokens([Some(1), None]).unwrap(), [1, 42, 9]);
}

#[test]
fn the_caller_of_the_macro_may_write_the_actions_and_their_self() {
    macro_rules! with_numbers {
        ($name:ident; $action:expr; $($rules:tt)*) => {
            rightmost::grammar! {
                struct $name { total: u32, tokens: u32 }
                token NUM: u32 = r"[0-9]" =>? |text| { self.tokens += 1; Ok(text.parse()?) };
                pub rule all { (marked | added)*; }
                rule marked { "!" NUM => $action; }
                $($rules)*
            }
        };
    }
    with_numbers! {
        Total;
        |factor| self.total *= factor;
        rule added { NUM => |number| self.total += number; }
    }
    let mut total = Total { total: 0, tokens: 0 };
    total.all().parse("12!34").unwrap();
    assert_eq!((total.total, total.tokens), (13, 4));
}

#[test]
fn a_pattern_from_the_caller_binds_the_value() {
    macro_rules! single {
        ($token:ty, $value:ty, $pattern:pat) => {
            rightmost::grammar! {
                struct Single;
                type Token = $token;
                token ONE: $value = $pattern;
                pub rule one: $value { ONE; }
            }
        };
    }
    single!(Option<char>, char, Some(value));
    assert_eq!(Single.one().parse_tokens([Some('k')]).unwrap(), 'k');
}

pub(crate) mod facade {
    pub(crate) use rightmost as engine;
}

#[test]
fn crate_says_where_the_runtime_is() {
    macro_rules! exported {
        ($name:ident) => {
            $crate::generated::facade::engine::grammar! {
                #[grammar(crate = $crate::generated::facade::engine)]
                struct $name;
                pub rule count: usize { @"k"* => |spans| spans.len(); }
            }
        };
    }
    exported!(ByMacro);
    facade::engine::grammar! {
        #[grammar(crate = facade::engine)]
        struct ByPath;
        pub rule one: u8 { "k" => 1; }
    }
    assert_eq!(ByMacro.count().parse("kk").unwrap(), 2);
    assert_eq!(ByPath.one().parse("k").unwrap(), 1);
}
