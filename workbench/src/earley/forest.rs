//! All the trees of an input, with their common parts shared.
//!
//! A tree is taken as the sequence of steps that walks it. A *node* stands for a set of such
//! sequences, which need not be whole subtrees. A leaf has just one, of a single step. Any other
//! node has *links*, and each link gives a sequence of one node followed by a sequence of another:
//!
//! ```text
//! sum over `1+2+3`  =  [sum = sum "+" sum •] Leave
//! [sum = sum "+" sum •]  =  [sum = sum "+" • sum over `1+`]    [sum over `2+3`]
//!                        |  [sum = sum "+" • sum over `1+2+`]  [sum over `3`]
//! ```
//!
//! Each choice of links is one derivation, and no derivation has two. A node is made together with
//! its first link, from older nodes. So following first links always ends, even where later links
//! make a cycle.

use rightmost_generator::define_id;
use rightmost_generator::grammar::RuleId;
use rightmost_generator::support::{Id, IdVec};

define_id! {
    /// A node of a forest.
    NodeId
}
define_id! {
    /// One of the ways to make a node.
    LinkId
}

/// A step of a walk through a tree, parents first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TreeStep {
    /// A rule starts. The first is the added start rule.
    Enter(RuleId),
    /// The next token of the input.
    Token,
    /// The innermost rule ends.
    Leave,
}

/// Every tree of one input. There is at least one.
pub struct Forest {
    pub(super) nodes: Nodes,
    pub(super) root: NodeId,
    pub(super) work: usize,
    pub(super) max_work: usize,
}

impl Forest {
    /// The steps of work that the parse took.
    pub fn work(&self) -> usize {
        self.work
    }
}

#[derive(Clone, Copy)]
pub(super) struct Link {
    pub left: NodeId,
    pub right: NodeId,
    /// The next link of the same node, or [`NO_LINK`]. An `Option` would make links a third larger.
    next: LinkId,
}

/// The index of a link that no node has.
const NO_LINK: usize = 0;

/// Nodes and their links. The leaves come first: `Token`, `Leave`, and an `Enter` for each rule.
#[derive(Clone)]
pub(super) struct Nodes {
    first_links: IdVec<NodeId, LinkId>,
    links: IdVec<LinkId, Link>,
}

impl Nodes {
    /// Only the leaves, for a grammar with this many rules.
    pub(super) fn new(rules: usize) -> Self {
        let none = LinkId::new(NO_LINK);
        let unused = Link { left: NodeId::default(), right: NodeId::default(), next: none };
        Self { first_links: IdVec::filled(2 + rules, none), links: vec![unused].into() }
    }

    pub(super) fn leaf(step: TreeStep) -> NodeId {
        NodeId::new(match step {
            TreeStep::Token => 0,
            TreeStep::Leave => 1,
            TreeStep::Enter(rule) => 2 + rule.index(),
        })
    }

    /// The inverse of [`Self::leaf`].
    pub(super) fn step(leaf: NodeId) -> TreeStep {
        match leaf.index() {
            0 => TreeStep::Token,
            1 => TreeStep::Leave,
            index => TreeStep::Enter(RuleId::new(index - 2)),
        }
    }

    /// A new node with one link.
    pub(super) fn pair(&mut self, left: NodeId, right: NodeId) -> NodeId {
        let link = self.links.push(Link { left, right, next: LinkId::new(NO_LINK) });
        self.first_links.push(link)
    }

    /// Gives `node` one more link. Its first link stays first.
    pub(super) fn add_link(&mut self, node: NodeId, left: NodeId, right: NodeId) {
        let first = self.first_links[node];
        let next = self.links[first].next;
        self.links[first].next = self.links.push(Link { left, right, next });
    }

    pub(super) fn node_count(&self) -> usize {
        self.first_links.len()
    }

    pub(super) fn link_count(&self) -> usize {
        self.links.len()
    }

    pub(super) fn link(&self, id: LinkId) -> Link {
        self.links[id]
    }

    /// None for a leaf.
    pub(super) fn first_link(&self, node: NodeId) -> Option<LinkId> {
        Some(self.first_links[node]).filter(|link| link.index() != NO_LINK)
    }

    pub(super) fn next_link(&self, link: LinkId) -> Option<LinkId> {
        Some(self.links[link].next).filter(|link| link.index() != NO_LINK)
    }

    pub(super) fn links(&self, node: NodeId) -> impl Iterator<Item = Link> {
        let ids = std::iter::successors(self.first_link(node), |&link| self.next_link(link));
        ids.map(|id| self.links[id])
    }
}
