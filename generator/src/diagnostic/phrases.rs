//! The phrases that the wordings of several areas share.

/// The candidate that `name` is most likely a misspelling of.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let lowered = |text: &str| Vec::from_iter(text.to_lowercase().chars().take(64));
    let name = lowered(name);
    let allowed = name.len() / 3;
    let close = |other: &&str| other.chars().count().min(64).abs_diff(name.len()) <= allowed;
    let scored = candidates
        .into_iter()
        .filter(close)
        .map(|other| (edit_distance(&name, &lowered(other)), other));
    scored.filter(|(edits, _)| *edits <= allowed).min_by_key(|(edits, _)| *edits).map(|near| near.1)
}

/// Insertions, deletions, replacements and swaps of neighbours count one each.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    let mut rows = vec![Vec::from_iter(0..=b.len())];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let replace = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            let mut best = replace.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}

/// "1 argument", "2 arguments".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// "`a`", "`a` and `b`", "`a`, `b` and `c`".
pub fn listed(names: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    let names = Vec::from_iter(names.into_iter().map(|name| format!("`{name}`")));
    match names.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => names.concat(),
    }
}

/// The `items` as they display, with `separator` between them.
pub fn joined(items: impl IntoIterator<Item = impl std::fmt::Display>, separator: &str) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(separator)
}

/// `text` with its control characters escaped, so that it stays on one line and cannot act on a
/// terminal. That includes those that change the direction of the text after them.
pub fn visible(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        if character.is_control()
            || matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
        {
            shown.extend(character.escape_debug());
        } else {
            shown.push(character);
        }
    }
    shown
}
