//! The sections from which syntax errors are worded.

use super::packer::{Packer, TooLarge};
use crate::grammar::{First, Grammar, RuleId, Symbol, TokenId, TokenSet};
use crate::lr::{Automaton, Item, State, StateId};
use crate::support::{BitSet, Id};
use crate::syntax::Definition;
use rightmost_format::{NONE, ParseSection};
use std::collections::BTreeMap;

pub(super) fn pack(
    definition: &Definition,
    grammar: &Grammar,
    automaton: &Automaton,
    packer: &mut Packer<ParseSection>,
) -> Result<(), TooLarge> {
    for token in grammar.tokens.iter() {
        packer.string(&token.display_name)?;
    }
    let closer = |state: &State| closer(definition, grammar, state).map_or(NONE.into(), Id::index);
    packer.numbers(ParseSection::Closers, automaton.states.iter().map(closer))?;

    let mut records = Vec::new();
    for (name, tokens, states) in named_rules(definition, grammar, automaton) {
        records.push(packer.string(name)?.into());
        records.push(tokens.len());
        records.extend(tokens.iter().map(Id::index));
        records.push(states.len());
        records.extend(states.iter().map(Id::index));
    }
    packer.numbers(ParseSection::NamedRules, records)
}

/// Each `#[name]` of a rule, with the tokens that start the rule and the states in which it can start.
fn named_rules<'a>(
    definition: &'a Definition,
    grammar: &'a Grammar,
    automaton: &Automaton,
) -> Vec<(&'a str, TokenSet, BitSet<StateId>)> {
    if definition.rules.iter().all(|rule| rule.display_name.is_none()) {
        return Vec::new();
    }
    let first = First::new(grammar);
    let mut named = BTreeMap::new();
    let mut add = |rule: Option<RuleId>, name: Option<&'a str>, symbols: &[Symbol], state| {
        let Some(name) = name else { return };
        let fresh = || (grammar.no_tokens(), BitSet::new(automaton.states.len()));
        let (tokens, states) = named.entry((rule, name)).or_insert_with(fresh);
        first.add(symbols, tokens);
        states.insert(state);
    };
    let any_inlined = grammar.productions.iter().any(|production| !production.named.is_empty());
    for (id, state) in automaton.states.entries() {
        for &(rule, _) in &state.gotos {
            add(Some(rule), grammar.rules[rule].display_name.as_deref(), &[Symbol::Rule(rule)], id);
        }
        for item in state.items(grammar).take_while(|_| any_inlined) {
            let production = &grammar.productions[item.production];
            for (at, decl) in production.named.iter().filter(|(at, _)| at.start == item.dot) {
                add(
                    None,
                    definition.rules[*decl].display_name.as_deref(),
                    &production.symbols[at.clone()],
                    id,
                );
            }
        }
    }
    let mut named = Vec::from_iter(
        named.into_iter().map(|((_, name), (tokens, states))| (name, tokens, states)),
    );
    // A statement and the expression that starts one may both be named. The message then names the
    // rule that more tokens can start.
    named.sort_by_key(|(_, tokens, _)| std::cmp::Reverse(tokens.len()));
    named
}

/// The token that closes what was opened on entering `state`, if anything was.
fn closer(definition: &Definition, grammar: &Grammar, state: &State) -> Option<TokenId> {
    let Some(Symbol::Token(opener)) = state.symbol(grammar) else { return None };
    let text = |token: TokenId| grammar.tokens[token].literal.as_deref().unwrap_or_default();
    let decl = |token: TokenId| grammar.tokens[token].decl.map(|decl| &definition.tokens[decl]);
    let pushes = decl(opener).is_some_and(|decl| decl.push.is_some());
    let mirror = text(opener).chars().next_back().and_then(|last| "([{<\"'`".find(last));
    let mirror = mirror.map(|at| &")]}>\"'`"[at..=at]);
    let closes = |token: TokenId| {
        mirror.is_some_and(|mirror| text(token).starts_with(mirror))
            || pushes && decl(token).is_some_and(|decl| decl.pop)
    };
    let bracket =
        state.kernel.iter().flat_map(|item| item.rest(grammar)).find_map(|symbol| match *symbol {
            Symbol::Token(token) if closes(token) => Some(token),
            _ => None,
        });

    // Keywords bracket something too, if one starts it and another always ends it: `do` and `end`.
    let is_word = |token: TokenId| text(token).starts_with(char::is_alphabetic);
    let ending = |item: &Item| match item.rest(grammar) {
        [.., Symbol::Token(last)] if item.dot == 1 && is_word(opener) && is_word(*last) => {
            Some(*last)
        }
        _ => None,
    };
    let encloses =
        |item: &Item| item.rest(grammar).iter().any(|symbol| matches!(symbol, Symbol::Rule(_)));
    bracket.or_else(|| {
        let word = ending(&state.kernel[0])?;
        let always = state.kernel.iter().all(|item| ending(item) == Some(word));
        (always && state.kernel.iter().any(encloses)).then_some(word)
    })
}
