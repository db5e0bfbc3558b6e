//! What several test programs share: seeded randomness, random grammars, naive references, the
//! corpus, and a way to run programs.

pub mod command;
pub mod corpus;
pub mod earley;
pub mod random;
pub mod trees;

use rightmost_generator::syntax::Definition;
use rightmost_generator::{Built, rust};
use rightmost_workbench::interpreter::Interpreter;
use std::path::Path;

/// The root of the repository.
pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("this crate is two levels down")
}

/// Reads the inside of a `grammar!` call, which must be well formed, and builds it.
pub fn build(source: &str) -> (Definition, Built) {
    let (definition, _, errors) = rust::read_configured(source.parse().expect("Rust tokens"), &[]);
    assert_eq!(errors, [], "in {source}");
    let built = rightmost_generator::build(&definition);
    (definition, built)
}

/// The grammar ready to run, with any conflicts settled as yacc does; none if it has an error.
pub fn interpreter(definition: &Definition, built: &Built) -> Option<Interpreter> {
    if built.diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
        return None;
    }
    Some(Interpreter::new(definition, built)?.expect("small tables"))
}
