//! `trees [DATA_DIR] [building] [typing] [growth]` measures lossless trees and their edits, and prints
//! Markdown tables. With the feature `peers`, tree-sitter and rowan are measured in the same run.

mod building;
mod contestants;
mod growth;
mod texts;
mod typing;

use std::hint::black_box;
use std::path::Path;
use std::time::Instant;

const PARTS: [&str; 3] = ["building", "typing", "growth"];

fn main() -> Result<(), String> {
    let arguments = std::env::args().skip(1);
    let (parts, data): (Vec<_>, Vec<_>) = arguments.partition(|it| PARTS.contains(&it.as_str()));
    let is_wanted = |part: &str| parts.is_empty() || parts.iter().any(|named| named == part);
    runner::allocator::keep_freed_memory();
    let valid = texts::load(data.first().map(Path::new))?;
    // The peers are slow on broken text, so that is made of the smallest texts.
    let smallest = texts::smallest_of_each_language(&valid);
    let with_holes = Vec::from_iter(smallest.iter().map(|text| text.with_holes()));
    if is_wanted("building") {
        let shuffled = Vec::from_iter(smallest.iter().map(|text| text.shuffled()));
        building::measure(valid.iter().chain(&with_holes).chain(&shuffled));
    }
    if is_wanted("typing") {
        typing::measure(&valid, &with_holes);
    }
    if is_wanted("growth") {
        growth::measure(&smallest);
    }
    Ok(())
}

/// What `work` gives, and the seconds that it takes.
fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = black_box(work());
    (result, start.elapsed().as_secs_f64())
}
