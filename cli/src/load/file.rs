//! A grammar file that has been read, and the steps that the subcommands share.

use crate::outcome::{Failure, Outcome};
use crate::render::{self, Listing};
use rightmost_generator::diagnostic::{Diagnostic, listed};
use rightmost_generator::grammar::Grammar;
use rightmost_generator::syntax::Definition;
use rightmost_generator::{Built, lexer, lower, yacc};

/// A grammar as it was read, mistakes and all.
pub struct GrammarFile {
    /// Its name and text.
    pub listing: Listing,
    /// The grammar.
    pub definition: Definition,
    /// The reader's errors and warnings. None of them has been printed.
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

impl GrammarFile {
    /// Builds all that can be built; none if so little was read that the errors would mislead.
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

    /// Prints `diagnostics` in the order of their places.
    pub fn report<'a>(&self, diagnostics: impl IntoIterator<Item = &'a Diagnostic>) {
        self.listing.report(diagnostics);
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
            return Err(Failure::Usage(format!(
                "{} has no rule `{rule}`{hint}",
                self.listing.path
            )));
        };
        if !found.parameters.is_empty() {
            return Err(Failure::Usage(format!("`{rule}` takes parameters, so it cannot start")));
        }
        rules.iter_mut().for_each(|known| known.entry = known.name.text == rule);
        Ok(())
    }

    /// Fails, saying why, unless text can be lexed without running any of the user's code.
    pub fn require_lexer(&self, task: &str) -> Outcome {
        let Some(why) = self.why_no_lexer() else { return Ok(()) };
        let name = &self.definition.name.text;
        Err(Failure::Usage(format!(
            "`{name}` cannot {task} text: {why}; use token names with --tokens instead"
        )))
    }

    /// Why text cannot be lexed without running any of the user's code; none if it can.
    pub fn why_no_lexer(&self) -> Option<String> {
        let coded = self.definition.tokens.iter().filter(|t| t.scan.is_some() || t.when.is_some());
        let mut names = Vec::from_iter(
            coded.map(|token| token.name.as_ref().map_or("skip".into(), ToString::to_string)),
        );
        names.dedup();
        Some(match &self.kind {
            FileKind::Yacc(_) => "a yacc file has no lexer".into(),
            _ if self.definition.outside_tokens => "its tokens come from another lexer".into(),
            _ if names.is_empty() => return None,
            _ => format!(
                "lexing {} needs the Rust code in `#[scan]` or `#[when]`, which this command does \
                 not run",
                listed(names)
            ),
        })
    }
}
