//! The generator behind `rightmost`: a grammar goes in, and tables or
//! diagnostics come out.
//!
//! **This API is internal.** It serves `rightmost-macros` and `rightmost-cli` of the same version
//! and may change in any release.
//!
//! The words used throughout: a *token* is a terminal and a *rule* a nonterminal; a *symbol* is
//! either. The author writes a rule's *alternatives*, which hold shorthand and expand to plain
//! *productions*. A *clash* is a state with several actions for one token, and a *conflict* is a
//! clash that the grammar does not settle. What the manual calls a *cure* for one is an
//! [`explain::Fix`], after its JSON key. The lexer has *rules* of its own, one for each `token` or
//! `skip`, whose type is always `LexRule`. *Direct* code is a parser or lexer that is written out
//! as Rust, where the other driver reads *tables*.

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
#[cfg(feature = "yacc")]
pub mod yacc;

use diagnostic::{Diagnostic, LimitKind};
use grammar::Grammar;
use lexer::Lexer;
use lower::Lowered;
use lr::Automaton;
use syntax::Definition;
use tables::Packed;

/// All that could be made of a definition.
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
    // A loop comes from a conflict. While that has an error of its own, one is enough.
    let accepts = options.shift_reduce.is_some() || options.reduce_reduce.is_some();
    if (accepts
        || definition.dialect == syntax::Dialect::Yacc
        || automaton.counts == lr::Counts::default())
        && let Some(found) = lr::find_loop(grammar, &automaton)
    {
        diagnostics.push(endless(grammar, found));
    }
    Some(automaton)
}

impl Built {
    /// The runtime's tables and their details; none if there is no automaton.
    pub fn pack(&self, definition: &Definition) -> Option<Result<(Packed, Packed), Diagnostic>> {
        let automaton = self.automaton.as_ref()?;
        let lexer = self.lexer.as_ref();
        let packed =
            tables::tables(definition, &self.lowered.grammar, automaton, lexer).and_then(|main| {
                Ok((main, tables::details(definition, &self.lowered, automaton, lexer)?))
            });
        Some(packed.map_err(|_| tables_too_large(definition)))
    }
}

fn endless(grammar: &Grammar, found: lr::Loop) -> Diagnostic {
    let production = &grammar.productions[found.production];
    let rule = &grammar.rules[production.rule].name;
    let token = &grammar.tokens[found.token].display_name;
    Diagnostic::error(production.loc, format!("the parser would reduce an empty `{rule}` for ever"))
        .note(format!(
            "Before {token}, a conflict is settled in favour of this alternative, which takes no \
             input and leads back to the same conflict."
        ))
        .help(format!(
            "make `{rule}` take at least one token, and write `{rule}?` where it is used"
        ))
}

fn tables_too_large(definition: &Definition) -> Diagnostic {
    let kind = LimitKind::Tables {
        grammar: definition.name.text.clone(),
        algorithm: definition.options.algorithm,
        limit: tables::MAX_ACTIONS,
    };
    Diagnostic::new(definition.name.loc, kind)
}
