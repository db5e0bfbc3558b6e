//! The textbook table of a parse: the stack and the remaining input before each action.
//!
//! Both are cut off at their far ends, so the table stays linear in the length of the parse.

use super::Subject;
use crate::table;
use rightmost_generator::grammar::Grammar;
use std::io::{self, Write};

const STACK_WIDTH: usize = 56;
const INPUT_WIDTH: usize = 28;

/// The rows so far.
#[derive(Default)]
pub struct Trace {
    rows: Vec<[String; 3]>,
}

impl Trace {
    /// Adds a row. `stack` gives the entries from the top down.
    pub(super) fn push(
        &mut self,
        stack: impl Iterator<Item = String>,
        input: String,
        action: String,
    ) {
        let mut entries = Vec::new();
        let mut width = 0;
        for entry in stack {
            width += entry.chars().count() + 1;
            if width > STACK_WIDTH && !entries.is_empty() {
                entries.push("…".into());
                break;
            }
            entries.push(entry);
        }
        entries.reverse();
        self.rows.push([entries.join(" "), input, action]);
    }

    /// Writes the table.
    pub fn write(mut self, out: &mut impl Write) -> io::Result<()> {
        self.rows.insert(0, ["stack", "input", "action"].map(String::from));
        let width = self.rows.iter().map(|row| row[1].chars().count()).max().unwrap_or(0);
        self.rows.iter_mut().for_each(|row| row[1] = format!("{:>width$}", row[1]));
        table::write(out, "", &self.rows)
    }
}

/// The start of what `subject` has from `offset` on, on one line, with `$` for its end.
pub(super) fn remaining(grammar: &Grammar, subject: Subject<'_>, offset: usize) -> String {
    let characters: Box<dyn Iterator<Item = char>> = match subject {
        Subject::Text { text, .. } => {
            Box::new(text[offset..].trim_end_matches(['\r', '\n']).chars())
        }
        Subject::Tokens(tokens) => Box::new(
            tokens[offset..].iter().flat_map(|&id| grammar.tokens[id].name.chars().chain([' '])),
        ),
    };
    let mut shown = Vec::new();
    for character in characters.chain([' ', '$']) {
        match character {
            _ if shown.len() > INPUT_WIDTH => {
                return String::from_iter(&shown[..INPUT_WIDTH]) + "…";
            }
            ' ' if matches!(shown.last(), None | Some(' ')) => {}
            _ if character.is_control() => shown.extend(character.escape_debug()),
            _ => shown.push(character),
        }
    }
    String::from_iter(shown)
}
