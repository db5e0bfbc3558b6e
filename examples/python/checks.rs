//! Refuses what the rules take and Python does not. Each function gives back what it has checked.

use super::ast::*;
use super::mistake::{Checked, Problem};
use rightmost::Span;

/// What a statement does to its target.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Assigned,
    Deleted,
    Augmented,
    Annotated,
}

pub fn target(target: Expr<'_>, role: Role) -> Checked<Expr<'_>> {
    let Some(span) = unfit_part(&target, role) else { return Ok(target) };
    let problem = match role {
        Role::Assigned => Problem::CannotAssign,
        Role::Deleted => Problem::CannotDelete,
        Role::Augmented => Problem::CannotAugment,
        Role::Annotated => Problem::CannotAnnotate,
    };
    Err(problem.at(span))
}

/// The first part of `target` that cannot have `role`.
fn unfit_part(target: &Expr, role: Role) -> Option<Span> {
    let mut pending = Vec::new();
    let mut part = target;
    loop {
        match (&part.kind, role) {
            (ExprKind::Name(_) | ExprKind::Attribute { .. } | ExprKind::Subscript { .. }, _) => {}
            (ExprKind::Starred(value), Role::Assigned) => pending.push(value),
            (ExprKind::Tuple(items) | ExprKind::List(items), Role::Assigned | Role::Deleted) => {
                pending.extend(items.iter().rev());
            }
            _ => return Some(part.span),
        }
        part = pending.pop()?;
    }
}

/// The target of an annotation, whose `span` takes in any parentheses around it.
///
/// CPython refuses `(a).b: int`, since it takes `(a)` for the whole target and does not go back.
pub fn annotated(span: Span, annotated: Expr<'_>) -> Checked<Expr<'_>> {
    let mut part = &annotated;
    while part.span.start == span.start
        && let ExprKind::Attribute { value, .. }
        | ExprKind::Subscript { value, .. }
        | ExprKind::Call { callee: value, .. } = &part.kind
    {
        if value.span.start != span.start && unfit_part(value, Role::Annotated).is_none() {
            return Err(Problem::AnnotatedAfterParentheses.at(span));
        }
        part = value;
    }
    target(annotated, Role::Annotated)
}

/// The order is `a, b=1, /, c=2, *args, d, e=3, **kwargs`.
pub fn parameters(parameters: Vec<Parameter<'_>>) -> Checked<Vec<Parameter<'_>>> {
    let mut after_default = false;
    let mut after_slash = false;
    let mut after_star = false;
    for (index, parameter) in parameters.iter().enumerate() {
        let refuse = |problem: Problem| Err(problem.at(parameter.span));
        let next = parameters.get(index + 1);
        match parameter.kind {
            ParameterKind::Plain if parameter.default.is_some() => after_default = true,
            ParameterKind::Plain if after_default && !after_star => {
                return refuse(Problem::DefaultMissing);
            }
            ParameterKind::Plain => {}
            ParameterKind::Slash if index == 0 || after_slash || after_star => {
                return refuse(Problem::SlashMisplaced);
            }
            ParameterKind::Slash => after_slash = true,
            ParameterKind::Star if after_star => return refuse(Problem::SecondStar),
            ParameterKind::Star => {
                let is_bare = parameter.name.is_empty();
                if is_bare && next.is_none_or(|next| next.kind != ParameterKind::Plain) {
                    return refuse(Problem::NothingAfterStar);
                }
                after_star = true;
            }
            ParameterKind::DoubleStar => {
                if let Some(next) = next {
                    return Err(Problem::ParameterAfterDoubleStar.at(next.span));
                }
            }
        }
    }
    Ok(parameters)
}

/// The order is `a, *b, c=1, *d, **e, f=2`.
pub fn arguments(arguments: Vec<Argument<'_>>) -> Checked<Vec<Argument<'_>>> {
    let mut after_keyword = false;
    let mut after_double_star = false;
    for argument in &arguments {
        match argument {
            Argument::Keyword { name, .. } => {
                after_keyword = true;
                after_double_star |= name.is_none();
            }
            Argument::Positional(value) if after_keyword => {
                if !matches!(value.kind, ExprKind::Starred(_)) {
                    return Err(Problem::PositionalAfterKeyword.at(value.span));
                }
                if after_double_star {
                    return Err(Problem::StarAfterDoubleStar.at(value.span));
                }
            }
            Argument::Positional(_) => {}
        }
    }
    Ok(arguments)
}

type PatternArguments<'src> = Vec<(Option<&'src str>, Pattern<'src>)>;

/// In a class pattern, keywords come last. In `A(a, _=b)`, CPython takes `_` for one more wildcard.
pub fn pattern_arguments(arguments: PatternArguments<'_>) -> Checked<PatternArguments<'_>> {
    for ((name_before, _), (name, pattern)) in arguments.iter().zip(arguments.iter().skip(1)) {
        match (name_before, name) {
            (Some(_), None) => return Err(Problem::PositionalAfterKeyword.at(pattern.span)),
            (None, Some("_")) => return Err(Problem::WildcardAsName.at(pattern.span)),
            _ => {}
        }
    }
    Ok(arguments)
}

/// The `a.b.c` of a value pattern or a class pattern cannot start with the wildcard.
pub fn pattern_path(path: Expr<'_>) -> Checked<Expr<'_>> {
    let mut first = &path;
    while let ExprKind::Attribute { value, .. } = &first.kind {
        first = value;
    }
    match first.kind {
        ExprKind::Name("_") => Err(Problem::WildcardAsName.at(first.span)),
        _ => Ok(path),
    }
}

/// The name after `as` or `**` in a pattern.
pub fn captured(span: Span, name: &str) -> Checked<&str> {
    if name == "_" { Err(Problem::WildcardAsName.at(span)) } else { Ok(name) }
}
