//! The expressions and patterns directly inside a part of the tree, in the order of the text.

use super::ast::*;

#[derive(Clone, Copy)]
pub enum Child<'tree, 'src> {
    Expr(&'tree Expr<'src>),
    Pattern(&'tree Pattern<'src>),
}

pub trait Parent<'src> {
    fn for_each_child<'tree>(&'tree self, visit: impl FnMut(Child<'tree, 'src>))
    where
        'src: 'tree;
}

impl<'src> Parent<'src> for ExprKind<'src> {
    fn for_each_child<'tree>(&'tree self, mut visit: impl FnMut(Child<'tree, 'src>)) {
        let mut visit = |expr| visit(Child::Expr(expr));
        match self {
            Self::Name(_)
            | Self::Singleton(_)
            | Self::Ellipsis
            | Self::Number(_)
            | Self::String { .. }
            | Self::Yield(None) => {}
            Self::Attribute { value, .. }
            | Self::Await(value)
            | Self::Unary { operand: value, .. }
            | Self::Starred(value)
            | Self::Yield(Some(value))
            | Self::YieldFrom(value) => visit(value),
            Self::Subscript { value: left, index: right }
            | Self::Binary { left, right, .. }
            | Self::Named { target: left, value: right } => {
                visit(left);
                visit(right);
            }
            Self::Tuple(items)
            | Self::List(items)
            | Self::Set(items)
            | Self::Logical { operands: items, .. } => items.iter().for_each(visit),
            Self::Dict(entries) => {
                for Entry { key, value } in entries {
                    key.iter().chain([value]).for_each(&mut visit);
                }
            }
            Self::Generator { element, clauses }
            | Self::ListComp { element, clauses }
            | Self::SetComp { element, clauses } => {
                visit(element);
                clauses.iter().flat_map(Clause::expressions).for_each(visit);
            }
            Self::DictComp { key, value, clauses } => {
                visit(key);
                visit(value);
                clauses.iter().flat_map(Clause::expressions).for_each(visit);
            }
            Self::Slice { lower, upper, step } => {
                [lower, upper, step].into_iter().flatten().for_each(visit);
            }
            Self::Call { callee, arguments } => {
                visit(callee);
                arguments.iter().map(Argument::value).for_each(visit);
            }
            Self::Compare { left, rest } => {
                visit(left);
                rest.iter().for_each(|(_, right)| visit(right));
            }
            Self::Conditional { body, test, orelse } => {
                [body, test, orelse].into_iter().for_each(visit);
            }
            Self::Lambda { parameters, body } => {
                parameters.iter().flat_map(Parameter::expressions).for_each(&mut visit);
                visit(body);
            }
        }
    }
}

impl<'src> Parent<'src> for PatternKind<'src> {
    fn for_each_child<'tree>(&'tree self, mut visit: impl FnMut(Child<'tree, 'src>)) {
        match self {
            Self::Singleton(_) | Self::Capture(_) | Self::Star(_) => {}
            Self::Value(value) => visit(Child::Expr(value)),
            Self::As { pattern, .. } => visit(Child::Pattern(pattern)),
            Self::Or(items) | Self::Sequence(items) => {
                items.iter().map(Child::Pattern).for_each(visit);
            }
            Self::Mapping { entries, .. } => {
                for (key, pattern) in entries {
                    visit(Child::Expr(key));
                    visit(Child::Pattern(pattern));
                }
            }
            Self::Class { class, arguments } => {
                visit(Child::Expr(class));
                arguments.iter().for_each(|(_, pattern)| visit(Child::Pattern(pattern)));
            }
        }
    }
}

impl<'src> Clause<'src> {
    fn expressions(&self) -> impl Iterator<Item = &Expr<'src>> {
        [&self.target, &self.iterable].into_iter().chain(&self.conditions)
    }
}

impl<'src> Parameter<'src> {
    pub fn expressions(&self) -> impl Iterator<Item = &Expr<'src>> {
        self.annotation.iter().chain(&self.default)
    }
}

impl<'src> Argument<'src> {
    pub fn value(&self) -> &Expr<'src> {
        let (Self::Positional(value) | Self::Keyword { value, .. }) = self;
        value
    }
}
