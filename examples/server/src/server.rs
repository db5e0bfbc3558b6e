//! The protocol: the server's life, its open documents, and which feature answers which request.

use crate::document::Document;
use crate::features::{self, completion, highlighting, structure};
use lsp_server::{ErrorCode, Notification, Request, Response, ResponseError};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Notification as _,
    PublishDiagnostics, ShowMessage,
};
use lsp_types::request::{
    self, Completion, DocumentSymbolRequest, FoldingRangeRequest, Formatting, Initialize,
    Request as _, SelectionRangeRequest, SemanticTokensFullRequest, Shutdown,
};
use lsp_types::{
    CompletionOptions, DidChangeTextDocumentParams, DidCloseTextDocumentParams,
    DidOpenTextDocumentParams, InitializeParams, InitializeResult, MessageType, OneOf,
    PositionEncodingKind, PublishDiagnosticsParams, ServerCapabilities, ShowMessageParams,
    TextDocumentIdentifier, TextDocumentSyncKind, TextDocumentSyncOptions,
};
use rightmost::lines::Encoding;
use serde_json::{Value, from_value, json};
use std::collections::HashMap;
use std::error::Error;

/// The server, at each stage of its life.
#[derive(Default)]
pub enum Server {
    #[default]
    Uninitialized,
    Running(Workspace),
    ShutDown,
}

pub struct Workspace {
    encoding: Encoding,
    /// Whether the client can show symbols inside others.
    nests_symbols: bool,
    /// By their URIs.
    documents: HashMap<String, Document>,
}

impl Server {
    pub fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        let response_result = match (&*self, &*method) {
            (Self::Uninitialized, Initialize::METHOD) => call::<Initialize>(params, |params| {
                let workspace = Workspace::new(params);
                let capabilities = capabilities(workspace.encoding);
                *self = Self::Running(workspace);
                Ok(InitializeResult { capabilities, server_info: None })
            }),
            (Self::Uninitialized, _) => {
                Err(error(ErrorCode::ServerNotInitialized, "`initialize` must come first"))
            }
            (Self::Running(_), Initialize::METHOD) => {
                Err(error(ErrorCode::InvalidRequest, "the server is initialized already"))
            }
            (Self::Running(_), Shutdown::METHOD) => {
                *self = Self::ShutDown;
                Ok(Value::Null)
            }
            (Self::Running(workspace), _) => workspace.answer(&method, params),
            (Self::ShutDown, _) => Err(error(ErrorCode::InvalidRequest, "the server is shut down")),
        };
        Response { id, response_result }
    }

    /// Acts on a notification. A bad one cannot get a reply, so the user is shown a message.
    pub fn note(&mut self, Notification { method, params }: Notification) -> Option<Notification> {
        let Self::Running(workspace) = self else { return None };
        let diagnostics = match &*method {
            DidOpenTextDocument::METHOD => workspace.open(params),
            DidChangeTextDocument::METHOD => workspace.change(params),
            DidCloseTextDocument::METHOD => workspace.close(params),
            _ => return None,
        };
        Some(match diagnostics {
            Ok(diagnostics) => Notification::new(PublishDiagnostics::METHOD.into(), diagnostics),
            Err(error) => {
                let message = format!("{method}: {error}");
                let params = ShowMessageParams { typ: MessageType::ERROR, message };
                Notification::new(ShowMessage::METHOD.into(), params)
            }
        })
    }

    pub fn is_shut_down(&self) -> bool {
        matches!(self, Self::ShutDown)
    }
}

fn capabilities(encoding: Encoding) -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        ..Default::default()
    };
    ServerCapabilities {
        position_encoding: Some(match encoding {
            Encoding::Utf8 => PositionEncodingKind::UTF8,
            Encoding::Utf16 => PositionEncodingKind::UTF16,
            Encoding::Utf32 => PositionEncodingKind::UTF32,
        }),
        text_document_sync: Some(sync.into()),
        completion_provider: Some(CompletionOptions::default()),
        semantic_tokens_provider: Some(highlighting::options().into()),
        folding_range_provider: Some(true.into()),
        document_symbol_provider: Some(OneOf::Left(true)),
        selection_range_provider: Some(true.into()),
        document_formatting_provider: Some(OneOf::Left(true)),
        ..Default::default()
    }
}

impl Workspace {
    fn new(params: InitializeParams) -> Self {
        let client = params.capabilities;
        let offered = client.general.and_then(|it| it.position_encodings).unwrap_or_default();
        let has_utf8 = offered.contains(&PositionEncodingKind::UTF8);
        let symbols = client.text_document.and_then(|it| it.document_symbol).unwrap_or_default();
        Self {
            encoding: if has_utf8 { Encoding::Utf8 } else { Encoding::Utf16 },
            nests_symbols: symbols.hierarchical_document_symbol_support == Some(true),
            documents: HashMap::new(),
        }
    }

    fn answer(&self, method: &str, params: Value) -> Result<Value, ResponseError> {
        match method {
            Completion::METHOD => call::<Completion>(params, |params| {
                let place = params.text_document_position;
                let document = self.document(&place.text_document)?;
                Ok(Some(completion::complete(document, place.position).into()))
            }),
            SemanticTokensFullRequest::METHOD => call::<SemanticTokensFullRequest>(params, |it| {
                Ok(Some(highlighting::tokens(self.document(&it.text_document)?).into()))
            }),
            FoldingRangeRequest::METHOD => call::<FoldingRangeRequest>(params, |params| {
                Ok(Some(structure::folds(self.document(&params.text_document)?)))
            }),
            DocumentSymbolRequest::METHOD => call::<DocumentSymbolRequest>(params, |params| {
                let symbols = structure::symbols(self.document(&params.text_document)?);
                Ok(Some(match self.nests_symbols {
                    true => symbols.into(),
                    false => structure::flatten(&symbols, &params.text_document.uri, None).into(),
                }))
            }),
            SelectionRangeRequest::METHOD => call::<SelectionRangeRequest>(params, |params| {
                let document = self.document(&params.text_document)?;
                let positions = params.positions.into_iter();
                Ok(Some(positions.map(|it| structure::selection(document, it)).collect()))
            }),
            Formatting::METHOD => call::<Formatting>(params, |params| {
                Ok(Some(features::formatting(self.document(&params.text_document)?)))
            }),
            _ => Err(error(ErrorCode::MethodNotFound, format!("there is no method `{method}`"))),
        }
    }

    fn document(&self, name: &TextDocumentIdentifier) -> Result<&Document, ResponseError> {
        let uri = name.uri.as_str();
        let not_open = || error(ErrorCode::InvalidParams, format!("{uri} is not open"));
        self.documents.get(uri).ok_or_else(not_open)
    }

    fn open(&mut self, params: Value) -> Result<PublishDiagnosticsParams, Box<dyn Error>> {
        let file = from_value::<DidOpenTextDocumentParams>(params)?.text_document;
        let document = Document::new(&file.text, self.encoding);
        let diagnostics = features::diagnostics(&document, &file.uri);
        self.documents.insert(file.uri.to_string(), document);
        Ok(PublishDiagnosticsParams::new(file.uri, diagnostics, Some(file.version)))
    }

    fn change(&mut self, params: Value) -> Result<PublishDiagnosticsParams, Box<dyn Error>> {
        let params: DidChangeTextDocumentParams = from_value(params)?;
        let file = params.text_document;
        let uri = file.uri.as_str();
        // After a change that fails, the text is no longer the editor's. The document then stays
        // closed, so that no formatting of an old text can overwrite the new one.
        let mut document = self.documents.remove(uri).ok_or(format!("{uri} is not open"))?;
        for change in &params.content_changes {
            document.change(change).map_err(|error| format!("{error}; open {uri} again"))?;
        }
        let diagnostics = features::diagnostics(&document, &file.uri);
        self.documents.insert(uri.to_owned(), document);
        Ok(PublishDiagnosticsParams::new(file.uri, diagnostics, Some(file.version)))
    }

    fn close(&mut self, params: Value) -> Result<PublishDiagnosticsParams, Box<dyn Error>> {
        let file = from_value::<DidCloseTextDocumentParams>(params)?.text_document;
        self.documents.remove(file.uri.as_str());
        Ok(PublishDiagnosticsParams::new(file.uri, Vec::new(), None))
    }
}

/// Gives `handler` the parameters of the request `R`, if they are well formed.
fn call<R: request::Request>(
    params: Value,
    handler: impl FnOnce(R::Params) -> Result<R::Result, ResponseError>,
) -> Result<Value, ResponseError> {
    let params = from_value(params).map_err(|cause| error(ErrorCode::InvalidParams, cause))?;
    Ok(json!(handler(params)?))
}

fn error(code: ErrorCode, message: impl ToString) -> ResponseError {
    ResponseError { code: code as i32, message: message.to_string(), data: None }
}
