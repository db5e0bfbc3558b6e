//! The sections from which syntax errors are worded.

use super::packer::{Packer, TooLarge};
use crate::grammar::{First, Grammar, RuleId, Symbol, TokenId, TokenSet};
use crate::lr::{Automaton, Item, State, StateId};
use crate::support::{BitSet, Id, sort_by_key};
use crate::syntax::{Definition, Matcher};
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
    sort_by_key(&mut named, |(_, tokens, _)| std::cmp::Reverse(tokens.len()));
    named
}

/// The token that closes what was opened on entering `state`, if anything was.
fn closer(definition: &Definition, grammar: &Grammar, state: &State) -> Option<TokenId> {
    let opener = sole_token(grammar, state.symbol(grammar)?)?;
    let text = |token: TokenId| spelling(definition, grammar, token).unwrap_or_default();
    let decl = |token: TokenId| grammar.tokens[token].decl.map(|decl| &definition.tokens[decl]);
    let pushes = decl(opener).is_some_and(|decl| decl.push.is_some());
    let mirror = text(opener).chars().next_back().and_then(|last| "([{<\"'`".find(last));
    let mirror = mirror.map(|at| &")]}>\"'`"[at..=at]);
    let closes = |token: TokenId| {
        mirror.is_some_and(|mirror| text(token).starts_with(mirror))
            || pushes && decl(token).is_some_and(|decl| decl.pop)
    };
    let bracket = state.kernel.iter().find_map(|item| {
        let rest = item.rest(grammar);
        // A rule that wraps the closer hides it from the runtime, unless it ends the production.
        let mut tokens = rest.iter().enumerate().filter_map(|(at, &symbol)| match symbol {
            Symbol::Rule(_) if at + 1 < rest.len() => None,
            _ => sole_token(grammar, symbol),
        });
        tokens.find(|&token| closes(token))
    });

    // Keywords bracket something too, if one starts it and another always ends it: `do` and `end`.
    let is_word = |token: TokenId| text(token).starts_with(char::is_alphabetic);
    let ending = |item: &Item| match item.rest(grammar) {
        _ if !is_word(opener) => None,
        [.., Symbol::Token(last)] if item.dot == 1 => Some(*last).filter(|&last| is_word(last)),
        // The `end` of `"function" NAME body` is in the rule `body`.
        [.., Symbol::Rule(last)] => common_ending(grammar, *last).filter(|&last| is_word(last)),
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

/// The token that `symbol` is, or that it only wraps in order to give it an action.
fn sole_token(grammar: &Grammar, symbol: Symbol) -> Option<TokenId> {
    match symbol {
        Symbol::Token(token) => Some(token),
        Symbol::Rule(rule) => match grammar.rules[rule].productions[..] {
            [only] => match grammar.productions[only].symbols[..] {
                [Symbol::Token(token)] => Some(token),
                _ => None,
            },
            _ => None,
        },
    }
}

/// The token with which each production of `rule` ends, straight after a rule.
fn common_ending(grammar: &Grammar, rule: RuleId) -> Option<TokenId> {
    let mut endings =
        grammar.rules[rule].productions.iter().map(
            |&id| match grammar.productions[id].symbols[..] {
                [.., Symbol::Rule(_), Symbol::Token(last)] => Some(last),
                _ => None,
            },
        );
    let first = endings.next()??;
    endings.all(|ending| ending == Some(first)).then_some(first)
}

/// The text of a literal, or the first of a token that is one of several marks: `"{" | "<%"`.
pub(super) fn spelling<'a>(
    definition: &'a Definition,
    grammar: &'a Grammar,
    token: TokenId,
) -> Option<&'a str> {
    grammar.tokens[token].literal.as_deref().or_else(|| {
        let matchers = &definition.tokens[grammar.tokens[token].decl?].matchers;
        let is_mark = |it: &Matcher| !it.regex && !it.source.text.contains(char::is_alphanumeric);
        matchers.first().filter(|_| matchers.iter().all(is_mark)).map(|it| it.source.text.as_str())
    })
}
