//! What the server says about a document. Each feature reads the tree, and keeps no state.

pub mod completion;
pub mod highlighting;
pub mod structure;

use crate::document::Document;
use crate::formatter;
use lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, Location, TextEdit, Uri,
};
use rightmost::Span;
use rightmost::tree::Kind;

/// The syntax errors, each with the bracket or quote that it may have left open.
pub fn diagnostics(document: &Document, uri: &Uri) -> Vec<Diagnostic> {
    let opened_at = |span| DiagnosticRelatedInformation {
        location: Location::new(uri.clone(), document.range(span)),
        message: "opened here".into(),
    };
    // The end of the text may be lines below the last token, where an editor shows nothing.
    let end = document.tree().text().trim_end().len();
    let visible = |span: Span| Span::new(span.start.min(end), span.end.min(end));
    let diagnostics = document.tree().errors().map(|error| Diagnostic {
        range: document.range(visible(error.span())),
        severity: Some(DiagnosticSeverity::ERROR),
        source: Some("mini".into()),
        message: error.to_string(),
        related_information: error.opened().map(|span| vec![opened_at(span)]),
        ..Default::default()
    });
    diagnostics.collect()
}

/// One edit of the whole text, or none if that is formatted already.
pub fn formatting(document: &Document) -> Vec<TextEdit> {
    let tree = document.tree();
    let formatted = formatter::format(tree);
    if formatted == tree.text() {
        return Vec::new();
    }
    vec![TextEdit::new(document.range(tree.root().span()), formatted)]
}

/// The word, if `kind` is a keyword. The name of a literal is its text in quotes.
fn keyword(kind: Kind) -> Option<&'static str> {
    let literal = kind.name().strip_prefix('"')?.strip_suffix('"')?;
    literal.starts_with(char::is_alphabetic).then_some(literal)
}
