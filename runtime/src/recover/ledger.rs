//! The errors, and the repairs that are credited to them.
//!
//! The repairs describe the final value. So if a token that was inserted is popped again, alone or
//! as part of a rule, its insertion is struck out, and a deletion gives way to a wider one.

use super::wording::remedy;
use crate::Span;
use crate::error::{Error, Repair, Report};
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;

#[derive(Default)]
pub(super) struct Ledger {
    errors: Vec<Error<()>>,
    /// Whether the latest error is in `errors`, and so is credited with repairs.
    is_listed: bool,
    /// None where one has been struck out.
    credits: Vec<Option<Credit>>,
    /// The positions in `credits` of the insertions that are on the stack, from the bottom up.
    insertions: Vec<usize>,
    holders: Vec<Holder>,
}

struct Credit {
    /// Its position in `errors`.
    error: usize,
    repair: Repair,
    words: Words,
}

impl Credit {
    fn deleted(&self) -> Option<Span> {
        match self.repair {
            Repair::Deleted { span, .. } => Some(span),
            Repair::Inserted { .. } => None,
        }
    }
}

/// What a message says of a repair.
pub(super) enum Words {
    /// Nothing, since the rest of the message implies it.
    Implied,
    /// "deleted", once for all the text that is deleted in a row.
    Deletion,
    Own(String),
}

/// Says which symbol holds some insertions. A span alone cannot: of two tokens inserted at one
/// offset, the first may end one symbol and the second start the next.
#[derive(Clone, Copy)]
struct Holder {
    /// Where the inserted tokens end.
    end: usize,
    /// The depth of the symbol, which is kept up only until a token of the input follows.
    depth: usize,
    /// The position of the first of them in `insertions`.
    first: usize,
}

impl Ledger {
    /// How many errors are listed.
    pub(super) fn len(&self) -> usize {
        self.errors.len()
    }

    /// Starts on a new error; none if it is not to be listed.
    pub(super) fn begin(&mut self, error: Option<Error<()>>) {
        self.is_listed = error.is_some();
        self.errors.extend(error);
    }

    /// The latest error, if it is listed.
    pub(super) fn current(&mut self) -> Option<&mut Report> {
        self.errors.last_mut().filter(|_| self.is_listed).map(Error::report)
    }

    pub(super) fn credit(&mut self, repair: Repair, words: Words) {
        if self.is_listed {
            self.credits.push(Some(Credit { error: self.errors.len() - 1, repair, words }));
        }
    }

    /// Credits the insertion of a token that ends at `end`, and is about to become the symbol at `depth`.
    pub(super) fn credit_insertion(
        &mut self,
        repair: Repair,
        words: Words,
        end: usize,
        depth: usize,
    ) {
        self.holders.push(Holder { end, depth, first: self.insertions.len() });
        if self.is_listed {
            self.insertions.push(self.credits.len());
        }
        self.credit(repair, words);
    }

    /// Notes a reduction to the symbol at `depth`. The last token on the stack ends at `end`.
    pub(super) fn reduced(&mut self, end: usize, depth: usize) {
        let mut merged = None;
        while let Some(holder) = self.holders.pop_if(|it| it.end == end && it.depth >= depth) {
            merged = Some(Holder { depth, ..holder });
        }
        self.holders.extend(merged);
    }

    /// Notes that the symbol at `depth` is popped, and that the token before it ends at `end`. Tells
    /// whether it held an inserted token.
    pub(super) fn popped(&mut self, end: usize, depth: usize) -> bool {
        let is_popped = |it: &mut Holder| (it.end, it.depth) >= (end, depth);
        let mut has_insertions = false;
        while let Some(holder) = self.holders.pop_if(is_popped) {
            has_insertions = true;
            for position in self.insertions.drain(holder.first..) {
                self.credits[position] = None;
            }
        }
        has_insertions
    }

    /// The errors, each with its repairs. `text` is the input, unless another lexer gives the tokens.
    pub(super) fn finish(mut self, text: Option<&str>) -> Vec<Error<()>> {
        self.strike_out_inner_deletions();
        let mut credits = Vec::from_iter(self.credits.into_iter().flatten());
        // Symbols are popped from the last back, but are told of in the order of the text.
        let are_deletions = |a: &Credit, b: &Credit| {
            a.error == b.error && a.deleted().is_some() && b.deleted().is_some()
        };
        for run in credits.chunk_by_mut(are_deletions) {
            run.sort_by_key(Credit::deleted);
        }
        let mut wordings = Vec::from_iter(self.errors.iter().map(|_| Vec::new()));
        for Credit { error, repair, words } in credits {
            self.errors[error].report().repairs.push(repair);
            wordings[error].push(words);
        }
        for (error, words) in self.errors.iter_mut().zip(wordings) {
            let report = error.report();
            report.remedy = remedy(&report.repairs, words, text);
        }
        self.errors
    }

    fn strike_out_inner_deletions(&mut self) {
        let mut deletions = Vec::<(Span, usize)>::new();
        for (position, credit) in self.credits.iter().enumerate() {
            let span = credit.as_ref().and_then(Credit::deleted).filter(|span| !span.is_empty());
            deletions.extend(span.map(|span| (span, position)));
        }
        deletions.sort_by_key(|&(span, position)| (span.start, Reverse((span.end, position))));
        let mut covered = 0;
        for (span, position) in deletions {
            if span.end <= covered {
                self.credits[position] = None;
            }
            covered = covered.max(span.end);
        }
    }
}
