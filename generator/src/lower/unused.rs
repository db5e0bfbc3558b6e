//! Warns of declarations that have no effect.

use super::names::{Meaning, Scope};
use crate::diagnostic::{Diagnostic, RuleKind, UnusedItem};
use crate::grammar::Grammar;
use crate::lr::Automaton;
use crate::support::graph::{self, Graph};
use crate::support::{BitSet, IdVec};
use crate::syntax::{Definition, Dialect, Form, Loc, Mention, RuleDeclId};
use std::collections::BTreeSet;

pub(super) fn unused_declarations(
    definition: &Definition,
    scope: &Scope<'_>,
    warnings: &mut Vec<Diagnostic>,
) {
    if definition.allow_unused {
        return;
    }
    let mut tokens = BitSet::new(scope.tokens.len());
    let mut uses: Graph<RuleDeclId> = IdVec::filled(definition.rules.len(), Vec::new());
    let mut named_in_prec = BTreeSet::new();
    for (id, rule) in definition.rules.entries() {
        rule.walk(&mut |part| match &part.form {
            Form::Literal(text) => {
                scope.literal(text).into_iter().for_each(|t| _ = tokens.insert(t))
            }
            Form::Name(name, _) if rule.parameter(name).is_none() => match scope.meaning(name) {
                Some(Meaning::Token(token)) => _ = tokens.insert(token),
                Some(Meaning::Rule(used)) => uses[id].push(used),
                None => {}
            },
            _ => {}
        });
        for name in rule.alternatives.iter().flat_map(|alternative| &alternative.prec) {
            named_in_prec.insert(name.to_string());
            scope.token(name).into_iter().for_each(|token| _ = tokens.insert(token));
        }
    }

    for (decl, token) in definition.tokens.iter().zip(scope.token_of.iter()) {
        if let Some(token) = token.filter(|&token| !tokens.contains(token) && !decl.allow_unused) {
            let what = UnusedItem::Token(scope.tokens[token].name.clone());
            warnings.push(unused(definition, decl.loc, what));
        }
    }
    let roots = definition.rules.entries().filter(|(_, rule)| rule.entry || rule.allow_unused);
    let reached = graph::reachable(&uses, roots.map(|(id, _)| id));
    for (_, rule) in definition.rules.entries().filter(|(id, _)| !reached.contains(*id)) {
        let what = UnusedItem::Rule(rule.name.text.clone());
        warnings.push(unused(definition, rule.name.loc, what));
    }
    for (name, &(level, loc)) in &scope.precedence_names {
        let level = &definition.levels[level];
        // If no member of its line is in use, `unused_precedence` warns of the whole line instead.
        let in_use = |member: &Mention| {
            scope.token(member).is_some() || named_in_prec.contains(&member.to_string())
        };
        if !named_in_prec.contains(name) && !level.allow_unused && level.members.iter().any(in_use)
        {
            warnings.push(unused(definition, loc, UnusedItem::PrecedenceName(name.clone())));
        }
    }
}

/// Warns of the precedence levels, `#[yield_to]`s and `#[fork]`s that settle nothing.
pub(crate) fn unused_precedence(
    definition: &Definition,
    grammar: &Grammar,
    automaton: &Automaton,
    warnings: &mut Vec<Diagnostic>,
) {
    // Bison is silent on these, and yacc files have many.
    if definition.allow_unused || definition.dialect == Dialect::Yacc {
        return;
    }
    let mut levels = BitSet::new(grammar.levels.len());
    let mut used_marks = BTreeSet::new();
    for clash in automaton.states.iter().flat_map(|state| &state.clashes) {
        for &production in &clash.decision.compared {
            let pair = [grammar.productions[production].level, grammar.tokens[clash.token].level];
            pair.into_iter().flatten().for_each(|level| _ = levels.insert(level));
        }
        for &production in &clash.decision.yielded {
            let all = grammar.productions[production].yields.iter();
            used_marks.extend(all.filter(|(token, _)| *token == clash.token).map(|(_, loc)| *loc));
        }
        for &production in clash.decision.forked_reductions() {
            for mark in &grammar.productions[production].forks {
                if mark.covers(clash.token) {
                    used_marks.insert(mark.loc);
                }
            }
        }
    }
    for (id, level) in definition.levels.entries() {
        if !levels.contains(id) && !level.allow_unused {
            warnings.push(unused(definition, level.loc, UnusedItem::Level));
        }
    }
    // The attributes of an unused rule are passed over, as the rule has its own warning.
    let sources = grammar.productions.iter().filter_map(|production| production.source);
    let used = BitSet::of(definition.rules.len(), sources.map(|source| source.rule));
    for (id, rule) in definition.rules.entries() {
        if rule.allow_unused || !rule.inline && !used.contains(id) {
            continue;
        }
        for alternative in rule.alternatives.iter().filter(|written| !written.allow_unused) {
            for name in
                alternative.yield_to.iter().filter(|name| !used_marks.contains(&name.name.loc))
            {
                let what = UnusedItem::Yield(name.to_string());
                warnings.push(unused(definition, name.name.loc, what));
            }
            for mark in &alternative.forks {
                if !used_marks.contains(&mark.loc) {
                    let what = UnusedItem::Fork(mark.token.as_ref().map(Mention::to_string));
                    warnings.push(unused(definition, mark.loc, what));
                }
            }
        }
    }
}

fn unused(definition: &Definition, loc: Loc, what: UnusedItem) -> Diagnostic {
    Diagnostic::new(loc, RuleKind::Unused { what, dialect: definition.dialect })
}
