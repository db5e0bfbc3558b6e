//! Rules with parameters.

use crate::compile_errors;
use rightmost::{Span, grammar};

#[derive(Debug, PartialEq)]
enum Either<A, B> {
    Left(A),
    Right(B),
}

grammar! {
    struct Generic;
    token N: u8 = r"[0-9]" =>? str::parse;
    token L: &'src str = r"[a-z]";

    rule enclosed<open, item: T, close>: T { open item close; }
    rule list<item: T>: Vec<T> { enclosed<"[", item* %% ",", "]">; }
    rule either<left: A, right: B>: Either<A, B> { left => Either::Left; right => Either::Right; }
    rule reversed<item: T>: Vec<T> {
        () => Vec::new();
        item reversed<item> => |item, mut rest| { rest.push(item); rest };
    }
    #[span] rule located<item: T>: (Span, T) { item => |span, item: T| (span, item); }
    rule count<item>: usize { () => 0; count<item> item => |count| count + 1; }

    pub rule twice: (Vec<u8>, Vec<&'src str>) { list<N> list<L>; }
    pub rule nested: Vec<Vec<Either<u8, &'src str>>> { list<list<either<N, L>>>; }
    pub rule dropping: u8 { enclosed<L, N, N>; }
    pub rule grouped: Vec<(&'src str, Option<u8>)> { reversed<(L ("=" N)?)>; }
    pub rule place: (Span, u8) { enclosed<"(", located<N>, ")">; }
    pub rule counts: (usize, usize) { count<N> count<("!" | "?")>; }
    pub rule shared: u8 { list<N> "!" => |_| 1; list<N> "?" => |_| 2; }
}

#[test]
fn one_rule_serves_arguments_of_different_types() {
    assert_eq!(Generic.twice().parse("[1,2,][a]").unwrap(), (vec![1, 2], vec!["a"]));
}

#[test]
fn arguments_may_be_instances_groups_or_repetitions() {
    let nested = Generic.nested().parse("[[1,a],[]]").unwrap();
    assert_eq!(nested, [vec![Either::Left(1), Either::Right("a")], vec![]]);
    assert_eq!(Generic.place().parse("(7)").unwrap(), (Span::new(1, 2), 7));
}

#[test]
fn a_rule_may_call_itself_with_the_same_arguments() {
    assert_eq!(Generic.grouped().parse("a=1b").unwrap(), [("b", None), ("a", Some(1))]);
}

#[test]
fn a_parameter_without_a_type_drops_the_value() {
    assert_eq!(Generic.dropping().parse("a12").unwrap(), 1);
    assert_eq!(Generic.counts().parse("123!?").unwrap(), (3, 2));
}

#[test]
fn equal_instances_are_one_rule_and_do_not_conflict() {
    assert_eq!(["[1]!", "[1]?"].map(|text| Generic.shared().parse(text).unwrap()), [1, 2]);
}

#[test]
fn an_argument_keeps_its_precedence() {
    grammar! {
        struct Calc;
        token N: i32 = r"[0-9]" =>? str::parse;
        precedence { left "-"; left "*"; level NEG; right "^"; }
        #[inline] rule infix<operator>: (i32, i32) { e operator e; }
        rule postponed<operator>: (i32, i32) { e operator e; }
        #[inline] rule prefix<operator>: i32 { #[prec(NEG)] operator e; }
        pub rule e: i32 {
            N;
            infix<"-"> => |(a, b)| a - b;
            postponed<"*"> => |(a, b)| a * b;
            infix<"^"> => |(a, b)| a.pow(b.unsigned_abs());
            prefix<"-"> => |a| -a;
        }
    }
    let values = ["9-2*3-1", "2*2^3^0", "-3^2", "-3-2"].map(|text| Calc.e().parse(text).unwrap());
    assert_eq!(values, [2, 4, -9, -5]);
}

#[test]
fn endless_expansion_is_a_compile_error_that_names_the_rule() {
    let errors =
        compile_errors(r#"struct G; rule wrap<x> { x; wrap<(x ",")>; } pub rule s { wrap<"k">; }"#);
    assert!(errors.lines().count() == 1 && errors.contains("`wrap"), "{errors}");
}
