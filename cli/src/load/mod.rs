//! Reads FILE, of either kind, into a definition.

mod file;
mod rust;

pub use file::{FileKind, GrammarFile};

use crate::outcome::{Failure, Input, Outcome};
use crate::render::Listing;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use rightmost_generator::rust::{CfgOption, MalformedCfg};
use rightmost_generator::syntax::Algorithm;
use rightmost_generator::yacc;
use std::path::{Path, PathBuf};

/// The arguments that choose a grammar.
#[derive(clap::Args)]
pub struct GrammarArgs {
    /// A yacc or Bison file, or a Rust file that holds `grammar!`
    pub file: PathBuf,
    /// Which grammar of a Rust file, by the name of its struct
    #[arg(long, value_name = "NAME")]
    pub grammar: Option<String>,
    /// Set an option for `#[cfg]`, as rustc does: NAME or NAME="VALUE". May be repeated
    #[arg(long, value_name = "SPEC", value_parser = cfg_option)]
    pub cfg: Vec<CfgOption>,
}

/// `--algorithm`, for the subcommands that take just the LR constructions.
#[derive(clap::Args)]
pub struct AlgorithmArg {
    /// The LR construction [default: the one that FILE names, or else lr1]
    #[arg(long, value_name = "A", value_parser = algorithm_parser())]
    pub algorithm: Option<Algorithm>,
}

fn algorithm_parser() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.map(Algorithm::name))
        .map(|name| Algorithm::named(&name).unwrap_or_default())
}

fn cfg_option(text: &str) -> Result<CfgOption, &'static str> {
    text.parse().map_err(|MalformedCfg| {
        r#"expected NAME or NAME="VALUE"; keep the quotes from the shell, as in 'feature="name"'"#
    })
}

impl GrammarArgs {
    /// Reads the grammar; `algorithm` overrides its own. Fails only for usage and I/O.
    pub fn load(&self, algorithm: Option<Algorithm>) -> Outcome<GrammarFile> {
        let mut input = Input::open(&self.file)?;
        let bytes = input.bytes()?;
        let text = yacc::decode(&bytes);
        let mut file = if is_rust(&self.file, &text) {
            // rustc reads no code page, and taking one for Latin-1 could change the literals.
            if yacc::WideEncoding::detect(&bytes).is_none() {
                input.utf8(&bytes)?;
            }
            rust::load(input.name, text, self.grammar.as_deref(), &self.cfg)?
        } else if self.grammar.is_some() || !self.cfg.is_empty() {
            let flag = if self.grammar.is_some() { "--grammar" } else { "--cfg" };
            let message = format!("{flag} is for Rust files, and {} is a yacc file", input.name);
            return Err(Failure::Usage(message));
        } else {
            let name = Path::new(&input.name).file_stem().unwrap_or_default().to_string_lossy();
            let (definition, source, diagnostics) = yacc::read(&name, &text);
            let listing = Listing::new(input.name, text, source.ranges.clone());
            GrammarFile { listing, definition, diagnostics, kind: FileKind::Yacc(source.into()) }
        };
        if let Some(algorithm) = algorithm {
            file.definition.options.algorithm = algorithm;
        }
        Ok(file)
    }
}

fn is_rust(path: &Path, text: &str) -> bool {
    match path.extension().and_then(|extension| extension.to_str()) {
        Some("rs") => true,
        Some("y" | "yy") => false,
        _ => text.contains("grammar!") && !text.lines().any(|line| line.trim() == "%%"),
    }
}
