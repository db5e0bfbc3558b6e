//! Works out which tokens can come next, as far as the top two states of the stack show it.
//!
//! `recover` must not run an action on a lookahead that is refused a few reductions later, since
//! a repair may need the stack as it was. The top state alone seldom knows:
//!
//! ```text
//! "(" NAME •    `)` is sure to be shifted once NAME has become an expression
//! "[" NAME •    `)` is not, though the top state is the same
//! "+" NAME •    it depends on what lies deeper
//! ```
//!
//! So each transition gets the tokens that are viable whatever lies under it. For any other token
//! the runtime follows the reductions down the stack, so a set may be too small but never too large.
//!
//! This mirrors the computation of LALR lookaheads. That takes the union over all the stacks that
//! can lie under a state, and this takes the intersection.

use super::grid::{self, SparseRow};
use super::packer::{Packer, TooLarge, narrow};
use crate::grammar::{Grammar, RuleId, Symbol, TokenSet};
use crate::lr::{Automaton, State, StateId};
use crate::support::{Id, IdVec, define_id};
use indexmap::IndexSet;
use rightmost_format::RecoverySection::{self, *};

/// A larger automaton gets no sets, since their table grows with the square of its states.
const MAX_STATES: usize = 1_500;

define_id! {
    /// A [`Situation`].
    SituationId
}

/// A moment of a parse, of which only the top of the stack is known.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Situation {
    /// `top` lies on `below`.
    Entered { below: StateId, top: StateId },
    /// A reduction to `rule` has popped down to `uncovered`, and has `remaining` more to pop.
    Reducing { rule: RuleId, uncovered: StateId, remaining: usize },
}

/// What the viable tokens of a situation are made of.
enum Equation<'a> {
    /// The tokens that the state takes at once, and those of each reduction's lookahead that are
    /// viable in the situation after it.
    Union(&'a TokenSet, Vec<(&'a TokenSet, SituationId)>),
    /// The tokens that are viable in all of these.
    Intersection(Vec<SituationId>),
}

pub(super) fn pack(
    grammar: &Grammar,
    automaton: &Automaton,
    packer: &mut Packer<RecoverySection>,
) -> Result<(), TooLarge> {
    let states = &automaton.states;
    if states.len() > MAX_STATES {
        return Ok(());
    }
    let taken = IdVec::from_iter(states.iter().map(|state| taken_at_once(grammar, state)));
    let mut system = System { grammar, automaton, situations: IndexSet::new() };
    let predecessors = automaton.predecessors();
    for (top, _) in states.entries().filter(|(_, state)| may_reduce_on_lookahead(grammar, state)) {
        for &below in &predecessors[top] {
            system.id(Situation::Entered { below, top });
        }
    }
    let asked = system.situations.len();
    let viable = solve(grammar, &system.equations(&predecessors, &taken));

    let mut always = IdVec::<StateId, Option<TokenSet>>::filled(states.len(), None);
    for (situation, set) in system.situations.iter().zip(viable.iter()).take(asked) {
        if let Situation::Entered { top, .. } = *situation {
            always[top].get_or_insert_with(|| set.clone()).intersect(set);
        }
    }

    let set_length = (grammar.tokens.len() + 1).div_ceil(16);
    let mut sets = IndexSet::new();
    // A set that lies past what a cell can say is left out, and the first, empty, stands for it.
    let mut offset_of = |set| narrow(sets.insert_full(set).0 * set_length).unwrap_or(0);
    let no_tokens = grammar.no_tokens();
    offset_of(&no_tokens);
    let blank_row = |set| SparseRow { default: offset_of(set), cells: Vec::new() };
    let mut rows = Vec::from_iter(taken.iter().map(blank_row));
    for (situation, set) in system.situations.iter().zip(viable.iter()).take(asked) {
        if let Situation::Entered { below, top } = *situation {
            rows[top.index()].cells.push((below.index(), offset_of(set)));
        }
    }
    for row in &mut rows {
        // No other state ever lies below, so any value will do for the other cells.
        row.default = row.cells.first().map_or(row.default, |cell| cell.1);
        row.cells.retain(|cell| cell.1 != row.default);
    }
    grid::pack(&rows, states.len(), [ViableRows, ViableBlocks, ViableCells], packer)?;

    let always = states.ids().map(|state| always[state].as_ref().unwrap_or(&taken[state]));
    packer.records(AlwaysViable, always.map(offset_of).collect());

    let mut words = vec![0; sets.len() * set_length];
    for (set, words) in sets.iter().zip(words.chunks_mut(set_length)) {
        set.iter().for_each(|token| words[token.index() / 16] |= 1 << (token.index() % 16));
    }
    packer.records(ViableSets, words);
    Ok(())
}

/// The tokens that `state` shifts or accepts.
fn taken_at_once(grammar: &Grammar, state: &State) -> TokenSet {
    let mut tokens = TokenSet::of(grammar.tokens.len(), state.shifts.iter().map(|shift| shift.0));
    for reduction in state.reductions.iter().filter(|it| grammar.accepts(it.production)) {
        tokens.union(&reduction.lookahead);
    }
    tokens
}

/// False for the many states that a token enters only to be reduced at once, where no lookahead is
/// ever read.
fn may_reduce_on_lookahead(grammar: &Grammar, state: &State) -> bool {
    let follows_token = matches!(state.symbol(grammar), Some(Symbol::Token(_)));
    match state.reductions.len() {
        0 => false,
        1 => !(follows_token && state.shifts.is_empty()),
        _ => true,
    }
}

struct System<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    situations: IndexSet<Situation>,
}

impl<'a> System<'a> {
    fn id(&mut self, situation: Situation) -> SituationId {
        SituationId::new(self.situations.insert_full(situation).0)
    }

    fn reducing(&mut self, rule: RuleId, uncovered: StateId, remaining: usize) -> SituationId {
        match self.automaton.states[uncovered].target(Symbol::Rule(rule)) {
            Some(top) if remaining == 0 => self.id(Situation::Entered { below: uncovered, top }),
            _ => self.id(Situation::Reducing { rule, uncovered, remaining }),
        }
    }

    /// The equations of the situations so far, and of all that they lead to.
    fn equations(
        &mut self,
        predecessors: &IdVec<StateId, Vec<StateId>>,
        taken: &'a IdVec<StateId, TokenSet>,
    ) -> IdVec<SituationId, Equation<'a>> {
        let grammar = self.grammar;
        let mut equations = IdVec::default();
        while let Some(&situation) = self.situations.get_index(equations.len()) {
            equations.push(match situation {
                Situation::Entered { below, top } => {
                    let reductions = self.automaton.states[top].reductions.iter();
                    let reductions = reductions.filter(|it| !grammar.accepts(it.production));
                    let terms = reductions.map(|reduction| {
                        let production = &grammar.productions[reduction.production];
                        let after = match production.symbols.len() {
                            0 => self.reducing(production.rule, top, 0),
                            length => self.reducing(production.rule, below, length - 1),
                        };
                        (&reduction.lookahead, after)
                    });
                    Equation::Union(&taken[top], terms.collect())
                }
                Situation::Reducing { rule, uncovered, remaining } => {
                    let lower = predecessors[uncovered].iter();
                    let lower = lower.map(|&state| self.reducing(rule, state, remaining - 1));
                    Equation::Intersection(lower.collect())
                }
            });
        }
        equations
    }
}

/// The greatest sets that satisfy the equations. A cycle among them, as in `- - - x`, may assume
/// that its tokens are viable, because every real chain of reductions ends.
fn solve(
    grammar: &Grammar,
    equations: &IdVec<SituationId, Equation<'_>>,
) -> IdVec<SituationId, TokenSet> {
    let all = TokenSet::of(grammar.tokens.len(), grammar.tokens.ids());
    let mut viable = IdVec::filled(equations.len(), all.clone());
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        // A situation mostly depends on those that were found after it.
        for (id, equation) in equations.entries().rev() {
            let set = match equation {
                Equation::Union(taken, terms) => {
                    let mut set = TokenSet::clone(taken);
                    for &(lookahead, after) in terms {
                        set.union_common(lookahead, &viable[after]);
                    }
                    set
                }
                Equation::Intersection(terms) => {
                    let mut set = all.clone();
                    for &term in terms {
                        set.intersect(&viable[term]);
                    }
                    set
                }
            };
            has_changed |= set != viable[id];
            viable[id] = set;
        }
    }
    viable
}
