//! `&x`: the text that a form covers.

use rightmost::{Repair, Span, grammar};
use rightmost_generator::grammar::covered_alone;
use rightmost_generator::lower::Lowered;
use support::random::Rng;

grammar! {
    struct Texts;
    skip " ";
    #[example("name")]
    token NAME: &'src str = r"[a-zé]+";
    #[example("1")]
    token NUM: u8 = r"[0-9]+" =>? str::parse;
    #[example("\"text\"")]
    token STRING = r#""[a-z]*""#;

    rule name: &'src str { &(NAME | "type" | "query"); }
    rule wrapped { nothing NAME nothing; }
    rule nothing { (); }
    #[inline] rule between<item>: &'src str { "<" &item ">"; }

    pub rule names: Vec<&'src str> { name*; }
    pub rule each: Vec<&'src str> { &NUM* % ","; }
    pub rule all: &'src str { "[" &(NUM* % ",") "]"; }
    pub rule maybe: (Option<&'src str>, &'src str) { &"-"? &("+"?) NUM => |a, b, _| (a, b); }
    pub rule spanned: (Span, &'src str) { @&(NAME "." NUM); }
    #[span] pub rule passed: &'src str { "(" between<NAME NUM?> ")"; }
    pub rule run: (&'src str, &'src str) {
        "a"? "b"? &("c"? "d"?) "e"? "f"? "g"? &("h"? "i"? "j"? "k"? "l"? "m"? "n"? "o"? "p"? "q"?);
    }

    pub rule lets: Vec<[&'src str; 4]> { binding*; }
    rule binding: [&'src str; 4] {
        a:&"let" b:&wrapped c:&"=" d:&(NUM | STRING) ";" => [a, b, c, d];
    }
    pub rule path: &'src str { "(" &(NAME "." NAME) ")"; }
    pub rule skipped: Vec<&'src str> { (&(NUM | error) ";")*; }
    pub rule nested: Vec<&'src str> {
        word:&(NAME | NUM) => vec![word];
        open:&"(" inner:nested comma:&"," rest:nested close:&")"
            => [vec![open], inner, vec![comma], rest, vec![close]].concat();
    }
}

#[test]
fn it_runs_from_the_first_token_to_the_last() {
    assert_eq!(Texts.names().parse("é type query").unwrap(), ["é", "type", "query"]);
    assert_eq!(Texts.each().parse("01, 2").unwrap(), ["01", "2"]);
    assert_eq!(Texts.all().parse("[ 01 , 2 ]").unwrap(), "01 , 2");
    assert_eq!(Texts.all().parse("[ ]").unwrap(), "");
    assert_eq!(Texts.maybe().parse("- 1").unwrap(), (Some("-"), ""));
    assert_eq!(Texts.maybe().parse("+ 1").unwrap(), (None, "+"));
    assert_eq!(Texts.spanned().parse(" z . 1 ").unwrap(), (Span::new(1, 6), "z . 1"));
    assert_eq!(Texts.passed().parse("(< z 1 >)").unwrap(), "z 1");
    assert_eq!(Texts.run().parse("a c d f i q").unwrap(), ("c d", "i q"));
    assert_eq!(Texts.names().trace(drop).parse("z type").unwrap(), ["z", "type"]);
}

#[test]
fn the_actions_inside_it_still_run() {
    assert_eq!(crate::failed(Texts.all().parse("[1, 300]")).0, 4..7);
}

#[test]
fn a_token_that_recovery_made_up_gives_its_example() {
    let lets = |text| Texts.lets().keep_going().recover(text).value.unwrap();
    assert_eq!(lets("let = 2; let z 3;"), [["let", "name", "=", "2"], ["let", "z", "=", "3"]]);
    assert_eq!(lets("let 2;"), [["let", "name", "=", "2"]]);
    assert_eq!(lets(r#"let z = "a!b";"#), [["let", "z", "=", "\"text\""]]);
    // The inserted name is dropped with its construct, and leaves nothing behind.
    assert_eq!(lets("let = 300; let z = 4;").last(), Some(&["let", "z", "=", "4"]));
}

#[test]
fn several_tokens_give_the_input_as_it_stands() {
    assert_eq!(Texts.path().recover("(z.)").value, Some("z."));
    assert_eq!(Texts.path().recover("(z . . y)").value, Some("z . . y"));
    assert_eq!(Texts.skipped().recover("1; z = y; 2;").value.unwrap(), ["1", "z = y", "2"]);
}

#[test]
fn the_texts_of_all_tokens_spell_the_repaired_input() {
    let mut rng = Rng::new(1);
    let mut insertions = 0;
    for _ in 0..300 {
        let words = (0..rng.below(12)).map(|_| *rng.pick(&["(", "(", ")", ",", "z", "7"]));
        let text = Vec::from_iter(words).join(" ");
        let recovered = Texts.nested().recover(&text);

        // Each piece of the repaired input, with its offset. An insertion comes before a token.
        let repairs = Vec::from_iter(recovered.errors.iter().flat_map(|error| error.repairs()));
        let mut pieces = Vec::new();
        for repair in &repairs {
            if let Repair::Inserted { text, at, .. } = repair {
                pieces.push((*at, *text));
                insertions += 1;
            }
        }
        for at in (0..text.len()).step_by(2) {
            let deletes = |repair: &&Repair| matches!(repair, Repair::Deleted { span, .. } if (span.start..span.end).contains(&at));
            if !repairs.iter().any(deletes) {
                pieces.push((at, &text[at..=at]));
            }
        }
        pieces.sort_by_key(|piece| piece.0);
        let repaired = Vec::from_iter(pieces.iter().map(|piece| piece.1));
        assert_eq!(recovered.value.unwrap(), repaired, "{text}");
    }
    assert!(insertions > 300, "{insertions}");
}

#[test]
fn recovery_follows_only_the_tokens_that_can_stand_alone() {
    let (_, built) = support::build(
        r#"struct G;
        pub rule s { "x" &atom &("a"? "b") &("c" "d") "y"; }
        rule atom { maybe "e" maybe; "(" atom ")"; maybe "f" "g"; }
        rule maybe { (); "h"; }"#,
    );
    let Lowered { grammar, values, .. } = &built.lowered;
    let tokens = covered_alone(grammar, values);
    let names = Vec::from_iter(tokens.iter().map(|token| grammar.tokens[token].name.as_str()));
    assert_eq!(names, [r#""b""#, r#""e""#]);
}
