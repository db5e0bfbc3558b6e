//! Graphviz's notation.

use rightmost_generator::diagnostic::{counted, visible};

/// Graphviz cannot lay out a node that is wider or taller than 65,535 points. So a longer line is
/// wrapped, and a label with more lines is cut short.
const MAX_LINE_CHARACTERS: usize = 200;
const MAX_LINES: usize = 1_000;
/// Graphviz reads at most 16 kB between two quotes, but joins strings with `+`.
const MAX_STRING_BYTES: usize = 8_000;

/// `text` as a quoted label, centred.
pub fn label(text: &str) -> String {
    quoted(&wrapped(&[text]), "\\n", "")
}

/// `lines` as a quoted label, flush left.
pub fn left_label(lines: &[String]) -> String {
    quoted(&wrapped(lines), "\\l", "\\l")
}

fn wrapped(lines: &[impl AsRef<str>]) -> Vec<String> {
    let mut rows = Vec::new();
    for line in lines {
        let characters = Vec::from_iter(visible(line.as_ref()).chars());
        rows.extend(characters.chunks(MAX_LINE_CHARACTERS).map(String::from_iter));
    }
    if rows.len() > MAX_LINES {
        let omitted = counted(rows.len() - MAX_LINES, "more line");
        rows.truncate(MAX_LINES);
        rows.push(format!("and {omitted}"));
    }
    rows
}

/// `between` is the escape that ends each row but the last, and `end` the one that ends the last.
fn quoted(rows: &[String], between: &str, end: &str) -> String {
    let mut strings = Vec::new();
    let mut string = String::new();
    for (at, row) in rows.iter().enumerate() {
        if string.len() > MAX_STRING_BYTES {
            strings.push(std::mem::take(&mut string));
        }
        // Graphviz reads entities in plain labels too.
        string += &row.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        string += if at + 1 < rows.len() { between } else { end };
    }
    strings.push(string);
    format!("\"{}\"", strings.join("\" + \""))
}
