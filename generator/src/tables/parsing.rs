//! The parser's sections: its actions and gotos, and the shape of each production.

use super::grid::{self, SparseRow};
use super::packer::{Packer, TooLarge, id, narrow};
use super::{MAX_ACTIONS, symbol_number};
use crate::grammar::{Grammar, ProductionId, TokenId};
use crate::lr::{Action, Automaton, Clash, Reduction, State, StateId, Verdict};
use crate::support::{BitSet, Id, IdVec};
use rightmost_format::{self as format, Counts, NONE, ParseSection};

/// The actions of a state, with its commonest reduction as the default.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct StateActions {
    /// The default reduction, which is made on every token that is not listed.
    pub default: Option<ProductionId>,
    /// The other actions, in no order.
    pub listed: Vec<(TokenId, Action)>,
}

impl StateActions {
    /// The reduction that is the state's only action, so that it needs no lookahead.
    pub fn reduce_without_lookahead(&self) -> Option<ProductionId> {
        self.default.filter(|_| self.listed.is_empty())
    }
}

/// The actions of every state. Both drivers follow these, so both make the same reductions before
/// they notice an error.
pub(crate) fn state_actions(
    grammar: &Grammar,
    automaton: &Automaton,
) -> IdVec<StateId, StateActions> {
    let piling = BitSet::of(automaton.states.len(), automaton.piling_states(grammar));
    let actions_of = |(id, state): (StateId, &State)| {
        let mut listed = Vec::new();
        listed.extend(state.shifts.iter().map(|&(token, target)| (token, Action::Shift(target))));
        // A fork is an error to both drivers. Its choices are looked up once they have halted.
        for Clash { token, decision, .. } in &state.clashes {
            if decision.is_fork {
                listed.retain(|(shifted, _)| shifted != token);
            }
            if decision.is_fork || decision.verdict == Verdict::Error {
                listed.push((*token, Action::Error));
            }
        }
        // A default must not accept, nor push empty rules for ever on a bad lookahead.
        let may_be_default = |reduction: &&Reduction| {
            let is_empty = grammar.productions[reduction.production].symbols.is_empty();
            !(grammar.accepts(reduction.production) || piling.contains(id) && is_empty)
        };
        let live = || state.reductions.iter().filter(|reduction| !reduction.lookahead.is_empty());
        let commonest = live().rev().filter(may_be_default).max_by_key(|it| it.lookahead.len());
        let default = commonest.map(|reduction| reduction.production);
        for reduction in live().filter(|reduction| Some(reduction.production) != default) {
            let action = Action::Reduce(reduction.production);
            listed.extend(reduction.lookahead.iter().map(|token| (token, action)));
        }
        StateActions { default, listed }
    };
    automaton.states.entries().map(actions_of).collect()
}

pub(super) fn pack(
    grammar: &Grammar,
    automaton: &Automaton,
    packer: &mut Packer<ParseSection>,
) -> Result<(), TooLarge> {
    use ParseSection::*;
    let states = &automaton.states;
    let productions = &grammar.productions;
    if states.len() + productions.len() > MAX_ACTIONS {
        return Err(TooLarge);
    }
    let counts = format::Counts {
        tokens: id(grammar.tokens.len())?,
        rules: narrow(grammar.rules.len())?,
        entries: narrow(grammar.entries.len())?,
        states: narrow(states.len())?,
    };
    packer.records(ParseSection::Counts, counts.encode().into());

    let actions = state_actions(grammar, automaton);
    let rows = Vec::from_iter(actions.iter().map(|actions| action_row(actions, counts)));
    grid::pack(&rows, grammar.tokens.len() + 1, [ActionRows, ActionBlocks, ActionCells], packer)?;
    let rows = Vec::from_iter(states.iter().map(goto_row));
    grid::pack(&rows, grammar.rules.len(), [GotoRows, GotoBlocks, GotoCells], packer)?;

    if automaton.has_forks() {
        pack_forks(automaton, counts, packer)?;
    }

    let reductions = actions.iter().map(StateActions::reduce_without_lookahead);
    let reductions = reductions.map(|production| production.map_or(NONE.into(), Id::index));
    packer.numbers(ReductionsWithoutLookahead, reductions)?;
    packer.numbers(ProductionRules, productions.iter().map(|it| it.rule.index()))?;
    packer.numbers(ProductionLengths, productions.iter().map(|it| it.symbols.len()))?;
    let entered_by = |state: &State| state.symbol(grammar).map_or(0, |s| symbol_number(grammar, s));
    packer.numbers(EnteredBy, states.iter().map(entered_by))
}

fn pack_forks(
    automaton: &Automaton,
    counts: Counts,
    packer: &mut Packer<ParseSection>,
) -> Result<(), TooLarge> {
    let mut lengths = Vec::new();
    let mut tokens = Vec::new();
    let mut choices = Vec::new();
    for state in automaton.states.iter() {
        let before = tokens.len();
        for fork in state.forks() {
            for choice in state.choices(fork) {
                tokens.push(id(fork.token.index())?);
                choices.push(cell(choice, counts));
            }
        }
        lengths.push(tokens.len() - before);
    }
    packer.records(ParseSection::ForkTokens, tokens);
    packer.records(ParseSection::ForkChoices, choices);
    packer.bounds(ParseSection::ForkBounds, lengths)
}

fn cell(action: Action, counts: Counts) -> u16 {
    let action = match action {
        Action::Error => format::Action::Error,
        Action::Shift(target) => format::Action::Shift(format::State(target.index() as u16)),
        Action::Reduce(id) => format::Action::Reduce(format::Production(id.index() as u16)),
    };
    action.encode(counts)
}

/// A state that reduces without a lookahead never has its row read, so it gets the blank one.
fn action_row(actions: &StateActions, counts: Counts) -> SparseRow {
    if actions.reduce_without_lookahead().is_some() {
        return SparseRow::default();
    }
    let cell = |action| cell(action, counts);
    let cells = actions.listed.iter().map(|&(token, action)| (token.index(), cell(action)));
    let default = cell(actions.default.map_or(Action::Error, Action::Reduce));
    SparseRow { default, cells: cells.collect() }
}

fn goto_row(state: &State) -> SparseRow {
    let cells = state.gotos.iter().map(|(rule, target)| (rule.index(), target.index() as u16));
    SparseRow { default: 0, cells: cells.collect() }
}
