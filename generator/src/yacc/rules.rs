//! The rules between the two `%%`s.

use super::declarations::{is_declaration, unknown_directive};
use super::scan::Kind;
use super::symbols::Class;
use super::{Read, Reader};
use crate::diagnostic::{Diagnostic, Severity};
use crate::syntax::{Alternative, Form, Loc, Name, Part, RuleDeclId};
use std::ops::Range;

/// The directives that belong to an alternative.
const MODIFIERS: &str = "prec empty dprec merge expect expect-rr";

/// An alternative being read.
#[derive(Default)]
struct Draft {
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
                (Kind::End, None) if self.errors == 0 => return self.expected("a rule"),
                (Kind::End, _) => return Ok(()),
                (Kind::Mark(';') | Kind::Prologue, _) => self.advance(),
                (Kind::Mark('|'), Some(rule)) => self.alternative(rule)?,
                (Kind::Directive(name), _) if !is_modifier(&name) => self.directive(&name)?,
                _ if self.at_rule() => {
                    let name = Name { text: self.spelling().into(), loc: self.here() };
                    self.advance();
                    self.eat(&Kind::Reference);
                    let rule = self.rule(name);
                    current = Some(rule);
                    self.alternative(rule)?;
                }
                (kind, _) => {
                    if kind == Kind::Identifier {
                        self.advance();
                        self.expected("`:` after the rule's name")?;
                    } else {
                        self.expected("a rule, as in `name: symbols;`")?;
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
        let mut draft = Draft::default();
        loop {
            if let Some(symbol) = self.maybe_symbol() {
                self.mid_rule(rule, &mut draft);
                let Name { text, loc } = symbol.name;
                draft.alternative.parts.push(Part { form: Form::Name(text, Vec::new()), loc });
                self.eat(&Kind::Reference);
                continue;
            }
            match self.kind().clone() {
                Kind::Code => {
                    self.mid_rule(rule, &mut draft);
                    draft.action = Some(self.lexeme(0).range.clone());
                    self.advance();
                    self.eat(&Kind::Reference);
                }
                // A typed mid-rule action, and the `= { ... }` of early yaccs.
                Kind::Tag | Kind::Mark('=') if self.lexeme(1).kind == Kind::Code => self.advance(),
                Kind::Directive(name) if is_modifier(&name) || !is_declaration(&name) => {
                    self.modifier(&name, &mut draft)?;
                }
                Kind::Mark(',') => self.advance(),
                Kind::Identifier | Kind::Mark(';' | '|') => break,
                _ if self.at_boundary() => break,
                _ => {
                    self.expected("a symbol, an action, `|` or `;`")?;
                    self.advance();
                }
            }
        }
        let range = |part: &Part| self.source.ranges[part.loc].clone();
        let parts = &draft.alternative.parts;
        draft.alternative.loc = match parts.first().map(range).zip(parts.last().map(range)) {
            Some((first, last)) => self.loc(first.start..last.end),
            None => draft.empty.unwrap_or_else(|| self.loc(opener)),
        };
        if let Some(empty) = draft.empty.filter(|_| !draft.alternative.parts.is_empty()) {
            let error = Diagnostic::error(empty, "this alternative is not empty");
            self.report(error.help("remove `%empty`, or put a `|` between the two"))?;
        }
        self.add(rule, draft);
        Ok(())
    }

    fn modifier(&mut self, name: &str, draft: &mut Draft) -> Read {
        let loc = self.here();
        self.advance();
        match name {
            "empty" => draft.empty = Some(loc),
            "prec" => {
                let Some(token) = self.maybe_symbol() else {
                    return self.expected("a token after `%prec`");
                };
                self.declare(&token.name, Class::Token)?;
                if let Some(first) = draft.alternative.prec.replace(token) {
                    let error = Diagnostic::error(loc, "an alternative has only one `%prec`");
                    return self.report(error.related(first.name.loc, "the first is"));
                }
            }
            "dprec" | "merge" => self.skip_operand(),
            "expect" | "expect-rr" => {
                self.skip_operand();
                let message = format!("`%{name}` in an alternative is ignored");
                let help = "give the number for the whole grammar, before the first `%%`";
                return self.report(Diagnostic::warning(loc, message).help(help));
            }
            _ => {
                let mut unknown = unknown_directive(name, loc, MODIFIERS);
                // Either guess about a symbol after it could change the language.
                if self.on_same_line() && self.maybe_symbol().is_some() {
                    let mut message = unknown.message();
                    message.headline = format!("an alternative cannot hold `%{name}`");
                    unknown = Diagnostic::untyped(Severity::Error, loc, message);
                }
                self.skip_operand();
                return self.report(unknown);
            }
        }
        Ok(())
    }

    /// Makes the pending action an empty rule, which ranks before the alternative that holds it.
    fn mid_rule(&mut self, parent: RuleDeclId, draft: &mut Draft) {
        let Some(action) = draft.action.take() else { return };
        let loc = self.loc(action.clone());
        let text = format!("$@{}", self.source.mid_rules.len() + 1);
        let rule = self.rule(Name { text: text.clone(), loc });
        self.source.mid_rules.insert(rule, parent);
        let alternative = Alternative { loc, ..Alternative::default() };
        self.add(rule, Draft { alternative, action: Some(action), empty: None });
        draft.alternative.parts.push(Part { form: Form::Name(text, Vec::new()), loc });
    }

    fn add(&mut self, rule: RuleDeclId, Draft { mut alternative, action, .. }: Draft) {
        alternative.rank = self.next_rank;
        self.next_rank += 1;
        self.source.actions.extend(action.map(|range| (alternative.loc, self.text[range].into())));
        self.definition.rules[rule].alternatives.push(alternative);
    }

    fn skip_operand(&mut self) {
        if matches!(self.kind(), Kind::Number(_) | Kind::Tag) {
            self.advance();
        }
    }

    fn skip_rule(&mut self) {
        while !matches!(self.kind(), Kind::End | Kind::Broken(_)) && !self.at_rule() {
            self.advance();
        }
    }
}

fn is_modifier(name: &str) -> bool {
    MODIFIERS.split(' ').any(|known| known == name)
}
