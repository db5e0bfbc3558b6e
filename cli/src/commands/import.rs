//! `rightmost import`

use crate::load::{AlgorithmArg, FileKind, GrammarArgs};
use crate::outcome::{Failure, Outcome, print};
use rightmost_generator::yacc;
use std::path::PathBuf;

/// Print a yacc grammar as Rust: a token enum and a `grammar!` over it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  rightmost import calc.y > src/calc.rs")]
pub struct Import {
    /// A yacc or Bison file
    file: PathBuf,
    #[command(flatten)]
    algorithm: AlgorithmArg,
}

impl Import {
    pub fn run(self) -> Outcome {
        let arguments = GrammarArgs { file: self.file, grammar: None, cfg: Vec::new() };
        let file = arguments.load(self.algorithm.algorithm)?;
        let FileKind::Yacc(source) = &file.kind else {
            return Err(Failure::Usage(format!("{} is Rust, not a yacc file", file.listing.path)));
        };
        let built = file.build()?;
        let (rust, found) = yacc::import(&file.definition, source, &built);
        file.report(file.diagnostics.iter().chain(&found));
        print(rust.ok_or(Failure::Fault)?)
    }
}
