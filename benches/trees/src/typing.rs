//! The time from a keystroke to the new tree.

use crate::contestants::{self, Contestant, Edit, ours};
use crate::texts::{Language, Text};
use crate::timed;
use fastrand::Rng;
use rightmost::tree::Node;

const ROUNDS: usize = 3;

/// What is typed, key by key, at each of some places. Each time it is then deleted at once.
#[derive(Clone, Copy)]
pub enum Way {
    /// A letter in a name or a string, which adds no error.
    Letter,
    /// A statement or an item, which is broken until nearly the last key.
    Construct,
}

pub fn measure(valid: &[Text], broken: &[Text]) {
    println!("| input | typed | tree | median, µs | 99th percentile, µs |");
    println!("| --- | --- | --- | ---: | ---: |");
    for text in valid {
        print_rows(text, "a letter", &edits(text, Way::Letter, 200));
        print_rows(text, "a construct", &edits(text, Way::Construct, 10));
    }
    for text in broken {
        print_rows(text, "a letter", &edits(text, Way::Letter, 20));
    }
    println!();
}

fn print_rows(text: &Text, typed: &str, edits: &[Edit]) {
    for contestant in contestants::of(text.language).iter().filter(|it| it.has_edits) {
        let times = keystrokes(contestant, text, edits);
        let [median, slow] = [50, 99].map(|rank| times[(times.len() - 1) * rank / 100] * 1e6);
        println!("| {} | {typed} | {} | {median:.0} | {slow:.0} |", text.name, contestant.name);
    }
}

/// The best time of each keystroke, the quickest first.
pub fn keystrokes(contestant: &Contestant, text: &Text, edits: &[Edit]) -> Vec<f64> {
    let mut best = vec![f64::INFINITY; edits.len()];
    let mut current = text.text.clone();
    let mut tree = (contestant.parse)(text.language, &current);
    for _ in 0..ROUNDS {
        for (edit, best) in edits.iter().zip(&mut best) {
            current.replace_range(edit.replaced.clone(), edit.replacement);
            *best = best.min(timed(|| tree.edit(edit, &current)).1);
        }
    }
    let typed = edits.iter().zip(best).filter(|(edit, _)| edit.replaced.is_empty());
    let mut times = Vec::from_iter(typed.map(|(_, seconds)| seconds));
    times.sort_by(f64::total_cmp);
    times
}

/// Edits at so many random places. They leave the text as it was.
pub fn edits(text: &Text, way: Way, count: usize) -> Vec<Edit> {
    let tree = ours::parse(text.language, &text.text).tree;
    let places =
        Vec::from_iter(tree.root().descendants().filter_map(|node| place(text, way, node)));
    let mut rng = Rng::with_seed(1);
    let mut edits = Vec::new();
    for (start, typed) in (0..count).map(|_| places[rng.usize(..places.len())]) {
        let line_start = text.text[..start].rfind('\n').map_or(0, |end| end + 1);
        let line = text.text[..start].matches('\n').count();
        let edit = |replaced, replacement| Edit { replaced, replacement, line_start, line };
        edits.extend((0..typed.len()).map(|key| edit(start + key..start + key, &typed[key..=key])));
        edits.push(edit(start..start + typed.len(), ""));
    }
    edits
}

/// Where something can be typed at `node`, and what.
fn place(text: &Text, way: Way, node: Node<'_>) -> Option<(usize, &'static str)> {
    let start = node.span().start;
    let is_in = |bracket| node.parent().is_some_and(|parent| parent.text().starts_with(bracket));
    match (way, text.language, node.kind().name()) {
        (Way::Letter, _, "NAME" | "STRING") => Some((start + 1, "q")),
        (Way::Letter, _, "NUMBER") => node.text().find('.').map(|dot| (start + dot + 1, "5")),
        (Way::Construct, Language::Json, "value") if is_in('[') => {
            Some((start, r#"{"name": [2, null]}, "#))
        }
        (Way::Construct, Language::Json, "STRING") if is_in('{') => {
            Some((start, r#""name": [2, null], "#))
        }
        (Way::Construct, Language::Lua, "stat") => {
            Some((start, r#"while more(1, "a") do count = count + 1 end "#))
        }
        _ => None,
    }
}
