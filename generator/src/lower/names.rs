//! Gives each declared name and literal its meaning, and reports those that have two.

use crate::diagnostic::{Diagnostic, RuleKind, visible};
use crate::grammar::{Token, TokenId};
use crate::support::{IdVec, ordered};
use crate::syntax::{
    Definition, LevelId, Loc, Mention, Name, RuleDecl, RuleDeclId, TokenDecl, TokenDeclId, quoted,
};
use std::collections::BTreeMap;

/// What an identifier stands for.
#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Token(TokenId),
    Rule(RuleDeclId),
}

/// Everything that a rule can mention.
pub(super) struct Scope<'a> {
    pub definition: &'a Definition,
    pub tokens: IdVec<TokenId, Token>,
    pub token_of: IdVec<TokenDeclId, Option<TokenId>>,
    pub names: BTreeMap<&'a str, Meaning>,
    /// The tokens that each literal may mean, by [`Self::key`]. With several, a rule cannot use it.
    pub literals: BTreeMap<String, Vec<TokenId>>,
    /// Members of the precedence table that are not tokens, such as `NEG` for `#[prec(NEG)]`.
    pub precedence_names: BTreeMap<String, (LevelId, Loc)>,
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
            names: ordered::<BTreeMap<_, _>, _>([("error", Meaning::Token(TokenId::ERROR))]),
            literals: BTreeMap::new(),
            precedence_names: BTreeMap::new(),
        };
        for (id, decl) in definition.tokens.entries() {
            let token = decl.name.as_ref().and_then(|name| scope.declare(id, name, errors));
            scope.token_of.push(token);
        }
        scope.add_sole_literals();
        for (id, rule) in definition.rules.entries() {
            scope.bind(&rule.name, Meaning::Rule(id), errors);
        }
        scope.check_rules(errors);
        scope.assign_levels(errors);
        scope.check_annotations(errors);
        scope
    }

    pub(super) fn meaning(&self, name: &str) -> Option<Meaning> {
        self.names.get(name).copied()
    }

    /// The rule that `name` means inside `within`, whose parameters hide other names.
    pub(super) fn rule(&self, within: &RuleDecl, name: &str) -> Option<RuleDeclId> {
        match self.meaning(name) {
            Some(Meaning::Rule(rule)) if within.parameter(name).is_none() => Some(rule),
            _ => None,
        }
    }

    /// The key of a literal in `literals`. Under `ignore_case`, `"IF"` and `"if"` have the same key.
    pub(super) fn key(&self, text: &str) -> String {
        // `İ` is kept as it is: its lower case is two characters, which the lexer does not match.
        let lower = |c: char| c.to_lowercase().next().filter(|_| c.to_lowercase().len() == 1);
        match self.definition.options.ignore_case {
            true => text.chars().map(|c| lower(c).unwrap_or(c)).collect(),
            false => text.into(),
        }
    }

    pub(super) fn literal(&self, text: &str) -> Option<TokenId> {
        self.literals.get(&self.key(text)).map(|tokens| tokens[0])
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
            None => self.precedence_names.get(&mention.to_string()).map(|&(level, _)| level),
        }
    }

    /// The token that a declaration makes or shares; none if its name is taken.
    fn declare(
        &mut self,
        id: TokenDeclId,
        name: &'a Mention,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<TokenId> {
        let decl = &self.definition.tokens[id];
        let text = name.name.text.as_str();
        if let Some(known) = self.literal(text).filter(|_| name.literal) {
            // A literal may be declared once in each mode: a quote pushes in one and pops in another.
            let mut earlier = self.token_of.entries().filter(|(_, token)| **token == Some(known));
            let rival =
                earlier.find(|(other, _)| share_a_mode(&self.definition.tokens[*other], decl));
            let Some((rival, _)) = rival else {
                errors.extend(self.shared_action(known, decl));
                return Some(known);
            };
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
            is_supplied: decl.supply.is_some(),
            level: None,
            decl: Some(id),
            loc: decl.loc,
        });
        if let Some(literal) = if name.literal { Some(text) } else { decl.alias.as_deref() } {
            self.literals.entry(self.key(literal)).or_insert(vec![token]);
        }
        (name.literal || self.bind(&name.name, Meaning::Token(token), errors)).then_some(token)
    }

    /// Refuses an action on a literal that is declared in several modes. Its declarations make one
    /// token, so the parser could not tell whose action to run.
    fn shared_action(&self, token: TokenId, later: &TokenDecl) -> Option<Diagnostic> {
        let Token { name, decl, .. } = &self.tokens[token];
        let action = later.action.or(self.definition.tokens[(*decl)?].action)?;
        let kind = RuleKind::SharedLiteralWithAction { token: name.clone() };
        Some(Diagnostic::new(action.code.loc, kind))
    }

    /// Lets `"+"` stand for `token PLUS = "+";`, unless the literal itself is declared.
    fn add_sole_literals(&mut self) {
        let mut named = BTreeMap::<_, Vec<_>>::new();
        for (decl, token) in self.definition.tokens.iter().zip(self.token_of.iter()) {
            if let ([matcher], Some(token)) = (&decl.matchers[..], *token)
                && !matcher.regex
                && self.literal(&matcher.source.text).is_none()
            {
                named.entry(self.key(&matcher.source.text)).or_default().push(token);
                self.tokens[token].literal = Some(matcher.source.text.clone());
            }
        }
        self.literals.append(&mut named);
    }

    /// Gives `name` its meaning. Returns false, with an error, if it already has one.
    fn bind(&mut self, name: &'a Name, meaning: Meaning, errors: &mut Vec<Diagnostic>) -> bool {
        errors.push(match self.meaning(&name.text) {
            None => return self.names.insert(&name.text, meaning).is_none(),
            Some(Meaning::Token(TokenId::ERROR)) => {
                Diagnostic::new(name.loc, RuleKind::ErrorIsReserved)
            }
            Some(Meaning::Token(token)) => duplicate(&name.text, name, self.tokens[token].loc),
            Some(Meaning::Rule(rule)) => {
                duplicate(&name.text, name, self.definition.rules[rule].name.loc)
            }
        });
        false
    }
}

pub(super) fn literal_token(text: &str, loc: Loc) -> Token {
    Token {
        name: quoted(text),
        display_name: format!("`{}`", visible(text)),
        literal: Some(text.into()),
        loc,
        ..Token::default()
    }
}

pub(super) fn duplicate(spelt: &str, name: &Name, other: Loc) -> Diagnostic {
    Diagnostic::new(name.loc, RuleKind::DeclaredTwice { name: spelt.into(), other })
}

fn share_a_mode(a: &TokenDecl, b: &TokenDecl) -> bool {
    a.mode_names().any(|mode| b.mode_names().any(|other| other == mode))
}
