//! `rightmost import` on each grammar of a suite, compiled and run.

use crate::rightmost;
use crate::suite::Grammar;
use std::fs;
use std::path::Path;
use std::process::Command;
use support::command::finish;
use support::workspace;

/// Builds the imports into one program, named `package`, and runs it on every case.
pub fn check(package: &str, suite: &[Grammar]) {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("imports");
    let root = scratch.join(package);
    fs::create_dir_all(root.join("src")).unwrap();
    let write = |path: &str, text: &str| fs::write(root.join(path), text).unwrap();

    let mut modules = String::from("#![deny(warnings)]\n");
    let mut import = |name: &str, path: &Path| {
        let rust = rightmost(&["import", path.to_str().unwrap()], "").ok();
        write(&format!("src/{name}.rs"), &rust);
        modules += &format!("pub mod {name};\n");
        rust
    };
    // Its names are hard to turn into Rust. It has no cases, and only has to compile.
    import("awkward", &workspace().join("cli/tests/command/files/awkward.y"));
    let arms = suite.iter().map(|Grammar { name, path, .. }| arm(name, &import(name, path)));
    write("src/main.rs", &MAIN.replace("ARMS", &String::from_iter(arms)));
    write("src/lib.rs", &modules);
    write("Cargo.lock", &fs::read_to_string(workspace().join("Cargo.lock")).unwrap());
    let runtime = format!("{:?}", workspace().join("runtime"));
    write("Cargo.toml", &MANIFEST.replace("PACKAGE", package).replace("RUNTIME", &runtime));

    let target = scratch.join("target");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--offline", "--target-dir"]).arg(&target).current_dir(&root);
    finish(&mut cargo, b"").ok();

    for grammar in suite {
        let mut program = Command::new(target.join("debug").join(package));
        let output = finish(program.arg(&grammar.name), grammar.input().as_bytes()).ok();
        let results = grammar.cases.iter().map(|case| case.ielr.as_str());
        let verdicts = results.map(|result| if result.starts_with("ok") { "ok" } else { result });
        assert_eq!(Vec::from_iter(output.lines()), Vec::from_iter(verdicts), "{}", grammar.name);
    }
}

/// The arm of `MAIN`'s match that runs one imported grammar.
fn arm(name: &str, rust: &str) -> String {
    let after = |marker| rust.split(marker).nth(1).unwrap().split([' ', ';']).next().unwrap();
    let variants = rust.split("= Token::").skip(1).map(|rest| rest.split(';').next().unwrap());
    let arms =
        String::from_iter(variants.map(|variant| format!("{variant:?} => Token::{variant},")));
    format!(
        "{name:?} => {{
            use imported::{name}::*;
            let token = |word| match word {{ {arms} _ => panic!(\"{{word}}\") }};
            {}.{}().parse_tokens(line.split_whitespace().map(token))
        }}\n",
        after("pub struct "),
        after("pub rule "),
    )
}

const MANIFEST: &str = r#"
[package]
name = "PACKAGE"
edition = "2024"

[lib]
name = "imported"

[dependencies]
rightmost.path = RUNTIME

[workspace]
"#;

const MAIN: &str = r#"
fn main() {
    let name = std::env::args().nth(1).unwrap();
    for line in std::io::stdin().lines().map(Result::unwrap) {
        let result = match name.as_str() { ARMS _ => unreachable!() };
        match result {
            Ok(()) => println!("ok"),
            Err(error) => println!("error {}", error.span().start),
        }
    }
}
"#;
