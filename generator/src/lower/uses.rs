//! Checks what the rules mention. A literal that has no token declares itself here.

use super::names::{Meaning, Scope, duplicate, literal_token};
use crate::diagnostic::{Diagnostic, counted, listed};
use crate::syntax::{Dialect, Form, Loc, Part, RuleDecl, quoted};
use std::collections::BTreeSet;

/// Looking for the nearest name takes a pass over all names, so it is done only this often.
const MAX_SUGGESTIONS: usize = 50;

impl Scope<'_> {
    pub(super) fn check_rules(&mut self, errors: &mut Vec<Diagnostic>) {
        let definition = self.definition;
        let mut reported = BTreeSet::from_iter(definition.unreadable.iter().cloned());
        for rule in definition.rules.iter() {
            check_header(rule, errors);
            rule.walk(&mut |part| self.check_part(rule, part, &mut reported, errors));
        }
        if !definition.damaged && !definition.rules.iter().any(|rule| rule.entry) {
            let example = definition.rules.first().map_or("start", |rule| &rule.name.text);
            errors.push(
                Diagnostic::error(definition.name.loc, "this grammar has no entry point")
                    .help(format!("mark the rule where parsing starts: `pub rule {example}`")),
            );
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
                        return errors.push(self.unknown(
                            rule,
                            name,
                            part.loc,
                            errors.len() < MAX_SUGGESTIONS,
                        ));
                    }
                };
                if wanted.len() != arguments.len() {
                    let names = Vec::from_iter(wanted.iter().map(|p| p.name.text.as_str()));
                    let (takes, help) = match names.len() {
                        0 => ("no arguments".into(), name.clone()),
                        n => (counted(n, "argument"), format!("{name}<{}>", names.join(", "))),
                    };
                    let message =
                        format!("`{name}` takes {takes}, but is given {}", arguments.len());
                    errors
                        .push(Diagnostic::error(part.loc, message).help(format!("write `{help}`")));
                }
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
        let error = match self.literals.get(&self.key(text)) {
            Some(tokens) if tokens.len() == 1 => return None,
            Some(tokens) => {
                let names = listed(tokens.iter().map(|&token| &self.tokens[token].name));
                Diagnostic::error(loc, format!("`{spelt}` could mean any of {names}"))
                    .help("write the name of the one that you mean")
            }
            None if must_be_declared => {
                Diagnostic::error(loc, format!("no token is declared as `{spelt}`")).help(format!(
                    "with `type Token`, say which token it is: `token {spelt} = Token::Variant;`"
                ))
            }
            None => {
                let token = self.tokens.push(literal_token(text, loc));
                self.literals.insert(self.key(text), vec![token]);
                return None;
            }
        };
        reported.insert(spelt).then_some(error)
    }

    fn unknown(&self, rule: &RuleDecl, name: &str, loc: Loc, suggest: bool) -> Diagnostic {
        let error = Diagnostic::error(loc, format!("there is no token or rule named `{name}`"));
        if self.definition.patterns.iter().any(|pattern| pattern.name.text == name) {
            let token = name.to_uppercase();
            return error.help(format!(
                "a pattern is only a piece of regex; make it a token: `token {token} = r\"(?&{name})\";`"
            ));
        }
        let parameters = rule.parameters.iter().map(|parameter| parameter.name.text.as_str());
        let otherwise = match self.definition.dialect {
            Dialect::Rust => format!("declare it, or write `\"{name}\"` for a keyword"),
            Dialect::Yacc => format!("give it a rule, or declare it with `%token {name}`"),
        };
        let names = parameters.chain(self.names.keys().copied());
        error.suggest(name, names.take_while(|_| suggest), otherwise)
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
        errors.push(
            Diagnostic::error(rule.name.loc, "an entry point cannot take parameters")
                .help("remove `pub`, and add a `pub rule` that uses this one with its arguments"),
        );
    }
}
