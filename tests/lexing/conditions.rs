//! Token sets with conditions and regions: their tokens, their trees under edits, and their sentences.

use crate::random::{self, TokenSet};
use crate::reference::{self, Lexed};
use rightmost::__private::tree_with_stretches;
use rightmost::Span;
use rightmost_generator::diagnostic::Severity;
use rightmost_workbench::sentences::Sentences;
use support::random::Rng;

#[test]
fn short_texts_lex_as_the_reference_says() {
    let all = crate::compare(20, TokenSet::with_conditions, 120, 15, random::lines);
    let count = |has: fn(&Lexed) -> bool| all.iter().filter(|lexed| has(lexed)).count();
    assert!(count(|lexed| lexed.refusals > 0) > 100);
    assert!(count(|lexed| lexed.line_starts > 0) > 30);
    assert!(count(|lexed| lexed.regions > 0) > 10);
}

#[test]
fn long_lookaheads_and_refusals_lex_as_the_reference_says() {
    // Only scans of this length are remembered, so batches are compared until enough have had one.
    let mut lookaheads = 0;
    let mut back_offs = 0;
    for stream in 21..60 {
        for lexed in crate::compare(stream, TokenSet::with_conditions, 20, 5, random::long_text) {
            lookaheads += usize::from(lexed.looked_ahead > 32);
            back_offs += usize::from(lexed.back_off > 32 && lexed.refusals > 0);
        }
        if lookaheads.min(back_offs) >= 10 {
            return;
        }
    }
    panic!("only {lookaheads} long lookaheads and {back_offs} long back-offs");
}

/// An edit keeps a stretch of the tree only if the lexer has said truly how far it read there.
#[test]
fn an_edited_tree_equals_a_fresh_one() {
    let mut rng = Rng::new(60);
    let mut sets = 0;
    while sets < 60 {
        let source = TokenSet::with_conditions(&mut rng).source();
        let (definition, built) = support::build(&source);
        let Some(mut interpreter) = support::interpreter(&definition, &built) else { continue };
        sets += 1;
        let start = built.lowered.grammar.entries[0].production;
        let text = random::lines(&mut rng) + &random::long_text(&mut rng);
        let mut tree = tree_with_stretches(interpreter.parser(start), &text, 1);
        for _ in 0..8 {
            let old = tree.text().to_owned();
            let from = old.floor_char_boundary(rng.below(old.len() + 1));
            let span = Span::new(from, old.floor_char_boundary(from + rng.below(4)));
            let new = String::from_iter(random::lines(&mut rng).chars().take(rng.below(3)));
            interpreter.parser(start).edit(&mut tree, span, &new).unwrap();
            let fresh = interpreter.parser(start).tree(tree.text());
            assert_eq!(tree, fresh, "{source}\n{old:?} with {new:?} at {span:?}");
        }
    }
}

#[test]
fn random_sentences_meet_the_conditions() {
    let source = r##"struct G;
        skip r"[ \n]+";
        #[line_start] token LABEL = r"[a-z]+";
        #[followed_by(r" *\(")] token CALLEE = r"[a-z]+";
        token NAME = r"[a-z]+";
        #[followed_by("\n")] token LAST = "!";
        #[not_followed_by(r"[ (]")] token TIGHT = "-";
        #[until("'", escape = "\\")] token STRING = "'";
        pub rule all { (LABEL | CALLEE "(" ")" | NAME | LAST | TIGHT NAME | STRING)+; }"##;
    let (definition, built) = support::build(source);
    let mut interpreter = support::interpreter(&definition, &built).unwrap();
    let grammar = &built.lowered.grammar;
    let lexer = built.lexer.as_ref();
    let mut sentences =
        Sentences::new(grammar, interpreter.tables, lexer, grammar.entries[0], 12, 1).unwrap();
    let mut firsts = Vec::new();
    let mut lasts = Vec::new();
    for _ in 0..80 {
        let sentence = sentences.next(&mut |_| true).unwrap();
        let lexed = crate::lex(&mut interpreter, grammar, &sentence.text).unwrap();
        let names = Vec::from_iter(lexed.into_iter().map(|(name, _)| name));
        assert!(names.iter().eq(sentence.tokens.iter().map(|&it| &grammar.tokens[it].name)));
        firsts.push(names[0].clone());
        lasts.extend(names.last().cloned());
    }
    for name in ["LABEL", "CALLEE", "NAME", "LAST", "TIGHT", "STRING"] {
        assert!(firsts.iter().any(|first| first == name), "no sentence starts with {name}");
    }
    assert!(lasts.iter().any(|last| last == "LAST"));
}

#[test]
fn a_line_starts_after_each_kind_of_break_but_not_inside_one() {
    let any = || vec![reference::Matcher::Regex(reference::Regex::Class("(?s:.)".into()))];
    let rule = |line_start| reference::Rule {
        matchers: any(),
        modes: vec![0],
        line_start,
        ..Default::default()
    };
    let source = TokenSet { rules: vec![rule(true), rule(false)], ignore_case: false }.source();
    let (definition, built) = support::build(&source);
    let mut interpreter = support::interpreter(&definition, &built).unwrap();
    let lexed = crate::lex(&mut interpreter, &built.lowered.grammar, "ab\nb\r\nb\rb\n\n").unwrap();
    let starts = lexed.into_iter().filter(|(name, _)| name == "T0").map(|(_, at)| at.start);
    assert_eq!(Vec::from_iter(starts), [0, 3, 6, 8, 10]);
}

#[test]
fn only_a_token_that_can_never_win_or_is_swallowed_is_reported() {
    for (declarations, reported) in [
        (r#"#[line_start] token A = "x"; token B = "x";"#, None),
        (r#"#[followed_by("(")] token A = "x"; token B = "x";"#, None),
        (r#"#[followed_by("(")] token A = "x"; #[not_followed_by("(")] token B = "x";"#, None),
        (r#"#[line_start] #[followed_by("(")] token A = "x"; #[line_start] token B = "x";"#, None),
        (r#"token A = "x"; #[line_start] token B = "x";"#, Some(Severity::Error)),
        (r#"token A = "x"; #[followed_by("(")] token B = "x";"#, Some(Severity::Error)),
        (r#"#[line_start] token A = "x"; #[line_start] token B = "x";"#, Some(Severity::Error)),
        (
            r#"#[followed_by("(")] token A = "x"; #[followed_by("(")] token B = "x";"#,
            Some(Severity::Error),
        ),
        (r#"#[line_start] skip r" +\n"; token A = " "; token B = "\n"; "#, None),
        (r#"#[followed_by("x")] skip r"\s+"; token A = "x"; token B = "\n";"#, None),
        (r#"#[line_start] token A = r" +"; skip r"\s+"; token B = "x";"#, Some(Severity::Warning)),
        (r#"#[line_start] token A = r" +"; skip r" +" | "\n"; token B = "x";"#, None),
    ] {
        let (_, built) =
            support::build(&format!("struct G; {declarations} pub rule all {{ A B; }}"));
        let severities = built.diagnostics.iter().map(|it| match it.is_error() {
            true => Severity::Error,
            false => Severity::Warning,
        });
        assert_eq!(Vec::from_iter(severities), Vec::from_iter(reported), "{declarations}");
    }
}
