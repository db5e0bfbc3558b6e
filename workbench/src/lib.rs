//! Runs and analyses a grammar without compiling it. None of this is in the macro's build.
//!
//! **This API is internal.** It serves the `rightmost` command and may change in any release.

pub mod classes;
pub mod descent;
pub mod earley;
pub mod interpreter;
pub mod items;
pub mod ll1;
pub mod predictive;
pub mod scanner;
pub mod sentences;
pub mod transform;

use rightmost_generator::grammar::{Grammar, Origin, RuleId, TokenId};

/// Every rule but the added start rules, in the order in which the author wrote them.
pub fn rules_in_order(grammar: &Grammar) -> Vec<RuleId> {
    let mut rules = Vec::from_iter(grammar.rules.ids());
    rules.retain(|&rule| grammar.rules[rule].origin != Origin::Start);
    rules.sort_by_key(|&rule| grammar.rules[rule].productions.first().copied());
    rules
}

/// `tokens` as a reader expects them: the end of the input, which has the lowest id, comes last.
pub fn tokens_in_order(tokens: impl IntoIterator<Item = TokenId>) -> Vec<TokenId> {
    let mut tokens = Vec::from_iter(tokens);
    tokens.sort_by_key(|&token| token == TokenId::END);
    tokens
}
