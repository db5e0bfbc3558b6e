//! Finds the children that a label marks.
//!
//! A label is stored once, with the production: it names the levels of the symbols that it covers.
//! The events of those symbols start at the latest push on the first level.

use super::node::Node;
use super::store::{Position, Role};
use alloc::vec;
use alloc::vec::Vec;
use rightmost_format::trees::Kind;

/// The children of `node` that have the label `name`.
#[inline]
pub(super) fn labelled(node: Node<'_>, name: &str) -> Vec<Position> {
    let Node { tree, site } = node;
    let chunks = &tree.chunks;
    let mut children = Vec::new();
    // The node's own production, and those without a node whose children it has been handed.
    let mut productions = Vec::new();
    let mut next = (site.role == Role::Node).then(|| chunks.first_part(site.position)).flatten();
    while let Some(child) = next {
        children.push(child);
        let mut at = chunks.after(child);
        while let role @ (Role::Labels | Role::State) = chunks.event(at).role {
            productions.extend((role == Role::Labels).then_some(at));
            at = chunks.after(at);
        }
        next = chunks.next_part(child);
    }
    productions.push(site.position);

    let mut is_marked = vec![false; children.len()];
    // In `items { rest:items item; }` each range lies in the one before, and is passed over.
    let mut done = (0..0, None);
    for &production in productions.iter().rev() {
        let event = chunks.event(production);
        let children_before = |symbol: Option<u16>| {
            let push = |it| chunks.previous_ranked(production, event.level.up(it).of_push());
            let at = symbol.and_then(push).unwrap_or(production);
            children.partition_point(|&child| child < at)
        };
        let labels = tree.tables.labels(event.shape);
        for (label, left_out) in labels.filter(|it| tree.tables.string(it.0.name) == name) {
            let range = children_before(Some(label.from))..children_before(label.to);
            let left_out_bytes = Some(left_out.bytes());
            if done.1 == left_out_bytes && done.0.start <= range.start && range.end <= done.0.end {
                continue;
            }
            for index in range.clone() {
                let child = chunks.event(children[index]);
                let kind = tree.tables.kind(child.shape);
                is_marked[index] |= child.role != Role::Empty
                    && kind != Kind::ERROR
                    && !left_out.iter().any(|left_out| left_out == kind.0);
            }
            done = (range, left_out_bytes);
        }
    }
    let mut marks = is_marked.into_iter();
    children.retain(|_| marks.next() == Some(true));
    children
}
