//! Gives tokens their precedence, and checks the names in `#[prec]` and `#[yield_to]`.

use super::names::Scope;
use crate::diagnostic::Diagnostic;
use crate::syntax::{Dialect, Mention};
use std::collections::BTreeMap;

impl Scope<'_> {
    pub(super) fn assign_levels(&mut self, errors: &mut Vec<Diagnostic>) {
        let mut placed = BTreeMap::new();
        for (level, line) in self.definition.levels.entries() {
            for member in &line.members {
                let token = self.token(member);
                let loc = member.name.loc;
                let key = token.map_or(member.to_string(), |token| self.tokens[token].name.clone());
                if let Some(&first) = placed.get(&key) {
                    let message = format!("`{member}` is in the precedence table twice");
                    let error = Diagnostic::error(loc, message).related(first, "first listed");
                    errors.push(error.help("keep it on one line only"));
                } else if let Some(token) = token {
                    self.tokens[token].level = Some(level);
                } else if !member.literal && self.meaning(&member.name.text).is_some() {
                    errors.push(
                        Diagnostic::error(
                            loc,
                            format!("`{member}` is a rule, so it has no precedence"),
                        )
                        .help("list tokens, or a fresh name to be used in `#[prec(...)]`"),
                    );
                } else {
                    self.fresh.insert(key.clone(), (level, loc));
                }
                placed.entry(key).or_insert(loc);
            }
        }
    }

    pub(super) fn check_annotations(&self, errors: &mut Vec<Diagnostic>) {
        let definition = self.definition;
        // What the reader passed over may have declared or used the name.
        let is_lost = |name: &Mention| definition.unreadable.contains(&name.to_string());
        for alternative in definition.rules.iter().flat_map(|rule| &rule.alternatives) {
            // yacc lets `%prec` name a token without precedence, to give the rule none.
            if let Some(name) = alternative
                .prec
                .as_ref()
                .filter(|name| self.level(name).is_none() && !is_lost(name))
                && definition.dialect == Dialect::Rust
            {
                let members = definition.levels.iter().flat_map(|level| &level.members);
                let members = Vec::from_iter(members.map(Mention::to_string));
                let message = format!("`{name}` is not in the precedence table");
                errors.push(Diagnostic::error(name.name.loc, message).suggest(
                    &name.to_string(),
                    members.iter().map(String::as_str),
                    format!(
                        "add `level {name};` to `precedence {{ ... }}`; later lines bind tighter"
                    ),
                ));
            }
            for name in &alternative.yield_to {
                if self.token(name).is_some() || is_lost(name) || name.literal && definition.damaged
                {
                    continue;
                }
                let message = format!("`{name}` is not a token of this grammar");
                errors.push(Diagnostic::error(name.name.loc, message).suggest(
                    &name.to_string(),
                    self.tokens.iter().map(|token| token.name.as_str()),
                    "`#[yield_to]` lists the tokens before which this alternative does not end",
                ));
            }
        }
    }
}
