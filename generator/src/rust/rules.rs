//! `rule` declarations.

use super::attributes::{Attribute, Attributes};
use super::cursor::Cursor;
use super::names::is_reserved;
use super::{Method, Read, Reader, Reported, needs_raw};
use crate::diagnostic::{AttributeTarget, Expected, Hint, RustKind, Subject};
use crate::syntax::{Alternative, ForkMark, Form, Mention, Parameter, Part, RuleDecl};
use proc_macro2::{Ident, TokenStream, TokenTree};

impl Reader {
    pub(super) fn rule(
        &mut self,
        cursor: &mut Cursor,
        mut attributes: Attributes,
        visibility: Vec<TokenTree>,
    ) -> Read<()> {
        let Some(TokenTree::Ident(ident)) = cursor.peek(0).cloned() else {
            return self.expected(cursor, Expected::RuleName);
        };
        let entry = !visibility.is_empty();
        let method = entry.then(|| self.method(ident, &mut attributes, visibility)).flatten();
        let mut rule = RuleDecl {
            name: self.name(cursor, Expected::RuleName)?,
            docs: std::mem::take(&mut attributes.docs),
            entry,
            inline: self.flag(&mut attributes, "inline"),
            span: self.flag(&mut attributes, "span"),
            node: self.node(&mut attributes),
            display_name: self.text_argument(&mut attributes, "name").map(|name| name.text),
            allow_unused: attributes.allow_unused,
            ..RuleDecl::default()
        };
        self.subject = Subject::Rule(rule.name.text.clone());
        self.refuse_rest(&mut attributes, AttributeTarget::Rule);

        let body = self.rule_head(cursor, &mut rule);
        let Ok(mut body) = body else {
            self.definition.unreadable.push(rule.name.text);
            self.source.lost_methods.extend(method);
            return Err(Reported);
        };
        while !body.is_empty() {
            let mut alternative = Alternative { rank: self.next_rank, ..Alternative::default() };
            self.next_rank += 1;
            let span = body.span();
            let start = body.position();
            let mut is_removed = false;
            // One that is removed is read all the same, so that a missing `;` hides no other.
            let read = self.attributes(&mut body).and_then(|mut own| {
                is_removed = self.is_configured_out(&mut own);
                self.alternative(&mut body, &mut alternative, own, &rule, &attributes.lints)
            });
            if read.is_err() {
                body.skip_line();
                alternative.loc = self.loc(span, span);
                alternative.parts = vec![Part::new(Form::Unreadable, alternative.loc)];
                self.source.unreadable_alternatives.push((alternative.loc, body.since(start)));
            }
            rule.has_removed_alternatives |= is_removed;
            if !is_removed {
                rule.alternatives.push(alternative);
            }
        }
        self.definition.rules.push(rule);
        self.source.methods.push(method);
        Ok(())
    }

    /// The method of an entry point, which takes the attributes that are meant for it.
    fn method(
        &mut self,
        name: Ident,
        attributes: &mut Attributes,
        visibility: Vec<TokenTree>,
    ) -> Option<Method> {
        let mut tokens =
            TokenStream::from_iter([attributes.doc_tokens.clone(), attributes.lints.clone()]);
        let mut has_inline = false;
        // Without the setting, `node` may be an attribute macro of the user's.
        let has_nodes = self.settings_seen.contains(&"nodes");
        let is_for_method =
            |it: &mut Attribute| it.suits_a_method() && !(has_nodes && it.name == "node");
        for attribute in attributes.others.extract_if(.., is_for_method) {
            has_inline |= attribute.name == "inline";
            tokens.extend(attribute.tokens());
        }
        Some(Method {
            attributes: tokens,
            has_docs: attributes.has_docs,
            has_inline,
            visibility: visibility.into_iter().collect(),
            name: self.method_name(name)?,
        })
    }

    fn method_name(&mut self, ident: Ident) -> Option<Ident> {
        if !is_reserved(&ident) {
            return Some(ident);
        }
        let word = ident.to_string();
        let raw = needs_raw(&word).then(|| Ident::new_raw(&word, ident.span()));
        // `gen` is reserved only from edition 2024 on, and a raw identifier suits every edition.
        if word != "gen" {
            let kind = RustKind::KeywordAsEntryPoint { word, can_be_raw: raw.is_some() };
            self.report(ident.span(), kind);
        }
        raw
    }

    /// Reads from the parameters to the opening brace.
    fn rule_head(&mut self, cursor: &mut Cursor, rule: &mut RuleDecl) -> Read<Cursor> {
        if cursor.eat('<') {
            while !cursor.eat('>') {
                let name = self.name(cursor, Expected::ParameterName)?;
                let ty = cursor.eat(':').then(|| self.name(cursor, Expected::ParameterType));
                rule.parameters.push(Parameter { name, ty: ty.transpose()? });
                if !cursor.at('>') {
                    self.punct(cursor, ',', Expected::CommaOrAngle)?;
                }
            }
        }
        rule.ty = self.maybe_type(cursor, &rule.parameters)?;
        self.braces(cursor, Expected::RuleBody)
            .inspect_err(|_| self.hint(Hint::RuleForm(rule.name.text.clone())))
    }

    fn alternative(
        &mut self,
        cursor: &mut Cursor,
        alternative: &mut Alternative,
        mut attributes: Attributes,
        rule: &RuleDecl,
        lints: &TokenStream,
    ) -> Read<()> {
        alternative.span = self.flag(&mut attributes, "span");
        alternative.node = self.node(&mut attributes);
        alternative.docs = std::mem::take(&mut attributes.docs);
        alternative.allow_unused = attributes.allow_unused;
        alternative.prec = self.argument(&mut attributes, "prec", |reader, inside| {
            reader.mention(inside, Expected::Prec)
        });
        while attributes.has("yield_to") {
            let tokens = self.argument(&mut attributes, "yield_to", Self::lookaheads);
            alternative.yield_to.extend(tokens.into_iter().flatten());
        }
        while attributes.has("fork") {
            self.fork(&mut attributes, &mut alternative.forks);
        }
        let lints = TokenStream::from_iter([lints.clone(), attributes.lints.clone()]);
        self.refuse_rest(&mut attributes, AttributeTarget::Alternative);

        let first = cursor.span();
        alternative.parts = self.sequence(cursor, 0)?;
        alternative.loc = self.loc(first, cursor.previous_span());
        if cursor.at('|') {
            return self.fail(cursor.span(), RustKind::BarOutsideGroup);
        }
        // This may end the alternative or stand between its symbols, so its values are unknown.
        if cursor.at(',') && cursor.peek(1).is_some() {
            self.unexpected_with(cursor, Expected::Semicolon, Hint::CommaAfterSymbol);
            return Err(Reported);
        }
        // Otherwise it belongs to the next alternative, and a `;` is missing.
        if cursor.at('#') && matches!(cursor.punct_at(2), Some('=' | ';')) {
            return self.fail(cursor.span(), RustKind::AttributeAfterSymbols);
        }
        alternative.action =
            self.maybe_action(cursor, Expected::Action, &rule.parameters, &lints)?;
        self.relate_labels(alternative, rule);
        if cursor.is_empty() { Ok(()) } else { self.semicolon(cursor) }
    }

    /// Takes one `#[fork]` or `#[fork(...)]`.
    fn fork(&mut self, attributes: &mut Attributes, marks: &mut Vec<ForkMark>) {
        if let Some(span) = self.bare(attributes, "fork") {
            return marks.push(ForkMark { token: None, loc: self.loc(span, span) });
        }
        for token in self.argument(attributes, "fork", Self::lookaheads).unwrap_or_default() {
            marks.push(ForkMark { loc: token.name.loc, token: Some(token) });
        }
    }

    pub(super) fn lookaheads(&mut self, cursor: &mut Cursor) -> Read<Vec<Mention>> {
        let mut tokens = Vec::new();
        while !cursor.is_empty() {
            tokens.push(self.mention(cursor, Expected::Token)?);
            if !cursor.is_empty() {
                self.punct(cursor, ',', Expected::Comma)?;
            }
        }
        Ok(tokens)
    }
}
