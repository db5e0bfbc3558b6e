//! Cuts a tree into the pieces that are printed as they stand.

use super::is_comment;
use super::style::{Bracket, Gap, Style};
use crate::grammar::syntax::{Block, Program};
use rightmost::tree::{Node, Tree};
use std::collections::HashSet;

/// A token, a comment or a broken statement, and the white space before it.
pub struct Piece<'t> {
    pub text: &'t str,
    pub role: Role,
    pub gap: Gap,
    /// The white space that the author put before it.
    pub old_gap: &'t str,
    /// Whether a line that it starts goes on with a statement or an item, and so is indented more.
    pub continues: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Token,
    Bracket(Bracket),
    Comment,
    Broken,
}

impl Piece<'_> {
    /// How many line breaks the author put before it.
    pub fn old_line_breaks(&self) -> usize {
        self.old_gap.matches(['\r', '\n']).count() - self.old_gap.matches("\r\n").count()
    }
}

/// All of the text but its white space, in order.
pub fn cut(tree: &Tree) -> Vec<Piece<'_>> {
    let broken = broken_parts(tree);
    let mut style = Style::default();
    let mut pieces = Vec::new();
    let mut end = 0;
    for node in tree.root().descendants() {
        let span = node.span();
        // What starts before the end of the last piece is inside a broken part.
        if span.start < end || span.is_empty() {
            continue;
        }
        let role = if broken.contains(&node) {
            Role::Broken
        } else if is_comment(node) {
            Role::Comment
        } else {
            style.visit(node);
            if !node.is_token() {
                continue;
            }
            style.bracket(node).map_or(Role::Token, Role::Bracket)
        };
        let gap = if role == Role::Broken { Gap::Line } else { style.gap_before(node) };
        let continues = matches!(gap, Gap::Nothing | Gap::Space);
        let old_gap = &tree.text()[end..span.start];
        pieces.push(Piece { text: node.text(), role, gap, old_gap, continues });
        end = span.end;
    }
    attach_comments(&mut pieces);
    pieces
}

/// For each repair, the innermost statement that holds it. Text that recovery has dropped between
/// statements is a part by itself.
fn broken_parts(tree: &Tree) -> HashSet<Node<'_>> {
    let mut parts = HashSet::new();
    // For each ancestor of the node: whether its children are statements, and the part it is in.
    let mut path: Vec<(bool, Node<'_>)> = Vec::new();
    for (depth, node) in tree.root().descendants_with_depth() {
        path.truncate(depth);
        let part = match path.last() {
            Some(&(holds_statements, part)) if !holds_statements || node.is_token() => part,
            _ => node,
        };
        if node.is_missing() || node.is_error() {
            parts.insert(part);
        }
        path.push((matches!(node.kind(), Program::KIND | Block::KIND), part));
    }
    parts
}

/// Has each comment indented like what follows it. One that leads up to a token in the same line
/// also takes over that token's gap, so that `a, /* unit */ b` breaks before the comment.
fn attach_comments(pieces: &mut [Piece<'_>]) {
    for at in (0..pieces.len()).rev() {
        let [comment, rest @ ..] = &mut pieces[at..] else { continue };
        if comment.role != Role::Comment {
            continue;
        }
        comment.continues = rest.first().is_some_and(|next| next.continues);
        if let Some(next) = rest.first_mut()
            && next.old_line_breaks() == 0
            && next.gap != Gap::Nothing
            && !matches!(next.role, Role::Broken | Role::Bracket(Bracket::Close))
        {
            comment.gap = std::mem::replace(&mut next.gap, Gap::Space);
        }
    }
}
