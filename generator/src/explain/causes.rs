//! Lists the conflicts of an automaton and tells which have the same cause.
//!
//! A cause is given by places in the source, not by ids, so it means the same in the automaton
//! of an edited grammar.

use super::Kind;
use crate::grammar::{First, Grammar, ProductionId, RuleId, Symbol, TokenId};
use crate::lr::{Automaton, Item, StateId};
use crate::support::graph::{self, Graph};
use crate::support::{BitSet, IdVec};
use crate::syntax::{Loc, RuleDeclId};

/// Two actions of one state on one token.
#[derive(Clone, Copy)]
pub(super) struct Conflict {
    pub state: StateId,
    pub token: TokenId,
    pub kind: Kind,
    /// The production that may be reduced.
    pub ended: ProductionId,
    /// The other one that may be, or the one that a shift goes on with.
    pub rival: ProductionId,
    pub mark: Mark,
    /// Whether it is known that LR(1) does not have it.
    pub weak: bool,
}

/// What tells a conflict from the others, in whichever states it shows.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Mark {
    cause: Cause,
    token: TokenId,
    ended: Loc,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Cause {
    /// The operators of this rule compete for an operand.
    Operators(Loc),
    /// This alternative may end where another may go on. An empty one is at fault only in the
    /// rule that uses it.
    Continuation(Loc, Option<RuleDeclId>),
    /// These two alternatives may end at the same point.
    Rivals(Loc, Loc),
    /// The construction is too weak: LR(1) has no such conflict.
    Algorithm(Kind),
}

impl Conflict {
    pub fn cause(&self) -> Cause {
        if self.weak { Cause::Algorithm(self.kind) } else { self.mark.cause }
    }

    /// What each of the two actions reduces; none for a shift.
    pub fn actions(&self) -> [Option<ProductionId>; 2] {
        [Some(self.ended), (self.kind == Kind::ReduceReduce).then_some(self.rival)]
    }
}

/// One conflict for each that the automaton counts in a state.
pub(super) fn list(grammar: &Grammar, first: &First, automaton: &Automaton) -> Vec<Conflict> {
    let mut operands = Operands::new(grammar);
    let mut conflicts = Vec::new();
    for (state, clash) in automaton.conflicts() {
        let token = clash.token;
        let ended = clash.decision.reductions[0];
        let loc = grammar.productions[ended].loc;
        let mut add = |kind, rival, cause| {
            let mark = Mark { cause, token, ended: loc };
            conflicts.push(Conflict { state, token, kind, ended, rival, mark, weak: false });
        };
        if clash.decision.shift {
            let mut found = None;
            for &item in &automaton.states[state].kernel {
                if !starts_with(first, item.rest(grammar), token) {
                    continue;
                }
                if let Some(operand) = operands.contested(ended, item) {
                    found = Some((item.production, Cause::Operators(grammar.rules[operand].loc)));
                    break;
                }
                let rule = grammar.productions[item.production].source.map(|at| at.rule);
                let empty = grammar.productions[ended].symbols.is_empty();
                let cause = Cause::Continuation(loc, rule.filter(|_| empty));
                found = found.or(Some((item.production, cause)));
            }
            let (rival, cause) = found.expect("a shift goes on with some kernel item");
            add(Kind::ShiftReduce, rival, cause);
        }
        for &rival in &clash.decision.reductions[1..] {
            add(Kind::ReduceReduce, rival, Cause::Rivals(loc, grammar.productions[rival].loc));
        }
    }
    conflicts
}

fn starts_with(first: &First, symbols: &[Symbol], token: TokenId) -> bool {
    for &symbol in symbols {
        match symbol {
            Symbol::Token(other) => return other == token,
            Symbol::Rule(rule) if first.of_rule[rule].contains(token) => return true,
            Symbol::Rule(rule) if first.nullable.contains(rule) => {}
            Symbol::Rule(_) => return false,
        }
    }
    false
}

/// Recognises operators, also where each has a rule to itself: `expr = sum; sum = expr "+" expr`.
struct Operands<'a> {
    grammar: &'a Grammar,
    /// An edge for each production that is just one rule.
    units: Graph<RuleId>,
    /// What `units` leads to from each rule that has been asked about.
    kinds: IdVec<RuleId, Option<BitSet<RuleId>>>,
}

impl<'a> Operands<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let mut units: Graph<RuleId> = IdVec::filled(grammar.rules.len(), Vec::new());
        for production in grammar.productions.iter() {
            if let [Symbol::Rule(inner)] = production.symbols[..] {
                units[production.rule].push(inner);
            }
        }
        Self { grammar, units, kinds: IdVec::filled(grammar.rules.len(), None) }
    }

    /// The rule that is the last operand of `ended` and the first of `item`, if both make another.
    fn contested(&mut self, ended: ProductionId, item: Item) -> Option<RuleId> {
        let productions = &self.grammar.productions;
        let [_, .., Symbol::Rule(operand)] = productions[ended].symbols[..] else { return None };
        if item.dot != 1 {
            return None;
        }
        let kinds =
            self.kinds[operand].get_or_insert_with(|| graph::reachable(&self.units, [operand]));
        let makes = |production: ProductionId| kinds.contains(productions[production].rule);
        (makes(ended) && makes(item.production)).then_some(operand)
    }
}
