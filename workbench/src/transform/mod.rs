//! Rewrites a grammar for top-down parsing. The rules derive the same sentences afterwards.
//!
//! Precedence cannot be carried over, since it speaks of productions that no longer exist.

mod factor;
mod recursion;
mod rust;
mod yacc;

pub use rust::to_rust;
pub use yacc::to_yacc;

use super::rules_in_order;
use rightmost_generator::grammar::{Grammar, Origin, Production, Rule, RuleId, Symbol};
use rightmost_generator::support::graph::{self, Graph};
use rightmost_generator::support::{BitSet, IdVec};
use rightmost_generator::syntax::{Definition, Dialect};
use std::collections::BTreeSet;

/// The most productions that a result may have; a larger one could not be read again.
pub const MAX_PRODUCTIONS: usize = 29_000;

/// Rewriting this rule takes the grammar past [`MAX_PRODUCTIONS`].
#[derive(Clone, Debug)]
pub struct TooLarge(pub Rule);

/// The right side of a production.
type Body = Vec<Symbol>;

/// A grammar being rewritten: plain rules, each named by an identifier, over the same tokens.
pub struct Draft<'a> {
    original: &'a Grammar,
    rules: IdVec<RuleId, DraftRule>,
    names: BTreeSet<String>,
}

struct DraftRule {
    name: String,
    /// The rule of the original that it is, or was split from.
    family: RuleId,
    bodies: Vec<Body>,
}

impl<'a> Draft<'a> {
    /// The grammar as it is, with names for its lists and for the instances of its rules.
    pub fn new(definition: &Definition, original: &'a Grammar) -> Self {
        let tokens = original.tokens.iter().map(|token| token.name.clone());
        let declared = definition.rules.iter().filter(|rule| rule.parameters.is_empty());
        let names = tokens.chain(declared.map(|rule| rule.name.text.clone())).collect();
        let mut draft = Self { original, rules: IdVec::default(), names };
        for (id, rule) in original.rules.entries() {
            let name = match rule.origin {
                Origin::Start => String::new(),
                Origin::List => draft.unused_name(&format!("{}_list", identifier(&rule.name))),
                Origin::Tail => draft.unused_name(&format!("{}_tail", identifier(&rule.name))),
                Origin::Declared(decl) => match definition.dialect {
                    Dialect::Rust if definition.rules[decl].parameters.is_empty() => {
                        rule.name.clone()
                    }
                    Dialect::Yacc if !rule.name.contains(['$', '@']) => rule.name.clone(),
                    _ => draft.unused_name(&identifier(&rule.name)),
                },
            };
            let bodies =
                rule.productions.iter().map(|&id| original.productions[id].symbols.clone());
            draft.rules.push(DraftRule { name, family: id, bodies: distinct(bodies) });
        }
        draft
    }

    /// Adds a rule without productions, named after `parent`.
    fn split(&mut self, parent: RuleId, suffix: &str) -> RuleId {
        let name = self.unused_name(&format!("{}_{suffix}", self.rules[parent].name));
        self.rules.push(DraftRule { name, family: self.rules[parent].family, bodies: Vec::new() })
    }

    fn unused_name(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        let mut number = 1;
        while !self.names.insert(name.clone()) {
            number += 1;
            name = format!("{wanted}{number}");
        }
        name
    }

    /// Fails, blaming `rule`, if the rules in use and `more` productions are too many.
    fn make_room(&self, more: usize, rule: RuleId) -> Result<(), TooLarge> {
        let size: usize = self.used().iter().map(|rule| self.rules[rule].bodies.len()).sum();
        match size + more > MAX_PRODUCTIONS {
            true => Err(TooLarge(self.original.rules[self.rules[rule].family].clone())),
            false => Ok(()),
        }
    }

    fn used(&self) -> BitSet<RuleId> {
        let uses: Graph<RuleId> = self
            .rules
            .iter()
            .map(|rule| rule.bodies.iter().flat_map(|body| rules_in(body)).collect())
            .collect();
        graph::reachable(&uses, self.original.entries.iter().map(|entry| entry.rule))
    }

    /// The rules in use, in the author's order, each followed by those split from it.
    fn listing(&self) -> Vec<RuleId> {
        let mut rank = IdVec::filled(self.original.rules.len(), 0);
        rules_in_order(self.original)
            .into_iter()
            .enumerate()
            .for_each(|(at, rule)| rank[rule] = at);
        let mut rules = Vec::from_iter(self.used().iter());
        rules.sort_by_key(|&rule| rank[self.rules[rule].family]);
        rules
    }

    /// The same rules in the form that the analyses of FIRST and of left recursion take.
    fn snapshot(&self) -> Grammar {
        let mut grammar = Grammar { tokens: self.original.tokens.clone(), ..Grammar::default() };
        for (rule, draft) in self.rules.entries() {
            let family = &self.original.rules[draft.family];
            let productions = draft.bodies.iter().map(|body| {
                let symbols = body.clone();
                let yields = Vec::new();
                let loc = family.loc;
                let production = Production {
                    marks: Default::default(),
                    rule,
                    symbols,
                    level: None,
                    yields,
                    forks: Vec::new(),
                    named: Vec::new(),
                    source: None,
                    loc,
                };
                grammar.productions.push(production)
            });
            let productions = productions.collect();
            grammar.rules.push(Rule { productions, ..family.clone() });
        }
        grammar
    }
}

fn rules_in(body: &[Symbol]) -> impl Iterator<Item = RuleId> {
    body.iter().filter_map(|symbol| symbol.rule())
}

fn distinct(bodies: impl IntoIterator<Item = Body>) -> Vec<Body> {
    let mut seen = BTreeSet::new();
    bodies.into_iter().filter(|body| seen.insert(body.clone())).collect()
}

/// The first words of `text` as an identifier: `pair<KEY, value>` gives `pair_key_value`.
fn identifier(text: &str) -> String {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let name =
        Vec::from_iter(words.filter(|word| !word.is_empty()).take(3)).join("_").to_lowercase();
    match name.chars().next() {
        Some('a'..='z') => name,
        _ => format!("part{name}"),
    }
}
