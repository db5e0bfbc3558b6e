//! Writes random grammars, each once for either driver. `RIGHTMOST_SEED` chooses other ones.

mod lexers;
mod parsers;

use rightmost_generator::lr::Counts;
use std::fmt::Write;
use support::random::Rng;

const PARSERS: usize = 16;
const LEXERS: usize = 10;

fn main() {
    println!("cargo::rerun-if-env-changed=RIGHTMOST_SEED");
    let mut rng = Rng::new(0);
    let mut code = String::new();
    for number in 0..PARSERS {
        let outside = number % 4 == 3;
        let (body, counts) = sound(|| parsers::grammar(&mut rng, number, outside), 14);
        let check = if outside { "compare_on_tokens" } else { "compare_on_sentences" };
        write_test(&mut code, &format!("parser{number}"), &body, counts, check);
    }
    for number in 0..LEXERS {
        let (body, counts) = sound(|| lexers::grammar(&mut rng, number), 0);
        write_test(&mut code, &format!("lexer{number}"), &body, counts, "compare_on_fragments");
    }
    let folder = std::env::var("OUT_DIR").expect("cargo sets it");
    std::fs::write(format!("{folder}/cases.rs"), code).expect("a writable folder");
}

/// The first of some grammars that has no fault but a few conflicts, and enough states.
fn sound(mut next: impl FnMut() -> String, least_states: usize) -> (String, Counts) {
    loop {
        let body = next();
        let source = format!("#[grammar(shift_reduce = 0)] struct G; {body}");
        let (definition, _, errors) =
            rightmost_generator::rust::read(source.parse().expect("Rust"));
        assert_eq!(errors, [], "in {source}");
        let built = rightmost_generator::build(&definition);
        if let Some(automaton) = built.automaton
            && !built.diagnostics.iter().any(|diagnostic| diagnostic.is_error())
            && (least_states..60).contains(&automaton.states.len())
            && automaton.counts.shift_reduce + automaton.counts.reduce_reduce <= 3
        {
            return (body, automaton.counts);
        }
    }
}

fn write_test(code: &mut String, name: &str, body: &str, counts: Counts, check: &str) {
    let Counts { shift_reduce, reduce_reduce } = counts;
    let grammars = [("Tables", "tables"), ("Direct", "direct")].map(|(name, driver)| {
        format!(
            "rightmost::grammar! {{
                #[allow(unused)]
                #[derive(Default)]
                #[grammar(driver = {driver}, shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]
                struct {name} {{ log: Log }}
                {body}
            }}"
        )
    });
    writeln!(
        code,
        "#[test] fn {name}() {{ {} {check}!(Tables, Direct, {body:?}); }}",
        grammars.concat()
    )
    .unwrap();
}
