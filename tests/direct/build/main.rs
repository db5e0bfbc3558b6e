//! Writes random grammars, each once for either driver, and a test for each that compares the two.

mod languages;
mod lexers;
mod parsers;

use languages::Features;
use rightmost_generator::Built;
use rightmost_generator::direct::ParserPlan;
use rightmost_generator::lr::Counts;
use rightmost_generator::syntax::Definition;
use support::random::{self, Rng};

const PARSERS: usize = 16;
const PARTLY_DIRECT_PARSERS: usize = 8;
const FORKING_PARSERS: usize = 4;
const LEXERS: usize = 10;
/// For each parser whose lexer supplies tokens: whether it has `layout`, and an implied token.
const SUPPLIES: [(bool, bool); 5] =
    [(true, false), (true, false), (false, true), (false, true), (true, true)];

/// What a parser reads. The tests have a macro for each, which runs a grammar on a trial's text.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Input {
    /// The text, through the grammar's own lexer.
    Text,
    /// The text's characters, as tokens from another lexer.
    Characters,
    /// The text's words, as tokens from another lexer.
    Words,
}

/// The declarations of a grammar that compiles, and the conflicts that it must accept.
struct Sound {
    body: String,
    counts: Counts,
}

fn main() {
    println!("cargo::rerun-if-env-changed=RIGHTMOST_SEED");
    let mut rng = Rng::new(0);
    let mut code = format!("const GRAMMAR_SEED: u64 = {};\n", random::seed());
    for number in 0..PARSERS {
        let input = if number % 4 == 3 { Input::Characters } else { Input::Text };
        let grammar = first_sound(|| parsers::grammar(&mut rng, number, input), 14);
        code += &test(&format!("parser{number}"), &grammar, input, "small_parser", None);
    }
    for number in 0..LEXERS {
        let grammar = first_sound(|| lexers::grammar(&mut rng, number), 0);
        code += &test(&format!("lexer{number}"), &grammar, Input::Text, "lexer", None);
    }
    for (name, input, features, label_groups) in [
        ("large_plain", Input::Text, Features::Plain, 3),
        ("large_with_spans_and_error", Input::Text, Features::SpansAndError, 2),
        ("large_with_outside_tokens", Input::Words, Features::SpansAndError, 2),
    ] {
        let grammar = first_large(
            |statements| languages::grammar(&mut rng, input, features, statements),
            label_groups,
        );
        code += &test(name, &grammar, input, "large_language", None);
        if label_groups == 2 && input == Input::Text {
            code += &test("large_and_partly_direct", &grammar, input, "large_language", Some(150));
        }
    }
    for number in 0..PARTLY_DIRECT_PARSERS {
        let input = if number % 4 == 3 { Input::Characters } else { Input::Text };
        let grammar = first_sound(|| parsers::grammar(&mut rng, 2 * number + 1, input), 20);
        let name = format!("partly_direct_parser{number}");
        code += &test(&name, &grammar, input, "small_parser", Some(3 + 2 * number));
    }
    for number in 0..FORKING_PARSERS {
        // These have operators, `error`, outside tokens and contextual ones, and failing actions.
        let features = [3, 7, 5, 9][number];
        let input = if features == 5 { Input::Characters } else { Input::Text };
        let grammar = first_forking(|| parsers::forking_grammar(&mut rng, features, input));
        let direct_states = (features == 7).then_some(8);
        code += &test(
            &format!("forking_parser{number}"),
            &grammar,
            input,
            "small_parser",
            direct_states,
        );
    }
    for (number, (has_layout, has_implied)) in SUPPLIES.into_iter().enumerate() {
        let next = || parsers::supplied_grammar(&mut rng, 1 + 3 * number, has_layout, has_implied);
        let grammar = first_sound(next, 14);
        let name = format!("supplied_tokens{number}");
        code += &test(&name, &grammar, Input::Text, "small_parser", (number == 1).then_some(8));
    }
    let folder = std::env::var("OUT_DIR").expect("cargo sets it");
    std::fs::write(format!("{folder}/cases.rs"), code).expect("a writable folder");
}

/// The first of some small grammars that has no fault but a few conflicts, and enough states.
fn first_sound(mut next: impl FnMut() -> String, least_states: usize) -> Sound {
    loop {
        let body = next();
        let (_, built) = build(&body);
        if let Some(automaton) = built.automaton
            && !built.diagnostics.iter().any(|diagnostic| diagnostic.is_error())
            && (least_states..60).contains(&automaton.states.len())
            && automaton.counts.shift_reduce + automaton.counts.reduce_reduce <= 3
        {
            return Sound { body, counts: automaton.counts };
        }
    }
}

/// The same for grammars that also have a few forks.
fn first_forking(mut next: impl FnMut() -> String) -> Sound {
    loop {
        let grammar = first_sound(&mut next, 14);
        let forks = build(&grammar.body).1.automaton.map_or(0, |it| it.fork_count());
        if (3..=12).contains(&forks) {
            return grammar;
        }
    }
}

/// The first of some ever larger languages whose code has so many groups of labels to jump between.
fn first_large(mut with_statements: impl FnMut(usize) -> String, label_groups: usize) -> Sound {
    for statements in (8..80).step_by(4) {
        let body = with_statements(statements);
        let (definition, built) = build(&body);
        let errors = Vec::from_iter(built.diagnostics.iter().filter(|found| found.is_error()));
        assert!(errors.is_empty(), "{errors:?} in {body}");
        let automaton = built.automaton.as_ref().expect("there is no error");
        assert!(automaton.states.len() <= 2_000, "the macro would not code them all");
        let plan = ParserPlan::new(&definition, &built.lowered, automaton, usize::MAX);
        // A last group that is nearly empty does not count.
        let groups = plan.layout.label_groups.iter().filter(|group| group.len() >= 30);
        if groups.count() >= label_groups {
            return Sound { body, counts: automaton.counts };
        }
    }
    panic!("no language has {label_groups} groups of labels");
}

fn build(body: &str) -> (Definition, Built) {
    support::build(&format!("#[grammar(shift_reduce = 0)] struct G; {body}"))
}

/// The test `name`, which hands both drivers of `grammar` to the function `suite`. With
/// `direct_states`, the direct driver has only so many, and hands over to the tables for the rest.
fn test(
    name: &str,
    grammar: &Sound,
    input: Input,
    suite: &str,
    direct_states: Option<usize>,
) -> String {
    let Sound { body, counts: Counts { shift_reduce, reduce_reduce } } = grammar;
    let [tables, direct] = [("Tables", "tables"), ("Direct", "direct")].map(|(name, driver)| {
        let head = match direct_states.filter(|_| driver == "direct") {
            Some(states) => format!("rightmost::__private::partly_direct_grammar! {{ {states}"),
            None => "rightmost::grammar! {".into(),
        };
        format!(
            "{head}
                #[allow(unused)]
                #[grammar(driver = {driver}, shift_reduce = {shift_reduce}, reduce_reduce = {reduce_reduce})]
                struct {name} {{ log: Log }}
                {body}
            }}"
        )
    });
    let run = match input {
        Input::Text => "on_text",
        Input::Characters => "on_characters",
        Input::Words => "on_words",
    };
    format!(
        "mod {name} {{
            use super::*;
            {tables}
            {direct}
            #[test]
            fn drivers_agree() {{
                suites::{suite}(&Pair {{ tables: {run}!(Tables), direct: {run}!(Direct), source: {body:?} }});
            }}
        }}\n"
    )
}
