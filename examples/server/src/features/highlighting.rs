//! Semantic tokens: a colour for each leaf, by its kind and, for a name, by the node that it is in.

use super::keyword;
use crate::document::Document;
use crate::formatter::is_comment;
use crate::grammar::syntax::{Call, Function, Parameters};
use lsp_types::{
    Position, SemanticToken, SemanticTokenType as Type, SemanticTokens, SemanticTokensFullOptions,
    SemanticTokensLegend, SemanticTokensOptions,
};
use rightmost::Span;
use rightmost::tree::Node;

/// A token's type is sent as its index here.
const LEGEND: &[Type] = &[
    Type::KEYWORD,
    Type::COMMENT,
    Type::STRING,
    Type::NUMBER,
    Type::OPERATOR,
    Type::FUNCTION,
    Type::PARAMETER,
    Type::VARIABLE,
];

pub fn options() -> SemanticTokensOptions {
    SemanticTokensOptions {
        legend: SemanticTokensLegend { token_types: LEGEND.into(), token_modifiers: Vec::new() },
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    }
}

/// The tokens of the whole text. Each gives its place relative to the one before.
pub fn tokens(document: &Document) -> SemanticTokens {
    let mut data = Vec::new();
    let mut previous = Position::default();
    for leaf in document.tree().root().leaves() {
        let Some(wanted) = type_of(leaf) else { continue };
        let token_type = LEGEND.iter().take_while(|&it| *it != wanted).count() as u32;
        for line in lines(leaf) {
            let range = document.range(line);
            let delta_line = range.start.line - previous.line;
            let origin = if delta_line == 0 { previous.character } else { 0 };
            data.push(SemanticToken {
                delta_line,
                delta_start: range.start.character - origin,
                length: range.end.character - range.start.character,
                token_type,
                token_modifiers_bitset: 0,
            });
            previous = range.start;
        }
    }
    SemanticTokens { result_id: None, data }
}

fn type_of(leaf: Node<'_>) -> Option<Type> {
    match leaf.kind().name() {
        _ if is_comment(leaf) => Some(Type::COMMENT),
        _ if keyword(leaf.kind()).is_some() => Some(Type::KEYWORD),
        "NAME" => Some(type_of_name(leaf, leaf.parent()?)),
        "NUMBER" => Some(Type::NUMBER),
        "STRING" => Some(Type::STRING),
        "invalid" if leaf.text().starts_with('"') => Some(Type::STRING),
        "invalid" if leaf.text().starts_with("/*") => Some(Type::COMMENT),
        _ => leaf.text().starts_with(|it| "+-*/%<>=!&|".contains(it)).then_some(Type::OPERATOR),
    }
}

fn type_of_name(name: Node<'_>, parent: Node<'_>) -> Type {
    let callee = parent.parent().and_then(Call::cast).and_then(|call| call.callee());
    match parent.kind() {
        Function::KIND => Type::FUNCTION,
        Parameters::KIND => Type::PARAMETER,
        _ if callee.is_some_and(|it| it.node().span() == name.span()) => Type::FUNCTION,
        _ => Type::VARIABLE,
    }
}

/// The parts of `leaf` in each of its lines, since not every editor takes a token of several. A
/// missing token has none.
fn lines(leaf: Node<'_>) -> impl Iterator<Item = Span> {
    let mut start = leaf.span().start;
    let lines = leaf.text().split(['\r', '\n']).map(move |line| {
        let span = Span::new(start, start + line.len());
        start = span.end + 1;
        span
    });
    lines.filter(|line| !line.is_empty())
}
