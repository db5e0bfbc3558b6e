//! Times `examples/python` on the `.py` files under a directory, and with the feature `peers` Ruff's
//! parser too. Prints a Markdown table.

// The example's own files.
#[path = "../../../examples/python/arena.rs"]
mod arena;
#[path = "../../../examples/python/ast.rs"]
mod ast;
#[path = "../../../examples/python/checks.rs"]
mod checks;
#[path = "../../../examples/python/grammar.rs"]
mod grammar;
#[path = "../../../examples/python/literals.rs"]
mod literals;
#[allow(dead_code)]
#[path = "../../../examples/python/mistake.rs"]
mod mistake;

use arena::Arena;
use grammar::Python;
use runner::{allocator, inputs};
use std::hint::black_box;
use std::path::Path;
use std::time::Instant;
use std::{env, fs};

const ROUNDS: usize = 6;
/// A batch takes a few milliseconds, so a busy moment of the machine slows all contestants alike.
const FILES_IN_A_BATCH: usize = 20;

struct Contestant {
    name: &'static str,
    /// The seconds that it takes for a file, or `None` if it refuses the file.
    time: fn(&str) -> Option<f64>,
}

/// The first is the one that the others are compared with.
const CONTESTANTS: &[Contestant] = &[
    #[cfg(feature = "peers")]
    Contestant {
        name: "ruff_python_parser",
        time: |text| seconds(|| ruff_python_parser::parse_module(text).ok()),
    },
    Contestant {
        name: "`parse`",
        time: |text| {
            let arena = &Arena::default();
            seconds(|| Python { arena }.module().parse(text).ok())
        },
    },
    Contestant {
        name: "`recover`",
        time: |text| {
            let arena = &Arena::default();
            seconds(|| {
                let recovered = Python { arena }.module().keep_going().recover(text);
                recovered.value.filter(|_| recovered.errors.is_empty())
            })
        },
    },
];

fn main() -> Result<(), String> {
    let directory = env::args_os().nth(1).ok_or("name a directory with Python files")?;
    let mut texts = read_files(Path::new(&directory))?;
    let files_read = texts.len();
    texts.retain(|text| CONTESTANTS.iter().all(|each| (each.time)(text).is_some()));
    if texts.is_empty() {
        return Err(format!("{}: no Python file that all accept", directory.display()));
    }
    for text in &texts {
        let mut python = Python { arena: &Arena::default() };
        assert!(python.module().recover(text).value == python.module().parse(text).ok());
    }

    let megabytes = texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
    println!("All accept {} of {files_read} files, with {megabytes:.1} MB.\n", texts.len());
    let totals = race(&texts);
    println!("| | MB/s | share of the speed of {} |", CONTESTANTS[0].name);
    println!("| --- | ---: | ---: |");
    for (Contestant { name, .. }, total) in CONTESTANTS.iter().zip(&totals) {
        println!("| {name} | {:.0} | {:.2} |", megabytes / total, totals[0] / total);
    }
    Ok(())
}

/// The files that are valid UTF-8, without the packages that are installed beside a library.
fn read_files(directory: &Path) -> Result<Vec<String>, String> {
    let mut paths = Vec::new();
    inputs::find(directory, "py", &mut paths)
        .map_err(|error| format!("{}: {error}", directory.display()))?;
    paths.retain(|path| path.iter().all(|part| part != "site-packages"));
    paths.sort();
    let mut texts = Vec::new();
    for path in paths {
        let bytes = fs::read(&path).map_err(|error| format!("{}: {error}", path.display()))?;
        texts.extend(String::from_utf8(bytes));
    }
    Ok(texts)
}

/// For each contestant, the sum of its best times for the batches.
fn race(texts: &[String]) -> Vec<f64> {
    allocator::keep_freed_memory();
    let batches = Vec::from_iter(texts.chunks(FILES_IN_A_BATCH));
    let mut best = vec![vec![f64::INFINITY; batches.len()]; CONTESTANTS.len()];
    for round in 0..ROUNDS {
        for (index, batch) in batches.iter().enumerate() {
            // They take turns to go first, since the others find the text in a cache.
            for turn in 0..CONTESTANTS.len() {
                let contestant = (round + turn) % CONTESTANTS.len();
                let times = batch.iter().map(|text| (CONTESTANTS[contestant].time)(text));
                let total = times.sum::<Option<f64>>().expect("it has accepted these files before");
                best[contestant][index] = best[contestant][index].min(total);
            }
        }
    }
    best.iter().map(|best| best.iter().sum()).collect()
}

/// Dropping the result is not timed.
fn seconds<T>(parse: impl Fn() -> Option<T>) -> Option<f64> {
    allocator::merge_freed_blocks();
    let start = Instant::now();
    let result = black_box(parse());
    let elapsed = start.elapsed();
    result.map(|_| elapsed.as_secs_f64())
}
