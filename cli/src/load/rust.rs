//! Finds the `grammar!` calls of a Rust file, at any depth, and reads the one that is wanted.

use super::file::{FileKind, GrammarFile};
use crate::diagnostic::CommandKind;
use crate::outcome::{Failure, Outcome};
use crate::render::Listing;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use rightmost_generator::diagnostic::listed;
use rightmost_generator::rust::{self, CfgOption};
use rightmost_generator::syntax::Definition;
use std::ops::Range;
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// How deep in brackets identifiers are normalised. The reader refuses a grammar that goes deeper.
const MAX_DEPTH: usize = 256;

struct Call {
    /// The word `grammar`.
    span: Span,
    body: TokenStream,
}

/// `wanted` is the name of a struct, or `Name:LINE` where several have that name.
pub(super) fn load(
    path: String,
    text: String,
    wanted: Option<&str>,
    cfg: &[CfgOption],
) -> Outcome<GrammarFile> {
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

    let is_normal = is_nfc(&text);
    let read = |body| rust::read_configured(if is_normal { body } else { normalize(body, 0) }, cfg);
    let wanted = wanted.map(|name| String::from_iter(name.nfc()));
    let wanted = wanted.as_deref();
    let mut grammars = Vec::from_iter(calls.into_iter().map(|call| (call.span, read(call.body))));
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

/// Puts every identifier into Unicode's form NFC, as rustc does before a macro sees it. An `e`
/// with a combining accent and an `é` are then one letter. Strings stay as they are.
fn normalize(tokens: TokenStream, depth: usize) -> TokenStream {
    let normalized = tokens.into_iter().map(|token| match token {
        TokenTree::Ident(ident) => {
            let word = String::from_iter(ident.to_string().nfc());
            TokenTree::Ident(match word.strip_prefix("r#") {
                Some(raw) => Ident::new_raw(raw, ident.span()),
                None => Ident::new(&word, ident.span()),
            })
        }
        TokenTree::Group(group) if depth < MAX_DEPTH => {
            let mut rebuilt = Group::new(group.delimiter(), normalize(group.stream(), depth + 1));
            rebuilt.set_span(group.span());
            rebuilt.into()
        }
        other => other,
    });
    normalized.collect()
}

/// The calls in source order, and apart from them those that a `macro_rules!` has to complete.
fn calls(tokens: TokenStream) -> (Vec<Call>, Vec<Span>) {
    let mut calls = Vec::new();
    let mut templates = Vec::new();
    let mut pending = vec![(tokens, false)];
    while let Some((stream, in_definition)) = pending.pop() {
        let tokens = Vec::from_iter(stream);
        for (at, token) in tokens.iter().enumerate() {
            let TokenTree::Group(group) = token else { continue };
            match &tokens[..at] {
                [.., TokenTree::Ident(word), TokenTree::Punct(bang)]
                    if word == "grammar" && bang.as_char() == '!' =>
                {
                    match has_variable(group.stream(), in_definition) {
                        true => templates.push(word.span()),
                        false => calls.push(Call { span: word.span(), body: group.stream() }),
                    }
                }
                before => pending.push((group.stream(), in_definition || defines_macro(before))),
            }
        }
    }
    calls.sort_by_key(|call| call.span.start());
    (calls, templates)
}

/// Whether a grammar has a `$name` for a macro around it to fill in.
///
/// A macro that an action defines has variables of its own. So may one that it calls, as in
/// `quote!($x)`, unless the grammar stands `in_definition` of a `macro_rules!`.
fn has_variable(grammar: TokenStream, in_definition: bool) -> bool {
    let mut pending = vec![grammar];
    while let Some(stream) = pending.pop() {
        let tokens = Vec::from_iter(stream);
        for (at, token) in tokens.iter().enumerate() {
            let before = &tokens[..at];
            let is_call = matches!(before, [.., TokenTree::Ident(_), bang] if is_punct(bang, '!'));
            match token {
                TokenTree::Ident(word) if word != "crate" && ends_with(before, '$') => return true,
                TokenTree::Group(_) if defines_macro(before) || is_call && !in_definition => {}
                TokenTree::Group(group) => pending.push(group.stream()),
                _ => {}
            }
        }
    }
    false
}

/// Whether `tokens` end with `macro_rules! name`.
fn defines_macro(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [.., TokenTree::Ident(word), bang, TokenTree::Ident(_)]
        if word == "macro_rules" && is_punct(bang, '!'))
}

fn ends_with(tokens: &[TokenTree], wanted: char) -> bool {
    tokens.last().is_some_and(|last| is_punct(last, wanted))
}

fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

fn unreadable(path: String, text: String, range: Range<usize>, why: CommandKind) -> GrammarFile {
    let definition = Definition { damaged: true, ..Definition::default() };
    let diagnostics = vec![why.at(definition.name.loc)];
    let listing = Listing::new(path, text, vec![range].into());
    GrammarFile { listing, definition, diagnostics, kind: FileKind::Rust(Box::default()) }
}
