//! `modes [DATA_DIR]` times `parse`, `recover` and `driver = tables` beside a hand-written parser
//! that builds an equal AST, and prints a Markdown table.

use runner::allocator;
use runner::inputs::{self, Document, Input};
use std::fmt::Debug;
use std::hint::black_box;
use std::path::PathBuf;
use std::time::Instant;

mod graphql_grammar {
    include!(concat!(env!("OUT_DIR"), "/graphql.rs"));
}
mod json_grammar {
    include!(concat!(env!("OUT_DIR"), "/json.rs"));
}
mod lua_grammar {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}

const ROUNDS: usize = 40;
const SHORT_QUERY: &str = r#"query Me($n: Int) { user(id: "4", first: $n) { id name } }"#;
/// A token of all three languages, with which none of them can start.
const MISTAKE: &str = ":";

/// The ways to get a `T` from a text.
struct Modes<'t, T> {
    hand: fn(&'t str) -> T,
    parse: fn(&'t str) -> T,
    /// Also gives the number of errors.
    recover: fn(&'t str) -> (T, usize),
    tables: fn(&'t str) -> T,
}

macro_rules! modes {
    ($hand:path, $module:ident::$grammar:ident.$entry:ident) => {
        &Modes {
            hand: |text| $hand(text).unwrap(),
            parse: |text| $module::usual::$grammar.$entry().parse(text).unwrap(),
            recover: |text| {
                let recovered = $module::usual::$grammar.$entry().recover(text);
                (recovered.value.unwrap(), recovered.errors.len())
            },
            tables: |text| $module::tables::$grammar.$entry().parse(text).unwrap(),
        }
    };
}

fn main() -> Result<(), String> {
    let data = std::env::args_os().nth(1).map(PathBuf::from);
    allocator::keep_freed_memory();
    let mut inputs = inputs::load("graphql", data.as_deref())?;
    inputs.push(short_queries());
    inputs.extend(inputs::load("json", data.as_deref())?);
    inputs.extend(inputs::load("lua", data.as_deref())?);

    println!("| | hand-written, MB/s | `parse` | `recover` | with an early error | tables |");
    println!("| --- | ---: | ---: | ---: | ---: | ---: |");
    for input in &inputs {
        let valid = Vec::from_iter(input.documents.iter().map(|it| &*it.text));
        let with_mistakes = Vec::from_iter(valid.iter().map(|text| with_early_mistake(text)));
        let broken = Vec::from_iter(with_mistakes.iter().map(|text| &**text));
        let [hand, others @ ..] = match input.workload {
            "json" => race(modes!(with_hand::json, json_grammar::Json.value), &valid, &broken),
            "lua" => race(modes!(with_hand::lua, lua_grammar::Lua.block), &valid, &broken),
            _ => {
                let modes = modes!(graphql::hand::parse, graphql_grammar::GraphQl.document);
                race(modes, &valid, &broken)
            }
        };
        let speed = input.bytes() as f64 / 1e6 / hand;
        let shares = others.map(|seconds| format!("{:.2}", hand / seconds)).join(" | ");
        println!("| {} | {speed:.0} | {shares} |", input.name);
    }
    Ok(())
}

fn short_queries() -> Input {
    let name = format!("a query of {} bytes", SHORT_QUERY.len());
    let document = |_| Document { name: name.clone(), text: SHORT_QUERY.into() };
    Input { workload: "graphql", documents: (0..2000).map(document).collect(), name }
}

/// `text` with a stray token at its very start.
fn with_early_mistake(text: &str) -> String {
    format!("{MISTAKE} {text}")
}

/// The best seconds of the hand-written parser, `parse`, `recover`, `recover` on the `broken` texts,
/// and the tables.
fn race<'t, T: PartialEq + Debug>(
    modes: &Modes<'t, T>,
    valid: &[&'t str],
    broken: &[&'t str],
) -> [f64; 5] {
    for &text in valid {
        let wanted = (modes.hand)(text);
        assert!((modes.parse)(text) == wanted && (modes.tables)(text) == wanted);
        assert!((modes.recover)(text) == (wanted, 0));
    }
    assert!(broken.iter().all(|text| (modes.recover)(text).1 == 1));

    let recover = |text| (modes.recover)(text).0;
    let runs: [(&dyn Fn(&'t str) -> T, _); 5] = [
        (&modes.hand, valid),
        (&modes.parse, valid),
        (&recover, valid),
        (&recover, broken),
        (&modes.tables, valid),
    ];
    let mut best = [f64::INFINITY; 5];
    let mut results = Vec::with_capacity(valid.len());
    for round in 0..ROUNDS {
        // Each round starts with another run, so that none always finds the caches cold.
        for run in (0..runs.len()).map(|turn| (round + turn) % runs.len()) {
            let (parse, texts) = runs[run];
            let start = Instant::now();
            results.extend(texts.iter().map(|text| parse(black_box(text))));
            black_box(&results);
            best[run] = best[run].min(start.elapsed().as_secs_f64());
            results.clear();
            allocator::merge_freed_blocks();
        }
    }
    best
}
