//! Shows that time grows as the input does, and that the parser's own memory does not grow.

use runner::generate;
use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

const ROUNDS: usize = 5;

static HELD: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

/// Counts the bytes in use. The program has one thread.
struct Counting;

// SAFETY: every request goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(layout.size(), 0);
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(layout.size(), size);
        unsafe { System.realloc(block, layout, size) }
    }
}

fn count(freed: usize, taken: usize) {
    let held = HELD.load(Relaxed) - freed + taken;
    HELD.store(held, Relaxed);
    PEAK.store(held.max(PEAK.load(Relaxed)), Relaxed);
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn main() {
    println!("| input | MB | MB/s | peak bytes beyond the result |");
    println!("| --- | ---: | ---: | ---: |");
    for workload in ["json", "calc"] {
        for megabytes in [1, 10, 100] {
            let text = generate::document(workload, megabytes * 1_000_000);
            let (seconds, memory) = match workload {
                "json" => measure(|| with_rightmost::json(&text)),
                _ => measure(|| with_rightmost::calc(&text)),
            };
            let speed = text.len() as f64 / 1e6 / seconds;
            println!("| {workload} | {megabytes} | {speed:.0} | {memory} |");
        }
    }
}

/// The best time in seconds, and how far the heap peaked above what the result holds.
fn measure<T>(parse: impl Fn() -> Result<T, model::Error>) -> (f64, usize) {
    let mut best = f64::MAX;
    let mut beyond = 0;
    for _ in 0..ROUNDS {
        PEAK.store(0, Relaxed);
        let start = Instant::now();
        let result = black_box(parse()).expect("generated input is valid");
        best = best.min(start.elapsed().as_secs_f64());
        beyond = PEAK.load(Relaxed).saturating_sub(HELD.load(Relaxed));
        drop(result);
    }
    (best, beyond)
}
