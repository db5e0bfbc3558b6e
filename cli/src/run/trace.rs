//! The textbook table of a parse: the stack and the remaining input before each action.
//!
//! Both are cut off at their far ends, so the table stays linear in the length of the parse.

use super::Subject;
use crate::table;
use rightmost_generator::diagnostic::visible;
use rightmost_generator::grammar::Grammar;
use std::io::{self, Write};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

const STACK_WIDTH: usize = 56;
const INPUT_WIDTH: usize = 28;
/// Combining marks have no width, so a run of them is cut off by its length.
const MAX_INPUT_BYTES: usize = 16 * INPUT_WIDTH;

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
            width += entry.width() + 1;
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
        let width = self.rows.iter().map(|row| row[1].width()).max().unwrap_or(0);
        self.rows.iter_mut().for_each(|row| row[1] = table::padding(&row[1], width) + &row[1]);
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
    let mut shown = String::new();
    for character in characters.chain([' ', '$']) {
        if shown.width() > INPUT_WIDTH || shown.len() > MAX_INPUT_BYTES {
            return cut(&shown);
        }
        if character != ' ' || !(shown.is_empty() || shown.ends_with(' ')) {
            shown += &visible(character.encode_utf8(&mut [0; 4]));
        }
    }
    shown
}

/// As much of `text` as fits in [`INPUT_WIDTH`] columns, and an ellipsis.
fn cut(text: &str) -> String {
    let mut width = 0;
    let fits = |character: &char| {
        width += character.width().unwrap_or(0);
        width <= INPUT_WIDTH
    };
    text.chars().take_while(fits).chain(['…']).collect()
}
