//! `label:form`, and what the labels of an alternative mean for its action.

use super::cursor::Cursor;
use super::names::{is_reserved, unraw};
use super::outline::parse_all;
use super::{CodeForm, Read, Reader, needs_raw};
use crate::diagnostic::{Expected, LabelKind};
use crate::syntax::{ActionInput, Alternative, Label, RuleDecl};
use proc_macro2::{Delimiter, TokenTree};
use syn::TypePath;

impl Reader {
    /// `label:`, if it is there. `depth` is 0 directly in an alternative.
    pub(super) fn maybe_label(&mut self, cursor: &mut Cursor, depth: usize) -> Read<Option<Label>> {
        let Some(TokenTree::Ident(ident)) = cursor.peek(0).filter(|_| at_label(cursor)).cloned()
        else {
            return Ok(None);
        };
        let label = unraw(&ident);
        if depth > 0 {
            return self.fail(ident.span(), LabelKind::Nested { label });
        }
        // `gen` is reserved only from edition 2024 on, and the macro writes it raw.
        if is_reserved(&ident) && label != "gen" {
            let can_be_raw = needs_raw(&label);
            return self.fail(ident.span(), LabelKind::Keyword { label, can_be_raw });
        }
        let name = self.name(cursor, Expected::Symbol)?;
        cursor.advance(1);
        if at_label(cursor) {
            return self.fail(cursor.span(), LabelKind::Second { first: label });
        }
        Ok(Some(Label { name, is_read: false }))
    }

    /// Decides whether the action is called with the values, or has the labels as its variables.
    pub(super) fn relate_labels(&self, alternative: &mut Alternative, rule: &RuleDecl) {
        let Some(action) = alternative.action else { return };
        let has_span = alternative.span || rule.span;
        let has_labels = alternative.labels().next().is_some();
        if !has_labels && !has_span {
            return;
        }
        let code = &self.source.code[action.code.id];
        let tokens = Cursor::flat(code.tokens.clone(), self.source.spans[action.code.loc].0).rest();
        let is_variable = |word: &str| {
            alternative.labels().any(|label| label.name.text == word) || word == "span" && has_span
        };
        let is_called = match (code.form, &tokens[..]) {
            (CodeForm::Closure { .. }, _) => true,
            // Any other expression may give the function to call, but `Nil { span }` cannot.
            _ if !has_labels => !is_struct_literal(&tokens),
            (CodeForm::Path, [TokenTree::Ident(word)]) => !is_variable(&unraw(word)),
            (CodeForm::Path, _) => is_path(Vec::from_iter(code.tokens.clone())),
            _ => false,
        };
        if is_called {
            return;
        }
        alternative.input = ActionInput::Labels;
        for label in alternative.parts.iter_mut().filter_map(|part| part.label.as_mut()) {
            label.is_read = reads(&tokens, &label.name.text);
        }
    }
}

/// Whether a name and one `:` come next.
fn at_label(cursor: &Cursor) -> bool {
    cursor.word().is_some() && cursor.punct_at(1) == Some(':') && cursor.punct_at(2) != Some(':')
}

/// Whether `tokens` are segments joined by `::`. [`CodeForm::Path`] is less strict, and also takes
/// in `n as u64` and `a < b && c > d`.
fn is_path(tokens: Vec<TokenTree>) -> bool {
    if let [TokenTree::Group(fragment)] = &tokens[..] {
        let inside = Vec::from_iter(fragment.stream());
        return parse_all::<TypePath>(&inside).is_some() || is_path(inside);
    }
    let mut cursor = Cursor::verbatim(tokens);
    if cursor.at_pair(':', ':') {
        cursor.advance(2);
    }
    loop {
        if cursor.eat('<') {
            cursor.until_in_angles(&[]);
        }
        cursor.advance(1);
        if !cursor.at_pair(':', ':') {
            return cursor.is_empty();
        }
        cursor.advance(2);
    }
}

/// Whether an action plainly takes `name` for a variable from outside it: `name`, `name.is_some()`
/// or `Node { name }`. Only its first mention counts, since that may declare a variable of its own.
fn reads(action: &[TokenTree], name: &str) -> bool {
    match action {
        [TokenTree::Ident(word)] => unraw(word) == name,
        _ => first_mention_reads(action.to_vec(), name, is_struct_literal(action)) == Some(true),
    }
}

/// Whether an action is a struct literal, such as `ast::Node { ... }`.
fn is_struct_literal(action: &[TokenTree]) -> bool {
    let [path @ .., TokenTree::Ident(last), TokenTree::Group(fields)] = action else {
        return false;
    };
    fields.delimiter() == Delimiter::Brace
        && !is_reserved(last)
        && is_path([path, &[last.clone().into()]].concat())
}

/// None if `tokens` do not mention `name`. `is_struct` says that they are a struct literal.
fn first_mention_reads(tokens: Vec<TokenTree>, name: &str, is_struct: bool) -> Option<bool> {
    let mut cursor = Cursor::verbatim(tokens);
    while let Some(token) = cursor.peek(0) {
        match token {
            TokenTree::Ident(word) if unraw(word) == name => {
                let is_member = cursor.follows('.') || cursor.follows_pair(':', ':');
                let is_receiver = cursor.punct_at(1) == Some('.') && !cursor.pair_at(1, '.', '.');
                return Some(is_receiver && !is_member);
            }
            TokenTree::Group(group) => {
                let inside = Vec::from_iter(group.stream());
                if is_struct && has_shorthand_field(&inside, name) {
                    return Some(true);
                }
                if let Some(verdict) = first_mention_reads(inside, name, false) {
                    return Some(verdict);
                }
            }
            _ => {}
        }
        cursor.advance(1);
    }
    None
}

fn has_shorthand_field(fields: &[TokenTree], name: &str) -> bool {
    let is_comma = |token: &TokenTree| matches!(token, TokenTree::Punct(p) if p.as_char() == ',');
    fields.split(is_comma).any(|field| matches!(field, [TokenTree::Ident(it)] if unraw(it) == name))
}
