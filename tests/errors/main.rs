//! Syntax errors, recovery from them, and the limits at run time.

#[path = "../support/mod.rs"]
mod support;

#[allow(dead_code, reason = "the tree is built but not read")]
#[path = "../../examples/lua/ast.rs"]
mod ast;
#[path = "../../examples/lua/grammar.rs"]
mod lua;

mod drops;
mod expected;
mod limits;
mod linear;
mod recovery;
mod render;
mod repairs;
mod subject;
mod wording;

/// The messages of `errors`.
fn messages<E: std::fmt::Display>(errors: &[rightmost::Error<E>]) -> Vec<String> {
    errors.iter().map(ToString::to_string).collect()
}
