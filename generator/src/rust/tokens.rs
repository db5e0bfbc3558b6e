//! `token`, `skip` and `pattern` declarations.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::{Read, Reader, find_word};
use crate::syntax::{Matcher, Name, Pattern, TokenDecl};
use proc_macro2::Span;

/// The types for which we can name the action that a token lacks.
const FROM_STR: &str =
    "String bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";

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
    pub(super) fn pattern(&mut self, cursor: &mut Cursor, mut attributes: Attributes) -> Read<()> {
        self.refuse_rest(&mut attributes, "a pattern");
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
        modes: Vec<Name>,
    ) {
        let start = cursor.position();
        let mut operand_next = true;
        while !(cursor.is_empty() || cursor.eat(';') || !operand_next && cursor.at_declaration()) {
            operand_next = cursor.at_keyword_before_operand()
                || cursor.punct_at(0).is_some_and(|punct| !matches!(punct, ',' | '?'));
            cursor.next();
        }
        let body = cursor.slice(start, keyword);
        let order = self.diagnostics.len();

        self.postponed.push(Postponed { keyword, skip, attributes, modes, body, order });
    }

    pub(super) fn finish_tokens(&mut self) {
        self.check_token_type();
        self.definition.outside_tokens = self.source.token_type.is_some();
        let mut others = std::mem::take(&mut self.diagnostics).into_iter().enumerate().peekable();
        for postponed in std::mem::take(&mut self.postponed) {
            while let Some((_, earlier)) = others.next_if(|(order, _)| *order < postponed.order) {
                self.diagnostics.push(earlier);
            }
            self.token(postponed);
        }
        self.diagnostics.extend(others.map(|(_, later)| later));
        let mut modes = self.definition.tokens.iter().flat_map(|decl| &decl.modes);
        if let Some(mode) = modes.next().filter(|_| self.definition.outside_tokens) {
            self.report(
                self.source.spans[mode.loc].0,
                "a grammar with `type Token` has no lexer, and so no modes",
            );
            self.help("move the tokens out of the mode");
        }
        if let Some(first) = self.source.lex_error_type.clone().into_iter().flatten().next()
            && !self.definition.outside_tokens
        {
            self.report(first.span(), "`type LexError` is for tokens from another lexer");
            self.help("remove it, or declare `type Token` too");
        }
    }

    /// Where only `type Token` is missing, each pattern would otherwise be an error of its own.
    fn check_token_type(&mut self) {
        let paths = self.postponed.iter().filter(|token| !token.skip).map(|token| {
            let mut body = token.body.clone();
            body.until(|body| body.at('='));
            let is_path = body.eat('=') && body.punct_at(1) == Some(':');
            body.word().filter(|_| is_path).map(|word| (word, body.span()))
        });
        let paths: Option<Vec<_>> = paths.collect();
        if let (Some([(word, span), ..]), None) = (paths.as_deref(), &self.source.token_type) {
            self.report(*span, "this is a Rust pattern, but the grammar names no type of tokens");
            self.help(format!("for tokens from another lexer, declare `type Token = {word};`"));
            self.source.token_type = Some(super::unknown_type());
        }
    }

    fn token(&mut self, postponed: Postponed) {
        let Postponed { keyword, skip, mut attributes, modes, mut body, .. } = postponed;
        let mut decl = TokenDecl { modes, loc: self.loc(keyword, keyword), ..TokenDecl::default() };
        let read = self.token_name(&mut decl, &mut body, skip).and_then(|()| {
            self.token_attributes(&mut decl, &mut attributes);
            self.token_body(&mut decl, &mut body, &attributes)
        });
        if read.is_ok() {
            self.definition.tokens.push(decl);
            self.semicolon(&mut body).ok();
        } else {
            let modes = decl.modes.into_iter().map(|mode| mode.text);
            self.definition.unreadable.extend(modes.chain(decl.name.map(|name| name.to_string())));
        }
    }

    fn token_name(&mut self, decl: &mut TokenDecl, body: &mut Cursor, skip: bool) -> Read<()> {
        if skip {
            self.subject = "this `skip`".into();
            return Ok(());
        }
        if body.at_raw_string() {
            let help = "write `token NAME = r\"...\";`";
            return self.fail(body.span(), "a token that is a regex needs a name", help);
        }
        let name = self.mention(body, "the token's name")?;
        self.subject = format!("the token `{name}`");
        (decl.loc, decl.name) = (name.name.loc, Some(name));
        Ok(())
    }

    fn token_attributes(&mut self, decl: &mut TokenDecl, attributes: &mut Attributes) {
        let errors = self.diagnostics.len();
        let outside = self.definition.outside_tokens;
        decl.docs = std::mem::take(&mut attributes.docs);
        decl.allow_unused = attributes.allow_unused;
        if decl.name.is_some() {
            decl.display_name = self.text_argument(attributes, "name").map(|name| name.text);
            decl.example = self.text_argument(attributes, "example");
        }
        if !outside {
            self.lexing_attributes(decl, attributes);
        }
        let place = match decl.name {
            None => "`skip`",
            Some(_) if outside => "a token from another lexer",
            Some(_) => "a token",
        };
        self.refuse_rest(attributes, place);
        // A lost attribute may have been a condition, without which the token would hide others.
        decl.contextual |= self.diagnostics.len() > errors && decl.name.is_some() && !outside;
    }

    fn lexing_attributes(&mut self, decl: &mut TokenDecl, attributes: &mut Attributes) {
        let lints = attributes.lints.clone();
        let function = |reader: &mut Self, inside: &mut Cursor| reader.code(inside.rest(), &lints);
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
                return self.fail(
                    span,
                    "a literal has no value, so it has no type",
                    "give the token a name: `token NAME: Type = ...;`",
                );
            }
        }
        if self.definition.outside_tokens {
            return self.outside_pattern(decl, body, attributes);
        }
        if let Some(literal) = literal {
            decl.matchers.push(Matcher { source: literal.name, regex: false });
            if body.at('=') && !body.at_arrow() {
                return self.fail(
                    body.span(),
                    "a literal matches its own text",
                    "remove the rest; for tokens from another lexer, declare `type Token = ...;`",
                );
            }
        } else {
            if decl.name.is_some() {
                self.punct(body, '=', "`=` and a string or regex")?;
            }
            decl.matchers = self.matchers(body)?;
        }
        if decl.name.is_none() && body.at_arrow() {
            return self.fail(
                body.span(),
                "skipped text has no action",
                "remove it, or declare a token and use that in the rules",
            );
        }
        decl.action = self.maybe_action(body, &attributes.lints)?;
        if let (Some(ty), None) = (&decl.ty, decl.action)
            && let [word] = &ty.words[..]
            && FROM_STR.split(' ').any(|parsable| parsable == word)
        {
            let message = format!("without an action, a token's value is its text, not a `{word}`");
            let action = if word == "String" { "=> String::from" } else { "=>? str::parse" };
            let help = format!("add `{action}` before the `;`, or make the type `&'src str`");
            return self.fail(self.source.spans[ty.code.loc].0, message, help);
        }
        Ok(())
    }

    fn outside_pattern(
        &mut self,
        decl: &mut TokenDecl,
        body: &mut Cursor,
        attributes: &Attributes,
    ) -> Read<()> {
        if decl.name.is_some() {
            self.punct(body, '=', "`=` and a pattern for the token, such as `Token::Plus`")?;
        }
        let start = body.position();
        let first = body.span();
        if body.at_raw_string() {
            let help = "write a Rust pattern, such as `Token::Number(value)`";
            return self.fail(
                first,
                "a grammar with `type Token` has no lexer to match a regex",
                help,
            );
        }
        let ends = |body: &Cursor| body.at(';') || body.at(',') && body.peek(1).is_none();
        while !(ends(body) || body.at_arrow()) && body.next().is_some() {}
        if body.position() == start {
            return self.expected(body, "a pattern");
        }
        if body.at_arrow() {
            let help = "bind its value as `value` in the pattern, and convert it in a rule";
            return self.fail(body.span(), "a token from another lexer has no action", help);
        }
        decl.outside_pattern = Some(self.code(body.since(start), &attributes.lints)?);
        if decl.ty.is_some() && find_word(body.since(start), "value").is_none() {
            let help = "write it as in `Token::Number(value)`, or `value @ Token::Plus` for the token itself";
            return self.fail(
                first,
                "this token has a type, but its pattern binds no `value`",
                help,
            );
        }
        Ok(())
    }

    fn matchers(&mut self, cursor: &mut Cursor) -> Read<Vec<Matcher>> {
        let mut matchers = Vec::new();
        while matchers.is_empty() || cursor.eat('|') {
            let word = cursor.word();
            let matcher = self.matcher(cursor, "a string or a raw-string regex");
            if let Some(word) = word {
                self.help(format!("a pattern is used inside a regex: `r\"(?&{word})\"`"));
                self.help("for tokens from another lexer, declare `type Token = ...;`");
            }
            matchers.push(matcher?);
        }
        Ok(matchers)
    }
}
