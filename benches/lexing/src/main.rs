//! Times `examples/toml` beside the `toml` crate, and `examples/template` beside a hand-written
//! expander, on generated input, and then conditions and supplied tokens. Prints Markdown tables.

// The examples' own files, of which only the parsers are used here.
#[allow(dead_code)]
#[path = "../../../examples/toml/datetime.rs"]
mod datetime;
#[path = "../../../examples/toml/grammar.rs"]
mod grammar;
#[path = "../../../examples/toml/scalars.rs"]
mod scalars;
#[path = "../../../examples/toml/table.rs"]
mod table;
#[allow(dead_code)]
#[path = "../../../examples/template.rs"]
mod template;
#[allow(dead_code)]
#[path = "../../../examples/toml/value.rs"]
mod value;

mod conditions;
mod expander;
mod inputs;
mod supplied;

use runner::allocator;
use std::hint::black_box;
use std::time::Instant;

const BYTES: usize = 1_000_000;
const ROUNDS: usize = 40;

fn main() {
    allocator::keep_freed_memory();
    println!("| example | rival | rival, MB/s | share of the rival's speed |");
    println!("| --- | --- | ---: | ---: |");

    let manifest = inputs::manifest(BYTES);
    let ours = |text: &str| grammar::Toml::default().document().parse(text).unwrap();
    let rival = |text: &str| text.parse::<toml::Table>().unwrap();
    assert!(ours(&manifest).entries.keys().eq(rival(&manifest).keys()));
    race("toml | the `toml` crate", &manifest, ours, rival);

    let letter = inputs::template(BYTES);
    let ours = |text: &str| template::expand(text).unwrap();
    let rival = |text: &str| expander::expand(text).unwrap();
    assert!(ours(&letter) == rival(&letter));
    race("template | hand-written", &letter, ours, rival);

    println!();
    conditions::report(BYTES);
    println!();
    supplied::report(BYTES);
}

fn race<A, B>(names: &str, text: &str, ours: impl Fn(&str) -> A, rival: impl Fn(&str) -> B) {
    let (share, speed) = share(text, ours, rival);
    println!("| {names} | {speed:.0} | {share:.2} |");
}

/// Our share of the rival's speed, and that speed in MB/s.
fn share<A, B>(text: &str, ours: impl Fn(&str) -> A, rival: impl Fn(&str) -> B) -> (f64, f64) {
    let mut our_best = f64::INFINITY;
    let mut rivals_best = f64::INFINITY;
    for _ in 0..ROUNDS {
        our_best = our_best.min(seconds(&ours, text));
        rivals_best = rivals_best.min(seconds(&rival, text));
    }
    (rivals_best / our_best, text.len() as f64 / 1e6 / rivals_best)
}

/// Dropping the result is not timed.
fn seconds<T>(parse: impl Fn(&str) -> T, text: &str) -> f64 {
    allocator::merge_freed_blocks();
    let start = Instant::now();
    let _result = black_box(parse(black_box(text)));
    start.elapsed().as_secs_f64()
}
