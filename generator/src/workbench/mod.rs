//! Analyses for people who study a grammar. None of this is in the macro's build.

pub mod classes;
pub mod items;
pub mod ll1;
pub mod predictive;
pub mod scanner;
pub mod sentences;
pub mod transform;

use crate::grammar::{Grammar, Origin, RuleId};
use crate::syntax::{Matcher, quoted};

/// Every rule but the added start rules, in the order in which the author wrote them.
pub fn rules_in_order(grammar: &Grammar) -> Vec<RuleId> {
    let mut rules = Vec::from_iter(grammar.rules.ids());
    rules.retain(|&rule| grammar.rules[rule].origin != Origin::Start);
    rules.sort_by_key(|&rule| grammar.rules[rule].productions.first().copied());
    rules
}

/// Literals and regexes as a `token` declaration writes them.
pub fn matchers(matchers: &[Matcher]) -> String {
    let spelt = matchers.iter().map(|Matcher { source, regex }| {
        let mut hashes = String::new();
        while source.text.contains(&format!("\"{hashes}")) {
            hashes.push('#');
        }
        if *regex { format!("r{hashes}\"{}\"{hashes}", source.text) } else { quoted(&source.text) }
    });
    Vec::from_iter(spelt).join(" | ")
}
