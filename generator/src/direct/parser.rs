//! The automaton as blocks of code.
//!
//! The newest values travel from block to block in locals. One goes to its stack only when the
//! parser turns to something nested, so a token that is reduced at once never touches memory.
//! Whether the lookahead has been read is known in each block, so it is read no earlier than the
//! tables would read it.

use super::{BlockId, Layout};
use crate::grammar::values::Values;
use crate::grammar::{Grammar, Origin, ProductionId, RuleId, Symbol, TokenId};
use crate::lr::{Action, Automaton, StateId};
use crate::support::{BitSet, Id, IdVec};
use crate::tables::{Moves, moves};
use std::collections::{BTreeMap, HashMap};

/// A parser as blocks.
pub struct ParserPlan {
    /// The blocks.
    pub blocks: IdVec<BlockId, Block>,
    /// Where each entry point starts.
    pub starts: Vec<BlockId>,
    /// Their order.
    pub layout: Layout,
}

/// A piece of a parser.
pub struct Block {
    /// The symbols whose values it receives in locals, oldest first.
    pub held: Vec<Symbol>,
    /// What it does.
    pub kind: BlockKind,
}

/// What a block does, and where it goes then.
pub enum BlockKind {
    /// Reads the lookahead in this state.
    Read(StateId, BlockId),
    /// Chooses by the lookahead. Where there is no block to go to, the input is rejected.
    Dispatch {
        /// The state.
        state: StateId,
        /// The tokens that lead to each block.
        arms: Vec<(Vec<TokenId>, Option<BlockId>)>,
        /// Where the others lead.
        otherwise: Option<BlockId>,
    },
    /// Puts the values that the next block does not receive on their stacks.
    Spill(BlockId),
    /// Takes the lookahead, and enters this state.
    Shift(TokenId, StateId, BlockId),
    /// Notes this state, before an empty production is reduced in it.
    Open {
        /// The state.
        state: StateId,
        /// Whether the lookahead has been read, so that an error may need what is overwritten.
        has_lookahead: bool,
        /// The reduction.
        next: BlockId,
    },
    /// Reduces. The values held are those of the production's last symbols.
    Reduce(ProductionId, BlockId),
    /// Chooses by the state under the top of the stack. The last arm is for all others.
    Goto(Vec<(Vec<StateId>, BlockId)>),
    /// Ends the parse.
    Accept,
}

/// Names a block. The flag says whether the lookahead has been read.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    Read(StateId),
    Dispatch(StateId),
    Spill(Box<Key>),
    Shift(StateId),
    Open(StateId, ProductionId, bool),
    Reduce(ProductionId, Landing, bool),
    Goto(RuleId, bool),
    Accept,
}

/// Where a reduction leads, if the state that it is made in decides that.
type Landing = Option<StateId>;

impl ParserPlan {
    /// Plans the parser.
    pub fn new(grammar: &Grammar, values: &Values, automaton: &Automaton) -> Self {
        let mut predecessors: IdVec<StateId, _> = IdVec::filled(automaton.states.len(), Vec::new());
        for (id, state) in automaton.states.entries() {
            state.transitions().for_each(|(_, target)| predecessors[target].push(id));
        }
        let mut planner = Planner {
            grammar,
            values,
            automaton,
            moves: moves(grammar, automaton),
            windows: windows(grammar, automaton),
            predecessors,
            keys: IdVec::default(),
            known: HashMap::new(),
        };
        let starts =
            (0..grammar.entries.len()).map(|entry| planner.enter(StateId::new(entry), false));
        let (starts, mut blocks) = (Vec::from_iter(starts), IdVec::default());
        while let Some((key, held)) = planner.keys.get(blocks.len()).cloned() {
            blocks.push(Block { kind: planner.kind(key, &held), held });
        }
        let layout =
            Layout::new(&blocks.iter().map(|block| block.kind.targets()).collect(), &starts);
        Self { blocks, starts, layout }
    }

    /// Whether a symbol's value can be in a local. A list stays on its stack and grows in place.
    pub fn travels(grammar: &Grammar, values: &Values, symbol: Symbol) -> bool {
        let is_list =
            matches!(symbol, Symbol::Rule(rule) if grammar.rules[rule].origin == Origin::List);
        values.of(symbol).is_some() && !is_list
    }
}

impl BlockKind {
    fn targets(&self) -> Vec<BlockId> {
        match self {
            Self::Read(_, next) | Self::Spill(next) | Self::Shift(.., next) => vec![*next],
            Self::Open { next, .. } | Self::Reduce(_, next) => vec![*next],
            Self::Dispatch { arms, otherwise, .. } => {
                arms.iter().flat_map(|arm| arm.1).chain(*otherwise).collect()
            }
            Self::Goto(arms) => arms.iter().map(|arm| arm.1).collect(),
            Self::Accept => Vec::new(),
        }
    }
}

/// For each state, how many of the top symbols have their values in locals.
///
/// Those must belong to every production that the state is in the middle of, and must have been
/// in locals on every way there.
fn windows(grammar: &Grammar, automaton: &Automaton) -> IdVec<StateId, usize> {
    let mut windows: IdVec<StateId, usize> =
        IdVec::from_iter(automaton.states.iter().map(|state| {
            let common = state.kernel.iter().map(|item| item.dot).min().unwrap_or(0);
            let by_token = matches!(state.symbol(grammar), Some(Symbol::Token(_)));
            if by_token && state.gotos.is_empty() { common } else { common.min(1) }
        }));
    let mut pending = Vec::from_iter(automaton.states.ids());
    while let Some(state) = pending.pop() {
        for &(_, target) in &automaton.states[state].shifts {
            if windows[target] > windows[state] + 1 {
                windows[target] = windows[state] + 1;
                pending.push(target);
            }
        }
    }
    windows
}

struct Planner<'a> {
    grammar: &'a Grammar,
    values: &'a Values,
    automaton: &'a Automaton,
    moves: IdVec<StateId, Moves>,
    windows: IdVec<StateId, usize>,
    predecessors: IdVec<StateId, Vec<StateId>>,
    keys: IdVec<BlockId, (Key, Vec<Symbol>)>,
    known: HashMap<(Key, Vec<Symbol>), BlockId>,
}

impl Planner<'_> {
    fn block(&mut self, key: Key, held: Vec<Symbol>) -> BlockId {
        *self.known.entry((key, held)).or_insert_with_key(|key| self.keys.push(key.clone()))
    }

    /// The symbols that `state` holds in locals, leaving out the top `skipped`.
    fn held(&self, state: StateId, skipped: usize) -> Vec<Symbol> {
        let item = self.automaton.states[state].kernel[0];
        let symbols = &self.grammar.productions[item.production].symbols;
        self.travelling(&symbols[item.dot - self.windows[state]..item.dot - skipped])
    }

    fn travelling(&self, symbols: &[Symbol]) -> Vec<Symbol> {
        let travels = |&symbol: &Symbol| ParserPlan::travels(self.grammar, self.values, symbol);
        symbols.iter().copied().filter(travels).collect()
    }

    fn enter(&mut self, state: StateId, has_lookahead: bool) -> BlockId {
        match &self.moves[state] {
            Moves { default: Some(production), listed } if listed.is_empty() => {
                self.reduce(state, *production, has_lookahead)
            }
            _ if has_lookahead => self.block(Key::Dispatch(state), self.held(state, 0)),
            _ => self.block(Key::Read(state), self.held(state, 0)),
        }
    }

    fn reduce(&mut self, state: StateId, id: ProductionId, has_lookahead: bool) -> BlockId {
        let (production, held) = (&self.grammar.productions[id], self.held(state, 0));
        if self.grammar.accepts(id) {
            return self.spilling(held, Key::Accept, Vec::new());
        }
        if production.symbols.is_empty() {
            return self.spilling(held, Key::Open(state, id, has_lookahead), Vec::new());
        }
        let mut below = BitSet::of(self.automaton.states.len(), [state]);
        for _ in &production.symbols {
            let earlier = below.iter().flat_map(|state| self.predecessors[state].iter().copied());
            below = BitSet::of(self.automaton.states.len(), earlier);
        }
        let mut landings = below.iter().map(|state| self.goto(state, production.rule));
        let first = landings.next().flatten();
        let landing = first.filter(|_| landings.all(|other| other == first));
        self.block(Key::Reduce(id, landing, has_lookahead), held)
    }

    fn goto(&self, state: StateId, rule: RuleId) -> Option<StateId> {
        self.automaton.states[state].target(Symbol::Rule(rule))
    }

    /// The block `key`, which receives `kept`, as reached with `held`.
    fn spilling(&mut self, held: Vec<Symbol>, key: Key, kept: Vec<Symbol>) -> BlockId {
        if held.len() == kept.len() {
            self.block(key, kept)
        } else {
            self.block(Key::Spill(key.into()), held)
        }
    }

    fn kind(&mut self, key: Key, held: &[Symbol]) -> BlockKind {
        match key {
            Key::Read(state) => {
                BlockKind::Read(state, self.block(Key::Dispatch(state), held.to_vec()))
            }
            Key::Dispatch(state) => self.dispatch(state),
            Key::Spill(next) => {
                let kept =
                    if let Key::Shift(target) = *next { self.held(target, 1) } else { Vec::new() };
                BlockKind::Spill(self.block(*next, kept))
            }
            Key::Shift(state) => match self.automaton.states[state].symbol(self.grammar) {
                Some(Symbol::Token(token)) => {
                    BlockKind::Shift(token, state, self.enter(state, false))
                }
                _ => unreachable!("a shift leads to a state that is entered by its token"),
            },
            Key::Open(state, production, has_lookahead) => {
                let landing = self.goto(state, self.grammar.productions[production].rule);
                let next = self.block(Key::Reduce(production, landing, has_lookahead), Vec::new());
                BlockKind::Open { state, has_lookahead, next }
            }
            Key::Reduce(production, Some(landing), has_lookahead) => {
                BlockKind::Reduce(production, self.enter(landing, has_lookahead))
            }
            Key::Reduce(production, None, has_lookahead) => {
                let rule = self.grammar.productions[production].rule;
                let result = self.travelling(&[Symbol::Rule(rule)]);
                BlockKind::Reduce(production, self.block(Key::Goto(rule, has_lookahead), result))
            }
            Key::Goto(rule, has_lookahead) => {
                let mut arms = BTreeMap::<_, Vec<_>>::new();
                for state in self.automaton.states.ids() {
                    if let Some(target) = self.goto(state, rule) {
                        arms.entry(self.enter(target, has_lookahead)).or_default().push(state);
                    }
                }
                let mut arms =
                    Vec::from_iter(arms.into_iter().map(|(block, states)| (states, block)));
                arms.sort_by_key(|(states, _)| states.len());
                BlockKind::Goto(arms)
            }
            Key::Accept => BlockKind::Accept,
        }
    }

    fn dispatch(&mut self, state: StateId) -> BlockKind {
        let Moves { default, listed } = self.moves[state].clone();
        let mut arms = BTreeMap::<_, Vec<_>>::new();
        // Only recovery, which runs on the tables, ever has `error` as its lookahead.
        for (token, action) in listed.into_iter().filter(|(token, _)| *token != TokenId::ERROR) {
            let block = match action {
                Action::Shift(target) => Some(self.spilling(
                    self.held(state, 0),
                    Key::Shift(target),
                    self.held(target, 1),
                )),
                Action::Reduce(production) => Some(self.reduce(state, production, true)),
                Action::Error => None,
            };
            arms.entry(block).or_default().push(token);
        }
        let otherwise = default.map(|production| self.reduce(state, production, true));
        let arms = arms.into_iter().map(|(block, tokens)| (tokens, block)).collect();
        BlockKind::Dispatch { state, arms, otherwise }
    }
}
