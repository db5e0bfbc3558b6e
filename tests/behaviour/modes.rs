//! Lexer modes.

use crate::{invalid, unexpected};
use rightmost::{ErrorKind, grammar};

grammar! {
    struct Modes;
    skip " ";
    token WORD: &'src str = r"[a-z]+";
    #[push(string)] token OPEN = "<";
    #[push(comment)] skip "(*";
    #[pop] token "}";

    mode string {
        token TEXT: &'src str = r"[a-z ;]+";
        #[pop] token ">";
        #[push(main)] token "{";
    }
    mode main, string {
        token NUM: &'src str = r"[0-9]+";
    }
    mode comment {
        skip r"[^*]" | "*";
        #[pop] skip "*)";
    }

    pub rule code: String { item* => |items| items.join(","); }
    pub rule stray: &'src str { "}" "}" WORD; }
    rule item: String {
        (WORD | NUM) => str::to_owned;
        ";" => "semicolon".into();
        OPEN part* ">" => |parts| format!("<{}>", parts.join("|"));
    }
    rule part: String { (TEXT | NUM) => str::to_owned; "{" code "}"; }
}

#[test]
fn each_mode_has_its_own_tokens_and_skips_and_some_are_shared() {
    assert_eq!(Modes.code().parse("a 1;< a 1;> b").unwrap(), "a,1,semicolon,< a |1|;>,b");
    assert_eq!(invalid(Modes.code().parse("a >")), 2..3);
    assert_eq!(invalid(Modes.code().parse("<a<")), 2..3);
}

#[test]
fn modes_form_a_stack() {
    assert_eq!(
        Modes.code().parse("<a {b <c {d e} f> g} h> i").unwrap(),
        "<a |b,<c |d,e| f>,g| h>,i"
    );
}

#[test]
fn a_skip_may_push_and_pop() {
    assert_eq!(Modes.code().parse("a (* <} ** *) b <{(*>*)c} >").unwrap(), "a,b,<c| >");
}

#[test]
fn a_pop_in_the_outermost_mode_does_nothing() {
    assert_eq!(Modes.stray().parse("} } a").unwrap(), "a");
}

#[test]
fn each_parse_starts_in_main() {
    let mut modes = Modes;
    assert_eq!(unexpected(modes.code().parse("<a")), (2, vec!["NUM", "TEXT", "`>`", "`{`"]));
    assert_eq!(modes.code().parse("a b").unwrap(), "a,b");
}

#[test]
fn deep_modes_end_at_the_limit() {
    let text = "<{".repeat(50) + &"}>".repeat(50);
    assert!(Modes.code().parse(&text).is_ok());
    let error = Modes.code().max_depth(20).parse(&text).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::TooDeep));
}

#[test]
fn a_skip_that_starts_like_a_token_changes_the_mode_once() {
    rightmost::grammar! {
        #[grammar(driver = direct)]
        struct Angles;
        skip " ";
        #[push(main)] skip "<<";
        #[pop] skip ">>";
        pub rule count: usize { @"<"* => |angles| angles.len(); }
    }
    assert_eq!(Angles.count().max_depth(8).parse(&"<<>> < ".repeat(20)).unwrap(), 20);
}
