//! What holds of every syntax tree, checked the slow way.

use rightmost::Span;
use rightmost::tree::{Node, Tree};

/// A node as `children()` shows it, with the positions of its relatives in preorder.
struct Listed<'t> {
    node: Node<'t>,
    depth: usize,
    parent: Option<usize>,
    children: Vec<usize>,
    /// The position after its last descendant.
    end: usize,
}

/// Checks the promises of the manual, and that every way of walking gives the same nodes.
/// The time grows with the size of the tree times its depth.
#[track_caller]
pub fn check(tree: &Tree) {
    let all = list(tree);
    let text = tree.text();
    assert_eq!(tree.root().span(), Span::new(0, text.len()));
    assert_eq!(String::from_iter(tree.root().leaves().map(Node::text)), text);
    let has_repairs = all.iter().any(|it| it.node.is_error() || it.node.is_missing());
    assert!(!has_repairs || tree.errors().len() > 0, "a repair without an error");
    for at in 0..all.len() {
        check_shape(&all, at);
        check_ways(&all, at);
    }
    for leaf in all.iter().map(|it| it.node).filter(|&node| is_leaf(node)) {
        for offset in leaf.span().start..leaf.span().end {
            assert_same(tree.leaf_at(offset), Some(leaf));
        }
    }
    assert_eq!(tree.leaf_at(text.len()), None);
    for Listed { node, children, .. } in all.iter().filter(|it| !it.node.span().is_empty()) {
        if children.iter().all(|&child| all[child].node.span() != node.span()) {
            assert_same(Some(tree.covering(node.span())), Some(*node));
        }
    }
}

fn list(tree: &Tree) -> Vec<Listed<'_>> {
    let mut all: Vec<Listed<'_>> = Vec::new();
    let mut pending = vec![(tree.root(), None::<usize>)];
    while let Some((node, parent)) = pending.pop() {
        let at = all.len();
        let depth = parent.map_or(0, |parent| all[parent].depth + 1);
        all.push(Listed { node, depth, parent, children: Vec::new(), end: at + 1 });
        if let Some(parent) = parent {
            all[parent].children.push(at);
        }
        let children = Vec::from_iter(node.children());
        pending.extend(children.into_iter().rev().map(|child| (child, Some(at))));
    }
    for at in (0..all.len()).rev() {
        all[at].end = all[at].children.last().map_or(at + 1, |&last| all[last].end);
    }
    all
}

fn is_leaf(node: Node<'_>) -> bool {
    node.is_token() || node.is_skipped()
}

fn check_shape(all: &[Listed<'_>], at: usize) {
    let Listed { node, parent, .. } = all[at];
    let children = Vec::from_iter(all[at].children.iter().map(|&child| all[child].node));
    let sorts = [node.is_token(), node.is_skipped(), node.is_error()];
    assert!(sorts.iter().filter(|&&holds| holds).count() <= 1, "{node:?} is of two sorts");
    assert!(!node.is_missing() || node.is_token() && node.span().is_empty(), "{node:?}");
    assert!(!node.is_skipped() || !node.span().is_empty(), "{node:?}");
    if is_leaf(node) {
        return assert_eq!(children, []);
    }
    let mut end = node.span().start;
    for child in &children {
        assert_eq!(child.span().start, end, "the children of {node:?} do not tile it");
        end = child.span().end;
    }
    assert_eq!(end, node.span().end, "the children of {node:?} do not tile it");
    let mut with_text = children.iter().filter(|child| !child.span().is_empty());
    let edges = [with_text.clone().next(), with_text.next_back()];
    let is_tight = edges.into_iter().flatten().all(|edge| !edge.is_skipped());
    assert!(is_tight || parent.is_none(), "{node:?} has skipped text at an edge");
    for pair in children.windows(2) {
        let is_late = pair[0].is_skipped() && pair[1].span().is_empty();
        assert!(!is_late, "{:?} does not sit at the end of the token before it", pair[1]);
    }
}

fn check_ways(all: &[Listed<'_>], at: usize) {
    let Listed { node, depth, parent, ref children, end } = all[at];
    let node_at = |at: Option<&usize>| at.map(|&at| all[at].node);
    assert_same(node.parent(), node_at(parent.as_ref()));
    assert_same(node.last_child(), node_at(children.last()));
    assert_eq!(node.ancestors().count(), depth + 1);
    let siblings = parent.map_or(&[][..], |parent| &all[parent].children);
    let before = &siblings[..siblings.partition_point(|&sibling| sibling < at)];
    assert_same(node.prev_sibling(), node_at(before.last()));
    assert_same(node.next_sibling(), node_at(siblings.get(before.len() + 1)));
    assert_same(node.next_leaf(), all[end..].iter().map(|it| it.node).find(|&it| is_leaf(it)));
    assert_same(node.prev_leaf(), all[..at].iter().map(|it| it.node).rfind(|&it| is_leaf(it)));

    let mut walk = node.descendants_with_depth();
    for listed in &all[at..end] {
        let (below, descendant) = walk.next().expect("a further descendant");
        assert_same(Some(descendant), Some(listed.node));
        assert_eq!(depth + below, listed.depth, "the depth of {descendant:?}");
    }
    assert_eq!(walk.next(), None);
}

/// Each way to a node works out its span anew, and `==` does not look at that.
#[track_caller]
fn assert_same(found: Option<Node<'_>>, wanted: Option<Node<'_>>) {
    assert_eq!(found, wanted);
    assert_eq!(found.map(Node::span), wanted.map(Node::span));
}
