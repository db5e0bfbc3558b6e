//! Refuses rules that no parser could handle, whatever precedence or accepted conflicts say.

use super::productions::Expansion;
use crate::diagnostic::{Diagnostic, listed};
use crate::grammar::{First, Grammar, Origin, ProductionId, RuleId, Symbol, productive};
use crate::support::graph::{self, Graph};
use crate::support::{BitSet, IdVec};
use crate::syntax::{Definition, Dialect, RuleDeclId};

pub(super) fn check(expansion: &Expansion, errors: &mut Vec<Diagnostic>) {
    let grammar = &expansion.grammar;
    let first = First::new(grammar);
    let mut blamed = barren_rules(grammar, errors);
    for repetition in &expansion.repetitions {
        if repetition.variants.iter().any(|variant| first.may_be_empty(&variant.symbols)) {
            let item = &repetition.item;
            let help = match &repetition.separator {
                Some(s) => format!("write `{item}+ % {s}`, where the separators count the items"),
                None => {
                    "repeat something that has at least one token; `*` already allows none".into()
                }
            };
            errors.push(
                Diagnostic::error(
                    repetition.loc,
                    format!("`{item}` may be empty, so it cannot be repeated"),
                )
                .note("Nothing in the input would tell how many empty ones there are.")
                .help(help),
            );
            blamed.insert(repetition.list);
        }
    }
    cycles(grammar, &first, &blamed, errors);
}

/// Reports and excludes the rules without alternatives, which would make their users barren too.
pub(super) fn exclude_empty_rules(
    definition: &Definition,
    excluded: &mut BitSet<RuleDeclId>,
    errors: &mut Vec<Diagnostic>,
) {
    for (id, rule) in definition.rules.entries() {
        if rule.alternatives.is_empty() && definition.dialect == Dialect::Rust {
            let message = format!("`{}` has no alternatives", rule.name.text);
            errors.push(
                Diagnostic::error(rule.name.loc, message)
                    .help("give it one; `();` is the empty one"),
            );
            excluded.insert(id);
        }
    }
}

/// The rules of a yacc file that derive no sentence, if it has some and can do without them.
pub(super) fn droppable(
    grammar: &Grammar,
    warnings: &mut Vec<Diagnostic>,
) -> Option<Vec<RuleDeclId>> {
    let productive = productive(grammar);
    if !grammar.entries.iter().all(|entry| productive.contains(entry.rule)) {
        return None;
    }
    let mut barren = Vec::new();
    for (_, rule) in grammar.rules.entries().filter(|(id, _)| !productive.contains(*id)) {
        if let Origin::Declared(decl) = rule.origin {
            let message = format!("`{}` derives no sentence, so it is left out", rule.name);
            warnings.push(Diagnostic::warning(rule.loc, message));
            barren.push(decl);
        }
    }
    (!barren.is_empty()).then_some(barren)
}

/// Reports only the rules that are barren of their own accord, not those that depend on them.
fn barren_rules(grammar: &Grammar, errors: &mut Vec<Diagnostic>) -> BitSet<RuleId> {
    let productive = productive(grammar);
    let barren =
        BitSet::of(grammar.rules.len(), grammar.rules.ids().filter(|&r| !productive.contains(r)));
    let mut needs: Graph<RuleId> = IdVec::filled(grammar.rules.len(), Vec::new());
    for production in grammar.productions.iter().filter(|p| barren.contains(p.rule)) {
        let used = production.symbols.iter().filter_map(|symbol| symbol.rule());
        needs[production.rule].extend(used.filter(|&rule| barren.contains(rule)));
    }
    for mut members in graph::components(&needs) {
        members.sort();
        let closed = members
            .iter()
            .flat_map(|&rule| &needs[rule])
            .all(|rule| members.binary_search(rule).is_ok());
        if !closed || !barren.contains(members[0]) {
            continue;
        }
        let culprit = declared_first(grammar, &members);
        let rule = &grammar.rules[culprit];
        let error = Diagnostic::error(
            rule.loc,
            format!("`{}` derives no sentence: no input can match it", rule.name),
        );
        let names = members.iter().map(|&rule| &grammar.rules[rule].name);
        errors.push(match members.len() {
            _ if rule.productions.is_empty() => {
                error.help("give it an alternative; `();` is the empty one")
            }
            1 => error
                .note(format!(
                    "Each of its alternatives needs another `{}`, so none ever ends.",
                    rule.name
                ))
                .help("add an alternative without the recursion"),
            _ => error
                .note(format!("Each alternative of {} needs one of them again.", listed(names)))
                .help("add an alternative without the recursion"),
        });
    }
    barren
}

fn cycles(grammar: &Grammar, first: &First, blamed: &BitSet<RuleId>, errors: &mut Vec<Diagnostic>) {
    let mut becomes: Graph<RuleId> = IdVec::filled(grammar.rules.len(), Vec::new());
    let mut edges: Vec<(ProductionId, RuleId)> = Vec::new();
    for (id, production) in grammar.productions.entries() {
        let solid = production.symbols.iter().filter(|&&s| !first.may_be_empty(&[s])).count();
        for &symbol in production.symbols.iter().filter(|_| solid <= 1) {
            if let Symbol::Rule(rule) = symbol
                && (solid == 0 || !first.nullable.contains(rule))
                && !blamed.contains(rule)
            {
                becomes[production.rule].push(rule);
                edges.push((id, rule));
            }
        }
    }
    for members in graph::cycles(&becomes) {
        let culprit = &grammar.rules[declared_first(grammar, &members)];
        let mut instructions = Vec::from_iter(edges.iter().filter_map(|(id, target)| {
            let is_member = |rule| members.binary_search(rule).is_ok();
            (is_member(target) && is_member(&grammar.productions[*id].rule)).then_some(*id)
        }));
        instructions.dedup();
        let lines = String::from_iter(
            instructions.iter().take(8).map(|&id| format!("\n    {}", grammar.describe(id))),
        );
        let padded = instructions.iter().any(|&id| grammar.productions[id].symbols.len() > 1);
        let why = if padded { ", since the other parts may be empty" } else { "" };
        errors.push(
            Diagnostic::error(culprit.loc, format!("`{}` derives itself", culprit.name))
                .note(format!("This leads back to it without taking any input{why}:{lines}"))
                .help("make each round take at least one token, or remove the alternative"),
        );
    }
}

fn declared_first(grammar: &Grammar, rules: &[RuleId]) -> RuleId {
    let order = |&&rule: &&RuleId| match grammar.rules[rule].origin {
        Origin::Declared(decl) => (false, Some(decl)),
        _ => (true, None),
    };
    *rules.iter().min_by_key(order).expect("a component has a member")
}
