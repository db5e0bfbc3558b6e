//! The `rightmost` command.

mod commands;
mod diagnostic;
mod dot;
mod load;
mod lossless;
mod outcome;
mod render;
mod report;
mod run;
mod subject;
mod table;
mod tree;

use clap::Parser;
use rightmost_generator::diagnostic::visible;
use std::process::ExitCode;

/// Check, run, study and import grammars without compiling them
///
/// FILE is a yacc or Bison file, or a Rust file that holds `grammar!`. No action is ever run.
#[derive(Parser)]
#[command(name = "rightmost", version, after_help = STATUSES)]
struct Cli {
    #[command(subcommand)]
    command: commands::Command,
}

const STATUSES: &str =
    "Exit status: 0 if all is well, 1 for a fault in the grammar or input, 2 for usage or I/O.";

fn main() -> ExitCode {
    outcome::status(arguments().command.run())
}

/// Reads the arguments, or exits with clap's message.
fn arguments() -> Cli {
    Cli::try_parse().unwrap_or_else(|error| {
        // clap quotes an argument as it is, so it gets them again with control characters escaped.
        let escaped = std::env::args_os().map(|argument| visible(&argument.to_string_lossy()));
        Cli::try_parse_from(escaped).err().unwrap_or(error).exit()
    })
}
