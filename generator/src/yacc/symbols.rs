//! Which symbols are tokens and which rules, settled once the whole file has been read.

use super::scan::Kind;
use super::{Read, Reader};
use crate::diagnostic::Diagnostic;
use crate::syntax::{
    Definition, Form, Loc, Mention, Name, RuleDecl, RuleDeclId, TokenDecl, quoted,
};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Token,
    Rule,
}

#[derive(Default)]
pub(super) struct Symbols {
    /// In the order of their first declarations. The first use of a literal declares it.
    declared: Vec<(Name, Class)>,
    classes: BTreeMap<String, (Class, Loc)>,
    rules: BTreeMap<String, RuleDeclId>,
    /// For the spelling of each alias, the name of its token.
    aliases: BTreeMap<String, String>,
    /// For each token that is a literal or has an alias, the text between the quotes.
    texts: BTreeMap<String, String>,
    /// The tokens numbered 0, which stand for the end of the input.
    pub ends: BTreeSet<String>,
    pub starts: Vec<Mention>,
    pub no_default_prec: Option<Loc>,
}

impl Reader<'_> {
    /// An identifier that does not start a rule, a character or a string.
    pub(super) fn maybe_symbol(&mut self) -> Option<Mention> {
        let (text, literal) = match self.kind() {
            Kind::Identifier if self.at_rule() => return None,
            Kind::Identifier if self.spelling() == "YYerror" => ("error".into(), None),
            Kind::Identifier => (self.spelling().into(), None),
            Kind::Character(character) => (format!("{character:?}"), Some(character.to_string())),
            Kind::String(string) => (quoted(string), Some(string.clone())),
            _ => return None,
        };
        let name = Name { text, loc: self.here() };
        self.advance();
        if literal.is_some() || matches!(name.text.as_str(), "YYEOF" | "YYUNDEF") {
            self.symbols.add(&name, Class::Token);
            self.symbols.texts.extend(literal.map(|literal| (name.text.clone(), literal)));
        }
        Some(Mention { name, literal: false })
    }

    pub(super) fn maybe_alias(&mut self, token: &Name) -> Read {
        let Kind::String(text) = self.kind().clone() else { return Ok(()) };
        let spelling = quoted(&text);
        let loc = self.here();
        self.advance();
        let owner = self.symbols.aliases.entry(spelling.clone()).or_insert(token.text.clone());
        if *owner != token.text {
            let message = format!("`{spelling}` already stands for `{owner}`");
            return self.report(Diagnostic::warning(loc, message));
        }
        self.symbols.texts.entry(token.text.clone()).or_insert(text);
        Ok(())
    }

    pub(super) fn declare(&mut self, name: &Name, class: Class) -> Read {
        match self.symbols.add(name, class) {
            (known, _) if known == class => Ok(()),
            (_, first) => self.report(both(name, first)),
        }
    }

    /// The rule of this name. Its alternatives may be spread over the file.
    pub(super) fn rule(&mut self, name: Name) -> RuleDeclId {
        let known = self.symbols.rules.entry(name.text.clone());
        *known
            .or_insert_with(|| self.definition.rules.push(RuleDecl { name, ..RuleDecl::default() }))
    }

    /// Declares the tokens, replaces aliases by names, and marks the start symbols.
    pub(super) fn resolve(&mut self) -> Read {
        self.symbols.ends.insert("YYEOF".into());
        let uses = self.replace_aliases();
        for (name, class) in std::mem::take(&mut self.symbols.declared) {
            match (class, self.symbols.rules.get(&name.text)) {
                (Class::Rule, _) => _ = self.rule(name),
                (Class::Token, Some(&rule)) => {
                    self.report(both(&self.definition.rules[rule].name, name.loc))?;
                }
                (Class::Token, None) => self.token(name, &uses)?,
            }
        }
        if self.symbols.starts.is_empty() {
            self.definition.rules.iter_mut().take(1).for_each(|first| first.entry = true);
        }
        for Mention { name, .. } in std::mem::take(&mut self.symbols.starts) {
            if let Some(&rule) = self.symbols.rules.get(&name.text) {
                self.definition.rules[rule].entry = true;
                continue;
            }
            let message = format!("the start symbol `{}` has no rule", name.text);
            let rules = self.symbols.rules.keys().map(String::as_str);
            let error = Diagnostic::error(name.loc, message);
            self.report(error.suggest(&name.text, rules, "name a rule after `%start`"))?;
        }
        // A name that is in no level gives an alternative no precedence.
        if let Some(loc) = self.symbols.no_default_prec {
            let none = Mention { name: Name { text: "%none".into(), loc }, literal: false };
            for alternative in self.definition.rules.iter_mut().flat_map(|r| &mut r.alternatives) {
                alternative.prec.get_or_insert_with(|| none.clone());
            }
        }
        Ok(())
    }

    /// Returns the first use of each symbol in a rule.
    fn replace_aliases(&mut self) -> BTreeMap<String, Loc> {
        let rename = |name: &mut String| {
            if let Some(token) = self.symbols.aliases.get(name) {
                name.clone_from(token);
            }
        };
        let Definition { levels, rules, .. } = &mut self.definition;
        levels
            .iter_mut()
            .flat_map(|level| &mut level.members)
            .for_each(|m| rename(&mut m.name.text));
        let mut uses = BTreeMap::new();
        for alternative in rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
            alternative.prec.iter_mut().for_each(|prec| rename(&mut prec.name.text));
            for part in &mut alternative.parts {
                if let Form::Name(name, _) = &mut part.form {
                    rename(name);
                    uses.entry(name.clone()).or_insert(part.loc);
                }
            }
        }
        for (alias, token) in &self.symbols.aliases {
            let tag = self.source.tags.remove(alias);
            self.source.tags.extend(tag.map(|tag| (token.clone(), tag)));
        }
        uses
    }

    fn token(&mut self, name: Name, uses: &BTreeMap<String, Loc>) -> Read {
        if name.text == "error" || self.symbols.aliases.contains_key(&name.text) {
            return Ok(());
        }
        if self.symbols.ends.contains(&name.text) {
            let Some(&loc) = uses.get(&name.text) else { return Ok(()) };
            let message = format!("`{}` is read as an ordinary token", name.text);
            self.report(
                Diagnostic::warning(loc, message)
                    .note(
                        "The end of the input has no name here, so the lexer must send this token.",
                    )
                    .help("remove it where it only ends the start symbol"),
            )?;
        }
        let alias = self.symbols.texts.remove(&name.text);
        self.definition.tokens.push(TokenDecl {
            loc: name.loc,
            name: Some(Mention { name, literal: false }),
            alias,
            ..TokenDecl::default()
        });
        Ok(())
    }
}

impl Symbols {
    /// Returns how and where the symbol was first declared.
    fn add(&mut self, name: &Name, class: Class) -> (Class, Loc) {
        *self.classes.entry(name.text.clone()).or_insert_with(|| {
            self.declared.push((name.clone(), class));
            (class, name.loc)
        })
    }
}

fn both(name: &Name, other: Loc) -> Diagnostic {
    Diagnostic::error(name.loc, format!("`{}` is both a token and a rule", name.text))
        .related(other, "also declared")
        .help("rename one of the two")
}
