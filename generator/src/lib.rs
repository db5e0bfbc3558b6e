//! The generator behind `rightmost`: a grammar goes in, and tables or
//! diagnostics come out.
//!
//! **This API is internal.** It serves `rightmost-macros` and `rightmost-cli` of the same version
//! and may change in any release.
//!
//! # Words
//!
//! - A *token* is a terminal and a *rule* a nonterminal. A *symbol* is either.
//! - The author writes a rule's *alternatives*. They hold shorthand, such as `x?` and `x*`, and
//!   are *expanded* to plain *productions*.
//! - A *clash* is a state with several actions for one lookahead. A *conflict* is a clash that the
//!   grammar does not settle, and a *fix* is a change to the grammar that removes it.
//! - The lexer has rules of its own, one for each `token` or `skip`. Their type is `LexRule`.
//! - A *directly coded* parser or lexer is emitted as Rust control flow. The other driver reads
//!   *tables*.

pub mod diagnostic;
pub mod direct;
pub mod explain;
pub mod grammar;
pub mod lexer;
pub mod lower;
pub mod lr;
pub mod rust;
pub mod support;
pub mod syntax;
pub mod tables;
pub mod tree;
#[cfg(feature = "yacc")]
pub mod yacc;

use diagnostic::{Diagnostic, LimitKind, RuleKind};
use grammar::Grammar;
use lexer::Lexer;
use lower::Lowered;
use lr::Automaton;
use syntax::Definition;
use tables::PackedTables;

/// The result of each pass. A pass has none if an error kept it from running.
#[derive(Clone, Debug)]
pub struct Built {
    /// The grammar in plain BNF.
    pub lowered: Lowered,
    /// The lexer; none for outside tokens, or if it is too large.
    pub lexer: Option<Lexer>,
    /// The automaton, with any conflicts resolved as yacc does; none if the rules are at fault.
    pub automaton: Option<Automaton>,
    /// Every error and warning but the conflicts, which [`explain`] words.
    pub diagnostics: Vec<Diagnostic>,
}

/// Runs the passes in order. Each reports all that it finds.
pub fn build(definition: &Definition) -> Built {
    let mut diagnostics = Vec::new();
    let lowered = lower::lower(definition, &mut diagnostics);
    let lexer = match definition.outside_tokens {
        true => None,
        false => lexer::build(definition, &lowered, &mut diagnostics),
    };
    let automaton = match lowered.sound {
        true => automaton(definition, &lowered, &mut diagnostics),
        false => None,
    };
    Built { lowered, lexer, automaton, diagnostics }
}

fn automaton(
    definition: &Definition,
    lowered: &Lowered,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Automaton> {
    let grammar = &lowered.grammar;
    let options = &definition.options;
    let Ok(automaton) = lr::build(grammar, options.algorithm) else {
        let kind = LimitKind::States {
            grammar: definition.name.text.clone(),
            algorithm: options.algorithm,
            limit: lr::MAX_STATES,
        };
        diagnostics.push(Diagnostic::new(definition.name.loc, kind));
        return None;
    };
    lower::unused_precedence(definition, grammar, &automaton, diagnostics);
    // Only a conflict can make the parser loop. If that conflict is an error, one error is enough.
    let accepts_conflicts = options.shift_reduce.is_some()
        || options.reduce_reduce.is_some()
        || definition.dialect == syntax::Dialect::Yacc;
    if (accepts_conflicts || automaton.counts == lr::Counts::default())
        && let Some(found) = lr::find_loop(grammar, &automaton)
    {
        diagnostics.push(endless_reduction(grammar, found));
    }
    Some(automaton)
}

impl Built {
    /// The runtime's tables; none if there is no automaton.
    pub fn pack(&self, definition: &Definition) -> Option<Result<PackedTables, Diagnostic>> {
        let automaton = self.automaton.as_ref()?;
        let packed = tables::pack(definition, &self.lowered, automaton, self.lexer.as_ref());
        Some(packed.map_err(|_| tables_too_large(definition)))
    }
}

fn endless_reduction(grammar: &Grammar, found: lr::Loop) -> Diagnostic {
    let production = &grammar.productions[found.production];
    let rule = grammar.rules[production.rule].name.clone();
    let lookahead = grammar.tokens[found.token].display_name.clone();
    Diagnostic::new(production.loc, RuleKind::EndlessReduction { rule, lookahead })
}

fn tables_too_large(definition: &Definition) -> Diagnostic {
    let kind = LimitKind::Tables {
        grammar: definition.name.text.clone(),
        algorithm: definition.options.algorithm,
        limit: tables::MAX_ACTIONS,
    };
    Diagnostic::new(definition.name.loc, kind)
}
