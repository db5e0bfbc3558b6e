//! Finds the `grammar!` calls of a Rust file, at any depth, and reads the one that is wanted.

use super::file::{FileKind, GrammarFile};
use crate::diagnostic::CommandKind;
use crate::outcome::{Failure, Outcome};
use crate::render::Listing;
use proc_macro2::{Span, TokenStream, TokenTree};
use rightmost_generator::diagnostic::listed;
use rightmost_generator::rust;
use rightmost_generator::syntax::Definition;
use std::ops::Range;

struct Call {
    /// The word `grammar`.
    span: Span,
    body: TokenStream,
}

/// `wanted` is the name of a struct, or `Name:LINE` where several have that name.
pub(super) fn load(path: String, text: String, wanted: Option<&str>) -> Outcome<GrammarFile> {
    let (calls, templates) = match text.parse() {
        Ok(tokens) => calls(tokens),
        Err(error) => {
            return Ok(unreadable(path, text, error.span().byte_range(), CommandKind::NotRust));
        }
    };
    if calls.is_empty() {
        return Ok(match templates.first() {
            None => unreadable(path, text, 0..0, CommandKind::NoGrammar),
            Some(span) => unreadable(path, text, span.byte_range(), CommandKind::OnlyTemplates),
        });
    }

    let mut grammars = Vec::from_iter(calls.into_iter().map(|c| (c.span, rust::read(c.body))));
    let names = Vec::from_iter(grammars.iter().map(|(_, read)| read.0.name.text.clone()));
    let placed = |at: usize| format!("{}:{}", names[at], grammars[at].0.start().line);
    let label = |at: usize| match names.iter().filter(|&name| *name == names[at]).count() {
        1 => names[at].clone(),
        _ => placed(at),
    };
    let fits = |&at: &usize| wanted.is_none_or(|name| name == names[at] || name == placed(at));
    let chosen = match Vec::from_iter((0..names.len()).filter(fits))[..] {
        [only] => only,
        [] => {
            let name = wanted.unwrap_or_default();
            let all = listed((0..names.len()).map(label));
            return Err(Failure::Usage(format!("{path} has no grammar `{name}`, only {all}")));
        }
        ref several => {
            let all = listed(several.iter().copied().map(label));
            return Err(Failure::Usage(format!("{path} holds {all}; pick one with --grammar")));
        }
    };

    let (call, (definition, source, diagnostics)) = grammars.swap_remove(chosen);
    // Outside a macro, the call site is nowhere.
    let bytes = |span: Span| Some(span.byte_range()).filter(|range| range.end > 0);
    let ranges = source.spans.iter().map(|&(first, last)| match bytes(first).zip(bytes(last)) {
        Some((first, last)) => first.start..last.end.max(first.end),
        None => call.byte_range(),
    });
    let listing = Listing::new(path, text, ranges.collect());
    Ok(GrammarFile { listing, definition, diagnostics, kind: FileKind::Rust(source.into()) })
}

/// The calls in source order, and apart from them those that a `macro_rules!` has to complete.
fn calls(tokens: TokenStream) -> (Vec<Call>, Vec<Span>) {
    let mut calls = Vec::new();
    let mut templates = Vec::new();
    let mut pending = vec![tokens];
    while let Some(stream) = pending.pop() {
        let tokens = Vec::from_iter(stream);
        for (at, token) in tokens.iter().enumerate() {
            let TokenTree::Group(group) = token else { continue };
            match &tokens[..at] {
                [.., TokenTree::Ident(word), TokenTree::Punct(bang)]
                    if word == "grammar" && bang.as_char() == '!' =>
                {
                    match has_variable(group.stream()) {
                        true => templates.push(word.span()),
                        false => calls.push(Call { span: word.span(), body: group.stream() }),
                    }
                }
                _ => pending.push(group.stream()),
            }
        }
    }
    calls.sort_by_key(|call| call.span.start());
    (calls, templates)
}

/// Whether a `$name` stands among `tokens`, at any depth.
fn has_variable(tokens: TokenStream) -> bool {
    let mut pending = vec![tokens];
    while let Some(stream) = pending.pop() {
        let mut after_dollar = false;
        for token in stream {
            match &token {
                TokenTree::Ident(word) if after_dollar && word != "crate" => return true,
                TokenTree::Group(group) => pending.push(group.stream()),
                _ => {}
            }
            after_dollar = matches!(token, TokenTree::Punct(punct) if punct.as_char() == '$');
        }
    }
    false
}

fn unreadable(path: String, text: String, range: Range<usize>, why: CommandKind) -> GrammarFile {
    let definition = Definition { damaged: true, ..Definition::default() };
    let diagnostics = vec![why.at(definition.name.loc)];
    let listing = Listing::new(path, text, vec![range].into());
    GrammarFile { listing, definition, diagnostics, kind: FileKind::Rust(Box::default()) }
}
