//! Compares the conflicts that a grammar has with the numbers that it declares.

use super::Kind;
use crate::diagnostic::{Diagnostic, counted};
use crate::lr::Counts;
use crate::syntax::{Definition, Dialect, Loc};

/// Whether there are no more conflicts of `kind` than the grammar declares.
pub(super) fn accepts(definition: &Definition, counts: Counts, kind: Kind) -> bool {
    let (declared, found) = numbers(definition, counts, kind);
    found <= declared.map_or(0, |(count, _)| count)
}

/// The error for a declared number of conflicts of `kind`, if it is wrong.
pub(super) fn mismatch(definition: &Definition, counts: Counts, kind: Kind) -> Option<Diagnostic> {
    let (declared, found) = numbers(definition, counts, kind);
    let (declared, loc) = declared.filter(|&(count, _)| count != found)?;
    let setting = setting(definition, kind);
    let has = match found {
        0 => format!("no {} conflict", kind.name()),
        _ => counted(found, &format!("{} conflict", kind.name())),
    };
    let error = Diagnostic::error(loc, format!("this grammar has {has}, but declares {declared}"));

    Some(match found {
        0 => error.help(format!("remove `{setting} {declared}`")),
        _ if found < declared => error
            .note("The number must be exact, so that a new conflict cannot go unnoticed.")
            .help(format!("write `{setting} {found}`")),
        _ => error
            .note("A number does not say which are accepted, so all of them are reported.")
            .help(format!("cure the new ones, or {}", acceptance(definition, counts, kind))),
    })
}

/// How to accept all the conflicts of `kind`, and what the parser then does.
pub(super) fn acceptance(definition: &Definition, counts: Counts, kind: Kind) -> String {
    let (declared, found) = numbers(definition, counts, kind);
    let mut text = format!("{} {found}", setting(definition, kind));
    if declared.is_none() && definition.dialect == Dialect::Rust {
        text = format!("#[grammar({text})]");
    }
    let choice = if kind == Kind::ShiftReduce { 2 } else { 1 };
    format!("write `{text}` to take choice {choice} in every {} conflict", kind.name())
}

fn setting(definition: &Definition, kind: Kind) -> &'static str {
    match (definition.dialect, kind) {
        (Dialect::Rust, Kind::ShiftReduce) => "shift_reduce =",
        (Dialect::Rust, Kind::ReduceReduce) => "reduce_reduce =",
        (Dialect::Yacc, Kind::ShiftReduce) => "%expect",
        (Dialect::Yacc, Kind::ReduceReduce) => "%expect-rr",
    }
}

fn numbers(definition: &Definition, counts: Counts, kind: Kind) -> (Option<(usize, Loc)>, usize) {
    match kind {
        Kind::ShiftReduce => (definition.options.shift_reduce, counts.shift_reduce),
        Kind::ReduceReduce => (definition.options.reduce_reduce, counts.reduce_reduce),
    }
}
