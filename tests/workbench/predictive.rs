//! The LL(1) parser against an Earley recogniser.

use crate::{Case, cases};
use rightmost_generator::grammar::{Symbol, TokenId};
use rightmost_workbench::ll1::Table;
use rightmost_workbench::predictive::{Move, parse};
use rightmost_workbench::scanner::Lexeme;
use std::collections::BTreeSet;
use support::earley;

/// Each move, with the position of the next token.
fn moves(case: &Case, table: &Table, input: &[TokenId]) -> Vec<(Move, usize)> {
    let grammar = case.grammar();
    let mut moves = Vec::new();
    let mut positions = 0..;
    let mut next = |_: &dyn Fn(TokenId) -> bool| {
        let at = positions.next().unwrap();
        assert!(at <= input.len(), "it reads past the end");
        Lexeme { token: Some(input.get(at).copied().unwrap_or(TokenId::END)), span: at..at + 1 }
    };
    let mut observe = |step, _: &[Symbol], next: &Lexeme| {
        assert!(moves.len() < 1000, "recovery does not end on {input:?} in {}", case.source);
        moves.push((step, next.span.start));
    };
    assert!(parse(grammar, table, grammar.entries[0].rule, usize::MAX, &mut next, &mut observe));
    moves
}

#[test]
fn it_fails_where_no_sentence_goes_on_and_expects_exactly_what_could() {
    let tables = cases(3, false, "lr1").map(|case| (Table::new(case.grammar()), case));
    let suitable = |(table, case): &(Table, Case)| {
        case.grammar().productions.len() > 4 && table.clashes(case.grammar()).is_empty()
    };
    let mut accepted = 0;
    for (table, case) in tables.filter(suitable).take(25) {
        let grammar = case.grammar();
        for input in case.inputs(if grammar.tokens.len() > 5 { 3 } else { 4 }) {
            let error = moves(&case, &table, &input).into_iter().find_map(|step| match step {
                (Move::Error(expected), at) => Some((BTreeSet::from_iter(expected.iter()), at)),
                _ => None,
            });
            let Some((expected, at)) = error else {
                assert!(earley::accepts(grammar, &input), "{input:?} in {}", case.source);
                accepted += 1;
                continue;
            };
            assert_eq!(expected, earley::next_tokens(grammar, &input[..at]), "in {}", case.source);
            assert!(!expected.contains(input.get(at).unwrap_or(&TokenId::END)));
        }
    }
    assert!(accepted > 50, "only {accepted} inputs were sentences");
}
