//! `layout { ... }` and `#[implied]`, which declare tokens without a pattern.

use super::attributes::Attributes;
use super::cursor::Cursor;
use super::{Read, Reader};
use crate::diagnostic::{AttributeTarget, Expected, SuppliedKind};
use crate::syntax::{Layout, LayoutRole, Mention, Supply, TokenDecl, Trigger};

impl Reader {
    pub(super) fn layout(&mut self, cursor: &mut Cursor, mut attributes: Attributes) -> Read<()> {
        let keyword = cursor.previous_span();
        let loc = self.loc(keyword, keyword);
        self.refuse_rest(&mut attributes, AttributeTarget::Layout);
        if let Some(first) = self.definition.layout.as_ref().map(|layout| layout.loc) {
            self.report_supplied(loc, SuppliedKind::SecondLayout { first });
            return self.lose_declaration(cursor);
        }
        let Ok(mut lines) = self.braces(cursor, Expected::LayoutLines) else {
            return self.lose_declaration(cursor);
        };
        let errors = self.diagnostics.len();
        let mut layout = Layout { loc, brackets: Vec::new() };
        while !lines.is_empty() {
            let start = lines.position();
            if self.layout_line(&mut lines, &attributes, &mut layout).is_err() {
                lines.skip_line();
                self.definition.unreadable.extend(lines.names_since(start));
            }
        }
        let has = |role| self.layout_tokens.iter().any(|it| it.is_for(role));
        let lacking = match LayoutRole::ALL.map(has) {
            [false, ..] => Some(LayoutRole::Newline),
            [_, false, true] => Some(LayoutRole::Indent),
            [_, true, false] => Some(LayoutRole::Dedent),
            _ => None,
        };
        if let Some(role) = lacking.filter(|_| self.diagnostics.len() == errors) {
            self.report_supplied(loc, SuppliedKind::LayoutLacks { role });
        }
        self.definition.layout = Some(layout);
        Ok(())
    }

    fn layout_line(
        &mut self,
        line: &mut Cursor,
        outer: &Attributes,
        layout: &mut Layout,
    ) -> Read<()> {
        let mut attributes = self.attributes(line)?;
        attributes.inherit(outer);
        if self.is_configured_out(&mut attributes) {
            line.skip_line();
            return Ok(());
        }
        if line.at_word("brackets") {
            self.refuse_rest(&mut attributes, AttributeTarget::Brackets);
            line.advance(1);
            self.bracket_pairs(line, layout)?;
        } else {
            self.layout_token(line, attributes)?;
        }
        if line.is_empty() { Ok(()) } else { self.semicolon(line) }
    }

    /// `"(" ")", "[" "]"`
    fn bracket_pairs(&mut self, line: &mut Cursor, layout: &mut Layout) -> Read<()> {
        loop {
            let opener = self.mention(line, Expected::OpeningBracket)?;
            layout.brackets.push((opener, self.mention(line, Expected::ClosingBracket)?));
            if line.is_empty() || line.at(';') {
                return Ok(());
            }
            self.punct(line, ',', Expected::CommaAfterBrackets)?;
            if line.is_empty() || line.at(';') {
                return Ok(());
            }
        }
    }

    /// `newline NEWLINE`
    fn layout_token(&mut self, line: &mut Cursor, mut attributes: Attributes) -> Read<()> {
        let Some(role) = LayoutRole::ALL.into_iter().find(|role| line.at_word(role.word())) else {
            return self.expected(line, Expected::LayoutLine);
        };
        line.advance(1);
        let name = self.name(line, Expected::TokenName)?;
        let loc = name.loc;
        if let Some(first) = self.layout_tokens.iter().find(|it| it.is_for(role)).map(|it| it.loc) {
            self.report_supplied(loc, SuppliedKind::LayoutLineRepeated { role, first });
            return Err(super::Reported);
        }
        let decl = TokenDecl {
            name: Some(Mention { name, literal: false }),
            loc,
            docs: std::mem::take(&mut attributes.docs),
            supply: Some(Supply::Layout(role)),
            display_name: self.text_argument(&mut attributes, "name").map(|name| name.text),
            repair: self.argument(&mut attributes, "repair", Self::repair_hint),
            allow_unused: attributes.allow_unused,
            ..TokenDecl::default()
        };
        self.refuse_rest(&mut attributes, AttributeTarget::LayoutToken);
        self.layout_tokens.push(decl);
        Ok(())
    }

    /// Declares the tokens of `layout`, after all others.
    pub(super) fn finish_layout(&mut self) {
        for decl in std::mem::take(&mut self.layout_tokens) {
            self.definition.tokens.push(decl);
        }
        let loc = self.definition.layout.as_ref().map(|layout| layout.loc);
        if let Some(loc) = loc.filter(|_| self.definition.outside_tokens) {
            self.report_supplied(loc, SuppliedKind::LayoutWithoutLexer);
            self.definition.layout = None;
        }
    }

    /// The rest of a token that has `#[implied]`, after its name.
    pub(super) fn implied_token(
        &mut self,
        decl: &mut TokenDecl,
        body: &mut Cursor,
        attributes: &mut Attributes,
    ) -> Read<()> {
        let triggers = self.argument(attributes, "implied", Self::lookaheads).unwrap_or_default();
        decl.supply = Some(Supply::Implied(triggers.into_iter().map(Trigger::new).collect()));
        decl.docs = std::mem::take(&mut attributes.docs);
        decl.allow_unused = attributes.allow_unused;
        decl.display_name = self.text_argument(attributes, "name").map(|name| name.text);
        self.refuse_rest(attributes, AttributeTarget::ImpliedToken);
        let is_literal = decl.name.as_ref().is_some_and(|name| name.literal);
        if is_literal || body.at('=') || body.at(':') {
            self.report_supplied(decl.loc, SuppliedKind::ImpliedWithPattern);
            return Err(super::Reported);
        }
        Ok(())
    }

    fn report_supplied(&mut self, loc: crate::syntax::Loc, kind: SuppliedKind) {
        self.definition.damaged = true;
        self.diagnostics.push(crate::diagnostic::Diagnostic::new(loc, kind));
    }
}
