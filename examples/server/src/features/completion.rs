//! Completion: the keywords that the grammar allows at the cursor, and the names in scope there.

use super::keyword;
use crate::document::Document;
use crate::grammar::Mini;
use crate::grammar::syntax::{Block, BlockComment, Function, LineComment, Program, Statement};
use lsp_types::{CompletionItem, CompletionItemKind, Position};
use rightmost::tree::{Node, Tree};
use std::collections::BTreeMap;
use std::iter::successors;

type Words<'t> = BTreeMap<&'t str, CompletionItemKind>;

/// All words that can stand at `position`. The editor narrows them down to what has been typed.
pub fn complete(document: &Document, position: Position) -> Vec<CompletionItem> {
    let tree = document.tree();
    let Some(start) = word_start(tree, document.offset(position)) else { return Vec::new() };
    let expected = Mini.program().expected_at(tree, start);

    // After `let` or `fn` a name is expected too, but a new one. There no number can stand.
    let starts_expression = expected.iter().any(|kind| kind.name() == "NUMBER");
    let mut words = if starts_expression { names_in_scope(tree, start) } else { Words::new() };
    let keywords = expected.into_iter().filter_map(keyword);
    words.extend(keywords.map(|word| (word, CompletionItemKind::KEYWORD)));

    let item = |(word, kind): (&str, _)| CompletionItem {
        label: word.into(),
        kind: Some(kind),
        ..Default::default()
    };
    words.into_iter().map(item).collect()
}

/// Where the word that is being typed starts; none in a comment, a string or a number.
fn word_start(tree: &Tree, cursor: usize) -> Option<usize> {
    let Some(leaf) = leaf_before(tree, cursor) else { return Some(cursor) };
    let is_inside = cursor < leaf.span().end;
    match leaf.kind() {
        _ if is_in_unclosed(leaf) => None,
        kind if kind.name() == "NAME" || keyword(kind).is_some() => Some(leaf.span().start),
        LineComment::KIND => None,
        BlockComment::KIND if is_inside => None,
        kind if kind.name() == "STRING" && is_inside => None,
        kind if kind.name() == "NUMBER" => None,
        _ => Some(cursor),
    }
}

/// Whether a string or a comment that is not closed yet is `leaf`, or comes before it in its line.
/// Recovery may end a string early, and take the rest of the line for tokens.
fn is_in_unclosed(leaf: Node<'_>) -> bool {
    let is_unclosed =
        |it: Node<'_>| it.kind().name() == "invalid" && it.text().starts_with(['"', '/']);
    successors(Some(leaf), |it| it.prev_leaf())
        .find(|&it| is_unclosed(it) || it.text().contains(['\r', '\n']))
        .is_some_and(is_unclosed)
}

/// The functions of the blocks around `offset`, their earlier variables, and the parameters of the
/// functions around it. An inner or later name hides another.
fn names_in_scope(tree: &Tree, offset: usize) -> Words<'_> {
    let mut names = Words::new();
    // Skipped text after a block that is not closed yet is outside that block, so start at a token.
    let mut earlier = successors(leaf_before(tree, offset), |leaf| leaf.prev_leaf());
    let token = earlier.find(|leaf| !leaf.is_skipped() && !leaf.is_missing());
    let around = Vec::from_iter(token.unwrap_or(tree.root()).ancestors());
    for node in around.into_iter().rev() {
        if let Some(program) = Program::cast(node) {
            declare(&mut names, program.statements(), offset);
        } else if let Some(block) = Block::cast(node).filter(|it| it.close() != token) {
            let parameters = node.parent().and_then(Function::cast).and_then(|it| it.parameters());
            let parameters = parameters.into_iter().flat_map(|it| it.names());
            names.extend(parameters.map(|name| (name.text(), CompletionItemKind::VARIABLE)));
            declare(&mut names, block.statements(), offset);
        }
    }
    // A name that recovery has inserted has no text.
    names.remove("");
    names
}

fn declare<'t>(
    names: &mut Words<'t>,
    statements: impl Iterator<Item = Statement<'t>>,
    offset: usize,
) {
    for statement in statements {
        let (name, kind) = match statement {
            Statement::Function(function) => (function.name(), CompletionItemKind::FUNCTION),
            Statement::Let(variable) if ends_before(variable.node(), offset) => {
                (variable.name(), CompletionItemKind::VARIABLE)
            }
            _ => continue,
        };
        names.extend(name.map(|name| (name.text(), kind)));
    }
}

/// Whether `statement` has its `;` before `offset`. In `let a = ` it has only a missing one.
fn ends_before(statement: Node<'_>, offset: usize) -> bool {
    statement.last_child().is_some_and(|last| !last.is_missing() && last.span().end <= offset)
}

fn leaf_before(tree: &Tree, offset: usize) -> Option<Node<'_>> {
    tree.leaf_at(offset.checked_sub(1)?)
}
