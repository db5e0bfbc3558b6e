//! The sections from which syntax errors are worded.

use super::{Packer, TooLarge};
use crate::grammar::{First, Grammar, Symbol, TokenId};
use crate::lr::{Automaton, Item, State};
use crate::support::Id;
use crate::syntax::Definition;

pub(super) fn pack(
    definition: &Definition,
    grammar: &Grammar,
    automaton: &Automaton,
    packer: &mut Packer,
) -> Result<(), TooLarge> {
    grammar.tokens.iter().for_each(|token| _ = packer.string(&token.display_name));
    let closer = |state: &State| closer(definition, grammar, state).map_or(0, Id::index);
    packer.section(automaton.states.iter().map(closer))?;

    let mut named =
        Vec::from_iter(grammar.rules.entries().filter(|(_, rule)| rule.display_name.is_some()));
    let mut records = Vec::new();
    if !named.is_empty() {
        let first = First::new(grammar);
        // Where two could be named, as a statement and the expression that starts one, the wider is.
        named.sort_by_key(|(id, _)| std::cmp::Reverse(first.of_rule[*id].len()));
        for (id, rule) in named {
            records.push(packer.string(rule.display_name.as_deref().unwrap_or_default()));
            let predicts = |(_, state): &(_, &State)| state.target(Symbol::Rule(id)).is_some();
            let states =
                automaton.states.entries().filter(predicts).map(|(state, _)| state.index());
            for list in [Vec::from_iter(first.of_rule[id].iter().map(Id::index)), states.collect()]
            {
                records.push(list.len());
                records.extend(list);
            }
        }
    }
    packer.section(records)
}

/// The token that closes what was opened on entering `state`, if anything was.
pub fn closer(definition: &Definition, grammar: &Grammar, state: &State) -> Option<TokenId> {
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
