//! Puts conflicts into words.

use crate::Built;
use crate::diagnostic::Diagnostic;
use crate::lr::Counts;
use crate::syntax::Definition;

/// The errors for the conflicts that the grammar does not accept.
pub fn errors(definition: &Definition, built: &Built) -> Vec<Diagnostic> {
    let (Some(automaton), grammar) = (&built.automaton, &built.lowered.grammar) else {
        return Vec::new();
    };
    let accepted = Counts {
        shift_reduce: definition.options.shift_reduce.map_or(0, |(count, _)| count),
        reduce_reduce: definition.options.reduce_reduce.map_or(0, |(count, _)| count),
    };
    if automaton.counts == accepted {
        return Vec::new();
    }
    let mut errors = Vec::from_iter(automaton.conflicts().map(|(_, clash)| {
        let production = clash.decision.reductions[0];
        let token = &grammar.tokens[clash.token].name;
        let message = format!("conflict on `{token}` after `{}`", grammar.describe(production));
        Diagnostic::error(grammar.productions[production].loc, message)
    }));
    if errors.is_empty() {
        errors.push(Diagnostic::error(
            definition.name.loc,
            "this grammar has no conflicts to accept",
        ));
    }
    errors
}
