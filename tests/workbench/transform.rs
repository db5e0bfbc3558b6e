//! Transformed grammars are printed, read again, and compared with the originals.

use crate::{Case, cases};
use rightmost_generator::grammar::{Grammar, RuleId, Symbol, nullable};
use rightmost_generator::rust;
use rightmost_generator::support::IdVec;
use rightmost_workbench::transform::{Draft, to_rust};
use std::collections::BTreeSet;
use support::random::Rng;

fn transformed(case: &Case, recursion: bool, factor: bool) -> Case {
    let (definition, source, _) = rust::read(case.source.parse().unwrap());
    let mut draft = Draft::new(&definition, case.grammar());
    if recursion {
        draft.remove_left_recursion().unwrap();
    }
    if factor {
        draft.left_factor().unwrap();
    }
    let text = to_rust(&draft, &definition, &source);
    // The result may be ambiguous, and no automaton is needed to compare languages.
    let source = text[text.find('{').unwrap() + 1..text.rfind('}').unwrap()].to_owned();
    let (definition, _, mut errors) = rust::read(source.parse().unwrap());
    let lowered = rightmost_generator::lower::lower(&definition, &mut errors);
    assert!(!errors.iter().any(|error| error.is_error()), "{errors:?} in {text}");
    let built =
        rightmost_generator::Built { lowered, lexer: None, automaton: None, diagnostics: errors };
    Case { source, definition, built }
}

/// Every sentence of at most `limit` letters, by applying the productions until none adds any.
fn language(grammar: &Grammar, limit: usize) -> BTreeSet<String> {
    let mut derived: IdVec<RuleId, _> =
        IdVec::filled(grammar.rules.len(), BTreeSet::<String>::new());
    let mut growing = true;
    while std::mem::take(&mut growing) {
        for production in grammar.productions.iter().rev() {
            let mut texts = BTreeSet::from([String::new()]);
            for &symbol in &production.symbols {
                let endings = match symbol {
                    Symbol::Token(token) => {
                        &grammar.tokens[token].literal.iter().cloned().collect()
                    }
                    Symbol::Rule(rule) => &derived[rule],
                };
                let longer = texts.iter().flat_map(|text| {
                    let fitting =
                        endings.iter().filter(|ending| text.len() + ending.len() <= limit);
                    fitting.map(move |ending| text.clone() + ending)
                });
                texts = longer.collect();
            }
            texts.into_iter().for_each(|text| growing |= derived[production.rule].insert(text));
        }
    }
    derived[grammar.entries[0].rule].clone()
}

/// Whether some rule can start with itself, looking past at most `skipped` nullable symbols.
fn is_left_recursive(grammar: &Grammar, skipped: usize) -> bool {
    let nullable = nullable(grammar);
    grammar.rules.ids().any(|origin| {
        let mut seen = BTreeSet::new();
        let mut pending = vec![origin];
        while let Some(rule) = pending.pop() {
            for &id in &grammar.rules[rule].productions {
                for &symbol in grammar.productions[id].symbols.iter().take(skipped + 1) {
                    let Symbol::Rule(corner) = symbol else { break };
                    pending.extend(seen.insert(corner).then_some(corner));
                    if !nullable.contains(corner) {
                        break;
                    }
                }
            }
        }
        seen.contains(&origin)
    })
}

fn has_common_prefix(grammar: &Grammar) -> bool {
    let starts =
        grammar.productions.iter().map(|production| (production.rule, production.symbols.first()));
    BTreeSet::from_iter(starts).len() < grammar.productions.len()
}

fn check(case: &Case, limit: usize) {
    let expected = language(case.grammar(), limit);
    for (recursion, factor) in [(true, false), (false, true), (true, true)] {
        let result = transformed(case, recursion, factor);
        let both = format!("{}\nbecame{}", case.source, result.source);
        assert_eq!(language(result.grammar(), limit), expected, "{both}");
        assert!(!(recursion && is_left_recursive(result.grammar(), 99)), "{both}");
        assert!(!(factor && has_common_prefix(result.grammar())), "{both}");
    }
}

#[test]
fn random_grammars_keep_their_sentences() {
    cases(4, true, "lr1").take(100).for_each(|case| check(&case, 4));
}

#[test]
fn recursion_behind_empty_rules_is_removed() {
    let mut rng = Rng::new(5);
    let sources = std::iter::repeat_with(|| {
        let mut source = "#[allow(unused)] struct G; pub ".to_owned();
        for rule in ["x", "y", "z"] {
            source += &format!("rule {rule} {{ {};", rng.pick(&["()", "()", r#""a""#]));
            for _ in 0..1 + rng.below(2) {
                let length = 1 + rng.below(3);
                let symbols = (0..length).map(|_| *rng.pick(&["x", "y", "z", r#""a""#, r#""b""#]));
                source += &format!(" {};", Vec::from_iter(symbols).join(" "));
            }
            source += " }\n";
        }
        source
    });
    let cases = sources.take(50_000).filter_map(Case::new);
    let mut recursive = cases.filter(|case| is_left_recursive(case.grammar(), 99));
    recursive.by_ref().take(60).for_each(|case| check(&case, 4));
    // Few grammars have all of their left recursion behind empty rules, so one is sought out.
    let wholly_hidden = recursive.find(|case| !is_left_recursive(case.grammar(), 0));
    check(&wholly_hidden.expect("a grammar whose recursion is wholly hidden"), 4);
}

#[test]
fn shorthand_becomes_plain_rules_with_names_of_their_own() {
    let source = r#"struct G;
        pub rule s { pair<a, "b">* %% "c" a_list; }
        rule pair<x, y> { x+ y?  "d"; }
        rule a { "a"; }
        rule a_list { "e"; a_rest; }
        rule a_rest { a_list "a"; }"#;
    check(&Case::new(source.into()).unwrap(), 7);
}
