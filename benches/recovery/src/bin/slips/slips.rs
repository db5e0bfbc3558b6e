//! The slips that people make in a line of a file.

use std::ops::Range;

/// A part of a text, and what it becomes.
type Change<'a> = (Range<usize>, &'a str);

/// A kind of slip.
pub struct Slip {
    pub name: &'static str,
    /// What the slip does to a line; none if it cannot happen there.
    pub make: fn(&str) -> Option<Change<'_>>,
}

pub const ALL: [Slip; 9] = [
    Slip { name: "line lost", make: |line| Some((0..line.len(), "")) },
    Slip { name: "line twice", make: |line| Some((0..0, line)) },
    Slip { name: "`}` or `end` lost", make: |line| Some((leading_closer(line)?, "")) },
    Slip { name: "wrong bracket", make: |line| Some((leading_closer(line)?, "]")) },
    Slip { name: "`)` lost", make: |line| Some((one_byte(line.rfind(')')?), "")) },
    Slip { name: "first quote lost", make: |line| Some((one_byte(quotes(line).next()?), "")) },
    Slip { name: "last quote lost", make: |line| Some((one_byte(quotes(line).last()?), "")) },
    Slip { name: "bad escape", make: |line| quotes(line).nth(1).map(|at| (at..at, r"\path")) },
    Slip { name: "`\"\"\"` lost", make: |line| line.find(LONG_QUOTE).map(|at| (at..at + 3, "")) },
];

const LONG_QUOTE: &str = r#"""""#;

impl Slip {
    /// Each change to `text` that this slip can make.
    pub fn changes<'a>(&self, text: &'a str) -> Vec<Change<'a>> {
        let mut changes = Vec::new();
        let mut start = 0;
        for line in text.split_inclusive('\n') {
            if let Some((part, new)) = (self.make)(line).filter(|_| !line.trim().is_empty()) {
                changes.push((start + part.start..start + part.end, new));
            }
            start += line.len();
        }
        changes
    }
}

fn one_byte(at: usize) -> Range<usize> {
    at..at + 1
}

fn leading_closer(line: &str) -> Option<Range<usize>> {
    let text = line.trim_start();
    let start = line.len() - text.len();
    let is_end = text.split(|it: char| !it.is_alphanumeric()).next() == Some("end");
    if is_end { Some(start..start + 3) } else { text.starts_with('}').then(|| one_byte(start)) }
}

/// Where the quotes of a line are, unless it has a long one.
fn quotes(line: &str) -> impl Iterator<Item = usize> {
    let searched = if line.contains(LONG_QUOTE) { "" } else { line };
    searched.match_indices('"').map(|(at, _)| at)
}
