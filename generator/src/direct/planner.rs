//! Makes the blocks of a parser, each when something first jumps to it.

use super::state_groups::{is_left_recursion, is_right_recursion, operand_groups};
use super::{
    Block, BlockId, BlockKind, Goto, GotoArm, GroupId, HaltKind, Layout, Move, ParserPlan, Row,
};
use super::{coverage, locals};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};
use crate::lower::Lowered;
use crate::lr::{Action, Automaton, StateId};
use crate::support::{BitSet, Id, IdVec, sort_by_key};
use crate::syntax::{Definition, TokenDecl};
use crate::tables::{StateActions, state_actions};
use indexmap::IndexSet;
use std::collections::{BTreeMap, HashMap};

impl ParserPlan {
    /// As [`Self::new`], with fewer states if that keeps the parser's dispatches within `max_arms`.
    /// The optimiser's time follows those: in SQL, a state may shift any of 400 keywords.
    pub fn within(
        definition: &Definition,
        lowered: &Lowered,
        automaton: &Automaton,
        max_states: usize,
        max_arms: usize,
    ) -> Self {
        let mut states = max_states.min(automaton.states.len());
        loop {
            let plan = Self::new(definition, lowered, automaton, states);
            if plan.arms() <= max_arms || states == 0 {
                return plan;
            }
            states = states * 2 / 3;
        }
    }

    /// How many arms its dispatches have.
    pub fn arms(&self) -> usize {
        let arms = self.blocks.iter().map(|block| match &block.kind {
            BlockKind::Dispatch(..) => block.kind.targets().len(),
            _ => 0,
        });
        arms.sum()
    }

    /// Plans the parser, with at most `max_states` of its states directly coded.
    pub fn new(
        definition: &Definition,
        lowered: &Lowered,
        automaton: &Automaton,
        max_states: usize,
    ) -> Self {
        let grammar = &lowered.grammar;
        let coded = coverage::busiest_states(grammar, automaton, max_states);
        let mut planner = Planner {
            definition,
            grammar,
            automaton,
            is_whole: coded.len() == automaton.states.len(),
            coded,
            kept_in_locals: locals::kept_in_locals(lowered, automaton),
            windows: locals::windows(grammar, automaton),
            actions: state_actions(grammar, automaton),
            predecessors: automaton.predecessors(),
            groups: IdVec::default(),
            operand_groups: 0,
            group_of: IdVec::filled(automaton.states.len(), None),
            requests: IndexSet::new(),
        };
        planner.form_groups();
        let starts = StateId::starts(grammar).map(|start| planner.enter(start, Lookahead::Unread));
        let starts = Vec::from_iter(starts);
        let resumable = planner.resumable();

        let mut blocks = IdVec::default();
        while let Some((request, held)) = planner.requests.get_index(blocks.len()).cloned() {
            blocks.push(Block { kind: planner.make(request, &held), held });
        }
        let roots = Vec::from_iter(starts.iter().copied().chain(resumable.iter().map(|it| it.1)));
        let layout =
            Layout::new(&blocks.iter().map(|block| block.kind.targets()).collect(), &roots);
        Self {
            blocks,
            state_groups: planner.groups,
            starts,
            resumable,
            is_whole: planner.is_whole,
            layout,
            kept_in_locals: planner.kept_in_locals,
        }
    }
}

/// Whether the lookahead has been read when a block is entered.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Lookahead {
    Unread,
    Read,
}

/// A block that others can jump to before it is made.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Request {
    Read(GroupId),
    Dispatch(GroupId),
    /// With its static goto, if it has one.
    Reduce(ProductionId, Option<StateId>, Lookahead),
    Goto(RuleId, Lookahead),
    Ready(BlockKind),
}

struct Planner<'a> {
    definition: &'a Definition,
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    /// The states that get code.
    coded: BitSet<StateId>,
    is_whole: bool,
    kept_in_locals: Vec<Symbol>,
    windows: IdVec<StateId, usize>,
    actions: IdVec<StateId, StateActions>,
    predecessors: IdVec<StateId, Vec<StateId>>,
    groups: IdVec<GroupId, Vec<StateId>>,
    /// How many of the first groups are of operands, whose states differ in their actions.
    operand_groups: usize,
    /// None for a state that reduces without a lookahead, or has no code.
    group_of: IdVec<StateId, Option<GroupId>>,
    /// Each block, by its id, with the symbols that it holds.
    requests: IndexSet<(Request, Vec<Symbol>)>,
}

impl Planner<'_> {
    fn form_groups(&mut self) {
        // Reading before a reduction shows only if the lexer runs the user's code or asks the parser.
        let asks = |decl: &TokenDecl| decl.when.is_some() || decl.scan.is_some() || decl.contextual;
        let may_read_early =
            !self.definition.outside_tokens && !self.definition.tokens.iter().any(asks);
        let Self { grammar, automaton, actions, coded, .. } = self;
        self.groups = operand_groups(grammar, automaton, actions, coded, may_read_early).into();
        self.operand_groups = self.groups.len();
        for (group, states) in self.groups.entries() {
            states.iter().for_each(|&state| self.group_of[state] = Some(group));
        }

        // Any other states share their code if it would be the same.
        let mut alike = HashMap::new();
        for state in self.coded.iter() {
            let actions = &self.actions[state];
            if self.group_of[state].is_some() || actions.reduce_without_lookahead().is_some() {
                continue;
            }
            let reductions = self.automaton.states[state].reductions.iter();
            let gotos = Vec::from_iter(reductions.map(|it| self.static_goto(state, it.production)));
            let code = (actions, gotos, self.held(state));
            let group = *alike.entry(code).or_insert_with(|| self.groups.push(Vec::new()));
            self.groups[group].push(state);
            self.group_of[state] = Some(group);
        }
    }

    fn resumable(&mut self) -> Vec<(StateId, BlockId)> {
        let grammar = self.grammar;
        let loops = self.automaton.states.entries().filter(|&(id, state)| {
            // A prefix operator is right-recursive too, but its operand is a loop of its own.
            let is_list = is_right_recursion(grammar, state)
                && !state
                    .gotos
                    .iter()
                    .any(|&(_, to)| is_left_recursion(grammar, &self.automaton.states[to]));
            self.group_of[id].is_some() && (is_left_recursion(grammar, state) || is_list)
        });
        let loops = Vec::from_iter(loops.map(|(id, _)| id));
        loops.into_iter().map(|state| (state, self.enter(state, Lookahead::Read))).collect()
    }

    fn request(&mut self, request: Request, held: Vec<Symbol>) -> BlockId {
        BlockId::new(self.requests.insert_full((request, held)).0)
    }

    fn make(&mut self, request: Request, held: &[Symbol]) -> BlockKind {
        match request {
            Request::Ready(kind) => kind,
            Request::Read(group) => BlockKind::Read {
                group,
                refused: self
                    .needs_check(group)
                    .then(|| self.halt(HaltKind::Refused, held.to_vec())),
                next: self.request(Request::Dispatch(group), held.to_vec()),
            },
            Request::Dispatch(group) => {
                let states = self.groups[group].clone();
                let differ = if group.index() < self.operand_groups { states.len() } else { 1 };
                BlockKind::Dispatch(
                    group,
                    states[..differ].iter().map(|&it| self.row(it)).collect(),
                )
            }
            Request::Reduce(production, static_goto, lookahead) => {
                let rule = self.grammar.productions[production].rule;
                let next = match static_goto {
                    Some(state) => self.enter(state, lookahead),
                    None => {
                        let result = self.in_locals(&[Symbol::Rule(rule)]);
                        self.request(Request::Goto(rule, lookahead), result)
                    }
                };
                let goto = match (static_goto, &self.grammar.productions[production].symbols[..]) {
                    (Some(state), _) => Goto::Static(state),
                    (None, [Symbol::Token(_)]) if lookahead == Lookahead::Unread => Goto::FromShift,
                    (None, _) => Goto::FromStack,
                };
                BlockKind::Reduce { production, goto, next }
            }
            Request::Goto(rule, lookahead) => BlockKind::Goto(self.goto_arms(rule, lookahead)),
        }
    }

    /// The code of `state`, which has just become the top one.
    fn enter(&mut self, state: StateId, lookahead: Lookahead) -> BlockId {
        let held = self.held(state);
        match (self.group_of[state], self.actions[state].default) {
            (Some(group), _) => match lookahead {
                Lookahead::Unread => self.request(Request::Read(group), held),
                Lookahead::Read => self.request(Request::Dispatch(group), held),
            },
            (None, Some(production)) if self.coded.contains(state) => {
                self.reduce(state, production, lookahead)
            }
            (None, _) => self.halt(HaltKind::Handover, held),
        }
    }

    /// Whether the group does anything with a bad lookahead but refuse it at once.
    fn needs_check(&self, group: GroupId) -> bool {
        let reduces = |&state: &StateId| !self.automaton.states[state].reductions.is_empty();
        !self.is_whole
            || group.index() < self.operand_groups
            || self.groups[group].iter().any(reduces)
    }

    fn row(&mut self, state: StateId) -> Row {
        let StateActions { default, mut listed } = self.actions[state].clone();
        // Only recovery, which runs on the tables, ever has `error` as its lookahead.
        listed.retain(|(token, _)| *token != TokenId::ERROR);
        sort_by_key(&mut listed, |(token, _)| *token);
        let otherwise = match default {
            Some(production) => self.reduce(state, production, Lookahead::Read),
            None if self.is_whole => self.halt(HaltKind::Refused, self.held(state)),
            // The tables find an error too, so the shifts that they make need not be listed.
            None => self.halt(HaltKind::Handover, self.held(state)),
        };
        let mut reductions = BTreeMap::new();
        let mut moves = Vec::new();
        for (token, action) in listed {
            let mut entered = None;
            let block = match action {
                Action::Shift(target) if self.coded.contains(target) => {
                    entered = Some(target);
                    self.shift(state, token, target)
                }
                Action::Shift(_) => self.halt(HaltKind::Handover, self.held(state)),
                Action::Reduce(id) => {
                    *reductions.entry(id).or_insert_with(|| self.reduce(state, id, Lookahead::Read))
                }
                Action::Error => self.halt(HaltKind::Refused, self.held(state)),
            };
            moves.extend((block != otherwise).then_some((token, Move { block, target: entered })));
        }
        Row { listed: moves, otherwise }
    }

    fn shift(&mut self, state: StateId, token: TokenId, target: StateId) -> BlockId {
        let decl = self.grammar.tokens[token].decl.map(|decl| &self.definition.tokens[decl]);
        let has_work = decl.is_some_and(|decl| {
            decl.ty.is_some() || decl.action.is_some() || decl.supply.is_some()
        });
        let next = self.enter(target, Lookahead::Unread);
        let window = self.window(target);
        let still_held = self.in_locals(&window[..window.len() - 1]);
        let shift = BlockKind::Shift { token: has_work.then_some(token), next };
        self.after_spill(self.held(state), shift, still_held)
    }

    fn reduce(
        &mut self,
        state: StateId,
        production: ProductionId,
        lookahead: Lookahead,
    ) -> BlockId {
        let held = self.held(state);
        if self.grammar.accepts(production) {
            return self.halt(HaltKind::Accepted, held);
        }
        let request = Request::Reduce(production, self.static_goto(state, production), lookahead);
        if !self.grammar.productions[production].symbols.is_empty() {
            return self.request(request, held);
        }
        let next = self.request(request, Vec::new());
        self.after_spill(held, BlockKind::PushEmpty(next), Vec::new())
    }

    fn goto_arms(&mut self, rule: RuleId, lookahead: Lookahead) -> Vec<GotoArm> {
        let mut by_block = BTreeMap::<_, Vec<_>>::new();
        for (below, state) in self.automaton.states.entries() {
            if let Some(target) = state.target(Symbol::Rule(rule)) {
                by_block.entry(self.enter(target, lookahead)).or_default().push((below, target));
            }
        }
        let mut arms =
            Vec::from_iter(by_block.into_iter().map(|(block, gotos)| GotoArm { block, gotos }));
        sort_by_key(&mut arms, |arm| arm.gotos.len());
        arms
    }

    /// Whoever goes on after a halt expects every value on the stack.
    fn halt(&mut self, kind: HaltKind, held: Vec<Symbol>) -> BlockId {
        self.after_spill(held, BlockKind::Halt(kind), Vec::new())
    }

    /// The block `kind`, which receives only `still_held`, as reached with `held`.
    fn after_spill(
        &mut self,
        held: Vec<Symbol>,
        kind: BlockKind,
        still_held: Vec<Symbol>,
    ) -> BlockId {
        let must_spill = held.len() > still_held.len();
        let next = self.request(Request::Ready(kind), still_held);
        if must_spill { self.request(Request::Ready(BlockKind::Spill(next)), held) } else { next }
    }

    /// Where reducing `production` in `state` leads, if that is the same on every way to the state.
    fn static_goto(&self, state: StateId, production: ProductionId) -> Option<StateId> {
        let production = &self.grammar.productions[production];
        let states = &self.automaton.states;
        let mut below = BitSet::of(states.len(), [state]);
        for _ in &production.symbols {
            let lower = below.iter().flat_map(|state| self.predecessors[state].iter().copied());
            below = BitSet::of(states.len(), lower);
        }
        let mut targets = below.iter().map(|it| states[it].target(Symbol::Rule(production.rule)));
        let first = targets.next().flatten();
        first.filter(|_| targets.all(|other| other == first))
    }

    /// The top symbols in `state` that have not been spilled.
    fn window(&self, state: StateId) -> &[Symbol] {
        let item = self.automaton.states[state].kernel[0];
        &self.grammar.productions[item.production].symbols[item.dot - self.windows[state]..item.dot]
    }

    /// The symbols whose values `state` holds in locals.
    fn held(&self, state: StateId) -> Vec<Symbol> {
        self.in_locals(self.window(state))
    }

    fn in_locals(&self, symbols: &[Symbol]) -> Vec<Symbol> {
        let is_kept = |symbol: &Symbol| self.kept_in_locals.binary_search(symbol).is_ok();
        symbols.iter().copied().filter(is_kept).collect()
    }
}
