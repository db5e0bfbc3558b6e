//! The mistakes that people make: lost quotes, lost brackets, and lines lost or doubled.

use crate::messages;
use crate::subject::Subject;
use rightmost::{Error, Recovered, Repair};
use rightmost_lua::Lua;
use rightmost_workbench::interpreter::{Node, Tree};
use std::convert::Infallible;
use support::random::Rng;

rightmost::grammar! {
    struct Data;
    skip r"\s+";
    #[nested("*/")] skip "/*";
    #[name("a string")] token STRING: &'src str = r#""([^"\\\n]|\\[n"\\])*""#;
    #[name("a number")] token NUM: &'src str = r"[0-9]+";

    #[name("a value")]
    pub rule value: String {
        (STRING | NUM) => String::from;
        "[" value* % "," "]" => |items| format!("[{}]", items.join(","));
        "{" member* % "," "}" => |members| format!("{{{}}}", members.join(","));
    }
    rule member: String { STRING ":" value => |key, value| format!("{key}:{value}"); }
}

#[test]
fn a_broken_string_is_one_error_and_stays_a_string() {
    for (text, value, remedy) in [
        (r#"["C:\dir", "b"]"#, r#"["","b"]"#, r#"took `"C:\dir"` for a string"#),
        (r#"["\a\b\"", 1]"#, r#"["",1]"#, r#"took `"\a\b\""` for a string"#),
        ("[\"a b,\n\"c\"]", r#"["","c"]"#, r#"took `"a b` for a string"#),
        ("{\"a: [1],\n\"c\": 2}", r#"{"":[1],"c":2}"#, r#"took `"a` for a string"#),
        (
            r#"[x y", "c"]"#,
            r#"["","c"]"#,
            r#"took `x y"` for a string whose opening `"` is missing"#,
        ),
        (r#"["a, "b", "c"]"#, r#"["a, ","c"]"#, r#"skipped to the next `"`, which has no partner"#),
        (r#"[1", 2]"#, "[1,2]", r#"deleted `"`, which has no partner"#),
    ] {
        let recovered = Data.value().recover(text);
        let messages = messages(&recovered.errors);
        assert_eq!((recovered.value.unwrap().as_str(), messages.len()), (value, 1), "{messages:?}");
        assert!(messages[0].ends_with(remedy), "{messages:?}");
    }
}

#[test]
fn a_broken_token_has_the_span_of_its_text() {
    rightmost::grammar! {
        struct Located;
        skip " ";
        #[example("'x'")] token STRING: &'src str = r"'[a-z ]*'";
        pub rule all: Vec<(rightmost::Span, &'src str)> { (@STRING)*; }
    }
    let strings = Located.all().recover("'a' 'b?c' 'd'").value.unwrap();
    assert_eq!(strings[1], ((4..9).into(), "'x'"));
}

#[test]
fn an_unclosed_comment_ends_with_its_line_if_the_rest_parses() {
    let recovered = Data.value().recover("[1, /* one\n2]");
    assert_eq!((recovered.value.unwrap().as_str(), recovered.errors.len()), ("[1,2]", 1));
}

#[test]
fn an_insertion_may_change_the_mode_or_wake_a_contextual_token() {
    rightmost::grammar! {
        struct Lines;
        #[contextual] token NL = "\n";
        skip " " | "\n";
        token NUM: u8 = r"[0-9]" =>? str::parse;
        #[push(string)] token "\"";
        mode string { token TEXT = r#"[^"\n]+"#; #[pop] token "\""; }
        pub rule lines: Vec<u8> { sum* %% NL; }
        rule sum: u8 { atom; sum "+" atom => |a, b| a + b; }
        rule atom: u8 { NUM; "(" sum ")"; "\"" TEXT? "\"" => 0; }
    }
    for (text, value) in [("(1 + 2\n4\n5\n6\n", [3, 4, 5, 6]), ("\"a b\n4\n5\n6\n", [0, 4, 5, 6])] {
        let recovered = Lines.lines().recover(text);
        assert_eq!((recovered.value.unwrap(), recovered.errors.len()), (value.into(), 1), "{text}");
    }
}

#[test]
fn the_indentation_says_where_a_bracket_ends() {
    let item = "  {\n    \"a\": {\n      \"b\": 1\n    },\n    \"c\": 2\n  }";
    // The `]` is too far off for a repair to be tried on it.
    let whole = format!("[\n{}\n]\n", [item; 200].join(",\n"));
    let text = whole.replacen("    },", "    ,", 1);
    let Recovered { value, errors } = Data.value().recover(&text);
    assert_eq!(
        value.unwrap().matches(r#",{"a":{"b":1},"c":2}"#).count(),
        199,
        "{:?}",
        messages(&errors)
    );
    let message = "expected a string, found `{`; inserted `}` for the unclosed `{`";
    assert_eq!(messages(&errors), [message]);
    assert_eq!(text[..errors[0].opened().unwrap().end].lines().last(), Some("    \"a\": {"));
    assert!(Data.value().parse(&text).unwrap_err().opened().is_some());
}

#[test]
fn the_unclosed_block_is_named_however_late_it_is_noticed() {
    let text = format!("function f()\n  if a then\n    g()\nend\n{}", "x = 1\n".repeat(100));
    let errors = Lua.block().recover(&text).errors;
    assert!(errors[0].to_string().ends_with("inserted `end` for the unclosed `if`"), "{errors:?}");
    assert_eq!(&text[errors[0].opened().unwrap()], "if");
    assert_eq!(&text[Lua.block().parse(&text).unwrap_err().opened().unwrap()], "function");
}

#[test]
fn a_cascade_of_like_errors_is_one_error() {
    let item = format!("[{}]", ["1"; 400].join(", "));
    let Recovered { value, errors } = Data.value().recover(&[&*item; 150].join(",\n"));
    assert_eq!((value.is_some(), errors.len()), (true, 1));
}

#[test]
fn mistakes_that_are_merely_close_are_each_reported() {
    let text = format!("[\n{}]", "  [1 2],\n".repeat(60) + "  3\n");
    let Recovered { value, errors } = Data.value().recover(&text);
    assert_eq!((value.unwrap().matches("[1,2]").count(), errors.len()), (60, 60));
}

rightmost::grammar! {
    struct Choices;
    skip " ";
    token PLACE: &'src str = "TOP" | "END";
    token NAME: &'src str = r"[a-z]+";
    #[repair(prefer)] token HOLE: &'src str = "_";
    #[repair(never)] token SECRET: &'src str = r"#[0-9]";
    #[name("a type")]
    rule ty: &'src str { PLACE; NAME; }
    pub rule field: &'src str { ":" ty ";"; "=" (NAME | HOLE) ";"; "!" (SECRET | PLACE) ";"; }

    rule operator { "+"; "-"; "*"; "/"; "%"; "<"; ">"; "&"; }
    pub rule test { "if" NAME (operator NAME)* "?" "do"; }
}

#[test]
fn the_general_token_is_inserted_unless_the_grammar_says_otherwise() {
    for (text, value) in [(": ;", "a"), ("= ;", "_"), ("! ;", "TOP")] {
        assert_eq!(Choices.field().recover(text).value, Some(value), "{text}");
    }
    let errors = Choices.field().recover(": ;").errors;
    assert_eq!(messages(&errors), ["expected a type, found `;`; inserted a type"]);
}

#[test]
fn a_list_that_is_cut_short_has_the_token_that_mends_the_input() {
    let listed = "expected `?`, `+`, `-`, `*`, `/` or one of 4 others";
    let error = Choices.test().parse("if a do").unwrap_err();
    assert_eq!(error.to_string(), format!("{listed}, found `do`"));
    let errors = Choices.test().recover("if a").errors;
    assert!(errors[0].to_string().starts_with(listed), "{}", errors[0]);
}

#[test]
fn a_refusing_scan_says_that_the_token_has_no_end() {
    let message = |text| Lua.block().parse(text).unwrap_err().to_string();
    assert_eq!(message("a = [[b"), "invalid token `[[`: it has no end");
    assert_eq!(message("a = 3x"), "invalid token `3`: it cannot stand before `x`");

    rightmost::grammar! {
        struct Scanned;
        #[scan(|_, rest| rest.is_empty().then_some(0))] token DIGIT = r"[0-9]";
        pub rule digit { DIGIT; }
    }
    let error = Scanned.digit().parse("3x").unwrap_err();
    assert_eq!(error.to_string(), "invalid token `3`: it has no end before `x`");
}

/// Its keywords are names too, and its long strings run over lines.
const SCHEMA: &str = r#"struct G; skip r"\s+";
    token NAME = r"[a-zA-Z]+"; token STRING = r"'[^'\\\n]*'"; token LONG = r"`[^`]*`";
    pub rule all { definition*; }
    rule definition { LONG? "type" name "{" field* "}"; }
    rule field { LONG? name ("(" (name "=" STRING)+ % "," ")")? ":" name; }
    rule name { NAME; "type"; }"#;

const DEFINITION: &str = "`\nA thing, and what it has.\n`\ntype Thing {\n  `\n  Its own name.\n  `\n  \
    name: Text\n  parts(\n    kind = 'a b',\n    order = 'up'\n  ): List\n}\n\n";

/// `text` with one line lost or doubled, or one mark of a line lost or changed.
fn slip(text: &str, rng: &mut Rng) -> String {
    let mut lines = Vec::from_iter(text.split_inclusive('\n').map(String::from));
    let at = rng.below(lines.len());
    let marks = Vec::from_iter(lines[at].match_indices(|it: char| it.is_ascii_punctuation()));
    lines[at] = match rng.below(4) {
        0 => lines[at].repeat(2),
        1 | 2 if !marks.is_empty() => {
            let mark = rng.pick(&marks).0;
            let new = *rng.pick(&["", "", ")", "\\'"]);
            [&lines[at][..mark], new, &lines[at][mark + 1..]].concat()
        }
        _ => String::new(),
    };
    lines.concat()
}

#[test]
fn one_slip_spoils_little_and_makes_few_errors() {
    let mut subject = Subject::new(SCHEMA).unwrap();
    let mut rng = Rng::new(8);
    let whole = DEFINITION.repeat(8);
    let mut counts = Vec::new();
    for _ in 0..150 {
        let text = slip(&whole, &mut rng) + DEFINITION;
        let Recovered { value, errors } = subject.parser().recover(&text);
        let is_intact = |node: &&Node<'_>| matches!(node, Node::Rule(_, span) if text[*span] == *DEFINITION.trim());
        let intact = value.unwrap().nodes.iter().filter(is_intact).count();
        // The first definition is also the list of them so far.
        assert!(intact >= 7, "{intact} are intact: {:?}\n{text}", messages(&errors));
        counts.extend(Some(errors.len()).filter(|&count| count > 0));
    }
    counts.sort_unstable();
    assert!(counts.len() > 50 && counts[counts.len() * 9 / 10] <= 2, "{counts:?}");
}

/// `text` with the repairs made, and a space on each side of each.
fn repaired(text: &str, errors: &[Error<Infallible>]) -> String {
    let mut edits =
        Vec::from_iter(errors.iter().flat_map(Error::repairs).map(|repair| match *repair {
            Repair::Inserted { text, at, .. } => (at, at, text),
            Repair::Deleted { span, .. } => (span.start, span.end, ""),
            _ => unreachable!(),
        }));
    edits.sort_by_key(|&(start, end, _)| (start, end));
    let mut repaired = String::new();
    let mut done = 0;
    for (start, end, new) in edits {
        repaired += &format!("{} {new} ", &text[done..start]);
        done = end;
    }
    repaired + &text[done..]
}

#[test]
fn the_repaired_text_parses_to_the_recovered_tree() {
    let without_spans = |tree: Tree<'_>| {
        Vec::from_iter(tree.nodes.iter().map(|node| match *node {
            Node::Token(token, text) => Ok((token, text.to_owned())),
            Node::Rule(production, _) => Err(production),
        }))
    };
    let mut subject = Subject::new(SCHEMA).unwrap();
    let mut rng = Rng::new(9);
    for _ in 0..300 {
        let text = (0..=rng.below(6)).fold(DEFINITION.repeat(3), |text, _| slip(&text, &mut rng));
        let Recovered { value, errors } = subject.parser().recover(&text);
        let repaired = repaired(&text, &errors);
        let case = format!("{text}\n{:?}\n{repaired}", messages(&errors));
        let reparsed = subject.parser().parse(&repaired).ok();
        assert_eq!(reparsed.map(without_spans), Some(without_spans(value.unwrap())), "{case}");
    }
}

#[test]
fn no_action_runs_twice_on_the_same_text() {
    rightmost::grammar! {
        #[derive(Default)]
        struct Types { spans: Vec<rightmost::Span> }
        skip r"\s+";
        token NAME = r"[A-Za-z]+";
        pub rule types { ("type" name "{" (name ":" name)* "}")*; }
        #[span]
        rule name { (NAME | "type") => |span| self.spans.push(span); }
    }
    // `type` is also a name, so a lost `}` shows only once the next line's start has been reduced.
    let whole = "type A {\n  b: B\n}\n".repeat(6);
    for (at, _) in whole.match_indices(['{', '}', ':']) {
        let text = [&whole[..at], &whole[at + 1..]].concat();
        let mut grammar = Types::default();
        assert!(grammar.types().recover(&text).value.is_some(), "{text}");
        // The span of an inserted name is empty.
        let starts =
            Vec::from_iter(grammar.spans.iter().filter(|it| !it.is_empty()).map(|it| it.start));
        assert!(starts.len() > 12 && starts.is_sorted_by(|a, b| a < b), "{starts:?} in {text}");
    }
}
