//! Lowers a definition to plain BNF that has exactly the readings of what the author wrote.
//!
//! The generator's lowering serves LR parsers, and falls short of that in two ways.
//!
//! It refuses rules that derive themselves or nothing, and repetitions of what may be empty. It
//! expands them properly all the same, so those errors are just left out.
//!
//! It also cuts a sequence with many optional parts into a head and a tail. Of the ways in which
//! the tail can be empty it keeps only two, which are enough to show a conflict. So every sequence
//! gets a *marker* at its end: no tail of `a? b? c? marker` is empty, and no reading is dropped.
//! The markers are then taken out of the productions.

use rightmost_generator::diagnostic::{Diagnostic, Kind, RuleKind};
use rightmost_generator::grammar::{Grammar, Origin, Symbol};
use rightmost_generator::lower::{self, Lowered};
use rightmost_generator::syntax::{Alternative, Definition, Form, Name, Part, RuleDecl};

/// The name of the marker's rule. No author can write it.
const MARKER: &str = "\0";

/// Lowers `definition` for Earley's parser, or gives the errors that keep even that from running.
///
/// Only the grammar and the tokens of the result are of use: its values still count the markers.
pub fn lower(definition: &Definition) -> Result<Lowered, Vec<Diagnostic>> {
    // Errors are first sought without markers, which would show in their words.
    lower_leniently(definition)?;

    let mut marked = definition.clone();
    for alternative in marked.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
        add_markers(&mut alternative.parts);
    }
    let loc = definition.name.loc;
    let marker = marked.rules.push(RuleDecl {
        name: Name { text: MARKER.into(), loc },
        alternatives: vec![Alternative { loc, ..Alternative::default() }],
        ..RuleDecl::default()
    });
    let mut lowered = lower_leniently(&marked)?;
    remove_markers(&mut lowered.grammar, Origin::Declared(marker));
    Ok(lowered)
}

fn lower_leniently(definition: &Definition) -> Result<Lowered, Vec<Diagnostic>> {
    let mut errors = Vec::new();
    let lowered = lower::lower(definition, &mut errors);
    errors.retain(|found| found.is_error() && !stops_only_lr(found));
    if errors.is_empty() { Ok(lowered) } else { Err(errors) }
}

fn stops_only_lr(error: &Diagnostic) -> bool {
    matches!(
        error.kind,
        Kind::Rule(
            RuleKind::DerivesItself { .. }
                | RuleKind::EmptyItem { .. }
                | RuleKind::NoSentence { .. }
                | RuleKind::NoAlternatives { .. }
        )
    )
}

/// Marks the end of `sequence`, and of each sequence inside it.
fn add_markers(sequence: &mut Vec<Part>) {
    fn mark<'a>(sequence: &'a mut Vec<Part>, pending: &mut Vec<&'a mut Part>) {
        // One part by itself is never cut.
        if let [_, .., last] = &sequence[..] {
            sequence.push(Part::new(Form::Name(MARKER.into(), Vec::new()), last.loc));
        }
        pending.extend(sequence);
    }

    let mut pending = Vec::new();
    mark(sequence, &mut pending);
    while let Some(part) = pending.pop() {
        match &mut part.form {
            Form::Name(_, arguments) => pending.extend(arguments),
            Form::Spanned(inner) | Form::Text(inner) | Form::Optional(inner) => pending.push(inner),
            Form::Repeat(repeat) => {
                pending.push(&mut repeat.item);
                pending.extend(repeat.separator.as_deref_mut());
            }
            Form::Group(branches) => {
                branches.iter_mut().for_each(|branch| mark(branch, &mut pending));
            }
            Form::Literal(_) | Form::Unreadable => {}
        }
    }
}

fn remove_markers(grammar: &mut Grammar, marker: Origin) {
    let rules = &mut grammar.rules;
    let is_marker = |symbol: Symbol| symbol.rule().is_some_and(|rule| rules[rule].origin == marker);
    for production in grammar.productions.iter_mut() {
        production.symbols.retain(|&symbol| !is_marker(symbol));
    }
    // The name of a rule spells out its arguments, as in `list<(KEY value)>`.
    let spelling = format!(" {MARKER}");
    rules.iter_mut().for_each(|rule| rule.name = rule.name.replace(&spelling, ""));
}
