//! The shape of a grammar's syntax trees: which nodes each production makes, and its labels.

use crate::grammar::{Grammar, Origin, ProductionId, TokenId};
use crate::support::{Id, IdVec, define_id};
use crate::syntax::{Definition, TokenDeclId};
use rightmost_format::Token;
use rightmost_format::trees::Kind;
use std::ops::Range;

define_id! {
    /// A kind of node, or of skipped text that has a name.
    NodeKindId
}

/// What `Parser::tree` makes of a parse.
#[derive(Clone, Debug, Default)]
pub struct TreeShape {
    /// The names of the kinds.
    pub kinds: IdVec<NodeKindId, String>,
    /// What each production makes.
    pub productions: IdVec<ProductionId, ProductionShape>,
    /// The kind of each `skip` that names its leaves.
    pub skips: IdVec<TokenDeclId, Option<NodeKindId>>,
    /// The root for each entry point.
    pub roots: Vec<Root>,
}

/// The nodes and labels of one production.
#[derive(Clone, Debug, Default)]
pub struct ProductionShape {
    /// The node of all its symbols. Without one, they and their labels go to the parent.
    pub kind: Option<NodeKindId>,
    /// The labels that lie in no inner node.
    pub labels: Vec<Label>,
    /// The nodes of the inline rules in it, each after those inside it.
    pub inner: Vec<InnerNode>,
}

/// A node that an inline rule makes of some symbols of a production.
#[derive(Clone, Debug)]
pub struct InnerNode {
    /// Its kind.
    pub kind: NodeKindId,
    /// The positions of its symbols, of which there is at least one.
    pub symbols: Range<usize>,
    /// The labels of its children.
    pub labels: Vec<Label>,
}

/// A label on the children that some symbols of a production give.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    /// Its name.
    pub name: String,
    /// The positions of the symbols in the production, of which there is at least one. They hold
    /// each inner node whole or not at all.
    pub symbols: Range<usize>,
    /// The tokens that it does not mark, such as the separator of a list.
    pub left_out: Vec<TokenId>,
}

/// The root of the trees of an entry point.
#[derive(Clone, Copy, Debug)]
pub struct Root {
    /// Its kind, unless the rule makes it.
    pub kind: NodeKindId,
    /// Whether the rule always makes exactly one node, which is then the root.
    pub is_made_by_rule: bool,
}

impl TreeShape {
    /// The shape in which each declared rule makes a node.
    pub fn new(definition: &Definition, grammar: &Grammar) -> Self {
        let mut shape = Self {
            productions: IdVec::filled(grammar.productions.len(), ProductionShape::default()),
            skips: IdVec::filled(definition.tokens.len(), None),
            ..Self::default()
        };
        for rule in grammar.rules.iter().filter(|it| matches!(it.origin, Origin::Declared(_))) {
            let kind = shape.kinds.push(rule.name.clone());
            for &production in &rule.productions {
                shape.productions[production].kind = Some(kind);
            }
        }
        for entry in &grammar.entries {
            let first = grammar.rules[entry.rule].productions.first();
            let kind = first.and_then(|&production| shape.productions[production].kind);
            shape.roots.extend(kind.map(|kind| Root { kind, is_made_by_rule: true }));
        }
        shape
    }
}

/// The number by which the runtime knows a kind: its `Kind::index`.
pub fn kind_number(grammar: &Grammar, kind: NodeKindId) -> usize {
    let invalid = Token(grammar.tokens.len() as u16);
    usize::from(Kind::skipped(invalid).0) + 1 + kind.index()
}
