//! `check`, `parse` and `import`, run as a user runs them.

mod cfg;
mod check;
mod directives;
mod drawings;
mod encodings;
mod forks;
mod import;
mod lossless;
mod manual;
mod messages;
mod modules;
mod parse;
mod supplied;
mod yacc;

use std::path::{Path, PathBuf};
use std::process::Command;
use support::command::{Output, finish};

/// The command, to be run among the files of these tests.
fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rightmost"));
    command.args(arguments).current_dir(files());
    command
}

fn files() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/command/files")
}

fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> Output {
    finish(&mut command(arguments), input.as_ref())
}

/// Writes a file outside the repository's own, and returns its path.
fn scratch(name: &str, contents: impl AsRef<[u8]>) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("command").join(name);
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    std::fs::write(&path, contents).unwrap();
    path.to_str().unwrap().into()
}
