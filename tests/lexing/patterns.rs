//! What a `pattern` means does not depend on the text around its use.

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
