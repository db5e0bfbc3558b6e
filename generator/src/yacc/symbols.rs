//! Which symbols are tokens and which rules, settled once the whole file has been read.

use super::scan::LexemeKind;
use super::{Read, Reader};
use crate::diagnostic::{YaccKind, nearest};
use crate::syntax::{
    Definition, Form, Loc, Mention, Name, RuleDecl, RuleDeclId, TokenDecl, quoted,
};
use indexmap::IndexMap;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SymbolClass {
    Token,
    Rule,
}

#[derive(Default)]
pub(super) struct Symbols {
    /// The class and place of each symbol's first declaration, in their order. The first use of a
    /// literal declares it.
    declared: IndexMap<String, (SymbolClass, Loc)>,
    rules: BTreeMap<String, RuleDeclId>,
    /// For the spelling of each alias, the name of its token.
    aliases: BTreeMap<String, String>,
    /// The tokens that have an alias. Each can have only one.
    aliased: BTreeSet<String>,
    /// The texts of strings that the file spells in several ways, such as `"a"` and `"\x61"`.
    respelt: BTreeSet<String>,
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
            LexemeKind::Identifier if self.at_rule() => return None,
            LexemeKind::Identifier if self.spelling() == "YYerror" => ("error".into(), None),
            LexemeKind::Identifier => (self.spelling().into(), None),
            LexemeKind::Character(character) => {
                (format!("{character:?}"), Some(character.to_string()))
            }
            LexemeKind::String(string) => (self.string_name(string), Some(string.clone())),
            _ => return None,
        };
        let name = Name { text, loc: self.here() };
        self.advance();
        if literal.is_some() || matches!(name.text.as_str(), "YYEOF" | "YYUNDEF") {
            self.symbols.add(&name, SymbolClass::Token);
            self.symbols.texts.extend(literal.map(|literal| (name.text.clone(), literal)));
        }
        Some(Mention { name, literal: false })
    }

    /// Bison tells strings apart by their spelling, so each spelling of a text is another token.
    pub(super) fn find_respelt_strings(&mut self) {
        let mut spellings = BTreeMap::new();
        for lexeme in &self.lexemes {
            if let LexemeKind::String(text) = &lexeme.kind {
                let spelling = untranslated(&self.text[lexeme.range.clone()]);
                if *spellings.entry(text).or_insert(spelling) != spelling {
                    self.symbols.respelt.insert(text.clone());
                }
            }
        }
    }

    /// The name of the next lexeme, which is a string that holds `text`.
    fn string_name(&self, text: &str) -> String {
        match self.symbols.respelt.contains(text) {
            true => untranslated(self.spelling()).into(),
            false => quoted(text),
        }
    }

    /// Reads the string in `%token LE "<="`. As in Bison, a string stands for at most one token and
    /// a token has at most one alias: the first declaration holds.
    pub(super) fn maybe_alias(&mut self, token: &Name) -> Read {
        let LexemeKind::String(text) = self.kind().clone() else { return Ok(()) };
        let alias = Name { text: self.string_name(&text), loc: self.here() };
        self.advance();
        match self.symbols.aliases.get(&alias.text).cloned() {
            Some(owner) if owner == token.text => Ok(()),
            Some(owner) => {
                self.report(alias.loc, YaccKind::AliasTaken { alias: alias.text, owner })
            }
            // Bison gives `error` an alias of its own.
            None if token.text == "error" || !self.symbols.aliased.insert(token.text.clone()) => {
                self.symbols.add(&alias, SymbolClass::Token);
                self.symbols.texts.insert(alias.text.clone(), text);
                let token = token.text.clone();
                self.report(alias.loc, YaccKind::SecondAlias { token, alias: alias.text })
            }
            None => {
                self.symbols.aliases.insert(alias.text, token.text.clone());
                self.symbols.texts.entry(token.text.clone()).or_insert(text);
                Ok(())
            }
        }
    }

    pub(super) fn declare(&mut self, name: &Name, class: SymbolClass) -> Read {
        match self.symbols.add(name, class) {
            (known, _) if known == class => Ok(()),
            (_, other) => {
                self.report(name.loc, YaccKind::TokenAndRule { name: name.text.clone(), other })
            }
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
        for (text, (class, loc)) in std::mem::take(&mut self.symbols.declared) {
            let name = Name { text, loc };
            match (class, self.symbols.rules.get(&name.text)) {
                (SymbolClass::Rule, _) => _ = self.rule(name),
                (SymbolClass::Token, Some(&rule)) => {
                    let kind = YaccKind::TokenAndRule { name: name.text, other: loc };
                    self.report(self.definition.rules[rule].name.loc, kind)?;
                }
                (SymbolClass::Token, None) => self.token(name, &uses)?,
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
            let rules = self.symbols.rules.keys().map(String::as_str);
            let nearest = nearest(&name.text, rules).map(String::from);
            self.report(name.loc, YaccKind::UnknownStart { name: name.text, nearest })?;
        }
        // `%no-default-prec` is a `%prec` on every alternative, of a name that has no level.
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
            self.report(loc, YaccKind::EndInRule { token: name.text.clone() })?;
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
    fn add(&mut self, name: &Name, class: SymbolClass) -> (SymbolClass, Loc) {
        *self.declared.entry(name.text.clone()).or_insert((class, name.loc))
    }
}

/// `"text"` for `_("text")`, and any other string as it is.
fn untranslated(spelling: &str) -> &str {
    spelling.strip_prefix("_(").and_then(|rest| rest.strip_suffix(')')).unwrap_or(spelling)
}
