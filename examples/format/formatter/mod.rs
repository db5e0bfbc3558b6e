//! Formats a tree. Only white space changes, so no token or comment can be lost.
//!
//! `pieces` cuts the text into tokens, comments and broken statements, `style` says what goes
//! between them, and `printer` breaks the lines. Nothing recurses, so no text is too deep.

mod pieces;
mod printer;
mod style;

use crate::grammar::{Mini, syntax};
use rightmost::tree::{Kind, Node, Tree};

/// The text of `tree`, formatted. Formatting the result changes nothing.
pub fn format(tree: &Tree) -> String {
    let formatted = printer::print(tree.text(), &pieces::cut(tree));
    if tree.errors().len() == 0 {
        return formatted;
    }
    // Recovery takes lines and indentation as evidence, so with other white space it may repair a
    // mistake in another way. Then it is not clear what is broken, and all is left alone.
    let new_tree = Mini.program().tree(&formatted);
    if outline(tree).eq(outline(&new_tree)) { formatted } else { tree.text().to_owned() }
}

/// All of a tree but its white space: the depth and kind of each node, and the text of each leaf.
fn outline(tree: &Tree) -> impl Iterator<Item = (usize, Kind, Option<&str>)> {
    let nodes = tree.root().descendants_with_depth();
    nodes.filter(|&(_, node)| is_comment(node) || !node.is_skipped()).map(|(depth, node)| {
        (depth, node.kind(), (node.is_token() || node.is_skipped()).then(|| node.text()))
    })
}

pub fn is_comment(node: Node<'_>) -> bool {
    matches!(node.kind(), syntax::LineComment::KIND | syntax::BlockComment::KIND)
}
