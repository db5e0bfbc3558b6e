//! Refuses rules that no parser could handle, whatever precedence or accepted conflicts say.

use super::productions::Expansion;
use crate::diagnostic::{Diagnostic, RuleKind};
use crate::grammar::{First, Grammar, Origin, ProductionId, RuleId, Symbol, productive};
use crate::support::graph::{self, Graph};
use crate::support::{BitSet, IdVec, sort_by_key};
use crate::syntax::{Definition, Dialect, RuleDeclId};

pub(super) fn check(expansion: &Expansion, errors: &mut Vec<Diagnostic>) {
    let grammar = &expansion.grammar;
    let first = First::new(grammar);
    let mut blamed = unproductive_rules(grammar, errors);
    for repetition in &expansion.repetitions {
        if repetition.variants.iter().any(|variant| first.may_be_empty(&variant.symbols)) {
            let kind = RuleKind::EmptyItem {
                item: repetition.item.clone(),
                separator: repetition.separator.clone(),
            };
            errors.push(Diagnostic::new(repetition.loc, kind));
            blamed.insert(repetition.list);
        }
    }
    cycles(grammar, &first, &blamed, errors);
}

/// Reports and excludes the rules without alternatives, so that their users get no error too.
pub(super) fn exclude_empty_rules(
    definition: &Definition,
    excluded: &mut BitSet<RuleDeclId>,
    errors: &mut Vec<Diagnostic>,
) {
    for (id, rule) in definition.rules.entries() {
        if rule.alternatives.is_empty() && definition.dialect == Dialect::Rust {
            let kind = RuleKind::NoAlternatives {
                rule: rule.name.text.clone(),
                are_removed: rule.has_removed_alternatives,
            };
            errors.push(Diagnostic::new(rule.name.loc, kind));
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
    let mut unproductive = Vec::new();
    for (_, rule) in grammar.rules.entries().filter(|(id, _)| !productive.contains(*id)) {
        if let Origin::Declared(decl) = rule.origin {
            let kind = RuleKind::RuleLeftOut { rule: rule.name.clone() };
            warnings.push(Diagnostic::new(rule.loc, kind));
            unproductive.push(decl);
        }
    }
    (!unproductive.is_empty()).then_some(unproductive)
}

/// Returns the rules that derive no sentence, and reports those that are the cause. Given
/// `a { b; }` and `b { "x" b; }`, neither derives one, and only `b` is reported.
fn unproductive_rules(grammar: &Grammar, errors: &mut Vec<Diagnostic>) -> BitSet<RuleId> {
    let productive = productive(grammar);
    let unproductive =
        BitSet::of(grammar.rules.len(), grammar.rules.ids().filter(|&r| !productive.contains(r)));
    let mut needs: Graph<RuleId> = IdVec::filled(grammar.rules.len(), Vec::new());
    for production in grammar.productions.iter().filter(|p| unproductive.contains(p.rule)) {
        let used = production.symbols.iter().filter_map(|symbol| symbol.rule());
        needs[production.rule].extend(used.filter(|&rule| unproductive.contains(rule)));
    }
    for mut members in graph::components(&needs) {
        sort_by_key(&mut members, |&member| member);
        let needs_no_others = members
            .iter()
            .flat_map(|&rule| &needs[rule])
            .all(|rule| members.binary_search(rule).is_ok());
        if !needs_no_others || !unproductive.contains(members[0]) {
            continue;
        }
        let culprit = declared_first(grammar, &members);
        let rule = &grammar.rules[culprit];
        let cycle = match rule.productions.is_empty() {
            true => Vec::new(),
            false => members.iter().map(|&member| grammar.rules[member].name.clone()).collect(),
        };
        errors.push(Diagnostic::new(
            rule.loc,
            RuleKind::NoSentence { rule: rule.name.clone(), cycle },
        ));
    }
    unproductive
}

/// Reports the rules that derive themselves, as `a { a b?; }` does, unless already `blamed`.
fn cycles(grammar: &Grammar, first: &First, blamed: &BitSet<RuleId>, errors: &mut Vec<Diagnostic>) {
    let mut becomes: Graph<RuleId> = IdVec::filled(grammar.rules.len(), Vec::new());
    let mut edges: Vec<(ProductionId, RuleId)> = Vec::new();
    for (id, production) in grammar.productions.entries() {
        let required = production.symbols.iter().filter(|&&s| !first.may_be_empty(&[s])).count();
        for &symbol in production.symbols.iter().filter(|_| required <= 1) {
            if let Symbol::Rule(rule) = symbol
                && (required == 0 || !first.nullable.contains(rule))
                && !blamed.contains(rule)
            {
                becomes[production.rule].push(rule);
                edges.push((id, rule));
            }
        }
    }
    for members in graph::cycles(&becomes) {
        let culprit = &grammar.rules[declared_first(grammar, &members)];
        let mut in_cycle = Vec::from_iter(edges.iter().filter_map(|(id, target)| {
            let is_member = |rule| members.binary_search(rule).is_ok();
            (is_member(target) && is_member(&grammar.productions[*id].rule)).then_some(*id)
        }));
        in_cycle.dedup();
        let kind = RuleKind::DerivesItself {
            rule: culprit.name.clone(),
            productions: in_cycle.iter().map(|&id| grammar.describe(id)).collect(),
            has_nullable_parts: in_cycle
                .iter()
                .any(|&id| grammar.productions[id].symbols.len() > 1),
        };
        errors.push(Diagnostic::new(culprit.loc, kind));
    }
}

/// The rule to blame for a group: the first that the author declared, if there is one.
fn declared_first(grammar: &Grammar, rules: &[RuleId]) -> RuleId {
    let order = |&&rule: &&RuleId| match grammar.rules[rule].origin {
        Origin::Declared(decl) => (false, Some(decl)),
        _ => (true, None),
    };
    *rules.iter().min_by_key(order).expect("a component has a member")
}
