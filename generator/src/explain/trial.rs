//! Builds the automaton of an edited grammar, to see what the edit does.

use super::causes::{self, Conflict, Mark};
use super::edits::{self, Edit};
use super::machine::{Machine, open_reductions};
use crate::grammar::{First, Grammar, ProductionId};
use crate::lr::{self, Automaton, Reduction, StateId};
use crate::support::{BitSet, IdVec};
use crate::syntax::{Algorithm, Definition};
use crate::{diagnostic::Diagnostic, lower};

/// The work that trials may do in all, in transitions built.
const WORK: usize = 1_300_000;
/// This many are made however large the grammar is.
const MIN_TRIALS: usize = 4;

/// An edited grammar that has no fault but its conflicts.
pub(super) struct Trial {
    pub grammar: Grammar,
    pub conflicts: Vec<Conflict>,
    marks: Vec<Mark>,
    /// Whether some of the conflicts are not among those of the original.
    pub adds: bool,
}

pub(super) struct Trials<'a> {
    definition: &'a Definition,
    machine: &'a Machine<'a>,
    marks: Vec<Mark>,
    /// The productions that the original can reduce.
    used: BitSet<ProductionId>,
    work: usize,
    made: usize,
}

impl Trial {
    pub fn has(&self, conflict: &Conflict) -> bool {
        self.marks.binary_search(&conflict.mark).is_ok()
    }

    pub fn removes(&self, conflicts: &[Conflict]) -> bool {
        !self.adds && !conflicts.iter().any(|conflict| self.has(conflict))
    }
}

impl<'a> Trials<'a> {
    pub fn new(definition: &'a Definition, machine: &'a Machine<'a>, all: &[Conflict]) -> Self {
        let used = used(machine.grammar, &machine.reductions);
        Self { definition, machine, marks: marks(all), used, work: 0, made: 0 }
    }

    pub fn are_spent(&self) -> bool {
        self.made >= MIN_TRIALS && self.work + self.work / self.made > WORK
    }

    /// Whether the original has `conflict`, which is one of a trial.
    pub fn knew(&self, conflict: &Conflict) -> bool {
        self.marks.binary_search(&conflict.mark).is_ok()
    }

    /// None if the budget is spent, or if the edits break the grammar or leave a production that
    /// the parser can no longer use.
    pub fn run(&mut self, edits: &[Edit]) -> Option<Trial> {
        if self.are_spent() {
            return None;
        }
        let original = self.machine.grammar;
        let edited = edits::apply(self.definition, edits);
        let mut diagnostics = Vec::new();
        let grammar = lower::lower(&edited, &mut diagnostics).grammar;
        self.made += 1;
        self.work += 40 * grammar.productions.len();
        // Inlining multiplies productions, and the automaton grows faster still.
        if diagnostics.iter().any(Diagnostic::is_error)
            || grammar.productions.len() > 2 * original.productions.len() + 200
        {
            return None;
        }
        let algorithm = edited.options.algorithm;
        let first = First::new(&grammar);
        let inlines = edits.iter().any(|edit| matches!(edit, Edit::Inline(_)));
        // A draft that is free of a conflict proves it gone. One that has a new one may be wrong.
        let mut exact = matches!(edits, [Edit::Algorithm]);
        loop {
            let build = if exact { lr::build } else { lr::draft };
            let Ok(automaton) = build(&grammar, algorithm) else {
                self.work += WORK;
                return None;
            };
            self.work += effort(&automaton, algorithm) * if exact { 2 } else { 1 };
            let loses = || used(&grammar, &open_reductions(&automaton)).union(&self.used);
            if !exact && (lr::find_loop(&grammar, &automaton).is_some() || !inlines && loses()) {
                return None;
            }
            let conflicts = causes::list(&grammar, &first, &automaton);
            let adds = !conflicts.iter().all(|conflict| self.knew(conflict));
            if exact || !adds || inlines || algorithm != Algorithm::Lr1 {
                return Some(Trial { grammar, marks: marks(&conflicts), conflicts, adds });
            }
            exact = true;
        }
    }
}

fn marks(conflicts: &[Conflict]) -> Vec<Mark> {
    let mut marks = Vec::from_iter(conflicts.iter().map(|conflict| conflict.mark));
    marks.sort_unstable();
    marks
}

fn used(grammar: &Grammar, reductions: &IdVec<StateId, Vec<Reduction>>) -> BitSet<ProductionId> {
    let open = reductions.iter().flatten().filter(|reduction| !reduction.lookahead.is_empty());
    BitSet::of(grammar.productions.len(), open.map(|reduction| reduction.production))
}

/// About how much work it was to draft `automaton`.
fn effort(automaton: &Automaton, algorithm: Algorithm) -> usize {
    let mut size = 0;
    let mut clashes = 0;
    for state in automaton.states.iter() {
        size += 4 + state.shifts.len() + state.gotos.len() + 2 * state.clashes.len();
        clashes += state.clashes.len();
    }
    // `lr1` traces each clash back through the states that lead to it.
    size * if algorithm == Algorithm::Lr1 {
        2 + (3 * clashes / automaton.states.len()).min(8)
    } else {
        1
    }
}
