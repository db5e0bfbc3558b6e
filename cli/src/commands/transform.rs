//! `rightmost transform`

use crate::diagnostic::CommandKind;
use crate::load::{FileKind, GrammarArgs, GrammarFile};
use crate::outcome::{Failure, Outcome, print};
use rightmost_generator::diagnostic::Diagnostic;
use rightmost_generator::grammar::Grammar;
use rightmost_generator::lr;
use rightmost_workbench::transform::{Draft, MAX_PRODUCTIONS, TooLarge, to_rust, to_yacc};

/// Print an equivalent grammar for top-down parsing, without actions
///
/// With neither option, it only writes out shorthand and parameters as plain rules.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  rightmost transform expr.y --remove-left-recursion --left-factor > ll.y"
)]
pub struct Transform {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Leave no rule that can start with itself, directly or not
    #[arg(long)]
    remove_left_recursion: bool,
    /// Leave no rule two alternatives that start with the same symbol
    #[arg(long)]
    left_factor: bool,
}

impl Transform {
    pub fn run(self) -> Outcome {
        let file = self.grammar.load(None)?;
        let grammar = file.lower()?;
        let mut draft = Draft::new(&file.definition, &grammar);
        self.rewrite(&mut draft).map_err(|TooLarge(rule)| {
            let kind =
                CommandKind::RewriteTooLarge { rule: rule.name.clone(), limit: MAX_PRODUCTIONS };
            file.report([&kind.at(rule.loc)]);
            Failure::Fault
        })?;
        file.report(&unsettled_conflicts(&file, &grammar));
        print(match &file.kind {
            FileKind::Rust(source) => to_rust(&draft, &file.definition, source),
            FileKind::Yacc(_) => to_yacc(&draft),
        })
    }

    fn rewrite(&self, draft: &mut Draft<'_>) -> Result<(), TooLarge> {
        if self.remove_left_recursion {
            draft.remove_left_recursion()?;
        }
        if self.left_factor {
            draft.left_factor()?;
        }
        Ok(())
    }
}

/// A warning if the original needs precedence, forks or accepted conflicts, which the result leaves out.
fn unsettled_conflicts(file: &GrammarFile, grammar: &Grammar) -> Option<Diagnostic> {
    let definition = &file.definition;
    let automaton = lr::build(grammar, definition.options.algorithm).ok()?;
    let loc = definition.levels.first().map_or(definition.name.loc, |level| level.loc);
    let has_clashes = automaton.states.iter().any(|state| !state.clashes.is_empty());
    has_clashes.then(|| CommandKind::ConflictsLeftUnsettled.at(loc))
}
