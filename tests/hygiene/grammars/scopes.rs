//! Where a grammar may stand, and what it may keep to itself.

struct Secret(u8);

grammar! {
    /// Public, with private types inside, and entry points of several visibilities.
    #[derive(Debug)]
    pub struct Public;

    token DIGIT: Secret = r"[0-9]" => |text| Secret(text.as_bytes()[0] - b'0');

    pub rule digit: u8 { secret => |secret| secret.0; }
    pub(self) rule secret: Secret { DIGIT; }
    pub(crate) rule gen { DIGIT DIGIT; }
}

enum Hidden {
    Mark,
}

grammar! {
    /// Public, but its tokens and its error are private, like its entry point.
    #[derive(Debug)]
    pub struct Discreet;

    type Token = Hidden;
    type Error = Secret;
    token MARK = Hidden::Mark;

    pub(self) rule mark: Secret { MARK =>? Ok(Secret(1)); }
}

grammar! {
    #[cfg(any())]
    struct Public(Missing);

    pub rule absent: Missing { undeclared => missing(); }
}

/// A grammar in a function body sees the items there.
#[must_use]
pub fn in_a_function(text: &str) -> Option<u8> {
    struct Local(u8);
    const BASE: u8 = 40;

    grammar! {
        struct Inner;

        pub rule count: Local {
            () => Local(BASE);
            count "+" => |count| Local(count.0 + 1);
        }
    }

    Public.r#gen().parse("12").ok()?;
    let one = Discreet.mark().parse_tokens([Hidden::Mark]).ok()?;
    Some(Inner.count().parse(text).ok()?.0 + Public.secret().parse("1").ok()?.0 * one.0)
}

#[test]
fn grammars_share_a_module_or_stand_in_a_function() {
    assert_eq!(Public.digit().parse("7").unwrap(), 7);
    assert_eq!(in_a_function("+"), Some(42));
}

grammar! {
    /// Public with a public entry point, as programs often write it, and private types.
    #[derive(Debug)]
    pub struct Careless;

    type Token = Hidden;
    type Error = Secret;
    type LexError = Secret;
    token MARK = Hidden::Mark;

    pub rule mark { MARK; }
}

#[test]
fn a_public_entry_point_may_have_private_tokens_and_errors() {
    assert!(Careless.mark().parse_tokens([Hidden::Mark]).is_ok());
}
