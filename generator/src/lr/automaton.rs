//! What every construction gives.

use super::Decision;
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId, TokenSet};
use crate::support::{BitSet, Id, IdVec, define_id};
use indexmap::IndexSet;

define_id! {
    /// A state of an automaton. State `n` is where entry point `n` starts.
    StateId
}
define_id! {
    /// A set of items. States that differ only in their lookaheads have the same core.
    CoreId
}

impl StateId {
    /// The state in which each entry point starts, in order.
    pub fn starts(grammar: &Grammar) -> impl Iterator<Item = Self> + use<> {
        (0..grammar.entries.len()).map(Self::new)
    }
}

/// A production with a dot in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    /// The production.
    pub production: ProductionId,
    /// How many of its symbols have been seen.
    pub dot: usize,
}

impl Item {
    /// The symbols after the dot.
    pub fn rest(self, grammar: &Grammar) -> &[Symbol] {
        &grammar.productions[self.production].symbols[self.dot..]
    }
}

/// States and their conflicts.
#[derive(Clone, Debug, Default)]
pub struct Automaton {
    /// The states.
    pub states: IdVec<StateId, State>,
    /// How many conflicts there are, counted as the grammar's algorithm counts them.
    pub counts: Counts,
}

/// Numbers of conflicts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    /// Pairs of state and token with a shift and at least one reduction.
    pub shift_reduce: usize,
    /// For each pair of state and token, the reductions beyond the first.
    pub reduce_reduce: usize,
}

/// A state. All its lists are sorted.
#[derive(Clone, Debug, Default)]
pub struct State {
    /// Which items it has.
    pub core: CoreId,
    /// The items with which it is entered.
    pub kernel: Vec<Item>,
    /// Where each token leads.
    pub shifts: Vec<(TokenId, StateId)>,
    /// Where each rule leads.
    pub gotos: Vec<(RuleId, StateId)>,
    /// Its complete items.
    pub reductions: Vec<Reduction>,
    /// The tokens for which it had several actions. The losers are gone from the lists above, and
    /// so are the reductions of a fork.
    pub clashes: Vec<Clash>,
}

/// A complete item.
#[derive(Clone, Debug)]
pub struct Reduction {
    /// Its production.
    pub production: ProductionId,
    /// The tokens on which it is reduced.
    pub lookahead: TokenSet,
}

/// Several actions for one token.
#[derive(Clone, Debug)]
pub struct Clash {
    /// The lookahead.
    pub token: TokenId,
    /// Whether shifting was among the actions.
    pub shift: bool,
    /// The reductions that were among them.
    pub reductions: Vec<ProductionId>,
    /// How it was settled.
    pub decision: Decision,
}

/// What a state does on a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// Takes the token and enters this state.
    Shift(StateId),
    /// Reduces by this production, which accepts the input if [`Grammar::accepts`] says so.
    Reduce(ProductionId),
    /// Reports a syntax error.
    Error,
}

impl Automaton {
    /// The clashes that precedence, `#[yield_to]` and `#[fork]` leave.
    pub fn conflicts(&self) -> impl Iterator<Item = (StateId, &Clash)> {
        self.states.entries().flat_map(|(id, state)| {
            let open = state.clashes.iter().filter(|clash| clash.decision.is_conflict());
            open.map(move |clash| (id, clash))
        })
    }

    /// Whether some state has a fork.
    pub fn has_forks(&self) -> bool {
        self.states.iter().any(|state| state.forks().next().is_some())
    }

    /// How many pairs of a core and a token are forks. Like the numbers of conflicts under `lr1`,
    /// this does not grow where a state is split.
    #[inline]
    pub fn fork_count(&self) -> usize {
        let mut forks = IndexSet::new();
        for state in self.states.iter() {
            for fork in state.forks() {
                forks.insert((state.core.index(), fork.token.index()));
            }
        }
        forks.len()
    }

    /// For each state, those that lead to it, in ascending order.
    pub fn predecessors(&self) -> IdVec<StateId, Vec<StateId>> {
        let mut predecessors = IdVec::filled(self.states.len(), Vec::new());
        for (id, state) in self.states.entries() {
            state.transitions().for_each(|(_, target)| predecessors[target].push(id));
        }
        predecessors
    }

    /// The states that some path leads to.
    pub(super) fn reachable(&self, grammar: &Grammar) -> BitSet<StateId> {
        let mut pending = Vec::from_iter(StateId::starts(grammar));
        let mut reached = BitSet::of(self.states.len(), pending.iter().copied());
        while let Some(state) = pending.pop() {
            for (_, target) in self.states[state].transitions() {
                if reached.insert(target) {
                    pending.push(target);
                }
            }
        }
        reached
    }

    /// Drops the states that no path leads to, keeping the order of the others.
    pub(super) fn drop_unreachable(&mut self, grammar: &Grammar) {
        let reached = self.reachable(grammar);
        if reached.len() == self.states.len() {
            return;
        }
        let mut renamed: IdVec<StateId, _> = IdVec::filled(self.states.len(), StateId::default());
        let mut kept = IdVec::default();
        for old in reached.iter() {
            renamed[old] = kept.push(std::mem::take(&mut self.states[old]));
        }
        for state in kept.iter_mut() {
            state.targets_mut().for_each(|target| *target = renamed[*target]);
        }
        self.states = kept;
    }
}

impl State {
    /// The clashes that are forks.
    pub fn forks(&self) -> impl Iterator<Item = &Clash> {
        self.clashes.iter().filter(|clash| clash.decision.is_fork)
    }

    /// The choices of one of its forks, the preferred first.
    pub fn choices(&self, fork: &Clash) -> Vec<Action> {
        let mut choices = Vec::from_iter(self.target(Symbol::Token(fork.token)).map(Action::Shift));
        for &production in &fork.decision.reductions {
            choices.push(Action::Reduce(production));
        }
        choices
    }

    /// What it does on `token`. Of the choices of a fork, this knows only the shift.
    pub fn action(&self, token: TokenId) -> Action {
        if let Some(target) = self.target(Symbol::Token(token)) {
            return Action::Shift(target);
        }
        let found = self.reductions.iter().find(|reduction| reduction.lookahead.contains(token));
        found.map_or(Action::Error, |reduction| Action::Reduce(reduction.production))
    }

    /// Where `symbol` leads.
    pub fn target(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Token(token) => position(&self.shifts, token).map(|at| self.shifts[at].1),
            Symbol::Rule(rule) => position(&self.gotos, rule).map(|at| self.gotos[at].1),
        }
    }

    /// The shifts, then the gotos.
    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> {
        let shifts = self.shifts.iter().map(|&(token, target)| (Symbol::Token(token), target));
        shifts.chain(self.gotos.iter().map(|&(rule, target)| (Symbol::Rule(rule), target)))
    }

    /// The symbol by which it is entered; none for a start state.
    pub fn symbol(&self, grammar: &Grammar) -> Option<Symbol> {
        let Item { production, dot } = self.kernel[0];
        Some(grammar.productions[production].symbols[dot.checked_sub(1)?])
    }

    /// All its items: the kernel, then those that the kernel predicts.
    pub fn items<'a>(&'a self, grammar: &'a Grammar) -> impl Iterator<Item = Item> {
        let predicted = self.gotos.iter().flat_map(|&(rule, _)| &grammar.rules[rule].productions);
        self.kernel.iter().copied().chain(predicted.map(|&production| Item { production, dot: 0 }))
    }

    /// The targets of the transitions, in the same order.
    pub(super) fn targets_mut(&mut self) -> impl Iterator<Item = &mut StateId> {
        let shifts = self.shifts.iter_mut().map(|(_, target)| target);
        shifts.chain(self.gotos.iter_mut().map(|(_, target)| target))
    }
}

/// The index of the edge with `label`. The lookahead passes spend most of their time here, and
/// unoptimised, this loop is faster than `binary_search_by_key`.
pub(super) fn position<I: Id>(edges: &[(I, StateId)], label: I) -> Option<usize> {
    let wanted = label.index();
    let mut low = 0;
    let mut high = edges.len();
    while low < high {
        let middle = (low + high) / 2;
        let found = edges[middle].0.index();
        if found == wanted {
            return Some(middle);
        }
        if found < wanted {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    None
}
