//! The LR(0) states, on which every construction builds.

use super::{Automaton, CoreId, Item, MAX_STATES, Reduction, State, StateId, TooManyStates};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId, TokenSet};
use crate::support::{BitSet, Id, IdVec, Interner, sort_by_key};

/// Bounds the memory of a grammar whose states are not many but huge.
const MAX_ITEMS: usize = 30_000_000;

/// The states and transitions. Reductions have no lookaheads yet.
pub(super) fn states(grammar: &Grammar) -> Result<Automaton, TooManyStates> {
    let mut builder = Builder::new(grammar);
    for entry in &grammar.entries {
        let start = builder.first_item[entry.production];
        builder.kernels.intern(&[start]);
    }
    let mut automaton = Automaton::default();
    while automaton.states.len() < builder.kernels.count() {
        if builder.kernels.count() > MAX_STATES || builder.items_seen > MAX_ITEMS {
            return Err(TooManyStates);
        }
        automaton.states.push(builder.state(CoreId::new(automaton.states.len())));
    }
    Ok(automaton)
}

/// Lets every complete item be reduced on every token. Only accepting waits for the end.
pub(super) fn add_lookaheads(grammar: &Grammar, automaton: &mut Automaton) {
    let mut all = TokenSet::of(grammar.tokens.len(), grammar.tokens.ids());
    let error = Symbol::Token(TokenId::ERROR);
    if !grammar.productions.iter().any(|production| production.symbols.contains(&error)) {
        all.remove(TokenId::ERROR);
    }
    for reduction in automaton.states.iter_mut().flat_map(|state| &mut state.reductions) {
        if grammar.accepts(reduction.production) {
            reduction.lookahead.insert(TokenId::END);
        } else {
            reduction.lookahead.union(&all);
        }
    }
}

/// Items are numbered production by production, so adding 1 moves the dot.
struct Builder<'a> {
    grammar: &'a Grammar,
    items: Vec<(Item, Option<Symbol>)>,
    first_item: IdVec<ProductionId, u32>,
    kernels: Interner,
    /// The state whose kernel is just this item. Most kernels have one item, and skip the hashing.
    state_of_item: Vec<Option<StateId>>,
    /// The kernels being gathered for the successors of one state; empty between states.
    after_token: IdVec<TokenId, Vec<u32>>,
    after_rule: IdVec<RuleId, Vec<u32>>,
    items_seen: usize,
}

impl<'a> Builder<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let mut items = Vec::new();
        let mut first_item = IdVec::default();
        for (production, body) in grammar.productions.entries() {
            first_item.push(items.len() as u32);
            for dot in 0..=body.symbols.len() {
                items.push((Item { production, dot }, body.symbols.get(dot).copied()));
            }
        }
        Self {
            grammar,
            state_of_item: vec![None; items.len()],
            items,
            first_item,
            kernels: Interner::default(),
            after_token: IdVec::filled(grammar.tokens.len(), Vec::new()),
            after_rule: IdVec::filled(grammar.rules.len(), Vec::new()),
            items_seen: 0,
        }
    }

    fn state(&mut self, core: CoreId) -> State {
        let grammar = self.grammar;
        let mut pending = self.kernels.get(core.index()).to_vec();
        let kernel = pending.iter().map(|&item| self.items[item as usize].0).collect();
        let mut state = State { core, kernel, ..State::default() };
        let mut tokens = grammar.no_tokens();
        let mut rules = BitSet::new(grammar.rules.len());
        while let Some(number) = pending.pop() {
            self.items_seen += 1;
            match self.items[number as usize] {
                (Item { production, .. }, None) => {
                    state.reductions.push(Reduction { production, lookahead: grammar.no_tokens() });
                }
                (_, Some(Symbol::Token(token))) => {
                    tokens.insert(token);
                    self.after_token[token].push(number + 1);
                }
                (_, Some(Symbol::Rule(rule))) => {
                    self.after_rule[rule].push(number + 1);
                    if rules.insert(rule) {
                        let productions = &grammar.rules[rule].productions;
                        pending.extend(productions.iter().map(|&id| self.first_item[id]));
                    }
                }
            }
        }
        sort_by_key(&mut state.reductions, |reduction| reduction.production);
        let mut kernel = Vec::new();
        for token in tokens.iter() {
            std::mem::swap(&mut kernel, &mut self.after_token[token]);
            state.shifts.push((token, self.take_kernel(&mut kernel)));
        }
        for rule in rules.iter() {
            std::mem::swap(&mut kernel, &mut self.after_rule[rule]);
            state.gotos.push((rule, self.take_kernel(&mut kernel)));
        }
        state
    }

    fn take_kernel(&mut self, kernel: &mut Vec<u32>) -> StateId {
        let state = if let [item] = *kernel.as_slice() {
            let known = &mut self.state_of_item[item as usize];
            *known.get_or_insert_with(|| StateId::new(self.kernels.intern(&[item]).0))
        } else {
            kernel.sort_unstable();
            StateId::new(self.kernels.intern(kernel).0)
        };
        kernel.clear();
        state
    }
}
