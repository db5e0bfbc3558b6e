//! Instances of rules, and what each of their alternatives does with its values.
//!
//! An *instance* is a rule with its arguments: `list<expr>` and `list<stmt>` are two instances of
//! `list<item>`. A rule without parameters has one.

use super::terms::{Fate, TermId, TermInfo, Terms};
use crate::diagnostic::{Diagnostic, ExpansionMeasure, RuleKind};
use crate::grammar::values::{Action, ActionId, Bindings, Instruction, Shape, Type};
use crate::support::define_id;
use crate::syntax::{ActionInput, Alternative, Dialect, Form, Loc, Part, RuleDeclId, Sequence};
use std::rc::Rc;

/// The most uses of rules with different arguments.
const MAX_INSTANCES: usize = 10_000;

define_id! {
    /// A rule with its arguments.
    InstanceId
}

pub(super) struct Instance {
    pub decl: RuleDeclId,
    pub name: String,
    pub ty: Option<Type>,
    pub arguments: Vec<TermId>,
    bindings: Bindings,
    bodies: Option<Rc<[Body]>>,
}

/// An alternative of an instance.
pub(super) struct Body {
    pub position: usize,
    pub terms: Vec<TermId>,
    /// Whether its action takes the span of the alternative before its values.
    pub span: bool,
    pub finish: Finish,
}

/// What becomes of an alternative's values.
pub(super) enum Finish {
    /// An action takes them.
    Call(ActionId),
    /// They are dropped, passed through or made a tuple, with no action.
    Instructions(Vec<Instruction>),
}

impl Terms<'_> {
    pub(super) fn instance(&mut self, decl: RuleDeclId, arguments: Vec<TermId>) -> InstanceId {
        let key = (decl, arguments.clone());
        if let Some(known) = self.instances.find(&key) {
            return known;
        }
        let rule = &self.definition.rules[decl];
        let bound = rule.parameters.iter().zip(&arguments).filter_map(|(parameter, &argument)| {
            Some((parameter.ty.as_ref()?.text.clone(), Type::gather(&self.terms[argument].types)?))
        });
        let bindings: Bindings = bound.collect();
        let ty =
            rule.ty.clone().map(|written| Type::new(Shape::Written(written, bindings.clone())));
        let name = match &arguments[..] {
            [] => rule.name.text.clone(),
            _ => format!("{}<{}>", rule.name.text, self.text(&arguments, ", ")),
        };
        self.instances.insert(key, Instance { decl, name, ty, arguments, bindings, bodies: None })
    }

    /// The alternatives of an instance. The first call adds its actions.
    pub(super) fn bodies(&mut self, id: InstanceId) -> Rc<[Body]> {
        if let Some(bodies) = &self.instances[id].bodies {
            return bodies.clone();
        }
        self.current_rule = self.instances[id].decl;
        let alternatives = self.definition.rules[self.current_rule].alternatives.iter();
        let bodies: Rc<[Body]> = alternatives
            .enumerate()
            .filter_map(|(position, alternative)| self.body(id, position, alternative))
            .collect();
        self.instances[id].bodies = Some(bodies.clone());
        bodies
    }

    /// The instance that `decl<arguments>` means inside `within`; none if it is at fault.
    pub(super) fn call(
        &mut self,
        within: InstanceId,
        decl: RuleDeclId,
        arguments: &[Part],
        loc: Loc,
    ) -> Option<InstanceId> {
        let rule = &self.definition.rules[decl];
        let mut given = Vec::new();
        for (parameter, argument) in rule.parameters.iter().zip(arguments) {
            let fate = if parameter.ty.is_some() { Fate::Used } else { Fate::Dropped };
            let term = self.resolve(within, argument, fate);
            let TermInfo { known, types, text, .. } = &self.terms[term];
            match &parameter.ty {
                _ if !known => {}
                None => given.push(self.valueless(term)),
                Some(ty) if types.is_empty() => {
                    let kind = RuleKind::ArgumentWithoutValue {
                        argument: text.clone(),
                        parameter: parameter.name.text.clone(),
                        ty: ty.text.clone(),
                        declared: parameter.name.loc,
                    };
                    self.errors.push(Diagnostic::new(argument.loc, kind));
                }
                Some(_) => given.push(self.group(vec![vec![term]], argument.loc)),
            }
        }
        if !arguments.is_empty()
            && self.instances.ids().len() > MAX_INSTANCES + self.definition.rules.len()
        {
            self.pass_limit(loc, &rule.name.text, ExpansionMeasure::Instances, MAX_INSTANCES);
            return None;
        }
        (given.len() == arguments.len()).then(|| self.instance(decl, given))
    }

    /// Resolves one alternative; none if it is left out of a yacc file for using an excluded rule.
    fn body(&mut self, id: InstanceId, position: usize, alternative: &Alternative) -> Option<Body> {
        let is_used = alternative.action.is_some() || self.instances[id].ty.is_some();
        let terms = match alternative.input {
            ActionInput::Labels => self.labelled_sequence(id, &alternative.parts),
            _ if is_used => self.sequence(id, &alternative.parts, Fate::Used),
            _ => self.sequence(id, &alternative.parts, Fate::Dropped),
        };
        let mut is_sound = terms.iter().all(|&term| self.terms[term].known);
        let mut variables = None;
        if is_sound && alternative.input == ActionInput::Labels {
            let has_span = alternative.span || self.definition.rules[self.instances[id].decl].span;
            variables = self.variables(&alternative.parts, &terms, has_span);
            is_sound = variables.is_some();
        }
        if !is_sound {
            let body =
                Body { position, terms, span: false, finish: Finish::Instructions(Vec::new()) };
            let dropped = self.definition.dialect == Dialect::Yacc && !self.excluded.is_empty();
            return (!dropped).then_some(body);
        }
        let Instance { decl, ty: output, bindings, name, .. } = &self.instances[id];
        let key = |types: &[Type]| Type::gather(types).map_or("( )".into(), |ty| ty.key);
        let fits = |types: &[Type]| output.as_ref().is_none_or(|ty| ty.key == key(types));
        let mut inputs = self.types(&terms);
        // In a `#[span]` rule, `"(" expr ")";` still passes its value through.
        let is_passed_through =
            alternative.action.is_none() && passes_through(&inputs, output.as_ref());
        let span = alternative.span || (self.definition.rules[*decl].span && !is_passed_through);
        if span {
            inputs.insert(0, Type::new(Shape::Span));
        }
        if let Some(action) = alternative.action
            && let Some(error) = self.check_parameters(action, &terms, span, output.as_ref())
        {
            self.errors.push(error);
        }
        let finish = match (alternative.action, inputs.len()) {
            (None, count) if output.is_none() => {
                Finish::Instructions(vec![Instruction::Drop(count)])
            }
            (None, 1) if fits(&inputs) => Finish::Instructions(Vec::new()),
            (None, count) if fits(&inputs) => Finish::Instructions(vec![Instruction::Tuple(count)]),
            (None, 0) => {
                let as_text = self.is_text(output.as_ref()).then(|| with_text(&alternative.parts));
                let kind = RuleKind::AlternativeWithoutValue { rule: name.clone(), as_text };
                self.errors.push(Diagnostic::new(alternative.loc, kind));
                Finish::Instructions(Vec::new())
            }
            (written, _) => Finish::Call(self.actions.push(Action {
                written,
                bindings: bindings.clone(),
                inputs,
                variables,
                output: output.clone(),
                loc: alternative.loc,
            })),
        };
        Some(Body { position, terms, span, finish })
    }
}

/// How a grammar writes the text that `parts` cover.
fn with_text(parts: &[Part]) -> String {
    match parts {
        [] => "&()".into(),
        [only] if !matches!(only.form, Form::Optional(_) | Form::Repeat(_)) => format!("&{only}"),
        _ => format!("&({})", Sequence(parts)),
    }
}

/// Whether an alternative without an action gives its values as they are, with no span added.
///
/// Only rustc knows whether two spellings are one type, so this goes by the spelling. A rule of
/// type `Expr` has no place for a span, and passes its value through. A rule of type
/// `(Span, Expr)` adds the span, unless the values already have that type.
fn passes_through(inputs: &[Type], output: Option<&Type>) -> bool {
    let Some(output) = output else { return true };
    let Some(given) = Type::gather(inputs) else { return &*output.key == "( )" };
    let could_hold_span = output.key.starts_with('(') || output.key.contains("Span");
    !could_hold_span || given.key.replace('$', "") == output.key.replace('$', "")
}
