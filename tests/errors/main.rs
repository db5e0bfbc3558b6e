//! Syntax errors, recovery from them, and the limits at run time.

mod drops;
mod expected;
mod failures;
mod history;
mod limits;
mod linear;
mod recovery;
mod render;
mod repairs;
mod slips;
mod subject;
mod wording;

/// The messages of `errors`.
fn messages<E: std::fmt::Display>(errors: &[rightmost::Error<E>]) -> Vec<String> {
    errors.iter().map(ToString::to_string).collect()
}
