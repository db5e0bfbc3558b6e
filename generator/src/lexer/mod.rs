//! Builds the lexer: one DFA over classes of characters, with a start state for each mode.
//!
//! `rules` turns the declarations into rules, and `regex` gives their literals and regexes a
//! meaning. `nfa`, `alphabet` and `dfa` make the automaton, and `examples` finds a text for each
//! token. The other modules only report: `shadowed` a rule that can never win, and `reach`,
//! `swallowed` and `lookalikes` what is legal but probably not meant.

mod alphabet;
mod bytes;
mod dfa;
mod examples;
mod lookalikes;
mod nfa;
mod reach;
mod regex;
mod rules;
mod shadowed;
mod swallowed;

pub use alphabet::{Alphabet, ClassId};
pub use bytes::ByteSet;
pub use dfa::{Dfa, DfaState};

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
    /// Empty if its declaration is at fault.
    forms: Vec<Form>,
}

/// One of the literals or regexes of a rule.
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
    /// Whether a match of it may be turned down at run time.
    pub fn is_conditional(&self) -> bool {
        self.when || self.contextual
    }

    /// Whether the DFA says all about it: it has no condition, extends no match and changes no mode.
    pub fn is_plain(&self) -> bool {
        !(self.is_conditional() || self.ends_beyond_its_match() || self.pop || self.push.is_some())
    }

    /// Whether the literals of its nested region match in any case.
    pub fn nests_in_any_case(&self) -> bool {
        self.nested.is_some() && self.forms.iter().any(|form| form.ignore_case)
    }

    /// Each of its literals, and whether that matches in any case.
    pub fn literals(&self) -> impl Iterator<Item = (&str, bool)> {
        self.forms.iter().filter_map(|form| Some((form.literal.as_deref()?, form.ignore_case)))
    }

    /// Whether `#[scan]` or `#[nested]` takes more text after the DFA has matched.
    fn ends_beyond_its_match(&self) -> bool {
        self.scan || self.nested.is_some()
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
    let rules = rules::rules(definition, lowered, &modes, diagnostics);
    let dfa = match dfa::build(&rules, modes.len()) {
        Ok(dfa) => dfa,
        Err(TooLarge { rule, measure, limit }) => {
            let kind = LimitKind::Lexer { rule: rules[rule].name(grammar), measure, limit };
            diagnostics.push(Diagnostic::new(rules[rule].loc, kind));
            return None;
        }
    };
    let modes = modes.into_iter().map(String::from).collect();
    let mut lexer = Lexer { dfa, rules, modes, examples: IdVec::default() };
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
