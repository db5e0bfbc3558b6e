//! Explains why a rule can never win: other rules take every text that it matches.

use super::{LexRule, LexRuleId, Lexer};
use crate::diagnostic::{Diagnostic, LexerKind, ShadowFix};
use crate::grammar::Grammar;
use crate::support::ordered;
use std::collections::BTreeSet;

/// The error for the rule `id`, which matches `example` and is a candidate in no state.
pub(super) fn explain(
    grammar: &Grammar,
    lexer: &Lexer,
    id: LexRuleId,
    example: String,
) -> Diagnostic {
    let rule = &lexer.rules[id];
    let lost_in = lexer.dfa.accepts.iter().filter(|accepts| accepts.contains(&id));
    // The last candidate is the unconditional one, which leaves nothing to the rules after it.
    let winners = ordered::<BTreeSet<_>, _>(
        lost_in.filter_map(|accepts| lexer.candidates_among(accepts).last()),
    );
    let winners = Vec::from_iter(winners.into_iter().map(|&winner| &lexer.rules[winner]));
    let kind = LexerKind::Shadowed {
        rule: rule.name(grammar),
        by: winners.iter().map(|winner| winner.name(grammar)).collect(),
        declared: winners[0].loc,
        example,
        fix: fix(rule, winners[0]),
    };
    Diagnostic::new(rule.loc, kind)
}

fn fix(loser: &LexRule, winner: &LexRule) -> ShadowFix {
    let is_literal = |rule: &LexRule| rule.forms.iter().all(|form| form.literal.is_some());
    match (is_literal(loser), is_literal(winner)) {
        (true, true) if loser.decl.is_none() && winner.token.is_some() => {
            ShadowFix::UseDeclaredToken
        }
        (false, false) => ShadowFix::Reorder,
        _ => ShadowFix::MergeOrMakeConditional,
    }
}
