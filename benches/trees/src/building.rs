//! The time to build a tree, its size, and the time to walk it.

use crate::texts::Text;
use crate::{contestants, timed};
use runner::allocator::heap_bytes;

const ROUNDS: usize = 5;

pub fn measure<'t>(texts: impl Iterator<Item = &'t Text>) {
    println!("| input | kB | tree | built, MB/s | heap for each byte | walk, ms |");
    println!("| --- | ---: | --- | ---: | ---: | ---: |");
    for Text { name, language, text } in texts {
        let all = contestants::of(*language);
        let mut best = vec![[f64::INFINITY; 3]; all.len()];
        for _ in 0..ROUNDS {
            for (contestant, best) in all.iter().zip(&mut best) {
                let before = heap_bytes();
                let (tree, build) = timed(|| (contestant.parse)(*language, text));
                let heap = heap_bytes().saturating_sub(before) as f64;
                let (_, walk) = timed(|| tree.walk());
                *best = [best[0].min(build), heap, best[2].min(walk)];
            }
        }
        let bytes = text.len() as f64;
        for (contestant, [build, heap, walk]) in all.iter().zip(best) {
            print!("| {name} | {:.0} | {} ", bytes / 1e3, contestant.name);
            println!("| {:.1} | {:.1} | {:.2} |", bytes / 1e6 / build, heap / bytes, walk * 1e3);
        }
    }
    println!();
}
