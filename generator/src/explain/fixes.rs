//! Proposes changes to the grammar, and keeps those that a trial shows to work.

use super::causes::{Cause, Conflict};
use super::edits::{Edit, Notation, shown};
use super::trial::{Trial, Trials};
use super::{Fix, Group, Kind, operators};
use crate::diagnostic::listed;
use crate::grammar::{AlternativeRef, Origin, ProductionId, RuleId, Symbol};
use crate::lr::{self, Verdict};
use crate::syntax::{Associativity, Mention, RuleDeclId};

/// How many times the rules to inline are widened to those in which the conflict then shows.
const INLINE_ROUNDS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Plan {
    /// Add the operators to the precedence table.
    Table,
    Inline,
    /// Have this action win, by `#[yield_to]` on the other.
    Yield(usize),
    /// Have this action win, by precedence.
    Prefer(usize),
}

/// Gives each group its fixes. A group that another's fix removes becomes part of that one.
pub(super) fn find(notation: Notation<'_>, trials: &mut Trials<'_>, groups: &mut Vec<Group>) {
    let mut plans = Vec::from_iter(groups.iter().map(|group| plans(notation, group)));
    // Two fixes must not make up the same name, since both may be pasted.
    let mut offered = Vec::new();
    // Every group gets one fix before any gets a second.
    for wanted in [1, 2] {
        let mut at = 0;
        while at < groups.len() {
            while groups[at].fixes.len() < wanted
                && let Some(plan) = plans[at].pop()
            {
                let cure = attempt(notation, trials, &groups[at], plan, &offered);
                let Some((edits, trial)) = cure else {
                    groups[at].untried |= trials.are_spent();
                    continue;
                };
                let mut others = false;
                for other in (0..groups.len()).rev().filter(|&other| other != at) {
                    let conflicts = &groups[other].conflicts;
                    if matches!(plan, Plan::Table | Plan::Inline)
                        && (wanted == 1 && other > at)
                        && groups[other].accepted == groups[at].accepted
                        && groups[other].fixes.is_empty()
                        && trial.removes(conflicts)
                    {
                        let mut absorbed = groups.remove(other);
                        groups[at].conflicts.append(&mut absorbed.conflicts);
                        plans.remove(other);
                    } else {
                        others |= !conflicts.iter().all(|conflict| trial.has(conflict));
                    }
                }
                let fix = fix(notation, &groups[at], plan, &edits, &trial, others);
                groups[at].fixes.push(fix);
                offered.extend(edits);
            }
            at += 1;
        }
    }
}

/// The fix for conflicts that a trial under `lr1` did not have.
pub(super) fn stronger_algorithm(notation: Notation<'_>) -> Fix {
    let pastes = vec![notation.paste(&Edit::Algorithm)];
    let weak = notation.definition.options.algorithm.name();
    let advice = format!("replace `{weak}` by full LR(1), which keeps both choices possible");
    Fix { text: notation.snippet(&pastes), advice, picks: None, pastes }
}

/// What is worth trying, best last.
fn plans(notation: Notation<'_>, group: &Group) -> Vec<Plan> {
    let ambiguous = group.evidence.is_ambiguous();
    let yacc = notation.is_yacc();
    let shift = if yacc { Plan::Prefer(1) } else { Plan::Yield(1) };
    let mut plans = match (group.cause, group.evidence.conflict.kind) {
        (Cause::Algorithm(_), _) => return Vec::new(),
        (Cause::Operators(_), _) => return vec![Plan::Table],
        (_, Kind::ShiftReduce) if ambiguous => vec![Plan::Prefer(0), shift],
        (_, Kind::ShiftReduce) => vec![shift],
        (_, Kind::ReduceReduce) if yacc => Vec::new(),
        (_, Kind::ReduceReduce) => vec![Plan::Yield(1), Plan::Yield(0)],
    };
    // Inlining changes no derivation, so it cannot remove an ambiguity.
    plans.extend((!ambiguous).then_some(Plan::Inline));
    plans
}

fn attempt(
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
        Plan::Yield(winner) => yields(notation, conflicts, 1 - winner)?,
        Plan::Prefer(winner) => prefer(notation, conflicts, winner == 1, offered)?,
    };
    let trial = trials.run(&edits).filter(|trial| trial.removes(conflicts))?;
    match plan {
        Plan::Yield(winner) | Plan::Prefer(winner) if picked(group, &trial) != Some(winner) => None,
        _ => Some((edits, trial)),
    }
}

/// The action that the example's conflict is settled for in `trial`, which inlines nothing.
fn picked(group: &Group, trial: &Trial) -> Option<usize> {
    let Conflict { token, kind, ended, rival, .. } = group.evidence.conflict;
    let shift = kind == Kind::ShiftReduce;
    let reductions = &[ended, rival][..if shift { 1 } else { 2 }];
    match lr::decide(&trial.grammar, token, shift, reductions).verdict {
        Verdict::Error => None,
        verdict => Some(usize::from(verdict != Verdict::Reduce(ended))),
    }
}

/// Precedence for the operators. In `expr op expr` they are hidden until `op` is inlined.
fn table(notation: Notation<'_>, trials: &mut Trials<'_>, group: &Group) -> Option<Vec<Edit>> {
    let grammar = notation.grammar;
    let mut rules = Vec::new();
    let is_token = |&id: &ProductionId| {
        let symbols = &grammar.productions[id].symbols;
        symbols.iter().all(|symbol| matches!(symbol, Symbol::Token(_)))
    };
    for conflict in &group.conflicts {
        let ended = &grammar.productions[conflict.ended];
        if let [.., Symbol::Rule(operator), _] = ended.symbols[..]
            && ended.level.is_none()
            && grammar.rules[operator].productions.iter().all(is_token)
        {
            add_inlinable(notation, operator, &mut rules);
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
    let mut rules = Vec::new();
    let widen = |notation: Notation<'_>, conflicts: &[Conflict], rules: &mut Vec<RuleDeclId>| {
        let before = rules.len();
        for production in conflicts.iter().flat_map(Conflict::actions).flatten() {
            add_inlinable(notation, notation.grammar.productions[production].rule, rules);
        }
        rules.len() > before
    };
    let mut wider = widen(notation, conflicts, &mut rules);
    for _ in 0..INLINE_ROUNDS {
        let edits = Vec::from_iter(rules.iter().map(|&rule| Edit::Inline(rule)));
        let mut trial = if wider { trials.run(&edits)? } else { return None };
        if trial.removes(conflicts) {
            return Some((edits, trial));
        }
        trial.conflicts.retain(|conflict| !trials.knew(conflict));
        wider =
            widen(Notation { grammar: &trial.grammar, ..notation }, &trial.conflicts, &mut rules);
    }
    None
}

fn add_inlinable(notation: Notation<'_>, id: RuleId, rules: &mut Vec<RuleDeclId>) {
    let grammar = notation.grammar;
    let rule = &notation.grammar.rules[id];
    let recurs = |&p: &ProductionId| grammar.productions[p].symbols.contains(&Symbol::Rule(id));
    if let Origin::Declared(decl) = rule.origin
        && !rules.contains(&decl)
        && !notation.definition.rules[decl].entry
        && !rule.productions.iter().any(recurs)
    {
        rules.push(decl);
    }
}

/// The alternative whose attributes govern `production`. A list has none, nor has a
/// mid-rule action.
fn governor(notation: Notation<'_>, production: ProductionId) -> Option<AlternativeRef> {
    let production = &notation.grammar.productions[production];
    let list = notation.grammar.rules[production.rule].origin == Origin::List;
    production.source.filter(|at| !list && notation.host(at.rule).is_none())
}

fn add_mention(mentions: &mut Vec<Mention>, new: Mention) {
    if !mentions.iter().any(|old| old.name.text == new.name.text && old.literal == new.literal) {
        mentions.push(new);
    }
}

fn yields(notation: Notation<'_>, conflicts: &[Conflict], loser: usize) -> Option<Vec<Edit>> {
    let at = governor(notation, conflicts[0].actions()[loser]?)?;
    let mut tokens = Vec::new();
    for conflict in conflicts {
        add_mention(&mut tokens, notation.mention(conflict.token)?);
    }
    Some(vec![Edit::YieldTo(at, tokens)])
}

/// Puts the loser at the top of the table and the winner at the bottom, where they have no place.
fn prefer(
    notation: Notation<'_>,
    conflicts: &[Conflict],
    shift: bool,
    offered: &[Edit],
) -> Option<Vec<Edit>> {
    let grammar = notation.grammar;
    let ended = conflicts[0].ended;
    let at = governor(notation, ended)?;
    let mut tokens = Vec::new();
    for conflict in conflicts.iter().filter(|c| grammar.tokens[c.token].level.is_none()) {
        add_mention(&mut tokens, notation.mention(conflict.token)?);
    }
    let rule = notation.rule_name(ended).to_uppercase();
    let name = notation.fresh(&format!("{rule}_{}", if shift { "WAITS" } else { "ENDS" }), offered);
    let names = Vec::from_iter(grammar.productions[ended].level.is_none().then(|| name.clone()));
    let attribute = (!names.is_empty()).then_some(Edit::Prec(at, name));
    let (loser, winner) = if shift { (names, tokens) } else { (tokens, names) };
    let mut edits = Vec::new();
    for (above, members) in [(0, loser), (notation.definition.levels.len(), winner)] {
        if !members.is_empty() {
            edits.push(Edit::Insert(above, Associativity::Level, members));
        }
    }
    edits.extend(attribute);
    (!edits.is_empty()).then_some(edits)
}

fn fix(
    notation: Notation<'_>,
    group: &Group,
    plan: Plan,
    edits: &[Edit],
    trial: &Trial,
    others: bool,
) -> Fix {
    let mut inlined = Vec::new();
    for edit in edits {
        if let Edit::Inline(rule) = edit {
            inlined.push(shown(&notation.definition.rules[*rule].name.text));
        }
    }
    let picks = match plan {
        Plan::Inline => None,
        _ if inlined.is_empty() => picked(group, trial),
        _ => None,
    };
    let inlined = listed(inlined);
    let choice = picks.map_or(0, |side| side + 1);
    let mut advice = match plan {
        Plan::Inline => format!(
            "inline {inlined}, so that the parser decides later; both choices stay possible"
        ),
        Plan::Table => {
            let mut advice = "say how tightly the operators bind".to_string();
            if !inlined.is_empty() {
                advice += &format!(", and inline {inlined} so that each counts by itself");
            }
            advice +=
                ".\nLower lines bind tighter; `left` reads a-b-c as (a-b)-c, `right` as a-(b-c).";
            advice += "\nThe order is a guess, so check it";
            if picks.is_some() {
                advice += &format!(". In the example it takes choice {choice}");
            }
            advice
        }
        _ if group.evidence.is_ambiguous() && plan == Plan::Prefer(0) => {
            "to take choice 1 always, even in input that only choice 2 fits, write".into()
        }
        _ if group.evidence.is_ambiguous() => format!("to take choice {choice} always, write"),
        _ => format!(
            "to take choice {choice} always, and reject any input that needs choice {}, write",
            3 - choice
        ),
    };
    if others {
        advice += "\n(it also settles conflicts of other messages)";
    }
    let pastes = Vec::from_iter(edits.iter().map(|edit| notation.paste(edit)));
    Fix { text: notation.snippet(&pastes), advice, picks, pastes }
}
