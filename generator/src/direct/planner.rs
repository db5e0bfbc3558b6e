//! Makes the blocks of a parser, each when something first jumps to it.

use super::families::{operand_states, travelling, windows};
use super::{Block, BlockId, BlockKind, FamilyId, Layout, Move, ParserPlan, Row};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};
use crate::lower::Lowered;
use crate::lr::{Action, Automaton, StateId};
use crate::support::{BitSet, IdVec};
use crate::syntax::{Definition, TokenDecl};
use crate::tables::{Moves, closer, moves};
use std::collections::{BTreeMap, HashMap};

impl ParserPlan {
    /// Plans the parser.
    pub fn new(definition: &Definition, lowered: &Lowered, automaton: &Automaton) -> Self {
        let grammar = &lowered.grammar;
        let mut planner = Planner {
            definition,
            grammar,
            automaton,
            travelling: travelling(lowered, automaton),
            moves: moves(grammar, automaton),
            windows: windows(grammar, automaton),
            predecessors: automaton.predecessors(),
            families: IdVec::default(),
            family_of: IdVec::filled(automaton.states.len(), None),
            keys: IdVec::default(),
            known: HashMap::new(),
        };
        planner.form_families();
        let starts = StateId::starts(grammar).map(|start| planner.enter(start, false));
        let starts = Vec::from_iter(starts);
        let mut blocks = IdVec::default();
        while let Some((key, held)) = planner.keys.get(blocks.len()).cloned() {
            blocks.push(Block { kind: planner.kind(key, &held), held });
        }
        let layout =
            Layout::new(&blocks.iter().map(|block| block.kind.targets()).collect(), &starts);
        Self { blocks, starts, layout, families: planner.families, travelling: planner.travelling }
    }
}

/// A block that others can jump to before it is made. The flag says whether the lookahead is read.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    Read(FamilyId),
    Dispatch(FamilyId),
    Reduce(ProductionId, Option<StateId>, bool),
    Goto(RuleId, bool),
    Made(BlockKind),
}

struct Planner<'a> {
    definition: &'a Definition,
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    travelling: Vec<Symbol>,
    moves: IdVec<StateId, Moves>,
    windows: IdVec<StateId, usize>,
    predecessors: IdVec<StateId, Vec<StateId>>,
    families: IdVec<FamilyId, Vec<StateId>>,
    /// None for a state that reduces without a lookahead.
    family_of: IdVec<StateId, Option<FamilyId>>,
    keys: IdVec<BlockId, (Key, Vec<Symbol>)>,
    known: HashMap<(Key, Vec<Symbol>), BlockId>,
}

impl Planner<'_> {
    fn form_families(&mut self) {
        // Reading before a reduction shows only if the lexer runs the user's code or asks the parser.
        let asks = |decl: &TokenDecl| decl.when.is_some() || decl.scan.is_some() || decl.contextual;
        let may_read_early =
            !self.definition.outside_tokens && !self.definition.tokens.iter().any(asks);
        self.families =
            operand_states(self.grammar, self.automaton, &self.moves, may_read_early).into();
        for (family, states) in self.families.entries() {
            states.iter().for_each(|&state| self.family_of[state] = Some(family));
        }
        let mut alike = HashMap::new();
        for (state, moves) in self.moves.entries() {
            if self.family_of[state].is_none() && !moves.listed.is_empty() {
                let reductions = self.automaton.states[state].reductions.iter();
                let landings = Vec::from_iter(
                    reductions.map(|reduction| self.landing(state, reduction.production)),
                );
                let key = (moves, landings, self.held(state, 0));
                let family = *alike.entry(key).or_insert_with(|| self.families.push(Vec::new()));
                self.families[family].push(state);
                self.family_of[state] = Some(family);
            }
        }
    }

    fn block(&mut self, key: Key, held: Vec<Symbol>) -> BlockId {
        *self.known.entry((key, held)).or_insert_with_key(|key| self.keys.push(key.clone()))
    }

    /// The symbols that `state` holds in locals, leaving out the top `skipped`.
    fn held(&self, state: StateId, skipped: usize) -> Vec<Symbol> {
        let item = self.automaton.states[state].kernel[0];
        let symbols = &self.grammar.productions[item.production].symbols;
        self.in_locals(&symbols[item.dot - self.windows[state]..item.dot - skipped])
    }

    fn in_locals(&self, symbols: &[Symbol]) -> Vec<Symbol> {
        symbols
            .iter()
            .copied()
            .filter(|symbol| self.travelling.binary_search(symbol).is_ok())
            .collect()
    }

    fn enter(&mut self, state: StateId, has_lookahead: bool) -> BlockId {
        match (self.family_of[state], self.moves[state].default) {
            (Some(family), _) if has_lookahead => {
                self.block(Key::Dispatch(family), self.held(state, 0))
            }
            (Some(family), _) => self.block(Key::Read(family), self.held(state, 0)),
            (None, Some(production)) => self.reduce(state, production, has_lookahead),
            // Precedence has left it no move at all.
            (None, None) => {
                self.family_of[state] = Some(self.families.push(vec![state]));
                self.enter(state, has_lookahead)
            }
        }
    }

    fn reduce(&mut self, state: StateId, production: ProductionId, has_lookahead: bool) -> BlockId {
        let held = self.held(state, 0);
        if self.grammar.accepts(production) {
            return self.spilling(held, BlockKind::Accept, Vec::new());
        }
        let key = Key::Reduce(production, self.landing(state, production), has_lookahead);
        if self.grammar.productions[production].symbols.is_empty() {
            let next = self.block(key, Vec::new());
            return self.spilling(held, BlockKind::Open { has_lookahead, next }, Vec::new());
        }
        self.block(key, held)
    }

    /// Where reducing in `state` leads, if that is the same on every way to the state.
    fn landing(&self, state: StateId, production: ProductionId) -> Option<StateId> {
        let production = &self.grammar.productions[production];
        let count = self.automaton.states.len();
        let mut below = BitSet::of(count, [state]);
        for _ in &production.symbols {
            below = BitSet::of(
                count,
                below.iter().flat_map(|state| self.predecessors[state].iter().copied()),
            );
        }
        let mut landings = below
            .iter()
            .map(|state| self.automaton.states[state].target(Symbol::Rule(production.rule)));
        let first = landings.next().flatten();
        first.filter(|_| landings.all(|other| other == first))
    }

    /// The block `kind`, which receives `kept`, as reached with `held`.
    fn spilling(&mut self, held: Vec<Symbol>, kind: BlockKind, kept: Vec<Symbol>) -> BlockId {
        let spills = held.len() > kept.len();
        let next = self.block(Key::Made(kind), kept);
        if spills { self.block(Key::Made(BlockKind::Spill(next)), held) } else { next }
    }

    fn kind(&mut self, key: Key, held: &[Symbol]) -> BlockKind {
        match key {
            Key::Made(kind) => kind,
            Key::Read(family) => {
                BlockKind::Read(family, self.block(Key::Dispatch(family), held.to_vec()))
            }
            Key::Dispatch(family) => {
                let mut rows = Vec::from_iter(
                    self.families[family].clone().into_iter().map(|state| self.row(state)),
                );
                if rows.iter().all(|row| *row == rows[0]) {
                    rows.truncate(1);
                }
                BlockKind::Dispatch(family, rows)
            }
            Key::Reduce(production, Some(landing), has_lookahead) => {
                BlockKind::Reduce(production, Some(landing), self.enter(landing, has_lookahead))
            }
            Key::Reduce(production, None, has_lookahead) => {
                let rule = self.grammar.productions[production].rule;
                let result = self.in_locals(&[Symbol::Rule(rule)]);
                BlockKind::Reduce(
                    production,
                    None,
                    self.block(Key::Goto(rule, has_lookahead), result),
                )
            }
            Key::Goto(rule, has_lookahead) => {
                let mut arms = BTreeMap::<_, Vec<_>>::new();
                for (below, state) in self.automaton.states.entries() {
                    if let Some(target) = state.target(Symbol::Rule(rule)) {
                        arms.entry(self.enter(target, has_lookahead))
                            .or_default()
                            .push((below, target));
                    }
                }
                let mut arms = Vec::from_iter(arms);
                arms.sort_by_key(|(_, states)| states.len());
                BlockKind::Goto(arms)
            }
        }
    }

    fn row(&mut self, state: StateId) -> Row {
        let Moves { default, mut listed } = self.moves[state].clone();
        // Only recovery, which runs on the tables, ever has `error` as its lookahead.
        listed.retain(|(token, _)| *token != TokenId::ERROR);
        listed.sort_by_key(|(token, _)| *token);
        let mut reductions = BTreeMap::new();
        let mut to = |token, action| match action {
            Action::Shift(target) => {
                Move { block: Some(self.shift(state, token, target)), target: Some(target) }
            }
            Action::Reduce(id) => Move {
                block: Some(*reductions.entry(id).or_insert_with(|| self.reduce(state, id, true))),
                target: None,
            },
            Action::Error => Move::default(),
        };
        let listed = listed.into_iter().map(|(token, action)| (token, to(token, action))).collect();
        Row { listed, otherwise: to(TokenId::END, default.map_or(Action::Error, Action::Reduce)) }
    }

    fn shift(&mut self, state: StateId, token: TokenId, target: StateId) -> BlockId {
        let decl = self.grammar.tokens[token].decl.map(|decl| &self.definition.tokens[decl]);
        let kind = BlockKind::Shift {
            token: decl
                .is_some_and(|decl| decl.ty.is_some() || decl.action.is_some())
                .then_some(token),
            opens: closer(self.definition, self.grammar, &self.automaton.states[target]).is_some(),
            next: self.enter(target, false),
        };
        self.spilling(self.held(state, 0), kind, self.held(target, 1))
    }
}
