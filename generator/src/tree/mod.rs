//! The shape of a grammar's syntax trees: which nodes each production makes, and its labels.
//!
//! Under `#[grammar(nodes = ...)]` a production without a node *hands* its children and their
//! labels to the node around it. `children` works out what each rule hands over, and `views` plans
//! the typed views from that.

mod children;
mod names;
mod views;

pub use views::{Accessor, Choice, ChoiceId, Marked, View, Views, views};

use crate::grammar::{AlternativeRef, Grammar, Marks, Origin, PlacedLabel, ProductionId};
use crate::support::{Id, IdMap, IdVec, define_id};
use crate::syntax::{Definition, Name, TokenDeclId};
use children::Analysis;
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
    /// The labels that lie in no inner node. Each holds an inner node whole or not at all.
    pub labels: Vec<PlacedLabel>,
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
    pub labels: Vec<PlacedLabel>,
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
    /// The shape that `definition` asks for.
    pub fn new(definition: &Definition, grammar: &Grammar) -> Self {
        if definition.options.nodes.is_none() {
            return Self::of_rules(definition, grammar);
        }
        let mut shape = Self::without_roots(&NamedKinds::new(definition), grammar);
        let analysis = Analysis::new(grammar, &shape, children::Faults::None);
        shape.add_roots(grammar, &analysis);
        shape
    }

    /// The shape in which each declared rule makes a node.
    fn of_rules(definition: &Definition, grammar: &Grammar) -> Self {
        let mut shape =
            Self { skips: IdVec::filled(definition.tokens.len(), None), ..Self::default() };
        for production in grammar.productions.iter() {
            let labels = production.marks.labels.clone();
            shape.productions.push(ProductionShape { labels, ..ProductionShape::default() });
        }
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

    /// The shape that the `#[node]`s give.
    fn without_roots(named: &NamedKinds<'_>, grammar: &Grammar) -> Self {
        let mut shape = Self::default();
        for kind in named.kinds.ids() {
            shape.kinds.push(named.kinds[kind].text.clone());
        }
        for decl in named.definition.tokens.iter() {
            shape.skips.push(named.find(decl.node.as_ref()));
        }
        for production in grammar.productions.iter() {
            // The source of a list or a tail is the alternative that uses it.
            let is_declared = matches!(grammar.rules[production.rule].origin, Origin::Declared(_));
            let kind = production.source.filter(|_| is_declared).and_then(|it| named.made_by(it));
            shape.productions.push(named.shape(kind, &production.marks));
        }
        shape
    }

    fn add_roots(&mut self, grammar: &Grammar, analysis: &Analysis) {
        for entry in &grammar.entries {
            let made = analysis.handed[entry.rule].exactly_one();
            // A parse that gives up needs a root too, so a rule of several kinds has one more.
            let kind = match made.and_then(children::only) {
                Some(kind) => kind,
                None => self.kinds.push(grammar.rules[entry.rule].name.clone()),
            };
            self.roots.push(Root { kind, is_made_by_rule: made.is_some() });
        }
    }
}

/// The kinds that `#[node]` names, each with the first place that does.
struct NamedKinds<'a> {
    definition: &'a Definition,
    kinds: IdMap<NodeKindId, &'a str, &'a Name>,
}

impl<'a> NamedKinds<'a> {
    fn new(definition: &'a Definition) -> Self {
        let mut kinds = IdMap::default();
        for name in definition.node_names() {
            if kinds.find(&name.text.as_str()).is_none() {
                kinds.insert(name.text.as_str(), name);
            }
        }
        Self { definition, kinds }
    }

    fn find(&self, name: Option<&'a Name>) -> Option<NodeKindId> {
        self.kinds.find(&name?.text.as_str())
    }

    fn made_by(&self, alternative: AlternativeRef) -> Option<NodeKindId> {
        self.find(self.definition.rules[alternative.rule].node_of(alternative.position))
    }

    fn shape(&self, kind: Option<NodeKindId>, marks: &Marks) -> ProductionShape {
        let mut inner = Vec::new();
        for node in &marks.nodes {
            let Some(kind) = self.made_by(node.source) else { continue };
            let labels = node.labels.clone();
            inner.push(InnerNode { kind, symbols: node.symbols.clone(), labels });
        }
        ProductionShape { kind, labels: marks.labels.clone(), inner }
    }
}

/// The number by which the runtime knows a kind: its `Kind::index`.
pub fn kind_number(grammar: &Grammar, kind: NodeKindId) -> usize {
    let invalid = Token(grammar.tokens.len() as u16);
    usize::from(Kind::skipped(invalid).0) + 1 + kind.index()
}
