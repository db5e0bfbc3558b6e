//! Warns of a token that a rule uses only where the lexer is in a mode without it.
//!
//! The mode at each place is known if every production leaves the stack of modes as it found it,
//! as `"\"" piece* "\""` does. Other grammars get no warning.

use super::{LexRule, Lexer, ModeId};
use crate::diagnostic::{Diagnostic, LexerKind};
use crate::grammar::{AlternativeRef, Grammar, Symbol, TokenId};
use crate::support::{Id, IdVec, ordered};
use crate::syntax::{Definition, Loc};
use std::collections::{BTreeMap, BTreeSet};

/// A token in an alternative or list.
type Use = (AlternativeRef, Loc, TokenId);

pub(super) fn check(
    definition: &Definition,
    grammar: &Grammar,
    lexer: &Lexer,
    warnings: &mut Vec<Diagnostic>,
) {
    if lexer.modes.len() == 1 || definition.allow_unused {
        return;
    }
    for ((source, loc, token), mode) in out_of_mode(grammar, lexer).into_iter().flatten() {
        let rule = &definition.rules[source.rule];
        if rule.allow_unused || rule.alternatives[source.position].allow_unused {
            continue;
        }
        let rules = lexer.rules.iter().filter(|rule| rule.token == Some(token));
        let active_in = rules.flat_map(|rule| &rule.modes).map(|&mode| lexer.modes[mode].clone());
        let kind = LexerKind::TokenOutsideItsModes {
            token: grammar.tokens[token].name.clone(),
            mode: lexer.modes[mode].clone(),
            active_in: active_in.collect(),
        };
        warnings.push(Diagnostic::new(loc, kind));
    }
}

/// The uses of tokens that are reached only in modes without that token, each with one such mode.
/// None if the mode at each place cannot be known.
fn out_of_mode(grammar: &Grammar, lexer: &Lexer) -> Option<BTreeMap<Use, ModeId>> {
    let mut rules_of: IdVec<TokenId, Vec<&LexRule>> = IdVec::filled(grammar.tokens.len(), vec![]);
    for rule in lexer.rules.iter() {
        match rule.token {
            Some(token) => rules_of[token].push(rule),
            None if rule.pop || rule.push.is_some() => return None,
            None => {}
        }
    }
    let mut pending =
        Vec::from_iter(grammar.entries.iter().map(|entry| (entry.rule, ModeId::new(0))));
    let mut seen: BTreeSet<_> = ordered(pending.iter().copied());
    let mut out_of_mode = BTreeMap::new();
    let mut lexed = BTreeSet::new();
    while let Some((rule, outer)) = pending.pop() {
        'productions: for &id in &grammar.rules[rule].productions {
            let production = &grammar.productions[id];
            let mut stack = vec![outer];
            for &symbol in &production.symbols {
                let mode = *stack.last()?;
                match symbol {
                    Symbol::Rule(inner) => {
                        pending.extend(seen.insert((inner, mode)).then_some((inner, mode)));
                    }
                    Symbol::Token(TokenId::ERROR) => {}
                    Symbol::Token(token) if grammar.tokens[token].is_supplied => {}
                    Symbol::Token(token) => {
                        let used = (production.source?, production.loc, token);
                        let Some(rule) = rules_of[token].iter().find(|r| r.modes.contains(&mode))
                        else {
                            out_of_mode.entry(used).or_insert(mode);
                            continue 'productions;
                        };
                        lexed.insert(used);
                        stack.truncate(stack.len() - usize::from(rule.pop));
                        stack.extend(rule.push);
                    }
                }
            }
            if stack != [outer] {
                return None;
            }
        }
    }
    out_of_mode.retain(|used, _| !lexed.contains(used));
    Some(out_of_mode)
}
