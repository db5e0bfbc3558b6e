//! The diagnostics of the reader and the importer of yacc files.

use super::{Message, Severity, Wording, listed};
use crate::syntax::Loc;

/// What the reader and the importer of yacc files can find.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the wording below shows what each field is")]
pub enum YaccKind {
    /// Something after which the rest of the file cannot be read.
    Unscannable(ScanError),
    /// A lexeme that cannot stand here.
    Unexpected { expected: YaccExpected, found: YaccFound },
    /// A directive that neither yacc nor Bison has.
    UnknownDirective { name: String, nearest: Option<&'static str> },
    /// The same inside an alternative and before a symbol, which may or may not be its operand.
    UnknownModifier { name: String, nearest: Option<&'static str> },
    /// `%glr-parser`
    GlrParser,
    /// `%expect` or `%expect-rr` inside an alternative.
    LocalExpect { directive: String },
    /// `%empty` beside symbols.
    NotEmpty,
    /// Two `%prec`s in one alternative.
    SecondPrec { first: Loc },
    /// A `%define` of a variable under `lr.` that Bison does not have.
    UnknownVariable { name: String, nearest: Option<&'static str> },
    /// Two `%define`s give a variable different values.
    Redefined { name: &'static str, first: Loc },
    /// A string is the alias of another token already.
    AliasTaken { alias: String, owner: String },
    /// A token has an alias already, so the string is a token of its own.
    SecondAlias { token: String, alias: String },
    /// A name is declared as a token and as a rule.
    TokenAndRule { name: String, other: Loc },
    /// `%start` names no rule.
    UnknownStart { name: String, nearest: Option<String> },
    /// A rule uses the token numbered 0.
    EndInRule { token: String },
    /// After importing, an alternative without precedence may lose a conflict that it won.
    ImportChangesWinner,
    /// After importing, `lr1` keeps states apart that yacc merges.
    ImportSplitsStates,
}

/// Why a yacc file cannot be cut into lexemes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScanError {
    /// This opening is never closed.
    Unclosed(Opening),
    /// A character literal does not hold one character.
    NotOneCharacter,
    /// A backslash is followed by no C escape.
    BadEscape,
}

/// What needs closing in a yacc file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opening {
    /// The `{` of code.
    Brace,
    /// `%{`
    Prologue,
    /// `/*`
    Comment,
    /// A string inside code.
    CodeString,
    /// The quote of a token.
    Quote,
    /// The `(` of `_("text")`.
    Parenthesis,
    /// The `<` of a tag.
    Tag,
}

/// What the reader of a yacc file needs next.
#[derive(Clone, Copy, Debug)]
pub enum YaccExpected {
    /// The first `%%`.
    Separator,
    /// A directive, or the first `%%`.
    Directive,
    /// The number after `%expect`.
    Count,
    /// A symbol after a directive that lists them.
    Symbol,
    /// The name after `%define`.
    Variable,
    /// One of these values of a variable.
    Value(&'static [&'static str]),
    /// The first rule.
    FirstRule,
    /// A further rule.
    Rule,
    /// The `:` after the name of a rule.
    Colon,
    /// More of an alternative, or its end.
    Part,
    /// The token after `%prec`.
    PrecToken,
}

/// What the reader of a yacc file met.
#[derive(Clone, Debug)]
pub enum YaccFound {
    /// The end of the file, or the second `%%`.
    End,
    /// `{ ... }`
    Code,
    /// A lexeme of this spelling.
    Text(String),
}

impl Wording for YaccKind {
    fn severity(&self) -> Severity {
        match self {
            Self::UnknownDirective { .. }
            | Self::GlrParser
            | Self::LocalExpect { .. }
            | Self::AliasTaken { .. }
            | Self::SecondAlias { .. }
            | Self::EndInRule { .. }
            | Self::ImportChangesWinner
            | Self::ImportSplitsStates => Severity::Warning,
            _ => Severity::Error,
        }
    }

    fn message(&self) -> Message {
        match self {
            Self::Unscannable(error) => Message::new(error.words()),
            Self::Unexpected { expected, found } => {
                let found = match found {
                    YaccFound::End => "the end of the file".into(),
                    YaccFound::Code => "code in braces".into(),
                    YaccFound::Text(text) => format!("`{text}`"),
                };
                Message::new(format!("expected {}, found {found}", expected.words()))
            }
            Self::UnknownDirective { name, nearest } => {
                with_directive(format!("the unknown directive `%{name}` is ignored"), *nearest)
            }
            Self::UnknownModifier { name, nearest } => {
                with_directive(format!("an alternative cannot hold `%{name}`"), *nearest)
            }
            Self::GlrParser => Message::new("`%glr-parser` is ignored")
                .note("Each conflict is settled one way, as it is without this directive."),
            Self::LocalExpect { directive } => {
                Message::new(format!("`%{directive}` in an alternative is ignored"))
                    .help("give the number for the whole grammar, before the first `%%`")
            }
            Self::NotEmpty => Message::new("this alternative is not empty")
                .help("remove `%empty`, or put a `|` between the two"),
            Self::SecondPrec { first } => {
                Message::new("an alternative has only one `%prec`").related(*first, "the first is")
            }
            Self::UnknownVariable { name, nearest } => {
                Message::new(format!("there is no variable `{name}`"))
                    .suggest(*nearest, "remove this `%define`")
            }
            Self::Redefined { name, first } => {
                Message::new(format!("`{name}` is defined again with another value"))
                    .related(*first, "first defined")
            }
            Self::AliasTaken { alias, owner } => {
                Message::new(format!("`{alias}` already stands for `{owner}`"))
            }
            Self::SecondAlias { token, alias } => {
                Message::new(format!("`{token}` already has an alias"))
                    .note(format!("As in Bison, `{alias}` is then a token of its own."))
            }
            Self::TokenAndRule { name, other } => {
                Message::new(format!("`{name}` is both a token and a rule"))
                    .related(*other, "also declared")
                    .help("rename one of the two")
            }
            Self::UnknownStart { name, nearest } => {
                Message::new(format!("the start symbol `{name}` has no rule"))
                    .suggest(nearest.as_deref(), "name a rule after `%start`")
            }
            Self::EndInRule { token } => {
                Message::new(format!("`{token}` is read as an ordinary token"))
                    .note(
                        "The end of the input has no name here, so the lexer must send this token.",
                    )
                    .help("remove it where it only ends the start symbol")
            }
            Self::ImportChangesWinner => {
                Message::new("this alternative may now lose a conflict that it wins in yacc")
                    .note(
                        "It has no precedence, and wins only because another alternative rules \
                         out the shift.",
                    )
                    .help("give it the `%prec` of that alternative")
            }
            Self::ImportSplitsStates => {
                Message::new("`lr1` may parse some input otherwise than yacc does")
                    .note(
                        "yacc's LALR merges some states that settle a conflict in different ways.",
                    )
                    .help("`--algorithm lalr` keeps yacc's behaviour exactly")
            }
        }
    }
}

fn with_directive(headline: String, nearest: Option<&str>) -> Message {
    match nearest {
        Some(name) => Message::new(headline).help(format!("did you mean `%{name}`?")),
        None => Message::new(headline),
    }
}

impl ScanError {
    fn words(self) -> &'static str {
        match self {
            Self::Unclosed(Opening::Brace) => "this `{` is never closed",
            Self::Unclosed(Opening::Prologue) => "this `%{` is never closed by a `%}`",
            Self::Unclosed(Opening::Comment) => "this comment is never closed",
            Self::Unclosed(Opening::CodeString) => "this string is never closed",
            Self::Unclosed(Opening::Quote) => "this quote is never closed",
            Self::Unclosed(Opening::Parenthesis) => "this `(` is never closed",
            Self::Unclosed(Opening::Tag) => "this `<` is never closed",
            Self::NotOneCharacter => "a character literal holds exactly one character",
            Self::BadEscape => "this is not a C escape",
        }
    }
}

impl YaccExpected {
    fn words(self) -> String {
        String::from(match self {
            Self::Separator => "`%%` before the rules",
            Self::Directive => "a directive such as `%token`, or `%%`",
            Self::Count => "a number of conflicts",
            Self::Symbol => "a symbol",
            Self::Variable => "the name of a variable",
            Self::Value(values) => return listed(values).replace(" and ", " or "),
            Self::FirstRule => "a rule",
            Self::Rule => "a rule, as in `name: symbols;`",
            Self::Colon => "`:` after the rule's name",
            Self::Part => "a symbol, an action, `|` or `;`",
            Self::PrecToken => "a token after `%prec`",
        })
    }
}
