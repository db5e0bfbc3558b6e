//! The ways to fix a group of conflicts, and the edits that each of them makes.

use super::causes::{Cause, Conflict};
use super::edits::{Edit, Notation};
use super::trial::{Trial, Trials};
use super::{Choice, ConflictClass, Group, operators};
use crate::grammar::{AlternativeRef, Origin, ProductionId, RuleId, Symbol, TokenId};
use crate::lr::{self, Verdict};
use crate::syntax::{Associativity, Mention, RuleDeclId};
use indexmap::IndexSet;

/// Inlining a rule can move its conflict out to the rules that use it, which are then inlined too.
/// This is the most times that is done.
const INLINE_ROUNDS: usize = 3;
/// A `#[fork]` for more tokens than this names none.
const MAX_FORKED_TOKENS: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Plan {
    /// Add the operators to the precedence table.
    Table,
    /// Inline the rules that are reduced, so that the parser decides later.
    Inline,
    /// Have this choice win, by `#[yield_to]` on the other.
    Yield(Choice),
    /// Have this choice win, by precedence.
    Prefer(Choice),
    /// Follow both choices, by `#[fork]` on one.
    Fork,
}

/// The plans that may fix `group`, best last.
pub(super) fn worth_trying(notation: Notation<'_>, group: &Group) -> Vec<Plan> {
    let ambiguous = group.evidence.is_ambiguous();
    let yacc = notation.is_yacc();
    let shift = if yacc { Plan::Prefer(Choice::Second) } else { Plan::Yield(Choice::Second) };
    let mut plans = match (group.cause, group.evidence.conflict.class) {
        (Cause::Algorithm(_), _) => return Vec::new(),
        (Cause::Operators(_), _) => return vec![Plan::Table],
        (_, ConflictClass::ShiftReduce) if ambiguous => vec![Plan::Prefer(Choice::First), shift],
        (_, ConflictClass::ShiftReduce) => vec![shift],
        (_, ConflictClass::ReduceReduce) if yacc => Vec::new(),
        (_, ConflictClass::ReduceReduce) => {
            vec![Plan::Yield(Choice::Second), Plan::Yield(Choice::First)]
        }
    };
    // Inlining changes no derivation, so it cannot remove an ambiguity.
    plans.extend((!ambiguous).then_some(Plan::Inline));
    plans
}

/// Whether a fork is the only fix that may keep all the input of `group`, once the others have been
/// tried. It costs time in every parse, so it comes last.
pub(super) fn needs_fork(notation: Notation<'_>, group: &Group) -> bool {
    let has_own_fix = matches!(group.cause, Cause::Algorithm(_) | Cause::Operators(_));
    !notation.is_yacc() && !has_own_fix && group.fixes.iter().all(|fix| group.loses_input(fix))
}

/// The edits of `plan` and their trial, if they remove the conflicts of `group` as intended.
pub(super) fn attempt(
    notation: Notation<'_>,
    trials: &mut Trials<'_>,
    group: &Group,
    plan: Plan,
    offered: &[Edit],
) -> Option<(Vec<Edit>, Trial)> {
    let conflicts = &group.conflicts[..];
    let edits = match plan {
        Plan::Inline => return inline(notation, trials, conflicts),
        Plan::Table => table(notation, trials, group)?,
        Plan::Yield(winner) => yields(notation, conflicts, winner.other())?,
        Plan::Fork => fork(notation, conflicts)?,
        Plan::Prefer(winner) => prefer(notation, conflicts, winner, offered)?,
    };
    let trial = trials.run(&edits).filter(|trial| trial.removes(conflicts))?;
    match plan {
        Plan::Yield(winner) | Plan::Prefer(winner) if picked(group, &trial) != Some(winner) => None,
        _ => Some((edits, trial)),
    }
}

/// The choice that `trial` makes in the example's conflict. The trial must inline nothing, so that
/// its productions have their original ids.
pub(super) fn picked(group: &Group, trial: &Trial) -> Option<Choice> {
    let conflict = &group.evidence.conflict;
    let shift = conflict.class == ConflictClass::ShiftReduce;
    let reductions = Vec::from_iter(conflict.reductions());
    match lr::decide(&trial.grammar, conflict.token, shift, &reductions).verdict {
        Verdict::Error => None,
        Verdict::Reduce(production) if production == conflict.ended => Some(Choice::First),
        Verdict::Reduce(_) | Verdict::Shift => Some(Choice::Second),
    }
}

/// Precedence for the operators. In `expr op expr` the production has no token to take its level
/// from, so `op` is inlined first.
fn table(notation: Notation<'_>, trials: &mut Trials<'_>, group: &Group) -> Option<Vec<Edit>> {
    let grammar = notation.grammar;
    let mut rules = IndexSet::new();
    let has_only_tokens = |&id: &ProductionId| {
        let symbols = &grammar.productions[id].symbols;
        symbols.iter().all(|symbol| matches!(symbol, Symbol::Token(_)))
    };
    for conflict in &group.conflicts {
        let ended = &grammar.productions[conflict.ended];
        if let [.., Symbol::Rule(operator), _] = ended.symbols[..]
            && ended.level.is_none()
            && grammar.rules[operator].productions.iter().all(has_only_tokens)
        {
            rules.extend(inlinable(notation, operator));
        }
    }
    if rules.is_empty() {
        return Some(operators::table(notation, &group.conflicts));
    }
    let mut edits = Vec::from_iter(rules.into_iter().map(Edit::Inline));
    let mut trial = trials.run(&edits)?;
    trial.conflicts.retain(|conflict| conflict.cause() == group.cause);
    let inlined = Notation { grammar: &trial.grammar, ..notation };
    edits.append(&mut operators::table(inlined, &trial.conflicts));
    Some(edits)
}

fn inline(
    notation: Notation<'_>,
    trials: &mut Trials<'_>,
    conflicts: &[Conflict],
) -> Option<(Vec<Edit>, Trial)> {
    let mut rules = reduced_rules(notation, conflicts);
    let mut tried = 0;
    for _ in 0..INLINE_ROUNDS {
        if rules.len() == tried {
            break;
        }
        tried = rules.len();
        let edits = Vec::from_iter(rules.iter().map(|&rule| Edit::Inline(rule)));
        let mut trial = trials.run(&edits)?;
        if trial.removes(conflicts) {
            return Some((edits, trial));
        }
        trial.conflicts.retain(|conflict| !trials.original_has(conflict));
        let inlined = Notation { grammar: &trial.grammar, ..notation };
        rules.extend(reduced_rules(inlined, &trial.conflicts));
    }
    None
}

/// The rules that `conflicts` may reduce and that can be inlined.
fn reduced_rules(notation: Notation<'_>, conflicts: &[Conflict]) -> IndexSet<RuleDeclId> {
    let productions = conflicts.iter().flat_map(Conflict::reductions);
    let rules: IndexSet<_> = productions.map(|id| notation.grammar.productions[id].rule).collect();
    rules.into_iter().filter_map(|rule| inlinable(notation, rule)).collect()
}

/// The declaration of a rule, if `#[inline]` may stand on it.
fn inlinable(notation: Notation<'_>, id: RuleId) -> Option<RuleDeclId> {
    let grammar = notation.grammar;
    let rule = &grammar.rules[id];
    let Origin::Declared(decl) = rule.origin else { return None };
    let recurs = |&p: &ProductionId| grammar.productions[p].symbols.contains(&Symbol::Rule(id));
    (!notation.definition.rules[decl].entry && !rule.productions.iter().any(recurs)).then_some(decl)
}

/// The alternative whose attributes apply to `production`. A list has none, nor has a mid-rule
/// action.
fn attribute_place(notation: Notation<'_>, production: ProductionId) -> Option<AlternativeRef> {
    let production = &notation.grammar.productions[production];
    let list = notation.grammar.rules[production.rule].origin == Origin::List;
    production.source.filter(|at| !list && notation.host(at.rule).is_none())
}

/// The names of `tokens`, each once. None if the end of the input is among them, as it has no name.
fn mentions(notation: Notation<'_>, tokens: impl Iterator<Item = TokenId>) -> Option<Vec<Mention>> {
    tokens.collect::<IndexSet<_>>().into_iter().map(|token| notation.mention(token)).collect()
}

fn yields(notation: Notation<'_>, conflicts: &[Conflict], loser: Choice) -> Option<Vec<Edit>> {
    let at = attribute_place(notation, conflicts[0].reduced_by(loser)?)?;
    let tokens = mentions(notation, conflicts.iter().map(|conflict| conflict.token))?;
    Some(vec![Edit::YieldTo(at, tokens)])
}

/// One marked alternative is enough, so this takes the first that can have an attribute.
fn fork(notation: Notation<'_>, conflicts: &[Conflict]) -> Option<Vec<Edit>> {
    let at = conflicts[0].reductions().find_map(|reduced| attribute_place(notation, reduced))?;
    let tokens = mentions(notation, conflicts.iter().map(|conflict| conflict.token));
    let tokens = tokens.filter(|tokens| tokens.len() <= MAX_FORKED_TOKENS);
    Some(vec![Edit::Fork(at, tokens.unwrap_or_default())])
}

/// Settles shift/reduce conflicts by precedence. The loser gets a new loosest line and the winner
/// a new tightest one, unless it has a level already.
fn prefer(
    notation: Notation<'_>,
    conflicts: &[Conflict],
    winner: Choice,
    offered: &[Edit],
) -> Option<Vec<Edit>> {
    let grammar = notation.grammar;
    let ended = conflicts[0].ended;
    let at = attribute_place(notation, ended)?;
    let lookaheads = conflicts.iter().map(|conflict| conflict.token);
    let tokens = mentions(notation, lookaheads.filter(|&id| grammar.tokens[id].level.is_none()))?;
    let rule = notation.rule_name(ended).to_uppercase();
    let verb = ["ENDS", "WAITS"][winner];
    let unranked = grammar.productions[ended].level.is_none();
    let name = unranked.then(|| notation.fresh(&format!("{rule}_{verb}"), offered));
    // What stands for each choice in the table.
    let members = [Vec::from_iter(name.clone()), tokens];
    let mut edits = Vec::new();
    for (above, choice) in [(0, winner.other()), (notation.definition.levels.len(), winner)] {
        if !members[choice].is_empty() {
            edits.push(Edit::Insert(above, Associativity::Level, members[choice].clone()));
        }
    }
    edits.extend(name.map(|name| Edit::Prec(at, name)));
    (!edits.is_empty()).then_some(edits)
}
