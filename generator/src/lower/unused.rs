//! Warns of declarations that have no effect.

use super::names::{Meaning, Scope};
use crate::diagnostic::Diagnostic;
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
            let message = format!("no rule uses the token `{}`", scope.tokens[token].name);
            warnings.push(unused(definition, decl.loc, message));
        }
    }
    let roots = definition.rules.entries().filter(|(_, rule)| rule.entry || rule.allow_unused);
    let reached = graph::reachable(&uses, roots.map(|(id, _)| id));
    for (_, rule) in definition.rules.entries().filter(|(id, _)| !reached.contains(*id)) {
        let message = format!("no entry point leads to the rule `{}`", rule.name.text);
        warnings.push(unused(definition, rule.name.loc, message));
    }
    for (name, &(level, loc)) in &scope.fresh {
        let level = &definition.levels[level];
        // A line with nothing in use gets the warning of an unused level.
        let in_use = |member: &Mention| {
            scope.token(member).is_some() || named_in_prec.contains(&member.to_string())
        };
        if !named_in_prec.contains(name) && !level.allow_unused && level.members.iter().any(in_use)
        {
            warnings.push(unused(definition, loc, format!("no rule or `#[prec]` uses `{name}`")));
        }
    }
}

/// Warns of the precedence levels and `#[yield_to]`s that settle nothing.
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
    let mut yields = BTreeSet::new();
    for clash in automaton.states.iter().flat_map(|state| &state.clashes) {
        for &production in &clash.decision.compared {
            let pair = [grammar.productions[production].level, grammar.tokens[clash.token].level];
            pair.into_iter().flatten().for_each(|level| _ = levels.insert(level));
        }
        for &production in &clash.decision.yielded {
            let all = grammar.productions[production].yields.iter();
            yields.extend(all.filter(|(token, _)| *token == clash.token).map(|(_, loc)| *loc));
        }
    }
    for (id, level) in definition.levels.entries() {
        if !levels.contains(id) && !level.allow_unused {
            let message = "this precedence level settles no conflict".into();
            warnings.push(unused(definition, level.loc, message));
        }
    }
    // An unused rule has its own warning.
    let sources = grammar.productions.iter().filter_map(|production| production.source);
    let used = BitSet::of(definition.rules.len(), sources.map(|source| source.rule));
    for (id, rule) in definition.rules.entries() {
        if rule.allow_unused || !rule.inline && !used.contains(id) {
            continue;
        }
        for alternative in rule.alternatives.iter().filter(|written| !written.allow_unused) {
            for name in alternative.yield_to.iter().filter(|name| !yields.contains(&name.name.loc))
            {
                let message = format!("this alternative has no conflict on `{name}` to yield in");
                warnings.push(unused(definition, name.name.loc, message));
            }
        }
    }
}

fn unused(definition: &Definition, loc: Loc, message: String) -> Diagnostic {
    let warning = Diagnostic::warning(loc, message);
    match definition.dialect {
        Dialect::Rust => warning.help("remove it, or mark it `#[allow(unused)]`"),
        Dialect::Yacc => warning,
    }
}
