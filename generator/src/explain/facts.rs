//! Makes the report for a group of conflicts, and gathers the facts that its message tells.

use super::causes::{Cause, Conflict};
use super::draw::{Focus, difference, draw};
use super::edits::{Notation, shown};
use super::evidence::Evidence;
use super::{Choice, ConflictClass, Fix, Group, Report, Tree, counts};
use crate::diagnostic::{
    ChoiceFacts, ConflictCount, ConflictFacts, ConflictKind, Construct, Diagnostic, Finding,
    FixFacts, NextToken, Rewrite,
};
use crate::grammar::{ProductionId, Symbol, TokenId};
use crate::lr::Counts;
use indexmap::IndexSet;

pub(super) fn report(notation: Notation<'_>, counts: Counts, group: Group) -> Report {
    let Evidence { conflict, approach, readings } = &group.evidence;
    let shift = readings[Choice::Second].as_ref().filter(|reading| reading.reduces.is_none());
    let continued = shift.and_then(|reading| continued(&reading.tree, reading.conflict_at));
    let count = counts::count(notation.definition, counts, conflict.class);
    let rival = continued.unwrap_or(conflict.rival);
    let gatherer = Gatherer { notation, count, group: &group, rival };

    let mut example = approach.symbols.clone();
    example.push(Symbol::Token(conflict.token));
    let mut tokens = approach.tokens.clone();
    if let Some(tokens) = &mut tokens {
        tokens.extend((conflict.token != TokenId::END).then_some(conflict.token));
    }
    let covered = [conflict].into_iter().chain(&group.conflicts);
    let covers: IndexSet<_> = covered.map(|conflict| (conflict.state, conflict.token)).collect();
    Report {
        kind: conflict.class,
        token: conflict.token,
        rules: gatherer.rules(),
        example,
        text: notation.input(tokens.as_deref().unwrap_or_default()),
        tokens,
        ambiguous: group.evidence.is_ambiguous(),
        readings: readings.iter().flatten().cloned().collect(),
        covers: covers.into_iter().collect(),
        accepted: count.declared == Some(count.found),
        diagnostic: gatherer.diagnostic(),
        fixes: group.fixes,
    }
}

/// The production that shifting leaf number `at` continues: the innermost one that holds the leaf
/// and has a symbol before it. For the first leaf of all, the innermost one that holds it.
fn continued(mut tree: &Tree, mut at: usize) -> Option<ProductionId> {
    let mut under_way = None;
    let mut holder = None;
    while let Tree::Node(production, children) = tree {
        let mut position = 0;
        while let Some(rest) = at.checked_sub(children[position].width()) {
            at = rest;
            position += 1;
        }
        tree = &children[position];
        holder = Some(*production);
        if position > 0 {
            under_way = holder;
        }
    }
    under_way.or(holder)
}

struct Gatherer<'a> {
    notation: Notation<'a>,
    count: ConflictCount,
    group: &'a Group,
    /// The production of the second choice in the example: it is reduced, or the shift continues it.
    rival: ProductionId,
}

impl Gatherer<'_> {
    fn diagnostic(&self) -> Diagnostic {
        let notation = self.notation;
        let grammar = notation.grammar;
        let group = self.group;
        let Evidence { conflict, approach, readings } = &group.evidence;
        let differing = match readings {
            [Some(a), Some(b)] if group.evidence.is_shared() => Some(difference(&a.tree, &b.tree)),
            _ => None,
        };
        // The production that accepts the input has no place in the source.
        let mut productions = [conflict.ended, self.rival];
        if grammar.accepts(conflict.ended) {
            productions.reverse();
        }
        let [here, there] = productions.map(|production| grammar.productions[production].loc);
        let stack = approach.symbols.iter().map(|&symbol| shown(grammar.name(symbol)).into());
        let text = |tokens: &[TokenId]| (notation.input(tokens), notation.input(&[conflict.token]));
        let facts = ConflictFacts {
            count: self.count,
            accepted: group.accepted,
            finding: self.finding(differing),
            other_place: (there != here).then_some(there),
            stack: stack.collect(),
            lookahead: self.next_token(conflict.token),
            text: approach.tokens.as_deref().map(text),
            choices: Choice::BOTH.map(|choice| self.choice(choice, differing)),
            other_lookaheads: self.other_lookaheads(),
            other_constructs: self.other_constructs(),
            rules: self.rules(),
            rewrite: self.rewrite(),
            fixes_untried: group.untried,
            fixes: group.fixes.iter().map(fix_facts).collect(),
        };
        Diagnostic::new(here, ConflictKind::Conflict(facts.into()))
    }

    /// `differing` holds the parts in which the readings differ, if they share the example's stack.
    fn finding(&self, differing: Option<[Focus<'_>; 2]>) -> Finding {
        let grammar = self.notation.grammar;
        match (differing, self.group.cause) {
            (Some([Focus { tree, .. }, _]), _) if self.group.evidence.is_ambiguous() => {
                Finding::Ambiguous(grammar.name(tree.symbol(grammar)).into())
            }
            (_, Cause::Algorithm(_)) => {
                Finding::WeakAlgorithm(self.notation.definition.options.algorithm)
            }
            (Some(_), _) => Finding::SharedPrefix,
            (None, _) => Finding::Nothing,
        }
    }

    fn choice(&self, choice: Choice, differing: Option<[Focus<'_>; 2]>) -> ChoiceFacts {
        let evidence = &self.group.evidence;
        let reduced = evidence.conflict.reduced_by(choice);
        let drawing = evidence.readings[choice].as_ref().map(|reading| {
            let whole = Focus { tree: &reading.tree, before: 0 };
            let part = differing.map_or(whole, |parts| parts[choice]);
            let drawn = if evidence.is_ambiguous() { part } else { whole };
            draw(self.notation.grammar, reading, drawn, part.tree)
        });
        let construct = self.notation.construct(reduced.unwrap_or(self.rival));
        ChoiceFacts { shifts: reduced.is_none(), construct, drawing }
    }

    fn next_token(&self, token: TokenId) -> NextToken {
        match token {
            TokenId::END => NextToken::End,
            _ => NextToken::Named(self.notation.grammar.tokens[token].name.clone()),
        }
    }

    fn other_lookaheads(&self) -> Vec<NextToken> {
        let mut tokens: IndexSet<_> = self.group.conflicts.iter().map(|c| c.token).collect();
        tokens.shift_remove(&self.group.evidence.conflict.token);
        tokens.into_iter().map(|token| self.next_token(token)).collect()
    }

    fn other_constructs(&self) -> Vec<Construct> {
        let construct = |production| self.notation.construct(production);
        let drawn = [self.group.evidence.conflict.ended, self.rival].map(construct);
        let all: IndexSet<_> = self.productions().into_iter().map(construct).collect();
        let is_other = |it: &Construct| !drawn.contains(it) && !matches!(it, Construct::Entry(_));
        all.into_iter().filter(is_other).collect()
    }

    /// How to rewrite the rules, unless some fix other than a fork seems to keep the whole language.
    fn rewrite(&self) -> Option<Rewrite> {
        let grammar = self.notation.grammar;
        let group = self.group;
        let ambiguous = group.evidence.is_ambiguous();
        if !group.fixes.iter().all(|fix| group.loses_input(fix) || fix.advice.is_fork()) {
            return None;
        }
        let Conflict { class, ended, rival, .. } = group.evidence.conflict;
        let ended = &grammar.productions[ended];
        let rival = &grammar.productions[rival];
        let twins = class == ConflictClass::ReduceReduce && ended.symbols == rival.symbols;
        let symbols = grammar.names(&ended.symbols);
        Some(if !ambiguous {
            Rewrite::DecideLater
        } else if twins && ended.loc == rival.loc {
            Rewrite::MatchesTwice(symbols)
        } else if twins {
            Rewrite::Duplicates(symbols)
        } else {
            Rewrite::Disambiguate
        })
    }

    /// Every production involved, those of the example first.
    fn productions(&self) -> IndexSet<ProductionId> {
        let example = &self.group.evidence.conflict;
        let others = self.group.conflicts.iter().flat_map(|other| [other.ended, other.rival]);
        [example.ended, self.rival, example.rival].into_iter().chain(others).collect()
    }

    fn rules(&self) -> Vec<String> {
        let names = self.productions().into_iter().map(|id| self.notation.rule_name(id));
        names.collect::<IndexSet<_>>().into_iter().map(String::from).collect()
    }
}

fn fix_facts(fix: &Fix) -> FixFacts {
    let lost = fix.lost.as_ref().map(|lost| lost.text.clone());
    FixFacts { advice: fix.advice.clone(), text: fix.text.clone(), lost }
}
