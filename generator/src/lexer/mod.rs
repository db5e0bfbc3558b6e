//! Builds the lexer: one DFA over classes of characters, with a start state for each mode.
//!
//! `rules` and `regions` turn the declarations into rules, and `regex` gives their literals and
//! regexes a meaning. `nfa`, `alphabet` and `dfa` make the automaton, `line_breaks` leaves those to `layout`, `bytes` and `blanks` find what
//! can be read faster without it, and `examples` finds a text for each token. The other modules only
//! report: `shadowed` a rule that can never win, and `reach`, `swallowed` and `lookalikes` what is
//! legal but probably not meant.
//!
//! The conditions on the text around a match are part of the DFA. A mode has a second start state
//! for the start of a line, and only that leads to the rules with `#[line_start]`. The pattern of
//! each lookahead has a start state too, from which it is run on the text after a match.

mod alphabet;
mod blanks;
mod bytes;
mod dfa;
mod examples;
mod line_breaks;
mod lookalikes;
mod nfa;
mod reach;
mod regex;
mod regions;
mod rules;
mod shadowed;
mod swallowed;

pub use alphabet::{Alphabet, ClassId};
pub use bytes::ByteSet;
pub use dfa::{Dfa, DfaState};
pub use regions::{Region, RegionKind};

use crate::diagnostic::{Diagnostic, LexRuleName, LimitKind};
use crate::grammar::{Grammar, TokenId};
use crate::lower::Lowered;
use crate::support::{IdVec, define_id};
use crate::syntax::{Definition, Loc, TokenDeclId};
use nfa::TooLarge;
use regex::Regex;
use std::sync::Arc;

define_id! {
    /// A `token` or `skip` declaration, or a literal that declares itself.
    LexRuleId
}
define_id! {
    /// A lexer mode. The first is `main`.
    ModeId
}
define_id! {
    /// The pattern of a `#[followed_by]` or `#[not_followed_by]`. Those written alike are one.
    LookaheadId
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
    /// A text for each token; none for the end, `error` and implied tokens.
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
    /// Whether it has `#[line_start]`.
    pub line_start: bool,
    /// Its `#[followed_by]` and `#[not_followed_by]`.
    pub lookaheads: Vec<Lookahead>,
    /// Its region, if it has `#[nested]` or `#[until]`.
    pub region: Option<Region>,
    /// Whether it is a skip with an action.
    pub has_skip_action: bool,
    /// Whether it is a bracket of `layout`, and which.
    pub bracket: Option<Bracket>,
    /// Its declaration or first use.
    pub loc: Loc,
    /// Empty if its declaration is at fault.
    forms: Vec<Form>,
}

/// What a token does to the depth of the brackets of `layout`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    /// It goes one deeper.
    Opens,
    /// It comes back.
    Closes,
}

/// A condition on the text after a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lookahead {
    /// What that text may start with.
    pub pattern: LookaheadId,
    /// Whether it must, or must not.
    pub is_wanted: bool,
}

/// One of the literals or regexes of a rule or of a lookahead.
#[derive(Clone, Debug)]
struct Form {
    regex: Arc<Regex>,
    /// Its text, if it is a literal.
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
    /// A rule of the mode `main` that has no declaration.
    fn plain(token: Option<TokenId>, forms: Vec<Form>, loc: Loc) -> Self {
        Self {
            token,
            decl: None,
            modes: vec![ModeId::default()],
            push: None,
            pop: false,
            when: false,
            scan: false,
            contextual: false,
            line_start: false,
            lookaheads: Vec::new(),
            region: None,
            has_skip_action: false,
            bracket: None,
            loc,
            forms,
        }
    }

    /// Whether a directly coded lexer has nothing to do for it but give its token. The table lexer
    /// counts brackets by their tokens, so those can be [plain](Self::is_plain) for it.
    pub fn is_plain_in_code(&self) -> bool {
        self.is_plain() && self.bracket.is_none()
    }

    /// Whether a match of it may be turned down at run time.
    pub fn is_conditional(&self) -> bool {
        self.when || self.contextual || !self.lookaheads.is_empty()
    }

    /// Whether the DFA says all about it: it is never turned down, and there is nothing more to do.
    pub fn is_plain(&self) -> bool {
        self.lookaheads.is_empty() && self.is_plain_but_for_lookaheads()
    }

    /// Whether it would be [plain](Self::is_plain) without its lookaheads.
    pub fn is_plain_but_for_lookaheads(&self) -> bool {
        let asks = self.when || self.contextual;
        let changes_mode = self.pop || self.push.is_some();
        !(asks || changes_mode || self.ends_beyond_its_match() || self.has_skip_action)
    }

    /// Whether it has a condition on the text around its match.
    pub fn looks_around(&self) -> bool {
        self.line_start || !self.lookaheads.is_empty()
    }

    /// Whether it is never turned down where `other`, which matches the same text, is allowed.
    fn is_allowed_wherever(&self, other: &Self) -> bool {
        !(self.when || self.contextual)
            && self.lookaheads.iter().all(|lookahead| other.lookaheads.contains(lookahead))
    }

    /// Each of its literals, and whether that matches in any case.
    pub fn literals(&self) -> impl Iterator<Item = (&str, bool)> {
        self.forms.iter().filter_map(|form| Some((form.literal.as_deref()?, form.ignore_case)))
    }

    /// Whether `#[scan]` or a region takes more text after the DFA has matched.
    fn ends_beyond_its_match(&self) -> bool {
        self.scan || self.region.is_some()
    }

    fn name(&self, grammar: &Grammar) -> LexRuleName {
        match self.token {
            Some(token) => LexRuleName::Token(grammar.tokens[token].name.clone()),
            None => LexRuleName::Skip,
        }
    }
}

impl Lexer {
    /// The rules that may win in a state, best first: up to the first that cannot be turned down.
    pub fn candidates(&self, state: DfaState) -> &[LexRuleId] {
        self.candidates_among(&self.dfa.accepts[state])
    }

    /// The [`candidates`](Self::candidates) among any rules that match, given best first.
    pub fn candidates_among<'a>(&self, accepts: &'a [LexRuleId]) -> &'a [LexRuleId] {
        let sure = accepts.iter().position(|&rule| !self.rules[rule].is_conditional());
        &accepts[..sure.map_or(accepts.len(), |last| last + 1)]
    }

    /// The rule that takes all that `rule` could take in `state`, if there is one.
    fn shadow_of(&self, rule: LexRuleId, state: DfaState) -> Option<LexRuleId> {
        let mut better = self.dfa.accepts[state].iter().copied().take_while(|&other| other != rule);
        better.find(|&other| self.rules[other].is_allowed_wherever(&self.rules[rule]))
    }
}

/// Builds the lexer, or reports why there is none. Rules at fault are left out.
pub fn build(
    definition: &Definition,
    lowered: &Lowered,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Lexer> {
    let grammar = &lowered.grammar;
    let earlier = diagnostics.len();
    let modes = rules::modes(definition, diagnostics);
    let (mut rules, lookaheads) = rules::rules(definition, lowered, &modes, diagnostics);
    if let Some(layout) = &grammar.layout {
        for rule in rules.iter_mut() {
            let is_among = |tokens: &[TokenId]| rule.token.is_some_and(|it| tokens.contains(&it));
            let opens = is_among(&layout.openers).then_some(Bracket::Opens);
            rule.bracket = opens.or(is_among(&layout.closers).then_some(Bracket::Closes));
        }
        rules.push(line_breaks::rule(grammar.tokens[layout.newline].loc));
    }
    let dfa = match dfa::build(&rules, &lookaheads, modes.len()) {
        Ok(dfa) => dfa,
        Err(TooLarge { rule, measure, limit }) => {
            let kind = LimitKind::Lexer { rule: rules[rule].name(grammar), measure, limit };
            diagnostics.push(Diagnostic::new(rules[rule].loc, kind));
            return None;
        }
    };
    let modes = modes.into_iter().map(String::from).collect();
    let mut lexer = Lexer { dfa, rules, modes, examples: IdVec::default() };
    if grammar.layout.is_some() {
        line_breaks::take_away(grammar, &mut lexer, diagnostics);
    }
    lexer.examples = examples::examples(definition, grammar, &lexer, diagnostics);
    // A token may be out of reach only because of something that has been reported.
    if lowered.sound && diagnostics.len() == earlier {
        reach::check(definition, grammar, &lexer, diagnostics);
    }
    if lowered.sound && !diagnostics[earlier..].iter().any(Diagnostic::is_error) {
        swallowed::check(definition, grammar, &lexer, diagnostics);
    }
    lookalikes::check(definition, grammar, diagnostics);
    Some(lexer)
}
