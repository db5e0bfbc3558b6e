//! Turns declarations into the lexer's modes and rules, and reports those that are at fault.

use super::{Form, LexRule, LexRuleId, ModeId, patterns, regex};
use crate::diagnostic::Diagnostic;
use crate::grammar::TokenId;
use crate::lower::Lowered;
use crate::support::{Id, IdVec};
use crate::syntax::{Definition, Matcher, Name, TokenDecl};

/// A rule for each declaration, then for each literal that declares itself. One that is at fault
/// matches nothing.
pub(super) fn rules(
    definition: &Definition,
    lowered: &Lowered,
    modes: &IdVec<ModeId, String>,
    diagnostics: &mut Vec<Diagnostic>,
) -> IdVec<LexRuleId, LexRule> {
    let mut builder =
        RuleBuilder { definition, modes, regexes: patterns::Regexes::new(definition, diagnostics) };
    let mut rules = IdVec::default();
    for (id, decl) in definition.tokens.entries() {
        if decl.name.is_none() || lowered.token_of[id].is_some() {
            rules.push(LexRule { decl: Some(id), ..builder.rule(decl, lowered.token_of[id]) });
        }
    }
    for (id, token) in lowered.grammar.tokens.entries().filter(|(_, token)| token.decl.is_none()) {
        if let Some(text) = token.literal.clone() {
            let matchers = vec![Matcher { source: Name { text, loc: token.loc }, regex: false }];
            rules.push(
                builder.rule(
                    &TokenDecl { matchers, loc: token.loc, ..TokenDecl::default() },
                    Some(id),
                ),
            );
        }
    }
    rules
}

/// The names of the modes, with a warning for each that nothing enters.
pub(super) fn modes(
    definition: &Definition,
    warnings: &mut Vec<Diagnostic>,
) -> IdVec<ModeId, String> {
    let mut modes: IdVec<ModeId, String> = vec!["main".into()].into();
    let pushed =
        Vec::from_iter(definition.tokens.iter().filter_map(|decl| Some(&decl.push.as_ref()?.text)));
    let mut idle = Vec::new();
    for decl in definition.tokens.iter() {
        for mode in &decl.modes {
            if !modes.contains(&mode.text) {
                modes.push(mode.text.clone());
                idle.extend((!decl.allow_unused && !pushed.contains(&&mode.text)).then_some(mode));
            }
        }
    }
    // A `#[push]` that is at fault may be the one that is missing.
    if !definition.damaged && !definition.allow_unused && pushed.iter().all(|to| modes.contains(to))
    {
        warnings.extend(idle.into_iter().map(|Name { text, loc }| {
            Diagnostic::warning(*loc, format!("nothing enters the mode `{text}`"))
                .help(format!("put `#[push({text})]` on the token that opens it"))
        }));
    }
    modes
}

struct RuleBuilder<'a> {
    definition: &'a Definition,
    modes: &'a IdVec<ModeId, String>,
    regexes: patterns::Regexes<'a>,
}

impl RuleBuilder<'_> {
    fn rule(&mut self, decl: &TokenDecl, token: Option<TokenId>) -> LexRule {
        let mode = |name: &str| self.modes.iter().position(|mode| mode == name).map(ModeId::new);
        let push = decl.push.as_ref().and_then(|name| {
            if mode(&name.text).is_none() && !self.definition.unreadable.contains(&name.text) {
                let error =
                    Diagnostic::error(name.loc, format!("there is no mode `{}`", name.text));
                let otherwise = format!("declare it: `mode {} {{ ... }}`", name.text);
                let known = self.modes.iter().map(String::as_str);
                self.regexes.errors.push(error.suggest(&name.text, known, otherwise));
            }
            mode(&name.text)
        });
        LexRule {
            token,
            decl: None,
            modes: decl.mode_names().filter_map(mode).collect(),
            push,
            pop: decl.pop,
            when: decl.when.is_some(),
            scan: decl.scan.is_some(),
            contextual: decl.contextual,
            nested: self.nested(decl),
            loc: decl.loc,
            forms: self.forms(decl).unwrap_or_default(),
        }
    }

    fn forms(&mut self, decl: &TokenDecl) -> Option<Vec<Form>> {
        let forms = Vec::from_iter(decl.matchers.iter().map(|matcher| {
            let ignore_case =
                decl.ignore_case || self.definition.options.ignore_case && !matcher.regex;
            let hir = self.regexes.compile(matcher, ignore_case)?;
            Some(Form {
                hir,
                literal: (!matcher.regex).then(|| matcher.source.text.clone()),
                ignore_case,
            })
        }));
        let forms: Vec<Form> = forms.into_iter().collect::<Option<_>>()?;
        let Some(empty) = forms.iter().find(|form| regex::matches_empty(&form.hir)) else {
            return Some(forms);
        };
        let error = match (&decl.name, &empty.literal) {
            (_, Some(_)) => {
                Diagnostic::error(decl.loc, "the literal `\"\"` matches the empty string")
                    .help("remove it; in a rule, the empty sequence is written `()`")
            }
            (Some(name), _) => {
                Diagnostic::error(decl.loc, format!("`{name}` matches the empty string")).help(
                    format!(
                        "write `+` for `*` so that it takes a character, and `{name}?` in the rules"
                    ),
                )
            }
            (None, _) => Diagnostic::error(decl.loc, "this `skip` matches the empty string")
                .help("write `+` for `*`; skipping is optional anyway"),
        };
        self.regexes.errors.push(error);
        None
    }

    fn nested(&mut self, decl: &TokenDecl) -> Option<(String, String)> {
        let close = decl.nested.as_ref()?;
        let any_case = decl.ignore_case || self.definition.options.ignore_case;
        let has_wide_case = |text: &str| {
            text.chars().any(|c| !c.is_ascii() && (c.is_lowercase() || c.is_uppercase()))
        };
        let differ = |open: &str| match any_case {
            true => !open.eq_ignore_ascii_case(&close.text),
            false => open != close.text,
        };
        let (message, help) = match &decl.matchers[..] {
            _ if decl.scan.is_some() => {
                ("`#[nested]` and `#[scan]` both say where the match ends", "remove one of the two")
            }
            [open]
                if any_case && (has_wide_case(&open.source.text) || has_wide_case(&close.text)) =>
            {
                (
                    "`#[nested]` ignores the case of ASCII letters only",
                    "find the end of the region with `#[scan]`, or do without `ignore_case`",
                )
            }
            [open] if !open.regex && !close.text.is_empty() && differ(&open.source.text) => {
                return Some((open.source.text.clone(), close.text.clone()));
            }
            _ => (
                "`#[nested]` needs one literal that opens the region and another that closes it",
                "write it as in `#[nested(\"*/\")] skip \"/*\";`",
            ),
        };
        self.regexes.errors.push(Diagnostic::error(close.loc, message).help(help));
        None
    }
}
