//! The command's modules import each other in one direction only.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// The text of a module: its file, or every Rust file in its folder.
fn source(path: &Path) -> String {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().map(|entry| source(&entry.unwrap().path())).collect();
    }
    let is_rust = path.extension().is_some_and(|extension| extension == "rs");
    if is_rust { fs::read_to_string(path).unwrap() } else { String::new() }
}

/// The modules that `source` names, as in `crate::a::b` and `crate::{a, b::C}`.
fn imports(source: &str) -> BTreeSet<String> {
    let paths = source.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => list.split(';').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    let first_word =
        |path: &str| path.trim().chars().take_while(|&c| c.is_alphanumeric() || c == '_').collect();
    paths.map(first_word).collect()
}

#[test]
fn no_modules_form_a_circle() {
    let mut left = BTreeMap::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_string();
        let mut imports = imports(&source(&path));
        imports.remove(&name);
        left.insert(name, imports);
    }
    assert!(left["load"].contains("outcome"));
    // Only a circle, and what imports it, is left when no module is lowest any more.
    while let Some(lowest) =
        left.keys().find(|&name| left[name].iter().all(|used| !left.contains_key(used)))
    {
        left.remove(&lowest.clone());
    }
    assert!(left.is_empty(), "{left:#?}");
}
