//! What is said of rules that compete for the same text.

use rightmost_generator::diagnostic::{Kind, LexerKind};

fn headlines(source: &str) -> Vec<String> {
    let (_, built) = support::build(source);
    built.diagnostics.iter().map(|found| found.message().headline).collect()
}

/// The tokens that skips are said to take in, where the rules use `"x"` and `T`.
fn swallowed(declarations: &str) -> Vec<String> {
    let (_, built) =
        support::build(&format!(r#"struct G; {declarations} pub rule r {{ ("x" | T)*; }}"#));
    let tokens = built.diagnostics.iter().flat_map(|found| match &found.kind {
        Kind::Lexer(LexerKind::SkipSwallows { tokens, .. }) => tokens.clone(),
        _ => panic!("{}", found.message()),
    });
    tokens.collect()
}

#[test]
fn a_token_is_never_blamed_for_shadowing_itself() {
    for all in [
        r#"r"[\x00-\x{D7FF}\x{E000}-\x{10FFFF}]""#,
        r#"r"[\x00-\x{D7FE}]" | "\u{D7FF}" | r"[\x{E000}-\x{10FFFF}]""#,
    ] {
        let source =
            format!(r#"struct G; token A = {all}; token B = r"(?s)."; pub rule r {{ A B; }}"#);
        assert_eq!(headlines(&source), ["`B` can never win: `A` takes every text that it matches"]);
    }
}

#[test]
fn the_characters_around_the_surrogates_stay_apart() {
    let (definition, built) = support::build(r#"struct G; pub rule r { "\u{D7FF}" "\u{E000}"; }"#);
    let mut interpreter = support::interpreter(&definition, &built).unwrap();
    let start = built.lowered.grammar.entries[0].production;
    assert!(interpreter.parser(start).parse("\u{D7FF}\u{E000}").is_ok());
    assert!(interpreter.parser(start).parse("\u{D7FF}\u{D7FF}").is_err());
}

#[test]
fn a_skip_that_takes_in_a_token_gets_a_warning() {
    for declarations in [
        r#"skip r"\s+"; token T = "\n";"#,
        r#"token T = r"\r?\n"; skip r"[ \t\r\n]+";"#,
        r#"token T = r"\n\s*"; skip r"\s+";"#,
        r#"skip r"\n *"; token T = "\n";"#,
        r#"skip r"[ \t]+"; token T = "\t";"#,
        r#"skip r"\s+"; token T = "\u{2028}";"#,
        r#"skip r"[ ,]+"; token T = ",";"#,
        r#"token T = r"///.*"; skip r"(\s|//.*)+";"#,
        r#"skip r"\s+"; #[contextual] token T = "\n";"#,
        r#"#[push(m)] token "x"; mode m { skip r"\s+"; #[pop] token T = "\n"; }"#,
    ] {
        assert_eq!(swallowed(declarations), ["T"], "{declarations}");
    }
}

#[test]
fn a_skip_that_leaves_the_token_gets_none() {
    for declarations in [
        r##"skip r"[ \t]+" | r"#[^\n]*"; token T = "\n";"##,
        r#"skip r"/\*[^*]*\*/" | r"\\\n"; token T = "\n";"#,
        r#"skip r"(\s|//.*)+"; token T = "/";"#,
        r#"skip r"\s"; token T = "\n";"#,
        r#"token T = r"\s*\n\s*"; skip r"\s+";"#,
        r#"#[contextual] token T = r"\r?\n"; skip r"[ \t]+" | r"\r?\n";"#,
        r#"skip r"\s+"; token T = r"[^<x]+";"#,
        r#"skip r"\s+"; #[push(m)] token "x"; mode m { #[pop] token T = "\n"; }"#,
    ] {
        assert_eq!(swallowed(declarations), [""; 0], "{declarations}");
    }
}

#[test]
fn allow_unused_silences_the_warning() {
    assert!(swallowed(r#"#[allow(unused)] skip r"\s+"; token T = "\n";"#).is_empty());
    assert!(swallowed(r#"skip r"\s+"; #[allow(unused)] token T = "\n";"#).is_empty());
    assert!(
        headlines(r#"#[allow(unused)] struct G; skip r"\s+"; pub rule r { "\n"; }"#).is_empty()
    );
}

#[test]
fn only_tokens_that_the_rules_use_are_named() {
    let source = r#"struct G; skip r"\s+"; token "\r"; pub rule r { "\n" "\t"; }"#;
    let warning = r#"this `skip` can take in `"\n"` and `"\t"`, which the rules use"#;
    assert_eq!(headlines(source), [r#"no rule uses the token `"\r"`"#, warning]);
}

/// Over white space alone, the warning is due exactly if some text is skipped, and holds a token.
#[test]
fn the_warning_agrees_with_trying_every_short_text() {
    let regexes =
        [" ", r"\n", " +", r"\n+", r"[ \n]+", r" *\n", r"\n *", r"\n\n", r" \n?", r"( \n)+"];
    let mut texts = vec![String::new()];
    for shorter in 0..31 {
        texts.extend([' ', '\n'].map(|last| format!("{}{last}", texts[shorter])));
    }
    let whole = |regex: &str| regex::Regex::new(&format!("^(?:{regex})$")).unwrap();
    for token in regexes {
        for skip in regexes {
            let is_token = whole(token);
            let is_skip = whole(skip);
            let skipped =
                texts.iter().filter(|text| is_skip.is_match(text) && !is_token.is_match(text));
            let skipped = Vec::from_iter(skipped);
            if skipped.is_empty() {
                // The skip can never win, which is an error.
                continue;
            }
            let anywhere = regex::Regex::new(token).unwrap();
            let is_due = skipped.iter().any(|text| anywhere.is_match(text));
            let declarations = format!(r#"token T = r"{token}"; skip r"{skip}";"#);
            assert_eq!(!swallowed(&declarations).is_empty(), is_due, "{declarations}");
        }
    }
}
