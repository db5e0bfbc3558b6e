//! Lists every statement, expression and pattern under CPython's name for its kind, so that the two
//! trees can be compared. A line such as `BinOp Add 4..9` ends with the span, and a parent stands
//! before its children.

use super::ast::*;
use super::children::{Child, Parent};
use rightmost::Span;
use std::fmt::Display;

pub fn list(module: &Block) -> Vec<String> {
    let mut listing = Listing { lines: Vec::new() };
    listing.block(module);
    listing.lines
}

struct Listing {
    lines: Vec<String>,
}

impl Listing {
    fn line(&mut self, kind: impl Display, span: Span) {
        self.lines.push(format!("{kind} {span:?}"));
    }

    fn block(&mut self, block: &Block) {
        for stmt in block {
            self.line(stmt_name(&stmt.kind), stmt.span);
            self.inside(stmt);
        }
    }

    fn inside(&mut self, stmt: &Stmt) {
        match &stmt.kind {
            StmtKind::Pass
            | StmtKind::Break
            | StmtKind::Continue
            | StmtKind::Global(_)
            | StmtKind::Nonlocal(_)
            | StmtKind::Import(_)
            | StmtKind::ImportFrom { .. } => {}
            StmtKind::Expr(value) => self.exprs([value]),
            StmtKind::Assign { targets, value } => self.exprs(targets.iter().chain([value])),
            StmtKind::AugAssign { target, value, .. } => self.exprs([target, value]),
            StmtKind::AnnAssign { target, annotation, value } => {
                self.exprs([target, annotation].into_iter().chain(value));
            }
            StmtKind::Delete(targets) => self.exprs(targets),
            StmtKind::Return(value) => self.exprs(value),
            StmtKind::Raise { exception, cause } => self.exprs(exception.iter().chain(cause)),
            StmtKind::Assert { test, message } => self.exprs([test].into_iter().chain(message)),
            StmtKind::If { branches, orelse } => {
                for (index, branch) in branches.iter().enumerate() {
                    // To CPython, an `elif` is an `if` that holds all the rest.
                    if index > 0 {
                        self.line("If", Span::new(branch.span.start, stmt.span.end));
                    }
                    self.exprs([&branch.test]);
                    self.block(&branch.body);
                }
                self.block(orelse);
            }
            StmtKind::While { test, body, orelse } => {
                self.exprs([test]);
                self.block(body);
                self.block(orelse);
            }
            StmtKind::For(each) => {
                self.exprs([&each.target, &each.iterable]);
                self.block(&each.body);
                self.block(&each.orelse);
            }
            StmtKind::With { items, body, .. } => {
                for WithItem { manager, target } in items {
                    self.exprs([manager].into_iter().chain(target));
                }
                self.block(body);
            }
            StmtKind::Try(attempt) => {
                self.block(&attempt.body);
                for handler in &attempt.handlers {
                    self.line("ExceptHandler", handler.span);
                    self.exprs(&handler.class);
                    self.block(&handler.body);
                }
                self.block(&attempt.orelse);
                self.block(&attempt.finally);
            }
            StmtKind::Match { subject, cases } => {
                self.exprs([subject]);
                for Case { pattern, guard, body } in cases {
                    self.tree(Child::Pattern(pattern));
                    self.exprs(guard);
                    self.block(body);
                }
            }
            StmtKind::FunctionDef { decorators, function } => {
                self.exprs(decorators);
                self.exprs(function.parameters.iter().flat_map(Parameter::expressions));
                self.exprs(&function.returns);
                self.block(&function.body);
            }
            StmtKind::ClassDef { decorators, class } => {
                self.exprs(decorators);
                self.exprs(class.arguments.iter().map(Argument::value));
                self.block(&class.body);
            }
        }
    }

    fn exprs<'tree, 'src: 'tree>(&mut self, exprs: impl IntoIterator<Item = &'tree Expr<'src>>) {
        exprs.into_iter().for_each(|expr| self.tree(Child::Expr(expr)));
    }

    fn tree(&mut self, root: Child) {
        let mut pending = vec![root];
        while let Some(next) = pending.pop() {
            let first_child = pending.len();
            match next {
                Child::Expr(expr) => {
                    self.line(expr_name(&expr.kind), expr.span);
                    expr.kind.for_each_child(|child| pending.push(child));
                }
                Child::Pattern(pattern) => {
                    self.line(pattern_name(&pattern.kind), pattern.span);
                    pattern.kind.for_each_child(|child| pending.push(child));
                }
            }
            pending[first_child..].reverse();
        }
    }
}

fn stmt_name(kind: &StmtKind) -> String {
    String::from(match kind {
        StmtKind::Expr(_) => "Expr",
        StmtKind::Assign { .. } => "Assign",
        StmtKind::AugAssign { op, .. } => return format!("AugAssign {op:?}"),
        StmtKind::AnnAssign { .. } => "AnnAssign",
        StmtKind::Delete(_) => "Delete",
        StmtKind::Return(_) => "Return",
        StmtKind::Raise { .. } => "Raise",
        StmtKind::Assert { .. } => "Assert",
        StmtKind::Pass => "Pass",
        StmtKind::Break => "Break",
        StmtKind::Continue => "Continue",
        StmtKind::Global(_) => "Global",
        StmtKind::Nonlocal(_) => "Nonlocal",
        StmtKind::Import(_) => "Import",
        StmtKind::ImportFrom { level, .. } => return format!("ImportFrom {level}"),
        StmtKind::If { .. } => "If",
        StmtKind::While { .. } => "While",
        StmtKind::For(each) if each.is_async => "AsyncFor",
        StmtKind::For(_) => "For",
        StmtKind::With { is_async: true, .. } => "AsyncWith",
        StmtKind::With { .. } => "With",
        StmtKind::Try(attempt) if attempt.handlers.iter().any(|each| each.is_star) => "TryStar",
        StmtKind::Try(_) => "Try",
        StmtKind::Match { .. } => "Match",
        StmtKind::FunctionDef { function, .. } if function.is_async => "AsyncFunctionDef",
        StmtKind::FunctionDef { .. } => "FunctionDef",
        StmtKind::ClassDef { .. } => "ClassDef",
    })
}

fn expr_name(kind: &ExprKind) -> String {
    String::from(match kind {
        ExprKind::Name(_) => "Name",
        ExprKind::String { kind: StringKind::Formatted, .. } => "JoinedStr",
        ExprKind::Singleton(_)
        | ExprKind::Ellipsis
        | ExprKind::Number(_)
        | ExprKind::String { .. } => "Constant",
        ExprKind::Tuple(_) => "Tuple",
        ExprKind::List(_) => "List",
        ExprKind::Set(_) => "Set",
        ExprKind::Dict(_) => "Dict",
        ExprKind::Generator { .. } => "GeneratorExp",
        ExprKind::ListComp { .. } => "ListComp",
        ExprKind::SetComp { .. } => "SetComp",
        ExprKind::DictComp { .. } => "DictComp",
        ExprKind::Attribute { .. } => "Attribute",
        ExprKind::Subscript { .. } => "Subscript",
        ExprKind::Slice { .. } => "Slice",
        ExprKind::Call { .. } => "Call",
        ExprKind::Await(_) => "Await",
        ExprKind::Unary { op, .. } => return format!("UnaryOp {op:?}"),
        ExprKind::Binary { op, .. } => return format!("BinOp {op:?}"),
        ExprKind::Compare { rest, .. } => {
            let ops = String::from_iter(rest.iter().map(|(op, _)| format!(" {op:?}")));
            return format!("Compare{ops}");
        }
        ExprKind::Logical { op, .. } => return format!("BoolOp {op:?}"),
        ExprKind::Conditional { .. } => "IfExp",
        ExprKind::Lambda { .. } => "Lambda",
        ExprKind::Named { .. } => "NamedExpr",
        ExprKind::Starred(_) => "Starred",
        ExprKind::Yield(_) => "Yield",
        ExprKind::YieldFrom(_) => "YieldFrom",
    })
}

fn pattern_name(kind: &PatternKind) -> &'static str {
    match kind {
        PatternKind::Value(_) => "MatchValue",
        PatternKind::Singleton(_) => "MatchSingleton",
        PatternKind::Capture(_) | PatternKind::As { .. } => "MatchAs",
        PatternKind::Star(_) => "MatchStar",
        PatternKind::Or(_) => "MatchOr",
        PatternKind::Sequence(_) => "MatchSequence",
        PatternKind::Mapping { .. } => "MatchMapping",
        PatternKind::Class { .. } => "MatchClass",
    }
}
