//! All that follows the reading of a grammar, in the order in which the macro runs it.

use rightmost_generator::diagnostic::Diagnostic;
use rightmost_generator::explain;
use rightmost_generator::syntax::Definition;

/// Each grammar gets either an error or its tables.
pub fn run(definition: &Definition, mut found: Vec<Diagnostic>) {
    let built = rightmost_generator::build(definition);
    found.extend(built.diagnostics.iter().cloned());
    found.extend(explain::errors(definition, &built));
    if !found.iter().any(Diagnostic::is_error) {
        assert!(built.pack(definition).is_some());
    }
}
