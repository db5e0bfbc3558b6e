//! The runtime's lexer and names of tokens, for a grammar that may have no LR automaton.

use crate::interpreter::Interpreter;
use rightmost::__private::Tables;
use rightmost_generator::diagnostic::Diagnostic;
use rightmost_generator::grammar::{Entry, Grammar, Production, Rule, Symbol};
use rightmost_generator::lower::Lowered;
use rightmost_generator::syntax::{Algorithm, Definition};
use rightmost_generator::{Built, lexer, lr};

/// Tables for [`crate::scanner`], or the errors of the lexer.
///
/// The runtime's tables always hold an automaton. These have that of a grammar with the same
/// tokens and one empty rule.
pub fn token_tables(
    definition: &Definition,
    lowered: &Lowered,
) -> Result<&'static Tables, Vec<Diagnostic>> {
    let mut errors = Vec::new();
    let lexer = match definition.outside_tokens {
        true => None,
        false => lexer::build(definition, lowered, &mut errors),
    };
    errors.retain(Diagnostic::is_error);
    if !errors.is_empty() {
        return Err(errors);
    }
    let grammar = one_empty_rule(&lowered.grammar);
    let built = Built {
        automaton: lr::build(&grammar, Algorithm::Slr).ok(),
        lowered: Lowered { grammar, ..lowered.clone() },
        lexer,
        diagnostics: Vec::new(),
    };
    let interpreter =
        Interpreter::new(definition, &built).expect("two states are within the limit");
    interpreter.map(|interpreter| interpreter.tables).map_err(|error| vec![error])
}

/// A grammar with the tokens of `whole`, whose first entry point is empty and is all that it has.
fn one_empty_rule(whole: &Grammar) -> Grammar {
    let entry = whole.entries[0];
    let accepting = &whole.productions[entry.production];
    let mut grammar = Grammar {
        tokens: whole.tokens.clone(),
        levels: whole.levels.clone(),
        layout: whole.layout.clone(),
        implications: whole.implications.clone(),
        ..Grammar::default()
    };
    let [rule, start] = [entry.rule, accepting.rule].map(|old| {
        grammar.rules.push(Rule { productions: Vec::new(), ..whole.rules[old].clone() })
    });
    let mut add = |rule, symbols| {
        let id = grammar.productions.push(Production { rule, symbols, ..accepting.clone() });
        grammar.rules[rule].productions.push(id);
        id
    };
    let production = add(start, vec![Symbol::Rule(rule)]);
    add(rule, Vec::new());
    grammar.entries.push(Entry { rule, production, ..entry });
    grammar
}
