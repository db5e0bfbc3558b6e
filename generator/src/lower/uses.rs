//! Checks what the rules mention. A literal that has no token declares itself here.

use super::names::{Meaning, Scope, duplicate, literal_token};
use crate::diagnostic::{Diagnostic, RuleKind, nearest};
use crate::support::ordered;
use crate::syntax::{Dialect, Form, Loc, Part, RuleDecl, quoted};
use std::collections::BTreeSet;

/// Looking for the nearest name takes a pass over all names, so it is done only this often.
const MAX_SUGGESTIONS: usize = 50;

impl Scope<'_> {
    pub(super) fn check_rules(&mut self, errors: &mut Vec<Diagnostic>) {
        let definition = self.definition;
        let mut reported: BTreeSet<_> = ordered(definition.unreadable.iter().cloned());
        for rule in definition.rules.iter() {
            check_header(rule, errors);
            rule.walk(&mut |part| self.check_part(rule, part, &mut reported, errors));
        }
        if !definition.damaged && !definition.rules.iter().any(|rule| rule.entry) {
            let first_rule = definition.rules.first().map(|rule| rule.name.text.clone());
            errors
                .push(Diagnostic::new(definition.name.loc, RuleKind::NoEntryPoint { first_rule }));
        }
    }

    /// `reported` holds the unknown names that already have their error.
    fn check_part(
        &mut self,
        rule: &RuleDecl,
        part: &Part,
        reported: &mut BTreeSet<String>,
        errors: &mut Vec<Diagnostic>,
    ) {
        match &part.form {
            Form::Literal(text) => errors.extend(self.use_literal(text, part.loc, reported)),
            Form::Name(name, arguments) => {
                let wanted = match self.meaning(name) {
                    _ if rule.parameter(name).is_some() => &[][..],
                    Some(Meaning::Token(_)) => &[],
                    Some(Meaning::Rule(callee)) => &self.definition.rules[callee].parameters,
                    None if !reported.insert(name.clone()) => return,
                    None => {
                        let kind = self.unknown(rule, name, errors.len() < MAX_SUGGESTIONS);
                        return errors.push(Diagnostic::new(part.loc, kind));
                    }
                };
                if wanted.len() != arguments.len() {
                    let kind = RuleKind::ArgumentCount {
                        name: name.clone(),
                        parameters: wanted.iter().map(|wanted| wanted.name.text.clone()).collect(),
                        given: arguments.len(),
                    };
                    errors.push(Diagnostic::new(part.loc, kind));
                }
            }
            Form::Text(operand) if self.definition.outside_tokens => {
                let kind = RuleKind::TextWithoutLexer { operand: operand.to_string() };
                errors.push(Diagnostic::new(part.loc, kind));
            }
            _ => {}
        }
    }

    fn use_literal(
        &mut self,
        text: &str,
        loc: Loc,
        reported: &mut BTreeSet<String>,
    ) -> Option<Diagnostic> {
        let spelt = quoted(text);
        let must_be_declared =
            self.definition.outside_tokens && self.definition.dialect == Dialect::Rust;
        let kind = match self.literals.get(&self.key(text)) {
            Some(tokens) if tokens.len() == 1 => return None,
            Some(tokens) => {
                let tokens = tokens.iter().map(|&token| self.tokens[token].name.clone()).collect();
                RuleKind::AmbiguousLiteral { literal: spelt.clone(), tokens }
            }
            None if must_be_declared => RuleKind::UndeclaredLiteral { literal: spelt.clone() },
            None => {
                let token = self.tokens.push(literal_token(text, loc));
                self.literals.insert(self.key(text), vec![token]);
                return None;
            }
        };
        reported.insert(spelt).then(|| Diagnostic::new(loc, kind))
    }

    fn unknown(&self, rule: &RuleDecl, name: &str, suggest: bool) -> RuleKind {
        if self.definition.patterns.iter().any(|pattern| pattern.name.text == name) {
            return RuleKind::PatternInRule { name: name.into() };
        }
        if let Some(removed) = self.definition.removed.iter().find(|removed| removed.text == name) {
            return RuleKind::RemovedName { name: name.into(), declared: removed.loc };
        }
        let parameters = rule.parameters.iter().map(|parameter| parameter.name.text.as_str());
        let known = parameters.chain(self.names.keys().copied());
        let nearest = if suggest { nearest(name, known).map(String::from) } else { None };
        RuleKind::UnknownName { name: name.into(), nearest, dialect: self.definition.dialect }
    }
}

fn check_header(rule: &RuleDecl, errors: &mut Vec<Diagnostic>) {
    let names = Vec::from_iter(rule.parameters.iter().map(|parameter| &parameter.name));
    let types = Vec::from_iter(rule.parameters.iter().flat_map(|parameter| &parameter.ty));
    for list in [names, types] {
        for (position, name) in list.iter().enumerate() {
            let first = list[..position].iter().find(|earlier| earlier.text == name.text);
            errors.extend(first.map(|first| duplicate(&name.text, name, first.loc)));
        }
    }
    if rule.entry && !rule.parameters.is_empty() {
        errors.push(Diagnostic::new(rule.name.loc, RuleKind::EntryWithParameters));
    }
}
