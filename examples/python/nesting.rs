//! Makes the nodes of expressions and patterns, and refuses those that are nested too deeply.
//!
//! Dropping a tree is a recursion, and so are most walks over it. The parser's `max_depth` bounds
//! how blocks nest, but not `a + a + a + ...`, which is as deep as it is long. So each node knows
//! its height.

use super::ast::{Expr, ExprKind, LogicalOp, Node};
use super::children::{Child, Parent};
use super::mistake::{Checked, Problem};
use rightmost::Span;

/// CPython gives up a little before this, unless its recursion limit is raised.
pub const LIMIT: u32 = 3_000;

/// A node without children.
#[inline]
pub fn leaf<Kind>(span: Span, kind: Kind) -> Box<Node<Kind>> {
    Box::new(Node { span, height: 1, kind })
}

/// Each caller passes one kind, so once this is inlined, only the code for that kind is left.
#[inline(always)]
pub fn node<'src, Kind: Parent<'src>>(span: Span, kind: Kind) -> Checked<Box<Node<Kind>>> {
    let mut below = 0;
    kind.for_each_child(|child| {
        below = below.max(match child {
            Child::Expr(expr) => expr.height,
            Child::Pattern(pattern) => pattern.height,
        });
    });
    Ok(Box::new(Node { span, height: height_above(below, span)?, kind }))
}

/// `a or b or c` is one node with three operands, but `(a or b) or c` is two nodes.
pub fn logical<'src>(
    span: Span,
    mut left: Expr<'src>,
    op: LogicalOp,
    right: Expr<'src>,
) -> Checked<Expr<'src>> {
    let is_in_parentheses = left.span.start != span.start;
    match &mut left.kind {
        ExprKind::Logical { op: left_op, operands } if *left_op == op && !is_in_parentheses => {
            left.height = left.height.max(height_above(right.height, span)?);
            left.span = span;
            operands.push(right);
            Ok(left)
        }
        _ => node(span, ExprKind::Logical { op, operands: vec![left, right] }),
    }
}

fn height_above(below: u32, span: Span) -> Checked<u32> {
    if below < LIMIT { Ok(below + 1) } else { Err(Problem::TooDeep.at(span)) }
}
