//! Reading and lowering: shorthand keeps its meaning, and no input panics or explodes.

mod limits;
mod limits_page;
mod mutation;
mod reading;
mod shorthand;

use proc_macro2::TokenStream;
use rightmost_generator::rust;

/// Runs the generator as the macro does, and gives the first line of each error but conflicts.
fn errors(input: TokenStream) -> Vec<String> {
    let (definition, source, mut found) = rust::read(input);
    if source.header.is_some() {
        let built = rightmost_generator::build(&definition);
        found.extend(built.diagnostics.iter().cloned());
        if !found.iter().any(|diagnostic| diagnostic.is_error()) {
            found.extend(built.pack(&definition).expect("no error, so an automaton").err());
        }
    } else {
        assert_ne!(found, [], "no struct, and no error");
    }
    assert!(found.iter().all(|found| source.spans.ids().any(|loc| loc == found.loc)));
    found
        .into_iter()
        .filter(|found| found.is_error())
        .map(|error| error.message().headline)
        .collect()
}

/// The same for the declarations after a struct.
fn errors_in(declarations: &str) -> Vec<String> {
    errors(format!("struct G; {declarations}").parse().expect("Rust tokens"))
}
