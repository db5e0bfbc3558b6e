//! `rightmost descent`

use crate::load::GrammarArgs;
use crate::outcome::{Failure, Outcome, print};
use crate::run::{names, predictive_table};
use rightmost_workbench::descent;
use std::path::{Path, PathBuf};

/// Write a recursive-descent parser for an LL(1) grammar, as one Rust file
///
/// The file needs no crate. Its `main` answers lines of token names as `parse --tokens` does.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rightmost descent ll.y -o parser.rs && rustc parser.rs")]
pub struct Descent {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The rule to start from, public or not [default: the first entry point]
    #[arg(long, value_name = "R")]
    rule: Option<String>,
    /// The file to write; `-` is standard output
    #[arg(long, short, value_name = "PATH", default_value = "-")]
    output: PathBuf,
}

impl Descent {
    pub fn run(self) -> Outcome {
        let mut file = self.grammar.load(None)?;
        let whole = file.lower()?;
        // Other entry points would add to the FOLLOW sets, and bring clashes of their own.
        file.start_at(self.rule.as_deref().unwrap_or(&whole.rules[whole.entries[0].rule].name))?;
        let grammar = file.lower()?;
        let table = predictive_table(&file, &grammar, |clash| {
            let rule = &grammar.rules[clash.rule].name;
            let token = &grammar.tokens[clash.tokens[0]].name;
            format!("the cell for `{rule}` and {token} clashes: {}", clash.reason(&grammar))
        })?;
        let name = &file.definition.name.text;
        self.save(&descent::write(name, &grammar, &table, &names::token_names(&grammar)))
    }

    fn save(&self, code: &str) -> Outcome {
        if self.output == Path::new("-") {
            return print(code);
        }
        let path = self.output.display();
        let target = self.output.canonicalize().ok();
        if target.is_some() && target == self.grammar.file.canonicalize().ok() {
            let message = format!("{path} is the grammar itself; write to another file");
            return Err(Failure::Usage(message));
        }
        std::fs::write(&self.output, code)
            .map_err(|error| Failure::Usage(format!("cannot write {path}: {error}")))
    }
}
