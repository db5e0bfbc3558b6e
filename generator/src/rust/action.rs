//! Finds where a type or an action ends, without parsing it.

use super::cursor::Cursor;
use super::{Read, Reader, Reported};
use crate::syntax::{Action, WrittenType};
use proc_macro2::{Delimiter, TokenStream, TokenTree};

impl Reader {
    /// `: Type`, if it is there.
    pub(super) fn maybe_type(&mut self, cursor: &mut Cursor) -> Read<Option<WrittenType>> {
        if cursor.at_pair('-', '>') {
            self.fail::<()>(cursor.span(), "expected `:` before the type, found `->`").ok();
            cursor.next();
            cursor.next();
        } else if !cursor.eat(':') {
            return Ok(None);
        }
        let tokens = self.type_tokens(cursor)?;
        let mut words = Vec::new();
        spell(tokens.iter().cloned(), &mut words);
        Ok(Some(WrittenType { code: self.code(tokens, &TokenStream::new()), words }))
    }

    pub(super) fn type_tokens(&mut self, cursor: &mut Cursor) -> Read<Vec<TokenTree>> {
        let tokens = cursor.until(|cursor| {
            cursor.at('=')
                || cursor.at(',')
                || cursor.at_group(0, Delimiter::Brace)
                || cursor.at_declaration()
        });
        if tokens.is_empty() { self.expected(cursor, "a type") } else { Ok(tokens) }
    }

    /// `=> action` or `=>? action`, if it is there.
    pub(super) fn maybe_action(
        &mut self,
        cursor: &mut Cursor,
        lints: &TokenStream,
    ) -> Read<Option<Action>> {
        if !cursor.at_arrow() {
            return Ok(None);
        }
        cursor.next();
        cursor.next();
        let (fallible, start) = (cursor.eat('?'), cursor.position());
        // Inside `|...|` or `<...>` a comma belongs to the action. A comparison can hide a
        // misplaced one, but then the `=>` of the next alternative gives it away.
        let (mut in_parameters, mut angles, mut operand_next) = (false, 0usize, true);
        while !(cursor.is_empty() || cursor.at(';')) {
            let outside = !in_parameters && angles == 0;
            if outside && (cursor.at(',') || !operand_next && cursor.at_declaration()) {
                break;
            }
            if cursor.at_arrow() {
                self.fail::<()>(cursor.span(), "found a second `=>`").ok();
                self.help("end the action before it with `;`");
                return Err(Reported);
            }
            match cursor.punct_at(0) {
                Some('|') if in_parameters => (in_parameters, angles) = (false, 0),
                Some('|') if cursor.at_pair('|', '|') => _ = cursor.next(),
                Some('|') => in_parameters = operand_next,
                Some('-') if cursor.at_pair('-', '>') => _ = cursor.next(),
                Some('<') => angles += 1,
                Some('>') => angles = angles.saturating_sub(1),
                _ => {}
            }
            let keyword = ["move", "if", "match", "return"].iter().any(|word| cursor.at_word(word));
            operand_next = keyword || cursor.punct_at(0).is_some_and(|punct| punct != '?');
            cursor.next();
        }
        match cursor.since(start) {
            tokens if tokens.is_empty() => self.expected(cursor, "an action"),
            tokens => Ok(Some(Action { code: self.code(tokens, lints), fallible })),
        }
    }
}

fn spell(tokens: impl IntoIterator<Item = TokenTree>, words: &mut Vec<String>) {
    for token in tokens {
        let TokenTree::Group(group) = token else {
            words.push(token.to_string());
            continue;
        };
        let brackets = match group.delimiter() {
            Delimiter::Parenthesis => Some(("(", ")")),
            Delimiter::Brace => Some(("{", "}")),
            Delimiter::Bracket => Some(("[", "]")),
            Delimiter::None => None,
        };
        words.extend(brackets.map(|pair| pair.0.into()));
        spell(group.stream(), words);
        words.extend(brackets.map(|pair| pair.1.into()));
    }
}
