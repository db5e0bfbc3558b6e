//! The Rust inside a grammar: finds where a type or an action ends, without parsing it.

use super::cursor::Cursor;
use super::{Fragment, Read, Reader};
use crate::syntax::{Action, Code, WrittenType};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

/// How deep brackets may be nested in a piece of Rust.
const MAX_NESTING: usize = 128;

impl Reader {
    /// `: Type`, if it is there.
    pub(super) fn maybe_type(&mut self, cursor: &mut Cursor) -> Read<Option<WrittenType>> {
        if cursor.at_pair('-', '>') {
            self.report(cursor.span(), "expected `:` before the type, found `->`");
            self.help("write `name: Type`");
            cursor.next();
            cursor.next();
        } else if !cursor.eat(':') {
            return Ok(None);
        }
        let tokens = self.type_tokens(cursor)?;
        let mut words = Vec::new();
        spell(tokens.iter().cloned(), &mut words);
        Ok(Some(WrittenType { code: self.code(tokens, &TokenStream::new())?, words }))
    }

    pub(super) fn type_tokens(&mut self, cursor: &mut Cursor) -> Read<Vec<TokenTree>> {
        let start = cursor.position();
        let mut open = Vec::new();
        let mut argument_next = false;
        while !(cursor.is_empty() || cursor.at(';') || cursor.at_declaration()) {
            // Inside `<...>`, braces are a constant only where an argument starts.
            if cursor.at_group(0, Delimiter::Brace) && !argument_next
                || open.is_empty() && matches!(cursor.punct_at(0), Some('=' | ','))
            {
                break;
            }
            match cursor.punct_at(0) {
                Some('-') if cursor.at_pair('-', '>') => _ = cursor.next(),
                Some('<') => open.push(cursor.span()),
                Some('>') if open.pop().is_none() => {
                    return self.fail(cursor.span(), "this `>` closes nothing", "remove it");
                }
                _ => {}
            }
            argument_next = cursor.at('<') || cursor.at(',');
            cursor.next();
        }
        if let Some(&unclosed) = open.last() {
            return self.fail(unclosed, "this `<` is never closed", "end the type with `>`");
        }
        let tokens = cursor.since(start);
        match tokens.last() {
            None => return self.expected(cursor, "a type"),
            Some(TokenTree::Punct(last)) if !matches!(last.as_char(), '>' | '!') => {
                return self.expected(cursor, "the rest of the type");
            }
            Some(_) => self.check_nesting(&tokens)?,
        }
        if let Some(span) = elided_lifetime(tokens.iter().cloned()) {
            let help = "what borrows from the input has the lifetime `'src`, as in `&'src str`";
            return self.fail(span, "a type in a grammar must name its lifetimes", help);
        }
        Ok(tokens)
    }

    /// Keeps `tokens`, of which there is at least one.
    pub(super) fn code(&mut self, tokens: Vec<TokenTree>, lints: &TokenStream) -> Read<Code> {
        self.check_nesting(&tokens)?;
        let loc = self.loc(tokens[0].span(), tokens[tokens.len() - 1].span());
        let fragment = Fragment { tokens: tokens.into_iter().collect(), lints: lints.clone() };
        Ok(Code { id: self.source.code.push(fragment), loc })
    }

    /// Whatever walks a piece of Rust may recurse once it has passed this.
    fn check_nesting(&mut self, tokens: &[TokenTree]) -> Read<()> {
        let mut open = vec![TokenStream::from_iter(tokens.iter().cloned()).into_iter()];
        while let Some(level) = open.last_mut() {
            match level.next() {
                Some(TokenTree::Group(group)) if open.len() > MAX_NESTING => {
                    let message =
                        format!("{} nests brackets past the limit of {MAX_NESTING}", self.subject);
                    let help = "move this code into a function or type outside the grammar";
                    return self.fail(group.span_open(), message, help);
                }
                Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
                Some(_) => {}
                None => _ = open.pop(),
            }
        }
        Ok(())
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
        let fallible = cursor.eat('?');
        let start = cursor.position();
        // Inside `|...|` or `<...>` a comma belongs to the action. A comparison can hide a
        // misplaced one, but then the `=>` of the next alternative gives it away.
        let mut in_parameters = false;
        let mut angles = 0usize;
        let mut operand_next = true;
        while !(cursor.is_empty() || cursor.at(';')) {
            let outside = !in_parameters && angles == 0;
            if outside && (cursor.at(',') || !operand_next && cursor.at_declaration()) {
                break;
            }
            if cursor.at_arrow() {
                return self.fail(
                    cursor.span(),
                    "found a second `=>`",
                    "end the action before it with `;`",
                );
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
            let keyword = cursor.at_keyword_before_operand();
            operand_next = keyword || cursor.punct_at(0).is_some_and(|punct| punct != '?');
            cursor.next();
        }
        match cursor.since(start) {
            tokens if tokens.is_empty() => {
                self.expected(cursor, "a closure, a function or a value")
            }
            tokens => Ok(Some(Action { code: self.code(tokens, lints)?, fallible })),
        }
    }
}

/// The first `&` without a lifetime, or `'_`. Functions and macros have rules of their own.
fn elided_lifetime(tokens: impl IntoIterator<Item = TokenTree>) -> Option<Span> {
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        let named = match (&token, tokens.peek()) {
            (TokenTree::Punct(p), _) if matches!(p.as_char(), '!' | ';') => return None,
            (TokenTree::Ident(_), Some(TokenTree::Group(group)))
                if group.delimiter() == Delimiter::Parenthesis =>
            {
                return None;
            }
            (TokenTree::Punct(p), Some(TokenTree::Group(group))) if p.as_char() == '&' => {
                group.delimiter() == Delimiter::None
            }
            (TokenTree::Punct(p), next) if p.as_char() == '&' => {
                matches!(next, Some(TokenTree::Punct(quote)) if quote.as_char() == '\'')
            }
            (TokenTree::Punct(p), Some(TokenTree::Ident(name))) if p.as_char() == '\'' => {
                name != "_"
            }
            (TokenTree::Group(group), _) if group.delimiter() != Delimiter::Brace => {
                match elided_lifetime(group.stream()) {
                    None => true,
                    found => return found,
                }
            }
            _ => true,
        };
        if !named {
            return Some(token.span());
        }
    }
    None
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
