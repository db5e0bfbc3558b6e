//! The style of Mini: what goes before each token, and which brackets indent.

use super::is_comment;
use crate::grammar::syntax::{Block, Expr, Function, Program};
use rightmost::tree::Node;
use std::collections::HashMap;

/// The white space before a token.
#[derive(Clone, Copy, PartialEq)]
pub enum Gap {
    Nothing,
    Space,
    /// A line break if the list around it is spread over lines, and otherwise nothing.
    NothingOrLine,
    /// The same, but otherwise a space.
    SpaceOrLine,
    Line,
}

/// A bracket whose contents are indented if they are spread over lines.
#[derive(Clone, Copy, PartialEq)]
pub enum Bracket {
    OpenBlock,
    OpenList,
    Close,
}

/// What the nodes seen so far ask of their tokens, by the offset at which a token starts.
#[derive(Default)]
pub struct Style {
    gaps: HashMap<usize, Gap>,
    brackets: HashMap<usize, Bracket>,
}

impl Style {
    /// Notes what `node` asks of its children. What it does not mention gets a space.
    pub fn visit(&mut self, node: Node<'_>) {
        if let Some(program) = Program::cast(node) {
            self.put(Gap::Line, program.statements().map(|it| it.node()));
        } else if let Some(block) = Block::cast(node) {
            self.put(Gap::Line, block.statements().map(|it| it.node()));
            self.enclose(Bracket::OpenBlock, block.open(), block.close(), Gap::Line);
        } else if let Some(parameters) = Function::cast(node).and_then(|it| it.parameters()) {
            self.put(Gap::Nothing, parameters.open());
            self.list(parameters.open(), parameters.names(), parameters.close());
        } else if let Some(expr) = Expr::cast(node) {
            self.expr(expr);
        } else if node.is_token() && matches!(node.text(), "," | ";") {
            self.put(Gap::Nothing, [node]);
        }
    }

    pub fn gap_before(&self, node: Node<'_>) -> Gap {
        self.gaps.get(&node.span().start).copied().unwrap_or(Gap::Space)
    }

    pub fn bracket(&self, token: Node<'_>) -> Option<Bracket> {
        self.brackets.get(&token.span().start).copied()
    }

    fn expr(&mut self, expr: Expr<'_>) {
        match expr {
            Expr::Variable(_) | Expr::Literal(_) | Expr::Binary(_) => {}
            Expr::Unary(unary) => self.put(Gap::Nothing, unary.operand().map(|it| it.node())),
            Expr::Parenthesized(parenthesized) => {
                self.put(Gap::Nothing, parenthesized.inner().map(|it| it.node()));
                self.put(Gap::Nothing, parenthesized.close());
            }
            Expr::Index(index) => {
                self.put(Gap::Nothing, index.open());
                self.put(Gap::Nothing, index.index().map(|it| it.node()));
                self.put(Gap::Nothing, index.close());
            }
            Expr::List(list) => {
                self.list(list.open(), list.items().map(|it| it.node()), list.close());
            }
            Expr::Call(call) => {
                let Some(arguments) = call.arguments() else { return };
                let values = arguments.values().map(|it| it.node());
                self.put(Gap::Nothing, arguments.open());
                self.list(arguments.open(), values, arguments.close());
            }
        }
    }

    fn list<'t>(
        &mut self,
        open: Option<Node<'t>>,
        mut items: impl Iterator<Item = Node<'t>>,
        close: Option<Node<'t>>,
    ) {
        self.put(Gap::NothingOrLine, items.next());
        self.put(Gap::SpaceOrLine, items);
        self.enclose(Bracket::OpenList, open, close, Gap::NothingOrLine);
    }

    /// Notes a pair of brackets, with `last_gap` before the second unless they hold nothing.
    fn enclose(
        &mut self,
        opening: Bracket,
        open: Option<Node<'_>>,
        close: Option<Node<'_>>,
        last_gap: Gap,
    ) {
        let (Some(open), Some(close)) = (open, close) else { return };
        self.brackets.insert(open.span().start, opening);
        self.brackets.insert(close.span().start, Bracket::Close);
        let mut inside = std::iter::successors(open.next_sibling(), |it| it.next_sibling());
        let is_empty = inside.find(|&it| is_comment(it) || !it.is_skipped()) == Some(close);
        self.put(if is_empty { Gap::Nothing } else { last_gap }, [close]);
    }

    fn put<'t>(&mut self, gap: Gap, before: impl IntoIterator<Item = Node<'t>>) {
        self.gaps.extend(before.into_iter().map(|node| (node.span().start, gap)));
    }
}
