//! Finds the rules whose expansion would never end, before it starts.

use super::names::Scope;
use crate::diagnostic::{Diagnostic, listed};
use crate::support::graph::{self, Graph};
use crate::support::{BitSet, Id, IdVec, define_id};
use crate::syntax::{Definition, Form, Part, RuleDecl, RuleDeclId};

define_id! {
    /// A parameter of some rule.
    ParameterId
}

/// For each parameter of each rule, whether its argument is written out where the rule is used.
type Placed = IdVec<RuleDeclId, Vec<bool>>;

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

fn recursive_inlining(
    definition: &Definition,
    scope: &Scope<'_>,
    endless: &mut BitSet<RuleDeclId>,
    errors: &mut Vec<Diagnostic>,
) {
    let rules = &definition.rules;
    let mut placed: Placed = rules.iter().map(|rule| vec![false; rule.parameters.len()]).collect();
    let mut inlined: Graph<RuleDeclId> = IdVec::filled(rules.len(), Vec::new());
    let mut is_growing = true;
    while std::mem::take(&mut is_growing) {
        for (id, rule) in rules.entries().filter(|(_, rule)| rule.inline) {
            let mut names = Vec::new();
            for part in rule.alternatives.iter().flat_map(|alternative| &alternative.parts) {
                in_place(scope, &placed, rule, part, &mut names);
            }
            for position in names.iter().filter_map(|name| rule.parameter(name)) {
                is_growing |= !std::mem::replace(&mut placed[id][position], true);
            }
            let callees = names.iter().filter_map(|name| scope.rule(rule, name));
            inlined[id] = callees.filter(|&callee| rules[callee].inline).collect();
        }
    }
    for cycle in graph::cycles(&inlined) {
        let names = Vec::from_iter(cycle.iter().map(|&rule| &definition.rules[rule].name));
        let mut message =
            format!("`{}` cannot be inlined, because it contains itself", names[0].text);
        if names.len() > 1 {
            message += &format!(" through {}", listed(names[1..].iter().map(|name| &name.text)));
        }
        errors.push(Diagnostic::error(names[0].loc, message).help("remove its `#[inline]`"));
        cycle.iter().for_each(|&rule| _ = endless.insert(rule));
    }
}

/// The names that stand where `part` does once it is written out. A list is a rule of its own,
/// all but its last separator.
fn in_place<'a>(
    scope: &Scope<'_>,
    placed: &Placed,
    rule: &RuleDecl,
    part: &'a Part,
    found: &mut Vec<&'a str>,
) {
    let inner = match &part.form {
        Form::Name(name, arguments) => {
            found.push(name);
            let placed = scope.rule(rule, name).map_or(&[][..], |callee| &placed[callee]);
            let arguments = arguments.iter().zip(placed);
            arguments.filter_map(|(argument, placed)| placed.then_some(argument)).collect()
        }
        Form::Spanned(inner) | Form::Optional(inner) => vec![&**inner],
        Form::Group(branches) => branches.iter().flatten().collect(),
        Form::Repeat(repeat) => {
            Vec::from_iter(repeat.separator.as_deref().filter(|_| repeat.trailing))
        }
        Form::Literal(_) | Form::Unreadable => Vec::new(),
    };
    inner.into_iter().for_each(|part| in_place(scope, placed, rule, part, found));
}

/// Instances multiply without end exactly when a parameter comes back to itself wrapped in more.
fn growing_arguments(
    definition: &Definition,
    scope: &Scope<'_>,
    endless: &mut BitSet<RuleDeclId>,
    errors: &mut Vec<Diagnostic>,
) {
    let mut flows: Graph<ParameterId> = IdVec::default();
    let mut first: IdVec<RuleDeclId, usize> = IdVec::default();
    for rule in definition.rules.iter() {
        first.push(flows.len());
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
                    let from = ParameterId::new(first[id] + own);
                    let to = ParameterId::new(first[callee] + position);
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
            errors.push(
                Diagnostic::error(name.loc, format!("`{}` expands without end", name.text))
                    .note(format!("Each use leads to `{call}`, whose argument is larger than the last."))
                    .help("pass the parameter on unchanged, or move the recursion to a rule without parameters"),
            );
        }
    }
}
