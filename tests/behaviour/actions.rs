//! Values, the forms of an action, failure, and ownership.

use crate::{failed, strings};
use rightmost::grammar;
use std::cell::Cell;
use std::num::ParseIntError;

#[derive(Debug, PartialEq)]
enum Shape {
    Dot,
    Line(u8),
    Pair(u8, u8),
}

grammar! {
    struct Shapes;
    token NUM: u8 = r"[0-9]+" =>? str::parse;
    token GAP = r" +";

    pub rule shape: Shape {
        "path" NUM GAP NUM => Shape::Pair;
        "closure" NUM GAP NUM => |a, b| Shape::Pair(b.pow(2), a);
        "typed" NUM => |length: u8| -> Shape { Shape::Line(length) };
        "move" NUM => move |mut length| { length += 1; Shape::Line(length) };
        "pattern" (NUM "," NUM) => |(a, _)| Shape::Line(a);
        "return" NUM => |length| {
            if length == 0 {
                return Shape::Dot;
            }
            Shape::Line(length)
        };
        "generic" NUM => <Shape as From<u8>>::from;
        "value" => Shape::Dot;
        "expression" => Shape::Line([7; 2][1]);
        "thunk" => || Shape::Line(8)
    }

    pub rule function: fn(u8) -> Shape { "line" => Shape::Line }
    pub rule through: u8 { "(" NUM GAP ")"; }
    pub rule tuple: (u8, Shape, u8) { NUM shape "," NUM; }
    pub rule dropped { NUM GAP NUM; }
}

impl From<u8> for Shape {
    fn from(side: u8) -> Self {
        Self::Pair(side, side)
    }
}

#[test]
fn a_closure_or_a_path_gets_the_values_in_order() {
    for (text, shape) in [
        ("path1 2", Shape::Pair(1, 2)),
        ("closure1 3", Shape::Pair(9, 1)),
        ("typed4", Shape::Line(4)),
        ("move4", Shape::Line(5)),
        ("pattern4,5", Shape::Line(4)),
        ("return0", Shape::Dot),
        ("return1", Shape::Line(1)),
        ("generic6", Shape::Pair(6, 6)),
    ] {
        assert_eq!(Shapes.shape().parse(text).unwrap(), shape);
    }
}

#[test]
fn without_values_an_action_is_an_expression_and_a_path_is_not_called() {
    assert_eq!(Shapes.shape().parse("value").unwrap(), Shape::Dot);
    assert_eq!(Shapes.shape().parse("expression").unwrap(), Shape::Line(7));
    assert_eq!(Shapes.shape().parse("thunk").unwrap(), Shape::Line(8));
    assert_eq!(Shapes.function().parse("line").unwrap()(9), Shape::Line(9));
}

#[test]
fn without_an_action_values_pass_through_form_a_tuple_or_are_dropped() {
    assert_eq!(Shapes.through().parse("(1 )").unwrap(), 1);
    assert_eq!(Shapes.tuple().parse("1value,2").unwrap(), (1, Shape::Dot, 2));
    let () = Shapes.dropped().parse("1 2").unwrap();
}

#[test]
fn the_default_error_is_a_box_that_keeps_the_cause() {
    let (span, cause): (_, Box<dyn std::error::Error + Send + Sync>) =
        failed(Shapes.dropped().parse("1 256"));
    assert_eq!((span, cause.downcast_ref()), (2..5, "256".parse::<u8>().err().as_ref()));
}

#[test]
fn question_mark_carries_an_error_into_a_box_or_anyhow() {
    fn boxed(text: String) -> Result<u8, Box<dyn std::error::Error>> {
        Ok(Shapes.through().parse(&text)?)
    }
    fn any(text: String) -> anyhow::Result<u8> {
        Ok(Shapes.through().parse(&text)?)
    }
    assert_eq!(boxed("()".into()).unwrap_err().to_string(), "expected NUM, found `)`");
    let error = any("(256 )".into()).unwrap_err();
    assert_eq!(error.downcast_ref::<rightmost::Error>().unwrap().span().start, 1);
}

#[derive(Clone, Debug, PartialEq)]
enum Fault {
    Number,
    Zero,
    Forbidden,
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

#[test]
fn each_form_of_fallible_action_converts_its_error_and_stops_the_parse() {
    grammar! {
        struct Fallible { finished: u8 }
        type Error = Fault;
        skip " ";
        token NUM: u8 = r"[0-9]+" =>? |text| Ok(text.parse()?);
        token WORD: &'src str = r"[a-z0-9]+";
        rule item: u8 {
            NUM;
            "#" WORD =>? str::parse;
            NUM "/" NUM =>? |a, b| a.checked_div(b).ok_or(Fault::Zero);
            "!" =>? Err(Fault::Forbidden);
            "?" =>? Ok("-".parse::<u8>()?);
            "~" =>? || Ok(0);
        }
        pub rule line: u8 { "<" item ">" => |item| { self.finished += 1; item }; }
    }
    let mut grammar = Fallible { finished: 0 };
    assert_eq!(grammar.line().parse("< 6 / 2 >"), Ok(3));
    assert_eq!(grammar.line().parse("<~>"), Ok(0));
    assert_eq!(failed(grammar.line().parse("< 6 / 999 >")), (6..9, Fault::Number));
    assert_eq!(failed(grammar.line().parse("< # x >")), (2..5, Fault::Number));
    assert_eq!(failed(grammar.line().parse("< 6 / 0 >")), (2..7, Fault::Zero));
    assert_eq!(failed(grammar.line().parse("< ! >")), (2..3, Fault::Forbidden));
    assert_eq!(failed(grammar.line().parse("< ? >")), (2..3, Fault::Number));
    assert_eq!(grammar.finished, 2);
    let error = grammar.line().parse("<!>").unwrap_err();
    assert_eq!(error.clone(), error);
}

#[test]
fn the_error_type_may_be_anyhow_or_borrow_the_input() {
    grammar! {
        struct Any;
        type Error = anyhow::Error;
        token NUM: u8 = r"[0-9]+" =>? str::parse;
        pub rule even: u8 { NUM =>? |n| { anyhow::ensure!(n % 2 == 0, "{n} is odd"); Ok(n) }; }
    }
    grammar! {
        struct Borrowing;
        type Error = &'src str;
        token WORD: &'src str = r"[a-z]+";
        pub rule none { WORD =>? |word| Err(&word[1..]); }
    }
    assert_eq!(Any.even().parse("3").unwrap_err().to_string(), "3 is odd");
    assert_eq!(failed(Borrowing.none().parse(&String::from("word"))), (0..4, "ord"));
}

/// Has no trait but `Drop`, and counts those that are alive.
struct Tracked<'a>(&'a Cell<isize>);

impl Drop for Tracked<'_> {
    fn drop(&mut self) {
        self.0.set(self.0.get() - 1);
    }
}

#[test]
fn a_value_needs_no_trait_and_is_dropped_once_however_the_parse_ends() {
    grammar! {
        struct Owner<'a> { alive: &'a Cell<isize> }
        token X: Tracked<'a> = "x" => |_| { self.alive.set(self.alive.get() + 1); Tracked(self.alive) };
        pub rule tree: Vec<Tracked<'a>> {
            X* % X;
            "(" tree ")" X? => |mut tree, last| { tree.extend(last); tree };
            "(" tree "!" =>? |_| Err("refused".into());
            "(" tree "?" => |_| std::panic::resume_unwind(Box::new(()));
        }
    }
    let alive = Cell::new(0);
    let mut accepted = 0;
    for text in strings(&["x", "(", ")", "!", "?", "#"], 5) {
        let parse = std::panic::AssertUnwindSafe(|| Owner { alive: &alive }.tree().parse(&text));
        let tree = std::panic::catch_unwind(parse).ok().and_then(Result::ok);
        accepted += usize::from(tree.is_some());
        assert_eq!(alive.get().cast_unsigned(), tree.as_ref().map_or(0, Vec::len), "{text}");
        drop(tree);
    }
    // 4 without parentheses, 5 with one pair and 4 with two.
    assert_eq!(accepted, 13);
}
