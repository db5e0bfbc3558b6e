//! What only recovery and tracing need. It is packed apart, so that the linker can drop it.

use super::{Packed, Packer, TooLarge, symbol_number, wide};
use crate::grammar::TokenId;
use crate::lexer::Lexer;
use crate::lower::Lowered;
use crate::lr::Automaton;
use crate::support::Id;
use crate::syntax::Definition;

/// The grammar's productions and names, the states' kernels, and what may be inserted.
pub(crate) fn details(
    definition: &Definition,
    lowered: &Lowered,
    automaton: &Automaton,
    lexer: Option<&Lexer>,
) -> Result<Packed, TooLarge> {
    let grammar = &lowered.grammar;
    let mut packer = Packer::default();
    let names = grammar.tokens.iter().map(|token| token.name.as_str()).chain(["invalid token"]);
    names
        .chain(grammar.rules.iter().map(|rule| rule.name.as_str()))
        .for_each(|name| _ = packer.string(name));

    let mut records = Vec::new();
    for (id, token) in grammar.tokens.entries() {
        let has_value = lowered.values.of_token[id].is_some();
        let text = match lexer {
            Some(lexer) => {
                lexer.examples[id].as_ref().filter(|e| e.trusted).map(|e| e.text.as_str())
            }
            None if has_value || id == TokenId::END || id == TokenId::ERROR => None,
            None => {
                let example = token.decl.and_then(|decl| definition.tokens[decl].example.as_ref());
                Some(example.map_or("", |example| example.text.as_str()))
            }
        };
        let is_word =
            token.literal.as_ref().is_none_or(|text| text.contains(char::is_alphanumeric));
        records.push(text.map_or(0, |text| packer.string(text)));
        records.push(if has_value { 2 } else { usize::from(is_word) });
    }
    packer.section(records)?;

    packer
        .section(offsets(grammar.productions.iter().map(|production| production.symbols.len())))?;
    let symbols = grammar.productions.iter().flat_map(|production| &production.symbols);
    packer.section(symbols.map(|&symbol| symbol_number(grammar, symbol)))?;
    packer.section(offsets(automaton.states.iter().map(|state| 2 * state.kernel.len())))?;
    let items = automaton.states.iter().flat_map(|state| &state.kernel);
    packer.section(items.flat_map(|item| [item.production.index(), item.dot]))?;
    packer.finish()
}

/// Where each of some lists starts, and where the last ends.
fn offsets(lengths: impl Iterator<Item = usize>) -> impl Iterator<Item = usize> {
    let ends = lengths.scan(0, |end, length| {
        *end += length;
        Some(*end)
    });
    [0].into_iter().chain(ends).flat_map(wide)
}
