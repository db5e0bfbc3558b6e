//! What recovery makes of particular mistakes.

use crate::messages;
use rightmost::{ErrorKind, Recovered, Repair, Span};

rightmost::grammar! {
    #[derive(Default)]
    struct Lists { actions: usize }
    skip " ";
    #[name("a number")]
    #[example("7")]
    token NUM: u8 = r"[0-9]+" =>? |text| { self.actions += 1; Ok(text.parse()?) };
    pub rule value: String {
        NUM => |number| number.to_string();
        "[" value* % "," "]" => |items| format!("[{}]", items.join(","));
        "(" value "=" value ")" => |key, value| format!("({key}={value})");
    }
}

fn recover(text: &str) -> (String, Vec<String>) {
    let Recovered { value, errors } = Lists::default().value().recover(text);
    (value.unwrap(), messages(&errors))
}

#[test]
fn the_error_says_what_was_assumed() {
    for (text, value, message) in [
        ("[1, 2", "[1,2]", "expected `,` or `]`, found end of input; inserted `]`"),
        ("[1 2]", "[1,2]", "expected `,` or `]`, found `2`; inserted `,`"),
        ("[1]]", "[1]", "expected end of input, found `]`; deleted `]`"),
        ("(1 = )", "(1=7)", "expected a number, `[` or `(`, found `)`; inserted a number"),
        ("(1 , 2)", "(1=2)", "expected `=`, found `,`; inserted `=`, deleted `,`"),
        ("[1, $2]", "[1,2]", "expected a number, `[` or `(`, found invalid token `$`"),
        ("[1, $€% 2]", "[1,2]", "expected a number, `[` or `(`, found invalid token `$€%`"),
        (
            "(1 = $)",
            "(1=7)",
            "expected a number, `[` or `(`, found invalid token `$`; inserted a number",
        ),
    ] {
        assert_eq!(recover(text), (value.into(), vec![message.into()]), "{text}");
    }
}

#[test]
fn repairs_are_data_too() {
    let errors = Lists::default().value().recover("(1 , )").errors;
    let [
        Repair::Inserted { token: "`=`", text: "=", at: 2, .. },
        Repair::Deleted { found, span, .. },
        Repair::Inserted { token: "a number", text: "7", at: 2, .. },
    ] = errors[0].repairs()
    else {
        panic!("{:?}", errors[0].repairs());
    };
    assert_eq!((found.as_str(), *span), ("`,`", Span::new(3, 4)));
}

#[test]
fn of_the_cheapest_repairs_the_one_that_gets_furthest_wins() {
    // Deleting the `]` does as well as inserting a number, but for the last token.
    assert_eq!(recover("[[1, ], 2, 3, 4]").0, "[[1,7],2,3,4]");
    assert_eq!(recover("[[1, ] 2, 3, 4]]").0, "[[1,2,3,4]]");
}

#[test]
fn a_long_right_recursive_list_does_not_use_up_the_search() {
    rightmost::grammar! {
        struct Right;
        pub rule all { "(" items ")" "." "."; "a" "b" "c" "d" "e" "f" "g" "h"; }
        rule items { (); "k" items; }
    }
    let errors = Right.all().recover(&format!("({}abc.", "k".repeat(9_000))).errors;
    assert_eq!(Vec::from_iter(errors.iter().map(|error| error.repairs().len())), [5]);
}

#[test]
fn a_construct_that_would_swallow_the_rest_is_given_up() {
    rightmost::grammar! {
        struct Block;
        skip " ";
        pub rule lets: usize { (@"let" sum)* ("return" sum)? => |lets| lets.len(); }
        rule sum { "k"+ % "+"; }
    }
    let text = format!("let k return k {}", "let k+k+k ".repeat(200));
    let Recovered { value, errors } = Block.lets().recover(&text);
    assert_eq!(value, Some(1 + 200));
    let message = "expected `+` or end of input, found `let`; deleted `return k`";
    assert_eq!(messages(&errors), [message]);
}

#[test]
fn searching_runs_no_action() {
    let mut lists = Lists::default();
    assert_eq!(lists.value().recover("[1 2, 3, (4 = ), 5]").errors.len(), 2);
    assert_eq!(lists.actions, 6, "five numbers and one that is inserted");
}

#[test]
fn a_failed_action_ends_recovery() {
    let Recovered { value, errors } = Lists::default().value().recover("[1 2, 3, 999, 4 5]");
    assert_eq!((value, errors.len()), (None, 2));
    assert!(matches!(errors[1].kind(), ErrorKind::Action(_)));
}

#[test]
fn it_stops_after_a_hundred_errors_unless_told_otherwise() {
    let text = |errors| format!("[{}0]", "1 2, 3, ".repeat(errors));
    for (errors, cap, reported, has_value) in [
        (100, None, 100, true),
        (101, None, 100, false),
        (101, Some(200), 101, true),
        (2, Some(0), 1, false),
    ] {
        let mut lists = Lists::default();
        let text = text(errors);
        let recovered = match cap {
            Some(cap) => lists.value().max_errors(cap).recover(&text),
            None => lists.value().recover(&text),
        };
        assert_eq!((recovered.errors.len(), recovered.value.is_some()), (reported, has_value));
    }
}

#[test]
fn past_its_budget_it_skips_and_closes() {
    let (value, errors) = recover(&format!("[[1 {} ], 2, {}3", "= ".repeat(40), "[".repeat(30)));
    assert_eq!(value, format!("[[1],2,{}3{}", "[".repeat(30), "]".repeat(31)));
    let repairs = "inserted `]`, inserted `]`, inserted `]` and made 28 more repairs";
    assert_eq!(errors[1], format!("expected `,` or `]`, found end of input; {repairs}"));
    assert_eq!(errors.len(), 2);
}

rightmost::grammar! {
    struct Statements;
    skip " ";
    token NAME = r"[a-z]+";
    pub rule all: Vec<Option<Span>> { statement*; }
    rule statement: Option<Span> {
        NAME "=" NAME ";" => None;
        @error ";" => Some;
    }
}

#[test]
fn the_error_symbol_covers_what_is_popped_and_skipped() {
    for (text, skipped, errors) in [
        ("a = b; c = = d e; f = g;", &["c = = d e"][..], 1),
        ("a = b; ; f = g;", &[""], 1),
        ("= a; b = c; d e;", &["= a", "d e"], 2),
        ("a = $; b = c;", &["a = $"], 1),
        // As in yacc, an error within three tokens of the last is not reported.
        ("= ; = ; a = b;", &["=", "="], 1),
        // No `;` follows, so yacc would give up.
        ("a = b; c =", &[], 1),
    ] {
        let recovered = Statements.all().recover(text);
        let spans = recovered.value.unwrap().into_iter().flatten();
        assert_eq!(Vec::from_iter(spans.map(|span| &text[span])), skipped, "{text}");
        assert_eq!(recovered.errors.len(), errors, "{text}");
    }
    assert!(Statements.all().parse("= ;").is_err(), "only `recover` uses it");
}

#[test]
fn recovery_ends_when_the_input_does_after_the_error_symbol() {
    rightmost::grammar! {
        struct Values;
        token NUM = r"[0-9]+";
        pub rule all { value; all "," value; }
        rule value { NUM; "[" value "]"; error; }
    }
    let Recovered { value, errors } = Values.all().recover("[7,");
    assert_eq!((value, errors.len()), (Some(()), 1));
    assert_eq!((errors[0].span().start, errors[0].expected()), (2, &["`]`"][..]));
}

#[test]
fn an_inserted_token_changes_the_mode() {
    rightmost::grammar! {
        struct Template;
        token TEXT: &'src str = r"[^{]+";
        #[push(code)] token "{";
        mode code {
            skip " ";
            token NAME: &'src str = r"[a-z]+";
            #[pop] token "}";
        }
        pub rule parts: Vec<&'src str> { (TEXT | "{" NAME "}")*; }
    }
    let Recovered { value, errors } = Template.parts().recover("a {b c, d! {e}");
    assert_eq!(value.unwrap(), ["a ", "b", "c, d! ", "e"]);
    assert_eq!(messages(&errors), ["expected `}`, found `c`; inserted `}`"]);
}

#[derive(Clone, Copy)]
enum Token {
    Number(u8),
    Other(char),
}

rightmost::grammar! {
    struct Outside;
    type Token = Token;
    token NUM: u8 = Token::Number(value);
    token "+" = Token::Other('+');
    token "!" = Token::Other('!');
    token "<" = Token::Other('<');
    token ">" = Token::Other('>');
    pub rule sum: u8 { NUM; sum "+" negated NUM => |a, b| a + b; }
    rule negated { (); "!" "!"; }
    pub rule boxed: u8 { "<" NUM ">"; "<" error ">" => 0; }
}

#[test]
fn what_only_a_value_could_complete_is_dropped() {
    let [plus, bang] = ['+', '!'].map(Token::Other);
    let recovered = Outside.sum().recover_tokens([Token::Number(1), plus, bang, bang]);
    assert_eq!(recovered.value, Some(1));
    let message = "expected NUM, found end of input; deleted `+`, deleted negated";
    assert_eq!(messages(&recovered.errors), [message]);
    let Repair::Deleted { span, .. } = recovered.errors[0].repairs()[1] else { panic!() };
    assert_eq!(span, Span::new(2, 4));

    assert_eq!(Outside.sum().recover_tokens([plus]).value, None, "no repair exists");
    assert_eq!(Outside.boxed().recover_tokens([Token::Other('<')]).value, Some(0));
}

#[test]
fn a_lexer_that_fails_for_ever_is_not_read_for_ever() {
    let tokens = [1, 2].map(|at| Ok((at, Token::Number(1), at + 1)));
    let recovered =
        Outside.sum().recover_tokens(tokens.into_iter().chain(std::iter::repeat(Err(()))));
    assert_eq!((recovered.value, recovered.errors.len()), (None, 100));
}
