//! Times the contestants on one input.

use crate::check;
use crate::contestants::{Entry, entries};
use fastrand::Rng;
use runner::allocator;
use runner::inputs::Input;
use std::hint::black_box;
use std::time::Instant;

pub const TSV_HEADER: &str =
    "workload\tinput\tbytes\tcontestant\tbest_mb_s\tmedian_mb_s\ttime_vs_hand";

pub struct Race<'i> {
    input: &'i Input,
    /// The reference comes first.
    lanes: Vec<Lane>,
}

struct Lane {
    entry: &'static Entry,
    seconds: Vec<f64>,
}

impl<'i> Race<'i> {
    pub fn new(input: &'i Input, contestants: &[&str]) -> Self {
        let lanes = entries()
            .filter(|entry| {
                entry.workload == input.workload && contestants.contains(&entry.contestant)
            })
            .map(|entry| Lane { entry, seconds: Vec::new() })
            .collect();
        Self { input, lanes }
    }

    pub fn failures(&self) -> impl Iterator<Item = String> {
        self.lanes
            .iter()
            .flat_map(|lane| check::failures(lane.entry, self.lanes[0].entry, self.input))
    }

    /// Times each contestant once, in random order, so that nobody always
    /// inherits the heap and caches of the same predecessor.
    pub fn round(&mut self, rng: &mut Rng) {
        let documents = &self.input.documents;
        let mut results = Vec::with_capacity(documents.len());
        let mut order: Vec<_> = self.lanes.iter_mut().collect();
        rng.shuffle(&mut order);
        for lane in order {
            let parse = lane.entry.parse;
            let start = Instant::now();
            results.extend(documents.iter().map(|document| parse(black_box(&document.text))));
            black_box(&results);
            let elapsed = start.elapsed();
            results.clear();
            allocator::merge_freed_blocks();
            lane.seconds.push(elapsed.as_secs_f64());
        }
    }

    /// Needs at least one round.
    pub fn report(&mut self, tsv: bool) {
        self.lanes.iter_mut().for_each(|lane| lane.seconds.sort_by(f64::total_cmp));
        let Input { workload, name, .. } = self.input;
        let bytes = self.input.bytes();
        if !tsv {
            println!("\n{name}: {bytes} bytes");
            println!("  {:<18}{:>10}{:>13}{:>14}", "", "best MB/s", "median MB/s", "time vs hand");
        }
        for Lane { entry: Entry { contestant, .. }, seconds } in &self.lanes {
            let [best, median] =
                [0, seconds.len() / 2].map(|rank| bytes as f64 / 1e6 / seconds[rank]);
            let ratio = seconds[0] / self.lanes[0].seconds[0];
            if tsv {
                println!(
                    "{workload}\t{name}\t{bytes}\t{contestant}\t{best:.1}\t{median:.1}\t{ratio:.2}"
                );
            } else {
                println!("  {contestant:<18}{best:>10.1}{median:>13.1}{ratio:>13.2}x");
            }
        }
    }
}
