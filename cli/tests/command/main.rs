//! `check`, `parse` and `import`, run as a user runs them.

mod check;
mod corpus;
mod import;
mod manual;
mod parse;
mod yacc;

use serde_json::Value;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

struct Output {
    status: i32,
    stdout: String,
    stderr: String,
}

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

fn finish(command: &mut Command, input: &[u8]) -> Output {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().expect("the program starts");
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // It may stop without reading everything.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let [stdout, stderr] = [output.stdout, output.stderr].map(|b| String::from_utf8(b).unwrap());
    assert!(!stderr.contains("panicked"), "{stderr}");
    Output { status: output.status.code().expect("no signal"), stdout, stderr }
}

/// Writes a file outside the repository's own, and returns its path.
fn scratch(name: &str, contents: impl AsRef<[u8]>) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("command").join(name);
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    std::fs::write(&path, contents).unwrap();
    path.to_str().unwrap().into()
}

impl Output {
    fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("{}", self.stderr))
    }

    /// The states, shift/reduce and reduce/reduce conflicts of `check --json`.
    fn counts(&self) -> [u64; 3] {
        let json = self.json();
        ["states", "shift_reduce", "reduce_reduce"]
            .map(|key| json[key].as_u64().unwrap_or_else(|| panic!("{}", self.stderr)))
    }

    #[track_caller]
    fn fails(&self, status: i32, message: &str) {
        assert_eq!(self.status, status, "{}", self.stderr);
        assert!(self.stderr.contains(message), "no {message:?} in {}", self.stderr);
    }
}
