//! Finds the tokens that can be all that some `&x` covers.
//!
//! If recovery makes up such a token, `&x` gives its example, and the runtime has to follow it on
//! the stack, which is slow. For `&(NAME | "(" NAME ")")` that is `NAME`, but not the brackets.

use super::values::{Instruction, Values};
use super::{Grammar, Symbol, TokenId, may_lack_text};
use crate::support::BitSet;

/// The tokens that can stand alone under a `&`.
pub fn covered_alone(grammar: &Grammar, values: &Values) -> BitSet<TokenId> {
    let mut pending = Vec::<&[Symbol]>::new();
    for (id, recipe) in values.recipes.entries() {
        for instruction in recipe {
            if let Instruction::Text(positions) = instruction {
                pending.push(&grammar.productions[id].symbols[positions.clone()]);
            }
        }
    }
    let may_lack_text = may_lack_text(grammar);
    let is_solid = |symbol: &Symbol| match *symbol {
        Symbol::Token(token) => !grammar.tokens[token].is_supplied,
        Symbol::Rule(rule) => !may_lack_text.contains(rule),
    };
    let mut tokens = BitSet::new(grammar.tokens.len());
    let mut visited = BitSet::new(grammar.rules.len());
    while let Some(sequence) = pending.pop() {
        let solids = sequence.iter().filter(|symbol| is_solid(symbol)).count();
        for symbol in sequence {
            let others_may_be_empty = solids == usize::from(is_solid(symbol));
            match *symbol {
                _ if !others_may_be_empty => {}
                Symbol::Token(token) if is_solid(symbol) => _ = tokens.insert(token),
                Symbol::Rule(rule) if visited.insert(rule) => {
                    for &production in &grammar.rules[rule].productions {
                        pending.push(&grammar.productions[production].symbols);
                    }
                }
                _ => {}
            }
        }
    }
    tokens
}
