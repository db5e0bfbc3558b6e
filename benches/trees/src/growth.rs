//! How a keystroke, the heap and the ways between nodes grow with the text and with its history.

use crate::contestants::{self, Tree, ours};
use crate::texts::{Language, Text};
use crate::timed;
use crate::typing::{self, Way};
use fastrand::Rng;
use rightmost::tree::Node;
use runner::allocator::heap_bytes;

const EDITS: usize = 100_000;
const QUESTIONS: usize = 100_000;

pub fn measure(texts: &[&Text]) {
    println!("| input | kB | a letter, median µs | of which moving the text |");
    println!("| --- | ---: | ---: | ---: |");
    for text in texts.iter().flat_map(|text| [1, 10].map(|times| text.repeated(times))) {
        print_keystroke(&text);
    }
    println!("\n| input | heap when built, kB | after each fifth of {EDITS} edits |");
    println!("| --- | ---: | --- |");
    texts.iter().for_each(|text| print_heap(text));
    println!("\n| tree | `leaf_at`, ns | `parent` | `next_sibling` | `prev_sibling` |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    for items in [10_000, 1_000_000] {
        print_ways(
            &format!("a list of {items}"),
            Language::Json,
            &format!("[{}0]", "0, ".repeat(items)),
        );
    }
    for depth in [100, 9_999] {
        let nested = "[ ".repeat(depth) + &"] ".repeat(depth);
        print_ways(&format!("{depth} brackets deep"), Language::Json, &nested);
    }
    let sum = format!("x = {}0", "0 + ".repeat(1_000_000));
    print_ways("a sum of 1000000", Language::Lua, &sum);
}

fn print_keystroke(text: &Text) {
    let edits = typing::edits(text, Way::Letter, 200);
    let times = typing::keystrokes(&contestants::of(text.language)[0], text, &edits);
    let mut copy = text.text.clone();
    let mut moves = Vec::from_iter(
        edits.iter().map(|it| timed(|| copy.replace_range(it.replaced.clone(), it.replacement)).1),
    );
    moves.sort_by(f64::total_cmp);
    let [keystroke, moving] = [times, moves].map(|times| times[times.len() / 2] * 1e6);
    println!("| {} | {} | {keystroke:.0} | {moving:.0} |", text.name, text.text.len() / 1000);
}

fn print_heap(text: &Text) {
    let mut edits = typing::edits(text, Way::Letter, 2_000);
    edits.extend(typing::edits(text, Way::Construct, 50));
    let before = heap_bytes();
    let heap = || heap_bytes().saturating_sub(before) / 1000;
    let mut tree = ours::parse(text.language, &text.text);
    let built = heap();
    let mut sizes = [0; 5];
    for size in &mut sizes {
        for _ in 0..(EDITS / 5).div_ceil(edits.len()) {
            edits.iter().for_each(|edit| tree.edit(edit, ""));
        }
        *size = heap();
    }
    assert!(tree.tree == ours::parse(text.language, &text.text).tree);
    println!("| {} | {built} | {} |", text.name, sizes.map(|size| size.to_string()).join(", "));
}

/// Times each way from random leaves and their parents.
fn print_ways(name: &str, language: Language, text: &str) {
    let tree = ours::parse(language, text).tree;
    let mut rng = Rng::with_seed(1);
    let offsets = Vec::from_iter((0..QUESTIONS / 2).map(|_| rng.usize(..text.len())));
    let (mut nodes, seconds) =
        timed(|| Vec::from_iter(offsets.iter().filter_map(|&it| tree.leaf_at(it))));
    print!("| {name} | {:.0} ", seconds * 1e9 / nodes.len() as f64);
    nodes.extend(Vec::from_iter(nodes.iter().filter_map(|node| node.parent())));
    for way in [Node::parent, Node::next_sibling, Node::prev_sibling] {
        let (_, seconds) = timed(|| nodes.iter().filter_map(|&node| way(node)).count());
        print!("| {:.0} ", seconds * 1e9 / nodes.len() as f64);
    }
    println!("|");
}
