//! Reads FILE, of either kind, into a definition.

mod rust;

use crate::outcome::{Failure, Input, Outcome};
use crate::render;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use rightmost_generator::diagnostic::{Diagnostic, listed};
use rightmost_generator::grammar::Grammar;
use rightmost_generator::support::IdVec;
use rightmost_generator::syntax::{Algorithm, Definition, Loc};
use rightmost_generator::{Built, lexer, lower, yacc};
use std::ops::Range;
use std::path::{Path, PathBuf};

/// The arguments that choose a grammar.
#[derive(clap::Args)]
pub struct GrammarArgs {
    /// A yacc or Bison file, or a Rust file that holds `grammar!`
    pub file: PathBuf,
    /// Which grammar of a Rust file, by the name of its struct
    #[arg(long, value_name = "NAME")]
    pub grammar: Option<String>,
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

/// A grammar as it was read, mistakes and all.
pub struct GrammarFile {
    /// How messages call the file.
    pub path: String,
    /// The whole file, decoded.
    pub text: String,
    /// Where each line of `text` starts.
    pub line_starts: Vec<usize>,
    /// The bytes of `text` at each place.
    pub ranges: IdVec<Loc, Range<usize>>,
    /// The grammar.
    pub definition: Definition,
    /// What the reader had to say. None of it has been printed.
    pub diagnostics: Vec<Diagnostic>,
    /// What only this kind of file has.
    pub kind: FileKind,
}

/// What a reader keeps beside the definition.
pub enum FileKind {
    /// Of a `grammar!` call.
    Rust(Box<rightmost_generator::rust::RustSource>),
    /// Of a yacc file.
    Yacc(Box<yacc::YaccSource>),
}

impl GrammarArgs {
    /// Reads the grammar; `algorithm` overrides its own. Fails only for usage and I/O.
    pub fn load(&self, algorithm: Option<Algorithm>) -> Outcome<GrammarFile> {
        let mut input = Input::open(&self.file)?;
        let text = yacc::decode(&input.bytes()?);
        let mut file = if is_rust(&self.file, &text) {
            rust::load(input.name, text, self.grammar.as_deref())?
        } else if self.grammar.is_some() {
            let message = format!("--grammar is for Rust files, and {} is a yacc file", input.name);
            return Err(Failure::Usage(message));
        } else {
            let name = Path::new(&input.name).file_stem().unwrap_or_default().to_string_lossy();
            let (definition, source, diagnostics) = yacc::read(&name, &text);
            let ranges = source.ranges.clone();
            GrammarFile::new(
                input.name,
                text,
                ranges,
                definition,
                diagnostics,
                FileKind::Yacc(source.into()),
            )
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

impl GrammarFile {
    fn new(
        path: String,
        text: String,
        ranges: IdVec<Loc, Range<usize>>,
        definition: Definition,
        diagnostics: Vec<Diagnostic>,
        kind: FileKind,
    ) -> Self {
        let later_lines = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts =
            [0].into_iter().chain(later_lines.filter(|&at| at < text.len())).collect();
        Self { path, text, line_starts, ranges, definition, diagnostics, kind }
    }

    /// Builds all that can be built; none if too little was read for that to say anything true.
    pub fn try_build(&self) -> Option<Built> {
        let readable = match &self.kind {
            FileKind::Rust(source) => source.header.is_some(),
            FileKind::Yacc(_) => !self.definition.damaged,
        };
        readable.then(|| rightmost_generator::build(&self.definition))
    }

    /// Builds the grammar, which then has an automaton, or prints its errors.
    /// Conflicts are not among those, and warnings are left to `check`.
    pub fn build(&self) -> Outcome<Built> {
        let built = self.try_build();
        self.refuse(self.diagnostics.iter().chain(built.iter().flat_map(|b| &b.diagnostics)))?;
        built.ok_or(Failure::Fault)
    }

    /// The grammar in plain BNF, or prints its errors. No LR parser has to exist for it.
    pub fn lower(&self) -> Outcome<Grammar> {
        self.refuse(&self.diagnostics)?;
        let mut diagnostics = Vec::new();
        let lowered = lower::lower(&self.definition, &mut diagnostics);
        if !self.definition.outside_tokens {
            lexer::build(&self.definition, &lowered, &mut diagnostics);
        }
        self.refuse(&diagnostics).map(|()| lowered.grammar)
    }

    /// Prints the errors among `diagnostics`, and fails if there are any.
    pub fn refuse<'a>(&self, diagnostics: impl IntoIterator<Item = &'a Diagnostic>) -> Outcome {
        let errors = Vec::from_iter(diagnostics.into_iter().filter(|found| found.is_error()));
        self.report(errors.iter().copied());
        if errors.is_empty() { Ok(()) } else { Err(Failure::Fault) }
    }

    /// Makes `rule` the only entry point.
    pub fn start_at(&mut self, rule: &str) -> Outcome {
        let rules = &mut self.definition.rules;
        let names = || rules.iter().map(|known| known.name.text.as_str());
        let Some(found) = rules.iter().find(|known| known.name.text == rule) else {
            let hint = render::suggestion(rule, names());
            return Err(Failure::Usage(format!("{} has no rule `{rule}`{hint}", self.path)));
        };
        if !found.parameters.is_empty() {
            return Err(Failure::Usage(format!("`{rule}` takes parameters, so it cannot start")));
        }
        rules.iter_mut().for_each(|known| known.entry = known.name.text == rule);
        Ok(())
    }

    /// Fails, saying why, unless text can be lexed without running any of the user's code.
    pub fn require_lexer(&self, task: &str) -> Outcome {
        let coded = self.definition.tokens.iter().filter(|t| t.scan.is_some() || t.when.is_some());
        let mut names = Vec::from_iter(
            coded.map(|token| token.name.as_ref().map_or("skip".into(), ToString::to_string)),
        );
        names.dedup();
        let why = match &self.kind {
            FileKind::Yacc(_) => "a yacc file has no lexer".into(),
            _ if self.definition.outside_tokens => "its tokens come from another lexer".into(),
            _ if names.is_empty() => return Ok(()),
            _ => format!(
                "lexing {} needs the Rust code in `#[scan]` or `#[when]`, which this command does \
                 not run",
                listed(names)
            ),
        };
        let name = &self.definition.name.text;
        Err(Failure::Usage(format!(
            "`{name}` cannot {task} text: {why}; use token names with --tokens instead"
        )))
    }
}
