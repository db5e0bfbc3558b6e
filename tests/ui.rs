//! Every compile error and warning, as the user sees it.
//!
//! After changing a message, run with `TRYBUILD=overwrite` and read the snapshots that changed.

#[test]
fn messages_match_their_snapshots() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/ui/*.rs");
    cases.compile_fail("tests/conflicts/ui/*.rs");
}
