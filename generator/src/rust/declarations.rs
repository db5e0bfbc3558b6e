//! Tells the declarations apart, and reads the smallest: `mode` and `type`.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::{Read, Reader, Reported};
use crate::diagnostic::{AttributeTarget, Expected, Hint, RustKind, Subject, nearest};
use crate::syntax::Name;
use proc_macro2::Delimiter;

const KEYWORDS: [&str; 8] =
    ["rule", "token", "skip", "pattern", "precedence", "layout", "mode", "type"];
const RUST_ITEMS: [&str; 10] =
    ["use", "fn", "struct", "enum", "impl", "const", "static", "mod", "trait", "let"];

/// The `mode` block around a declaration.
struct EnclosingMode {
    modes: Vec<Name>,
    attributes: Attributes,
}

impl Reader {
    pub(super) fn grammar(&mut self, cursor: &mut Cursor) {
        let first = cursor.span();
        self.declarations(cursor, None);
        self.finish_tokens();
        self.finish_layout();
        // If its declaration was lost, that has an error already.
        cursor.rewind(0);
        while !cursor.at_word("struct") && cursor.next().is_some() {}
        if !self.has_struct && (cursor.is_empty() || self.diagnostics.is_empty()) {
            self.report(first, RustKind::NoStruct);
        }
    }

    fn declarations(&mut self, cursor: &mut Cursor, enclosing: Option<&EnclosingMode>) {
        let mut is_lost = false;
        while !cursor.is_empty() {
            let start = cursor.position();
            // What cannot even start a declaration is more of the faulty one.
            let is_debris = is_lost && cursor.word().is_none() && !cursor.at('#');
            is_lost = is_debris || self.declaration(cursor, enclosing).is_err();
            if is_lost {
                cursor.skip_declaration(start);
            }
        }
    }

    fn declaration(&mut self, cursor: &mut Cursor, enclosing: Option<&EnclosingMode>) -> Read<()> {
        if cursor.eat(';') {
            return Ok(());
        }
        let is_first = cursor.position() == 0;
        let mut attributes = self.attributes(cursor)?;
        let visibility = cursor.visibility();
        let span = cursor.span();
        if cursor.at_word("struct") && enclosing.is_none() && !self.has_struct {
            if !is_first && self.diagnostics.is_empty() {
                self.report(span, RustKind::LateStruct);
            }
            return self.header(cursor, attributes, visibility);
        }
        let keyword = self.keyword(cursor)?;
        if self.is_configured_out(&mut attributes) {
            return self.pass_removed(cursor, keyword);
        }
        if let Some(first) = visibility.first().filter(|_| keyword != "rule") {
            self.report(first.span(), RustKind::PublicDeclaration { keyword });
        }
        if enclosing.is_some() && keyword != "token" && keyword != "skip" {
            self.report(span, RustKind::MisplacedInMode);
        }
        match keyword {
            "rule" => self.rule(cursor, attributes, visibility),
            "token" | "skip" => {
                if let Some(enclosing) = enclosing {
                    attributes.inherit(&enclosing.attributes);
                }
                let modes = enclosing.map_or(Vec::new(), |enclosing| enclosing.modes.clone());
                self.postpone_token(cursor, attributes, span, keyword == "skip", modes);
                Ok(())
            }
            "pattern" => self.pattern(cursor, attributes),
            "precedence" => self.precedence(cursor, attributes),
            "layout" => self.layout(cursor, attributes),
            "mode" if enclosing.is_some() => self.lose_declaration(cursor),
            "mode" => self.mode(cursor, attributes),
            _ => self.type_declaration(cursor, attributes),
        }
    }

    /// Takes the word that starts a declaration. If it is wrong or missing but the intent is
    /// plain, reading goes on as if it were right.
    fn keyword(&mut self, cursor: &mut Cursor) -> Read<&'static str> {
        let word = cursor.word().unwrap_or_default();
        if let Some(keyword) = KEYWORDS.into_iter().find(|keyword| *keyword == word) {
            cursor.next();
            return Ok(keyword);
        }
        self.unexpected(cursor, Expected::Declaration);
        if RUST_ITEMS.contains(&word.as_str()) {
            self.hint(Hint::RustItem);
            cursor.next();
            return Err(Reported);
        }
        let is_braced = cursor.at_group(1, Delimiter::Brace) && nearest(&word, KEYWORDS).is_none();
        if !word.is_empty() && (is_braced || cursor.at_typed_rule()) {
            self.hint(Hint::MissingRuleKeyword(word));
            return Ok("rule");
        }
        if let Some(keyword) = nearest(&word, KEYWORDS) {
            self.hint(Hint::MisspeltKeyword(keyword));
            cursor.next();
            return Ok(keyword);
        }
        self.hint(Hint::UnknownKeyword);
        self.lose_declaration(cursor)
    }

    /// Gives up a declaration, and with it any name that it may have declared.
    pub(super) fn lose_declaration<T>(&mut self, cursor: &mut Cursor) -> Read<T> {
        let start = cursor.position();
        cursor.skip_declaration(start);
        self.definition.unreadable.extend(cursor.names_since(start));
        cursor.rewind(start);
        Err(Reported)
    }

    fn mode(&mut self, cursor: &mut Cursor, mut attributes: Attributes) -> Read<()> {
        self.refuse_rest(&mut attributes, AttributeTarget::Mode);
        let start = cursor.position();
        match self.mode_head(cursor) {
            Ok((modes, mut body)) => {
                self.declarations(&mut body, Some(&EnclosingMode { modes, attributes }))
            }
            Err(Reported) => {
                cursor.rewind(start);
                return self.lose_declaration(cursor);
            }
        }
        Ok(())
    }

    fn mode_head(&mut self, cursor: &mut Cursor) -> Read<(Vec<Name>, Cursor)> {
        let mut modes = vec![self.name(cursor, Expected::ModeName)?];
        while cursor.eat(',') {
            modes.push(self.name(cursor, Expected::AnotherMode)?);
        }
        Ok((modes, self.braces(cursor, Expected::ModeBody)?))
    }

    fn type_declaration(&mut self, cursor: &mut Cursor, mut attributes: Attributes) -> Read<()> {
        self.refuse_rest(&mut attributes, AttributeTarget::Type);
        let span = cursor.span();
        let known = ["Error", "Token", "LexError"];
        let written = self.name(cursor, Expected::TypeName)?.text;
        let name = nearest(&written, known);
        if name != Some(&written) {
            self.report(span, RustKind::UnknownType { name: written, nearest: name });
        }
        let name = name.ok_or(Reported)?;
        self.subject = Subject::Type(name);
        let read = self
            .punct(cursor, '=', Expected::EqualsAndType)
            .and_then(|()| self.type_tokens(cursor))
            .and_then(|tokens| self.detached_type(tokens));
        let ty = read.as_ref().map_or_else(|Reported| super::unknown_type(), Clone::clone);
        let slot = match name {
            "Error" => &mut self.source.error_type,
            "Token" => &mut self.source.token_type,
            _ => &mut self.source.lex_error_type,
        };
        if slot.is_some() {
            return self.fail(span, RustKind::TypeRepeated { name });
        }
        *slot = Some(ty);
        read.and_then(|_| self.semicolon(cursor))
    }
}
