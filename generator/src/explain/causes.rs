//! Lists the conflicts of an automaton and tells which have the same cause.
//!
//! A cause is given by places in the source, not by ids, so it means the same in the automaton
//! of an edited grammar.

use super::{Choice, ConflictClass};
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
    pub class: ConflictClass,
    /// The production that the first choice reduces.
    pub ended: ProductionId,
    /// The production that the second choice reduces, or that its shift continues.
    pub rival: ProductionId,
    pub signature: Signature,
    /// Whether it is known that LR(1) does not have it.
    pub weak: bool,
}

/// Identifies a conflict without naming its state, so that it can be found again after an edit.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Signature {
    cause: Cause,
    token: TokenId,
    ended: Loc,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Cause {
    /// The operators of this rule compete for an operand.
    Operators(Loc),
    /// This alternative may be reduced where another may shift. An empty alternative is a separate
    /// cause in each rule that shifts, which the second field names.
    Continuation(Loc, Option<RuleDeclId>),
    /// These two alternatives may end at the same point.
    Rivals(Loc, Loc),
    /// The construction is too weak: LR(1) has no such conflict.
    Algorithm(ConflictClass),
}

impl Conflict {
    pub fn cause(&self) -> Cause {
        if self.weak { Cause::Algorithm(self.class) } else { self.signature.cause }
    }

    /// The production that `choice` reduces; none for the shift.
    pub fn reduced_by(&self, choice: Choice) -> Option<ProductionId> {
        match choice {
            Choice::First => Some(self.ended),
            Choice::Second => (self.class == ConflictClass::ReduceReduce).then_some(self.rival),
        }
    }

    /// The one or two productions that may be reduced.
    pub fn reductions(&self) -> impl Iterator<Item = ProductionId> {
        Choice::BOTH.into_iter().filter_map(|choice| self.reduced_by(choice))
    }
}

/// At most `most` of `conflicts`, evenly spaced, since neighbours in a group are much alike.
pub(super) fn spread(conflicts: &[Conflict], most: usize) -> Vec<&Conflict> {
    let count = conflicts.len().min(most);
    (0..count).map(|at| &conflicts[at * conflicts.len() / count]).collect()
}

/// One conflict for each that the automaton counts in a state.
pub(super) fn list(grammar: &Grammar, first: &First, automaton: &Automaton) -> Vec<Conflict> {
    let mut operands = Operands::new(grammar);
    let mut conflicts = Vec::new();
    for (state, clash) in automaton.conflicts() {
        let token = clash.token;
        let ended = clash.decision.reductions[0];
        let loc = grammar.productions[ended].loc;
        let mut add = |class, rival, cause| {
            let signature = Signature { cause, token, ended: loc };
            conflicts.push(Conflict { state, token, class, ended, rival, signature, weak: false });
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
            add(ConflictClass::ShiftReduce, rival, cause);
        }
        for &rival in &clash.decision.reductions[1..] {
            add(
                ConflictClass::ReduceReduce,
                rival,
                Cause::Rivals(loc, grammar.productions[rival].loc),
            );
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

    /// The rule of the operand for which `ended` and `item` compete, if both are operators of that
    /// rule: the second `e` in `e "+" e • "*" e`.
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
