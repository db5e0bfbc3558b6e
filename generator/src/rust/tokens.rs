//! `token`, `skip` and `pattern` declarations.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::positions::Position;
use super::{Read, Reader, code};
use crate::diagnostic::{AttributeTarget, Expected, Hint, RustKind, Subject};
use crate::syntax::{Matcher, Name, Pattern, RepairHint, TokenDecl, Until};
use proc_macro2::{Delimiter, Span};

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
        self.refuse_rest(&mut attributes, AttributeTarget::Pattern);
        let name = self.name(cursor, Expected::PatternName)?;
        let matchers =
            self.punct(cursor, '=', Expected::EqualsAndRegex).and_then(|()| self.matchers(cursor));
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
        pass_declaration(cursor);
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
            self.report_at(mode.loc, RustKind::ModeWithoutLexer);
        }
        if let Some(first) = self.source.lex_error_type.clone().into_iter().flatten().next()
            && !self.definition.outside_tokens
        {
            self.report(first.span(), RustKind::LexErrorWithoutTokenType);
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
            self.report(*span, RustKind::NoTokenType { guess: word.clone() });
            self.source.token_type = Some(super::unknown_type());
        }
    }

    fn token(&mut self, postponed: Postponed) {
        let Postponed { keyword, skip, mut attributes, modes, mut body, .. } = postponed;
        let mut decl = TokenDecl { modes, loc: self.loc(keyword, keyword), ..TokenDecl::default() };
        let read = self.token_name(&mut decl, &mut body, skip).and_then(|()| {
            if !skip
                && !self.definition.outside_tokens
                && self.has_applicable(&mut attributes, "implied")
            {
                return self.implied_token(&mut decl, &mut body, &mut attributes);
            }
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
            self.subject = Subject::Skip;
            return Ok(());
        }
        if body.at_raw_string() {
            return self.fail(body.span(), RustKind::UnnamedRegex);
        }
        let name = self.mention(body, Expected::TokenName)?;
        self.subject = Subject::Token(name.to_string());
        decl.loc = name.name.loc;
        decl.name = Some(name);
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
            decl.repair = self.argument(attributes, "repair", Self::repair_hint);
        } else {
            decl.node = self.node(attributes);
        }
        if !outside {
            self.lexing_attributes(decl, attributes);
        }
        let target = match decl.name {
            None => AttributeTarget::Skip,
            Some(_) if outside => AttributeTarget::OutsideToken,
            Some(_) => AttributeTarget::Token,
        };
        self.refuse_rest(attributes, target);
        // A lost attribute may have been a condition, without which the token would hide others.
        decl.contextual |= self.diagnostics.len() > errors && decl.name.is_some() && !outside;
    }

    pub(super) fn repair_hint(&mut self, inside: &mut Cursor) -> Read<RepairHint> {
        let Some(hint) = RepairHint::ALL.into_iter().find(|hint| inside.at_word(hint.word()))
        else {
            return self.expected(inside, Expected::RepairHint);
        };
        inside.advance(1);
        Ok(hint)
    }

    fn lexing_attributes(&mut self, decl: &mut TokenDecl, attributes: &mut Attributes) {
        let lints = attributes.lints.clone();
        let function = |reader: &mut Self, inside: &mut Cursor| {
            reader.code(inside.rest(), Position::Expression, &[], &lints)
        };
        decl.ignore_case = self.flag(attributes, "ignore_case");
        decl.scan = self.argument(attributes, "scan", function);
        decl.nested = self.text_argument(attributes, "nested");
        decl.until = self.argument(attributes, "until", Self::until);
        decl.followed_by =
            self.argument(attributes, "followed_by", Self::lookahead).unwrap_or_default();
        decl.not_followed_by =
            self.argument(attributes, "not_followed_by", Self::lookahead).unwrap_or_default();
        decl.line_start = self.flag(attributes, "line_start");
        decl.span = self.flag(attributes, "span");
        decl.push =
            self.argument(attributes, "push", |reader, inside| reader.name(inside, Expected::Mode));
        decl.pop = self.flag(attributes, "pop");
        decl.when = self.argument(attributes, "when", function);
        if decl.name.is_some() {
            decl.contextual = self.flag(attributes, "contextual");
        }
    }

    fn lookahead(&mut self, inside: &mut Cursor) -> Read<Vec<Matcher>> {
        match inside.word() {
            Some(name) => self.fail(inside.span(), RustKind::NameAsLookahead { name }),
            None => self.matchers(inside),
        }
    }

    /// `"*/"`, or `"'", escape = "\\"`.
    fn until(&mut self, inside: &mut Cursor) -> Read<Until> {
        let close = self.delimiter(inside)?;
        let mut escape = None;
        if inside.eat(',') && !inside.is_empty() {
            if !inside.at_word("escape") {
                return self.expected(inside, Expected::Escape);
            }
            inside.advance(1);
            self.punct(inside, '=', Expected::EqualsAndValue)?;
            escape = Some(self.delimiter(inside)?);
            inside.eat(',');
        }
        Ok(Until { close, escape })
    }

    /// A literal of `#[until]`. A raw string will do if it means the same as a regex.
    fn delimiter(&mut self, inside: &mut Cursor) -> Read<Name> {
        let span = inside.span();
        let Matcher { source, regex } = self.matcher(inside, Expected::String)?;
        if regex && source.text.contains(|character| r"\.+*?()|[{^$".contains(character)) {
            return self.fail(span, RustKind::RegexInUntil { text: source.text });
        }
        Ok(source)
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
            decl.ty = self.maybe_type(body, &[])?;
            if literal.is_some() && decl.ty.is_some() {
                return self.fail(span, RustKind::LiteralWithType);
            }
        }
        if self.definition.outside_tokens {
            return self.outside_token(decl, body, &attributes.lints);
        }
        if let Some(literal) = literal {
            decl.matchers.push(Matcher { source: literal.name, regex: false });
            if body.at('=') && !body.at_arrow() {
                return self.fail(body.span(), RustKind::LiteralWithMatcher);
            }
        } else {
            if decl.name.is_some() {
                self.punct(body, '=', Expected::EqualsAndMatcher)?;
            }
            decl.matchers = self.matchers(body)?;
        }
        let arrow = body.span();
        decl.action = self.maybe_action(body, Expected::Action, &[], &attributes.lints)?;
        match decl.action {
            Some(action) if action.fallible && decl.name.is_none() => {
                self.report(arrow, RustKind::FallibleSkip);
            }
            None if std::mem::take(&mut decl.span) => {
                self.report_at(decl.loc, RustKind::SpanWithoutAction);
            }
            _ => {}
        }
        if let (Some(ty), None) = (&decl.ty, decl.action)
            && let [word] = &ty.words[..]
            && FROM_STR.split(' ').any(|parsable| parsable == word)
        {
            let kind = RustKind::TextIsNoValue { ty: word.clone() };
            return self.fail(self.source.spans[ty.code.loc].0, kind);
        }
        Ok(())
    }

    fn matchers(&mut self, cursor: &mut Cursor) -> Read<Vec<Matcher>> {
        let mut matchers = Vec::new();
        while matchers.is_empty() || cursor.eat('|') {
            // A `$p:pat` or `$e:expr` may hold several, as in `"a" | "b"`.
            if let Some(mut fragment) = cursor.group(Delimiter::None) {
                matchers.extend(self.matchers(&mut fragment)?);
                if !fragment.is_empty() {
                    return self.expected(&fragment, Expected::Semicolon);
                }
                continue;
            }
            let word = cursor.word();
            let matcher = self.matcher(cursor, Expected::Matcher);
            if let Some(word) = word {
                self.hint(Hint::NameAsMatcher(word));
            }
            matchers.push(matcher?);
        }
        Ok(matchers)
    }
}

/// Passes the rest of a declaration that ends with `;`, or up to the next if that is missing.
pub(super) fn pass_declaration(cursor: &mut Cursor) {
    let start = cursor.position();
    let ends = |cursor: &Cursor| {
        let follows_comma = cursor.follows(',') && cursor.at_declaration();
        cursor.position() > start && (follows_comma || cursor.at_next_declaration())
    };
    while !(cursor.is_empty() || cursor.eat(';') || ends(cursor)) {
        if cursor.at_arrow() {
            cursor.advance(2);
            cursor.eat('?');
            code::pass_action(cursor);
        } else {
            cursor.advance(1);
        }
    }
}
