//! Breaks Lua files in one token each, and measures how recovery copes.
//!
//! ```text
//! cargo run --release --features peers -- DIRECTORY [MUTANTS_PER_FILE [SEED]]
//! ```

#[cfg(feature = "peers")]
mod grmtools;
mod mutants;

use fastrand::Rng;
use mutants::{Mutant, Mutation};
use rightmost_lua::Lua;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

const USAGE: &str = "usage: rightmost-bench-recovery DIRECTORY [MUTANTS_PER_FILE [SEED]]";

/// What a parser made of one text.
struct Outcome {
    has_tree: bool,
    errors: usize,
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let directory = arguments.next().ok_or(USAGE)?;
    let per_file = arguments.next().map_or(Ok(15), |count| count.parse()).map_err(|_| USAGE)?;
    let seed = arguments.next().map_or(Ok(1), |seed| seed.parse()).map_err(|_| USAGE)?;

    let mut paths = Vec::new();
    lua_files(directory.as_ref(), &mut paths).map_err(|error| format!("{directory}: {error}"))?;
    paths.sort();
    let mut rng = Rng::with_seed(seed);
    let mut originals = Vec::new();
    let mut mutants = Vec::new();
    for path in &paths {
        let in_file = |error: &dyn Error| format!("{}: {error}", path.display());
        let text = std::fs::read_to_string(path).map_err(|error| in_file(&error))?;
        mutants.extend(mutants::of(&text, per_file, &mut rng).map_err(|error| in_file(&error))?);
        originals.push(text);
    }
    if mutants.is_empty() {
        return Err(format!("{directory} has no Lua files with tokens to change").into());
    }

    println!("{} broken copies of {} files\n", mutants.len(), paths.len());
    println!(
        "| parser | tree | one error | deleted | inserted | replaced | errors a file | median | slowest |"
    );
    println!("| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
    measure("rightmost", &originals, &mutants, |text| {
        let recovered = Lua.block().recover(text);
        Outcome { has_tree: recovered.value.is_some(), errors: recovered.errors.len() }
    });
    #[cfg(feature = "peers")]
    measure("grmtools", &originals, &mutants, grmtools::parser());
    Ok(())
}

fn lua_files(directory: &Path, paths: &mut Vec<PathBuf>) -> std::io::Result<()> {
    for entry in std::fs::read_dir(directory)? {
        let path = entry?.path();
        if path.is_dir() {
            lua_files(&path, paths)?;
        } else if path.extension().is_some_and(|extension| extension == "lua") {
            paths.push(path);
        }
    }
    Ok(())
}

/// Prints one row. "One error" counts only files that also give a tree.
fn measure(name: &str, originals: &[String], mutants: &[Mutant], parse: impl Fn(&str) -> Outcome) {
    assert!(originals.iter().all(|text| parse(text).errors == 0), "{name} rejects a valid file");
    let mut outcomes = Vec::new();
    let mut times = Vec::new();
    for mutant in mutants {
        let start = Instant::now();
        let outcome = parse(&mutant.text);
        times.push(start.elapsed());
        assert!(outcome.errors > 0, "{name} accepts a broken file");
        outcomes.push((mutant.mutation, outcome));
    }
    times.sort();

    let share = |only: Option<Mutation>, test: fn(&Outcome) -> bool| {
        let chosen = || outcomes.iter().filter(|(kind, _)| only.is_none_or(|only| only == *kind));
        let passed = chosen().filter(|(_, outcome)| test(outcome)).count();
        format!("{:.1}%", 100.0 * passed as f64 / chosen().count() as f64)
    };
    let single = |only| share(only, |outcome| outcome.has_tree && outcome.errors == 1);
    let errors: usize = outcomes.iter().map(|(_, outcome)| outcome.errors).sum();
    let milliseconds = |time: Duration| format!("{:.1} ms", 1000.0 * time.as_secs_f64());
    println!(
        "| {name} | {} | {} | {} | {:.2} | {} | {} |",
        share(None, |outcome| outcome.has_tree),
        single(None),
        Mutation::ALL.map(|kind| single(Some(kind))).join(" | "),
        errors as f64 / outcomes.len() as f64,
        milliseconds(times[times.len() / 2]),
        milliseconds(times[times.len() - 1]),
    );
}
