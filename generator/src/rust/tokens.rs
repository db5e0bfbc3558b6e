//! `token`, `skip` and `pattern` declarations.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::{Read, Reader, Reported, find_word};
use crate::syntax::{Matcher, Name, Pattern, TokenDecl};
use proc_macro2::Span;

/// A `token` or `skip` declaration that is yet to be read.
pub(super) struct Postponed {
    keyword: Span,
    skip: bool,
    attributes: Attributes,
    modes: Vec<Name>,
    body: Cursor,
    /// How many diagnostics come before its own.
    order: usize,
}

impl Reader {
    pub(super) fn pattern(&mut self, cursor: &mut Cursor, attributes: Attributes) -> Read<()> {
        self.refuse_rest(attributes, "a pattern");
        let name = self.name(cursor, "the pattern's name")?;
        let matchers =
            self.punct(cursor, '=', "`=` and a regex").and_then(|()| self.matchers(cursor));
        if matchers.is_err() {
            self.definition.unreadable.push(name.text.clone());
        }
        self.definition.patterns.push(Pattern { name, matchers: matchers? });
        self.semicolon(cursor)
    }

    pub(super) fn postpone_token(
        &mut self,
        cursor: &mut Cursor,
        attributes: Attributes,
        keyword: Span,
        skip: bool,
        modes: Option<&[Name]>,
    ) {
        let (start, mut operand_next) = (cursor.position(), true);
        while !(cursor.is_empty() || cursor.eat(';') || !operand_next && cursor.at_declaration()) {
            let keyword = ["if", "match", "return"].iter().any(|word| cursor.at_word(word));
            operand_next = keyword || cursor.punct_at(0).is_some_and(|punct| punct != ',');
            cursor.next();
        }
        let (body, order) = (cursor.slice(start, keyword), self.diagnostics.len());
        let modes = modes.unwrap_or_default().to_vec();
        self.postponed.push(Postponed { keyword, skip, attributes, modes, body, order });
    }

    pub(super) fn finish_tokens(&mut self) {
        self.definition.outside_tokens = self.source.token_type.is_some();
        let mut others = std::mem::take(&mut self.diagnostics).into_iter().enumerate().peekable();
        for postponed in std::mem::take(&mut self.postponed) {
            while let Some((_, earlier)) = others.next_if(|(order, _)| *order < postponed.order) {
                self.diagnostics.push(earlier);
            }
            self.token(postponed);
        }
        self.diagnostics.extend(others.map(|(_, later)| later));
        if let Some(first) = self.source.lex_error_type.clone().into_iter().flatten().next()
            && !self.definition.outside_tokens
        {
            self.fail::<()>(first.span(), "`type LexError` is for tokens from another lexer").ok();
            self.help("remove it, or declare `type Token` too");
        }
    }

    fn token(&mut self, postponed: Postponed) {
        let Postponed { keyword, skip, mut attributes, modes, mut body, .. } = postponed;
        let mut decl = TokenDecl { modes, ..TokenDecl::default() };
        decl.loc = self.loc(keyword, keyword);
        if !skip {
            let regex =
                body.describe().is_some_and(|w| w.starts_with("r\"") || w.starts_with("r#\""));
            if regex {
                self.fail::<()>(body.span(), "a token that is a regex needs a name").ok();
                return self.help("write `token NAME = r\"...\";`");
            }
            let Ok(name) = self.mention(&mut body, "the token's name") else { return };
            (decl.loc, decl.name) = (name.name.loc, Some(name));
            decl.display_name = self.text_argument(&mut attributes, "name").map(|name| name.text);
            decl.example = self.text_argument(&mut attributes, "example");
        }
        let outside = self.definition.outside_tokens;
        if !outside {
            self.lexing_attributes(&mut decl, &mut attributes);
        }
        let read = self.token_body(&mut decl, &mut body, &attributes);
        (decl.docs, decl.allow_unused) =
            (std::mem::take(&mut attributes.docs), attributes.allow_unused);
        let place = if skip { "`skip`" } else { "a token" };
        self.refuse_rest(attributes, if outside { "a token from another lexer" } else { place });
        match (read, decl.name.clone()) {
            (Ok(()), _) => {
                self.definition.tokens.push(decl);
                self.semicolon(&mut body).ok();
            }
            (Err(Reported), Some(name)) => self.definition.unreadable.push(name.to_string()),
            (Err(Reported), None) => {}
        }
    }

    fn lexing_attributes(&mut self, decl: &mut TokenDecl, attributes: &mut Attributes) {
        let lints = attributes.lints.clone();
        let function =
            |reader: &mut Self, inside: &mut Cursor| Ok(reader.code(inside.rest(), &lints));
        decl.ignore_case = self.flag(attributes, "ignore_case");
        decl.scan = self.argument(attributes, "scan", function);
        decl.nested = self.text_argument(attributes, "nested");
        decl.push =
            self.argument(attributes, "push", |reader, inside| reader.name(inside, "a mode"));
        decl.pop = self.flag(attributes, "pop");
        if decl.name.is_some() {
            decl.when = self.argument(attributes, "when", function);
            decl.contextual = self.flag(attributes, "contextual");
        }
    }

    fn token_body(
        &mut self,
        decl: &mut TokenDecl,
        body: &mut Cursor,
        attributes: &Attributes,
    ) -> Read<()> {
        let literal = decl.name.clone().filter(|name| name.literal);
        if decl.name.is_some() {
            let span = body.span();
            decl.ty = self.maybe_type(body)?;
            if literal.is_some() && decl.ty.is_some() {
                self.fail::<()>(span, "a literal has no value, so it has no type").ok();
                self.help("give the token a name: `token NAME: Type = ...;`");
                return Err(Reported);
            }
        }
        if self.definition.outside_tokens {
            return self.outside_pattern(decl, body, attributes);
        }
        if let Some(literal) = literal {
            decl.matchers.push(Matcher { source: literal.name, regex: false });
            if body.at('=') && !body.at_arrow() {
                self.fail::<()>(body.span(), "a literal matches its own text").ok();
                self.help(
                    "remove the rest; for tokens from another lexer, declare `type Token = ...;`",
                );
                return Err(Reported);
            }
        } else {
            if decl.name.is_some() {
                self.punct(body, '=', "`=` and a string or regex")?;
            }
            let rust = body.word().is_some();
            decl.matchers = self.matchers(body).inspect_err(|_| {
                if rust {
                    self.help("use a pattern as `r\"(?&name)\"`; for tokens from another lexer, declare `type Token = ...;`");
                }
            })?;
        }
        if decl.name.is_none() && body.at_arrow() {
            self.fail::<()>(body.span(), "skipped text has no action").ok();
            self.help("remove it, or declare a token and use that in the rules");
            return Err(Reported);
        }
        decl.action = self.maybe_action(body, &attributes.lints)?;
        Ok(())
    }

    fn outside_pattern(
        &mut self,
        decl: &mut TokenDecl,
        body: &mut Cursor,
        attributes: &Attributes,
    ) -> Read<()> {
        if let Some(mode) = decl.modes.first() {
            let span = self.source.spans[mode.loc].0;
            return self.fail(span, "a grammar with `type Token` has no lexer, and so no modes");
        }
        if decl.name.is_some() {
            self.punct(body, '=', "`=` and a pattern for the token, such as `Token::Plus`")?;
        }
        let start = body.position();
        while !(body.is_empty()
            || body.at(';')
            || body.at_arrow()
            || body.at(',') && body.peek(1).is_none())
        {
            body.next();
        }
        let pattern = body.since(start);
        let mistake = match pattern.first() {
            None => return self.expected(body, "a pattern"),
            Some(first) if first.to_string().starts_with("r\"") => (
                first.span(),
                "a grammar with `type Token` has no lexer to match a regex",
                "write a Rust pattern, such as `Token::Number(value)`",
            ),
            Some(_) if body.at_arrow() => (
                body.span(),
                "a token from another lexer has no action",
                "bind its value as `value` in the pattern, and convert it in a rule",
            ),
            Some(first)
                if decl.ty.is_some() && find_word(pattern.iter().cloned(), "value").is_none() =>
            {
                (
                    first.span(),
                    "this token has a type, but its pattern binds no `value`",
                    "write it as in `Token::Number(value)`, or `value @ Token::Plus` for the token itself",
                )
            }
            Some(_) => {
                decl.outside_pattern = Some(self.code(pattern, &attributes.lints));
                return Ok(());
            }
        };
        self.fail::<()>(mistake.0, mistake.1).ok();
        self.help(mistake.2);
        Err(Reported)
    }

    fn matchers(&mut self, cursor: &mut Cursor) -> Read<Vec<Matcher>> {
        let mut matchers = Vec::new();
        while matchers.is_empty() || cursor.eat('|') {
            matchers.push(self.matcher(cursor, "a string or a raw-string regex")?);
        }
        Ok(matchers)
    }
}
