//! The grammar itself, as far as recovery and tracing need it: its names and productions, the
//! kernels of its states, and the tokens that a repair may insert.

use super::packer::{Packer, TooLarge};
use super::symbol_number;
use crate::grammar::TokenId;
use crate::lexer::Lexer;
use crate::lower::Lowered;
use crate::lr::Automaton;
use crate::support::Id;
use crate::syntax::Definition;
use rightmost_format::{Insertion, RecoverySection, Weight};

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

    let mut records = Vec::new();
    for token in grammar.tokens.ids() {
        let example = example(definition, lowered, lexer, token);
        let example = example.map(|text| packer.string(text)).transpose()?;
        records.extend(Insertion { example, weight: weight(lowered, token) }.encode());
    }
    packer.records(Insertions, records);

    let bodies = || grammar.productions.iter().map(|production| &production.symbols);
    packer.bounds(BodyBounds, bodies().map(Vec::len))?;
    packer.numbers(Bodies, bodies().flatten().map(|&symbol| symbol_number(grammar, symbol)))?;

    let kernels = || automaton.states.iter().map(|state| &state.kernel);
    packer.bounds(KernelBounds, kernels().map(|kernel| 2 * kernel.len()))?;
    let items = kernels().flatten().flat_map(|item| [item.production.index(), item.dot]);
    packer.numbers(Kernels, items)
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

fn weight(lowered: &Lowered, token: TokenId) -> Weight {
    match &lowered.grammar.tokens[token].literal {
        _ if lowered.values.of_token[token].is_some() => Weight::Value,
        Some(text) if !text.contains(char::is_alphanumeric) => Weight::Punctuation,
        _ => Weight::Word,
    }
}
