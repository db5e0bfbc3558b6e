//! Gives each name and literal its meaning, and reports those that have none or two.

use crate::diagnostic::{Diagnostic, counted, listed};
use crate::grammar::{Token, TokenId};
use crate::support::IdVec;
use crate::syntax::{
    Definition, Dialect, Form, LevelId, Loc, Mention, Name, Part, RuleDecl, RuleDeclId, TokenDecl,
    TokenDeclId, quoted,
};
use std::collections::{BTreeMap, BTreeSet};

/// What an identifier stands for.
#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Token(TokenId),
    Rule(RuleDeclId),
}

pub(super) struct Scope<'a> {
    definition: &'a Definition,
    pub tokens: IdVec<TokenId, Token>,
    pub token_of: IdVec<TokenDeclId, Option<TokenId>>,
    names: BTreeMap<&'a str, Meaning>,
    /// Several tokens for one literal make its use in a rule ambiguous.
    literals: BTreeMap<&'a str, Vec<TokenId>>,
    /// Members of the precedence table that are not tokens, by their spelling.
    pub fresh: BTreeMap<String, (LevelId, Loc)>,
}

impl<'a> Scope<'a> {
    pub(super) fn new(definition: &'a Definition, errors: &mut Vec<Diagnostic>) -> Self {
        let builtin = |name: &str, display_name: &str| Token {
            name: name.into(),
            display_name: display_name.into(),
            loc: definition.name.loc,
            ..Token::default()
        };
        let mut scope = Self {
            definition,
            tokens: vec![builtin("$", "end of input"), builtin("error", "error")].into(),
            token_of: IdVec::default(),
            names: BTreeMap::from([("error", Meaning::Token(TokenId::ERROR))]),
            literals: BTreeMap::new(),
            fresh: BTreeMap::new(),
        };
        for (id, decl) in definition.tokens.entries() {
            let token = decl.name.as_ref().and_then(|name| scope.declare(id, name, errors));
            scope.token_of.push(token);
        }
        scope.add_sole_literals();
        for (id, rule) in definition.rules.entries() {
            scope.bind(&rule.name, Meaning::Rule(id), errors);
        }
        let mut reported = BTreeSet::from_iter(definition.unreadable.iter().cloned());
        for rule in definition.rules.iter() {
            check_header(rule, errors);
            rule.walk(&mut |part| scope.check_part(rule, part, &mut reported, errors));
        }
        scope.assign_levels(errors);
        scope.check_annotations(errors);
        if !definition.damaged && !definition.rules.iter().any(|rule| rule.entry) {
            let example = definition.rules.first().map_or("start", |rule| &rule.name.text);
            errors.push(
                Diagnostic::error(definition.name.loc, "this grammar has no entry point")
                    .help(format!("mark the rule where parsing starts: `pub rule {example}`")),
            );
        }
        scope
    }

    pub(super) fn meaning(&self, name: &str) -> Option<Meaning> {
        self.names.get(name).copied()
    }

    /// The rule that `name` means inside `within`, whose parameters hide other names.
    pub(super) fn rule(&self, within: &RuleDecl, name: &str) -> Option<RuleDeclId> {
        match self.meaning(name) {
            Some(Meaning::Rule(rule)) if parameter(within, name).is_none() => Some(rule),
            _ => None,
        }
    }

    pub(super) fn literal(&self, text: &str) -> Option<TokenId> {
        self.literals.get(text).map(|tokens| tokens[0])
    }

    pub(super) fn token(&self, mention: &Mention) -> Option<TokenId> {
        match self.meaning(&mention.name.text) {
            _ if mention.literal => self.literal(&mention.name.text),
            Some(Meaning::Token(token)) => Some(token),
            _ => None,
        }
    }

    /// The precedence that `#[prec(mention)]` gives.
    pub(super) fn level(&self, mention: &Mention) -> Option<LevelId> {
        match self.token(mention) {
            Some(token) => self.tokens[token].level,
            None => self.fresh.get(&mention.to_string()).map(|&(level, _)| level),
        }
    }

    fn declare(
        &mut self,
        id: TokenDeclId,
        name: &'a Mention,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<TokenId> {
        let decl = &self.definition.tokens[id];
        let text = name.name.text.as_str();
        if let Some(known) = self.literal(text).filter(|_| name.literal) {
            // One literal may act differently in each mode, as a quote that opens and closes.
            let mut earlier = self.token_of.entries().filter(|(_, token)| **token == Some(known));
            let rival =
                earlier.find(|(other, _)| share_a_mode(&self.definition.tokens[*other], decl));
            let Some((rival, _)) = rival else { return Some(known) };
            errors.push(duplicate(
                &name.to_string(),
                &name.name,
                self.definition.tokens[rival].loc,
            ));
            return None;
        }
        let plain = if name.literal { literal_token(text, decl.loc) } else { Token::default() };
        let token = self.tokens.push(Token {
            name: name.to_string(),
            display_name: match &decl.display_name {
                Some(display_name) => display_name.clone(),
                None if name.literal => plain.display_name,
                None => text.into(),
            },
            literal: plain.literal.or(decl.alias.clone()),
            level: None,
            decl: Some(id),
            loc: decl.loc,
        });
        if let Some(literal) = if name.literal { Some(text) } else { decl.alias.as_deref() } {
            self.literals.entry(literal).or_insert(vec![token]);
        }
        (name.literal || self.bind(&name.name, Meaning::Token(token), errors)).then_some(token)
    }

    /// Lets `"+"` stand for `token PLUS = "+";`, unless the literal itself is declared.
    fn add_sole_literals(&mut self) {
        let mut named = BTreeMap::<_, Vec<_>>::new();
        for (decl, token) in self.definition.tokens.iter().zip(self.token_of.iter()) {
            if let ([matcher], Some(token)) = (&decl.matchers[..], *token)
                && !matcher.regex
                && !self.literals.contains_key(matcher.source.text.as_str())
            {
                named.entry(matcher.source.text.as_str()).or_default().push(token);
                self.tokens[token].literal = Some(matcher.source.text.clone());
            }
        }
        self.literals.append(&mut named);
    }

    fn bind(&mut self, name: &'a Name, meaning: Meaning, errors: &mut Vec<Diagnostic>) -> bool {
        errors.push(match self.meaning(&name.text) {
            None => return self.names.insert(&name.text, meaning).is_none(),
            Some(Meaning::Token(TokenId::ERROR)) => {
                Diagnostic::error(name.loc, "`error` is reserved for error recovery")
                    .help("choose another name")
            }
            Some(Meaning::Token(token)) => duplicate(&name.text, name, self.tokens[token].loc),
            Some(Meaning::Rule(rule)) => {
                duplicate(&name.text, name, self.definition.rules[rule].name.loc)
            }
        });
        false
    }

    /// `reported` holds the unknown names that already have their error.
    fn check_part(
        &mut self,
        rule: &RuleDecl,
        part: &'a Part,
        reported: &mut BTreeSet<String>,
        errors: &mut Vec<Diagnostic>,
    ) {
        match &part.form {
            Form::Literal(text) => errors.extend(self.use_literal(text, part.loc, reported)),
            Form::Name(name, arguments) => {
                let wanted = match self.meaning(name) {
                    _ if parameter(rule, name).is_some() => &[][..],
                    Some(Meaning::Token(_)) => &[],
                    Some(Meaning::Rule(callee)) => &self.definition.rules[callee].parameters,
                    None if !reported.insert(name.clone()) => return,
                    None => return errors.push(self.unknown(rule, name, part.loc)),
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
        text: &'a str,
        loc: Loc,
        reported: &mut BTreeSet<String>,
    ) -> Option<Diagnostic> {
        let spelt = quoted(text);
        let must_be_declared =
            self.definition.outside_tokens && self.definition.dialect == Dialect::Rust;
        let error = match self.literals.get(text) {
            Some(tokens) if tokens.len() == 1 => return None,
            Some(tokens) => {
                let names = listed(tokens.iter().map(|&token| &self.tokens[token].name));
                Diagnostic::error(loc, format!("{names} are all declared as `{spelt}`"))
                    .help("write the name of the one that you mean")
            }
            None if must_be_declared => {
                Diagnostic::error(loc, format!("no token is declared as `{spelt}`")).help(format!(
                    "with `type Token`, say which token it is: `token {spelt} = Token::Variant;`"
                ))
            }
            None => {
                let token = self.tokens.push(literal_token(text, loc));
                self.literals.insert(text, vec![token]);
                return None;
            }
        };
        reported.insert(spelt).then_some(error)
    }

    fn unknown(&self, rule: &RuleDecl, name: &str, loc: Loc) -> Diagnostic {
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
        error.suggest(name, parameters.chain(self.names.keys().copied()), otherwise)
    }

    fn assign_levels(&mut self, errors: &mut Vec<Diagnostic>) {
        let mut placed = BTreeMap::new();
        for (level, line) in self.definition.levels.entries() {
            for member in &line.members {
                let (token, loc) = (self.token(member), member.name.loc);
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

    fn check_annotations(&self, errors: &mut Vec<Diagnostic>) {
        let definition = self.definition;
        if definition.damaged {
            return;
        }
        for alternative in definition.rules.iter().flat_map(|rule| &rule.alternatives) {
            // yacc lets `%prec` name a token without precedence, to give the rule none.
            if let Some(name) = alternative.prec.as_ref().filter(|name| self.level(name).is_none())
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
            for name in alternative.yield_to.iter().filter(|name| self.token(name).is_none()) {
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

/// The position of the parameter of `rule` that has this name.
pub(super) fn parameter(rule: &RuleDecl, name: &str) -> Option<usize> {
    rule.parameters.iter().position(|parameter| parameter.name.text == name)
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

fn literal_token(text: &str, loc: Loc) -> Token {
    let shown = |c: char| if c.is_control() { c.escape_debug().collect() } else { c.to_string() };
    Token {
        name: quoted(text),
        display_name: format!("`{}`", String::from_iter(text.chars().map(shown))),
        literal: Some(text.into()),
        loc,
        ..Token::default()
    }
}

fn duplicate(spelt: &str, name: &Name, first: Loc) -> Diagnostic {
    Diagnostic::error(name.loc, format!("`{spelt}` is declared twice"))
        .related(first, "first declared")
        .help("rename one of the two, or join them into one declaration")
}

fn share_a_mode(a: &TokenDecl, b: &TokenDecl) -> bool {
    a.mode_names().any(|mode| b.mode_names().any(|other| other == mode))
}
