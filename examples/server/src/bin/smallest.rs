//! A language server that shows syntax errors as they are typed.

use lsp_server::{Connection, ErrorCode, Message, Notification, Response};
use lsp_types as lsp;
use rightmost::Span;
use rightmost::lines::{Encoding, LineIndex, Position};
use rightmost::tree::Tree;
use serde_json::{from_value, json};
use std::collections::HashMap;

rightmost::grammar! {
    struct Calls;

    skip r"\s+" | r"//[^\r\n]*";
    #[name("a name")]
    token NAME = r"\w+";

    pub rule program { (call ";")*; }
    rule call { NAME "(" call* % "," ")"; NAME; }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (connection, threads) = Connection::stdio();
    connection.initialize(json!({ "textDocumentSync": lsp::TextDocumentSyncKind::INCREMENTAL }))?;
    let mut documents = HashMap::new();
    for message in &connection.receiver {
        match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => break,
            Message::Request(request) => {
                let code = ErrorCode::MethodNotFound as i32;
                connection
                    .sender
                    .send(Response::new_err(request.id, code, request.method).into())?;
            }
            Message::Notification(note) if note.method == "textDocument/didOpen" => {
                let file = from_value::<lsp::DidOpenTextDocumentParams>(note.params)?.text_document;
                let tree = Calls.program().tree(&file.text);
                let lines = LineIndex::new(&file.text, Encoding::Utf16);
                connection.sender.send(diagnostics(&file.uri, &tree, &lines))?;
                documents.insert(file.uri.to_string(), (tree, lines));
            }
            Message::Notification(note) if note.method == "textDocument/didChange" => {
                let params: lsp::DidChangeTextDocumentParams = from_value(note.params)?;
                let uri = params.text_document.uri;
                let (tree, lines) =
                    documents.get_mut(uri.as_str()).ok_or("the file is not open")?;
                for change in params.content_changes {
                    let span = change.range.map_or(tree.root().span(), |it| span(it, tree, lines));
                    Calls.program().edit(tree, span, &change.text)?;
                    lines.edit(tree.text(), span);
                }
                connection.sender.send(diagnostics(&uri, tree, lines))?;
            }
            _ => {}
        }
    }
    drop(connection);
    Ok(threads.join()?)
}

fn diagnostics(uri: &lsp::Uri, tree: &Tree, lines: &LineIndex) -> Message {
    let errors = tree.errors().map(|error| {
        lsp::Diagnostic::new_simple(range(error.span(), tree, lines), error.to_string())
    });
    let params = lsp::PublishDiagnosticsParams::new(uri.clone(), errors.collect(), None);
    Notification::new("textDocument/publishDiagnostics".into(), params).into()
}

fn span(range: lsp::Range, tree: &Tree, lines: &LineIndex) -> Span {
    let offset = |at: lsp::Position| {
        lines.offset(tree.text(), Position::new(at.line as usize, at.character as usize))
    };
    Span::new(offset(range.start), offset(range.end))
}

fn range(span: Span, tree: &Tree, lines: &LineIndex) -> lsp::Range {
    let position = |offset| {
        let at = lines.position(tree.text(), offset);
        lsp::Position::new(at.line as u32, at.column as u32)
    };
    lsp::Range::new(position(span.start), position(span.end))
}
