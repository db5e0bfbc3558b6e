//! Gives tokens their precedence, and checks the names in `#[prec]`, `#[yield_to]` and `#[fork]`.

use super::names::Scope;
use crate::diagnostic::{Diagnostic, RuleKind, nearest};
use crate::syntax::{Dialect, Mention};
use std::collections::BTreeMap;

impl Scope<'_> {
    pub(super) fn assign_levels(&mut self, errors: &mut Vec<Diagnostic>) {
        let mut listed_at = BTreeMap::new();
        for (level, line) in self.definition.levels.entries() {
            for member in &line.members {
                let token = self.token(member);
                let loc = member.name.loc;
                let key = token.map_or(member.to_string(), |token| self.tokens[token].name.clone());
                if let Some(&first) = listed_at.get(&key) {
                    let kind = RuleKind::ListedTwice { member: member.to_string(), first };
                    errors.push(Diagnostic::new(loc, kind));
                } else if let Some(token) = token {
                    self.tokens[token].level = Some(level);
                } else if !member.literal && self.meaning(&member.name.text).is_some() {
                    let kind = RuleKind::RuleInPrecedence { rule: member.to_string() };
                    errors.push(Diagnostic::new(loc, kind));
                } else {
                    self.precedence_names.insert(key.clone(), (level, loc));
                }
                listed_at.entry(key).or_insert(loc);
            }
        }
    }

    pub(super) fn check_annotations(&self, errors: &mut Vec<Diagnostic>) {
        let definition = self.definition;
        // The name may be declared in a part of the grammar that the reader could not read.
        let is_unreadable = |name: &Mention| definition.unreadable.contains(&name.to_string());
        for alternative in definition.rules.iter().flat_map(|rule| &rule.alternatives) {
            // yacc lets `%prec` name a token without precedence, to give the rule none.
            if let Some(name) = alternative
                .prec
                .as_ref()
                .filter(|name| self.level(name).is_none() && !is_unreadable(name))
                && definition.dialect == Dialect::Rust
            {
                let members = definition.levels.iter().flat_map(|level| &level.members);
                let members = Vec::from_iter(members.map(Mention::to_string));
                let kind = RuleKind::UnknownPrec {
                    name: name.to_string(),
                    nearest: nearest(&name.to_string(), members.iter().map(String::as_str))
                        .map(String::from),
                };
                errors.push(Diagnostic::new(name.name.loc, kind));
            }
            let is_unknown = |name: &Mention| {
                self.token(name).is_none()
                    && !is_unreadable(name)
                    && !(name.literal && definition.damaged)
            };
            for name in &alternative.yield_to {
                if is_unknown(name) {
                    let nearest = self.nearest_token(name);
                    let kind = RuleKind::UnknownYield { name: name.to_string(), nearest };
                    errors.push(Diagnostic::new(name.name.loc, kind));
                }
            }
            for mark in &alternative.forks {
                if let Some(name) = mark.token.as_ref().filter(|name| is_unknown(name)) {
                    let nearest = self.nearest_token(name);
                    let kind = RuleKind::UnknownFork { name: name.to_string(), nearest };
                    errors.push(Diagnostic::new(mark.loc, kind));
                }
            }
        }
    }

    pub(super) fn nearest_token(&self, name: &Mention) -> Option<String> {
        let tokens = self.tokens.iter().map(|token| token.name.as_str());
        nearest(&name.to_string(), tokens).map(String::from)
    }
}
