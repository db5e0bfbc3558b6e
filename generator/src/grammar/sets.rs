//! What rules can derive: nothing, anything, and which tokens first.

use super::{Grammar, ProductionId, RuleId, Symbol, TokenId, TokenSet};
use crate::support::graph::{self, Graph};
use crate::support::{BitSet, IdVec};

/// The rules that can derive the empty sequence.
pub fn nullable(grammar: &Grammar) -> BitSet<RuleId> {
    deriving(grammar, &|_| false)
}

/// The rules that can derive a sentence without text: an empty one, or one of supplied tokens.
pub fn may_lack_text(grammar: &Grammar) -> BitSet<RuleId> {
    deriving(grammar, &|token| grammar.tokens[token].is_supplied)
}

/// The rules that derive at least one sentence.
pub fn productive(grammar: &Grammar) -> BitSet<RuleId> {
    deriving(grammar, &|_| true)
}

fn deriving(grammar: &Grammar, is_allowed: &dyn Fn(TokenId) -> bool) -> BitSet<RuleId> {
    let mut users: IdVec<RuleId, Vec<ProductionId>> = IdVec::filled(grammar.rules.len(), vec![]);
    let mut missing: IdVec<ProductionId, usize> = IdVec::filled(grammar.productions.len(), 0);
    let mut pending = Vec::new();
    for (id, production) in grammar.productions.entries() {
        for symbol in &production.symbols {
            match *symbol {
                Symbol::Token(token) if is_allowed(token) => continue,
                Symbol::Token(_) => {}
                Symbol::Rule(rule) => users[rule].push(id),
            }
            missing[id] += 1;
        }
        if missing[id] == 0 {
            pending.push(production.rule);
        }
    }
    let mut found = BitSet::new(grammar.rules.len());
    while let Some(rule) = pending.pop() {
        if found.insert(rule) {
            for &user in &users[rule] {
                missing[user] -= 1;
                if missing[user] == 0 {
                    pending.push(grammar.productions[user].rule);
                }
            }
        }
    }
    found
}

/// The FIRST sets of a grammar.
#[derive(Clone, Debug)]
pub struct First {
    /// The rules that can derive the empty sequence.
    pub nullable: BitSet<RuleId>,
    /// The tokens that can start each rule.
    pub of_rule: IdVec<RuleId, TokenSet>,
}

impl First {
    /// Computes the sets.
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = nullable(grammar);
        let mut of_rule = IdVec::filled(grammar.rules.len(), grammar.no_tokens());
        let mut starts_with: Graph<RuleId> = IdVec::filled(grammar.rules.len(), vec![]);
        for production in grammar.productions.iter() {
            for symbol in &production.symbols {
                match *symbol {
                    Symbol::Token(token) => _ = of_rule[production.rule].insert(token),
                    Symbol::Rule(rule) => starts_with[production.rule].push(rule),
                }
                if !matches!(*symbol, Symbol::Rule(rule) if nullable.contains(rule)) {
                    break;
                }
            }
        }
        graph::close(&starts_with, &mut of_rule);
        Self { nullable, of_rule }
    }

    /// Adds the tokens that can start `symbols` to `set`, and tells whether they can be empty.
    pub fn add(&self, symbols: &[Symbol], set: &mut TokenSet) -> bool {
        symbols.iter().all(|symbol| match *symbol {
            Symbol::Token(token) => {
                set.insert(token);
                false
            }
            Symbol::Rule(rule) => {
                set.union(&self.of_rule[rule]);
                self.nullable.contains(rule)
            }
        })
    }

    /// Whether `symbols` can derive the empty sequence.
    pub fn may_be_empty(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|symbol| matches!(*symbol, Symbol::Rule(r) if self.nullable.contains(r)))
    }
}

/// The tokens that can follow each rule, the end of the input among them.
pub fn follow(grammar: &Grammar, first: &First) -> IdVec<RuleId, TokenSet> {
    let mut follow = IdVec::filled(grammar.rules.len(), grammar.no_tokens());
    let mut ends: Graph<RuleId> = IdVec::filled(grammar.rules.len(), vec![]);
    for entry in &grammar.entries {
        follow[grammar.productions[entry.production].rule].insert(TokenId::END);
    }
    for production in grammar.productions.iter() {
        for (position, symbol) in production.symbols.iter().enumerate() {
            if let Symbol::Rule(rule) = *symbol
                && first.add(&production.symbols[position + 1..], &mut follow[rule])
            {
                ends[rule].push(production.rule);
            }
        }
    }
    graph::close(&ends, &mut follow);
    follow
}
