//! Earley's algorithm, building the forest as it goes.
//!
//! There is a set of items for each position. An item says that a production started at an earlier
//! position, its *origin*, and has come as far as its dot. Three things are added to Earley's
//! predict, scan and complete:
//!
//! - A production is predicted only if it can start with the next token.
//! - An item steps over a nullable rule at once, as Aycock and Horspool do. So a rule is completed
//!   only over at least one token, and the set at its origin is finished by then.
//! - Leo's shortcut, which makes right recursion linear. Under `list = "x" list | "x"`, each `x`
//!   would complete a `list` from every earlier position. But where just one item waits for a rule
//!   and ends with it, completing that rule can only complete the item's own rule in turn. Such a
//!   chain is climbed once, and later completions go straight to its top.
//!
//! The forest loses nothing by the shortcut. A [`Shortcut`] has a node for all that the skipped
//! rules put before the completed one, and a node for all that they put after it.

use super::Stop;
use super::forest::{Forest, NodeId, Nodes, TreeStep};
use super::prepared::{DotId, Next, Prepared};
use rightmost_generator::define_id;
use rightmost_generator::grammar::{RuleId, Symbol, TokenId, TokenSet};
use rightmost_generator::support::{Id, IdVec};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;
use std::ops::Range;

define_id! {
    /// A place between tokens: the number of those before it.
    Position
}
define_id! {
    /// An item of some set, with a rule after its dot.
    WaiterId
}

/// Every tree of `tokens`, unless that takes more than `max_work` steps.
pub(super) fn parse(
    grammar: &Prepared,
    tokens: &[TokenId],
    max_work: usize,
) -> Result<Forest, Stop> {
    let mut chart = Chart::new(grammar);
    loop {
        let at = chart.position.index();
        let next = tokens.get(at).copied();
        let mut done = 0;
        while let Some(&item) = chart.set.items.get(done) {
            done += 1;
            chart.process(item, next.unwrap_or(TokenId::END));
            if chart.work() > max_work {
                return Err(Stop::TooMuchWork { at });
            }
        }
        if let (None, Some(root)) = (next, chart.root()) {
            return Ok(Forest { work: chart.work(), nodes: chart.nodes, root, max_work });
        }
        if chart.set.scanned.is_empty() {
            return Err(Stop::Syntax { at, expected: chart.expected() });
        }
        chart.start_next_set();
    }
}

#[derive(Clone, Copy)]
struct Item {
    dot: DotId,
    origin: Position,
    /// The start of its rule, and the trees of the symbols before its dot.
    node: NodeId,
}

#[derive(Clone, Copy)]
struct Waiter {
    awaited: RuleId,
    item: Item,
}

/// A rule, and where it started.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Started {
    rule: RuleId,
    origin: Position,
}

/// What follows from completing a rule at the bottom of a chain.
#[derive(Clone, Copy)]
struct Shortcut {
    /// The outermost rule that is completed with it.
    top: Started,
    /// What the trees of `top` have before the rule at the bottom.
    before: NodeId,
    /// What they have after it: the ends of rules, and rules that are always empty.
    after: NodeId,
}

/// The set at the current position. Of earlier sets only the waiters are kept.
#[derive(Default)]
struct Set {
    items: Vec<Item>,
    /// The node of each item whose dot has moved.
    advanced: FxHashMap<(DotId, Position), NodeId>,
    /// The node of each rule that ends here.
    completed: FxHashMap<Started, NodeId>,
    /// The items that take the next token.
    scanned: Vec<Item>,
}

struct Chart<'a> {
    grammar: &'a Prepared,
    nodes: Nodes,
    position: Position,
    set: Set,
    /// The waiters, set by set. Those of a finished set are sorted by the awaited rule.
    waiters: IdVec<WaiterId, Waiter>,
    /// The index at which the waiters of each set begin.
    first_waiters: IdVec<Position, usize>,
    shortcuts: FxHashMap<WaiterId, Shortcut>,
    /// Where each rule was last predicted.
    predicted_at: IdVec<RuleId, Option<Position>>,
    /// How many items have been predicted. Every other step of work adds a link to `nodes`.
    predictions: usize,
}

impl<'a> Chart<'a> {
    fn new(grammar: &'a Prepared) -> Self {
        let origin = Position::default();
        let node = Nodes::leaf(TreeStep::Enter(grammar.start));
        let starts = grammar.predictions[grammar.start].iter();
        let items = starts.map(|start| Item { dot: start.dot, origin, node }).collect();
        Self {
            grammar,
            nodes: grammar.nodes.clone(),
            position: origin,
            set: Set { items, ..Set::default() },
            waiters: IdVec::default(),
            first_waiters: vec![0].into(),
            shortcuts: FxHashMap::default(),
            predicted_at: IdVec::filled(grammar.predictions.len(), None),
            predictions: 0,
        }
    }

    fn work(&self) -> usize {
        self.predictions + self.nodes.link_count() - self.grammar.nodes.link_count()
    }

    fn process(&mut self, item: Item, next: TokenId) {
        let grammar = self.grammar;
        match grammar.dots[item.dot].next {
            Next::Symbol(Symbol::Token(token)) if token == next => self.set.scanned.push(item),
            Next::Symbol(Symbol::Token(_)) => {}
            Next::Symbol(Symbol::Rule(rule)) => {
                if grammar.first[rule].contains(next) {
                    self.waiters.push(Waiter { awaited: rule, item });
                    self.predict(rule, next);
                }
                if let Some(empty) = grammar.empty[rule] {
                    self.advance(item, empty);
                }
            }
            // The rule is empty here, and all that wait for it have stepped over it already.
            Next::End(_) if item.origin == self.position => {}
            Next::End(ending) => self.complete(self.started(item), item.node, ending),
        }
    }

    fn predict(&mut self, rule: RuleId, next: TokenId) {
        let origin = self.position;
        if self.predicted_at[rule].replace(origin) == Some(origin) {
            return;
        }
        let node = Nodes::leaf(TreeStep::Enter(rule));
        for prediction in &self.grammar.predictions[rule] {
            if prediction.first.contains(next) {
                self.set.items.push(Item { dot: prediction.dot, origin, node });
                self.predictions += 1;
            }
        }
    }

    /// Moves the dot of `item` over a symbol that ends here, and whose trees are `child`.
    fn advance(&mut self, item: Item, child: NodeId) {
        let dot = item.dot.advanced();
        match self.set.advanced.entry((dot, item.origin)) {
            Entry::Occupied(known) => self.nodes.add_link(*known.get(), item.node, child),
            Entry::Vacant(vacant) => {
                let node = *vacant.insert(self.nodes.pair(item.node, child));
                self.set.items.push(Item { dot, origin: item.origin, node });
            }
        }
    }

    /// Records that `started` ends here, with the trees of `left` followed by `right`.
    fn complete(&mut self, mut started: Started, mut left: NodeId, mut right: NodeId) {
        // The top of a chain has no shortcut of its own, so this goes round at most twice.
        loop {
            let node = match self.set.completed.entry(started) {
                // The waiters hold this node already, and so get its new trees.
                Entry::Occupied(known) => return self.nodes.add_link(*known.get(), left, right),
                Entry::Vacant(vacant) => *vacant.insert(self.nodes.pair(left, right)),
            };
            let Some(shortcut) = self.shortcut(started) else {
                for waiter in self.waiting_for(started).map(WaiterId::new) {
                    self.advance(self.waiters[waiter].item, node);
                }
                return;
            };
            started = shortcut.top;
            left = self.nodes.pair(shortcut.before, node);
            right = shortcut.after;
        }
    }

    /// The shortcut from `bottom`, if a chain starts there.
    ///
    /// No chain is a circle, even under `a = b; b = a`. The rule of a cycle that is predicted first
    /// also has a waiter outside the cycle.
    fn shortcut(&mut self, bottom: Started) -> Option<Shortcut> {
        let mut climbed = Vec::new();
        let mut above = None;
        let mut started = bottom;
        while let Some((waiter, ending)) = self.only_waiter_ending_with(started) {
            above = self.shortcuts.get(&waiter).copied();
            if above.is_some() {
                break;
            }
            climbed.push((waiter, ending));
            started = self.started(self.waiters[waiter].item);
        }
        for (waiter, ending) in climbed.into_iter().rev() {
            let item = self.waiters[waiter].item;
            let shortcut = match above {
                None => Shortcut { top: self.started(item), before: item.node, after: ending },
                Some(Shortcut { top, before, after }) => Shortcut {
                    top,
                    before: self.nodes.pair(before, item.node),
                    after: self.nodes.pair(ending, after),
                },
            };
            self.shortcuts.insert(waiter, shortcut);
            above = Some(shortcut);
        }
        above
    }

    /// If just one item waits for `started`, and ends with it: that waiter, and its [`Next::End`].
    fn only_waiter_ending_with(&self, started: Started) -> Option<(WaiterId, NodeId)> {
        let only = Some(self.waiting_for(started)).filter(|waiters| waiters.len() == 1)?;
        let waiter = WaiterId::new(only.start);
        match self.grammar.dots[self.waiters[waiter].item.dot.advanced()].next {
            Next::End(ending) => Some((waiter, ending)),
            Next::Symbol(_) => None,
        }
    }

    /// The indices of the waiters for a rule that started in a finished set.
    fn waiting_for(&self, Started { rule, origin }: Started) -> Range<usize> {
        let start = self.first_waiters[origin];
        let end = self.first_waiters[Position::new(origin.index() + 1)];
        let set = &(*self.waiters)[start..end];
        let earlier = set.partition_point(|waiter| waiter.awaited < rule);
        let through = set.partition_point(|waiter| waiter.awaited <= rule);
        start + earlier..start + through
    }

    fn started(&self, item: Item) -> Started {
        Started { rule: self.grammar.dots[item.dot].rule, origin: item.origin }
    }

    fn start_next_set(&mut self) {
        let start = self.first_waiters[self.position];
        (*self.waiters)[start..].sort_by_key(|waiter| waiter.awaited);
        self.position = self.first_waiters.push(self.waiters.len());
        for item in std::mem::take(&mut self.set).scanned {
            self.advance(item, Nodes::leaf(TreeStep::Token));
        }
    }

    /// The trees of the input so far, if that is a sentence.
    fn root(&self) -> Option<NodeId> {
        let whole = Started { rule: self.grammar.start, origin: Position::default() };
        if self.position == whole.origin {
            return self.grammar.empty[whole.rule];
        }
        self.set.completed.get(&whole).copied()
    }

    /// The tokens that can come next. FIRST sets stand in for the items that were not predicted.
    fn expected(&self) -> TokenSet {
        let mut expected = self.grammar.no_tokens.clone();
        for item in &self.set.items {
            match self.grammar.dots[item.dot].next {
                Next::Symbol(Symbol::Token(token)) => _ = expected.insert(token),
                Next::Symbol(Symbol::Rule(rule)) => _ = expected.union(&self.grammar.first[rule]),
                Next::End(_) => {}
            }
        }
        if self.root().is_some() {
            expected.insert(TokenId::END);
        }
        expected
    }
}
