//! Actions and patterns: finds where they end and what form they have, without parsing them.

use super::cursor::Cursor;
use super::positions::Position;
use super::{CodeForm, Read, Reader, RustCode, fragments, scopes};
use crate::diagnostic::{Expected, RustKind};
use crate::syntax::{Action, Code, Parameter};
use proc_macro2::{Delimiter, Punct, Spacing, TokenStream, TokenTree};

/// How deep brackets may be nested in a piece of Rust.
const MAX_NESTING: usize = 128;

impl Reader {
    /// `=> action` or `=>? action`, if it is there. It may name the types of `parameters`.
    pub(super) fn maybe_action(
        &mut self,
        cursor: &mut Cursor,
        expected: Expected,
        parameters: &[Parameter],
        lints: &TokenStream,
    ) -> Read<Option<Action>> {
        if !cursor.at_arrow() {
            return Ok(None);
        }
        cursor.advance(2);
        let fallible = cursor.eat('?');
        let start = cursor.position();
        pass_action(cursor);
        if cursor.at_arrow() {
            return self.fail(cursor.span(), RustKind::SecondArrow);
        }
        if cursor.position() == start {
            return self.expected(cursor, expected);
        }
        let code = self.code(cursor.since(start), Position::Expression, parameters, lints)?;
        Ok(Some(Action { code, fallible }))
    }

    /// Keeps `tokens`, of which there is at least one, for the macro to emit at `position`.
    pub(super) fn code(
        &mut self,
        mut tokens: Vec<TokenTree>,
        position: Position,
        parameters: &[Parameter],
        lints: &TokenStream,
    ) -> Read<Code> {
        self.check_nesting(&tokens)?;
        let loc = self.loc(tokens[0].span(), tokens[tokens.len() - 1].span());
        let form = if position == Position::Expression { form(&tokens) } else { CodeForm::Other };
        let mut constructors = Vec::new();
        for ty in parameters.iter().filter_map(|parameter| parameter.ty.as_ref()) {
            let marked = scopes::mark(tokens, position, &ty.text);
            tokens = marked.tokens;
            constructors.extend(marked.may_construct.then(|| ty.text.clone()));
        }
        let may_have_placeholders = !parameters.is_empty() || names_self(&tokens, position);
        let code = RustCode {
            tokens: detach(tokens, position),
            may_have_placeholders,
            form,
            constructors,
            lints: lints.clone(),
        };
        Ok(Code { id: self.source.code.push(code), loc, parameters: form.parameters() })
    }

    /// Prepares a type, a bound or a `where` clause that is no value's type for the macro to emit.
    pub(super) fn detached_type(&mut self, tokens: Vec<TokenTree>) -> Read<TokenStream> {
        self.check_nesting(&tokens)?;
        Ok(detach(tokens, Position::Type))
    }

    /// Whatever walks a piece of Rust may recurse once it has passed this.
    pub(super) fn check_nesting(&mut self, tokens: &[TokenTree]) -> Read<()> {
        let mut open = vec![TokenStream::from_iter(tokens.iter().cloned()).into_iter()];
        while let Some(level) = open.last_mut() {
            match level.next() {
                Some(TokenTree::Group(group)) if open.len() > MAX_NESTING => {
                    let subject = self.subject.clone();
                    let kind = RustKind::CodeTooDeep { subject, limit: MAX_NESTING };
                    return self.fail(group.span_open(), kind);
                }
                Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
                Some(_) => {}
                None => _ = open.pop(),
            }
        }
        Ok(())
    }
}

/// Passes an action. It ends at `;`, or where that is missing: at a `,`, at the next declaration,
/// or at the latest at the `=>` of the next alternative.
pub(super) fn pass_action(cursor: &mut Cursor) {
    // Inside `|...|` or `<...>`, a comma belongs to the action.
    let mut in_parameters = false;
    let mut angles = 0usize;
    while !(cursor.is_empty() || cursor.at(';') || cursor.at_arrow()) {
        if !in_parameters && (angles == 0 && cursor.at(',') || cursor.at_next_declaration()) {
            return;
        }
        match cursor.punct_at(0) {
            Some('|') if in_parameters => {
                in_parameters = false;
                angles = 0;
            }
            Some('|') if cursor.at_pair('|', '|') => cursor.advance(1),
            Some('|') => in_parameters = !cursor.follows_operand(),
            Some('-') if cursor.at_pair('-', '>') => cursor.advance(1),
            Some('<') => angles += 1,
            Some('>') => angles = angles.saturating_sub(1),
            _ => {}
        }
        cursor.advance(1);
    }
}

/// Makes `tokens` mean the same wherever the macro puts them.
fn detach(mut tokens: Vec<TokenTree>, position: Position) -> TokenStream {
    if names_self(&tokens, position) {
        tokens = scopes::mark(tokens, position, "Self").tokens;
    }
    // The last dot of `0x80..;` is joined to the `;`, and would make `..=` with a `=>` after it.
    if let Some(TokenTree::Punct(last)) = tokens.last_mut() {
        let span = last.span();
        *last = Punct::new(last.as_char(), Spacing::Alone);
        last.set_span(span);
    }
    fragments::keep_whole(tokens, position).into_iter().collect()
}

/// A type is also emitted in the macro's own structs, where `Self` would mean those.
fn names_self(tokens: &[TokenTree], position: Position) -> bool {
    position == Position::Type && super::find_word(tokens.iter().cloned(), "Self").is_some()
}

fn form(tokens: &[TokenTree]) -> CodeForm {
    if let [TokenTree::Group(fragment)] = tokens
        && fragment.delimiter() == Delimiter::None
    {
        return form(&Vec::from_iter(fragment.stream()));
    }
    let mut cursor = Cursor::verbatim(tokens.to_vec());
    if cursor.at_word("move") {
        cursor.advance(1);
    }
    if cursor.eat('|') {
        closure(&mut cursor)
    } else if is_path(&mut cursor.clone()) {
        CodeForm::Path
    } else if fragments::continues_after_block(tokens) {
        CodeForm::BlockFirst
    } else {
        CodeForm::Other
    }
}

/// Reads a closure's parameters, from after the first `|`.
fn closure(cursor: &mut Cursor) -> CodeForm {
    let mut count = 0;
    let mut is_annotated = false;
    let mut has_attribute = false;
    while !cursor.is_empty() && !cursor.at('|') && !cursor.at(',') {
        has_attribute |= cursor.at('#');
        while !cursor.is_empty() && !cursor.at('|') && !cursor.eat(',') {
            is_annotated |= cursor.at(':');
            if cursor.eat('<') {
                cursor.until_in_angles(&[]);
            }
            cursor.advance(1);
        }
        count += 1;
    }
    // A `#[cfg]` may remove a parameter, and a half-typed list has no count yet.
    let is_certain = cursor.at('|') && !has_attribute;
    CodeForm::Closure { parameters: is_certain.then_some(count), is_annotated }
}

/// Whether all outside `<...>` is names and `::`.
fn is_path(cursor: &mut Cursor) -> bool {
    while let Some(token) = cursor.next() {
        let fits = match token {
            TokenTree::Ident(word) => word != "true" && word != "false",
            TokenTree::Punct(punct) if punct.as_char() == '<' => {
                cursor.until_in_angles(&[]);
                cursor.eat('>')
            }
            TokenTree::Punct(punct) => punct.as_char() == ':' && !cursor.is_empty(),
            TokenTree::Group(group) => group.delimiter() == Delimiter::None,
            TokenTree::Literal(_) => false,
        };
        if !fits {
            return false;
        }
    }
    true
}
