//! `layout`: line ends and indentation as tokens.

use crate::{strings, unexpected};
use rightmost::{ErrorKind, Span};
use support::random::Rng;

rightmost::grammar! {
    struct AnyTokens;

    skip r"[ \t\x0C]+" | r"#[^\r\n]*" | r"\\\n";
    layout { newline NEWLINE; indent INDENT; dedent DEDENT; brackets "(" ")"; }

    pub rule tokens: String { token* => String::from_iter; }
    rule token: char {
        "a" => 'a'; "(" => '('; ")" => ')';
        NEWLINE => ';'; INDENT => '{'; DEDENT => '}';
    }
}

/// What [`AnyTokens`] should make of `text`, worked out line by line. None for a wrong margin.
fn naive_tokens(text: &str) -> Option<String> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let mut margins = vec![""];
    let mut open_brackets = 0usize;
    let mut tokens = String::new();
    for line in text.trim_start_matches('\u{FEFF}').split('\n') {
        let line = line.split('#').next().unwrap();
        let code = line.trim_start();
        if code.is_empty() {
            continue;
        }
        if open_brackets == 0 {
            let margin = line[..line.len() - code.len()].rsplit('\x0C').next().unwrap();
            if let Some(depth) = margins.iter().position(|&open| open == margin) {
                tokens += &"}".repeat(margins.len() - 1 - depth);
                margins.truncate(depth + 1);
            } else if margin.starts_with(margins[margins.len() - 1]) {
                tokens.push('{');
                margins.push(margin);
            } else {
                return None;
            }
        }
        for token in code.chars().filter(|it| !it.is_whitespace()) {
            tokens.push(token);
            open_brackets += usize::from(token == '(');
            open_brackets = open_brackets.saturating_sub(usize::from(token == ')'));
        }
        tokens += if open_brackets == 0 { ";" } else { "" };
    }
    tokens += if open_brackets > 0 { ";" } else { "" };
    Some(tokens + &"}".repeat(margins.len() - 1))
}

#[test]
fn the_tokens_are_those_of_a_naive_reference() {
    const PARTS: [&str; 16] = [
        "a", "a", "\na", "\n a", "\n  a", "\n\ta", "\n", "\r\n", "\r", " ", "\t", "\x0C", "(", ")",
        "# (", "\n \ta",
    ];
    let mut rng = Rng::new(150);
    let mut texts = strings(&["a", "\n", " ", "\t", "(", ")"], 5);
    for _ in 0..3000 {
        let mark = if rng.chance(10) { "\u{FEFF}" } else { "" };
        let parts = Vec::from_iter((0..rng.below(20)).map(|_| *rng.pick(&PARTS)));
        texts.push(mark.to_owned() + &parts.concat());
    }
    for text in texts {
        let wanted = naive_tokens(&text);
        assert_eq!(AnyTokens.tokens().parse(&text).ok(), wanted, "{text:?}");
        let recovered = AnyTokens.tokens().recover(&text);
        assert_eq!(recovered.value.filter(|_| recovered.errors.is_empty()), wanted, "{text:?}");
    }
}

#[test]
fn a_line_break_inside_a_skip_does_not_count() {
    assert_eq!(AnyTokens.tokens().parse("a \\\n   a\n a").unwrap(), "aa;{a;}");
}

#[test]
fn a_wrong_margin_is_one_error_that_names_its_cause() {
    for (text, cause) in [("a\n    a\n  a\n  a\na", "no open block"), ("a\n  a\n\ta\n  a", "tabs")]
    {
        let errors = AnyTokens.tokens().recover(text).errors;
        let [error] = &errors[..] else { panic!("{errors:?}") };
        assert!(matches!(error.kind(), ErrorKind::InvalidToken));
        assert_eq!(error.line_column(text), (3, 1));
        assert!(error.to_string().contains(cause), "{error}");
    }
}

rightmost::grammar! {
    #[derive(Default)]
    struct Blocks<'src> { comments: Vec<&'src str> }

    skip r"[ \t]+";
    skip r"#[^\r\n]*" => |text| self.comments.push(text);
    layout { newline NEWLINE; indent INDENT; dedent DEDENT; brackets "(" ")", "[" "]"; }
    token NAME: &'src str = r"[a-z]+";

    pub rule file: Vec<String> { statement*; }
    pub rule spans: (Span, Span, &'src str) {
        NAME ":" @NEWLINE @(INDENT &(statement+) DEDENT) => |_, newline, block, text| (newline, block, text);
    }
    rule statement: String {
        name:NAME "=" value:expr NEWLINE => format!("{name}={value}");
        expr NEWLINE;
        "if" test:expr body:block => format!("if {test}{body}");
        keyword subject:expr body:block => format!("match {subject}{body}");
    }
    rule keyword { #[fork] "match"; }
    rule block: String { ":" NEWLINE INDENT body:statement+ DEDENT => format!("{{{}}}", body.join(";")); }
    rule expr: String {
        NAME => String::from;
        #[fork] "match" => "match".into();
        "(" expr ")";
        "[" items:expr* %% "," "]" => format!("[{}]", items.join(","));
        callee:expr "(" arguments:expr* %% "," ")" => format!("{callee}({})", arguments.join(","));
    }
}

#[test]
fn its_tokens_never_widen_a_span() {
    let (newline, block, text) = Blocks::default().spans().parse("a: # x\n\n  b\n  c\n\n").unwrap();
    assert_eq!((newline, block, text), (Span::new(2, 2), Span::new(10, 15), "b\n  c"));
}

#[test]
fn an_error_points_at_the_line_break_or_the_margin() {
    let error = |text| Blocks::default().file().parse(text).unwrap_err();
    assert_eq!(error("a = # x\r\nb").span(), Span::new(7, 9));
    assert_eq!(error("a\n\n  b").span(), Span::new(3, 5));
    assert_eq!(unexpected(Blocks::default().file().parse("if a:\nb")), (6, vec!["INDENT"]));
    for text in ["a =", "if a:", "if a:\n", "if a:\n  if b:\n\n", "f(a,\n"] {
        assert!(matches!(error(text).kind(), ErrorKind::UnexpectedEnd), "{text:?}");
    }
    assert!(matches!(error("a =\n").kind(), ErrorKind::UnexpectedToken));
}

#[test]
fn a_fork_reads_ahead_over_lines_and_brackets() {
    let text = "match (a # one\n):\n  match (b\n)\n  match(c)(d) # two\nmatch";
    let wanted = ["match a{match(b);match(c)(d)}", "match"];
    let mut grammar = Blocks::default();
    assert_eq!(grammar.file().parse(text).unwrap(), wanted);
    assert_eq!(grammar.comments, ["# one", "# two"]);
    assert_eq!(Blocks::default().file().recover(text).value.unwrap(), wanted);
    assert_eq!(Blocks::default().file().tree(text).errors().count(), 0);
}

#[test]
fn a_slip_gives_one_error_and_leaves_the_lines_after_it_alone() {
    let rest = "if y:\n  z = [p,\n    q]\nlast\n";
    for slip in [
        "if a\n  b\n",
        "if a:\nb\n",
        "a\n  b\n  c\n",
        "if a:\n    b\n  c\n",
        "if a:\n  b\n    c\n  d\n",
        "a = f(b\n",
        "a = f(b\nc = d\n",
        "if f(a:\n  b\n",
        "if a:\n  b = [c, d\n  e = f\n",
        "a = f(b))\n",
        "a = [b)\n",
        "a = \n",
        "match (a:\n  b\n",
        "match (a b):\n  c\n",
    ] {
        let text = format!("first\n{slip}{rest}");
        let recovered = Blocks::default().file().recover(&text);
        assert_eq!(recovered.errors.len(), 1, "{slip:?}: {recovered:#?}");
        let value = recovered.value.unwrap();
        assert_eq!(value[0], "first");
        assert_eq!(value[value.len() - 2..], ["if y{z=[p,q]}", "last"], "{slip:?}");
    }
}

#[test]
fn any_text_is_recovered_from_and_each_comment_is_seen_once() {
    const PARTS: [&str; 18] = [
        "a",
        "a = b",
        "if a:",
        "match",
        "match (a)",
        ":",
        "(",
        ")",
        "[",
        "]",
        ",",
        "?",
        " ",
        "\n",
        "\n  ",
        "\n    ",
        "\n\t",
        "#\n",
    ];
    let mut rng = Rng::new(151);
    for _ in 0..500 {
        let text = String::from_iter((0..rng.below(25)).map(|_| *rng.pick(&PARTS)));
        let mut grammar = Blocks::default();
        let recovered = grammar.file().recover(&text);
        assert!(recovered.value.is_some(), "{text:?}");
        assert_eq!(grammar.comments.len(), text.matches('#').count(), "{text:?}");
        let parsed = Blocks::default().file().parse(&text);
        assert_eq!(parsed.is_ok(), recovered.errors.is_empty(), "{text:?}");
        let tree = Blocks::default().file().tree(&text);
        support::trees::check(&tree);
        assert_eq!(tree.errors().len(), recovered.errors.len(), "{text:?}");
    }
}

#[test]
fn long_runs_of_blank_lines_and_of_blocks_are_read() {
    let blank = format!("a{}a", "\n  # x".repeat(50_000) + "\n");
    assert_eq!(AnyTokens.tokens().parse(&blank).unwrap(), "a;a;");
    let stairs = String::from_iter((0..1000).map(|depth| " ".repeat(depth) + "a\n"));
    let wanted = format!("a;{}{}", "{a;".repeat(999), "}".repeat(999));
    assert_eq!(AnyTokens.tokens().parse(&stairs).unwrap(), wanted);
}

rightmost::grammar! {
    struct Lines;

    skip " ";
    layout { newline END; }

    pub rule layout: Vec<&'src str> { (&(newline+) END)*; }
    rule newline { "a"; }
}

#[test]
fn without_blocks_a_margin_means_nothing_and_its_words_are_still_names() {
    assert_eq!(Lines.layout().parse("  a a\n\n a\r\n   a").unwrap(), ["a a", "a", "a"]);
}
