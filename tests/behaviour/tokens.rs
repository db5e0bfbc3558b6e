//! Tokens: what they match, which one wins, and how messages call them.

use crate::{compile_errors, invalid, strings, unexpected};
use rightmost::grammar;

grammar! {
    struct Words;
    pattern digit = r"[0-9]";
    pattern sign = "+" | "-";
    pattern integer = r"(?&sign)?(?&digit)+";
    skip " " | r"//[^\n]*";
    skip r"\n";
    token HEX: &'src str = r"[a-f]+";
    token ID: &'src str = r"\p{L}+";
    token INT: i32 = r"(?&integer)" =>? str::parse;
    token BOOL: bool = "true" | "false" | r"y(es)?!" => |text| text != "false";
    token DOTS = ".*";
    pub rule all: Vec<String> { one*; }
    rule one: String {
        HEX => |text| format!("hex {text}");
        ID => |text| format!("id {text}");
        INT => |value| format!("int {value}");
        BOOL => |value| format!("bool {value}");
        ".*" => "dots".into();
        "face" => "face".into();
    }
}

fn words(text: &str) -> String {
    Words.all().parse(text).unwrap().join(", ")
}

#[test]
fn the_longest_match_wins_then_a_literal_then_the_earlier_declaration() {
    assert_eq!(words("fac face faced faces"), "hex fac, face, hex faced, id faces");
    assert_eq!(
        words("true truer false y! yes yes!"),
        "bool true, id truer, bool false, bool true, id yes, bool true"
    );
}

#[test]
fn patterns_nest_as_groups_and_skips_add_up() {
    assert_eq!(words("+1-23 // 4\n5//"), "int 1, int -23, int 5");
}

#[test]
fn a_plain_string_is_no_regex_and_in_a_rule_means_the_token_declared_as_it() {
    assert_eq!(words(".*.*"), "dots, dots");
    assert_eq!(invalid(Words.all().parse(".a")).start, 0);
}

#[test]
fn regexes_know_unicode() {
    assert_eq!(words("größe 変数 𝒳1"), "id größe, id 変数, id 𝒳, int 1");
}

#[test]
fn regex_syntax_is_that_of_the_regex_crate() {
    macro_rules! agree {
        ($($name:ident $token:ident $regex:literal)*) => {
            grammar! {
                struct Regexes;
                $(#[contextual] token $token = $regex; pub rule $name { $token; })*
            }
            $(
                let regex = regex::Regex::new(concat!("^(?:", $regex, ")$")).unwrap();
                for text in strings(&["a", "B", "é", "٣", "\n"], 4) {
                    assert_eq!(Regexes.$name().parse(&text).is_ok(), regex.is_match(&text), "{regex} {text:?}");
                }
            )*
        };
    }
    agree! {
        counted COUNTED r"(a|aB){2,3}|é{2,}"
        classes CLASSES r"[\w&&[^a]][[:upper:]\d]*"
        flags FLAGS r"(?i:bÉ?)(?s:.)?.|(?x: a \x42 )"
    }
}

#[test]
fn what_has_no_meaning_under_longest_match_is_a_compile_error() {
    let errors =
        |regex| compile_errors(&format!("struct G; token T = r\"{regex}\"; pub rule s {{ T; }}"));
    assert_eq!(errors("ab+"), "");
    for regex in ["ab+?", "^a", "a$", r"a\b", "[0-9]*"] {
        assert_eq!(errors(regex).lines().count(), 1, "{regex}");
    }
}

#[test]
fn a_prefix_of_a_longer_token_is_not_lost() {
    grammar! {
        struct Order;
        skip " ";
        token ID = r"[a-z]+";
        pub rule all: Vec<(rightmost::Span, char)> { @one*; }
        rule one: char { "order" => 'o'; "order by" => 'b'; ID => 'i'; }
    }
    let all = |text| format!("{:?}", Order.all().parse(text).unwrap());
    assert_eq!(all("order bus"), "[(0..5, 'o'), (6..9, 'i')]");
    assert_eq!(all("order by"), "[(0..8, 'b')]");
}

grammar! {
    struct Marks;
    skip r";[a-z]*\n";
    token BANG: &'src str = r"#+!";
    token ANGLE: &'src str = r"<([^>~]|~.)*>";
    token PERCENT: &'src str = r"%(m*n?)*%";
    pub rule lengths: Vec<usize> { length*; }
    rule length: usize { ("#" | "k") => 1; (BANG | ANGLE | PERCENT) => str::len; }
}

#[test]
fn a_match_that_fails_late_falls_back_to_a_short_one() {
    assert_eq!(Marks.lengths().parse("###").unwrap(), [1, 1, 1]);
    assert_eq!(Marks.lengths().parse("##!").unwrap(), [3]);
    // Scanning to the end for each of these would take hours.
    assert_eq!(Marks.lengths().parse(&"#".repeat(1_000_000)).unwrap().len(), 1_000_000);
}

#[test]
fn an_invalid_token_never_splits_a_character() {
    assert_eq!(invalid(Marks.lengths().parse("k€k")), 1..4);
}

#[test]
fn a_huge_token_and_a_million_comments_take_no_stack() {
    let huge = format!("<{}>", "ab~>".repeat(2_500_000));
    assert_eq!(Marks.lengths().parse(&huge).unwrap(), [huge.len()]);
    assert_eq!(Marks.lengths().parse(&(";a\n".repeat(1_000_000) + "k")).unwrap(), [1]);
}

#[test]
fn a_repetition_of_what_may_be_empty_ends() {
    assert_eq!(Marks.lengths().parse("%mnm%").unwrap(), [5]);
    assert_eq!(invalid(Marks.lengths().parse("%")).start, 0);
}

#[test]
fn a_token_action_runs_once_and_only_when_the_token_is_shifted() {
    grammar! {
        struct Log(String);
        token LETTER: () = r"[a-z]" => |letter| self.0 += letter;
        rule first { LETTER "!"? => |_| self.0 += "|"; }
        pub rule pair { first LETTER; }
    }
    let mut log = Log(String::new());
    assert_eq!(unexpected(log.pair().parse("abc")), (2, vec!["end of input"]));
    assert_eq!(log.0, "a|b");
}

#[test]
fn a_leading_byte_order_mark_is_passed_over_unless_a_token_matches_it() {
    grammar! {
        struct Plain;
        pub rule at: rightmost::Span { @"k"; }
    }
    grammar! {
        struct Marked;
        pub rule marked: bool { "\u{feff}" "k" => true; "k" => false; }
    }
    assert_eq!(Plain.at().parse("\u{feff}k").unwrap(), (3..4).into());
    assert_eq!(invalid(Plain.at().parse("\u{feff}\u{feff}k")), 3..6);
    assert_eq!(invalid(Plain.at().parse("k\u{feff}")), 1..4);
    assert!(Marked.marked().parse("\u{feff}k").unwrap());
}

#[test]
fn ignore_case_on_a_token_covers_its_literals_and_regexes_and_no_other_token() {
    grammar! {
        struct Mixed;
        skip " ";
        #[ignore_case] token "été";
        #[ignore_case] token HEX: &'src str = r"0x[a-f]+";
        pub rule line: &'src str { "été" HEX "end"; }
    }
    assert_eq!(Mixed.line().parse("ÉtÉ 0XaF end").unwrap(), "0XaF");
    assert_eq!(invalid(Mixed.line().parse("été 0xa END")).start, 10);
}

#[test]
fn ignore_case_on_the_grammar_covers_every_literal_and_no_regex() {
    grammar! {
        #[grammar(ignore_case)]
        struct Query;
        skip " ";
        token ID: &'src str = r"[a-z]+";
        token ALL: &'src str = "all";
        pub rule query: &'src str { "SELECT" (ID | ALL); }
    }
    assert_eq!(Query.query().parse("select selects").unwrap(), "selects");
    assert_eq!(Query.query().parse("SeLeCt aLL").unwrap(), "aLL");
    assert_eq!(invalid(Query.query().parse("select X")).start, 7);
}

#[test]
fn under_ignore_case_all_spellings_of_a_literal_are_one_token() {
    grammar! {
        #[grammar(ignore_case)]
        struct Logic;
        skip " ";
        token "Été";
        precedence { left "or"; left "And"; }
        pub rule test: bool {
            "éTÉ" => true;
            "no" => false;
            test "OR" test => |a, b| a || b;
            test "AND" test => |a, b| a && b;
            "(" "NO" ")" => false;
        }
    }
    assert!(Logic.test().parse("été or no and (no)").unwrap());
}

grammar! {
    struct Named;
    #[name("a number")] #[example("42")] token INT: &'src str = r"[0-9]+";
    #[name("a number")] token HEX: &'src str = r"#[0-9]+";
    token ID: &'src str = r"[a-z]{2,}";
    #[scan(|_, _| Some(0))] token SCANNED: &'src str = "$";
    #[name("a value")] rule value: &'src str { INT; HEX; ID; "(" value ")"; }
    pub rule tagged: &'src str { "=" value ";"; "+" INT ";"; "-" ID ";"; "*" SCANNED ";"; }
}

#[test]
fn names_stand_for_tokens_in_the_list_and_for_rules_in_the_message() {
    assert_eq!(unexpected(Named.tagged().parse("=;")), (1, vec!["ID", "`(`", "a number"]));
    assert_eq!(Named.tagged().parse("=;").unwrap_err().to_string(), "expected a value, found `;`");
}

#[test]
fn a_repair_inserts_the_example_or_a_shortest_text_and_guesses_at_no_scanned_token() {
    assert_eq!(Named.tagged().recover("+;").value, Some("42"));
    assert_eq!(Named.tagged().recover("-;").value.map(str::len), Some(2));
    assert_ne!(Named.tagged().recover("*;").value, Some("$"));
}

#[test]
fn ignore_case_covers_both_ends_of_a_nested_region() {
    grammar! {
        struct Blocks;
        #[ignore_case] #[nested("end")] token LOOSE: &'src str = "begin";
        #[nested("od")] token STRICT: &'src str = "do";
        pub rule all: Vec<&'src str> { (LOOSE | STRICT)*; }
    }
    let blocks = ["Begin é BEGIN eNd END", "do DO OD od", "begin end"];
    assert_eq!(Blocks.all().parse(&blocks.concat()).unwrap(), blocks);

    assert_eq!(
        compile_errors(r#"struct G; #[ignore_case] #[nested("é")] skip "d"; pub rule r { "x"; }"#),
        "`#[nested]` ignores the case of ASCII letters only\n"
    );
}
