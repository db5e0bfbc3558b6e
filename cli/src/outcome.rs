//! How a subcommand writes and how it ends.
//!
//! Nothing here or elsewhere uses `println!`, which panics on a closed pipe.

use crate::render;
use rightmost_generator::diagnostic::visible;
use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Read, StdoutLock, Write};
use std::path::Path;
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};

/// What a subcommand returns.
pub type Outcome<T = ()> = Result<T, Failure>;

/// Why a subcommand failed.
#[derive(Debug)]
pub enum Failure {
    /// The grammar or the input is at fault, and that has been reported. Status 1.
    Fault,
    /// The arguments cannot be followed, for this reason. Status 2.
    Usage(String),
    /// The output could not be written. Status 2, or 0 for a closed pipe, as after `| head`.
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Reports what has not been reported, and gives the exit status.
pub fn status(outcome: Outcome) -> ExitCode {
    let message = match outcome {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Fault) => return ExitCode::from(1),
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS;
        }
        Err(Failure::Output(error)) => format!("cannot write the output: {error}"),
        Err(Failure::Usage(message)) => message,
    };
    render::error(&message);
    ExitCode::from(2)
}

/// Standard output, buffered. Flush it, or a failure to write goes unnoticed.
pub fn stdout() -> BufWriter<StdoutLock<'static>> {
    BufWriter::new(io::stdout().lock())
}

/// Writes `text` to standard output. A closed pipe does not change the verdict that follows.
pub fn print(text: impl Display) -> Outcome {
    let mut out = stdout();
    match write!(out, "{text}").and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// Writes a JSON value to standard output, with every control character escaped.
pub fn print_json(value: &serde_json::Value) -> Outcome {
    let mut text = String::new();
    for character in format!("{value:#}\n").chars() {
        match character {
            // JSON allows these as they are, and a terminal may act on them.
            '\u{7F}'..='\u{9F}' => text += &format!("\\u{:04x}", u32::from(character)),
            _ => text.push(character),
        }
    }
    print(text)
}

/// A file, or standard input.
pub struct Input {
    /// How messages call it: its path, with control characters escaped.
    pub name: String,
    /// Its bytes.
    pub reader: Box<dyn Read>,
}

impl Input {
    /// Opens `path`; `-` is standard input.
    pub fn open(path: &Path) -> Outcome<Self> {
        static STDIN_TAKEN: AtomicBool = AtomicBool::new(false);
        if path == Path::new("-") {
            if STDIN_TAKEN.swap(true, Ordering::Relaxed) {
                let message = "the grammar and the input cannot both come from standard input";
                return Err(Failure::Usage(message.into()));
            }
            return Ok(Self { name: "<stdin>".into(), reader: Box::new(io::stdin()) });
        }
        let name = visible(&path.to_string_lossy());
        let file = std::fs::File::open(path).map_err(|error| unreadable(&name, &error))?;
        Ok(Self { name, reader: Box::new(file) })
    }

    /// Reads to the end.
    pub fn bytes(&mut self) -> Outcome<Vec<u8>> {
        let mut bytes = Vec::new();
        self.reader.read_to_end(&mut bytes).map_err(|error| unreadable(&self.name, &error))?;
        Ok(bytes)
    }

    /// The `bytes` of this input as text. Reports the first that is not UTF-8.
    pub fn utf8<'a>(&self, bytes: &'a [u8]) -> Outcome<&'a str> {
        str::from_utf8(bytes).map_err(|error| {
            let line = bytes[..error.valid_up_to()].split(|&byte| byte == b'\n').count();
            not_utf8(&format!("{}:{line}", self.name), error.valid_up_to());
            Failure::Fault
        })
    }
}

/// Reports that the byte at `offset` of an input, on the line `place`, is not UTF-8.
pub fn not_utf8(place: &str, offset: usize) {
    render::error(&format!("{place}: byte {offset} is not UTF-8; save the file as UTF-8"));
}

/// The failure to read the input called `name`.
pub fn unreadable(name: &str, error: &io::Error) -> Failure {
    Failure::Usage(format!("cannot read {name}: {error}"))
}
