//! `rightmost check`

use crate::diagnostic::{CommandKind, conflicts, forks};
use crate::load::{AlgorithmArg, FileKind, GrammarArgs, GrammarFile};
use crate::outcome::{Failure, Outcome, print, print_json};
use rightmost_generator::Built;
use rightmost_generator::diagnostic::{Diagnostic, counted};
use rightmost_generator::explain::{self, Report};
use rightmost_generator::grammar::Grammar;
use rightmost_generator::lr::{self, Counts};
use rightmost_generator::syntax::Algorithm;
use rightmost_generator::tree;
use serde_json::{Value, json};

/// Print a grammar's errors, warnings and sizes
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rightmost check src/parser.rs --algorithm lalr")]
pub struct Check {
    #[command(flatten)]
    grammar: GrammarArgs,
    #[command(flatten)]
    algorithm: AlgorithmArg,
    /// Print one JSON object on standard output, whatever the verdict
    #[arg(long)]
    json: bool,
}

impl Check {
    pub fn run(self) -> Outcome {
        let mut file = self.grammar.load(self.algorithm.algorithm)?;
        let built = file.try_build();
        let mut diagnostics = file.diagnostics.clone();
        let mut reports = Vec::new();
        if let Some(built) = &built {
            diagnostics.extend(built.diagnostics.iter().cloned());
            tree::views(&file.definition, &built.lowered, &mut diagnostics);
            if self.algorithm.algorithm.is_none() {
                diagnostics.extend(recount(&mut file, built));
            }
            if self.json {
                reports = explain::conflicts(&file.definition, built);
                diagnostics.extend(explain::errors_from(&file.definition, built, &reports));
            } else {
                diagnostics.extend(explain::errors(&file.definition, built));
            }
            // The macro would go on to pack the tables, which has limits of its own.
            if matches!(file.kind, FileKind::Rust(_))
                && !diagnostics.iter().any(Diagnostic::is_error)
            {
                diagnostics.extend(built.pack(&file.definition).and_then(Result::err));
            }
        }
        file.report(&diagnostics);
        if self.json {
            print_json(&object(&file, built.as_ref(), &diagnostics, &reports))?;
        } else if let Some(summary) = built.and_then(|built| summary(&file, &built)) {
            print(summary)?;
        }
        if diagnostics.iter().any(Diagnostic::is_error) { Err(Failure::Fault) } else { Ok(()) }
    }
}

/// A yacc file's `%expect` counts the conflicts of LALR, and `lr1` may have fewer. If the count is
/// right for LALR, this accepts the conflicts of `lr1` instead, and gives a warning.
fn recount(file: &mut GrammarFile, built: &Built) -> Option<Diagnostic> {
    let options = &mut file.definition.options;
    let (_, loc) = options.shift_reduce.or(options.reduce_reduce)?;
    let number = |written: Option<(usize, _)>| written.map_or(0, |(count, _)| count);
    let expected = Counts {
        shift_reduce: number(options.shift_reduce),
        reduce_reduce: number(options.reduce_reduce),
    };
    let counts = built.automaton.as_ref()?.counts;
    if counts == expected
        || !matches!(&file.kind, FileKind::Yacc(source) if !source.names_algorithm)
        || lr::build(&built.lowered.grammar, Algorithm::Lalr).ok()?.counts != expected
    {
        return None;
    }
    options.shift_reduce = Some((counts.shift_reduce, loc));
    options.reduce_reduce = Some((counts.reduce_reduce, loc));
    Some(CommandKind::ExpectsLalrConflicts { lr1: counts }.at(loc))
}

/// The numbers of tokens, rules and productions, without those that the generator adds.
fn sizes(grammar: &Grammar) -> [usize; 3] {
    let added = grammar.entries.len();
    [grammar.tokens.len() - 2, grammar.rules.len() - added, grammar.productions.len() - added]
}

fn summary(file: &GrammarFile, built: &Built) -> Option<String> {
    let automaton = built.automaton.as_ref()?;
    let [tokens, rules, productions] = sizes(&built.lowered.grammar);
    let conflicts = conflicts(automaton.counts);
    let forks = forks(automaton);
    Some(format!(
        "{}: {}, {}, {}\n{}: {}, {conflicts}{forks}\n",
        file.definition.name.text,
        counted(tokens, "token"),
        counted(rules, "rule"),
        counted(productions, "production"),
        file.definition.options.algorithm.name(),
        counted(automaton.states.len(), "state"),
    ))
}

fn object(
    file: &GrammarFile,
    built: Option<&Built>,
    found: &[Diagnostic],
    reports: &[Report],
) -> Value {
    let automaton = built.and_then(|built| built.automaton.as_ref());
    let sizes = automaton.and(built).map(|built| sizes(&built.lowered.grammar));
    let diagnostics = file.listing.in_order(found).into_iter().map(|diagnostic| {
        let (line, column) = file.listing.line_column(diagnostic.loc);
        let message = diagnostic.message();
        json!({
            "severity": if diagnostic.is_error() { "error" } else { "warning" },
            "message": message.headline,
            "line": line,
            "column": column,
            "notes": Vec::from_iter(message.notes.iter().map(ToString::to_string)),
        })
    });
    let conflicts = built.into_iter().flat_map(|built| {
        reports.iter().map(|report| conflict(file, &built.lowered.grammar, report))
    });
    let mut object = json!({
        "ok": !found.iter().any(Diagnostic::is_error),
        "grammar": file.definition.name.text,
        "algorithm": file.definition.options.algorithm.name(),
        "tokens": sizes.map(|sizes| sizes[0]),
        "rules": sizes.map(|sizes| sizes[1]),
        "productions": sizes.map(|sizes| sizes[2]),
        "states": automaton.map(|automaton| automaton.states.len()),
        "shift_reduce": automaton.map(|automaton| automaton.counts.shift_reduce),
        "reduce_reduce": automaton.map(|automaton| automaton.counts.reduce_reduce),
        "conflicts": Vec::from_iter(conflicts),
        "diagnostics": Vec::from_iter(diagnostics),
    });
    if let Some(automaton) = automaton.filter(|automaton| automaton.has_forks()) {
        object["forks"] = automaton.fork_count().into();
    }
    object
}

fn conflict(file: &GrammarFile, grammar: &Grammar, report: &Report) -> Value {
    let (line, column) = file.listing.line_column(report.diagnostic.loc);
    json!({
        "kind": report.kind.name(),
        "token": grammar.tokens[report.token].name,
        "rules": report.rules,
        "example": Vec::from_iter(report.example.iter().map(|&symbol| grammar.name(symbol))),
        "text": report.text,
        "ambiguous": report.ambiguous,
        "fixes": Vec::from_iter(report.fixes.iter().map(|fix| &fix.text)),
        "accepted": report.accepted,
        "line": line,
        "column": column,
    })
}
