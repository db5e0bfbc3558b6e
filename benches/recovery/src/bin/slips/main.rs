//! Makes one slip at a time in real files, and measures how much of each file recovery keeps.
//!
//! ```text
//! cargo run --release --bin slips -- DIRECTORY [SEED]
//! ```

mod languages;
mod slips;

use fastrand::Rng;
use languages::Language;
use slips::Slip;
use std::collections::BTreeMap;
use std::error::Error;
use std::path::Path;
use std::time::{Duration, Instant};

const USAGE: &str = "usage: slips DIRECTORY [SEED]";
/// How many broken copies each row has, and how many are made at most to get those.
const COPIES: usize = 100;
const MAX_DRAWS: usize = 10 * COPIES;
/// How many definitions of a GraphQL file are used.
const DEFINITIONS: usize = 200;

type Failure = Box<dyn Error + Send + Sync>;

/// Files in one language.
struct Subject {
    name: &'static str,
    language: Language,
    texts: Vec<String>,
}

/// What recovery made of one broken copy.
struct Outcome {
    has_value: bool,
    /// The items of the file but for one, which the slip may have hit, and how many of them are lost.
    others: usize,
    lost: usize,
    errors: usize,
    time: Duration,
}

fn main() -> Result<(), Failure> {
    let mut arguments = std::env::args().skip(1);
    let directory = arguments.next().ok_or(USAGE)?;
    let seed = arguments.next().map_or(Ok(1), |seed| seed.parse()).map_err(|_| USAGE)?;
    let mut rng = Rng::with_seed(seed);
    println!(
        "| files | slip | a value | items kept | errors: median | 90th percentile | slowest |"
    );
    println!("| --- | --- | ---: | ---: | ---: | ---: | ---: |");
    for subject in subjects(directory.as_ref())? {
        let items = |text: &String| (subject.language)(text).value.ok_or("a file does not parse");
        let originals = subject.texts.iter().map(items).collect::<Result<Vec<_>, _>>()?;
        for slip in &slips::ALL {
            print_row(subject.name, slip, outcomes(&subject, &originals, slip, &mut rng));
        }
    }
    Ok(())
}

fn subjects(directory: &Path) -> Result<Vec<Subject>, Failure> {
    let mut subjects = Vec::new();
    for (name, file) in [("GraphQL schema", "github-schema"), ("GraphQL queries", "linear-queries")]
    {
        let text = read(&directory.join(format!("graphql/{file}.graphql")))?;
        let start = languages::first_definitions(&text, DEFINITIONS)?;
        subjects.push(Subject { name, language: languages::graphql, texts: vec![start.into()] });
    }
    let json =
        ["json/twitter.json", "json/citm_catalog.json"].map(|file| read(&directory.join(file)));
    let texts = json.into_iter().collect::<Result<_, _>>()?;
    subjects.push(Subject { name: "JSON", language: languages::json, texts });

    let mut texts = Vec::new();
    read_lua(&directory.join("lua"), &mut texts)?;
    subjects.push(Subject { name: "Lua", language: languages::lua, texts });
    Ok(subjects)
}

fn read(path: &Path) -> Result<String, String> {
    std::fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))
}

fn read_lua(directory: &Path, texts: &mut Vec<String>) -> Result<(), Failure> {
    let entries =
        directory.read_dir().map_err(|error| format!("{}: {error}", directory.display()))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.sort();
    for path in paths {
        if path.is_dir() {
            read_lua(&path, texts)?;
        } else if path.extension().is_some_and(|extension| extension == "lua") {
            texts.push(read(&path)?);
        }
    }
    Ok(())
}

/// Draws places for `slip` from all the files alike. Copies that still parse are left out.
fn outcomes(
    subject: &Subject,
    originals: &[Vec<String>],
    slip: &Slip,
    rng: &mut Rng,
) -> Vec<Outcome> {
    let mut changes = Vec::new();
    for (text, items) in subject.texts.iter().zip(originals) {
        changes.extend(slip.changes(text).into_iter().map(|change| (text, items, change)));
    }
    rng.shuffle(&mut changes);
    let all = changes.into_iter().take(MAX_DRAWS).map(|(text, items, (part, new))| {
        let mut broken = text.clone();
        broken.replace_range(part, new);
        let start = Instant::now();
        let recovered = (subject.language)(&broken);
        Outcome {
            time: start.elapsed(),
            has_value: recovered.value.is_some(),
            others: items.len().saturating_sub(1),
            lost: count_lost(items, &recovered.value.unwrap_or_default()).saturating_sub(1),
            errors: recovered.errors.len(),
        }
    });
    all.filter(|outcome| outcome.errors > 0).take(COPIES).collect()
}

fn count_lost(original: &[String], recovered: &[String]) -> usize {
    let mut unclaimed = BTreeMap::<&String, usize>::new();
    for item in recovered {
        *unclaimed.entry(item).or_default() += 1;
    }
    let mut lost = 0;
    for item in original {
        match unclaimed.get_mut(item) {
            Some(count @ 1..) => *count -= 1,
            _ => lost += 1,
        }
    }
    lost
}

fn print_row(files: &str, slip: &Slip, mut outcomes: Vec<Outcome>) {
    let Some(slowest) = outcomes.iter().map(|outcome| outcome.time).max() else { return };
    outcomes.sort_by_key(|outcome| outcome.errors);
    let total = |count: fn(&Outcome) -> usize| outcomes.iter().map(count).sum::<usize>() as f64;
    println!(
        "| {files} | {} | {:.0}% | {:.1}% | {} | {} | {} ms |",
        slip.name,
        100.0 * total(|outcome| outcome.has_value.into()) / outcomes.len() as f64,
        100.0 * (1.0 - total(|outcome| outcome.lost) / total(|outcome| outcome.others)),
        outcomes[outcomes.len() / 2].errors,
        outcomes[outcomes.len() * 9 / 10].errors,
        slowest.as_millis(),
    );
}
