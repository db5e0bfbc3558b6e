//! The `rightmost` command.

mod commands;
mod dot;
mod load;
mod outcome;
mod render;
mod report;
mod run;
mod table;
mod tree;

use clap::Parser;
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
    outcome::status(Cli::parse().command.run())
}
