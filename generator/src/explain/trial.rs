//! Builds the automaton of an edited grammar, to see what the edit does.

use super::causes::{self, Conflict, Signature};
use super::edits::{self, Edit};
use super::machine::{Machine, open_reductions};
use crate::grammar::{First, Grammar, ProductionId};
use crate::lr::{self, Automaton, Reduction};
use crate::support::{BitSet, sort_by_key};
use crate::syntax::{Algorithm, Definition};
use crate::{diagnostic::Diagnostic, lower};

/// The work that trials may do in all, in transitions built.
const WORK: usize = 1_300_000;
/// This many trials are made however large the grammar is.
const MIN_TRIALS: usize = 4;

/// An edited grammar that has no fault but its conflicts.
pub(super) struct Trial {
    pub grammar: Grammar,
    pub automaton: Automaton,
    pub conflicts: Vec<Conflict>,
    signatures: Vec<Signature>,
    /// Whether some of the conflicts are not among those of the original.
    pub adds_conflicts: bool,
}

pub(super) struct Trials<'a> {
    definition: &'a Definition,
    /// The parser of the original grammar.
    pub machine: &'a Machine<'a>,
    signatures: Vec<Signature>,
    /// The productions that the original can reduce.
    used: BitSet<ProductionId>,
    work: usize,
    made: usize,
}

impl Trial {
    pub fn has(&self, conflict: &Conflict) -> bool {
        self.signatures.binary_search(&conflict.signature).is_ok()
    }

    pub fn removes(&self, conflicts: &[Conflict]) -> bool {
        !self.adds_conflicts && !conflicts.iter().any(|conflict| self.has(conflict))
    }
}

impl<'a> Trials<'a> {
    pub fn new(definition: &'a Definition, machine: &'a Machine<'a>, all: &[Conflict]) -> Self {
        let reachable = machine.reductions.entries().filter(|(id, _)| machine.is_reachable(*id));
        let used = used(machine.grammar, reachable.flat_map(|(_, reductions)| reductions));
        Self { definition, machine, signatures: signatures(all), used, work: 0, made: 0 }
    }

    pub fn are_spent(&self) -> bool {
        self.made >= MIN_TRIALS && self.work + self.work / self.made > WORK
    }

    /// Whether the original has `conflict`, which is one of a trial.
    pub fn original_has(&self, conflict: &Conflict) -> bool {
        self.signatures.binary_search(&conflict.signature).is_ok()
    }

    /// None if the budget is spent, or if the edits break the grammar, overturn the author's
    /// precedence, or leave a production that the parser can no longer reduce.
    pub fn run(&mut self, edits: &[Edit]) -> Option<Trial> {
        if self.are_spent() {
            return None;
        }
        let original = self.machine.grammar;
        let mut edited = edits::apply(self.definition, edits);
        edited.options.keep_unreachable_states = false;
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
        if !inlines && self.overturns_a_decision(&grammar) {
            return None;
        }
        // A draft has every real conflict and perhaps more. So the exact automaton, which costs
        // twice as much, is built only if the draft seems to add one.
        let mut exact = matches!(edits, [Edit::Algorithm]);
        loop {
            let build = if exact { lr::build } else { lr::draft };
            let Ok(automaton) = build(&grammar, algorithm) else {
                self.work += WORK;
                return None;
            };
            self.work += effort(&automaton, algorithm) * if exact { 2 } else { 1 };
            let strands_a_production =
                || used(&grammar, open_reductions(&automaton).iter().flatten()).union(&self.used);
            if !exact
                && (lr::find_loop(&grammar, &automaton).is_some()
                    || !inlines && strands_a_production())
            {
                return None;
            }
            let conflicts = causes::list(&grammar, &first, &automaton);
            let adds_conflicts = !conflicts.iter().all(|conflict| self.original_has(conflict));
            if exact || !adds_conflicts || inlines || algorithm != Algorithm::Lr1 {
                let signatures = signatures(&conflicts);
                return Some(Trial { grammar, automaton, conflicts, signatures, adds_conflicts });
            }
            exact = true;
        }
    }

    /// Whether `edited` settles a clash otherwise than the author's precedence or `#[yield_to]`
    /// did. A `#[prec]` added to `e "+"? e`, for one, would also replace the level of `e "+" e`.
    fn overturns_a_decision(&self, edited: &Grammar) -> bool {
        let states = self.machine.automaton.states.iter();
        states.flat_map(|state| &state.clashes).any(|clash| {
            let decision = &clash.decision;
            let by_the_author = !decision.compared.is_empty() || !decision.yielded.is_empty();
            by_the_author
                && !decision.is_conflict()
                && lr::decide(edited, clash.token, clash.shift, &clash.reductions).verdict
                    != decision.verdict
        })
    }
}

fn signatures(conflicts: &[Conflict]) -> Vec<Signature> {
    let mut signatures = Vec::from_iter(conflicts.iter().map(|conflict| conflict.signature));
    sort_by_key(&mut signatures, Clone::clone);
    signatures
}

/// The productions that `reductions` reduce on some token.
fn used<'a>(
    grammar: &Grammar,
    reductions: impl Iterator<Item = &'a Reduction>,
) -> BitSet<ProductionId> {
    let open = reductions.filter(|reduction| !reduction.lookahead.is_empty());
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
