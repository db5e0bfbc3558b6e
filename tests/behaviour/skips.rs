//! Actions on skipped text, `#[span]` on a token, and `#[when]` on a skip.

use rightmost::Span;
use support::random::Rng;

rightmost::grammar! {
    #[derive(Default)]
    struct Blocks<'src> { comments: Vec<(Span, &'src str)>, log: Vec<&'src str>, is_quiet: bool }

    skip r"[ \n]+";
    #[span]
    skip r"#[^\n]*" => |span, text| { self.comments.push((span, text)); self.log.push(text) };
    #[until("]")]
    skip "[" => |text| self.log.push(text);
    #[when(|_| self.is_quiet)]
    skip r"[0-9]+";
    #[span]
    token NAME: Span = r"[a-z]+" => |span, text| { self.log.push(text); span };

    pub rule file: Vec<Span> { item* => |items| { self.log.push("file"); items.concat() }; }
    rule item: Vec<Span> {
        name ("," name)* ";" => |first, rest| [vec![first], rest].concat();
        target "," name "=" ";" => |first, second| vec![first, second];
        "!" => { self.is_quiet = true; Vec::new() };
        "{" item* "}" => |items| items.concat();
    }
    rule name: Span { NAME; }
    rule target: Span { #[fork] NAME; }
}

#[test]
fn actions_run_in_the_order_of_the_text() {
    let text = "# 1\na [2] , [3] b [4] = ; c; # 5";
    let log = ["# 1", "a", "[2]", "[3]", "b", "[4]", "c", "# 5", "file"];
    let mut grammar = Blocks::default();
    let spans = grammar.file().parse(text).unwrap();
    assert_eq!(spans, [Span::new(4, 5), Span::new(16, 17), Span::new(26, 27)]);
    assert_eq!(grammar.comments, [(Span::new(0, 3), "# 1"), (Span::new(29, 32), "# 5")]);
    assert_eq!(grammar.log, log);

    let mut grammar = Blocks::default();
    grammar.file().trace(|_| {}).parse(text).unwrap();
    assert_eq!(grammar.log, log);
}

#[test]
fn a_tree_runs_no_action() {
    let mut grammar = Blocks::default();
    assert_eq!(grammar.file().tree("# 1\na [2];").errors().count(), 0);
    assert!(grammar.log.is_empty());
}

#[test]
fn a_skip_can_ask_the_struct() {
    assert!(Blocks::default().file().parse("a 1;").is_err());
    assert!(Blocks::default().file().parse("! 2 a 1;").is_ok());
}

/// Recovery reads ahead, deletes, and backs up to close a block where the indentation ends it.
#[test]
fn recovery_runs_each_action_once() {
    const PARTS: [&str; 14] = [
        "a;", "a, b;", "a, b = ;", "{\n  ", "{\n  ", "}", "\n", "\n  ", "a", ",", "=", "?", " ",
        ";",
    ];
    let mut rng = Rng::new(15);
    let mut errors = 0;
    for _ in 0..300 {
        let mut text = String::new();
        let mut spans = Vec::new();
        for _ in 0..rng.below(20) {
            text += *rng.pick(&PARTS);
            if rng.chance(40) {
                spans.push(Span::new(text.len(), text.len() + 3));
                text += "#{;\n";
            }
        }
        let mut plain = Blocks::default();
        errors += plain.file().recover(&text).errors.len();
        assert_eq!(Vec::from_iter(plain.comments.iter().map(|it| it.0)), spans, "{text:?}");
        let mut traced = Blocks::default();
        _ = traced.file().trace(|_| {}).recover(&text);
        assert_eq!(traced.log, plain.log, "{text:?}");
    }
    assert!(errors > 300);
}
