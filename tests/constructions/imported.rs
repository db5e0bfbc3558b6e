//! A yacc file and its import, which has to regroup the alternatives, give the same verdicts.

use crate::{inputs, run};
use rightmost_generator::grammar::TokenId;
use rightmost_generator::syntax::Algorithm;
use rightmost_generator::{explain, yacc};
use support::random::{RandomGrammar, Rng};

#[test]
fn importing_keeps_the_language() {
    let mut rng = Rng::new(6);
    let mut split = 0;
    let mut unranked = 0;
    for algorithm in [Algorithm::Lalr, Algorithm::Lr1].into_iter().cycle().take(500) {
        let text = scrambled(&RandomGrammar::new(&mut rng, true), &mut rng);
        let (mut definition, mut source, errors) = yacc::read("random", &text);
        assert_eq!(errors, [], "{text}");
        (definition.options.algorithm, source.names_algorithm) = (algorithm, true);
        let old = rightmost_generator::build(&definition);
        if old.diagnostics.iter().any(|diagnostic| diagnostic.is_error()) {
            continue;
        }
        let (rust, warnings) = yacc::import(&definition, &source, &old);
        let rust = rust.unwrap_or_else(|| panic!("{text}{warnings:?}"));
        split += usize::from(rust.contains("_more"));
        unranked += usize::from(rust.contains("NO_PRECEDENCE"));

        let body = rust.split_once("grammar! {").unwrap().1.trim_end().strip_suffix('}').unwrap();
        let (definition, new) = support::build(body);
        assert_eq!(new.diagnostics, [], "{text}{rust}");
        assert_eq!(explain::errors(&definition, &new), [], "{text}{rust}");
        let verdict = |built: &rightmost_generator::Built, input: &[TokenId]| {
            run(&built.lowered.grammar, built.automaton.as_ref().unwrap(), input).map(drop)
        };
        for input in
            inputs(&old.lowered.grammar, &mut rng, 8).iter().filter(|_| warnings.is_empty())
        {
            assert_eq!(verdict(&new, input), verdict(&old, input), "{text}{rust}{input:?}");
        }
    }
    assert!(split > 5 && unranked > 5, "{split} split, {unranked} without precedence");
}

/// The grammar in yacc, with its alternatives in any order, mid-rule actions and idle `%prec`s.
fn scrambled(random: &RandomGrammar, rng: &mut Rng) -> String {
    let mut lines = Vec::new();
    for (number, alternatives) in random.rules.iter().enumerate() {
        for (attribute, symbols) in alternatives {
            let mut symbols = symbols.clone();
            if rng.chance(15) {
                symbols.insert(rng.below(symbols.len() + 1), "{ act(); }".into());
            }
            let prec = match attribute.split(['(', ')']).nth(1) {
                Some(token) => format!("%prec {token}"),
                None if rng.chance(5) => "%prec NONE".into(),
                None => String::new(),
            };
            let line = format!("r{number}: {} {prec};\n", symbols.join(" "));
            lines.insert(rng.below(lines.len() + 1), line);
        }
    }
    let levels =
        random.levels.iter().map(|line| format!("%{}\n", line.replace("level", "precedence")));
    format!("%start r0\n{}%%\n{}", String::from_iter(levels), lines.concat())
}
