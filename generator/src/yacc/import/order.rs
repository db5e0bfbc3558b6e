//! Gathers the alternatives of each rule without changing which reduction comes first.
//!
//! yacc ranks alternatives by their place in the file, where those of one rule may lie apart and
//! mid-rule actions lie between them. In `grammar!` a rule's alternatives stand together. Only the
//! order of those that meet in a clash matters; where gathering would change it, the rule is split.

use super::YaccSource;
use crate::grammar::{AlternativeRef, Grammar};
use crate::lr::Automaton;
use crate::syntax::{Definition, RuleDeclId};
use std::collections::{BTreeMap, BTreeSet};

/// Alternatives of one rule that are written together.
pub(super) struct Section {
    pub rule: RuleDeclId,
    pub alternatives: Vec<AlternativeRef>,
}

/// The sections in the order in which they are to be written. Most rules have one.
pub(super) fn sections(
    definition: &Definition,
    source: &YaccSource,
    grammar: &Grammar,
    automaton: &Automaton,
) -> Vec<Section> {
    let mut earlier_rivals = BTreeMap::<_, BTreeSet<_>>::new();
    for clash in automaton.states.iter().flat_map(|state| &state.clashes) {
        let rivals = clash.reductions.iter().filter_map(|&id| grammar.productions[id].source);
        for (earlier, later) in rivals.clone().zip(rivals.skip(1)) {
            earlier_rivals.entry(later).or_default().insert(earlier);
        }
    }
    let mut ranked = Vec::from_iter(definition.rules.entries().flat_map(|(rule, decl)| {
        let alternatives = decl.alternatives.iter().enumerate();
        alternatives
            .map(move |(position, written)| (written.rank, AlternativeRef { rule, position }))
    }));
    ranked.sort();

    let mut sections: Vec<Section> = Vec::new();
    for (_, alternative) in ranked {
        let rule = alternative.rule;
        let last_rival = earlier_rivals.get(&alternative).and_then(|rivals| {
            sections
                .iter()
                .rposition(|section| section.alternatives.iter().any(|a| rivals.contains(a)))
        });
        let last_section = |rule| sections.iter().rposition(|section| section.rule == rule);
        let own = (alternative.position > 0).then(|| last_section(rule)).flatten();
        if let Some(own) = own.filter(|&own| last_rival <= Some(own)) {
            sections[own].alternatives.push(alternative);
            continue;
        }
        // Before its parent, a mid-rule action outranks the parent's later alternatives.
        let parent = source.mid_rules.get(&rule).and_then(|&parent| last_section(parent));
        let place = parent.filter(|&parent| last_rival < Some(parent)).unwrap_or(sections.len());
        sections.insert(place, Section { rule, alternatives: vec![alternative] });
    }
    let bare = definition.rules.entries().filter(|(_, decl)| decl.alternatives.is_empty());
    sections.extend(bare.map(|(rule, _)| Section { rule, alternatives: Vec::new() }));
    sections
}
