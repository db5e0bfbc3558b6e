//! Turns declarations into the lexer's modes and rules, and reports those that are at fault.

use super::regex::Translator;
use super::{Form, LexRule, LexRuleId, ModeId};
use crate::diagnostic::{Diagnostic, LexRuleName, LexerKind, nearest};
use crate::grammar::TokenId;
use crate::lower::Lowered;
use crate::support::{Id, IdVec};
use crate::syntax::{Definition, Loc, Name, TokenDecl, TokenDeclId};
use indexmap::IndexSet;

/// The names of the modes. The position of each is its [`ModeId`].
pub(super) type Modes<'a> = IndexSet<&'a str>;

/// The modes, with a warning for each that nothing enters.
pub(super) fn modes<'a>(definition: &'a Definition, warnings: &mut Vec<Diagnostic>) -> Modes<'a> {
    let pushes = definition.tokens.iter().flat_map(|decl| &decl.push);
    let pushed: IndexSet<&str> = pushes.map(|mode| mode.text.as_str()).collect();
    let mut modes = Modes::from(["main"]);
    let mut never_entered = Vec::new();
    for decl in definition.tokens.iter() {
        for mode in &decl.modes {
            if modes.insert(&mode.text) && !decl.allow_unused && !pushed.contains(&*mode.text) {
                let kind = LexerKind::ModeNeverEntered { name: mode.text.clone() };
                never_entered.push(Diagnostic::new(mode.loc, kind));
            }
        }
    }
    // A `#[push]` that is unreadable or misspelt may be meant for such a mode, and has its error.
    if !definition.damaged && !definition.allow_unused && pushed.is_subset(&modes) {
        warnings.extend(never_entered);
    }
    modes
}

/// A rule for each declaration, then for each literal that declares itself. A rule that is at
/// fault matches nothing.
pub(super) fn rules(
    definition: &Definition,
    lowered: &Lowered,
    modes: &Modes<'_>,
    errors: &mut Vec<Diagnostic>,
) -> IdVec<LexRuleId, LexRule> {
    let translator = Translator::new(definition, errors);
    let mut builder = RuleBuilder { definition, modes, translator, errors };
    let mut rules = IdVec::default();
    for (id, decl) in definition.tokens.entries() {
        if decl.name.is_none() || lowered.token_of[id].is_some() {
            rules.push(builder.declared(id, lowered.token_of[id]));
        }
    }
    for (id, token) in lowered.grammar.tokens.entries().filter(|(_, token)| token.decl.is_none()) {
        if let Some(text) = &token.literal {
            rules.push(builder.undeclared_literal(text, id, token.loc));
        }
    }
    builder.translator.finish(builder.errors);
    rules
}

struct RuleBuilder<'a> {
    definition: &'a Definition,
    modes: &'a Modes<'a>,
    translator: Translator<'a>,
    errors: &'a mut Vec<Diagnostic>,
}

impl<'a> RuleBuilder<'a> {
    fn declared(&mut self, id: TokenDeclId, token: Option<TokenId>) -> LexRule {
        let decl = &self.definition.tokens[id];
        LexRule {
            token,
            decl: Some(id),
            modes: decl.mode_names().filter_map(|name| self.mode(name)).collect(),
            push: decl.push.as_ref().and_then(|name| self.pushed_mode(name)),
            pop: decl.pop,
            when: decl.when.is_some(),
            scan: decl.scan.is_some(),
            contextual: decl.contextual,
            nested: self.nested(decl),
            loc: decl.loc,
            forms: self.forms(decl).unwrap_or_default(),
        }
    }

    fn undeclared_literal(&mut self, text: &str, token: TokenId, loc: Loc) -> LexRule {
        let ignore_case = self.definition.options.ignore_case;
        let mut forms = Vec::new();
        if text.is_empty() {
            self.errors.push(Diagnostic::new(loc, LexerKind::EmptyLiteral));
        } else {
            let regex = Translator::literal(text, ignore_case);
            forms.push(Form { regex, literal: Some(text.into()), ignore_case });
        }
        LexRule {
            token: Some(token),
            decl: None,
            modes: Vec::from_iter(self.mode("main")),
            push: None,
            pop: false,
            when: false,
            scan: false,
            contextual: false,
            nested: None,
            loc,
            forms,
        }
    }

    fn mode(&self, name: &str) -> Option<ModeId> {
        self.modes.get_index_of(name).map(ModeId::new)
    }

    fn pushed_mode(&mut self, name: &Name) -> Option<ModeId> {
        let mode = self.mode(&name.text);
        if mode.is_none() && !self.definition.unreadable.contains(&name.text) {
            let nearest = nearest(&name.text, self.modes.iter().copied()).map(String::from);
            let kind = LexerKind::UnknownMode { name: name.text.clone(), nearest };
            self.errors.push(Diagnostic::new(name.loc, kind));
        }
        mode
    }

    /// What a declaration matches; none if any of its literals or regexes is at fault.
    fn forms(&mut self, decl: &'a TokenDecl) -> Option<Vec<Form>> {
        let forms = Vec::from_iter(decl.matchers.iter().map(|matcher| {
            let ignore_case =
                decl.ignore_case || self.definition.options.ignore_case && !matcher.regex;
            let regex = self.translator.matcher(matcher, ignore_case, self.errors)?;
            let literal = (!matcher.regex).then(|| matcher.source.text.clone());
            Some(Form { regex, literal, ignore_case })
        }));
        let forms: Vec<Form> = forms.into_iter().collect::<Option<_>>()?;
        let Some(empty) = forms.iter().find(|form| form.regex.matches_empty) else {
            return Some(forms);
        };
        let kind = match &decl.name {
            _ if empty.literal.is_some() => LexerKind::EmptyLiteral,
            Some(name) => LexerKind::MatchesEmpty { rule: LexRuleName::Token(name.to_string()) },
            None => LexerKind::MatchesEmpty { rule: LexRuleName::Skip },
        };
        self.errors.push(Diagnostic::new(decl.loc, kind));
        None
    }

    /// The literals that open and close the region of a `#[nested]` declaration.
    fn nested(&mut self, decl: &TokenDecl) -> Option<(String, String)> {
        let close = decl.nested.as_ref()?;
        let any_case = decl.ignore_case || self.definition.options.ignore_case;
        let needs_unicode_case = |text: &str| {
            any_case
                && text.chars().any(|c| !c.is_ascii() && (c.is_lowercase() || c.is_uppercase()))
        };
        let differs_from_close = |open: &str| match any_case {
            true => !open.eq_ignore_ascii_case(&close.text),
            false => open != close.text,
        };
        let kind = match &decl.matchers[..] {
            _ if decl.scan.is_some() => LexerKind::NestedWithScan,
            [open] if needs_unicode_case(&open.source.text) || needs_unicode_case(&close.text) => {
                LexerKind::NestedBeyondAscii
            }
            [open]
                if !open.regex
                    && !close.text.is_empty()
                    && differs_from_close(&open.source.text) =>
            {
                return Some((open.source.text.clone(), close.text.clone()));
            }
            _ => LexerKind::NestedWithoutDelimiters,
        };
        self.errors.push(Diagnostic::new(close.loc, kind));
        None
    }
}
