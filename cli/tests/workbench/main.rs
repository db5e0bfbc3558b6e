//! The subcommands for studying a grammar, run as a user runs them.

mod generate;
mod manual;
mod parse;
mod report;
mod textbook;
mod transform;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

/// What a run of the command gave.
struct Ran {
    status: i32,
    out: String,
    err: String,
}

impl Ran {
    /// The output of a run that succeeded.
    #[track_caller]
    fn ok(self) -> String {
        assert_eq!(self.status, 0, "{}", self.err);
        self.out
    }

    #[track_caller]
    fn json(self) -> serde_json::Value {
        serde_json::from_str(&self.ok()).unwrap()
    }
}

/// Runs the command among the test grammars, and among those that [`save`] wrote if given a path.
fn rightmost<'a>(arguments: impl IntoIterator<Item = &'a str>, input: &str) -> Ran {
    let mut child = Command::new(env!("CARGO_BIN_EXE_rightmost"))
        .args(arguments)
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/workbench/grammars"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A command that fails early does not read its input.
        scope.spawn(move || stdin.write_all(input.as_bytes()).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

/// Runs `rightmost SUBCOMMAND FILE OPTIONS`, where `line` is the subcommand and the options.
fn run(line: &str, file: &str, input: &str) -> Ran {
    let mut arguments = Vec::from_iter(line.split(' '));
    arguments.insert(1, file);
    rightmost(arguments, input)
}

/// Writes a file that no other test names, and returns its path.
fn save(name: &str, text: &str) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("workbench-{name}"));
    std::fs::write(&path, text).unwrap();
    path.to_str().unwrap().into()
}

fn save_rust(name: &str, declarations: &str) -> String {
    save(&format!("{name}.rs"), &format!("rightmost::grammar! {{ struct G; {declarations} }}"))
}

/// The last column of a trace.
fn actions(output: &str) -> Vec<&str> {
    let rows = output.lines().skip(1).take_while(|line| !line.is_empty());
    rows.map(|row| row.rsplit("  ").next().unwrap()).collect()
}

#[test]
fn every_subcommand_has_an_example_and_completes() {
    let help = rightmost(["--help"], "").ok();
    let listed = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let listed = listed.map_while(|line| line.split_whitespace().next());
    let names = Vec::from_iter(listed.filter(|&name| name != "help"));
    assert!(names.len() >= 8, "{names:?}");
    let scripts = ["bash", "zsh", "fish"].map(|shell| rightmost(["completions", shell], "").ok());
    for name in names {
        let help = rightmost([name, "--help"], "").ok();
        let example = help.split_once("Example").unwrap_or_else(|| panic!("{help}")).1;
        assert!(example.contains(&format!("rightmost {name} ")), "{help}");
        assert!(scripts.iter().all(|script| script.contains(name)));
    }
}
