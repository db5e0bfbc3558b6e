//! Says how each clash was settled.

use super::Model;
use indexmap::IndexMap;
use rightmost_generator::grammar::{ProductionId, TokenSet};
use rightmost_generator::lr::{Clash, StateId, Verdict};
use rightmost_generator::support::Id;
use std::cmp::Ordering;

/// The clashes of one state that are settled alike.
pub(super) struct Settlement {
    pub tokens: TokenSet,
    /// The rival actions, the winner and the reason.
    pub words: String,
    /// Whether the grammar leaves the choice open.
    pub conflict: bool,
}

impl Model<'_> {
    pub(super) fn settlements(&self, state: StateId) -> Vec<Settlement> {
        let mut all = IndexMap::<(String, bool), TokenSet>::new();
        for clash in &self.automaton.states[state].clashes {
            let key = (self.settlement(clash), clash.decision.is_conflict());
            all.entry(key).or_insert_with(|| self.grammar.no_tokens()).insert(clash.token);
        }
        let settlement = |((words, conflict), tokens)| Settlement { tokens, words, conflict };
        all.into_iter().map(settlement).collect()
    }

    fn settlement(&self, clash: &Clash) -> String {
        let decision = &clash.decision;
        let mut rivals = Vec::from_iter(clash.shift.then(|| "shift".to_owned()));
        rivals.extend(clash.reductions.iter().map(|&production| self.reduce(production)));
        let winner = match decision.verdict {
            Verdict::Shift => "shift".into(),
            Verdict::Reduce(production) => self.reduce(production),
            Verdict::Error => "error".into(),
        };
        let mut reasons =
            Vec::from_iter(decision.compared.iter().map(|&id| self.comparison(clash, id)));
        reasons
            .extend(decision.yielded.iter().map(|id| format!("production {} yields", id.index())));
        if decision.is_fork {
            reasons.push("`#[fork]` has the parser read on".into());
            let reasons = reasons.join(" and ");
            return format!(
                "{}: the input decides, as {reasons}; a tie goes to {winner}",
                rivals.join(" or ")
            );
        }
        match (decision.is_conflict(), decision.shift) {
            (true, true) => reasons.push("a shift/reduce conflict goes to the shift".into()),
            (true, false) => reasons.push("a reduce/reduce conflict goes to the earliest".into()),
            _ if reasons.is_empty() => {
                reasons.push("they meet only because states were merged".into())
            }
            _ => {}
        }
        format!("{}: {winner}, as {}", rivals.join(" or "), reasons.join(" and "))
    }

    fn comparison(&self, clash: &Clash, production: ProductionId) -> String {
        let grammar = self.grammar;
        let number = production.index();
        let level = grammar.productions[production].level;
        match (level.cmp(&grammar.tokens[clash.token].level), level) {
            (Ordering::Equal, Some(level)) => format!("their level is `{}`", grammar.levels[level]),
            (Ordering::Greater, _) => format!("production {number} binds tighter than the token"),
            _ => format!("the token binds tighter than production {number}"),
        }
    }
}
