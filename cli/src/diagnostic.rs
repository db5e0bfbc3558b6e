//! The diagnostics that only the command gives. They are here to stay out of the macro's build.

use rightmost_generator::diagnostic::{Diagnostic, Message, Severity, Wording, counted};
use rightmost_generator::lr::{Automaton, Counts};
use rightmost_generator::syntax::Loc;
use rightmost_workbench::sentences::Shortage;

/// What the command can find in a grammar file, beyond what the generator does.
#[derive(Debug)]
pub enum CommandKind {
    /// A Rust file cannot be split into tokens.
    NotRust,
    /// A Rust file has no call of `grammar!`.
    NoGrammar,
    /// Every call of `grammar!` has variables of a `macro_rules!`.
    OnlyTemplates,
    /// A yacc file's `%expect` is right for LALR, and `lr1` has these conflicts instead.
    ExpectsLalrConflicts { lr1: Counts },
    /// `generate` found no sentence of `rule`.
    NoSentences { rule: String, max_tokens: usize, shortage: Shortage },
    /// `transform` would make too many productions.
    RewriteTooLarge { rule: String, limit: usize },
    /// `transform` leaves out the precedence and accepted conflicts that the parser needs.
    ConflictsLeftUnsettled,
    /// The predictive table has clashes in this many `cells`. `reason` describes one of them, as
    /// `analyze --ll1` does.
    NotLl1 { grammar: String, cells: usize, reason: String },
}

impl CommandKind {
    /// The diagnostic of this kind at `loc`.
    pub fn at(self, loc: Loc) -> Diagnostic {
        Diagnostic::external(loc, self)
    }
}

impl Wording for CommandKind {
    fn severity(&self) -> Severity {
        match self {
            Self::ExpectsLalrConflicts { .. } | Self::ConflictsLeftUnsettled => Severity::Warning,
            _ => Severity::Error,
        }
    }

    fn message(&self) -> Message {
        match self {
            Self::NotRust => Message::new(
                "this is not Rust: a bracket, quote or comment is unmatched, or a character is \
                 out of place",
            ),
            Self::NoGrammar => Message::new("this file holds no `grammar!`"),
            Self::OnlyTemplates => {
                Message::new("only rustc can fill in this grammar's `$` variables")
            }
            Self::ExpectsLalrConflicts { lr1 } => {
                Message::new(format!("this is right for `lalr`, but `lr1` has {}", conflicts(*lr1)))
                    .help("`--algorithm lalr` builds the parser that yacc does")
            }
            Self::NoSentences { rule, max_tokens, shortage } => {
                no_sentences(rule, *max_tokens, shortage)
            }
            Self::RewriteTooLarge { rule, limit } => Message::new(format!(
                "rewriting `{rule}` takes the grammar past the limit of {limit} productions"
            ))
            .note("Rules that start with each other each get a copy of all their productions.")
            .help("merge some of those rules, or rewrite one of them by hand to cut the cycle"),
            Self::ConflictsLeftUnsettled => {
                Message::new("the result does not settle this grammar's conflicts")
                    .note(
                        "Precedence and accepted conflicts speak of the old alternatives, so they \
                         are left\nout. The result derives what the rules alone derive, and may \
                         be ambiguous.",
                    )
                    .help("first write one rule for each level of precedence")
            }
            Self::NotLl1 { grammar, cells, reason } => {
                Message::new(format!("`{grammar}` is not LL(1)")).note(reason).help(format!(
                    "`rightmost analyze --ll1` shows the {} with a clash, and \
                     `rightmost transform` may clear them",
                    counted(*cells, "cell")
                ))
            }
        }
    }
}

/// "no conflicts", "1 shift/reduce conflict", and so on.
pub fn conflicts(counts: Counts) -> String {
    match (counts.shift_reduce, counts.reduce_reduce) {
        (0, 0) => "no conflicts".into(),
        (shift, 0) => counted(shift, "shift/reduce conflict"),
        (0, reduce) => counted(reduce, "reduce/reduce conflict"),
        (shift, reduce) => format!("{shift} shift/reduce and {reduce} reduce/reduce conflicts"),
    }
}

fn no_sentences(rule: &str, max_tokens: usize, shortage: &Shortage) -> Message {
    let limit = counted(max_tokens, "token");
    match shortage {
        Shortage::TooLong(shortest) => {
            Message::new(format!("`{rule}` has no sentence of at most {limit}"))
                .help(format!("the shortest needs --max-tokens {shortest}"))
        }
        Shortage::OnlyErrors => Message::new(format!(
            "every sentence of `{rule}` needs `error`, which no input contains"
        )),
        Shortage::Rejected => Message::new(format!(
            "found no sentence of at most {limit} that the parser for `{rule}` accepts"
        ))
        .note("Precedence or a conflict makes it refuse those that were derived.")
        .help("raise --max-tokens, or see `rightmost report` for how clashes are settled"),
        Shortage::Unspellable => {
            let why = "Its tokens run together with no skip to part them, or are not active in \
                       their modes.";
            Message::new(format!("found no text that lexes as a sentence of `{rule}`"))
                .note(why)
                .help("--tokens prints their names")
        }
    }
}

/// What follows the numbers of conflicts in a summary; nothing for a grammar without forks.
pub fn forks(automaton: &Automaton) -> String {
    match automaton.fork_count() {
        0 => String::new(),
        count => format!(", {}", counted(count, "fork")),
    }
}
