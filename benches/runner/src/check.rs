//! Holds every contestant to the same language and the same results.

use crate::contestants::Entry;
use runner::inputs::Input;

/// Corners that the timed inputs may miss; the file describes its format.
const CASES: &str = include_str!("cases.txt");

/// Describes each way in which `entry` departs from `reference`.
pub fn failures(entry: &Entry, reference: &Entry, input: &Input) -> Vec<String> {
    let documents = input.documents.iter().map(|d| (d.name.clone(), d.text.clone(), true));
    documents
        .chain(cases(input.workload))
        .filter_map(|(name, text, valid)| {
            let problem = match ((entry.parse)(&text), valid) {
                (Err(_), false) => return None,
                (Ok(_), false) => "accepts".into(),
                (Err(error), true) => format!("rejects, at byte {},", error.0),
                (result, true) if result == (reference.parse)(&text) => return None,
                (_, true) => format!("disagrees with {} on", reference.contestant),
            };
            Some(format!("{} {problem} {name}", entry.contestant))
        })
        .collect()
}

/// The name, text and validity of each case.
fn cases(workload: &str) -> impl Iterator<Item = (String, String, bool)> {
    CASES.lines().filter_map(move |line| {
        let (verdict, text) = line.strip_prefix(workload)?.split_at(2);
        let text = text.replace('␊', "\n").replace('␍', "\r").replace('␉', "\t");
        Some((format!("the case `{line}`"), text, verdict == " +"))
    })
}
