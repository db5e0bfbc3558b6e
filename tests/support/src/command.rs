//! Runs programs, and reads the runs that the manual shows.

use serde_json::Value;
use std::io::Write;
use std::process::{Command, Stdio};

/// What a run gave.
pub struct Output {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

/// Runs `command` to its end on `input`. It must not panic.
pub fn finish(command: &mut Command, input: &[u8]) -> Output {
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

impl Output {
    /// The output of a run that succeeded.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, 0, "{}", self.stderr);
        self.stdout
    }

    /// The JSON of a run that succeeded.
    #[track_caller]
    pub fn ok_json(self) -> Value {
        serde_json::from_str(&self.ok()).unwrap()
    }

    /// The output as JSON, whatever the status.
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("{}", self.stderr))
    }

    /// The states, shift/reduce and reduce/reduce conflicts of `check --json`.
    pub fn counts(&self) -> [u64; 3] {
        let json = self.json();
        ["states", "shift_reduce", "reduce_reduce"]
            .map(|key| json[key].as_u64().unwrap_or_else(|| panic!("{}", self.stderr)))
    }

    #[track_caller]
    pub fn fails(&self, status: i32, message: &str) {
        assert_eq!(self.status, status, "{}", self.stderr);
        assert!(self.stderr.contains(message), "no {message:?} in {}", self.stderr);
    }
}

/// A run of the command in a `console` block of the manual.
pub struct Transcript {
    pub arguments: Vec<&'static str>,
    /// What `printf` pipes into it.
    pub input: String,
    pub shown: String,
}

pub fn transcripts(page: &'static str) -> Vec<Transcript> {
    let mut all = Vec::new();
    for block in page.split("```console\n").skip(1) {
        let mut lines = block.lines().take_while(|&line| line != "```").peekable();
        // The rows of a predictive trace start with `$` too.
        let is_prompt =
            |line: &str| line.starts_with("$ rightmost ") || line.starts_with("$ printf ");
        while let Some(line) = lines.next() {
            assert!(is_prompt(line), "{line}");
            let (input, line) = line[2..].split_once(" | ").unwrap_or(("", &line[2..]));
            let shown = std::iter::from_fn(|| lines.next_if(|line| !is_prompt(line)));
            all.push(Transcript {
                arguments: line.split(' ').skip(1).collect(),
                input: input.split('\'').nth(1).unwrap_or_default().replace("\\n", "\n"),
                shown: shown.flat_map(|line| [line, "\n"]).collect(),
            });
        }
    }
    all
}
