//! Explains why a rule can never win: other rules take every text that it matches.

use super::{LexRule, LexRuleId, Lexer};
use crate::diagnostic::{Diagnostic, LexerKind, ShadowFix};
use crate::grammar::Grammar;
use crate::support::BitSet;

/// The error for the rule `id`, which matches `example` and can win in no state.
pub(super) fn explain(
    grammar: &Grammar,
    lexer: &Lexer,
    id: LexRuleId,
    example: String,
) -> Diagnostic {
    let rule = &lexer.rules[id];
    let lost_in = lexer.dfa.accepts.ids().filter(|&state| lexer.dfa.accepts[state].contains(&id));
    let winners = BitSet::of(lexer.rules.len(), lost_in.filter_map(|it| lexer.shadow_of(id, it)));
    let winners = Vec::from_iter(winners.iter().map(|winner| &lexer.rules[winner]));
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
        (true, true) | (false, false) if loser.looks_around() && !winner.looks_around() => {
            ShadowFix::ConditionFirst
        }
        (true, true) if loser.decl.is_none() && winner.token.is_some() => {
            ShadowFix::UseDeclaredToken
        }
        (false, false) => ShadowFix::Reorder,
        _ => ShadowFix::MergeOrMakeConditional,
    }
}
