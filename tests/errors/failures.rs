//! Actions that fail under `recover`.

use crate::messages;
use rightmost::{Error, ErrorKind, Recovered, Span};
use support::random::Rng;

rightmost::grammar! {
    struct Sheet;
    type Error = &'static str;
    skip r"\s+";
    token NAME: &'src str = r"[a-z]+";
    token NUM: u8 = r"[0-9]+" =>? |text| text.parse().map_err(|_| "too large");

    pub rule sheet: Vec<(&'src str, u8)> { (NAME "=" quotient ";")*; }
    rule quotient: u8 {
        atom;
        quotient "/" atom =>? |a, b| a.checked_div(b).ok_or("division by zero");
    }
    rule atom: u8 { NUM; "(" quotient ")"; }

    /// The action that fails is part of the one that appends to the list.
    pub rule evens: Vec<u8> { "[" even* % "," "]"; }
    #[inline]
    rule even: u8 { NUM =>? |n| if n % 2 == 0 { Ok(n) } else { Err("odd") }; }

    pub rule lines: Vec<Option<u8>> { line*; }
    rule line: Option<u8> {
        NUM ";" =>? |n| if n == 13 { Err("unlucky") } else { Ok(Some(n)) };
        error ";" => None;
    }

    pub rule nothing { "(" never ")"; }
    rule never { () =>? Err("never"); }
}

#[test]
fn a_made_up_value_causes_no_error_of_its_own() {
    let Recovered { value, errors } = Sheet.sheet().recover("a = 1; b = 8 / ; c = 3;");
    assert_eq!(value.unwrap(), [("a", 1), ("c", 3)]);
    assert_eq!(messages(&errors), ["expected NUM or `(`, found `;`; deleted `b = 8 / ;`"]);

    let Recovered { value, errors } = Sheet.sheet().recover("a = 8 0; c = 3;");
    assert_eq!((value.unwrap().last(), errors.len()), (Some(&("c", 3)), 1), "the `/` is made up");
}

#[test]
fn a_closing_bracket_or_an_earlier_insertion_excuses_nothing() {
    for text in ["a = 8 / (0;", "a = ; b = 8 / 0;"] {
        let Recovered { value, errors } = Sheet.sheet().recover(text);
        assert_eq!(value, None, "{text}");
        assert_eq!(errors[1].kind(), &ErrorKind::Action("division by zero"), "{text}");
    }
}

#[test]
fn keep_going_drops_the_construct_and_makes_up_no_value() {
    let text = "a = 1; b = 300; c = 4 / 0; d 4; e = 5;";
    let Recovered { value, errors } = Sheet.sheet().keep_going().recover(text);
    assert_eq!(value.unwrap(), [("a", 1), ("d", 4), ("e", 5)]);
    assert_eq!(
        Vec::from_iter(errors.iter().map(|error| &text[error.span()])),
        ["300", "4 / 0", "4"]
    );
}

#[test]
fn a_list_keeps_its_other_items() {
    for text in ["[1, 2, 4]", "[2, 3, 4]", "[2, 4, 5]", "[2, 300, 4]"] {
        let Recovered { value, errors } = Sheet.evens().keep_going().recover(text);
        assert_eq!((value, errors.len()), (Some(vec![2, 4]), 1), "{text}");
    }
}

#[test]
fn the_error_symbol_replaces_the_construct_and_hides_no_error() {
    let Recovered { value, errors } =
        Sheet.lines().keep_going().recover("1; 300; 2 2; 4; 5; 13; 6;");
    assert_eq!(value.unwrap(), [Some(1), None, None, Some(4), Some(5), None, Some(6)]);
    assert_eq!(errors.len(), 3);
}

#[test]
fn past_the_limit_errors_are_repaired_but_not_listed() {
    let text = "a 1; b = 300; c = 2; ".repeat(10);
    let Recovered { value, errors } = Sheet.sheet().max_errors(3).keep_going().recover(&text);
    assert_eq!((value.unwrap().len(), errors.len()), (20, 3));
    assert_eq!(errors[1].kind(), &ErrorKind::Action("too large"));
    assert_eq!(errors[2].repairs().len(), 1);
}

#[test]
fn an_action_that_always_fails_ends_the_parse() {
    let Recovered { value, errors } = Sheet.nothing().keep_going().recover("()");
    assert_eq!((value, errors[0].kind()), (None, &ErrorKind::Action("never")));
}

#[test]
fn any_input_gives_a_value_and_tracing_changes_nothing() {
    let mut rng = Rng::new(7);
    let pieces = ["a = ", "b", "0", "8", "300", " / ", "/ 0", "(", ")", ";", ";\n", " ", "?"];
    for _ in 0..300 {
        let text = String::from_iter((0..rng.below(14)).map(|_| *rng.pick(&pieces)));
        let recovered = Sheet.sheet().keep_going().recover(&text);
        assert!(recovered.value.is_some(), "{text}");
        assert_eq!(Sheet.sheet().keep_going().trace(|_| ()).recover(&text), recovered, "{text}");
    }
}

#[test]
fn an_error_of_your_own_is_an_action_error() {
    let error = Error::from_action(Span::new(2, 3), "undefined");
    assert_eq!((error.kind(), error.span()), (&ErrorKind::Action("undefined"), Span::new(2, 3)));
    assert_eq!(error.to_string(), "undefined");
}
