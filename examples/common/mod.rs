//! What the examples that read files share: arguments, output and the exit status.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

/// Gives `describe` the text of each file on the command line, or `sample` if there is none, and
/// prints what it returns. The file `-` is standard input. The status is 1 if any file is bad.
pub fn run<E: Display>(
    sample: &str,
    describe: impl Fn(&str) -> Result<String, Vec<rightmost::Error<E>>>,
) -> ExitCode {
    let mut status = ExitCode::SUCCESS;
    let mut paths = Vec::from_iter(env::args_os().skip(1).map(Some));
    if paths.is_empty() {
        paths.push(None);
    }
    for path in &paths {
        let (name, text) = match path.as_ref().map(Path::new) {
            None => ("<sample>".into(), Ok(sample.to_owned())),
            Some(path) if path == Path::new("-") => {
                ("<stdin>".into(), io::read_to_string(io::stdin()))
            }
            Some(path) => (path.to_string_lossy(), fs::read_to_string(path)),
        };
        let mut complain = |message: &dyn Display| {
            status = ExitCode::FAILURE;
            // Unlike `eprintln!`, this does not panic if nobody is reading.
            writeln!(io::stderr(), "{message}\n").ok();
        };
        let text = match text {
            Ok(text) => text,
            Err(error) => {
                complain(&format_args!("error: cannot read {name}: {error}"));
                continue;
            }
        };
        let heading = if paths.len() > 1 { format!("==> {name} <==\n") } else { String::new() };
        match describe(&text).map(|output| writeln!(io::stdout(), "{heading}{output}")) {
            Ok(Ok(())) => {}
            Ok(Err(error)) if error.kind() == io::ErrorKind::BrokenPipe => break,
            Ok(Err(error)) => complain(&format_args!("error: cannot write: {error}")),
            Err(errors) => errors.iter().for_each(|error| complain(&error.render(&name, &text))),
        }
    }
    status
}
