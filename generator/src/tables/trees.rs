//! The tree tables: the names of the kinds, and the nodes and labels of each production.

use super::packer::{Packer, TooLarge, id, narrow};
use crate::grammar::{Grammar, PlacedLabel, TokenId};
use crate::lexer::Lexer;
use crate::support::Id;
use crate::tree::{NodeKindId, TreeShape, kind_number};
use rightmost_format::trees::{self as format, Kind, Shape, TreeSection};
use rightmost_format::{NONE, Token};
use std::collections::HashMap;
use std::ops::Range;

pub(super) fn pack(
    grammar: &Grammar,
    lexer: &Lexer,
    tree: &TreeShape,
    packer: &mut Packer<TreeSection>,
) -> Result<(), TooLarge> {
    use TreeSection::*;
    let mut shapes = Shapes::default();
    let tokens = grammar.tokens.iter().skip(1).map(|token| token.name.as_str());
    for name in tokens.chain(["invalid", "skipped"]).chain(tree.kinds.iter().map(String::as_str)) {
        shapes.kinds.push(packer.string(name)?);
        shapes.label_lengths.push(0);
    }
    let kind = |kind: NodeKindId| id(kind_number(grammar, kind)).map(Kind);

    let mut production_shapes = Vec::new();
    let mut inner_nodes = Vec::new();
    let mut inner_lengths = Vec::new();
    for (production, made) in tree.productions.entries() {
        let all = 0..grammar.productions[production].symbols.len();
        let own = shapes.find(made.kind.map(kind).transpose()?, &made.labels, &all, packer)?;
        production_shapes.push(own.0);
        for node in &made.inner {
            let shape = shapes.find(Some(kind(node.kind)?), &node.labels, &node.symbols, packer)?;
            let from = narrow(node.symbols.start)?;
            let to = narrow(node.symbols.end)?;
            inner_nodes.extend(format::InnerNode { shape, from, to }.encode());
        }
        inner_lengths.push(made.inner.len() * format::InnerNode::LENGTH);
    }
    packer.records(ProductionShapes, production_shapes);
    packer.records(ShapeKinds, shapes.kinds);
    if !inner_nodes.is_empty() {
        packer.bounds(InnerBounds, inner_lengths)?;
        packer.records(InnerNodes, inner_nodes);
    }
    if !shapes.labels.is_empty() {
        packer.bounds(LabelBounds, shapes.label_lengths)?;
        packer.records(Labels, shapes.labels);
    }

    let mut leaf_kinds = Vec::new();
    for rule in lexer.rules.iter() {
        let leaf = match (rule.token, rule.decl.and_then(|decl| tree.skips[decl])) {
            (Some(token), _) => token_kind(token)?,
            (None, Some(named)) => kind(named)?,
            (None, None) => Kind::skipped(Token(id(grammar.tokens.len())?)),
        };
        leaf_kinds.push(leaf.0);
    }
    packer.records(LeafKinds, leaf_kinds);
    let mut roots = Vec::new();
    for root in &tree.roots {
        roots.extend([kind(root.kind)?.0, root.is_made_by_rule.into()]);
    }
    packer.records(Roots, roots);
    Ok(())
}

fn token_kind(token: TokenId) -> Result<Kind, TooLarge> {
    Ok(Kind::of_token(Token(id(token.index())?)))
}

/// The shapes so far.
#[derive(Default)]
struct Shapes {
    kinds: Vec<u16>,
    labels: Vec<u16>,
    label_lengths: Vec<usize>,
    /// Each shape with labels, by its kind and then the records of its labels.
    known: HashMap<Vec<u16>, Shape>,
    /// The string of each label's name.
    names: HashMap<String, u16>,
}

impl Shapes {
    /// The shape of a node over `symbols` with these labels; [`NONE`] with neither kind nor label.
    fn find(
        &mut self,
        kind: Option<Kind>,
        labels: &[PlacedLabel],
        symbols: &Range<usize>,
        packer: &mut Packer<TreeSection>,
    ) -> Result<Shape, TooLarge> {
        let kind = kind.map_or(NONE, |kind| kind.0);
        if labels.is_empty() {
            return Ok(Shape(kind));
        }
        let mut key = vec![kind];
        for PlacedLabel { label, symbols: covered } in labels {
            let name = &label.name.text;
            if !self.names.contains_key(name) {
                self.names.insert(name.clone(), packer.string(name)?);
            }
            let to = narrow(covered.end - symbols.start)?;
            let record = format::Label {
                name: self.names[name],
                from: narrow(covered.start - symbols.start)?,
                to: (covered.end < symbols.end).then_some(to),
                left_out: narrow(label.left_out.len())?,
            };
            key.extend(record.encode());
            for &token in &label.left_out {
                key.push(token_kind(token)?.0);
            }
        }
        if let Some(&known) = self.known.get(&key) {
            return Ok(known);
        }
        let shape = Shape(id(self.kinds.len())?);
        self.kinds.push(kind);
        self.labels.extend(&key[1..]);
        self.label_lengths.push(key.len() - 1);
        self.known.insert(key, shape);
        Ok(shape)
    }
}
