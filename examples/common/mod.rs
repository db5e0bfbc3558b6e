//! What the examples that read files share: arguments, output and the exit status.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

/// Gives `describe` the text of each file on the command line, or `sample` if there is none, and
/// prints what it returns. The file `-` is standard input. The status is 1 if any file is bad.
pub fn run<E: Display>(
    sample: &str,
    describe: impl Fn(&str) -> Result<String, Vec<rightmost::Error<E>>>,
) -> ExitCode {
    let paths = Vec::from_iter(env::args_os().skip(1).map(PathBuf::from));
    run_on(&paths, sample, describe, io::stdout(), io::stderr())
}

/// [`run`], apart from the process.
pub fn run_on<E: Display>(
    paths: &[PathBuf],
    sample: &str,
    describe: impl Fn(&str) -> Result<String, Vec<rightmost::Error<E>>>,
    mut output: impl Write,
    mut messages: impl Write,
) -> ExitCode {
    let mut status = ExitCode::SUCCESS;
    for path in paths.iter().map(Some).chain(paths.is_empty().then_some(None)) {
        let (name, text) = match path {
            None => ("<sample>".into(), Ok(sample.to_owned())),
            Some(path) if path == Path::new("-") => {
                ("<stdin>".into(), io::read_to_string(io::stdin()))
            }
            Some(path) => (path.to_string_lossy(), fs::read_to_string(path)),
        };
        let mut complain = |message: &dyn Display| {
            status = ExitCode::FAILURE;
            // Unlike `eprintln!`, this does not panic if nobody is reading.
            writeln!(messages, "{message}\n").ok();
        };
        let text = match text {
            Ok(text) => text,
            Err(error) => {
                complain(&format_args!("error: cannot read {name}: {error}"));
                continue;
            }
        };
        let heading = if paths.len() > 1 { format!("==> {name} <==\n") } else { String::new() };
        match describe(&text).map(|result| writeln!(output, "{heading}{result}")) {
            Ok(Ok(())) => {}
            Ok(Err(error)) if error.kind() == io::ErrorKind::BrokenPipe => break,
            Ok(Err(error)) => complain(&format_args!("error: cannot write: {error}")),
            Err(errors) => errors.iter().for_each(|error| complain(&error.render(&name, &text))),
        }
    }
    status
}
