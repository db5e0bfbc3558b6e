//! The symbols of an alternative, with their shorthand.

use super::cursor::Cursor;
use super::{Read, Reader, Reported};
use crate::diagnostic::{Expected, Hint, LabelKind, RustKind};
use crate::syntax::{Form, Label, Part, Repeat};
use proc_macro2::{Delimiter, TokenTree};

/// How deep groups, arguments and operators may lie inside one another.
const MAX_DEPTH: usize = 64;

impl Reader {
    /// One or more parts. A lone `()` gives none.
    pub(super) fn sequence(&mut self, cursor: &mut Cursor, depth: usize) -> Read<Vec<Part>> {
        let ends = |cursor: &Cursor| {
            cursor.is_empty()
                || cursor.at_arrow()
                || matches!(cursor.punct_at(0), Some(';' | ',' | '|' | '>' | '#'))
        };
        self.refuse_cfg(cursor)?;
        if ends(cursor) {
            self.unexpected_with(cursor, Expected::Symbol, Hint::EmptySequence);
            return Err(Reported);
        }
        let mut parts = Vec::new();
        while !ends(cursor) {
            let label = self.maybe_label(cursor, depth)?;
            if let Some(Label { name, .. }) = label.as_ref().filter(|_| ends(cursor)) {
                self.report_at(name.loc, LabelKind::WithoutForm { label: name.text.clone() });
                return Err(Reported);
            }
            let part = Part { label, ..self.part(cursor, depth)? };
            let is_empty = matches!(&part.form, Form::Group(b) if b.len() == 1 && b[0].is_empty());
            if !is_empty || part.label.is_some() {
                parts.push(part);
            }
        }
        self.refuse_cfg(cursor)?;
        Ok(parts)
    }

    /// Fails at a `#[cfg]` that stands among the symbols.
    fn refuse_cfg(&mut self, cursor: &Cursor) -> Read<()> {
        match cursor.peek(1) {
            Some(TokenTree::Group(attribute))
                if cursor.at('#')
                    && Cursor::flat(attribute.stream(), cursor.span()).at_word("cfg") =>
            {
                self.fail(cursor.span(), RustKind::CfgAmongSymbols)
            }
            _ => Ok(()),
        }
    }

    fn part(&mut self, cursor: &mut Cursor, mut depth: usize) -> Read<Part> {
        let first = cursor.span();
        let mut part = self.atom(cursor, depth)?;
        while let Some(operator @ ('?' | '*' | '+')) = cursor.punct_at(0) {
            depth = self.deeper(cursor, depth)?;
            cursor.next();
            let item = Box::new(part);
            let form = if operator == '?' {
                Form::Optional(item)
            } else {
                let separated = cursor.eat('%');
                let trailing = cursor.eat('%');
                let separator =
                    separated.then(|| self.atom(cursor, depth)).transpose()?.map(Box::new);
                Form::Repeat(Repeat { item, may_be_empty: operator == '*', separator, trailing })
            };
            part = Part::new(form, self.loc(first, cursor.previous_span()));
        }
        if cursor.at('%') {
            let kind = RustKind::SeparatorWithoutRepetition { part: part.to_string() };
            return self.fail(cursor.span(), kind);
        }
        Ok(part)
    }

    fn atom(&mut self, cursor: &mut Cursor, depth: usize) -> Read<Part> {
        let first = cursor.span();
        let depth = self.deeper(cursor, depth)?;
        // A label in its place has been taken, so this reports one as in `@name:NAME`.
        self.maybe_label(cursor, depth)?;
        let form = if cursor.eat('@') {
            Form::Spanned(Box::new(self.atom(cursor, depth)?))
        } else if cursor.eat('&') {
            Form::Text(Box::new(self.atom(cursor, depth)?))
        } else if let Some(mut inside) =
            cursor.group(Delimiter::Parenthesis).or_else(|| cursor.group(Delimiter::None))
        {
            let mut branches =
                vec![if inside.is_empty() { vec![] } else { self.sequence(&mut inside, depth)? }];
            while !inside.is_empty() {
                if inside.at_arrow() {
                    return self.fail(inside.span(), RustKind::ActionInGroup);
                }
                self.punct(&mut inside, '|', Expected::RestOfGroup)?;
                branches.push(self.sequence(&mut inside, depth)?);
            }
            Form::Group(branches)
        } else if cursor.word().is_some() {
            Form::Name(self.name(cursor, Expected::Symbol)?.text, self.arguments(cursor, depth)?)
        } else {
            let hint = match cursor.peek(0) {
                Some(TokenTree::Literal(_)) | None => None,
                _ if cursor.at_group(0, Delimiter::Brace) || cursor.at_pair('-', '>') => {
                    Some(Hint::ActionWithoutArrow)
                }
                _ if cursor.at_group(0, Delimiter::Bracket) => Some(Hint::SquareBrackets),
                _ if matches!(cursor.punct_at(0), Some(':' | '<' | '=')) => Some(Hint::Label),
                _ => Some(Hint::UnquotedLiteral),
            };
            let literal = self.literal(cursor, Expected::RestOfAlternative);
            Form::Literal(
                literal.inspect_err(|_| hint.into_iter().for_each(|hint| self.hint(hint)))?.text,
            )
        };
        Ok(Part::new(form, self.loc(first, cursor.previous_span())))
    }

    fn arguments(&mut self, cursor: &mut Cursor, depth: usize) -> Read<Vec<Part>> {
        let mut arguments = Vec::new();
        if !cursor.eat('<') {
            return Ok(arguments);
        }
        while !cursor.eat('>') {
            let first = cursor.span();
            let mut parts = self.sequence(cursor, depth)?;
            arguments.push(match parts.len() {
                1 => parts.remove(0),
                _ => Part::new(Form::Group(vec![parts]), self.loc(first, cursor.previous_span())),
            });
            if !cursor.at('>') {
                let hint = if cursor.at('|') { Hint::ChoiceAsArgument } else { Hint::Arguments };
                self.punct(cursor, ',', Expected::CommaOrAngle).inspect_err(|_| self.hint(hint))?;
            }
        }
        Ok(arguments)
    }

    fn deeper(&mut self, cursor: &Cursor, depth: usize) -> Read<usize> {
        if depth >= MAX_DEPTH {
            let kind = RustKind::PartsTooDeep { subject: self.subject.clone(), limit: MAX_DEPTH };
            return self.fail(cursor.span(), kind);
        }
        Ok(depth + 1)
    }
}
