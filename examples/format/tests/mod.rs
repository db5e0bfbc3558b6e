mod programs;

use crate::formatter::{self, is_comment};
use crate::grammar::{Mini, syntax};
use rightmost::tree::{Node, Tree};
use support::random::Rng;

fn format(text: &str) -> String {
    formatter::format(&Mini.program().tree(text))
}

#[test]
fn the_sample_is_formatted() {
    let expected = r#"// Sorts a list, the slow way.
fn sort(items) {
    let done = false; // until a pass swaps nothing
    while !done {
        done = true;
        let i = 1;
        while i < length(items) {
            if items[i - 1] > items[i] {
                swap(items, i - 1, i);
                done = false;
            } else { /* in order */
            }
            i = i + 1;
        }
    }

    return items;
}

print(
    "sorted:",
    sort([3, -1, 2]),
    /* separator */ ", ",
    "and that is all that there is to it"
);
"#;
    assert_eq!(format(crate::SAMPLE), expected);
}

#[test]
fn comments_keep_their_lines() {
    assert_eq!(format("f(a,// one\nb);"), "f(\n    a, // one\n    b\n);\n");
    assert_eq!(format("x=1+// one\n// two\n2;"), "x = 1 + // one\n    // two\n    2;\n");
    assert_eq!(format("if a{\n// one\n}\r\n//two"), "if a {\r\n    // one\r\n}\r\n//two\r\n");
    assert_eq!(format(" \n"), "");
}

#[test]
fn a_list_is_spread_once_its_line_is_too_long() {
    let name = "a".repeat(76);
    assert_eq!(format(&format!("f( {name} );")), format!("f({name});\n"));
    assert_eq!(format(&format!("fg( {name} );")), format!("fg(\n    {name}\n);\n"));
}

#[test]
fn only_the_broken_statement_is_left_alone() {
    let text = "fn f( ){a=1;\n  let  b=( 2+ ;\nc=3;}";
    assert_eq!(format(text), "fn f() {\n    a = 1;\n  let  b=( 2+ ;\n    c = 3;\n}\n");
}

#[test]
fn no_text_is_too_deep() {
    for text in
        ["1+".repeat(10_000) + "1;", "[".repeat(12_000), "if a{".repeat(2_000) + &"}".repeat(2_000)]
    {
        assert!(check(&text).len() < 50 * text.len());
    }
}

#[test]
fn valid_programs_keep_their_comments_and_are_stable() {
    let mut rng = Rng::new(0xf0);
    for _ in 0..100 {
        let tokens = programs::tokens(&mut rng);
        let percent = *rng.pick(&[3, 15, 50]);
        let text = programs::text(&mut rng, &tokens, percent);
        let tree = Mini.program().tree(&check(&text));
        assert_eq!(tree.errors().len(), 0, "in {text:?}");
        let leaves = tree.root().leaves().filter(|it| it.is_token());
        assert_eq!(Vec::from_iter(leaves.map(Node::text)), tokens);
    }
}

#[test]
fn the_old_spaces_make_no_difference() {
    let mut rng = Rng::new(0xf1);
    let lines = |text: &str| {
        let formatted = format(text.trim_start_matches('\u{FEFF}'));
        Vec::from_iter(formatted.lines().filter(|it| !it.is_empty()).map(String::from))
    };
    for _ in 0..50 {
        let tokens = programs::tokens(&mut rng);
        assert_eq!(lines(&programs::text(&mut rng, &tokens, 0)), lines(&tokens.join(" ")));
    }
}

#[test]
fn broken_programs_keep_their_broken_parts_too() {
    let mut rng = Rng::new(0xf2);
    let mut broken = 0;
    let mut formatted = 0;
    while broken < 60 {
        let mut tokens = programs::tokens(&mut rng);
        for _ in 0..1 + rng.below(2) {
            programs::spoil(&mut rng, &mut tokens);
        }
        let percent = *rng.pick(&[0, 10, 40]);
        let text = programs::text(&mut rng, &tokens, percent) + "\nlet  last=1;";
        let output = check(&text);
        if Mini.program().parse(&text).is_err() {
            broken += 1;
            formatted += usize::from(output != text);
        }
    }
    // Changing nothing would have all three properties.
    assert!(formatted > 45, "only {formatted} of {broken} were formatted");
}

/// Formats `text`, and holds the result to the formatter's three promises.
fn check(text: &str) -> String {
    let before = Mini.program().tree(text);
    let output = formatter::format(&before);
    let after = Mini.program().tree(&output);
    assert_eq!(comments(&after), comments(&before), "in {text:?}");
    assert_eq!(formatter::format(&after), output, "in {text:?}");

    // Only white space may change, so a place is known by how much else comes before it.
    let solid =
        |text: &str| Vec::from_iter(text.char_indices().filter(|(_, it)| !it.is_whitespace()));
    let old = solid(text);
    let new = solid(&output);
    assert!(old.iter().map(|it| it.1).eq(new.iter().map(|it| it.1)), "in {text:?}");
    let mut done = 0;
    for fault in before.root().descendants().filter(|it| it.is_missing() || it.is_error()) {
        if fault.span().end < done {
            continue;
        }
        let part = broken_part(fault);
        let first = old.partition_point(|it| it.0 < part.span().start);
        let rest = new.get(first).map_or("", |it| &output[it.0..]);
        assert!(rest.starts_with(part.text().trim_start()), "{:?} in {text:?}", part.text());
        done = part.span().end;
    }
    output
}

fn comments(tree: &Tree) -> Vec<&str> {
    tree.root().leaves().filter(|&it| is_comment(it)).map(Node::text).collect()
}

/// The innermost statement around a missing token, or else the error node itself.
fn broken_part(fault: Node<'_>) -> Node<'_> {
    let mut around = fault.ancestors().take_while(|_| fault.is_missing());
    around.find(|&it| syntax::Statement::cast(it).is_some()).unwrap_or(fault)
}
