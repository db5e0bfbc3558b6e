//! The diagnostics of the reader of `grammar!`.

mod arguments;
mod attributes;
mod expected;

pub use arguments::{Argument, Arguments};
pub use attributes::{AttributeFault, AttributeTarget};
pub use expected::{Expected, Hint};

use super::{Message, Severity, Wording};
use crate::syntax::{Loc, quoted};

/// What the reader of `grammar!` can find.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the wording below shows what each kind and field is")]
pub enum RustKind {
    // Anywhere. `found` is none at the end of the input or of a group.
    Unexpected { expected: Expected, found: Option<String>, hint: Option<Hint> },
    Attribute { name: String, fault: AttributeFault },
    SuffixedString { string: String, suffix: String },
    RegexAsLiteral,
    MalformedCondition,

    // The struct and the declarations.
    NoStruct,
    LateStruct,
    SettingRepeated { key: &'static str },
    CratePath,
    PublicDeclaration { keyword: &'static str },
    MisplacedInMode,
    UnknownType { name: String, nearest: Option<&'static str> },
    TypeRepeated { name: &'static str },
    SecondPrecedence { first: Loc },
    CommaInLevel,

    // Pieces of Rust.
    ArrowBeforeType,
    UnopenedAngle,
    UnclosedAngle,
    ElidedLifetime,
    SecondArrow,
    CodeTooDeep { subject: Subject, limit: usize },
    WrongParameterCount { parameters: usize, arguments: Arguments },

    // Rules.
    KeywordAsEntryPoint { word: String, can_be_raw: bool },
    BarOutsideGroup,
    AttributeAfterSymbols,
    CfgAmongSymbols,
    SeparatorWithoutRepetition { part: String },
    ActionInGroup,
    PartsTooDeep { subject: Subject, limit: usize },

    // Tokens.
    UnnamedRegex,
    LiteralWithType,
    LiteralWithMatcher,
    FallibleSkip,
    SpanWithoutAction,
    NameAsLookahead { name: String },
    RegexInUntil { text: String },
    TextIsNoValue { ty: String },

    // Tokens from another lexer.
    ActionOnSkip,
    NoTokenType { guess: String },
    ModeWithoutLexer,
    RegexWithoutLexer,
    LexErrorWithoutTokenType,
    NoValueBinding,
    StatefulLetGuard,
}

/// The declaration that passes a limit.
#[derive(Clone, Debug, Default)]
#[allow(missing_docs, reason = "the wording below shows what each is")]
pub enum Subject {
    #[default]
    Struct,
    Rule(String),
    Token(String),
    Skip,
    Type(&'static str),
}

impl Wording for RustKind {
    fn severity(&self) -> Severity {
        Severity::Error
    }

    fn message(&self) -> Message {
        let error = |headline: &str, help: &str| Message::new(headline).help(help);
        match self {
            Self::Unexpected { expected, found, hint } => {
                expected::message(*expected, found.as_deref(), hint.as_ref())
            }
            Self::Attribute { name, fault } => attributes::message(name, *fault),
            Self::SuffixedString { string, suffix } => error(
                &format!("Rust reads `{suffix}` as a suffix of the string before it"),
                &format!("put a space between them: `{string} {suffix}`"),
            ),
            Self::RegexAsLiteral => error(
                "a raw string is a regex, which only a declaration can hold",
                "declare `token NAME = r\"...\";` and use `NAME` here, or write an ordinary string",
            ),
            Self::MalformedCondition => error(
                "malformed `cfg` condition",
                "write one such as `test`, `feature = \"name\"` or `all(unix, not(test))`",
            ),

            Self::NoStruct => error(
                "a grammar starts with a struct",
                "write `pub struct Name;` first; each `pub rule` becomes its method",
            ),
            Self::LateStruct => {
                error("the struct comes first in a grammar", "move it above the other declarations")
            }
            Self::SettingRepeated { key } => {
                error(&format!("`{key}` is set twice"), "remove one of the two")
            }
            Self::CratePath => error(
                "expected the path of the crate",
                "write it without quotes, as in `crate = ::parsing`",
            ),
            Self::PublicDeclaration { keyword } => error(
                &format!("a `{keyword}` declaration cannot be `pub`"),
                "remove this; only rules can be entry points",
            ),
            Self::MisplacedInMode => error(
                "a mode holds only `token` and `skip` declarations",
                "move this out of the mode",
            ),
            Self::UnknownType { name, nearest } => {
                Message::new(format!("a grammar has no `type {name}`"))
                    .suggest(*nearest, "declare the alias outside the grammar")
            }
            Self::TypeRepeated { name } => {
                error(&format!("`type {name}` is declared twice"), "remove one of the two")
            }
            Self::SecondPrecedence { first } => Message::new("a grammar has one precedence table")
                .related(*first, "the first starts")
                .help("move these lines into it, loosest first"),
            Self::CommaInLevel => error(
                "the members of a level have no `,` between them",
                "separate them with spaces",
            ),

            Self::ArrowBeforeType => {
                error("expected `:` before the type, found `->`", "write `name: Type`")
            }
            Self::UnopenedAngle => error("this `>` closes nothing", "remove it"),
            Self::UnclosedAngle => error("this `<` is never closed", "end the type with `>`"),
            Self::ElidedLifetime => error(
                "a type in a grammar must name its lifetimes",
                "what borrows from the input has the lifetime `'src`, as in `&'src str`",
            ),
            Self::SecondArrow => error("found a second `=>`", "end the action before it with `;`"),
            Self::CodeTooDeep { subject, limit } => error(
                &format!("{} nests brackets past the limit of {limit}", subject.phrase()),
                "move this code into a function or type outside the grammar",
            ),
            Self::WrongParameterCount { parameters, arguments } => arguments.mismatch(*parameters),

            Self::KeywordAsEntryPoint { word, can_be_raw } => Message::new(format!(
                "an entry point becomes a method, and `{word}` is a Rust keyword"
            ))
            .help(match can_be_raw {
                true => format!("rename it, or write `r#{word}`"),
                false => "rename it".into(),
            }),
            Self::BarOutsideGroup => error(
                "`|` stands only inside parentheses",
                "end each alternative with `;`, or write a group: `(a | b)`",
            ),
            Self::AttributeAfterSymbols => error(
                "an attribute cannot follow the symbols",
                "move it to the start of the alternative",
            ),
            Self::CfgAmongSymbols => error(
                "`#[cfg]` stands before a whole alternative, not among its symbols",
                "write one alternative for each configuration, and end each with `;`",
            ),
            Self::SeparatorWithoutRepetition { part } => error(
                "a separator needs a repetition before it",
                &format!("write `{part}* % ...` or `{part}+ % ...`"),
            ),
            Self::ActionInGroup => error(
                "a group cannot have an action",
                "make the group a rule, where each alternative can have its own action",
            ),
            Self::PartsTooDeep { subject, limit } => error(
                &format!("{} nests its parts past the limit of {limit}", subject.phrase()),
                "give the inner parts a rule of their own",
            ),

            Self::UnnamedRegex => {
                error("a token that is a regex needs a name", "write `token NAME = r\"...\";`")
            }
            Self::LiteralWithType => error(
                "a literal has no value, so it has no type",
                "give the token a name: `token NAME: Type = ...;`",
            ),
            Self::LiteralWithMatcher => error(
                "a literal matches its own text",
                "remove the rest; for tokens from another lexer, declare `type Token = ...;`",
            ),
            Self::FallibleSkip => error(
                "the action of a `skip` cannot fail",
                "write `=>`, and keep what is wrong in a field of the struct",
            ),
            Self::SpanWithoutAction => error(
                "`#[span]` gives a span to an action, and this declaration has none",
                "add `=> |span, text| ...`, or write `@` before a token where a rule uses it",
            ),
            Self::NameAsLookahead { name } => error(
                "a condition looks at text, not at tokens",
                &format!("write a literal or a regex; a `pattern` is used as in `r\"(?&{name})\"`"),
            ),
            Self::RegexInUntil { text } => error(
                "`#[until]` takes literals, and a raw string is a regex",
                &format!("write `{}` for just this text, or find the end with `#[scan]`", quoted(text)),
            ),
            Self::ActionOnSkip => error(
                "a skipped token from another lexer has no action",
                "remove it, or declare a token and use that in the rules",
            ),
            Self::TextIsNoValue { ty } => {
                let action = if ty == "String" { "=> String::from" } else { "=>? str::parse" };
                error(
                    &format!("without an action, a token's value is its text, not a `{ty}`"),
                    &format!("add `{action}` before the `;`, or make the type `&'src str`"),
                )
            }

            Self::NoTokenType { guess } => error(
                "this is a Rust pattern, but the grammar names no type of tokens",
                &format!("for tokens from another lexer, declare `type Token = {guess};`"),
            ),
            Self::ModeWithoutLexer => error(
                "a grammar with `type Token` has no lexer, and so no modes",
                "move the tokens out of the mode",
            ),
            Self::RegexWithoutLexer => error(
                "a grammar with `type Token` has no lexer to match a regex",
                "write a Rust pattern, such as `Token::Number(value)`",
            ),
            Self::LexErrorWithoutTokenType => error(
                "`type LexError` is for tokens from another lexer",
                "remove it, or declare `type Token` too",
            ),
            Self::NoValueBinding => error(
                "this token has a type, but its pattern binds no `value`",
                "write it as in `Token::Number(value)`, or `value @ Token::Plus` for the token itself",
            )
            .help("or make the value with an action, as in `Token::Number(n) => n`"),
            Self::StatefulLetGuard => {
                Message::new("on a token with an action, an `if let` guard cannot use `self`")
                    .note("The action needs the guard's bindings later, when `self` may have changed.")
                    .help("test with a plain `if`, and look the value up in the action")
            }
        }
    }
}

impl Subject {
    fn phrase(&self) -> String {
        match self {
            Self::Struct => "the struct".into(),
            Self::Rule(name) => format!("the rule `{name}`"),
            Self::Token(name) => format!("the token `{name}`"),
            Self::Skip => "this `skip`".into(),
            Self::Type(name) => format!("`type {name}`"),
        }
    }
}
