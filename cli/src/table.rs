//! Lays text out in columns, by its width on a terminal.

use std::io::{self, Write};
use unicode_width::UnicodeWidthStr;

/// A longer cell does not widen its column; it only pushes on the rest of its own row.
const MAX_WIDTH: usize = 60;

/// Writes one line a row, after `indent`, with two spaces between columns.
pub fn write(out: &mut impl Write, indent: &str, rows: &[impl AsRef<[String]>]) -> io::Result<()> {
    let mut widths = Vec::new();
    for row in rows.iter().map(AsRef::as_ref) {
        widths.resize(widths.len().max(row.len()), 0);
        for (width, length) in widths.iter_mut().zip(row.iter().map(|cell| cell.width())) {
            if length <= MAX_WIDTH {
                *width = length.max(*width);
            }
        }
    }
    for row in rows.iter().map(AsRef::as_ref) {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, &width)| format!("{cell}{}  ", padding(cell, width)));
        writeln!(out, "{indent}{}", String::from_iter(cells).trim_end())?;
    }
    Ok(())
}

/// The spaces that fill `text` up to `width` columns. `format!` would count characters instead.
pub fn padding(text: &str, width: usize) -> String {
    " ".repeat(width.saturating_sub(text.width()))
}
