//! Compares the conflicts that a grammar has with the numbers that it declares.

use super::ConflictClass;
use crate::diagnostic::{ConflictCount, ConflictKind, Diagnostic};
use crate::lr::Counts;
use crate::syntax::{Definition, Loc};

/// How many conflicts of `class` the grammar has and declares.
pub(super) fn count(
    definition: &Definition,
    counts: Counts,
    class: ConflictClass,
) -> ConflictCount {
    let declared = declaration(definition, class).map(|(number, _)| number);
    let found = match class {
        ConflictClass::ShiftReduce => counts.shift_reduce,
        ConflictClass::ReduceReduce => counts.reduce_reduce,
    };
    ConflictCount { class, dialect: definition.dialect, declared, found }
}

/// Whether there are no more conflicts of `class` than the grammar declares.
pub(super) fn accepts(definition: &Definition, counts: Counts, class: ConflictClass) -> bool {
    let count = count(definition, counts, class);
    count.found <= count.declared.unwrap_or(0)
}

/// The error for a declared number of conflicts of `class`, if it is wrong.
pub(super) fn mismatch(
    definition: &Definition,
    counts: Counts,
    class: ConflictClass,
) -> Option<Diagnostic> {
    let (declared, loc) = declaration(definition, class)?;
    let count = count(definition, counts, class);
    (declared != count.found).then(|| Diagnostic::new(loc, ConflictKind::WrongCount(count)))
}

fn declaration(definition: &Definition, class: ConflictClass) -> Option<(usize, Loc)> {
    match class {
        ConflictClass::ShiftReduce => definition.options.shift_reduce,
        ConflictClass::ReduceReduce => definition.options.reduce_reduce,
    }
}
