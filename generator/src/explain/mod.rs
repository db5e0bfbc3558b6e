//! Puts conflicts into words.

mod report;

pub use report::{Fix, Kind, Reading, Report, Tree};

use crate::Built;
use crate::diagnostic::Diagnostic;
use crate::grammar::Symbol;
use crate::lr::Counts;
use crate::syntax::Definition;

/// The errors for the conflicts that the grammar does not accept. If there are none, it is free.
pub fn errors(definition: &Definition, built: &Built) -> Vec<Diagnostic> {
    match &built.automaton {
        Some(automaton) if automaton.counts != declared(definition) => {
            errors_from(definition, built, &conflicts(definition, built))
        }
        _ => Vec::new(),
    }
}

/// A report for each cause of conflicts, accepted ones included.
pub fn conflicts(definition: &Definition, built: &Built) -> Vec<Report> {
    let (Some(automaton), grammar) = (&built.automaton, &built.lowered.grammar) else {
        return Vec::new();
    };
    Vec::from_iter(automaton.conflicts().map(|(state, clash)| {
        let production = clash.decision.reductions[0];
        let token = &grammar.tokens[clash.token].name;
        let message = format!("conflict on `{token}` after `{}`", grammar.describe(production));
        Report {
            kind: if clash.decision.shift { Kind::ShiftReduce } else { Kind::ReduceReduce },
            token: clash.token,
            rules: vec![grammar.rules[grammar.productions[production].rule].name.clone()],
            example: vec![Symbol::Token(clash.token)],
            text: token.clone(),
            ambiguous: false,
            readings: Vec::new(),
            fixes: Vec::new(),
            covers: vec![(state, clash.token)],
            accepted: automaton.counts == declared(definition),
            diagnostic: Diagnostic::error(grammar.productions[production].loc, message),
        }
    }))
}

/// What [`errors`] gives, for a caller that already has the `reports` of [`conflicts`].
pub fn errors_from(definition: &Definition, built: &Built, reports: &[Report]) -> Vec<Diagnostic> {
    let open = reports.iter().filter(|report| !report.accepted);
    let mut errors = Vec::from_iter(open.map(|report| report.diagnostic.clone()));
    if reports.is_empty() && built.automaton.is_some() && declared(definition) != Counts::default()
    {
        let message = "this grammar has no conflicts to accept";
        errors.push(Diagnostic::error(definition.name.loc, message));
    }
    errors
}

fn declared(definition: &Definition) -> Counts {
    Counts {
        shift_reduce: definition.options.shift_reduce.map_or(0, |(count, _)| count),
        reduce_reduce: definition.options.reduce_reduce.map_or(0, |(count, _)| count),
    }
}
