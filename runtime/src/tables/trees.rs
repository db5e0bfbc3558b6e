//! Reads the tables that only syntax trees need.

use rightmost_format::trees::{InnerNode, Kind, Label, Shape, TreeSection};
use rightmost_format::{LexRule, NONE, Production, Section, State};

/// The names of a grammar's kinds, and the nodes and labels of its productions.
pub struct TreeTables {
    shape_kinds: Section,
    production_shapes: Section,
    inner_bounds: Section,
    inner_nodes: Section,
    label_bounds: Section,
    labels: Section,
    leaf_kinds: Section,
    roots: Section,
    string_bounds: Section,
    strings: &'static str,
}

impl TreeTables {
    /// Finds the sections in `bytes`.
    #[must_use]
    pub const fn new(bytes: &'static [u8], strings: &'static str) -> Self {
        use TreeSection::*;
        Self {
            shape_kinds: ShapeKinds.of(bytes),
            production_shapes: ProductionShapes.of(bytes),
            inner_bounds: InnerBounds.of(bytes),
            inner_nodes: InnerNodes.of(bytes),
            label_bounds: LabelBounds.of(bytes),
            labels: Labels.of(bytes),
            leaf_kinds: LeafKinds.of(bytes),
            roots: Roots.of(bytes),
            string_bounds: StringBounds.of(bytes),
            strings,
        }
    }

    /// The kind of a shape that [`Self::makes_node`].
    #[inline]
    pub(crate) fn kind(&self, shape: Shape) -> Kind {
        Kind(self.shape_kinds.at(shape.0))
    }

    #[inline]
    pub(crate) fn makes_node(&self, shape: Shape) -> bool {
        self.shape_kinds.at(shape.0) != NONE
    }

    /// None if `production` makes no node and has no label.
    #[inline]
    pub(crate) fn shape(&self, production: Production) -> Option<Shape> {
        Shape::decode(self.production_shapes.at(production.0))
    }

    #[inline]
    pub(crate) fn has_inner_nodes(&self) -> bool {
        !self.inner_nodes.is_empty()
    }

    /// The inner nodes of `production`, in a grammar that [has any](Self::has_inner_nodes).
    #[inline]
    pub(crate) fn inner_nodes(
        &self,
        production: Production,
    ) -> impl Iterator<Item = InnerNode> + use<> {
        let records = self.inner_nodes;
        let starts = self.inner_bounds.range(production.0).step_by(InnerNode::LENGTH);
        starts.map(move |at| InnerNode::decode(records, at))
    }

    /// The labels of `shape`, each with the kinds that it leaves out.
    #[inline]
    pub(crate) fn labels(&self, shape: Shape) -> impl Iterator<Item = (Label, Section)> + use<> {
        let records = self.labels;
        let mut rest = if records.is_empty() { 0..0 } else { self.label_bounds.range(shape.0) };
        core::iter::from_fn(move || {
            let label = Label::decode(records, rest.next()?);
            let left_out = rest.start - 1 + Label::LENGTH;
            rest.start = left_out + usize::from(label.left_out);
            Some((label, records.slice(left_out..rest.start)))
        })
    }

    /// The kind of the leaves that `rule` makes.
    #[inline]
    pub(crate) fn leaf_kind(&self, rule: LexRule) -> Kind {
        Kind(self.leaf_kinds.at(rule.0))
    }

    /// The kind of the root for the entry point that starts in `start`.
    #[inline]
    pub(crate) fn root_kind(&self, start: State) -> Kind {
        Kind(self.roots.get(2 * usize::from(start.0)))
    }

    /// Whether the rule of that entry point always makes exactly one node, which is then the root.
    #[inline]
    pub(crate) fn rule_makes_root(&self, start: State) -> bool {
        self.roots.get(2 * usize::from(start.0) + 1) != 0
    }

    /// The name of a kind or a label. This cannot panic, so the optimiser drops it from a walk that
    /// only wants the kinds' numbers.
    #[inline]
    pub(crate) fn string(&self, number: u16) -> &'static str {
        let bounds: &[[u8; 4]] = self.string_bounds.bytes().as_chunks().0;
        let bound = |at: usize| bounds.get(at).map_or(0, |&it| u32::from_le_bytes(it) as usize);
        let number = usize::from(number);
        self.strings.get(bound(number)..bound(number + 1)).unwrap_or_default()
    }
}
