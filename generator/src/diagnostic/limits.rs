//! The diagnostics of a grammar that is too large.

use super::{LexRuleName, Message, Severity, Wording};
use crate::syntax::Algorithm;

/// A limit that a grammar passes.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the wording below shows what each field is")]
pub enum LimitKind {
    /// The LR automaton has too many states.
    States { grammar: String, algorithm: Algorithm, limit: usize },
    /// The tables cannot number all their actions or blocks.
    Tables { grammar: String, algorithm: Algorithm, limit: usize },
    /// A rule expands to too much.
    Expansion { rule: String, measure: ExpansionMeasure, limit: usize },
    /// The lexer is too large, and `rule` is the likeliest cause.
    Lexer { rule: LexRuleName, measure: LexerMeasure, limit: usize },
    /// The grammar asks for `driver = direct`, and has more states than are ever directly coded.
    DirectDriver { states: usize, limit: usize },
}

/// What a limit on the expansion of shorthand counts.
#[derive(Clone, Copy, Debug)]
pub enum ExpansionMeasure {
    /// Uses of rules with different arguments.
    Instances,
    /// The parts in one argument.
    ArgumentParts,
    /// The characters in one type.
    TypeLength,
    /// The characters in all arguments and types.
    Characters,
    /// Inline rules and groups inside one another.
    Depth,
    /// Symbols and instructions, over the whole grammar.
    Symbols,
    /// Productions, over the whole grammar.
    Productions,
}

/// What a limit on the lexer counts.
#[derive(Clone, Copy, Debug)]
pub enum LexerMeasure {
    /// The nodes of the NFA.
    NfaNodes,
    /// The states of the DFA.
    DfaStates,
    /// The steps of the subset construction.
    Steps,
}

impl Wording for LimitKind {
    fn severity(&self) -> Severity {
        match self {
            Self::DirectDriver { .. } => Severity::Warning,
            _ => Severity::Error,
        }
    }

    fn message(&self) -> Message {
        match self {
            Self::States { grammar, algorithm, limit } => {
                parser_too_large(grammar, *algorithm, &format!("{limit} states"))
            }
            Self::Tables { grammar, algorithm, limit } => {
                let limit = format!("{limit} states and productions, or table blocks");
                parser_too_large(grammar, *algorithm, &limit)
            }
            Self::Expansion { rule, measure, limit } => expansion_too_large(rule, *measure, *limit),
            Self::Lexer { rule, measure, limit } => lexer_too_large(rule, *measure, *limit),
            Self::DirectDriver { states, limit } => Message::new(format!(
                "this grammar has {states} states, and `driver = direct` codes at most {limit}"
            ))
            .note("The others run on tables, with the same results.")
            .help("leave `driver` out, or split the grammar"),
        }
    }
}

fn parser_too_large(grammar: &str, algorithm: Algorithm, limit: &str) -> Message {
    let help = match algorithm {
        Algorithm::Canonical => "`lr1` parses the same way with far fewer states",
        _ => "remove `#[inline]` from large rules, or split the grammar",
    };
    let algorithm = algorithm.name();
    Message::new(format!("under `{algorithm}`, `{grammar}` grows past the limit of {limit}"))
        .help(help)
}

fn expansion_too_large(rule: &str, measure: ExpansionMeasure, limit: usize) -> Message {
    let unit = match measure {
        ExpansionMeasure::Instances => "uses with different arguments",
        ExpansionMeasure::ArgumentParts => "parts in an argument",
        ExpansionMeasure::TypeLength => "characters in a type",
        ExpansionMeasure::Characters => "characters",
        ExpansionMeasure::Depth => "levels of nesting",
        ExpansionMeasure::Symbols => "symbols",
        ExpansionMeasure::Productions => "productions",
    };
    Message::new(format!("`{rule}` expands past the limit of {limit} {unit}"))
        .help("give some of its parts a rule of their own, without `#[inline]` or parameters")
}

fn lexer_too_large(rule: &LexRuleName, measure: LexerMeasure, limit: usize) -> Message {
    let unit = match measure {
        LexerMeasure::NfaNodes => "regex parts",
        LexerMeasure::DfaStates => "states",
        LexerMeasure::Steps => "construction steps",
    };
    Message::new(format!("`{rule}` takes the lexer past its limit of {limit} {unit}"))
        .help("match more loosely, without large `{n}` counts, and check the rest in the action")
}
