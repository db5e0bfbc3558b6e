//! Holds the runtime's modules to the order that `docs/architecture.md` gives them.

use regex::Regex;
use std::fs;
use std::path::{Path, PathBuf};

/// Each may use only those before it. The manual leaves out the small ones.
const LAYERS: &[&str] = &[
    "span",
    "boundaries",
    "lines",
    "closures",
    "hash_map",
    "raw",
    "emitted",
    "tables",
    "error",
    "automaton",
    "covered",
    "lexer",
    "grammar",
    "input",
    "trace",
    "driver",
    "recover",
    "push",
    "tree",
    "parser",
    "tools",
];

/// What the crate's root re-exports, each with its module.
const EXPORTS: [(&str, &str); 11] = [
    ("Span", "span"),
    ("Error", "error"),
    ("ErrorKind", "error"),
    ("Repair", "error"),
    ("Lalrpop", "input"),
    ("TokenItem", "input"),
    ("Step", "trace"),
    ("StepKind", "trace"),
    ("Recovered", "recover"),
    ("PushParser", "push"),
    ("Parser", "parser"),
];

#[test]
fn no_module_of_the_runtime_uses_a_later_one() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("runtime/src");
    let paths = Regex::new(r"crate::(\w+|\{[^}]*\})").unwrap();
    let mut uses = 0;
    for file in rust_files(&source).into_iter().filter(|file| !file.ends_with("lib.rs")) {
        let top = file.strip_prefix(&source).unwrap().iter().next().unwrap();
        let user = layer(top.to_str().unwrap().trim_end_matches(".rs"));
        let text = fs::read_to_string(&file).unwrap();
        let code = String::from_iter(text.lines().filter(|line| !line.trim().starts_with("//")));
        for path in paths.captures_iter(&code) {
            let names = path[1].trim_matches(['{', '}']).split(',').map(str::trim);
            for name in names.filter(|name| !name.is_empty()) {
                assert!(layer(name) <= user, "{} uses {name}", file.display());
                uses += 1;
            }
        }
    }
    assert!(uses > 50, "only {uses} uses were found");
}

/// The place in [`LAYERS`] of a module, or of the module that an exported name is from.
fn layer(name: &str) -> usize {
    let module = EXPORTS.iter().find(|export| export.0 == name).map_or(name, |export| export.1);
    LAYERS.iter().position(|&it| it == module).unwrap_or_else(|| panic!("{name} has no layer"))
}

fn rust_files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.flat_map(|path| if path.is_dir() { rust_files(&path) } else { vec![path] });
    paths.filter(|path| path.extension().is_some_and(|it| it == "rs")).collect()
}
