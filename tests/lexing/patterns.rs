//! What a `pattern` means does not depend on the text around its use.

use support::random::Rng;

/// Whether `text` is one `T`, given these declarations.
fn matches(declarations: &str, text: &str) -> bool {
    let (definition, built) =
        support::build(&format!("struct G; {declarations} pub rule t {{ T; }}"));
    assert_eq!(built.diagnostics, []);
    let mut interpreter = support::interpreter(&definition, &built).unwrap();
    interpreter.parser(built.lowered.grammar.entries[0].production).parse(text).is_ok()
}

#[test]
fn spaces_in_a_pattern_count_where_its_user_ignores_them() {
    let declarations = r#"pattern p = r"a b" | "c d"; token T = r"(?x) < (?&p) >";"#;
    assert!(matches(declarations, "<a b>") && matches(declarations, "<c d>"));
    assert!(!matches(declarations, "<ab>"));
}

#[test]
fn comments_end_with_their_pattern_and_hold_no_uses() {
    let declarations = "pattern p = r\"(?x) a # the last word\"; \
        token T = r\"(?x: b # [ or (?&missing) \n )#(?&p)c\";";
    assert!(matches(declarations, "b#ac"));
}

#[test]
fn flags_and_choices_stay_inside_a_pattern() {
    let declarations = r#"pattern p = r"(?i)a" | r"b|c"; token T = r"(?&p)d";"#;
    assert!(matches(declarations, "Ad") && matches(declarations, "bd"));
    assert!(!matches(declarations, "Bd") && !matches(declarations, "aD"));
}

#[test]
fn an_escaped_or_bracketed_parenthesis_is_no_use() {
    assert!(matches(r#"token T = r"\(?&p\)[](?&]";"#, "&p)?"));
}

#[test]
fn an_empty_match_is_found_beside_a_class_without_characters() {
    let (_, built) = support::build(r#"struct G; token T = r"[a&&b]|c?"; pub rule t { T; }"#);
    let messages = Vec::from_iter(built.diagnostics.iter().map(|error| error.message().headline));
    assert_eq!(messages, ["`T` matches the empty string"]);
}

/// The messages for a grammar with these declarations.
fn messages(declarations: &str) -> Vec<String> {
    let (_, built) = support::build(&format!("struct G; {declarations} pub rule t {{ T; }}"));
    built.diagnostics.iter().map(|found| found.message().to_string()).collect()
}

#[track_caller]
fn assert_one_error(declarations: &str, part: &str) {
    let messages = messages(declarations);
    assert!(matches!(&messages[..], [only] if only.contains(part)), "{messages:#?}");
}

#[test]
fn an_ascii_letter_in_a_literal_pattern_matches_only_ascii() {
    let pattern = r#"pattern word = "skä"; pattern outer = r"(?&word)";"#;
    for token in [r#"#[ignore_case] token T = r"(?&word)";"#, r#"token T = r"(?i)(?&outer)";"#] {
        let declarations = format!("{pattern} {token}");
        assert!(matches(&declarations, "SKÄ"));
        assert!(!matches(&declarations, "ſkä") && !matches(&declarations, "s\u{212A}ä"));
    }
    let ascii_only = format!(r#"{pattern} token T = r"(?i-u)(?&word)";"#);
    assert!(matches(&ascii_only, "SKä") && !matches(&ascii_only, "SKÄ"));
    assert!(matches(r#"pattern p = r"s"; #[ignore_case] token T = r"(?&p)";"#, "ſ"));
}

#[test]
fn each_pattern_has_its_own_group_names() {
    let declarations = r#"pattern p = r"(?<n>a)" | r"(?<n>b)"; token T = r"(?<n>(?&p))(?&p)";"#;
    assert!(matches(declarations, "ab") && !matches(declarations, "a"));
}

#[test]
fn any_identifier_names_a_pattern() {
    for name in ["संख्या", "a·b", "_1", "℘"] {
        assert!(matches(&format!(r#"pattern {name} = "7"; token T = r"(?&{name})+";"#), "77"));
        assert_one_error(
            &format!(r#"pattern {name} = "7"; token T = r"[(?&{name})]";"#),
            "`[...]`",
        );
    }
}

rightmost::grammar! {
    struct Accents;
    // The first name is decomposed in its declaration and its use, the second only in its use.
    pattern café = "1";
    pattern né = "2";
    token T = r"(?&café)(?&né)";
    pub rule t { T; }
}

#[test]
fn the_macro_compares_names_in_normal_form() {
    assert!(Accents.t().parse("12").is_ok());
}

#[test]
fn only_the_regex_parser_says_where_a_class_or_comment_ends() {
    let pattern = r#"pattern p = "1";"#;
    // Under `x` the `]` after the space is the class's first character, and a comment hides a `]`.
    assert_one_error(&format!(r#"{pattern} token T = r"(?x)[ ](?&p)]";"#), "`[...]`");
    assert!(matches(&format!("{pattern} token T = r\"(?x)[a # (?&q) ]\n](?&p)\";"), "a1"));
    // A `[` that ends a range opens no class.
    assert!(matches(&format!(r#"{pattern} token T = r"[A-[](?&p)";"#), "[1"));
    assert!(matches(&format!(r#"{pattern} token T = r"(\(?&p)(?&p)";"#), "(&p1"));
}

#[test]
fn a_repetition_is_judged_after_its_flags_apply() {
    let lazy = "a lazy repetition";
    for regex in ["(?U)a.*b", "(?U:a+)", "a(?U)b|c+", "(?U)ab?", "(?U)a{1,2}", "(?U:a)b+?"] {
        assert_one_error(&format!(r#"token T = r"{regex}";"#), lazy);
    }
    for regex in ["(?U)a+?", "(?U:a)a+", "(?U)(?-U)a+", "((?U))a+", "(?U)a{2}", "(?U)a{2,2}"] {
        assert!(matches(&format!(r#"token T = r"{regex}";"#), "aa"), "{regex}");
    }
    assert!(matches(r#"pattern p = r"a+?"; token T = r"(?U)(?&p)";"#, "aa"));
    assert!(matches(r#"pattern p = r"(?-U)a+"; token T = r"(?U)(?&p)";"#, "aa"));
    assert_one_error(r#"pattern unused = r"a+?"; token T = "a";"#, lazy);
}

#[test]
fn a_fault_is_shown_where_it_is_caused() {
    let patterns = r#"pattern any = r".+"; pattern outer = r"<(?&any)>";"#;
    let at_the_use = "(?&outer)\n         ^^^^^^^^^\nA pattern inherits the flags";
    assert_one_error(&format!(r#"{patterns} token T = r"(?U)x(?&outer)";"#), at_the_use);
    assert_one_error(&format!(r#"{patterns} token T = r"(?-u)(?&outer)";"#), at_the_use);
    // A pattern that is at fault on its own has one error, however it is used.
    let twice = r#"pattern p = r"a$"; token T = r"(?&p)" | r"(?i)(?&p)";"#;
    assert_one_error(twice, "    a$\n     ^\n");
}

#[test]
fn carets_count_columns() {
    assert_one_error(r#"token T = r"日本[語-あ]";"#, "    日本[語-あ]\n         ^^^^^");
    assert_one_error("token T = r\"e\u{301}(\";", "    e\u{301}(\n     ^\n");
    assert_one_error("token T = r\"a\u{1b}(\";", "    a\\u{1b}(\n           ^\n");
}

#[test]
fn patterns_cannot_nest_deeper_than_one_regex() {
    let deep = |inside: &str| format!("{}{inside}{}", "(".repeat(100), ")+".repeat(100));
    let mut declarations = format!(r#"pattern p0 = r"{}";"#, deep("a"));
    for number in 1..200 {
        let regex = deep(&format!("(?&p{})", number - 1));
        declarations += &format!(r#"pattern p{number} = r"{regex}";"#);
    }
    assert_one_error(&format!(r#"{declarations} token T = r"(?&p199)";"#), "(250)");
}

/// A regex with random flags, as written and with each `(?&pN)` replaced by `substitutes[N]`.
fn random_regex(rng: &mut Rng, substitutes: &[String], depth: usize) -> [String; 2] {
    let flags = *rng.pick(&["i", "-i", "s", "-s", "R", "-R", "is"]);
    let inner = |rng: &mut Rng| random_regex(rng, substitutes, depth - 1);
    match if depth == 0 { 0 } else { rng.below(7) } {
        0 | 1 if !substitutes.is_empty() && rng.chance(60) => {
            let number = rng.below(substitutes.len());
            [format!("(?&p{number})"), format!("(?:{})", substitutes[number])]
        }
        0 | 1 => [*rng.pick(&["a", "B", ".", "[^a]"]); 2].map(String::from),
        2 => inner(rng).map(|regex| format!("(?{flags}){regex}")),
        3 => inner(rng).map(|regex| format!("(?{flags}:{regex})")),
        4 => inner(rng).map(|regex| format!("({regex})+")),
        choice => {
            let joint = if choice == 5 { "|" } else { "" };
            let left = inner(rng);
            let right = inner(rng);
            [0, 1].map(|side| format!("{}{joint}{}", left[side], right[side]))
        }
    }
}

#[test]
fn flags_reach_into_patterns_as_into_groups_of_the_regex_crate() {
    let mut rng = Rng::new(3);
    let mut matched = 0;
    for _ in 0..150 {
        let mut declarations = String::new();
        let mut substitutes = Vec::new();
        for number in 0..3 {
            let [written, substituted] = random_regex(&mut rng, &substitutes, 2);
            declarations += &format!(r#"pattern p{number} = r"{written}";"#);
            substitutes.push(substituted);
        }
        let [written, substituted] = random_regex(&mut rng, &substitutes, 3);
        let source =
            format!(r#"struct G; {declarations} token T = r"{written}"; pub rule t {{ T; }}"#);
        let (definition, built) = support::build(&source);
        let mut interpreter = support::interpreter(&definition, &built).expect(&source);
        let reference = regex::Regex::new(&format!("^(?:{substituted})$")).unwrap();
        for _ in 0..60 {
            let length = 1 + rng.below(3);
            let text =
                String::from_iter((0..length).map(|_| rng.pick(&['a', 'A', 'b', 'B', '\n', '\r'])));
            let parser = interpreter.parser(built.lowered.grammar.entries[0].production);
            let expected = reference.is_match(&text);
            assert_eq!(parser.parse(&text).is_ok(), expected, "{source} on {text:?}");
            matched += usize::from(expected);
        }
    }
    assert!(matched > 300, "{matched}");
}
