//! Rules with their arguments, and what each of their alternatives does with its values.

use super::terms::{Fate, TermId, TermInfo, Terms};
use crate::diagnostic::Diagnostic;
use crate::grammar::values::{Action, ActionId, Bindings, Instruction, Shape, Type};
use crate::support::define_id;
use crate::syntax::{Alternative, Dialect, Loc, Part, RuleDeclId};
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
    /// Whether its span comes before its values.
    pub span: bool,
    pub finish: Finish,
}

/// What becomes of an alternative's values.
pub(super) enum Finish {
    Call(ActionId),
    Instructions(Vec<Instruction>),
}

impl Terms<'_> {
    pub(super) fn instance(&mut self, decl: RuleDeclId, arguments: Vec<TermId>) -> InstanceId {
        if let Some(&known) = self.instance_ids.get(&(decl, arguments.clone())) {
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
        let instance =
            Instance { decl, name, ty, arguments: arguments.clone(), bindings, bodies: None };
        let id = self.instances.push(instance);
        self.instance_ids.insert((decl, arguments), id);
        id
    }

    /// The alternatives of an instance. The first call adds its actions.
    pub(super) fn bodies(&mut self, id: InstanceId) -> Rc<[Body]> {
        if let Some(bodies) = &self.instances[id].bodies {
            return bodies.clone();
        }
        self.subject = self.instances[id].decl;
        let alternatives = self.definition.rules[self.subject].alternatives.iter();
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
                    let name = &parameter.name.text;
                    let ty = &ty.text;
                    let message = format!("`{text}` has no value, but `{name}: {ty}` needs one");
                    self.errors.push(
                        Diagnostic::error(argument.loc, message)
                            .related(parameter.name.loc, "the parameter is declared")
                            .help(format!("pass something with a type, or remove `: {ty}`")),
                    );
                }
                Some(_) => given.push(self.group(vec![vec![term]], argument.loc)),
            }
        }
        if !arguments.is_empty()
            && self.instances.len() > MAX_INSTANCES + self.definition.rules.len()
        {
            self.explode(loc, &rule.name.text, MAX_INSTANCES, "uses with different arguments");
            return None;
        }
        (given.len() == arguments.len()).then(|| self.instance(decl, given))
    }

    fn body(&mut self, id: InstanceId, position: usize, alternative: &Alternative) -> Option<Body> {
        let is_used = alternative.action.is_some() || self.instances[id].ty.is_some();
        let terms =
            self.sequence(id, &alternative.parts, if is_used { Fate::Used } else { Fate::Dropped });
        if !terms.iter().all(|&term| self.terms[term].known) {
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
        let passes = alternative.action.is_none() && is_meant_as(&inputs, output.as_ref());
        let span = alternative.span || (self.definition.rules[*decl].span && !passes);
        if span {
            inputs.insert(0, Type::new(Shape::Span));
        }
        let finish = match (alternative.action, inputs.len()) {
            (None, count) if output.is_none() => {
                Finish::Instructions(vec![Instruction::Drop(count)])
            }
            (None, 1) if fits(&inputs) => Finish::Instructions(Vec::new()),
            (None, count) if fits(&inputs) => Finish::Instructions(vec![Instruction::Tuple(count)]),
            (None, 0) => {
                let message = format!("this alternative has no value, but `{name}` has a type");
                self.errors.push(
                    Diagnostic::error(alternative.loc, message)
                        .note("Literals, and tokens and rules without a type, have no value.")
                        .help("say what it gives: `=> value;`"),
                );
                Finish::Instructions(Vec::new())
            }
            (written, _) => Finish::Call(self.actions.push(Action {
                written,
                bindings: bindings.clone(),
                inputs,
                output: output.clone(),
                loc: alternative.loc,
            })),
        };
        Some(Body { position, terms, span, finish })
    }
}

/// Whether the values of an alternative without an action are meant to be the rule's as they
/// are, with no span before them. Only rustc knows whether two spellings are one type.
fn is_meant_as(inputs: &[Type], output: Option<&Type>) -> bool {
    let Some(output) = output else { return true };
    let Some(given) = Type::gather(inputs) else { return &*output.key == "( )" };
    let has_room = output.key.starts_with('(') || output.key.contains("Span");
    !has_room || given.key.replace('$', "") == output.key.replace('$', "")
}
