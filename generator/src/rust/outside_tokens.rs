//! What declares a token from another lexer: `= pattern if guard => action`.

use super::cursor::Cursor;
use super::positions::Position;
use super::{Read, Reader, find_word};
use crate::diagnostic::{Expected, RustKind};
use crate::syntax::{Code, TokenDecl};
use proc_macro2::TokenStream;

impl Reader {
    /// Reads from after the token's name and type.
    pub(super) fn outside_token(
        &mut self,
        decl: &mut TokenDecl,
        body: &mut Cursor,
        lints: &TokenStream,
    ) -> Read<()> {
        if decl.name.is_some() {
            self.punct(body, '=', Expected::EqualsAndPattern)?;
        }
        let first = body.span();
        if body.at_raw_string() {
            return self.fail(first, RustKind::RegexWithoutLexer);
        }
        decl.outside_pattern = Some(self.pattern_or_guard(body, Position::Pattern, lints)?);
        if body.at_word("if") {
            body.advance(1);
            decl.guard = Some(self.pattern_or_guard(body, Position::Expression, lints)?);
        }
        if decl.name.is_none() && body.at_arrow() {
            return self.fail(body.span(), RustKind::ActionOnSkip);
        }
        decl.action = self.maybe_action(body, Expected::Expression, &[], lints)?;

        let tokens = |code: Code| self.source.code[code.id].tokens.clone();
        if decl.action.is_none() {
            let written = [decl.outside_pattern, decl.guard].into_iter().flatten().flat_map(tokens);
            let lacks_value = decl.ty.is_some() && find_word(written, "value").is_none();
            return if lacks_value { self.fail(first, RustKind::NoValueBinding) } else { Ok(()) };
        }
        if let Some(guard) = decl.guard
            && self.source.code[guard.id].has_let()
            && let Some(this) = find_word(tokens(guard), "self")
        {
            self.report(this.span(), RustKind::StatefulLetGuard);
        }
        Ok(())
    }

    fn pattern_or_guard(
        &mut self,
        body: &mut Cursor,
        position: Position,
        lints: &TokenStream,
    ) -> Read<Code> {
        let is_pattern = position == Position::Pattern;
        let ends = |body: &Cursor| {
            let is_last_comma = body.at(',') && body.peek(1).is_none();
            body.at(';') || is_last_comma || body.at_arrow() || is_pattern && body.at_word("if")
        };
        let start = body.position();
        while !ends(body) && body.next().is_some() {}
        if body.position() == start {
            let expected = if is_pattern { Expected::Pattern } else { Expected::Expression };
            return self.expected(body, expected);
        }
        self.code(body.since(start), position, &[], lints)
    }
}
