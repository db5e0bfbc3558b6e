//! The lookaheads of every item. An automaton keeps only those on which it reduces.

use rightmost_generator::grammar::{First, Grammar, Symbol, TokenId, TokenSet};
use rightmost_generator::lr::{Automaton, Item, StateId};
use rightmost_generator::support::graph::{self, Graph};
use rightmost_generator::support::{Id, IdVec, define_id};

define_id! {
    /// A kernel item of a state, or all the items of one rule that a state predicts.
    NodeId
}

/// An item as `sum = sum • "+" NUM`.
pub fn describe(grammar: &Grammar, item: Item) -> String {
    let production = &grammar.productions[item.production];
    let mut words = Vec::from_iter(production.symbols.iter().map(|&symbol| grammar.name(symbol)));
    words.insert(item.dot, "•");
    format!("{} = {}", grammar.rules[production.rule].name, words.join(" "))
}

/// The tokens that can follow each item of each state, once the item is complete.
pub struct Lookaheads<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    /// A state's nodes are its kernel items, then the rules of its gotos.
    first_node: IdVec<StateId, usize>,
    sets: IdVec<NodeId, TokenSet>,
}

impl<'a> Lookaheads<'a> {
    /// Lets the lookaheads flow along the transitions that precedence has left.
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let mut first_node = IdVec::default();
        let mut count = 0;
        for state in automaton.states.iter() {
            first_node.push(count);
            count += state.kernel.len() + state.gotos.len();
        }
        let sets = IdVec::filled(count, grammar.no_tokens());
        let mut this = Self { grammar, automaton, first_node, sets };
        let mut inherits: Graph<NodeId> = IdVec::filled(count, Vec::new());
        let first = First::new(grammar);
        for (id, state) in automaton.states.entries() {
            for item in state.items(grammar) {
                let node = this.node(id, item);
                if grammar.accepts(item.production) {
                    this.sets[node].insert(TokenId::END);
                }
                let Some((&next, after)) = item.rest(grammar).split_first() else { continue };
                if let Some(target) = state.target(next) {
                    inherits[this.node(target, Item { dot: item.dot + 1, ..item })].push(node);
                }
                if let Symbol::Rule(rule) = next {
                    let production = grammar.rules[rule].productions[0];
                    let predicted = this.node(id, Item { production, dot: 0 });
                    if first.add(after, &mut this.sets[predicted]) {
                        inherits[predicted].push(node);
                    }
                }
            }
        }
        graph::close(&inherits, &mut this.sets);
        this
    }

    /// The lookahead of one of the items of `state`.
    pub fn of(&self, state: StateId, item: Item) -> &TokenSet {
        &self.sets[self.node(state, item)]
    }

    fn node(&self, id: StateId, item: Item) -> NodeId {
        let state = &self.automaton.states[id];
        let offset = if item.dot > 0 || self.grammar.accepts(item.production) {
            state.kernel.binary_search(&item)
        } else {
            let rule = self.grammar.productions[item.production].rule;
            state.gotos.binary_search_by_key(&rule, |goto| goto.0).map(|at| state.kernel.len() + at)
        };
        NodeId::new(self.first_node[id] + offset.expect("the item is in the state"))
    }
}
