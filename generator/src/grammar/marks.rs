//! What expansion keeps for syntax trees: where the labels and the nodes of inline rules have gone.

use super::{AlternativeRef, Symbol, TokenId};
use crate::syntax::{Name, RuleDeclId};
use std::ops::Range;
use std::sync::Arc;

/// The labels and the inlined nodes of a sequence of symbols.
#[derive(Clone, Debug, Default)]
pub struct Marks {
    /// The labels that lie in no inlined node.
    pub labels: Vec<PlacedLabel>,
    /// The inlined nodes, each after those inside it.
    pub nodes: Vec<InlinedNode>,
}

/// A label, with what its form says once the arguments of its rule are substituted.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct ResolvedLabel {
    /// As it is written.
    pub name: Name,
    /// The tokens that it does not mark, such as the separator of a list.
    pub left_out: Vec<TokenId>,
    /// The rules that its form names.
    pub rules: Vec<RuleDeclId>,
}

/// A label on the children that some symbols give.
#[derive(Clone, Debug)]
pub struct PlacedLabel {
    /// The label.
    pub label: Arc<ResolvedLabel>,
    /// The positions of the symbols, of which there is at least one.
    pub symbols: Range<usize>,
}

/// The node that an alternative of an inline rule makes of some symbols.
#[derive(Clone, Debug)]
pub struct InlinedNode {
    /// The alternative.
    pub source: AlternativeRef,
    /// The positions of the symbols, of which there is at least one.
    pub symbols: Range<usize>,
    /// The labels of its children.
    pub labels: Vec<PlacedLabel>,
}

/// One sequence that an inline rule stands for.
#[derive(Clone, Debug)]
pub struct InlinedSequence {
    /// The rule.
    pub rule: RuleDeclId,
    /// The symbols.
    pub symbols: Vec<Symbol>,
    /// Their labels and nodes.
    pub marks: Marks,
}

impl Marks {
    /// Adds the marks of a sequence that starts at the position `offset`.
    pub fn append(&mut self, rest: &Self, offset: usize) {
        for label in &rest.labels {
            self.labels.push(label.shifted(offset));
        }
        for node in &rest.nodes {
            self.nodes.push(InlinedNode {
                source: node.source,
                symbols: node.symbols.start + offset..node.symbols.end + offset,
                labels: node.labels.iter().map(|label| label.shifted(offset)).collect(),
            });
        }
    }

    /// Makes a node of all `length` symbols, which takes their labels. No symbols make no node.
    pub fn enclose(&mut self, source: AlternativeRef, length: usize) {
        if length > 0 {
            let labels = std::mem::take(&mut self.labels);
            self.nodes.push(InlinedNode { source, symbols: 0..length, labels });
        }
    }

    /// How many labels and nodes there are.
    pub fn count(&self) -> usize {
        let mut count = self.labels.len();
        for node in &self.nodes {
            count += 1 + node.labels.len();
        }
        count
    }
}

impl PlacedLabel {
    fn shifted(&self, offset: usize) -> Self {
        let symbols = self.symbols.start + offset..self.symbols.end + offset;
        Self { label: self.label.clone(), symbols }
    }
}
