//! The subcommands for studying a grammar, run as a user runs them.

mod browser;
mod descent;
mod earley;
mod generate;
mod manual;
mod parse;
mod report;
mod textbook;
mod transform;

use std::path::Path;
use std::process::Command;
use support::command::{Output, finish};

/// Runs the command among the test grammars, and among those that [`save`] wrote if given a path.
fn rightmost<'a>(arguments: impl IntoIterator<Item = &'a str>, input: &str) -> Output {
    let grammars = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/workbench/grammars");
    let mut command = Command::new(env!("CARGO_BIN_EXE_rightmost"));
    finish(command.args(arguments).current_dir(grammars), input.as_bytes())
}

/// Runs `rightmost SUBCOMMAND FILE OPTIONS`, where `line` is the subcommand and the options.
fn run(line: &str, file: &str, input: &str) -> Output {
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
