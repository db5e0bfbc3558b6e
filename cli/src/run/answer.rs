//! Writes what a parse found: one tree, each tree, or their number.

use super::{Found, Readings, Subject};
use crate::outcome::{Failure, Outcome};
use crate::render::{self, complain};
use crate::tree::{ParseTree, TreeFormat, Visit};
use rightmost_generator::grammar::Grammar;
use rightmost_workbench::earley::{Count, MAX_WORK, TooMuchWork};
use std::io::{self, Write};

/// What the user asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    OneTree,
    /// Each tree, up to `limit` of them.
    AllTrees {
        limit: usize,
    },
    Count,
}

/// How the answer to one input is written.
pub struct Answer<'a> {
    pub grammar: &'a Grammar,
    pub subject: Subject<'a>,
    /// How messages call the input.
    pub place: &'a str,
    pub wanted: Wanted,
    pub format: TreeFormat,
    /// For a line of tokens, what comes before each tree: `ok`, or `error N`.
    pub verdict: Option<&'a str>,
}

impl Answer<'_> {
    /// Writes the answer, or reports that it takes too much work.
    pub fn write(&self, found: Option<Found>, out: &mut impl Write) -> Outcome {
        match (found, self.wanted) {
            (None, Wanted::Count) => writeln!(out, "0")?,
            (None, _) => self.verdict.map_or(Ok(()), |verdict| writeln!(out, "{verdict}"))?,
            (Some(Found::Tree(visits)), _) => self.tree(&visits, out)?,
            (Some(Found::Forest(readings)), Wanted::OneTree) => self.trees(&readings, 1, out)?,
            (Some(Found::Forest(readings)), Wanted::AllTrees { limit }) => {
                self.trees(&readings, limit, out)?;
                self.note_left_out(&readings, limit, out)?;
            }
            (Some(Found::Forest(readings)), Wanted::Count) => {
                let count = self.count(&readings, out)?;
                writeln!(out, "{count}")?;
            }
            (Some(Found::TooMuchWork { at, length }), _) => {
                let why = format!(
                    "at token {at} of {length}; try a shorter input, or a less ambiguous grammar"
                );
                return Err(self.too_much_work("parsing", &why, out));
            }
        }
        Ok(())
    }

    fn trees(&self, readings: &Readings, limit: usize, out: &mut impl Write) -> Outcome {
        for (number, tree) in readings.trees(self.grammar).take(limit).enumerate() {
            let visits = tree.map_err(|TooMuchWork| {
                self.too_much_work("walking a tree", "as it has too many nodes", out)
            })?;
            if number > 0 && self.verdict.is_none() && !self.has_one_line_trees() {
                writeln!(out)?;
            }
            self.tree(&visits, out)?;
        }
        Ok(())
    }

    fn tree(&self, visits: &[Visit], out: &mut impl Write) -> io::Result<()> {
        if let Some(verdict) = self.verdict {
            write!(out, "{verdict}{}", if self.has_one_line_trees() { ' ' } else { '\n' })?;
        }
        ParseTree { grammar: self.grammar, subject: self.subject, visits }.write(out, self.format)
    }

    fn has_one_line_trees(&self) -> bool {
        matches!(self.format, TreeFormat::Sexp | TreeFormat::Json)
    }

    /// The note goes to standard error, so that standard output holds nothing but trees.
    fn note_left_out(&self, readings: &Readings, limit: usize, out: &mut impl Write) -> Outcome {
        let left_out = match self.count(readings, out)? {
            Count::Finite(all) if all <= limit.into() => return Ok(()),
            Count::Finite(all) => format!("{} of {all} trees; --limit shows more", &all - limit),
            Count::Infinite => "infinitely many trees, as the grammar has a cycle".into(),
        };
        out.flush()?;
        complain(format_args!("note: {}: left out {left_out}", self.place));
        Ok(())
    }

    fn count(&self, readings: &Readings, out: &mut impl Write) -> Outcome<Count> {
        readings.forest.count().map_err(|TooMuchWork| {
            self.too_much_work("counting the trees", "as the numbers have too many digits", out)
        })
    }

    fn too_much_work(&self, task: &str, why: &str, out: &mut impl Write) -> Failure {
        if let Err(error) = out.flush() {
            return error.into();
        }
        let place = self.place;
        render::error(&format!("{place}: {task} passed the limit of {MAX_WORK} steps, {why}"));
        Failure::Fault
    }
}
