//! Parses TOML 1.0, and prints it with a line for each top-level key.
//!
//! `cargo run --example toml -- FILE...`
//!
//! It shows `#[contextual]` tokens, line ends that matter, and actions that keep state and fail.

#[path = "../common/mod.rs"]
mod common;
mod datetime;
mod grammar;
mod scalars;
mod table;
#[cfg(test)]
mod tests;
mod value;

use grammar::Toml;
use std::process::ExitCode;
use value::Key;

const SAMPLE: &str = include_str!("sample.toml");

fn main() -> ExitCode {
    common::run(SAMPLE, describe)
}

fn describe(text: &str) -> Result<String, Vec<rightmost::Error<String>>> {
    // Printing and dropping recurse, so the depth is kept to what any thread's stack can take.
    let root = Toml::default().document().max_depth(100).parse(text).map_err(|error| [error])?;
    let lines = root.entries.iter().map(|(key, value)| format!("{} = {value}", Key(key)));
    Ok(Vec::from_iter(lines).join("\n"))
}
