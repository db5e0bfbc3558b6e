//! The table-driven LL(1) parser, with panic-mode recovery on FOLLOW sets.

use super::ll1::Table;
use super::scanner::Lexeme;
use rightmost_generator::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId, TokenSet};

/// A step of the parser. The symbols that leave the stack are the tree's nodes, in prefix order.
#[derive(Clone, Debug)]
pub enum Move {
    /// The rule on top is replaced by the symbols of this production.
    Predict(ProductionId),
    /// The token on top is the next one, and both go.
    Match,
    /// The next token is none of these, which are exactly those that could have come.
    Error(TokenSet),
    /// Recovery passes over the next token.
    Skip,
    /// Recovery gives up the symbol on top.
    Abandon(Symbol),
    /// The stack and the input are both used up.
    Accept,
}

/// Gives the next token, told which ones the parser can take.
pub type Input<'a> = &'a mut dyn FnMut(&dyn Fn(TokenId) -> bool) -> Lexeme;

/// Is told each move, with the stack (top last) and the next token as they are before it.
pub type Observer<'a> = &'a mut dyn FnMut(Move, &[Symbol], &Lexeme);

/// Parses `input` as `start` by a table that has no clashes, and tells whether it got to the end.
///
/// It recovers from the first `recoveries` errors, and stops at the one after those.
pub fn parse(
    grammar: &Grammar,
    table: &Table,
    start: RuleId,
    mut recoveries: usize,
    input: Input<'_>,
    observe: Observer<'_>,
) -> bool {
    let viable = |stack: &[Symbol]| {
        let mut tokens = grammar.no_tokens();
        if stack.iter().rev().all(|&symbol| table.first.add(&[symbol], &mut tokens)) {
            tokens.insert(TokenId::END);
        }
        tokens
    };
    let mut read = |stack: &[Symbol]| input(&|token| viable(stack).contains(token));
    let mut stack = vec![Symbol::Rule(start)];
    let mut next = read(&stack);
    // FOLLOW sets can predict empty productions before an error shows. These might have gone on.
    let mut predicted: Vec<RuleId> = Vec::new();
    // One error is reported for each stretch between two matched tokens.
    let mut recovering = false;
    loop {
        let chosen = choose(table, &stack, next.token);
        if matches!(chosen, Move::Skip | Move::Abandon(_)) && !recovering {
            let mut expected = viable(&stack);
            predicted.iter().for_each(|&rule| _ = expected.union(&table.first.of_rule[rule]));
            expected.remove(TokenId::ERROR);
            observe(Move::Error(expected), &stack, &next);
            let Some(left) = recoveries.checked_sub(1) else { return false };
            (recoveries, recovering) = (left, true);
        }
        observe(chosen.clone(), &stack, &next);
        match chosen {
            Move::Predict(production) => {
                let production = &grammar.productions[production];
                predicted.push(production.rule);
                stack.pop();
                stack.extend(production.symbols.iter().rev());
            }
            Move::Match => {
                stack.pop();
                predicted.clear();
                (next, recovering) = (read(&stack), false);
            }
            Move::Skip => next = read(&stack),
            Move::Abandon(_) => _ = stack.pop(),
            Move::Accept | Move::Error(_) => return true,
        }
    }
}

fn choose(table: &Table, stack: &[Symbol], next: Option<TokenId>) -> Move {
    let Some(next) = next else { return Move::Skip };
    match stack.last().copied() {
        None if next == TokenId::END => Move::Accept,
        None => Move::Skip,
        Some(Symbol::Token(token)) if token == next => Move::Match,
        Some(top @ Symbol::Token(_)) => Move::Abandon(top),
        Some(top @ Symbol::Rule(rule)) => match table.rows[rule].get(&next) {
            Some(productions) => Move::Predict(productions[0]),
            // Giving up the last symbol would leave nothing to parse the rest with.
            None if next == TokenId::END
                || stack.len() > 1 && table.follow[rule].contains(next) =>
            {
                Move::Abandon(top)
            }
            None => Move::Skip,
        },
    }
}
