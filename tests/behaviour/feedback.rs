//! Lexing that depends on code or on the parser: `scan`, `nested`, `when` and `contextual`.

use crate::{invalid, strings, unexpected};
use rightmost::grammar;

grammar! {
    struct Regions;
    skip " ";
    #[scan(|_, rest| rest.find('\n'))] skip "#";
    #[nested("*/")] skip "/*";
    #[scan(counted)] token COUNTED: &'src str = r"[0-9]+:";
    #[nested(")")] token GROUP: &'src str = "(";
    token OTHER: &'src str = r"[a-z*/\n]";
    pub rule all: Vec<&'src str> { (COUNTED | GROUP | OTHER)*; }
}

fn counted(matched: &str, rest: &str) -> Option<usize> {
    matched.trim_end_matches(':').parse().ok().filter(|&length| length <= rest.len())
}

#[test]
fn scan_extends_a_token_or_a_skip() {
    assert_eq!(Regions.all().parse("3:( #a0:#?\n2:é").unwrap(), ["3:( #", "a", "0:", "\n", "2:é"]);
}

#[test]
fn a_scan_that_refuses_or_splits_a_character_gives_an_invalid_token() {
    for text in ["a 9:b", "a #b", "a 1:é"] {
        assert_eq!(invalid(Regions.all().parse(text)).start, 2, "{text}");
    }
}

#[test]
fn a_nested_region_ends_where_its_depth_returns_to_zero() {
    assert_eq!(
        Regions.all().parse("(a(é)())b/* /* ( */ */*/").unwrap(),
        ["(a(é)())", "b", "*", "/"]
    );
    assert_eq!(Regions.all().parse("/*/ */a/***/b").unwrap(), ["a", "b"]);
    assert_eq!(invalid(Regions.all().parse("a /* /* */")).start, 2);
    let deep = "(".repeat(100_000) + &")".repeat(100_000);
    assert_eq!(Regions.all().parse(&deep).unwrap(), [&deep]);
}

#[test]
fn when_falls_back_to_the_next_best_match_however_short() {
    grammar! {
        struct Choice;
        skip " ";
        #[when(is_known)] token KNOWN: &'src str = r"[a-z]+";
        token PAIR: &'src str = r"[a-z]{2}";
        pub rule all: Vec<String> { one*; }
        rule one: String { KNOWN => str::to_uppercase; PAIR => str::to_owned; }
    }
    fn is_known(word: &str) -> bool {
        ["if", "for"].contains(&word)
    }
    assert_eq!(
        Choice.all().parse("if of for abcd forif").unwrap(),
        ["IF", "of", "FOR", "ab", "cd", "FOR", "IF"]
    );
    assert_eq!(invalid(Choice.all().parse("if x")), 3..4);
}

#[test]
fn lone_reductions_run_before_the_next_token_is_read() {
    grammar! {
        struct Types<'src>(Vec<&'src str>);
        skip " ";
        #[when(|name| self.0.contains(&name))] token TYPE = r"[a-z]";
        token NAME: &'src str = r"[a-z]";
        pub rule all: Vec<char> { item*; }
        rule item: char {
            TYPE => 't';
            NAME => |_| 'n';
            // The change is two reductions away from the last token.
            declaration => |name| { self.0.push(name); '+' };
            "-" forget TYPE => '?';
            "-" forget NAME => |_| '-';
        }
        rule declaration: &'src str { "+" NAME; }
        rule forget { () => self.0.clear(); }
    }
    assert_eq!(
        String::from_iter(Types(Vec::new()).all().parse("a +a a b -a a").unwrap()),
        "n+tn-n"
    );
}

#[test]
fn a_lone_reduction_runs_even_if_what_follows_is_no_token_but_one_under_nonassoc_waits() {
    grammar! {
        struct Log(String);
        precedence { nonassoc "~"; }
        pub rule e { "n" => self.0 += "n"; e "~" e => self.0 += "~"; }
    }
    let mut log = Log(String::new());
    assert_eq!(invalid(log.e().parse("n?")), 1..2);
    assert_eq!(unexpected(log.e().parse("n~n~n")).0, 3);
    assert_eq!(log.0, "nnn");
}

#[test]
fn a_contextual_token_is_exact_where_two_contexts_share_a_state() {
    macro_rules! check {
        ($($algorithm:ident)*) => {$({
            grammar! {
                #[grammar(algorithm = $algorithm)]
                struct Angles;
                #[contextual] token ">>";
                pub rule s: u8 { v ">" ">" => 1; "[" v ">>" => 2; }
                // The choice of `?` makes the parser read a token before it reduces.
                rule v { "n"; "m" "?"?; }
            }
            for (text, value) in [("n>>", 1), ("[n>>", 2), ("m>>", 1), ("[m>>", 2), ("m?>>", 1)] {
                assert_eq!(Angles.s().parse(text).unwrap(), value, "{text}");
            }
        })*};
    }
    check!(lr1 lalr slr canonical);
}

#[test]
fn a_soft_keyword_is_a_name_wherever_the_actual_stack_cannot_take_it() {
    grammar! {
        struct Soft(String);
        #[contextual] token "k";
        token NAME = r"[a-z]";
        // Only the bottom of the stack tells whether `k` can follow a `tail`.
        pub rule s { "<" tail "k" => self.0 += "keyword"; ">" tail "!"; }
        rule tail { () => self.0 += "."; NAME tail => self.0 += "n"; }
    }
    for text in strings(&["a", "k"], 4) {
        let mut soft = Soft(String::new());
        let names = "n".repeat(text.len());
        soft.s().parse(&format!(">{text}!")).unwrap();
        assert_eq!(soft.0, format!(".{names}"));

        let mut soft = Soft(String::new());
        let accepted = soft.s().parse(&format!("<{text}k")).is_ok();
        assert_eq!(
            accepted.then_some(soft.0),
            (!text.contains('k')).then(|| format!(".{names}keyword"))
        );
    }
}

#[test]
fn contextual_tells_a_regex_from_division_and_respects_nonassoc() {
    grammar! {
        struct Script;
        skip " ";
        #[contextual] token REGEX: &'src str = r"/[^/]+/";
        #[contextual] token "is";
        token NAME: &'src str = r"[a-z]+";
        precedence { nonassoc "is"; left "/"; }
        pub rule labelled: (String, Option<&'src str>) { e NAME?; }
        rule e: String {
            (NAME | REGEX) => str::to_owned;
            e "/" e => |a, b| format!("({a} div {b})");
            e "is" e => |a, b| format!("({a} is {b})");
        }
    }
    let parse = |text| Script.labelled().parse(text).unwrap();
    assert_eq!(parse("a /b/ /c/"), ("((a div b) div /c/)".into(), None));
    assert_eq!(parse("is is is is"), ("(is is is)".into(), Some("is")));
}
