//! Finds what each rule hands to the node around it, and what the labels of a node can mark.
//!
//! ```text
//! rule call { #[node(Call)] NAME "(" args ")"; }
//! rule args { arg:expr; args "," arg:expr; }
//! ```
//!
//! `args` makes no node, so `arg` is a label of `Call`. That it can mark several children shows
//! only when `args` is put into itself. So each result here is a least fixed point over the rules.

use super::{NodeKindId, ProductionShape, TreeShape};
use crate::grammar::{Grammar, PlacedLabel, RuleId, Symbol, TokenId, TokenSet};
use crate::support::graph::{Graph, components};
use crate::support::{BitSet, IdVec};
use crate::syntax::{Loc, RuleDeclId};
use indexmap::IndexMap;
use std::collections::{HashMap, VecDeque};

/// The most children that something can give.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Count {
    Zero,
    One,
    Several,
}

/// What some children can be.
#[derive(Clone, PartialEq)]
pub(super) struct Children {
    pub kinds: BitSet<NodeKindId>,
    pub tokens: TokenSet,
    pub most: Count,
}

/// What a rule hands to the node around it.
#[derive(Clone, PartialEq)]
pub(super) struct Handed {
    pub children: Children,
    pub may_be_empty: bool,
}

/// What all the labels of one name can mark.
#[derive(Clone, PartialEq)]
pub(super) struct Marking {
    pub children: Children,
    /// The rules that their forms name.
    pub rules: BitSet<RuleDeclId>,
    /// The first of them.
    pub loc: Loc,
}

/// A [`Marking`] for each name.
pub(super) type Markings = IndexMap<String, Marking>;

/// Whether the token `error` may stand for a part of the grammar that is at fault.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Faults {
    None,
    /// What has `error` in it is passed over, so that one mistake does not cost a rule its enum.
    Some,
}

/// The direct children of a node, or what a production hands over, with the labels among them.
pub(super) struct Row {
    /// Each with the position of its first symbol.
    items: Vec<(usize, Item)>,
    labels: Vec<PlacedLabel>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Item {
    Node(NodeKindId),
    Symbol(Symbol),
}

pub(super) struct Analysis {
    pub handed: IdVec<RuleId, Handed>,
    /// Each node that a production makes, with its children.
    pub nodes: Vec<(NodeKindId, Row)>,
    /// What the productions of each rule hand over.
    rows: IdVec<RuleId, Vec<Row>>,
    /// For each rule, those whose rows have it.
    users: Graph<RuleId>,
    nothing: Children,
    faults: Faults,
}

/// Works out the labels, which only views need.
pub(super) struct Labeller<'a> {
    analysis: &'a Analysis,
    /// The labels that each rule hands over.
    pub handed: IdVec<RuleId, Markings>,
    /// What each rule hands over besides these tokens.
    filtered: HashMap<Vec<TokenId>, IdVec<RuleId, Handed>>,
    declared_rules: usize,
}

impl Analysis {
    pub(super) fn new(grammar: &Grammar, shape: &TreeShape, faults: Faults) -> Self {
        let kinds = BitSet::new(shape.kinds.len());
        let mut analysis = Self {
            handed: IdVec::default(),
            nodes: Vec::new(),
            rows: grammar.rules.iter().map(|_| Vec::new()).collect(),
            users: IdVec::filled(grammar.rules.len(), Vec::new()),
            nothing: Children { kinds, tokens: grammar.no_tokens(), most: Count::Zero },
            faults,
        };
        for (id, production) in grammar.productions.entries() {
            let row = Row::new(&production.symbols, &shape.productions[id], &mut analysis.nodes);
            for &(_, item) in &row.items {
                if let Item::Symbol(Symbol::Rule(used)) = item {
                    analysis.users[used].push(production.rule);
                }
            }
            analysis.rows[production.rule].push(row);
        }
        analysis.handed = analysis.handed_besides(&[]);
        analysis
    }

    /// What a rule without productions hands over.
    pub(super) fn never(&self) -> Handed {
        Handed { children: self.nothing.clone(), may_be_empty: false }
    }

    /// What a sequence that is no production hands over.
    pub(super) fn handed_by(&self, symbols: &[Symbol], shape: &ProductionShape) -> Handed {
        self.handed_by_row(&Row::new(symbols, shape, &mut Vec::new()), &self.handed, &[])
    }

    fn handed_besides(&self, left_out: &[TokenId]) -> IdVec<RuleId, Handed> {
        let mut all = IdVec::filled(self.rows.len(), self.never());
        self.until_stable(&mut |rule| {
            let mut handed = self.never();
            for row in &self.rows[rule] {
                handed.allow(&self.handed_by_row(row, &all, left_out));
            }
            std::mem::replace(&mut all[rule], handed) != all[rule]
        });
        all
    }

    fn handed_by_row(
        &self,
        row: &Row,
        rules: &IdVec<RuleId, Handed>,
        left_out: &[TokenId],
    ) -> Handed {
        let mut handed = Handed { children: self.nothing.clone(), may_be_empty: true };
        for &(_, item) in &row.items {
            if self.faults == Faults::Some && item == Item::Symbol(Symbol::Token(TokenId::ERROR)) {
                return self.never();
            }
            handed.children.append(&self.children_of(item, rules, left_out));
            handed.may_be_empty &=
                matches!(item, Item::Symbol(Symbol::Rule(rule)) if rules[rule].may_be_empty);
        }
        handed
    }

    fn children_of(
        &self,
        item: Item,
        rules: &IdVec<RuleId, Handed>,
        left_out: &[TokenId],
    ) -> Children {
        let mut one = Children { most: Count::One, ..self.nothing.clone() };
        match item {
            Item::Symbol(Symbol::Rule(rule)) => return rules[rule].children.clone(),
            Item::Symbol(Symbol::Token(token)) if left_out.contains(&token) => {
                return self.nothing.clone();
            }
            Item::Symbol(Symbol::Token(token)) => one.tokens.insert(token),
            Item::Node(kind) => one.kinds.insert(kind),
        };
        one
    }

    /// Calls `update` for each rule, and again for the users of each rule that it says has changed.
    fn until_stable(&self, update: &mut dyn FnMut(RuleId) -> bool) {
        // With each rule before its users, only recursive rules are updated twice.
        let mut order = components(&self.users).concat();
        order.reverse();
        let mut is_pending = IdVec::filled(self.rows.len(), true);
        let mut pending = VecDeque::from(order);
        while let Some(rule) = pending.pop_front() {
            is_pending[rule] = false;
            if update(rule) {
                for &user in &self.users[rule] {
                    if !std::mem::replace(&mut is_pending[user], true) {
                        pending.push_back(user);
                    }
                }
            }
        }
    }
}

impl<'a> Labeller<'a> {
    pub(super) fn new(analysis: &'a Analysis, declared_rules: usize) -> Self {
        let handed = IdVec::filled(analysis.rows.len(), Markings::new());
        let mut labeller = Self { analysis, handed, filtered: HashMap::new(), declared_rules };
        analysis.until_stable(&mut |rule| {
            let mut markings = labeller.handed[rule].clone();
            for row in &analysis.rows[rule] {
                labeller.add_row(row, &mut markings);
            }
            std::mem::replace(&mut labeller.handed[rule], markings) != labeller.handed[rule]
        });
        labeller
    }

    /// Widens `markings` to allow for the labels of `row`, and for those that it is handed.
    pub(super) fn add_row(&mut self, row: &Row, markings: &mut Markings) {
        let mut in_row = Markings::new();
        for &(position, item) in &row.items {
            for (name, marking) in self.markings_of(item, position, &row.labels) {
                merge(&mut in_row, name, marking, Children::append);
            }
        }
        for (name, marking) in in_row {
            merge(markings, name, marking, Children::allow);
        }
    }

    /// The labels on the children of `item`: those that it hands over, and those that cover it.
    fn markings_of(&mut self, item: Item, position: usize, labels: &[PlacedLabel]) -> Markings {
        let analysis = self.analysis;
        let mut markings = match item {
            Item::Symbol(Symbol::Rule(rule)) => self.handed[rule].clone(),
            _ => Markings::new(),
        };
        let all = analysis.children_of(item, &analysis.handed, &[]);
        for PlacedLabel { label, symbols } in labels {
            if !symbols.contains(&position) {
                continue;
            }
            let left_out = &label.left_out;
            let mut rules = &analysis.handed;
            if matches!(item, Item::Symbol(Symbol::Rule(_)))
                && left_out.iter().any(|&token| all.tokens.contains(token))
            {
                let known = self.filtered.entry(left_out.clone());
                rules = known.or_insert_with(|| analysis.handed_besides(left_out));
            }
            let marking = Marking {
                children: analysis.children_of(item, rules, left_out),
                rules: BitSet::of(self.declared_rules, label.rules.iter().copied()),
                loc: label.name.loc,
            };
            // Two labels of one name may mark the same child.
            let most =
                &mut merge(&mut markings, label.name.text.clone(), marking, Children::append)
                    .children
                    .most;
            *most = all.most.min(*most);
        }
        markings
    }
}

/// Adds `marking`, and has `combine` join its children to any that have the same label.
fn merge(
    markings: &mut Markings,
    name: String,
    marking: Marking,
    combine: fn(&mut Children, &Children),
) -> &mut Marking {
    let Some(index) = markings.get_index_of(&name) else {
        return markings.entry(name).or_insert(marking);
    };
    let known = &mut markings[index];
    combine(&mut known.children, &marking.children);
    known.rules.union(&marking.rules);
    known.loc = known.loc.min(marking.loc);
    known
}

impl Row {
    /// What a production hands over. The nodes that it makes are added to `nodes`.
    fn new(
        symbols: &[Symbol],
        shape: &ProductionShape,
        nodes: &mut Vec<(NodeKindId, Row)>,
    ) -> Self {
        let mut slots = Vec::from_iter(symbols.iter().map(|&symbol| Some(Item::Symbol(symbol))));
        for node in &shape.inner {
            let start = node.symbols.start;
            nodes.push((
                node.kind,
                Self::take(&mut slots[node.symbols.clone()], start, &node.labels),
            ));
            slots[start] = Some(Item::Node(node.kind));
        }
        let whole = Self::take(&mut slots, 0, &shape.labels);
        let Some(kind) = shape.kind else { return whole };
        nodes.push((kind, whole));
        Self { items: vec![(0, Item::Node(kind))], labels: Vec::new() }
    }

    /// Empties `slots`, the first of which has the position `start`.
    fn take(slots: &mut [Option<Item>], start: usize, labels: &[PlacedLabel]) -> Self {
        let mut items = Vec::new();
        for (position, slot) in (start..).zip(slots) {
            items.extend(slot.take().map(|item| (position, item)));
        }
        Self { items, labels: labels.to_vec() }
    }
}

impl Children {
    /// These children, followed by `next`.
    fn append(&mut self, next: &Self) {
        let both_have_some = self.most > Count::Zero && next.most > Count::Zero;
        self.allow(next);
        if both_have_some {
            self.most = Count::Several;
        }
    }

    /// These children, or else `other`.
    fn allow(&mut self, other: &Self) {
        self.kinds.union(&other.kinds);
        self.tokens.union(&other.tokens);
        self.most = self.most.max(other.most);
    }
}

impl Handed {
    /// This, or else `other`.
    pub(super) fn allow(&mut self, other: &Self) {
        self.children.allow(&other.children);
        self.may_be_empty |= other.may_be_empty;
    }

    /// The kinds, if this is always exactly one node.
    pub(super) fn exactly_one(&self) -> Option<&BitSet<NodeKindId>> {
        let Children { kinds, tokens, most } = &self.children;
        (*most == Count::One && !self.may_be_empty && tokens.is_empty()).then_some(kinds)
    }
}

/// The one member of `kinds`.
pub(super) fn only(kinds: &BitSet<NodeKindId>) -> Option<NodeKindId> {
    kinds.iter().next().filter(|_| kinds.len() == 1)
}
