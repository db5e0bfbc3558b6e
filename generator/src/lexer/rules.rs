//! Turns declarations into the lexer's modes and rules, and reports those that are at fault.

use super::regex::Translator;
use super::{Form, LexRule, LexRuleId, Lookahead, LookaheadId, ModeId, regions};
use crate::diagnostic::{Diagnostic, LexRuleName, LexerKind, nearest};
use crate::grammar::TokenId;
use crate::lower::Lowered;
use crate::support::{Id, IdVec};
use crate::syntax::{Definition, Loc, Matcher, Name, TokenDecl, TokenDeclId, matchers};
use indexmap::IndexSet;

/// The names of the modes. The position of each is its [`ModeId`].
pub(super) type Modes<'a> = IndexSet<&'a str>;

/// The patterns of the lookaheads, each as its literals and regexes.
pub(super) type LookaheadPatterns = IdVec<LookaheadId, Vec<Form>>;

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
/// fault matches nothing. Also gives the patterns of their lookaheads.
pub(super) fn rules(
    definition: &Definition,
    lowered: &Lowered,
    modes: &Modes<'_>,
    errors: &mut Vec<Diagnostic>,
) -> (IdVec<LexRuleId, LexRule>, LookaheadPatterns) {
    let translator = Translator::new(definition, errors);
    let mut builder = RuleBuilder {
        definition,
        modes,
        translator,
        errors,
        patterns: IdVec::default(),
        spellings: IndexSet::new(),
    };
    let mut rules = IdVec::default();
    for (id, decl) in definition.tokens.entries() {
        if decl.supply.is_none() && (decl.name.is_none() || lowered.token_of[id].is_some()) {
            rules.push(builder.declared(id, lowered.token_of[id]));
        }
    }
    for (id, token) in lowered.grammar.tokens.entries().filter(|(_, token)| token.decl.is_none()) {
        if let Some(text) = &token.literal {
            rules.push(builder.undeclared_literal(text, id, token.loc));
        }
    }
    builder.translator.finish(builder.errors);
    (rules, builder.patterns)
}

struct RuleBuilder<'a> {
    definition: &'a Definition,
    modes: &'a Modes<'a>,
    translator: Translator<'a>,
    errors: &'a mut Vec<Diagnostic>,
    patterns: LookaheadPatterns,
    /// How each of `patterns` is written.
    spellings: IndexSet<String>,
}

impl<'a> RuleBuilder<'a> {
    fn declared(&mut self, id: TokenDeclId, token: Option<TokenId>) -> LexRule {
        let decl = &self.definition.tokens[id];
        let lookaheads = self.lookaheads(decl);
        LexRule {
            token,
            decl: Some(id),
            modes: decl.mode_names().filter_map(|name| self.mode(name)).collect(),
            push: decl.push.as_ref().and_then(|name| self.pushed_mode(name)),
            pop: decl.pop,
            when: decl.when.is_some(),
            scan: decl.scan.is_some(),
            contextual: decl.contextual,
            line_start: decl.line_start,
            region: regions::region(self.definition, decl, self.errors),
            has_skip_action: token.is_none() && decl.action.is_some(),
            bracket: None,
            loc: decl.loc,
            forms: self.own_forms(decl).filter(|_| lookaheads.is_some()).unwrap_or_default(),
            lookaheads: lookaheads.unwrap_or_default(),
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
        LexRule::plain(Some(token), forms, loc)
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

    /// What some literals and regexes of a declaration match; none if any is at fault.
    fn forms(&mut self, decl: &TokenDecl, matchers: &'a [Matcher]) -> Option<Vec<Form>> {
        let forms = Vec::from_iter(matchers.iter().map(|matcher| {
            let ignore_case =
                decl.ignore_case || self.definition.options.ignore_case && !matcher.regex;
            let regex = self.translator.matcher(matcher, ignore_case, self.errors)?;
            let literal = (!matcher.regex).then(|| matcher.source.text.clone());
            Some(Form { regex, literal, ignore_case })
        }));
        forms.into_iter().collect()
    }

    /// What the declaration itself matches; none if that is at fault.
    fn own_forms(&mut self, decl: &'a TokenDecl) -> Option<Vec<Form>> {
        let forms = self.forms(decl, &decl.matchers)?;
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

    /// The lookaheads of a declaration; none if any is at fault.
    fn lookaheads(&mut self, decl: &'a TokenDecl) -> Option<Vec<Lookahead>> {
        let mut lookaheads = Vec::new();
        let mut is_sound = true;
        for (written, is_wanted) in [(&decl.followed_by, true), (&decl.not_followed_by, false)] {
            if !written.is_empty() {
                let attribute = if is_wanted { "followed_by" } else { "not_followed_by" };
                match self.lookahead_pattern(decl, written, attribute) {
                    Some(pattern) => lookaheads.push(Lookahead { pattern, is_wanted }),
                    None => is_sound = false,
                }
            }
        }
        is_sound.then_some(lookaheads)
    }

    fn lookahead_pattern(
        &mut self,
        decl: &TokenDecl,
        written: &'a [Matcher],
        attribute: &'static str,
    ) -> Option<LookaheadId> {
        let forms = self.forms(decl, written)?;
        if let Some(empty) = forms.iter().position(|form| form.regex.matches_empty) {
            let kind = LexerKind::EmptyLookahead { attribute };
            self.errors.push(Diagnostic::new(written[empty].source.loc, kind));
            return None;
        }
        let case = if decl.ignore_case { "in any case " } else { "" };
        let (position, is_new) = self.spellings.insert_full(format!("{case}{}", matchers(written)));
        Some(if is_new { self.patterns.push(forms) } else { LookaheadId::new(position) })
    }
}
