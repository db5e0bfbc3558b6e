//! Rust passes through the reader whole, however much it looks like a grammar.

use rightmost_generator::rust;

/// The text of each piece of Rust in `declarations`, without spaces.
fn pieces(declarations: &str) -> Vec<String> {
    let (_, source, errors) = rust::read(format!("struct G; {declarations}").parse().unwrap());
    assert_eq!(errors, [], "in {declarations}");
    source.code.iter().map(|code| code.tokens.to_string().replace(' ', "")).collect()
}

#[test]
fn an_action_ends_at_its_semicolon() {
    for action in [
        "|a, b| a < b",
        "|a, b| a | b",
        "|a: Map<K, V>, b| -> Result<A, B> { a }",
        "move |a, b| a || b",
        "Map::<K, V>::new",
        "<(A, B) as Into<C>>::into",
        "|all| for token in all { self.push(token) }",
        "|mode| mode as u8",
        "|rule| if rule { 1 } else { 2 }",
        "|precedence| match precedence { 0 => 1, _ => 2 }",
        "|skip| async move { skip }",
        "|precedence| while let Some(_) = precedence { break }",
        "&mut |a, b| a",
        "for<'a> |a: &'a u8, #[cfg(test)] b| a",
    ] {
        let expected = [action.replace(' ', "")];
        assert_eq!(pieces(&format!("rule r {{ a => {action}; b; }}")), expected);
        assert_eq!(pieces(&format!("token T = \"t\" => {action}; rule r {{ T; }}")), expected);
    }
}

#[test]
fn a_type_ends_at_its_body() {
    for ty in [
        "Map<K, Vec<&'src str>>",
        "Box<dyn Iterator<Item = (u8, u8)> + 'src>",
        "Box<dyn Fn(&str, &u8) -> &str>",
        "fn(&str) -> Result<A, B>",
        "Array<u8, { 1 << 4 }>",
        "[u8; MASK & 3]",
        "<T as Tree>::Node",
        "mode::Kind",
        "Box<Fn(u8) -> u8>",
        "&'static Fn(u8)",
        "[u8; if WIDE { 2 } else { 1 }]",
        "list! { u8 }",
        "&'rule precedence",
    ] {
        let expected = [ty.replace(' ', "")];
        assert_eq!(pieces(&format!("rule r: {ty} {{ a; }}")), expected);
        assert_eq!(pieces(&format!("token T: {ty} = \"t\";")), expected);
    }
}
