//! Owns the expressions and patterns of a tree, as CPython's arena does.
//!
//! That is faster than a `Box` for each. It also drops them in a loop, where boxes would recurse, and
//! `a + a + a + ...` is as deep as it is long. Only blocks are dropped by recursion, and the parser's
//! `max_depth` bounds how they nest.

use super::ast::{Expr, ExprKind, LogicalOp, Node, Pattern, PatternKind};
use rightmost::Span;

#[derive(Default)]
pub struct Arena<'src> {
    exprs: typed_arena::Arena<Node<ExprKind<'src>>>,
    patterns: typed_arena::Arena<Node<PatternKind<'src>>>,
}

impl<'src> Arena<'src> {
    #[inline]
    pub fn expr(&'src self, span: Span, kind: ExprKind<'src>) -> Expr<'src> {
        self.exprs.alloc(Node { span, kind })
    }

    pub fn pattern(&'src self, span: Span, kind: PatternKind<'src>) -> Pattern<'src> {
        self.patterns.alloc(Node { span, kind })
    }

    /// `a or b or c` is one node with three operands, but `(a or b) or c` is two nodes.
    pub fn logical(
        &'src self,
        span: Span,
        left: Expr<'src>,
        op: LogicalOp,
        right: Expr<'src>,
    ) -> Expr<'src> {
        let is_in_parentheses = left.span.start != span.start;
        match &mut left.kind {
            ExprKind::Logical { op: left_op, operands } if *left_op == op && !is_in_parentheses => {
                operands.push(right);
                left.span = span;
                left
            }
            _ => self.expr(span, ExprKind::Logical { op, operands: vec![left, right] }),
        }
    }
}
