//! `rightmost report`

use crate::load::{AlgorithmArg, GrammarArgs};
use crate::outcome::{Failure, Outcome, stdout};
use crate::report::{Model, dot, html, text};
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

/// Describe a grammar's rules, states and conflicts
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rightmost report src/calc.rs --format html -o calc.html")]
pub struct Report {
    #[command(flatten)]
    grammar: GrammarArgs,
    #[command(flatten)]
    algorithm: AlgorithmArg,
    /// What to write
    #[arg(long, value_name = "F", default_value = "text")]
    format: ReportFormat,
    /// The file to write; `-` is standard output
    #[arg(long, short, value_name = "PATH", default_value = "-")]
    output: PathBuf,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum ReportFormat {
    /// Productions, states with ACTION and GOTO, and how each clash is settled
    Text,
    /// One self-contained page, with railroad diagrams and linked states
    Html,
    /// The automaton, for Graphviz
    Dot,
}

impl Report {
    pub fn run(self) -> Outcome {
        let file = self.grammar.load(self.algorithm.algorithm)?;
        let built = file.build()?;
        let model = Model::new(&file.definition, &built).ok_or(Failure::Fault)?;
        if self.output == Path::new("-") {
            return Ok(self.write(&model, stdout())?);
        }
        let path = self.output.display();
        if self
            .output
            .canonicalize()
            .is_ok_and(|to| self.grammar.file.canonicalize().ok() == Some(to))
        {
            return Err(Failure::Usage(format!(
                "{path} is the grammar itself; write to another file"
            )));
        }
        let written =
            File::create(&self.output).and_then(|to| self.write(&model, BufWriter::new(to)));
        written.map_err(|error| Failure::Usage(format!("cannot write {path}: {error}")))
    }

    fn write(&self, model: &Model<'_>, mut out: impl Write) -> io::Result<()> {
        match self.format {
            ReportFormat::Text => text::write(&mut out, model)?,
            ReportFormat::Html => html::write(&mut out, model)?,
            ReportFormat::Dot => dot::write(&mut out, model)?,
        }
        out.flush()
    }
}
