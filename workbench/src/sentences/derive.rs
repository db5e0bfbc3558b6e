//! Random derivations of bounded length that use a given production.

use super::random::Random;
use rightmost_generator::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};
use rightmost_generator::support::IdVec;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Rules that derive nothing cost no tokens, so a derivation is also bounded in steps a token.
const MAX_STEPS: usize = 2000;

pub(super) struct Deriver<'a> {
    grammar: &'a Grammar,
    /// The fewest tokens that each derives; none if it always needs `error`.
    of_rule: IdVec<RuleId, Option<usize>>,
    of_production: IdVec<ProductionId, Option<usize>>,
    /// The fewest tokens that stand around each rule in a sentence.
    around: IdVec<RuleId, Option<usize>>,
    /// The productions and positions at which each rule is used by one nearer to the start.
    parents: IdVec<RuleId, Vec<(ProductionId, usize)>>,
}

impl<'a> Deriver<'a> {
    pub(super) fn new(grammar: &'a Grammar, start: ProductionId) -> Self {
        let rules = grammar.rules.len();
        let mut deriver = Self {
            grammar,
            of_rule: IdVec::filled(rules, None),
            of_production: IdVec::filled(grammar.productions.len(), None),
            around: IdVec::filled(rules, None),
            parents: IdVec::filled(rules, Vec::new()),
        };
        deriver.measure();
        deriver.surround(grammar.productions[start].rule);
        deriver
    }

    /// Knuth's generalisation of Dijkstra's algorithm: the shortest rules are settled first.
    fn measure(&mut self) {
        let grammar = self.grammar;
        let mut users = IdVec::filled(grammar.rules.len(), Vec::new());
        for (id, production) in grammar.productions.entries() {
            for &symbol in &production.symbols {
                if let Symbol::Rule(rule) = symbol {
                    users[rule].push(id);
                }
            }
        }
        let mut changed = Vec::from_iter(grammar.productions.ids());
        let mut queue = BinaryHeap::new();
        loop {
            for id in changed.drain(..) {
                let production = &grammar.productions[id];
                self.of_production[id] = self.length(&production.symbols);
                queue.extend(self.of_production[id].map(|n| Reverse((n, production.rule))));
            }
            let Some(Reverse((length, rule))) = queue.pop() else { return };
            if self.of_rule[rule].is_none() {
                self.of_rule[rule] = Some(length);
                changed.append(&mut users[rule]);
            }
        }
    }

    fn surround(&mut self, start: RuleId) {
        let mut queue = BinaryHeap::from([Reverse((0usize, start))]);
        while let Some(Reverse((around, rule))) = queue.pop() {
            if self.around[rule].is_some() {
                continue;
            }
            self.around[rule] = Some(around);
            for &id in &self.grammar.rules[rule].productions {
                let Some(whole) = self.of_production[id] else { continue };
                for (position, &symbol) in self.grammar.productions[id].symbols.iter().enumerate() {
                    if let Symbol::Rule(inner) = symbol
                        && let (None, Some(own)) = (self.around[inner], self.of_rule[inner])
                    {
                        self.parents[inner].push((id, position));
                        queue.push(Reverse((around.saturating_add(whole - own), inner)));
                    }
                }
            }
        }
    }

    fn length(&self, symbols: &[Symbol]) -> Option<usize> {
        symbols.iter().try_fold(0usize, |sum, symbol| match *symbol {
            Symbol::Token(TokenId::ERROR | TokenId::END) => None,
            Symbol::Token(_) => Some(sum.saturating_add(1)),
            Symbol::Rule(rule) => Some(sum.saturating_add(self.of_rule[rule]?)),
        })
    }

    /// The length of the shortest sentence that uses `production`.
    pub(super) fn shortest_with(&self, production: ProductionId) -> Option<usize> {
        let around = self.around[self.grammar.productions[production].rule]?;
        Some(around.saturating_add(self.of_production[production]?))
    }

    /// A sentence that uses `goal` and has at most `spare` tokens more than the shortest one.
    pub(super) fn derive(
        &self,
        goal: ProductionId,
        mut spare: usize,
        uses: &IdVec<ProductionId, usize>,
        random: &mut Random,
    ) -> Option<Vec<TokenId>> {
        let form = self.enclose(goal, &mut spare, random)?;
        let mut tokens = Vec::new();
        let mut pending = Vec::new();
        let mut steps = 0;
        // What a symbol leaves of its share goes to the next.
        let mut unspent = share_out(&form, spare, &mut pending, random);
        while let Some((symbol, share)) = pending.pop() {
            let rule = match symbol {
                Symbol::Token(token) => {
                    tokens.push(token);
                    continue;
                }
                Symbol::Rule(rule) => rule,
            };
            steps += 1;
            if steps > MAX_STEPS * (tokens.len() + 1) {
                return None;
            }
            let allowed = self.of_rule[rule]? + share + unspent;
            let choices = self.grammar.rules[rule].productions.iter().filter_map(|&id| {
                let left = allowed.checked_sub(self.of_production[id]?)?;
                // With tokens to spend, productions that can grow are favoured, or lists stay short.
                let grows = self.grammar.productions[id].symbols.iter().any(is_rule);
                let favour = if grows { 1 + left.min(64) as u64 / 4 } else { 1 };
                Some(((id, left), favour * (1 + (1 << 20) / (1 + uses[id] as u64))))
            });
            let (id, left) = random.weighted(&Vec::from_iter(choices))?;
            unspent = share_out(&self.grammar.productions[id].symbols, left, &mut pending, random);
        }
        Some(tokens)
    }

    /// A sentential form around the symbols of `goal`. A longer one than need be uses up `spare`.
    fn enclose(
        &self,
        goal: ProductionId,
        spare: &mut usize,
        random: &mut Random,
    ) -> Option<Vec<Symbol>> {
        let goal = &self.grammar.productions[goal];
        let mut rule = goal.rule;
        let mut form = goal.symbols.clone();
        while !self.parents[rule].is_empty() {
            let least = self.around[rule]? + self.of_rule[rule]?;
            let ways = Vec::from_iter(self.parents[rule].iter().filter_map(|&(id, position)| {
                Some((id, position, spare.checked_sub(self.shortest_with(id)? - least)?))
            }));
            let &(id, position, left) = random.pick(&ways)?;
            let parent = &self.grammar.productions[id];
            form = [&parent.symbols[..position], &form, &parent.symbols[position + 1..]].concat();
            (rule, *spare) = (parent.rule, left);
        }
        Some(form)
    }
}

fn is_rule(symbol: &Symbol) -> bool {
    matches!(symbol, Symbol::Rule(_))
}

/// Stacks `symbols` with random shares of `spare` for the rules, and returns what none has got.
fn share_out(
    symbols: &[Symbol],
    mut spare: usize,
    pending: &mut Vec<(Symbol, usize)>,
    random: &mut Random,
) -> usize {
    let mut rules = symbols.iter().filter(|symbol| is_rule(symbol)).count();
    for symbol in symbols.iter().rev() {
        let mut share = 0;
        if is_rule(symbol) {
            share = random.up_to(spare / rules);
            (spare, rules) = (spare - share, rules - 1);
        }
        pending.push((*symbol, share));
    }
    spare
}
