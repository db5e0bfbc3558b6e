//! Parses Lua 5.4 to a typed tree and lists the functions at the top of each file.
//!
//! `cargo run --example lua -- FILE...`
//!
//! It shows precedence, `#[inline]`, `#[yield_to]`, `#[scan]` for long brackets, and `recover`,
//! which reports every syntax error in a file with no help from the grammar.

mod ast;
#[path = "../common/mod.rs"]
mod common;
mod grammar;
#[cfg(test)]
mod tests;

use ast::{Block, Stat};
use grammar::Lua;
use std::process::ExitCode;

const SAMPLE: &str = include_str!("sample.lua");

fn main() -> ExitCode {
    common::run(SAMPLE, describe)
}

fn describe(text: &str) -> Result<String, Vec<rightmost::Error>> {
    // Lua passes over a first line such as `#!/usr/bin/lua`. Blanks keep the offsets right.
    let shebang = if text.starts_with('#') { text.find('\n').unwrap_or(text.len()) } else { 0 };
    let text = " ".repeat(shebang) + &text[shebang..];
    let recovered = Lua.block().recover(&text);
    match recovered.value {
        Some(block) if recovered.errors.is_empty() => Ok(outline(&block)),
        _ => Err(recovered.errors),
    }
}

fn outline(block: &Block) -> String {
    let mut lines = vec![format!("statements: {}", block.len())];
    for stat in block {
        let (heading, function) = match stat {
            Stat::LocalFunction(name, function) => (format!("local function {name}"), function),
            Stat::Function(path, method, function) => {
                let method = method.map(|name| format!(":{name}")).unwrap_or_default();
                (format!("function {}{method}", path.join(".")), function)
            }
            _ => continue,
        };
        let mut params = function.params.clone();
        params.extend(function.vararg.then_some("..."));
        lines.push(format!("{heading}({})", params.join(", ")));
    }
    lines.join("\n")
}
