//! `#[fork]`. `tests/constructions` holds it to Earley's recogniser on random grammars.

use crate::{compile_errors, failed, invalid, strings, unexpected};
use rightmost::{ErrorKind, Span, grammar};

/// A value that cannot be cloned.
#[derive(Debug, PartialEq)]
struct Shown(String);

grammar! {
    /// Python's soft keyword and its two forms of `with`.
    #[derive(Default)]
    #[grammar(driver = direct)]
    struct Soft { names: Vec<String> }
    type Error = &'static str;

    skip r"\s+";
    token NAME = r"[a-z]+";

    pub rule program: Vec<Shown> { statement*; }
    rule statement: Shown {
        e:expr ";" => Shown(format!("do {}", e.0));
        "match" e:expr ":" "case" ";" => Shown(format!("match {}", e.0));
        "with" items:item+ % "," ":" => Shown(format!("with {}", items.join(" & ")));
        "with" "(" items:item+ % "," ")" ":" => Shown(format!("with all {}", items.join(" & ")));
    }
    rule item: String {
        #[fork] e:expr => e.0;
        e:expr "as" n:name => format!("{} as {}", e.0, n.0);
    }
    rule expr: Shown {
        name;
        "(" items:list ")" => Shown(format!("<{items}>"));
        f:expr "(" items:list ")" => Shown(format!("{}({items})", f.0));
    }
    rule list: String {
        e:expr => e.0;
        before:list "," e:expr => format!("{before} {}", e.0);
    }
    rule name: Shown {
        &NAME =>? |text| self.named(text);
        #[fork("(")] &"match" =>? |text| self.named(text);
    }
}

impl Soft {
    fn named(&mut self, text: &str) -> Result<Shown, &'static str> {
        self.names.push(text.into());
        if text == "bad" { Err("a bad name") } else { Ok(Shown(text.into())) }
    }
}

fn shown(statements: Vec<Shown>) -> String {
    Vec::from_iter(statements.into_iter().map(|it| it.0)).join("; ")
}

fn soft(text: &str) -> String {
    shown(Soft::default().program().parse(text).unwrap())
}

#[test]
fn the_input_decides_however_far_on() {
    assert_eq!(soft("match (a, b); match (a, b): case;"), "do match(a b); match <a b>");
    assert_eq!(soft("match (match(a))(b): case; match;"), "match <match(a)>(b); do match");
    assert_eq!(soft("with (a, b as c): with (a, b) as c:"), "with all a & b as c; with <a b> as c");
    let arguments = "a, ".repeat(20_000);
    assert!(soft(&format!("match ({arguments} a);")).starts_with("do match(a a"));
    assert!(soft(&format!("match ({arguments} a): case;")).starts_with("match <a a"));
}

#[test]
fn of_two_parses_the_earlier_alternative_wins() {
    assert_eq!(soft("with (a, b):"), "with all a & b");
}

#[test]
fn actions_run_once_and_in_order() {
    let mut grammar = Soft::default();
    grammar.program().parse("match (a, b); match (c): case; with (d, e):").unwrap();
    assert_eq!(grammar.names, ["match", "a", "b", "c", "d", "e"]);
    assert_eq!(failed(grammar.program().parse("match (a, bad, c);")), (10..13, "a bad name"));
}

#[test]
fn an_error_is_at_the_furthest_token_and_expects_what_any_choice_does() {
    let mut grammar = Soft::default();
    let result = grammar.program().parse("a; match (bad) case");
    assert_eq!(unexpected(result), (15, vec!["`(`", "`:`", "`;`"]));
    assert_eq!(grammar.names, ["a"], "no choice has survived, so none has its actions run");
    assert_eq!(invalid(grammar.program().parse("match (a, ?)")), 10..11);
    let error = grammar.program().parse("match (a, (b)").unwrap_err();
    assert_eq!(error.opened(), Some(Span::new(6, 7)));
}

#[test]
fn recovery_follows_the_choice_that_is_best_repaired() {
    for (text, value, message) in [
        ("match (a b); c;", "do match(a b); do c", "inserted `,`"),
        ("match (a b): case; c;", "match <a b>; do c", "inserted `,`"),
        ("match (a,, b); c;", "do match(a b); do c", "deleted `,`"),
        ("match (a; c;", "do match(a); do c", "inserted `)`"),
        ("match (a: case; c;", "match <a>; do c", "inserted `)`"),
        ("match (a) case; c;", "match <a>; do c", "inserted `:`"),
        ("match (a ?); c;", "do match(a); do c", "invalid token `?`"),
        ("with (a b) as c: d;", "with <a b> as c; do d", "inserted `,`"),
        ("with (a b as c): d;", "with all a & b as c; do d", "inserted `,`"),
        // The fork comes after the repair, and within it.
        ("a match (b); c;", "do a; do match(b); do c", "inserted `;`"),
        ("with (a, ) as c: d;", "with <a a> as c; do d", "inserted NAME"),
        ("match ) (a); c;", "do match(a); do c", "deleted `)`"),
    ] {
        let recovered = Soft::default().program().recover(text);
        let messages = Vec::from_iter(recovered.errors.iter().map(ToString::to_string));
        assert!(messages.len() == 1 && messages[0].ends_with(message), "{text}: {messages:?}");
        assert_eq!(recovered.value.map(shown).as_deref(), Some(value), "{text}");
    }
}

#[test]
fn recovery_goes_on_after_an_action_fails_inside_a_fork() {
    let mut grammar = Soft::default();
    let recovered = grammar.program().keep_going().recover("match (a, bad, c); d;");
    assert_eq!(recovered.errors.len(), 1);
    assert_eq!(recovered.value.map(shown).as_deref(), Some("do match(a c); do d"));
    assert_eq!(grammar.names, ["match", "a", "bad", "c", "d"]);
}

#[test]
fn failures_in_forks_that_never_close_do_not_take_quadratic_time() {
    grammar! {
        struct Chain;
        type Error = ();
        pub rule chain { link* "."; rival* "!"; }
        rule link { #[fork] "a" =>? || Err(()); }
        rule rival { "a"; }
    }

    let recover = |links: usize| {
        let recovered =
            Chain.chain().keep_going().max_errors(usize::MAX).recover(&("a".repeat(links) + "."));
        matches!(recovered.errors.last().unwrap().kind(), ErrorKind::TooAmbiguous)
    };
    assert!(!recover(50) && recover(2_000));
}

#[test]
fn a_tree_has_the_errors_of_recover_and_expects_what_any_choice_does() {
    for text in strings(&["match(a", "with(a", ")", ";", ":"], 3) {
        let tree = Soft::default().program().tree(&text);
        let errors = Soft::default().program().recover(&text).errors;
        let wanted = Vec::from_iter(errors.iter().map(ToString::to_string));
        assert_eq!(Vec::from_iter(tree.errors().map(|it| it.to_string())), wanted, "{text}");
    }
    let mut grammar = Soft::default();
    let tree = grammar.program().tree("a b; match (a);");
    let next = grammar.program().expected_at(&tree, 14);
    let mut next = Vec::from_iter(next.iter().map(|kind| kind.name()));
    next.sort_unstable();
    assert_eq!(next, [r#""(""#, r#"":""#, r#"";""#]);
}

grammar! {
    /// JavaScript's arrow functions, whose parameters look like a group until the `=>`.
    struct Arrows;

    skip " ";
    pub rule expr: usize {
        target => || 0;
        target "=" expr;
        "(" expr ")";
        "(" parameter ")" "=>" "x" => |inner| inner + 1;
        "[" chain "]" => || 0;
    }
    rule parameter: usize { binding => || 0; binding "=" expr; }
    rule target { #[fork] "x"; }
    rule binding { "x"; }
    rule chain { "x"; "x" chain; }

    pub rule sum: String {
        #[fork] a:sum "+" b:sum => format!("({a}+{b})");
        &"x" => String::from;
    }
}

#[test]
fn forks_inside_one_another_share_their_work() {
    for depth in [1_000, 10_000] {
        let closers = [") => x", ")"].concat().repeat(depth / 2);
        let text = format!("{}x{closers}", "(x = ".repeat(depth));
        assert_eq!(Arrows.expr().max_depth(usize::MAX).parse(&text).unwrap(), depth / 2);
    }
    let error = Arrows.expr().max_depth(100).parse(&"(x = ".repeat(100)).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::TooDeep) && error.span().start < 200);
}

#[test]
fn a_right_recursive_list_inside_a_fork_is_no_ambiguity() {
    let text = format!("(x = [{}]) => x", "x".repeat(9_000));
    assert_eq!(Arrows.expr().parse(&text).unwrap(), 1);
}

#[test]
fn an_error_deep_inside_many_forks_is_repaired() {
    let text = format!("{}x x{}", "(x = ".repeat(300), ") => x".repeat(300));
    let recovered = Arrows.expr().recover(&text);
    assert_eq!((recovered.value, recovered.errors.len()), (Some(300), 1));
}

#[test]
fn a_shift_wins_an_ambiguity_until_there_are_too_many() {
    assert_eq!(Arrows.sum().parse("x + x + x + x").unwrap(), "(x+(x+(x+x)))");
    assert!(Arrows.sum().parse(&["x"; 50].join("+")).is_ok());
    let places = [1_000, 10_000].map(|terms| {
        let text = vec!["x"; terms].join("+");
        let error = Arrows.sum().parse(&text).unwrap_err();
        assert!(matches!(error.kind(), ErrorKind::TooAmbiguous));
        let recovered = Arrows.sum().recover(&text);
        assert!(recovered.value.is_none());
        assert_eq!(Vec::from_iter(recovered.errors.iter().map(|it| it.span())), [error.span()]);
        error.span()
    });
    assert_eq!(places[0], places[1], "the work does not depend on the input that is left");
}

grammar! {
    /// The lexer inside a fork.
    #[derive(Default)]
    struct Swayed { is_loud: bool }

    skip " ";
    token WORD = r"[a-z]+";
    #[when(|_| self.is_loud)]
    token LOUD = "x";
    #[contextual]
    token "key";
    #[push(quoted)]
    token "<";
    mode quoted {
        token TEXT = r"[^>]+";
        #[pop]
        token ">";
    }

    pub rule line: String {
        loud words:&(word*) "!" last:word => format!("loud {words} {last}");
        calm "key" "?" => || "key".into();
        calm words:&(word*) "?" last:word => format!("calm {words} {last}");
    }
    rule loud { #[fork] "-" => || self.is_loud = true; }
    rule calm { "-"; }
    rule word: &'static str { WORD => || "word"; LOUD => || "LOUD"; "<" TEXT ">" => || "text"; }
}

#[test]
fn the_lexer_sees_the_struct_as_at_the_fork_and_asks_every_choice() {
    let parse = |text| Swayed::default().line().parse(text).map_err(|error| error.span().start);
    assert_eq!(parse("- x <!> x ! x").unwrap(), "loud x <!> x LOUD");
    assert_eq!(parse("- <?> x ? x").unwrap(), "calm <?> x word");
    assert_eq!(parse("- key ?").unwrap(), "key");
    assert_eq!(parse("- a key ! key").unwrap(), "loud a key word");
    assert_eq!(parse("- key ! a"), Err(6));
    for text in strings(&["-", "x ", "key ", "<a>", "!", "?"], 4) {
        let recovered = Swayed::default().line().recover(&text);
        let first = recovered.errors.first().map(|error| error.span().start);
        let parsed = Swayed::default().line().parse(&text).map_err(|error| error.span().start);
        assert_eq!(first.map_or_else(|| Ok(recovered.value.unwrap()), Err), parsed, "{text}");
    }
}

grammar! {
    /// Lines that are ambiguous, or that only their last token tells apart.
    #[derive(Default)]
    struct Fed { lines: Vec<Shown> }
    type Token = char;
    token "x" = 'x';
    token "y" = 'y';
    token "." = '.';
    token "!" = '!';
    token DIGIT: Shown = digit @ '0'..='9' => Shown(digit.into());

    pub rule lines { line*; }
    rule line {
        one DIGIT "." => |digit| self.lines.push(digit);
        other DIGIT "!" => |digit| self.lines.push(Shown(format!("{}!", digit.0)));
        "." head tail done;
    }
    rule one { #[fork] "x"; }
    rule other { "x"; }
    rule head { #[fork] "x"; "x" "y" => || self.lines.push(Shown("long head".into())); }
    rule tail { "y" "!"; "!"; }
    rule done { "."; }
}

#[test]
fn push_holds_tokens_back_until_the_fork_is_decided() {
    let mut grammar = Fed::default();
    let mut parser = grammar.lines().push();
    "x7".chars().for_each(|token| parser.feed(token).unwrap());
    assert_eq!(parser.expected(), ["`.`", "`!`"]);
    assert_eq!(parser.grammar().lines, []);
    parser.feed('!').unwrap();
    assert_eq!(parser.grammar().lines, [Shown("7!".into())]);
    // Both choices come to `"." head tail`, though their symbols cover different tokens.
    ".xy!".chars().for_each(|token| parser.feed(token).unwrap());
    assert_eq!(parser.grammar().lines[1], Shown("long head".into()));
    ".x7".chars().for_each(|token| parser.feed(token).unwrap());
    assert_eq!(unexpected(parser.finish()), (10, vec!["`!`", "`.`"]));
}

#[test]
fn only_the_marked_conflicts_are_forks() {
    let grammar = |mark: &str| {
        compile_errors(&format!(
            r#"struct G; pub rule s {{ a "x" "1"; b "x" "2"; a "y" "1"; b "y" "2"; }}
            rule a {{ "z"; }} rule b {{ {mark} "z"; }}"#
        ))
    };
    assert_eq!(grammar("#[fork]"), "");
    assert_eq!(grammar(r#"#[fork("x", "y")]"#), "");
    assert_eq!(grammar(r#"#[fork("x")] #[fork("y")]"#), "");
    assert!(grammar(r#"#[fork("x")]"#).starts_with("reduce/reduce conflict before `\"y\"`"));
}

/// Merging the states after `"z"` would let the fork of one context take in the other's conflict.
#[test]
fn a_fork_in_one_context_hides_no_conflict_of_another() {
    let errors = compile_errors(
        r#"struct G;
        pub rule s { "1" (a "x" "1" | b "x" "2" | c "y"); "2" (a "x" "1" | b "y" | c "x" "2"); }
        rule a { "z"; } rule b { #[fork] "z"; } rule c { "z"; }"#,
    );
    assert!(errors.starts_with("reduce/reduce conflict before `\"x\"`"), "{errors}");
}
