//! The rules between the two `%%`s.

use super::declarations::is_declaration;
use super::scan::LexemeKind;
use super::symbols::SymbolClass;
use super::{Read, Reader};
use crate::diagnostic::{YaccExpected, YaccKind, nearest};
use crate::syntax::{Alternative, Form, Loc, Name, Part, RuleDeclId};
use std::ops::Range;

/// The directives that belong to an alternative.
const MODIFIERS: &str = "prec empty dprec merge expect expect-rr";

/// An alternative being read.
#[derive(Default)]
struct OpenAlternative {
    alternative: Alternative,
    /// The latest action. It turns out to be a mid-rule action if anything follows it.
    action: Option<Range<usize>>,
    empty: Option<Loc>,
}

impl Reader<'_> {
    pub(super) fn rules(&mut self) -> Read {
        // A `|` may go on with a rule after its `;`.
        let mut current = None;
        loop {
            match (self.kind().clone(), current) {
                (LexemeKind::End, None) if self.errors == 0 => {
                    return self.expected(YaccExpected::FirstRule);
                }
                (LexemeKind::End, _) => return Ok(()),
                (LexemeKind::Mark(';') | LexemeKind::Prologue, _) => self.advance(),
                (LexemeKind::Mark('|'), Some(rule)) => self.alternative(rule)?,
                (LexemeKind::Directive(name), _) if !is_modifier(&name) => self.directive(&name)?,
                _ if self.at_rule() => {
                    let name = Name { text: self.spelling().into(), loc: self.here() };
                    self.advance();
                    self.eat(&LexemeKind::Reference);
                    let rule = self.rule(name);
                    current = Some(rule);
                    self.alternative(rule)?;
                }
                (kind, _) => {
                    if kind == LexemeKind::Identifier {
                        self.advance();
                        self.expected(YaccExpected::Colon)?;
                    } else {
                        self.expected(YaccExpected::Rule)?;
                    }
                    self.skip_rule();
                }
            }
        }
    }

    /// Reads the `:` or `|` and what follows it.
    fn alternative(&mut self, rule: RuleDeclId) -> Read {
        let opener = self.lexeme(0).range.clone();
        self.advance();
        let mut open = OpenAlternative::default();
        loop {
            if let Some(symbol) = self.maybe_symbol() {
                self.mid_rule(rule, &mut open);
                let Name { text, loc } = symbol.name;
                open.alternative.parts.push(Part::new(Form::Name(text, Vec::new()), loc));
                self.eat(&LexemeKind::Reference);
                continue;
            }
            match self.kind().clone() {
                LexemeKind::Code => {
                    self.mid_rule(rule, &mut open);
                    open.action = Some(self.lexeme(0).range.clone());
                    self.advance();
                    self.eat(&LexemeKind::Reference);
                }
                // A typed mid-rule action, and the `= { ... }` of early yaccs.
                LexemeKind::Tag | LexemeKind::Mark('=')
                    if self.lexeme(1).kind == LexemeKind::Code =>
                {
                    self.advance()
                }
                LexemeKind::Directive(name) if is_modifier(&name) || !is_declaration(&name) => {
                    self.modifier(&name, &mut open)?;
                }
                LexemeKind::Mark(',') => self.advance(),
                LexemeKind::Identifier | LexemeKind::Mark(';' | '|') => break,
                _ if self.at_boundary() => break,
                _ => {
                    self.expected(YaccExpected::Part)?;
                    self.advance();
                }
            }
        }
        let range = |part: &Part| self.source.ranges[part.loc].clone();
        let parts = &open.alternative.parts;
        open.alternative.loc = match parts.first().map(range).zip(parts.last().map(range)) {
            Some((first, last)) => self.loc(first.start..last.end),
            None => open.empty.unwrap_or_else(|| self.loc(opener)),
        };
        if let Some(empty) = open.empty.filter(|_| !open.alternative.parts.is_empty()) {
            self.report(empty, YaccKind::NotEmpty)?;
        }
        self.add(rule, open);
        Ok(())
    }

    fn modifier(&mut self, name: &str, open: &mut OpenAlternative) -> Read {
        let loc = self.here();
        self.advance();
        match name {
            "empty" => open.empty = Some(loc),
            "prec" => {
                let Some(token) = self.maybe_symbol() else {
                    return self.expected(YaccExpected::PrecToken);
                };
                self.declare(&token.name, SymbolClass::Token)?;
                if let Some(first) = open.alternative.prec.replace(token) {
                    return self.report(loc, YaccKind::SecondPrec { first: first.name.loc });
                }
            }
            "dprec" | "merge" => self.skip_operand(),
            "expect" | "expect-rr" => {
                self.skip_operand();
                return self.report(loc, YaccKind::LocalExpect { directive: name.into() });
            }
            _ => {
                let nearest = nearest(name, MODIFIERS.split(' '));
                let name = name.into();
                // A symbol after it may be its operand or part of the alternative. A wrong guess
                // would change the language, so that is an error.
                let kind = match self.on_same_line() && self.maybe_symbol().is_some() {
                    true => YaccKind::UnknownModifier { name, nearest },
                    false => YaccKind::UnknownDirective { name, nearest },
                };
                self.skip_operand();
                return self.report(loc, kind);
            }
        }
        Ok(())
    }

    /// Makes the pending action an empty rule, which ranks before the alternative that holds it.
    fn mid_rule(&mut self, parent: RuleDeclId, open: &mut OpenAlternative) {
        let Some(action) = open.action.take() else { return };
        let loc = self.loc(action.clone());
        let text = format!("$@{}", self.source.mid_rules.len() + 1);
        let rule = self.rule(Name { text: text.clone(), loc });
        self.source.mid_rules.insert(rule, parent);
        let alternative = Alternative { loc, ..Alternative::default() };
        self.add(rule, OpenAlternative { alternative, action: Some(action), empty: None });
        open.alternative.parts.push(Part::new(Form::Name(text, Vec::new()), loc));
    }

    fn add(
        &mut self,
        rule: RuleDeclId,
        OpenAlternative { mut alternative, action, .. }: OpenAlternative,
    ) {
        alternative.rank = self.next_rank;
        self.next_rank += 1;
        self.source.actions.extend(action.map(|range| (alternative.loc, self.text[range].into())));
        self.definition.rules[rule].alternatives.push(alternative);
    }

    fn skip_operand(&mut self) {
        if matches!(self.kind(), LexemeKind::Number(_) | LexemeKind::Tag) {
            self.advance();
        }
    }

    fn skip_rule(&mut self) {
        while !matches!(self.kind(), LexemeKind::End | LexemeKind::Broken(_)) && !self.at_rule() {
            self.advance();
        }
    }
}

fn is_modifier(name: &str) -> bool {
    MODIFIERS.split(' ').any(|known| known == name)
}
