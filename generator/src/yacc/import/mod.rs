//! Rewrites a yacc grammar as Rust.
//!
//! The grammar is first made into one that `grammar!` could have read, and built again. So the
//! accepted conflicts and the `#[allow(unused)]`s are those that the macro will find.

mod names;
mod order;
mod write;

use super::YaccSource;
use crate::Built;
use crate::diagnostic::{Diagnostic, YaccKind};
use crate::grammar::Grammar;
use crate::lr::{Automaton, Verdict};
use crate::syntax::{
    Algorithm, Alternative, Associativity, Definition, Dialect, Form, Level, Loc, Mention, Name,
    Part, RuleDecl,
};
use names::Names;
use std::collections::{BTreeMap, BTreeSet};

/// Rust for a grammar that has been built, and what is worth knowing about it.
/// There is none if that includes an error, or if `built` has no automaton.
pub fn import(
    yacc: &Definition,
    source: &YaccSource,
    built: &Built,
) -> (Option<String>, Vec<Diagnostic>) {
    let (grammar, Some(automaton)) = (&built.lowered.grammar, &built.automaton) else {
        return (None, Vec::new());
    };
    let mut translation = Translation {
        yacc,
        source,
        names: Names::new(yacc, source),
        rust: Definition { dialect: Dialect::Rust, ..yacc.clone() },
        left_out: BTreeMap::new(),
    };
    // `grammar!` has no such setting, so only the conflicts of reachable states are declared.
    translation.rust.options.keep_unreachable_states = false;
    translation.regroup(grammar, automaton);
    let unranked = translation.replace_missing_precedence();
    translation.rename();

    let rebuilt = crate::build(&translation.rust);
    let (mut found, unused): (Vec<_>, Vec<_>) =
        rebuilt.diagnostics.into_iter().partition(Diagnostic::is_error);
    let Some(counts) = rebuilt.automaton.filter(|_| found.is_empty()).map(|built| built.counts)
    else {
        return (None, found);
    };
    found.extend(differences(&translation, grammar, automaton, &unranked));
    let unused = BTreeSet::from_iter(unused.iter().map(|warning| warning.loc));
    (Some(write::rust(&translation, counts, &unused)), found)
}

struct Translation<'a> {
    yacc: &'a Definition,
    source: &'a YaccSource,
    names: Names,
    /// Its places are still those of the yacc file.
    rust: Definition,
    /// The alternatives that derive no sentence, by the place of their rule's name.
    left_out: BTreeMap<Loc, Vec<Alternative>>,
}

impl Translation<'_> {
    /// Puts the rules in an order that settles every clash as before.
    fn regroup(&mut self, grammar: &Grammar, automaton: &Automaton) {
        let live = BTreeSet::from_iter(grammar.productions.iter().filter_map(|p| p.source));
        let reached = BTreeSet::from_iter(live.iter().map(|alternative| alternative.rule));
        let mut rules = Vec::<RuleDecl>::new();
        let mut first_section = BTreeMap::new();
        for section in order::sections(self.yacc, self.source, grammar, automaton) {
            let whole = &self.yacc.rules[section.rule];
            let mut rule = RuleDecl { name: whole.name.clone(), ..RuleDecl::default() };
            for at in section.alternatives {
                match live.contains(&at) || !reached.contains(&at.rule) {
                    true => &mut rule.alternatives,
                    false => self.left_out.entry(whole.name.loc).or_default(),
                }
                .push(whole.alternatives[at.position].clone());
            }
            // `grammar!` needs an alternative in every rule. `r = r` adds no sentence.
            if whole.alternatives.is_empty() {
                rule.alternatives.push(only(&whole.name));
            }
            let first = *first_section.entry(section.rule).or_insert(rules.len());
            if first == rules.len() {
                rule.entry = whole.entry;
            } else {
                rule.name = Name {
                    text: self.names.continuation(&whole.name.text),
                    loc: self.yacc.name.loc,
                };
                rule.docs = format!("More of `{}`", self.names.of(&whole.name.text).name.text);
                rules[first].alternatives.push(only(&rule.name));
            }
            rules.push(rule);
        }
        for (rank, alternative) in rules.iter_mut().flat_map(|r| &mut r.alternatives).enumerate() {
            alternative.rank = rank;
        }
        self.rust.rules = rules.into();
    }

    /// `%prec` can take an alternative's precedence away, so that it loses to every shift by default.
    /// `#[prec]` cannot, but a new loosest level has the same effect. Returns the places of the
    /// alternatives that are given that level.
    fn replace_missing_precedence(&mut self) -> BTreeSet<Loc> {
        let members = self.yacc.levels.iter().flat_map(|level| &level.members);
        let ranked = BTreeSet::from_iter(members.map(|member| member.name.text.as_str()));
        let rules = BTreeSet::from_iter(self.yacc.rules.iter().map(|rule| rule.name.text.as_str()));
        let name = Name { text: self.names.fresh("NO_PRECEDENCE"), loc: self.yacc.name.loc };
        let loosest = Mention { name, literal: false };
        let mut changed = BTreeSet::new();
        for alternative in self.rust.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
            let last_token = alternative.parts.iter().rev().find_map(|part| match &part.form {
                Form::Name(name, _) if !rules.contains(name.as_str()) => Some(name.as_str()),
                _ => None,
            });
            if alternative.prec.take_if(|prec| !ranked.contains(prec.name.text.as_str())).is_some()
                && last_token.is_some_and(|token| ranked.contains(token))
            {
                alternative.prec = Some(loosest.clone());
                changed.insert(alternative.loc);
            }
        }
        let added = (!changed.is_empty()).then(|| Level {
            associativity: Associativity::Level,
            loc: loosest.name.loc,
            members: vec![loosest],
            allow_unused: false,
        });
        let levels = self.yacc.levels.iter().filter(|level| !level.members.is_empty()).cloned();
        self.rust.levels = added.into_iter().chain(levels).collect();
        changed
    }

    fn rename(&mut self) {
        let names = &self.names;
        let rename = |mention: &mut Mention| {
            let new = names.of(&mention.name.text);
            mention.name.text = new.name.text;
            mention.literal = new.literal;
        };
        for token in self.rust.tokens.iter_mut() {
            token.name.iter_mut().for_each(rename);
            token.alias = None;
        }
        self.rust.levels.iter_mut().flat_map(|level| &mut level.members).for_each(rename);
        for rule in self.rust.rules.iter_mut() {
            rule.name.text = names.of(&rule.name.text).name.text;
        }
        let kept = self.rust.rules.iter_mut().flat_map(|rule| &mut rule.alternatives);
        for alternative in kept.chain(self.left_out.values_mut().flatten()) {
            alternative.prec.iter_mut().for_each(rename);
            for part in &mut alternative.parts {
                let Form::Name(old, _) = &part.form else { continue };
                part.form = match names.of(old) {
                    Mention { name, literal: true } => Form::Literal(name.text),
                    Mention { name, literal: false } => Form::Name(name.text, Vec::new()),
                };
            }
        }
    }
}

/// The alternative that is just this rule.
fn only(Name { text, loc }: &Name) -> Alternative {
    let parts = vec![Part::new(Form::Name(text.clone(), Vec::new()), *loc)];
    Alternative { parts, loc: *loc, ..Alternative::default() }
}

/// Warns wherever the result may parse otherwise than yacc's parser does.
fn differences(
    Translation { yacc, source, .. }: &Translation<'_>,
    grammar: &Grammar,
    automaton: &Automaton,
    unranked: &BTreeSet<Loc>,
) -> Vec<Diagnostic> {
    let clashes = automaton.states.iter().flat_map(|state| &state.clashes);
    let winners =
        clashes.filter(|clash| clash.shift).filter_map(|clash| match clash.decision.verdict {
            Verdict::Reduce(production) => Some(grammar.productions[production].loc),
            _ => None,
        });
    let winners = BTreeSet::from_iter(winners);
    let changed = winners.intersection(unranked);
    let mut warnings =
        Vec::from_iter(changed.map(|&loc| Diagnostic::new(loc, YaccKind::ImportChangesWinner)));

    let cores = BTreeSet::from_iter(automaton.states.iter().map(|state| state.core));
    if yacc.options.algorithm == Algorithm::Lr1
        && !source.names_algorithm
        && cores.len() < automaton.states.len()
    {
        let start = grammar.rules[grammar.entries[0].rule].loc;
        warnings.push(Diagnostic::new(start, YaccKind::ImportSplitsStates));
    }
    warnings
}
