//! Every compile error and warning, as the user sees it.
//!
//! A case is `ui/TOPIC/NAME.rs`, and its messages are in `NAME.stderr`. A case has one mistake,
//! except in `ui/reading_goes_on`. Where its `main` calls the grammar, the call must get no error
//! of its own.
//!
//! After changing a message, run with `TRYBUILD=overwrite` and read the snapshots that changed.
//! `cargo test --test ui -- messages trybuild=NAME` runs only the cases with `NAME` in their path.

#[test]
fn messages_match_their_snapshots() {
    // trybuild checks all cases in one run of cargo, as long as none of them is a `pass` case.
    trybuild::TestCases::new().compile_fail("tests/ui/**/*.rs");
}
