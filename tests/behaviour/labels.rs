//! `label:form`: an action may be an expression over the labels.

use crate::{compile_errors, failed};
use rightmost::{Span, grammar};

#[derive(Debug, PartialEq)]
struct Field<'src> {
    span: Span,
    name: &'src str,
    args: Option<Vec<u32>>,
    r#type: &'src str,
}

const LIMIT: u32 = 7;

fn difference(a: u32, b: u32) -> u32 {
    a - b
}

fn span(whole: Span, _: u32) -> Span {
    whole
}

fn same<F>(function: F) -> F {
    function
}

fn open() -> u32 {
    40
}

grammar! {
    #[derive(Default)]
    struct Labels { total: u32 }
    type Error = String;

    skip " ";
    token NAME: &'src str = r"[a-z]+";
    token NUM: u32 = r"[0-9]+" => |text| text.parse().unwrap();

    #[span]
    pub rule field: Field<'src> {
        name:NAME args:("(" NUM+ ")")? ":" r#type:NAME => Field { span, name, args, r#type };
        "_" => Field { span, name: "_", args: None, r#type: "" };
    }

    pub rule number: u32 {
        "lone" NAME second:NUM NUM => second;
        "closure" a:NUM NUM => |first, second| first * second;
        "path" b:NUM a:NUM => difference;
        "qualified" a:NUM NUM => <u32 as Ord>::min;
        "cast" a:NUM => a as u8 as u32;
        "block" a:NUM => if a > 1 { a } else { 0 } + 1;
        "constant" word:"x" => LIMIT;
        "shadow" open:"(" a:NUM empty:() => open() + a;
        "own" word:"x" => { let word = 3u32; word.pow(2) };
        "mixed" (NAME | NUM | "?") a:NUM => a;
        "through" a:NUM;
        "twice" a:NUM "," a:NUM => difference;
        "self" add:NUM => { self.total += add; self.total };
        "inline" a:double b:double => a - b;
        "generic" a:second<NAME, NUM> => a;
        "small" a:NUM text:&NUM =>? if a < 10 { Ok(a) } else { Err(format!("{a} {text}")) };
        "early" text:NAME =>? Ok(1 + u32::from_str_radix(text, 16).map_err(|_| text)?);
    }
    #[inline] rule double: u32 { half:NUM => 2 * half; }
    rule second<skipped, item: T>: T { first:skipped value:item => T::from(value); }

    pub rule ordered: bool { a:NUM b:NUM c:NUM => a < b && c > b; }
    pub rule pairs: (Span, &'src str, Span) { name:@NAME mark:@"!" => (name.0, name.1, mark); }
    pub rule whole: Span { #[span] NAME last:NAME => span; }
    pub rule unlabelled: Span { #[span] NUM => same(span); }
    pub rule own_span: Span { NAME span:@"!" => span; }
    pub rule shown: String { #[span] word:"x" => format!("{span:?}"); }
    pub rule tuple: (u32, u32) { a:NUM NUM; }
    pub rule list: Vec<u32> { () => Vec::new(); all:list last:NUM => { all.push(last); all }; }
    pub rule effect { add:NUM => self.total += add; }
    pub rule run: [bool; 2] {
        "A"? b:@"B"? NAME? "C" "D"? NAME? "F"? g:@NUM "H"? "I"? j:@"J"? => [b.is_some(), j.is_some()];
    }
}

#[test]
fn labels_and_span_fill_a_struct() {
    let field = Field { span: Span::new(1, 11), name: "f", args: Some(vec![1, 2]), r#type: "t" };
    assert_eq!(Labels::default().field().parse(" f(1 2) : t ").unwrap(), field);
    assert_eq!(Labels::default().field().parse(" _").unwrap().span, Span::new(1, 2));
}

#[test]
fn without_labels_an_expression_gives_the_function_to_call() {
    assert_eq!(Labels::default().unlabelled().parse(" 12").unwrap(), Span::new(1, 3));
}

#[test]
fn closures_and_paths_are_called_and_all_else_is_an_expression() {
    for (text, value) in [
        ("lone a 1 2", 1),
        ("closure 3 4", 12),
        ("path 5 2", 3),
        ("qualified 5 2", 2),
        ("cast 257", 1),
        ("block 5", 6),
        ("constant x", 7),
        ("shadow ( 2", 42),
        ("own x", 9),
        ("mixed ? 2", 2),
        ("mixed 1 2", 2),
        ("through 8", 8),
        ("twice 5, 1", 4),
        ("self 6", 6),
        ("inline 5 2", 6),
        ("generic a 3", 3),
        ("small 9 1", 9),
        ("early ff", 256),
    ] {
        assert_eq!(Labels::default().number().parse(text).unwrap(), value, "{text}");
    }
    assert!(Labels::default().ordered().parse("1 2 3").unwrap());
    assert_eq!(Labels::default().tuple().parse("1 2").unwrap(), (1, 2));
    assert_eq!(Labels::default().list().parse("1 2").unwrap(), [1, 2]);
    assert_eq!(Labels::default().run().parse("A C k 1 J").unwrap(), [false, true]);

    let mut grammar = Labels::default();
    grammar.effect().parse("4").unwrap();
    assert_eq!(grammar.total, 4);
}

#[test]
fn an_expression_may_fail() {
    assert_eq!(failed(Labels::default().number().parse("small 10 07")), (0..11, "10 07".into()));
    assert_eq!(failed(Labels::default().number().parse("early zz")), (0..8, "zz".into()));
}

#[test]
fn spans_have_labels_too() {
    let mut grammar = Labels::default();
    assert_eq!(grammar.pairs().parse("ab !").unwrap(), (Span::new(0, 2), "ab", Span::new(3, 4)));
    assert_eq!(grammar.whole().parse("a k").unwrap(), Span::new(0, 3));
    assert_eq!(grammar.own_span().parse("k !").unwrap(), Span::new(2, 3));
    assert_eq!(grammar.shown().parse(" x").unwrap(), "1..2");
}

macro_rules! pair {
    ($name:ident, $label:ident, $expression:expr, $function:path) => {
        grammar! {
            struct $name;
            skip " ";
            token NUM: usize = r"[0-9]+" =>? str::parse;

            #[span]
            pub rule value: usize {
                "all" $label:NUM => $expression;
                "part" own:NUM $label:NUM => own * $expression + span.start;
                "path" own:NUM NUM => $function;
            }
        }
    };
}

fn sum(_: Span, a: usize, b: usize) -> usize {
    a + b
}

pair!(Pasted, theirs, theirs + span.end, self::sum);

#[test]
fn labels_and_span_cross_a_macro() {
    assert_eq!(Pasted.value().parse("all 1").unwrap(), 1 + 5);
    assert_eq!(Pasted.value().parse(" part 2 3").unwrap(), 2 * (3 + 9) + 1);
    assert_eq!(Pasted.value().parse("path 2 3").unwrap(), 5);
}

#[test]
fn only_a_plain_use_of_a_label_without_a_value_is_refused() {
    let errors = |action: &str| {
        compile_errors(&format!(r#"struct G; pub rule s: T {{ m:"mut"? "x" => {action}; }}"#))
    };
    for action in ["m", "m.is_some()", "f(m.is_some())", "ast::Node { a: 1, m }"] {
        assert_eq!(errors(action), "`\"mut\"?` has no value, so `m` is no variable\n", "{action}");
    }
    for action in ["m()", "self.m.len()", "Node { m: 1 }", "{ let m = 1; Node { m } }", "f(m)"] {
        assert_eq!(errors(action), "", "{action}");
    }
}
