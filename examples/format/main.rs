//! Formats a program in Mini, a small language. It keeps every comment, and leaves statements with
//! syntax errors as they are.
//!
//! `cargo run --example format -- FILE`, where the file `-` is standard input. The status is 1 if
//! the program has errors, but it is printed all the same.
//!
//! It shows lossless trees, `#[node]` and typed views. `examples/server` is a language server for
//! the same language.

mod formatter;
mod grammar;
#[cfg(test)]
mod tests;

use grammar::Mini;
use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;
use std::{env, fs};

const SAMPLE: &str = include_str!("sample.mini");

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::FAILURE
    })
}

fn run() -> Result<ExitCode, Box<dyn Error>> {
    let (name, text) = match &Vec::from_iter(env::args_os().skip(1))[..] {
        [] => ("<sample>".into(), Ok(SAMPLE.to_owned())),
        [path] if path == "-" => ("<stdin>".into(), io::read_to_string(io::stdin())),
        [path] => (path.to_string_lossy().into_owned(), fs::read_to_string(path)),
        _ => return Err("give one file at most".into()),
    };
    let text = text.map_err(|error| format!("cannot read {name}: {error}"))?;

    let tree = Mini.program().tree(&text);
    io::stdout().write_all(formatter::format(&tree).as_bytes())?;
    for error in tree.errors() {
        writeln!(io::stderr(), "{}\n", error.render(&name, &text))?;
    }
    Ok(if tree.errors().len() == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
