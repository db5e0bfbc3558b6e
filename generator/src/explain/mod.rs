//! Explains conflicts: an example for each, a proof where the grammar is ambiguous, and fixes.
//!
//! 1. `causes` lists the conflicts and groups them by cause.
//! 2. `evidence` finds an example for each group, with `search` for what follows the conflict and
//!    `input` for the tokens that lead to it.
//! 3. `fixes` tries the edits of `plans` on copies of the grammar, and `loss` looks for a sentence
//!    that each of them loses.
//! 4. `facts` makes the report. Its words are in `diagnostic`.
//!
//! Every step is bounded by a count of its work, never by the clock.

mod causes;
mod counts;
mod draw;
mod edits;
mod evidence;
mod facts;
mod fixes;
mod floors;
mod forks;
mod input;
mod loss;
mod machine;
mod operators;
mod plans;
mod queue;
mod ranks;
mod report;
mod search;
mod stacks;
mod trial;

pub use crate::diagnostic::{Choice, ConflictClass};
pub use report::{Fix, LostInput, Paste, Place, Reading, Report, Tree};

use crate::Built;
use crate::diagnostic::Diagnostic;
use crate::grammar::{First, Symbol};
use crate::support::sort_by_key;
use crate::syntax::{Algorithm, Definition};
use causes::{Cause, Conflict};
use edits::{Edit, Notation};
use evidence::Evidence;
use machine::Machine;
use plans::Plan;
use search::Goal;
use trial::Trials;

/// The work that all searches for ambiguity share. A unit is about one move of a pair of parsers.
const PROOF_WORK: usize = 300_000;
/// The most of it that one group gets, and how much more for each state of the automaton.
const GROUP_PROOF_WORK: usize = 30_000;
const PROOF_WORK_PER_STATE: usize = 1_000;
/// The work that all searches for plain examples share.
const EXAMPLE_WORK: usize = 60_000;
/// What each group gets for its example, even when the shared work is spent.
const MIN_EXAMPLE_WORK: usize = 400;
/// How many conflicts of a group are searched for an example that shows both choices.
const MAX_CANDIDATES: usize = 4;

const CLASSES: [ConflictClass; 2] = [ConflictClass::ShiftReduce, ConflictClass::ReduceReduce];

/// The conflicts that have one cause.
struct Group {
    cause: Cause,
    conflicts: Vec<Conflict>,
    evidence: Evidence,
    /// Whether the declared number covers them, so that they are no error themselves.
    accepted: bool,
    fixes: Vec<Fix>,
    /// The plans for fixes that have not been tried yet, best last.
    plans: Vec<Plan>,
    /// Whether the budget ran out before all its fixes were tried.
    untried: bool,
}

impl Group {
    /// Whether `fix` is known to make the parser reject some sentence.
    fn loses_input(&self, fix: &Fix) -> bool {
        // Without an ambiguity, a fix that takes one choice loses the sentences of the other.
        let choosing_loses =
            !self.evidence.is_ambiguous() && !matches!(self.cause, Cause::Operators(_));
        fix.lost.is_some() || choosing_loses && fix.picks.is_some()
    }
}

/// The errors for the conflicts that the grammar does not accept. Without any, it does no work.
pub fn errors(definition: &Definition, built: &Built) -> Vec<Diagnostic> {
    errors_from(definition, built, &explain(definition, built, false))
}

/// A report for each cause of conflicts, accepted ones included.
pub fn conflicts(definition: &Definition, built: &Built) -> Vec<Report> {
    explain(definition, built, true)
}

/// What [`errors`] gives, for a caller that already has the `reports` of [`conflicts`].
pub fn errors_from(definition: &Definition, built: &Built, reports: &[Report]) -> Vec<Diagnostic> {
    let Some(automaton) = &built.automaton else { return Vec::new() };
    let mut errors = Vec::new();
    for class in CLASSES {
        errors.extend(counts::mismatch(definition, automaton.counts, class));
    }
    for report in reports.iter().filter(|report| report.diagnostic.is_error()) {
        errors.push(report.diagnostic.clone());
    }
    errors
}

fn explain(definition: &Definition, built: &Built, accepted_too: bool) -> Vec<Report> {
    let (Some(automaton), grammar) = (&built.automaton, &built.lowered.grammar) else {
        return Vec::new();
    };
    let accepted = |class| counts::accepts(definition, automaton.counts, class);
    if automaton.counts == Default::default() || !accepted_too && CLASSES.into_iter().all(accepted)
    {
        return Vec::new();
    }
    let notation = Notation { definition, grammar, lexer: built.lexer.as_ref() };
    let first = First::new(grammar);
    let machine = Machine::new(grammar, &first, automaton);
    let mut conflicts = causes::list(grammar, &first, automaton);
    // A yacc file can ask to keep the states that no input reaches. They have no example.
    conflicts.retain(|conflict| machine.is_reachable(conflict.state));
    let mut trials = Trials::new(definition, &machine, &conflicts);
    conflicts.retain(|conflict| accepted_too || !accepted(conflict.class));
    blame_algorithm(definition.options.algorithm, &mut trials, &mut conflicts);

    let sets = by_cause(&machine, &conflicts);
    let mut groups = Vec::new();
    let mut left = sets.len();
    let mut proof_work = PROOF_WORK;
    let mut example_work = EXAMPLE_WORK;
    let most_proof_work = GROUP_PROOF_WORK + PROOF_WORK_PER_STATE * automaton.states.len();
    for conflicts in sets {
        // Most searches end early, so each may take more than an even share.
        let proof = most_proof_work.min(proof_work * 3 / (left + 2));
        let example = MIN_EXAMPLE_WORK.max(example_work / (left + 2));
        let mut unused = Budget { proof, example };
        let evidence = best_evidence(&machine, &conflicts, &mut unused);
        proof_work -= proof - unused.proof;
        example_work = example_work.saturating_sub(example - unused.example);
        left -= 1;

        let cause = conflicts[0].cause();
        let accepted = accepted(conflicts[0].class);
        let fixes = Vec::from_iter(conflicts[0].weak.then(|| fixes::stronger_algorithm(notation)));
        let plans = Vec::new();
        groups.push(Group { cause, conflicts, evidence, accepted, fixes, plans, untried: false });
    }
    fixes::find(notation, &mut trials, &mut groups);
    groups.into_iter().map(|group| facts::report(notation, automaton.counts, group)).collect()
}

/// Gives the conflicts that LR(1) does not have a cause of their own.
fn blame_algorithm(algorithm: Algorithm, trials: &mut Trials<'_>, conflicts: &mut [Conflict]) {
    let suspect = |conflict: &Conflict| match algorithm {
        Algorithm::Lr0 | Algorithm::Slr => true,
        // Merging LR(1) states can add only reduce/reduce conflicts.
        Algorithm::Lalr => conflict.class == ConflictClass::ReduceReduce,
        Algorithm::Lr1 | Algorithm::Canonical => false,
    };
    if conflicts.iter().any(suspect)
        && let Some(trial) = trials.run(&[Edit::Algorithm])
    {
        for conflict in conflicts {
            conflict.weak = !trial.adds_conflicts && !trial.has(conflict);
        }
    }
}

/// The conflicts of each cause. In each, the simplest come first.
fn by_cause(machine: &Machine<'_>, conflicts: &[Conflict]) -> Vec<Vec<Conflict>> {
    let mut order = Vec::new();
    for (at, conflict) in conflicts.iter().enumerate() {
        // `a + b + c` shows the trouble with operators better than `- a + b` does.
        let same = conflict.ended == conflict.rival;
        let distance =
            machine.distance[conflict.state] + machine.cost(&[Symbol::Token(conflict.token)]);
        order.push((conflict.cause(), !same, distance, at));
    }
    sort_by_key(&mut order, Clone::clone);
    let mut sets: Vec<Vec<Conflict>> = Vec::new();
    for (cause, .., at) in order {
        match sets.last_mut() {
            Some(set) if set[0].cause() == cause => set.push(conflicts[at]),
            _ => sets.push(vec![conflicts[at]]),
        }
    }
    sets
}

/// The work that the searches for one group may do.
struct Budget {
    proof: usize,
    example: usize,
}

/// A proof of ambiguity, or else two sentences with one prefix, or else a sentence for each choice.
fn best_evidence(machine: &Machine<'_>, conflicts: &[Conflict], budget: &mut Budget) -> Evidence {
    let candidates = causes::spread(conflicts, if conflicts[0].weak { 0 } else { MAX_CANDIDATES });
    for (goal, work) in [(Goal::Ambiguity, &mut budget.proof), (Goal::Both, &mut budget.example)] {
        for (at, conflict) in candidates.iter().enumerate() {
            let is_last_proof = goal == Goal::Ambiguity && at + 1 == candidates.len();
            let mut share = if is_last_proof { *work } else { *work / 2 };
            *work -= share;
            let found = evidence::find(machine, conflict, goal, &mut share);
            *work += share;
            if let Some(evidence) = found {
                return evidence;
            }
        }
    }
    evidence::apart(machine, &conflicts[0], &mut budget.example)
}
