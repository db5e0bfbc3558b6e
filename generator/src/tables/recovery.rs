//! The grammar itself, as far as recovery and tracing need it: its names and productions, the
//! kernels of its states, and the tokens that a repair may insert.

use super::messages::spelling;
use super::packer::{Packer, TooLarge};
use super::symbol_number;
use crate::grammar::values::Instruction;
use crate::grammar::{First, Grammar, RuleId, Symbol, TokenId, TokenSet};
use crate::lexer::Lexer;
use crate::lower::Lowered;
use crate::lr::Automaton;
use crate::support::{Id, IdVec};
use crate::syntax::{Definition, RepairHint};
use rightmost_format::{Insertion, Preference, RecoverySection, Weight};

pub(super) fn pack(
    definition: &Definition,
    lowered: &Lowered,
    automaton: &Automaton,
    lexer: Option<&Lexer>,
    packer: &mut Packer<RecoverySection>,
) -> Result<(), TooLarge> {
    use RecoverySection::*;
    let grammar = &lowered.grammar;
    let tokens = grammar.tokens.iter().map(|token| token.name.as_str()).chain(["invalid token"]);
    for name in tokens.chain(grammar.rules.iter().map(|rule| rule.name.as_str())) {
        packer.string(name)?;
    }

    let separator = usual_separator(grammar);
    let mut records = Vec::new();
    for token in grammar.tokens.ids() {
        let decl = grammar.tokens[token].decl.map(|decl| &definition.tokens[decl]);
        let hint = decl.and_then(|decl| decl.repair);
        let example = example(definition, lowered, lexer, token);
        let example = example.filter(|_| hint != Some(RepairHint::Never));
        let example = example.map(|text| packer.string(text)).transpose()?;
        let has_regex = decl.is_some_and(|decl| decl.matchers.iter().any(|matcher| matcher.regex));
        let preference = match hint {
            Some(RepairHint::Prefer) => Preference::Preferred,
            _ if has_regex => Preference::General,
            _ if Some(token) == separator => Preference::Separator,
            _ => Preference::Fixed,
        };
        let weight = weight(definition, lowered, token);
        let has_action = decl.is_some_and(|decl| decl.action.is_some());
        records.extend(Insertion { example, weight, preference, has_action }.encode());
    }
    packer.records(Insertions, records);
    pack_stand_ins(grammar, packer)?;

    let appends = |&id: &_| lowered.values.recipes[id].last() == Some(&Instruction::Append);
    packer.numbers(Appending, grammar.productions.ids().filter(appends).map(Id::index))?;

    let bodies = || grammar.productions.iter().map(|production| &production.symbols);
    packer.bounds(BodyBounds, bodies().map(Vec::len))?;
    packer.numbers(Bodies, bodies().flatten().map(|&symbol| symbol_number(grammar, symbol)))?;

    let kernels = || automaton.states.iter().map(|state| &state.kernel);
    packer.bounds(KernelBounds, kernels().map(|kernel| 2 * kernel.len()))?;
    let items = kernels().flatten().flat_map(|item| [item.production.index(), item.dot]);
    packer.numbers(Kernels, items)
}

/// Lets a message say "inserted an expression" where a name was inserted as one.
fn pack_stand_ins(grammar: &Grammar, packer: &mut Packer<RecoverySection>) -> Result<(), TooLarge> {
    let mut pairs = Vec::new();
    if grammar.rules.iter().any(|rule| rule.display_name.is_some()) {
        for (rule, tokens) in lone_tokens(grammar).entries() {
            let Some(name) = &grammar.rules[rule].display_name else { continue };
            let name = usize::from(packer.string(name)?);
            pairs.extend(tokens.iter().flat_map(|token| [token.index(), name]));
        }
    }
    packer.numbers(RecoverySection::StandIns, pairs)
}

/// For each rule, the tokens that are a whole sentence of it.
fn lone_tokens(grammar: &Grammar) -> IdVec<RuleId, TokenSet> {
    let first = First::new(grammar);
    let mut lone = IdVec::filled(grammar.rules.len(), grammar.no_tokens());
    // Each rule with a rule that can be all of it.
    let mut chains = Vec::new();
    for production in grammar.productions.iter() {
        let symbols = &production.symbols;
        for (at, &symbol) in symbols.iter().enumerate() {
            if !first.may_be_empty(&symbols[..at]) {
                break;
            }
            match symbol {
                _ if !first.may_be_empty(&symbols[at + 1..]) => {}
                Symbol::Token(token) => _ = lone[production.rule].insert(token),
                Symbol::Rule(part) => chains.push((production.rule, part)),
            }
        }
    }
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        // Rules are mostly written before their parts, so this order needs the fewest rounds.
        for &(rule, part) in chains.iter().rev() {
            let tokens: TokenSet = lone[part].clone();
            has_grown |= lone[rule].union(&tokens);
        }
    }
    lone
}

/// The text that stands for `token` when a repair inserts it; none if no repair may.
fn example<'a>(
    definition: &'a Definition,
    lowered: &Lowered,
    lexer: Option<&'a Lexer>,
    token: TokenId,
) -> Option<&'a str> {
    if let Some(lexer) = lexer {
        let trusted = lexer.examples[token].as_ref().filter(|example| example.trusted);
        return trusted.map(|example| example.text.as_str());
    }
    // Only the other lexer could make the value of one of its tokens.
    if lowered.values.of_token[token].is_some() || token <= TokenId::ERROR {
        return None;
    }
    let decl = lowered.grammar.tokens[token].decl.map(|decl| &definition.tokens[decl]);
    Some(decl.and_then(|decl| decl.example.as_ref()).map_or("", |example| &example.text))
}

/// The token that separates the items of the most lists.
fn usual_separator(grammar: &Grammar) -> Option<TokenId> {
    let mut lists = IdVec::<TokenId, usize>::filled(grammar.tokens.len(), 0);
    for production in grammar.productions.iter() {
        if let [Symbol::Rule(first), Symbol::Token(separator), .., last] = production.symbols[..]
            && first == production.rule
            && last != Symbol::Rule(first)
        {
            lists[separator] += 1;
        }
    }
    let used = lists.entries().filter(|&(_, &count)| count > 0);
    used.min_by_key(|&(_, &count)| std::cmp::Reverse(count)).map(|(token, _)| token)
}

fn weight(definition: &Definition, lowered: &Lowered, token: TokenId) -> Weight {
    match spelling(definition, &lowered.grammar, token) {
        _ if lowered.values.of_token[token].is_some() => Weight::Value,
        _ if lowered.grammar.tokens[token].is_supplied => Weight::Punctuation,
        Some(text) if !text.contains(char::is_alphanumeric) => Weight::Punctuation,
        _ => Weight::Word,
    }
}
