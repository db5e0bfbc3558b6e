//! The features that follow how nodes nest: folding, the outline and growing a selection.

use crate::document::Document;
use crate::formatter::is_comment;
use crate::grammar::syntax::{Arguments, Block, List, Parameters, Statement};
use lsp_types::{
    DocumentSymbol, FoldingRange, FoldingRangeKind, Location, Position, SelectionRange,
    SymbolInformation, SymbolKind, Uri,
};
use rightmost::Span;
use rightmost::tree::Node;

/// How deeply a reply nests at most. A tree may be of any depth, but JSON is written and read by
/// recursion.
const MAX_NESTING: usize = 50;

/// A fold for each pair of brackets, and for each run of comments that have their lines to themselves.
pub fn folds(document: &Document) -> Vec<FoldingRange> {
    let mut folds: Vec<FoldingRange> = Vec::new();
    for node in document.tree().root().descendants() {
        if let Block::KIND | List::KIND | Arguments::KIND | Parameters::KIND = node.kind() {
            let range = document.range(node.span());
            // The line of the closing bracket stays in sight, since `else` may follow there.
            let is_closed = node.last_child().is_some_and(|close| !close.is_missing());
            let end_line = range.end.line.saturating_sub(is_closed.into());
            folds.push(FoldingRange {
                start_line: range.start.line,
                end_line,
                ..Default::default()
            });
        } else if is_comment(node) && starts_line(document, node) {
            let range = document.range(node.span());
            match folds.last_mut() {
                Some(run) if run.kind.is_some() && run.end_line + 1 == range.start.line => {
                    run.end_line = range.end.line;
                }
                _ => folds.push(FoldingRange {
                    start_line: range.start.line,
                    end_line: range.end.line,
                    kind: Some(FoldingRangeKind::Comment),
                    ..Default::default()
                }),
            }
        }
    }
    folds.retain(|fold| fold.start_line < fold.end_line);
    folds.dedup();
    folds
}

fn starts_line(document: &Document, node: Node<'_>) -> bool {
    let before = document.tree().text()[..node.span().start].trim_end_matches([' ', '\t']);
    before.is_empty() || before.ends_with(['\r', '\n'])
}

/// The functions and variables, each inside the function that declares it.
pub fn symbols(document: &Document) -> Vec<DocumentSymbol> {
    let mut symbols = Vec::new();
    for node in document.tree().root().descendants() {
        let (name, kind) = match Statement::cast(node) {
            Some(Statement::Function(function)) => (function.name(), SymbolKind::FUNCTION),
            Some(Statement::Let(variable)) => (variable.name(), SymbolKind::VARIABLE),
            _ => continue,
        };
        let Some(name) = name.filter(|name| !name.is_missing()) else { continue };
        #[expect(deprecated, reason = "the field `deprecated` has to be given")]
        let symbol = DocumentSymbol {
            name: name.text().into(),
            kind,
            range: document.range(node.span()),
            selection_range: document.range(name.span()),
            children: None,
            detail: None,
            tags: None,
            deprecated: None,
        };
        nest(symbol, &mut symbols, 1);
    }
    symbols
}

/// Adds `symbol` to `symbols`, or to the last of them if it lies in that.
fn nest(symbol: DocumentSymbol, symbols: &mut Vec<DocumentSymbol>, depth: usize) {
    match symbols.last_mut() {
        Some(last) if symbol.range.start < last.range.end && depth < MAX_NESTING => {
            nest(symbol, last.children.get_or_insert_default(), depth + 1);
        }
        _ => symbols.push(symbol),
    }
}

/// The same symbols in one list, for an editor that does not nest them.
pub fn flatten(
    symbols: &[DocumentSymbol],
    uri: &Uri,
    outer: Option<&str>,
) -> Vec<SymbolInformation> {
    let mut list = Vec::new();
    for symbol in symbols {
        #[expect(deprecated, reason = "the field `deprecated` has to be given")]
        list.push(SymbolInformation {
            name: symbol.name.clone(),
            kind: symbol.kind,
            location: Location::new(uri.clone(), symbol.range),
            container_name: outer.map(String::from),
            tags: None,
            deprecated: None,
        });
        let children = symbol.children.as_deref().unwrap_or_default();
        list.extend(flatten(children, uri, Some(&symbol.name)));
    }
    list
}

/// The ever larger ranges around `position`, up to the whole text.
pub fn selection(document: &Document, position: Position) -> SelectionRange {
    let tree = document.tree();
    let offset = document.offset(position);
    // Between a token and skipped text, the token is meant.
    let after = tree.covering(Span::new(offset, offset));
    let before = tree.leaf_at(offset.saturating_sub(1)).filter(|it| it.is_token());
    let innermost = before.filter(|_| after.is_skipped()).unwrap_or(after);

    let nodes = innermost.ancestors().filter(|&it| is_comment(it) || !it.is_skipped());
    let spans = Vec::from_iter(nodes.map(Node::span).take(MAX_NESTING));
    let mut selection = SelectionRange { range: document.range(tree.root().span()), parent: None };
    for range in spans.into_iter().rev().map(|span| document.range(span)) {
        if range != selection.range {
            selection = SelectionRange { range, parent: Some(Box::new(selection)) };
        }
    }
    selection
}
