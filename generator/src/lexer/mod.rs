//! Builds the lexer: one DFA over classes of characters, with a start state for each mode.

mod alphabet;
mod dfa;
mod lookalikes;
mod nfa;
mod patterns;
mod reach;
mod regex;
mod winners;

pub use alphabet::{Alphabet, ClassId};
pub use dfa::{Dfa, DfaState};

use crate::diagnostic::Diagnostic;
use crate::grammar::TokenId;
use crate::lower::Lowered;
use crate::support::{Id, IdVec, define_id};
use crate::syntax::{Definition, Loc, Matcher, Name, TokenDecl, TokenDeclId};
use regex_syntax::hir::Hir;

define_id! {
    /// A `token` or `skip` declaration, or a literal that declares itself.
    LexRuleId
}
define_id! {
    /// A lexer mode. The first is `main`.
    ModeId
}

/// A lexer.
#[derive(Clone, Debug)]
pub struct Lexer {
    /// What it can match: the declarations in order, then the literals that declare themselves.
    pub rules: IdVec<LexRuleId, LexRule>,
    /// The names of the modes.
    pub modes: IdVec<ModeId, String>,
    /// The automaton.
    pub dfa: Dfa,
    /// A text for each token; none for the end and `error`.
    pub examples: IdVec<TokenId, Option<Example>>,
}

/// Something that the lexer can match.
#[derive(Clone, Debug)]
pub struct LexRule {
    /// The token that it makes; none for `skip`.
    pub token: Option<TokenId>,
    /// Its declaration, unless it declares itself.
    pub decl: Option<TokenDeclId>,
    /// The modes in which it is active.
    pub modes: Vec<ModeId>,
    /// The mode that it enters.
    pub push: Option<ModeId>,
    /// Whether it leaves a mode.
    pub pop: bool,
    /// Whether it has `#[when]`.
    pub when: bool,
    /// Whether it has `#[scan]`.
    pub scan: bool,
    /// Whether it has `#[contextual]`.
    pub contextual: bool,
    /// The literals that open and close its region, if it has `#[nested]`.
    pub nested: Option<(String, String)>,
    /// Its declaration or first use.
    pub loc: Loc,
    forms: Vec<Form>,
}

/// One of the literals or regexes of a rule.
#[derive(Clone, Debug)]
struct Form {
    hir: Hir,
    literal: Option<String>,
    ignore_case: bool,
}

/// A text that stands for a token.
#[derive(Clone, Debug)]
pub struct Example {
    /// The text.
    pub text: String,
    /// Whether it is sure to lex as the token, so that a repair may insert it.
    pub trusted: bool,
}

impl LexRule {
    /// Whether a match of it may be turned down at run time.
    pub fn is_conditional(&self) -> bool {
        self.when || self.contextual
    }

    /// Whether a match of it needs more than the DFA and the user's functions.
    pub fn needs_tables(&self) -> bool {
        self.contextual || self.pop || self.push.is_some() || self.nested.is_some()
    }

    /// Whether it passes over just what it matches, and does nothing else.
    pub fn is_plain_skip(&self) -> bool {
        self.token.is_none() && !self.scan && !self.needs_tables()
    }

    /// Its text, and whether that matches in any case, if it is one literal.
    pub fn sole_literal(&self) -> Option<(&str, bool)> {
        match &self.forms[..] {
            [only] => Some((only.literal.as_deref()?, only.ignore_case)),
            _ => None,
        }
    }
}

impl Lexer {
    /// The automaton that it would have without some of its rules.
    pub fn dfa_without(&self, excluded: &crate::support::BitSet<LexRuleId>) -> Option<Dfa> {
        let mut rules = self.rules.clone();
        excluded.iter().for_each(|rule| rules[rule].forms.clear());
        dfa::build(&rules, self.modes.len()).ok()
    }
}

/// Builds the lexer, or reports why there is none. Rules at fault are left out.
pub fn build(
    definition: &Definition,
    lowered: &Lowered,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Lexer> {
    let earlier = diagnostics.len();
    let modes = modes(definition, diagnostics);
    let mut builder = RuleBuilder {
        definition,
        modes: &modes,
        regexes: patterns::Regexes::new(definition, diagnostics),
    };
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

    let dfa = dfa::build(&rules, modes.len()).map_err(|too_large| {
        let rule = &rules[too_large.rule];
        let name = rule.token.map_or("skip", |token| &lowered.grammar.tokens[token].name);
        let message = format!("`{name}` takes the lexer past its limit of {}", too_large.limit);
        diagnostics.push(Diagnostic::error(rule.loc, message).help(
            "match more loosely, without large `{n}` counts, and check the rest in the action",
        ));
    });
    let mut lexer = Lexer { dfa: dfa.ok()?, rules, modes, examples: IdVec::default() };
    lexer.examples = winners::examples(definition, &lowered.grammar, &lexer, diagnostics);
    // Any other fault of the lexer could be why a token is out of reach.
    if lowered.sound && diagnostics.len() == earlier {
        reach::check(definition, &lowered.grammar, &lexer, diagnostics);
    }
    lookalikes::check(definition, &lowered.grammar, diagnostics);
    Some(lexer)
}

/// The names of the modes, with a warning for each that nothing enters.
fn modes(definition: &Definition, warnings: &mut Vec<Diagnostic>) -> IdVec<ModeId, String> {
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
        let (message, help) = match &decl.matchers[..] {
            _ if decl.scan.is_some() => {
                ("`#[nested]` and `#[scan]` both say where the match ends", "remove one of the two")
            }
            [open] if !open.regex && !close.text.is_empty() && open.source.text != close.text => {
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
