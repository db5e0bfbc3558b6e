//! Holds the expansion of a small grammar to the files that `docs/architecture.md` follows.
//!
//! After changing the emitted code, run with `TRYBUILD=overwrite`, as for the other snapshots, and
//! read what changed.

use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use std::path::Path;
use std::{env, fs};

/// Byte strings that take more characters than this are tables, which nobody reads.
const MAX_SHOWN: usize = 80;

#[test]
fn the_table_driver_expands_as_the_manual_shows() {
    compare("tables");
}

#[test]
fn the_direct_driver_expands_as_the_manual_shows() {
    compare("direct");
}

fn compare(driver: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/expansion");
    let grammar = fs::read_to_string(folder.join("grammar.rs")).unwrap();
    let input = format!("#[grammar(driver = {driver})] {grammar}").parse().unwrap();
    let expansion = without_tables(super::expand(input, None));
    let found = prettyplease::unparse(&syn::parse2(expansion).unwrap());
    let found =
        format!("// grammar.rs with `driver = {driver}`. A test writes this file.\n\n{found}");

    let snapshot = folder.join(format!("{driver}.rs"));
    if env::var_os("TRYBUILD").is_some_and(|value| value == "overwrite") {
        fs::write(&snapshot, &found).unwrap();
    }
    let wanted = fs::read_to_string(&snapshot).unwrap();
    for (index, (found, wanted)) in found.lines().zip(wanted.lines()).enumerate() {
        assert_eq!(found, wanted, "line {} of {}", index + 1, snapshot.display());
    }
    assert_eq!(found.lines().count(), wanted.lines().count());
}

fn without_tables(tokens: TokenStream) -> TokenStream {
    let is_table = |text: String| text.starts_with("b\"") && text.len() > MAX_SHOWN;
    let trees = tokens.into_iter().map(|tree| match tree {
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), without_tables(group.stream())).into()
        }
        TokenTree::Literal(it) if is_table(it.to_string()) => Literal::byte_string(b"...").into(),
        other => other,
    });
    trees.collect()
}
