//! Finds the rules whose expansion would never end, before it starts.

use super::names::Scope;
use crate::diagnostic::{Diagnostic, RuleKind};
use crate::support::graph::{self, Graph};
use crate::support::{BitSet, Id, IdVec, define_id};
use crate::syntax::{Definition, Form, Part, RuleDecl, RuleDeclId};

define_id! {
    /// A parameter of some rule.
    ParameterId
}

/// For each parameter of each rule, whether its argument is expanded in place where the rule is
/// used. In `#[inline] rule pair<a, b> { a b*; }`, `a` is; `b` is not, as a list is a rule.
type InlinedParameters = IdVec<RuleDeclId, Vec<bool>>;

/// Reports and returns the rules that must not be expanded.
pub(super) fn endless_rules(
    definition: &Definition,
    scope: &Scope<'_>,
    errors: &mut Vec<Diagnostic>,
) -> BitSet<RuleDeclId> {
    let mut endless = BitSet::new(definition.rules.len());
    recursive_inlining(definition, scope, &mut endless, errors);
    growing_arguments(definition, scope, &mut endless, errors);
    endless
}

/// Finds the `#[inline]` rules that would be expanded inside themselves.
fn recursive_inlining(
    definition: &Definition,
    scope: &Scope<'_>,
    endless: &mut BitSet<RuleDeclId>,
    errors: &mut Vec<Diagnostic>,
) {
    let rules = &definition.rules;
    let mut parameters: InlinedParameters =
        rules.iter().map(|rule| vec![false; rule.parameters.len()]).collect();
    let mut inlined: Graph<RuleDeclId> = IdVec::filled(rules.len(), Vec::new());
    let mut is_growing = true;
    while std::mem::take(&mut is_growing) {
        for (id, rule) in rules.entries().filter(|(_, rule)| rule.inline) {
            let mut names = Vec::new();
            for part in rule.alternatives.iter().flat_map(|alternative| &alternative.parts) {
                inlined_names(scope, &parameters, rule, part, &mut names);
            }
            for position in names.iter().filter_map(|name| rule.parameter(name)) {
                is_growing |= !std::mem::replace(&mut parameters[id][position], true);
            }
            let callees = names.iter().filter_map(|name| scope.rule(rule, name));
            inlined[id] = callees.filter(|&callee| rules[callee].inline).collect();
        }
    }
    for cycle in graph::cycles(&inlined) {
        let name = &rules[cycle[0]].name;
        let through = cycle[1..].iter().map(|&rule| rules[rule].name.text.clone()).collect();
        let kind = RuleKind::InlineRecursion { rule: name.text.clone(), through };
        errors.push(Diagnostic::new(name.loc, kind));
        cycle.iter().for_each(|&rule| _ = endless.insert(rule));
    }
}

/// Adds to `found` the names that are expanded in place with `part`. A list becomes a rule of its
/// own and adds none, but for the trailing separator of `x* %% sep`, which stays outside that rule.
fn inlined_names<'a>(
    scope: &Scope<'_>,
    parameters: &InlinedParameters,
    rule: &RuleDecl,
    part: &'a Part,
    found: &mut Vec<&'a str>,
) {
    let inner = match &part.form {
        Form::Name(name, arguments) => {
            found.push(name);
            let parameters = scope.rule(rule, name).map_or(&[][..], |callee| &parameters[callee]);
            let arguments = arguments.iter().zip(parameters);
            arguments.filter_map(|(argument, is_inlined)| is_inlined.then_some(argument)).collect()
        }
        Form::Spanned(inner) | Form::Text(inner) | Form::Optional(inner) => vec![&**inner],
        Form::Group(branches) => branches.iter().flatten().collect(),
        Form::Repeat(repeat) => {
            Vec::from_iter(repeat.separator.as_deref().filter(|_| repeat.trailing))
        }
        Form::Literal(_) | Form::Unreadable => Vec::new(),
    };
    inner.into_iter().for_each(|part| inlined_names(scope, parameters, rule, part, found));
}

/// Finds the rules that have endless instances. That happens exactly when a parameter flows back
/// to itself inside a larger argument: `rule r<x> { r<(x x)>; }` needs `r<((x x) (x x))>`, and so on.
fn growing_arguments(
    definition: &Definition,
    scope: &Scope<'_>,
    endless: &mut BitSet<RuleDeclId>,
    errors: &mut Vec<Diagnostic>,
) {
    let mut flows: Graph<ParameterId> = IdVec::default();
    let mut first_parameter: IdVec<RuleDeclId, usize> = IdVec::default();
    for rule in definition.rules.iter() {
        first_parameter.push(flows.len());
        rule.parameters.iter().for_each(|_| _ = flows.push(Vec::new()));
    }
    let mut growing = Vec::new();
    for (id, rule) in definition.rules.entries().filter(|(_, rule)| !rule.parameters.is_empty()) {
        rule.walk(&mut |call| {
            let Form::Name(name, arguments) = &call.form else { return };
            let Some(callee) = scope.rule(rule, name) else { return };
            let accepted = definition.rules[callee].parameters.len();
            for (position, argument) in arguments.iter().enumerate().take(accepted) {
                argument.walk(&mut |part| {
                    let Form::Name(name, _) = &part.form else { return };
                    let Some(own) = rule.parameter(name) else { return };
                    let from = ParameterId::new(first_parameter[id] + own);
                    let to = ParameterId::new(first_parameter[callee] + position);
                    flows[from].push(to);
                    if !std::ptr::eq(part, argument) {
                        growing.push((id, call, from, to));
                    }
                });
            }
        });
    }
    for (id, call, from, to) in growing {
        if graph::reachable(&flows, [to]).contains(from) && endless.insert(id) {
            let name = &definition.rules[id].name;
            let kind =
                RuleKind::GrowingArgument { rule: name.text.clone(), call: call.to_string() };
            errors.push(Diagnostic::new(name.loc, kind));
        }
    }
}
