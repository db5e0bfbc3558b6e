//! What Earley's parser knows of a grammar before it sees an input.
//!
//! Productions that are in no sentence, as they need `error` or a rule that derives nothing, are
//! left out. So every item in the chart can be finished, and the expected tokens are exact.

use super::forest::{NodeId, Nodes, TreeStep};
use rightmost_generator::define_id;
use rightmost_generator::grammar::{First, Grammar, ProductionId, RuleId};
use rightmost_generator::grammar::{Symbol, TokenId, TokenSet};
use rightmost_generator::support::{Id, IdVec};

define_id! {
    /// A production with a dot in it. Those of one production are consecutive.
    DotId
}

impl DotId {
    /// The dot one symbol further on.
    pub(super) fn advanced(self) -> Self {
        Self::new(self.index() + 1)
    }
}

/// What comes after a dot.
#[derive(Clone, Copy)]
pub(super) enum Next {
    Symbol(Symbol),
    /// Nothing, or only rules that are always empty. The node holds their trees, and then `Leave`.
    End(NodeId),
}

pub(super) struct Dot {
    /// The left side of the production.
    pub rule: RuleId,
    pub next: Next,
}

/// The start of a production.
pub(super) struct Prediction {
    pub dot: DotId,
    /// The tokens that the production can start with.
    pub first: TokenSet,
}

pub(super) struct Prepared {
    /// The added rule that derives the entry point.
    pub start: RuleId,
    pub dots: IdVec<DotId, Dot>,
    pub predictions: IdVec<RuleId, Vec<Prediction>>,
    /// The tokens that each rule can start with.
    pub first: IdVec<RuleId, TokenSet>,
    pub no_tokens: TokenSet,
    /// For each nullable rule, the node of its empty trees. They are the same at every position.
    pub empty: IdVec<RuleId, Option<NodeId>>,
    /// The nodes that every forest starts with.
    pub nodes: Nodes,
}

impl Prepared {
    pub(super) fn new(whole: &Grammar) -> Self {
        let grammar = &without_useless_productions(whole);
        let first = First::new(grammar);
        let mut nodes = Nodes::new(grammar.rules.len());
        let empty = empty_trees(grammar, &mut nodes);
        let always_empty = |symbol: Symbol| {
            let rule = symbol.rule()?;
            empty[rule].filter(|_| first.of_rule[rule].is_empty())
        };

        let mut dots = IdVec::default();
        let mut predictions: IdVec<RuleId, _> = grammar.rules.ids().map(|_| Vec::new()).collect();
        for production in grammar.productions.iter() {
            let rule = production.rule;
            let mut tokens = grammar.no_tokens();
            first.add(&production.symbols, &mut tokens);
            predictions[rule].push(Prediction { dot: DotId::new(dots.len()), first: tokens });

            let mut symbols = production.symbols.clone();
            let mut ending = Nodes::leaf(TreeStep::Leave);
            while let Some(trees) = symbols.last().copied().and_then(always_empty) {
                symbols.pop();
                ending = nodes.pair(trees, ending);
            }
            for next in symbols.into_iter().map(Next::Symbol).chain([Next::End(ending)]) {
                dots.push(Dot { rule, next });
            }
        }
        Self {
            start: whole.productions[whole.entries[0].production].rule,
            dots,
            predictions,
            first: first.of_rule,
            no_tokens: grammar.no_tokens(),
            empty,
            nodes,
        }
    }
}

/// The grammar with only the productions that derive something. They get new ids.
fn without_useless_productions(whole: &Grammar) -> Grammar {
    let mut useful = deriving(whole, |token| token != TokenId::ERROR);
    useful.sort();
    let mut grammar =
        Grammar { tokens: whole.tokens.clone(), rules: whole.rules.clone(), ..Grammar::default() };
    grammar.rules.iter_mut().for_each(|rule| rule.productions.clear());
    for old in useful {
        let production = &whole.productions[old];
        let new = grammar.productions.push(production.clone());
        grammar.rules[production.rule].productions.push(new);
    }
    grammar
}

/// Adds a node for the empty trees of each nullable rule.
fn empty_trees(grammar: &Grammar, nodes: &mut Nodes) -> IdVec<RuleId, Option<NodeId>> {
    let leave = Nodes::leaf(TreeStep::Leave);
    let mut empty = IdVec::filled(grammar.rules.len(), None);
    for id in deriving(grammar, |_| false) {
        let production = &grammar.productions[id];
        let enter = Nodes::leaf(TreeStep::Enter(production.rule));
        let children = production.symbols.iter().filter_map(|symbol| empty[symbol.rule()?]);
        let body = children.fold(enter, |left, child| nodes.pair(left, child));
        match empty[production.rule] {
            Some(node) => nodes.add_link(node, body, leave),
            None => empty[production.rule] = Some(nodes.pair(body, leave)),
        }
    }
    empty
}

/// The productions that derive a sequence of `allowed` tokens. Each comes after a production of
/// every rule that it uses.
fn deriving(grammar: &Grammar, allowed: impl Fn(TokenId) -> bool) -> Vec<ProductionId> {
    let mut users: IdVec<RuleId, Vec<ProductionId>> = IdVec::filled(grammar.rules.len(), vec![]);
    // For each production, how many of its symbols are not known to derive such a sequence.
    let mut unknown: IdVec<ProductionId, usize> = IdVec::filled(grammar.productions.len(), 0);
    for (id, production) in grammar.productions.entries() {
        for &symbol in &production.symbols {
            match symbol {
                Symbol::Token(token) if allowed(token) => continue,
                Symbol::Token(_) => {}
                Symbol::Rule(rule) => users[rule].push(id),
            }
            unknown[id] += 1;
        }
    }
    let mut found = Vec::from_iter(grammar.productions.ids().filter(|&id| unknown[id] == 0));
    let mut done = 0;
    while let Some(&id) = found.get(done) {
        done += 1;
        for user in std::mem::take(&mut users[grammar.productions[id].rule]) {
            unknown[user] -= 1;
            if unknown[user] == 0 {
                found.push(user);
            }
        }
    }
    found
}
