//! Each promise of the manual on a small example, and the limits.

use crate::outline;
use rightmost::tree::{EditError, Tree};
use rightmost::{ErrorKind, Span};

rightmost::grammar! {
    struct Items;

    skip r"[ \n]+" | r"//[^\n]*";
    token NAME = r"[a-z]+" => |_| panic!("a tree runs no action");
    token STRING = r#""[^"\n]*""#;

    pub rule file { item*; }
    rule item { marks "let" NAME "=" value ";"; "do" error ";"; }
    rule marks { "@"*; }
    pub rule value { NAME; STRING; "[" value* % "," "]"; value "." NAME; }
}

fn file(text: &str) -> Tree {
    let tree = Items.file().tree(text);
    support::trees::check(&tree);
    tree
}

#[test]
fn skipped_text_goes_to_the_deepest_node_with_tokens_on_both_sides() {
    let tree = file("\u{FEFF}// a\n@let x = [y ];\n");
    let wanted = "(file _ _ _ (item (marks @) let _ NAME _ = _ (value [ (value NAME) _ ]) ;) _)";
    assert_eq!(outline(&tree), wanted);
    assert_eq!(tree.leaf_at(4).unwrap().text(), "// a");
}

#[test]
fn an_empty_first_child_sits_at_its_parents_start() {
    let tree = file("  let x=y; let z=y;");
    let marks = tree.root().descendants().filter(|node| node.kind().name() == "marks");
    assert_eq!(Vec::from_iter(marks.map(|it| it.span())), [Span::new(2, 2), Span::new(11, 11)]);
}

#[test]
fn each_kind_of_repair_shows_in_the_tree() {
    for (text, wanted) in [
        ("", "(file)"),
        (" ? ", "(file _ (error invalid) _)"),
        ("let x=y // z", "(file (item (marks) let _ NAME = (value NAME) [;]) _ _)"),
        ("let x=y ] ;", "(file (item (marks) let _ NAME = (value NAME) _ (error ]) _ ;))"),
        ("do x ? [;", "(file (item do _ (error NAME _ invalid _ [) ;))"),
        ("do;", "(file (item do (error) ;))"),
        ("let x=\"y\n;", "(file (item (marks) let _ NAME = (error invalid) (value [STRING]) _ ;))"),
    ] {
        assert_eq!(outline(&file(text)), wanted, "of {text:?}");
    }
}

#[test]
fn past_max_errors_it_goes_on_and_past_max_depth_the_rest_is_one_error() {
    let tree = Items.value().max_errors(1).tree("[a b, c, d, e f]");
    assert_eq!(tree.errors().len(), 1);
    assert_eq!(tree.root().leaves().filter(|leaf| leaf.is_missing()).count(), 2);

    let tree = Items.value().max_depth(2).tree("[[ [a]]]");
    support::trees::check(&tree);
    assert_eq!(outline(&tree), "(value [ [ _ (error invalid))");
    assert_eq!(*tree.errors().next().unwrap().kind(), ErrorKind::TooDeep);
}

#[test]
fn covering_gives_the_smallest_node_or_the_root() {
    let tree = file("let x = [ab, c];");
    let covering = |start, end| tree.covering(Span::new(start, end));
    assert_eq!(covering(10, 11).text(), "ab");
    assert_eq!(covering(10, 12).text(), "[ab, c]");
    assert_eq!(covering(9, 9).text(), "ab");
    assert_eq!(covering(16, 16).text(), ";");
    assert_eq!([covering(3, 17), covering(17, 17), covering(5, 4)], [tree.root(); 3]);
}

#[test]
fn the_kinds_are_numbered_without_gaps() {
    let tree = file(r#"@let x=["a".b,c]; do ?;"#);
    let mut indices = Vec::from_iter(tree.root().descendants().map(|node| node.kind().index()));
    indices.sort_unstable();
    indices.dedup();
    assert_eq!(indices, Vec::from_iter(0..18));
}

#[test]
fn a_refused_edit_changes_nothing() {
    let mut tree = file("// é");
    let mut edit =
        |start, end| Items.file().edit(&mut tree, Span::new(start, end), "x").unwrap_err();
    assert_eq!(edit(2, 6).to_string(), "the span 2..6 is not within the text, which has 5 bytes");
    assert!(matches!(edit(2, 1), EditError::OutOfRange { .. }));
    assert!(matches!(edit(0, 4), EditError::SplitsCharacter { offset: 4, .. }));
    let span = Span::new(0, 0);
    let refusals = [
        Items.value().edit(&mut tree, span, "x"),
        Items.file().max_depth(5).edit(&mut tree, span, "x"),
        Items.file().max_errors(5).edit(&mut tree, span, "x"),
        rightmost_lua::Lua.block().edit(&mut tree, span, "x"),
    ];
    assert_eq!(refusals, [Err(EditError::OtherParser); 4]);
    assert_eq!(tree, file("// é"));
    assert_eq!(rightmost_lua::Lua.block().expected_at(&tree, 0), []);
}

#[test]
fn an_edit_parses_only_its_surroundings_although_the_rest_moves_deeper() {
    let text = format!("[{}z]", "a.b, [c], ".repeat(2_000));
    let mut tree = Items.value().tree(&text);
    let parsed = Items.value().edit(&mut tree, Span::new(10_001, 10_001), "x").unwrap();
    assert!(parsed.len() < 2_000, "{parsed:?}");
    let end = tree.text().len();
    Items.value().edit(&mut tree, Span::new(end, end), "]").unwrap();
    Items.value().edit(&mut tree, Span::new(0, 0), "[").unwrap();
    assert_eq!((tree.errors().len(), &tree), (0, &Items.value().tree(tree.text())));
}

#[test]
fn no_tree_is_too_deep_and_no_gap_too_long() {
    fn is_plain_data(_: &(impl Clone + Send + Sync + 'static)) {}
    let depth = 20_000;
    let nested = "[".repeat(depth) + &"]".repeat(depth);
    let chain = "a".to_owned() + &".b".repeat(depth - 1);
    let comments = "//\n".repeat(depth) + "a" + &"//\n".repeat(depth);
    for (text, depth) in [(nested, depth), (chain, depth), (comments, 1)] {
        let work = move || {
            let mut tree = Items.value().max_depth(usize::MAX).tree(&text);
            is_plain_data(&tree);
            let nodes = tree.root().descendants_with_depth();
            let (_, deepest) = nodes.max_by_key(|it| it.0).unwrap();
            assert_eq!(deepest.ancestors().count(), depth + 1);
            assert!(tree.to_string().len() < 500 * text.len());
            let copy = tree.clone();
            for (end, replacement) in [(0, " "), (1, "")] {
                let mut items = Items;
                let parser = items.value().max_depth(usize::MAX);
                parser.edit(&mut tree, Span::new(0, end), replacement).unwrap();
            }
            assert!(tree == copy);
        };
        std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
    }
}
