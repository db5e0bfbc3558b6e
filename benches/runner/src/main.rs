//! Checks the contestants against the hand-written parsers, then times them.

mod check;
mod contestants;
mod race;

use contestants::entries;
use fastrand::Rng;
use race::Race;
use runner::{allocator, inputs};
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::ExitCode;

const WORKLOADS: [&str; 3] = ["json", "calc", "lua"];

const USAGE: &str = "\
usage: runner [DATA_DIR] [options]
  DATA_DIR           holds json/*.json and lua/**/*.lua; without it, inputs are generated
  --workload A,B     only these workloads (json, calc, lua)
  --contestant A,B   only these contestants, and the reference
  --rounds N         report the best of N rounds (default 30; 0 only checks)
  --tsv              print tab-separated values";

struct Options {
    data: Option<PathBuf>,
    workloads: Vec<&'static str>,
    contestants: Vec<&'static str>,
    rounds: usize,
    tsv: bool,
}

fn main() -> ExitCode {
    if std::env::args().any(|arg| arg == "--help") {
        println!("{USAGE}");
        return ExitCode::SUCCESS;
    }
    match options().map_err(|error| format!("{error}\n{USAGE}")).and_then(|options| run(&options)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn options() -> Result<Options, String> {
    let mut all: Vec<_> = entries().map(|entry| entry.contestant).collect();
    all.dedup();
    let mut workloads = WORKLOADS.to_vec();
    let mut contestants = all.clone();
    let mut data = None;
    let mut rounds = 30;
    let mut tsv = false;
    let mut args = std::env::args().skip(1);
    while let Some(arg) = args.next() {
        let mut value = || args.next().ok_or(format!("{arg} needs a value"));
        match arg.as_str() {
            "--workload" => workloads = select(&value()?, &WORKLOADS)?,
            "--contestant" => contestants = select(&value()?, &all)?,
            "--rounds" => {
                rounds = value()?.parse().map_err(|error| format!("--rounds: {error}"))?
            }
            "--tsv" => tsv = true,
            _ if data.is_none() && !arg.starts_with('-') => data = Some(arg.into()),
            _ => return Err(format!("unexpected argument {arg}")),
        }
    }
    contestants.push(all[0]);
    Ok(Options { data, workloads, contestants, rounds, tsv })
}

fn select(list: &str, known: &[&'static str]) -> Result<Vec<&'static str>, String> {
    let find = |name| known.iter().copied().find(|known| *known == name);
    list.split(',')
        .map(|name| find(name).ok_or_else(|| format!("{name} is not one of {}", known.join(", "))))
        .collect()
}

fn run(options: &Options) -> Result<(), String> {
    allocator::keep_freed_memory();
    let mut inputs = Vec::new();
    for workload in &options.workloads {
        inputs.extend(inputs::load(workload, options.data.as_deref())?);
    }
    let mut races: Vec<_> =
        inputs.iter().map(|input| Race::new(input, &options.contestants)).collect();

    let failures: BTreeSet<_> = races.iter().flat_map(Race::failures).collect();
    if !failures.is_empty() {
        return Err(Vec::from_iter(failures).join("\n"));
    }
    eprintln!("all results agree");
    if options.rounds == 0 {
        return Ok(());
    }

    // Rounds are the outer loop, so that the samples of every input are spread
    // over the whole run and a busy spell cannot spoil all of them.
    let mut rng = Rng::with_seed(1);
    for _ in 0..options.rounds {
        races.iter_mut().for_each(|race| race.round(&mut rng));
    }
    if options.tsv {
        println!("{}", race::TSV_HEADER);
    }
    races.iter_mut().for_each(|race| race.report(options.tsv));
    Ok(())
}
