//! The report as plain text, the counterpart of `yacc -v`.

use super::{LargeSets, Model};
use crate::table;
use rightmost_generator::diagnostic::joined;
use rightmost_generator::lr::StateId;
use rightmost_generator::support::Id;
use rightmost_workbench::items;
use std::io::{self, Write};

/// Writes the report.
pub fn write(out: &mut impl Write, model: &Model<'_>) -> io::Result<()> {
    let grammar = model.grammar;
    let mut sets = LargeSets::default();
    writeln!(out, "{}: {}", model.definition.name.text, model.summary())?;

    let conflicts = model.automaton.states.ids().flat_map(|state| {
        let open = model.settlements(state).into_iter().filter(|settled| settled.conflict);
        open.map(move |open| {
            [format!("state {}", state.index()), model.names(&open.tokens), open.words]
        })
    });
    section(out, "", "Conflicts", &Vec::from_iter(conflicts))?;

    let productions =
        grammar.productions.ids().map(|id| [id.index().to_string(), grammar.describe(id)]);
    section(out, "", "Rules", &Vec::from_iter(productions))?;

    let levels = model
        .definition
        .levels
        .iter()
        .map(|level| [level.associativity.to_string(), joined(&level.members, " ")]);
    section(out, "", "Precedence, loosest first", &Vec::from_iter(levels))?;

    for id in model.automaton.states.ids() {
        state(out, model, id, &mut sets)?;
    }
    let sets = sets.in_order().into_iter().map(|(n, set)| [format!("<set {n}>"), model.names(set)]);
    section(out, "", "Sets of tokens", &Vec::from_iter(sets))
}

fn state(
    out: &mut impl Write,
    model: &Model<'_>,
    id: StateId,
    sets: &mut LargeSets,
) -> io::Result<()> {
    let grammar = model.grammar;
    let state = &model.automaton.states[id];
    let listed = model.items(id);
    let mut rows = Vec::from_iter(listed.shown.iter().map(|(item, lookahead)| {
        let lookahead = lookahead.as_ref().map(|tokens| format!("[{}]", sets.text(model, tokens)));
        [items::describe(grammar, *item), lookahead.unwrap_or_default()]
    }));
    rows.extend(listed.omission().map(|words| [words, String::new()]));
    section(out, "", &format!("State {}", id.index()), &rows)?;

    let shifts = state.shifts.iter().map(|&(token, target)| {
        [grammar.tokens[token].name.clone(), format!("shift {}", target.index())]
    });
    let reductions =
        model.reductions(id).into_iter().map(|(on, action)| [sets.text(model, &on), action]);
    section(out, "  ", "ACTION", &Vec::from_iter(shifts.chain(reductions)))?;

    let gotos = state
        .gotos
        .iter()
        .map(|&(rule, to)| [grammar.rules[rule].name.clone(), to.index().to_string()]);
    section(out, "  ", "GOTO", &Vec::from_iter(gotos))?;

    let clashes = model.settlements(id).into_iter().map(|s| [sets.text(model, &s.tokens), s.words]);
    section(out, "  ", "Clashes", &Vec::from_iter(clashes))
}

/// Writes nothing if there are no rows.
fn section(
    out: &mut impl Write,
    indent: &str,
    title: &str,
    rows: &[impl AsRef<[String]>],
) -> io::Result<()> {
    if rows.is_empty() {
        return Ok(());
    }
    writeln!(out, "{}{title}", if indent.is_empty() { "\n" } else { indent })?;
    table::write(out, &format!("{indent}  "), rows)
}
