//! Trees of a real language, whose tokens have `#[scan]`s.

use crate::OnFailure;
use crate::typing::Typist;
use rightmost::__private::tree_with_stretches;
use rightmost::tree::Tree;
use rightmost_lua::Lua;
use support::random::Rng;

const SAMPLE: &str = include_str!("../../examples/lua/sample.lua");
const WORDS: &[&str] = &[
    "x",
    "1",
    ".",
    " ",
    "\n",
    "é",
    "(",
    ")",
    "{",
    "}",
    ",",
    "=",
    "\"",
    "[[",
    "]]",
    "]",
    "--",
    "--[=[",
    "]=]",
    "if x then ",
    "do ",
    " end ",
    "function ",
    "local y = 2\n",
    "\\",
];

/// Makes so many edits, and holds the tree to a fresh one after each.
fn edit_at_random(rng: &mut Rng, tree: &mut Tree, edits: usize) {
    let mut typist = Typist::new(WORDS);
    for _ in 0..edits {
        let before = tree.text().to_owned();
        let (span, replacement) = typist.edit(rng, &before);
        let _input = OnFailure(|| format!("{before:?} {span:?} {replacement:?}"));
        Lua.block().edit(tree, span, &replacement).unwrap();
        let text = [&before[..span.start], &replacement, &before[span.end..]].concat();
        assert!(*tree == Lua.block().tree(&text), "the edited tree is not the fresh one");
    }
}

#[test]
fn an_edited_tree_equals_a_fresh_one() {
    let mut rng = Rng::new(173);
    for stretch in [1, 10, 40] {
        let mut tree = tree_with_stretches(Lua.block(), SAMPLE, stretch);
        edit_at_random(&mut rng, &mut tree, 50);
        support::trees::check(&tree);
    }
}

/// The searches for repairs are kept only if an edit is some kilobytes away from them.
#[test]
fn so_does_one_whose_errors_lie_far_apart() {
    let mut rng = Rng::new(175);
    let mut text = String::new();
    for _ in 0..5 {
        let mut part = format!("do\n{SAMPLE}end\n");
        let (span, replacement) = Typist::new(WORDS).edit(&mut rng, &part);
        part.replace_range(span.start..span.end, &replacement);
        text += &part;
        text += &format!("--{}\n", " pad".repeat(rng.below(100))).repeat(rng.below(20));
    }
    edit_at_random(&mut rng, &mut Lua.block().tree(&text), 20);
}

#[test]
#[ignore = "needs the corpus"]
fn corpus_files_keep_their_text_and_errors_under_edits() {
    let mut rng = Rng::new(174);
    let files = support::corpus::files("lua", "lua");
    for (path, text) in files.iter().filter(|file| file.1.len() < 8_000).step_by(3) {
        let _file = OnFailure(|| path.display().to_string());
        let mut tree = Lua.block().tree(text);
        assert_eq!(tree.errors().len(), 0);
        edit_at_random(&mut rng, &mut tree, 7);
        support::trees::check(&tree);
    }
}
