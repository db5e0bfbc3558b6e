//! Gives each group of conflicts the fixes that a trial shows to work, and says what they lose.

use super::edits::{Edit, Notation, shown};
use super::loss::lost_sentence;
use super::plans::{self, Plan, picked};
use super::trial::{Trial, Trials};
use super::{Choice, Fix, Group, LostInput};
use crate::diagnostic::{Advice, Effect};
use crate::support::{Id, sort_by_key};

/// The most fixes that one message offers, besides a fork.
const MAX_FIXES: usize = 2;
/// The work that all searches for lost input share. A unit is about one move of a parser.
const LOSS_WORK: usize = 200_000;
/// The least and the most of it that one fix gets.
const MIN_LOSS_WORK: usize = 3_000;
const MAX_LOSS_WORK: usize = 16_000;

/// Gives each group its fixes. A group that another's fix removes becomes part of that one.
pub(super) fn find(notation: Notation<'_>, trials: &mut Trials<'_>, groups: &mut Vec<Group>) {
    for group in groups.iter_mut() {
        group.plans = plans::worth_trying(notation, group);
    }
    let mut finder = Finder { notation, trials, offered: Vec::new(), loss_work: LOSS_WORK };
    // Every group gets one fix before any gets a second.
    for wanted in 1..=MAX_FIXES {
        let mut at = 0;
        while at < groups.len() {
            while groups[at].fixes.len() < wanted
                && let Some(plan) = groups[at].plans.pop()
            {
                finder.try_plan(groups, at, plan, wanted == 1);
            }
            at += 1;
        }
    }
    for at in 0..groups.len() {
        if plans::needs_fork(notation, &groups[at]) {
            finder.try_plan(groups, at, Plan::Fork, false);
        }
    }
    for group in groups {
        sort_by_key(&mut group.fixes, |fix| (fix.lost.is_some(), !fix.advice.is_fork()));
    }
}

/// The fix for conflicts that a trial under `lr1` did not have.
pub(super) fn stronger_algorithm(notation: Notation<'_>) -> Fix {
    let pastes = vec![notation.paste(&Edit::Algorithm)];
    let effect = Effect::StrongerAlgorithm(notation.definition.options.algorithm);
    let advice = Advice { effect, settles_others: false };
    Fix { text: notation.snippet(&pastes), advice, picks: None, lost: None, pastes }
}

struct Finder<'a, 'm> {
    notation: Notation<'a>,
    trials: &'a mut Trials<'m>,
    /// The edits of the fixes so far. A later fix must not make up a name that one of them has,
    /// since both may be pasted.
    offered: Vec<Edit>,
    /// What is left of [`LOSS_WORK`].
    loss_work: usize,
}

impl Finder<'_, '_> {
    /// Adds a fix to `groups[at]` if `plan` works. If `may_absorb`, the later groups whose
    /// conflicts the fix removes as well are merged into that group.
    fn try_plan(&mut self, groups: &mut Vec<Group>, at: usize, plan: Plan, may_absorb: bool) {
        let notation = self.notation;
        let attempt = plans::attempt(notation, self.trials, &groups[at], plan, &self.offered);
        let Some((edits, trial)) = attempt else {
            groups[at].untried |= self.trials.are_spent();
            return;
        };
        if may_absorb && matches!(plan, Plan::Table | Plan::Inline) {
            absorb(groups, at, &trial);
        }
        let settles_others = groups.iter().enumerate().any(|(other, group)| {
            other != at && !group.conflicts.iter().all(|conflict| trial.has(conflict))
        });
        let lost = self.lost_input(&groups[at], plan, &trial, groups.len());
        let group = &mut groups[at];

        let inlined = Vec::from_iter(edits.iter().filter_map(|edit| match edit {
            Edit::Inline(rule) => Some(shown(&notation.definition.rules[*rule].name.text).into()),
            _ => None,
        }));
        let picks =
            if inlined.is_empty() && plan != Plan::Fork { picked(group, &trial) } else { None };
        let ambiguous = group.evidence.is_ambiguous();
        let effect = match plan {
            Plan::Inline => Effect::Inline { rules: inlined, loses_input: lost.is_some() },
            Plan::Fork => {
                Effect::Fork { ambiguity: ambiguous.then_some(group.evidence.conflict.class) }
            }
            Plan::Table => Effect::Precedence { inlined, picks },
            Plan::Prefer(Choice::First) if ambiguous => Effect::ReduceEarly,
            Plan::Prefer(winner) | Plan::Yield(winner) if ambiguous => Effect::Disambiguate(winner),
            Plan::Prefer(winner) | Plan::Yield(winner) => Effect::Restrict(winner),
        };
        let advice = Advice { effect, settles_others };
        let pastes = Vec::from_iter(edits.iter().map(|edit| notation.paste(edit)));
        group.fixes.push(Fix { text: notation.snippet(&pastes), advice, picks, lost, pastes });
        self.offered.extend(edits);
    }

    fn lost_input(
        &mut self,
        group: &Group,
        plan: Plan,
        trial: &Trial,
        group_count: usize,
    ) -> Option<LostInput> {
        let losers: &[Choice] = match plan {
            Plan::Yield(winner) | Plan::Prefer(winner) => &[winner.other()],
            Plan::Table | Plan::Inline => &Choice::BOTH,
            // The parser then follows every choice, as the search has the original do.
            Plan::Fork => return None,
        };
        let allowed = (self.loss_work / group_count).clamp(MIN_LOSS_WORK, MAX_LOSS_WORK);
        let mut left = allowed;
        let lost = lost_sentence(self.trials.machine, trial, &group.conflicts, losers, &mut left);
        self.loss_work = self.loss_work.saturating_sub(allowed - left);
        lost.map(|lost| LostInput {
            entry: self.notation.grammar.entries[lost.start.index()].rule,
            text: self.notation.input(&lost.tokens),
            tokens: lost.tokens,
        })
    }
}

/// Merges into `groups[at]` each later group that has no fix and whose conflicts `trial` removes.
fn absorb(groups: &mut Vec<Group>, at: usize, trial: &Trial) {
    for other in (at + 1..groups.len()).rev() {
        if groups[other].accepted == groups[at].accepted
            && groups[other].fixes.is_empty()
            && trial.removes(&groups[other].conflicts)
        {
            let mut absorbed = groups.remove(other);
            groups[at].conflicts.append(&mut absorbed.conflicts);
        }
    }
}
