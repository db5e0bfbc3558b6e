//! The automaton as a graph: shifts are solid edges, gotos dashed, and conflicts red.

use super::{LargeSets, Model};
use crate::dot::{label, left_label};
use rightmost_generator::grammar::Symbol;
use rightmost_generator::support::Id;
use rightmost_workbench::items;
use std::io::{self, Write};

/// Writes the graph.
pub fn write(out: &mut impl Write, model: &Model<'_>) -> io::Result<()> {
    let grammar = model.grammar;
    let mut sets = LargeSets::default();
    writeln!(out, "digraph {} {{\n  rankdir=LR;", label(&model.definition.name.text))?;
    writeln!(out, "  node [fontname=Courier, shape=box];\n  edge [fontname=Courier];")?;
    for (id, state) in model.automaton.states.entries() {
        let number = id.index();
        let listed = model.items(id);
        let mut lines = vec![format!("State {number}")];
        lines.extend(listed.shown.iter().map(|(item, lookahead)| {
            let lookahead =
                lookahead.as_ref().map(|tokens| format!("  [{}]", sets.text(model, tokens)));
            items::describe(grammar, *item) + &lookahead.unwrap_or_default()
        }));
        lines.extend(listed.omission());
        let conflicts = Vec::from_iter(model.settlements(id).into_iter().filter(|s| s.conflict));
        lines.extend(
            conflicts
                .iter()
                .map(|open| format!("on {}, {}", sets.text(model, &open.tokens), open.words)),
        );
        let colour = if conflicts.is_empty() { "" } else { ", color=red" };
        writeln!(out, "  s{number} [label={}{colour}];", left_label(&lines))?;
        for (symbol, target) in state.transitions() {
            let style = if let Symbol::Rule(_) = symbol { ", style=dashed" } else { "" };
            let target = target.index();
            let name = label(grammar.name(symbol));
            writeln!(out, "  s{number} -> s{target} [label={name}{style}];")?;
        }
    }
    for (number, tokens) in sets.in_order() {
        let names = model.names(tokens);
        let rows = Vec::from_iter(names.split(' ')).chunks(8).map(|row| row.join(" ")).collect();
        let lines = [vec![format!("<set {number}>")], rows].concat();
        writeln!(out, "  set{number} [label={}, shape=note];", left_label(&lines))?;
    }
    writeln!(out, "}}")
}
