//! The diagnostics of tokens, skips and modes. Those of a regex's own text are in `regex`.

use super::{Message, RegexError, Severity, Wording, listed};
use crate::syntax::{Loc, quoted};
use std::fmt::{self, Display};

/// What can be wrong with the declarations that make the lexer.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the wording below shows what each field is")]
pub enum LexerKind {
    /// A regex is at fault.
    Regex(RegexError),
    /// Two patterns have one name.
    PatternDeclaredTwice { name: String, first: Loc },
    /// A literal is `""`.
    EmptyLiteral,
    /// A regex matches the empty string.
    MatchesEmpty { rule: LexRuleName },
    /// A regex matches nothing at all.
    MatchesNothing { rule: LexRuleName },
    /// A literal looks like a regex that lacks its `r`.
    LiteralLikeRegex { text: String, is_declared: bool },

    /// Other rules win on every text that `rule` matches, such as `example`. `by` is not empty,
    /// and `declared` is the place of its first.
    Shadowed {
        rule: LexRuleName,
        by: Vec<LexRuleName>,
        declared: Loc,
        example: String,
        fix: ShadowFix,
    },
    /// The text in `#[example]` is not the token, though `right` is.
    WrongExample { token: String, right: String },
    /// A skip of white space takes in `tokens`, which the rules use. `example` is a text that is
    /// skipped though it holds the first of them, which is at `declared`.
    SkipSwallows { tokens: Vec<String>, declared: Loc, example: String },

    /// `#[push]` names no mode.
    UnknownMode { name: String, nearest: Option<String> },
    /// No `#[push]` names this mode.
    ModeNeverEntered { name: String },
    /// A rule uses `token` where the lexer is in `mode`, and it is active only in other modes.
    TokenOutsideItsModes { token: String, mode: String, active_in: Vec<String> },

    /// The pattern of this attribute, `followed_by` or `not_followed_by`, matches the empty string.
    EmptyLookahead { attribute: &'static str },

    /// A declaration has two of `#[nested]`, `#[until]` and `#[scan]`.
    TwoEnds { attributes: [&'static str; 2] },
    /// This attribute, `nested` or `until`, would have to ignore the case of a letter outside ASCII.
    RegionBeyondAscii { attribute: &'static str },
    /// A literal of `#[until]` is empty.
    EmptyDelimiter,
    /// The escape of `#[until]` is its closing literal.
    EscapeIsClose,
    /// `#[nested]` lacks two different literals.
    NestedWithoutDelimiters,
}

/// How a message calls a rule of the lexer.
#[derive(Clone, Debug)]
pub enum LexRuleName {
    /// A token, by its name or its quoted literal.
    Token(String),
    /// A `skip`, which has no name.
    Skip,
}

/// What would let a shadowed rule win.
#[derive(Clone, Copy, Debug)]
pub enum ShadowFix {
    /// It is a literal in a rule, and a declared token has that text: use that token.
    UseDeclaredToken,
    /// Both are regexes, so the earlier wins: change their order.
    Reorder,
    /// It has a condition on the text around it, and would win there if it came first.
    ConditionFirst,
    /// Their order cannot help: make them one token, or conditional.
    MergeOrMakeConditional,
}

impl Display for LexRuleName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Token(name) => f.write_str(name),
            Self::Skip => f.write_str("skip"),
        }
    }
}

impl Wording for LexerKind {
    fn severity(&self) -> Severity {
        match self {
            Self::LiteralLikeRegex { .. }
            | Self::SkipSwallows { .. }
            | Self::ModeNeverEntered { .. }
            | Self::TokenOutsideItsModes { .. } => Severity::Warning,
            _ => Severity::Error,
        }
    }

    fn message(&self) -> Message {
        match self {
            Self::Regex(error) => error.message(),
            Self::PatternDeclaredTwice { name, first } => {
                Message::new(format!("the pattern `{name}` is declared twice"))
                    .related(*first, "first declared")
                    .help("rename one of the two, or join them with `|`")
            }
            Self::EmptyLiteral => Message::new("the literal `\"\"` matches the empty string")
                .help("remove it; in a rule, the empty sequence is written `()`"),
            Self::MatchesEmpty { rule: LexRuleName::Token(name) } => {
                Message::new(format!("`{name}` matches the empty string")).help(format!(
                    "write `+` for `*` so that it takes a character, and `{name}?` in the rules"
                ))
            }
            Self::MatchesEmpty { rule: LexRuleName::Skip } => {
                Message::new("this `skip` matches the empty string")
                    .help("write `+` for `*`; skipping is optional anyway")
            }
            Self::MatchesNothing { rule } => Message::new(format!("`{rule}` matches no text"))
                .help("one of its classes has no characters"),
            Self::LiteralLikeRegex { text, is_declared } => literal_like_regex(text, *is_declared),

            Self::Shadowed { rule, by, declared, example, fix } => {
                shadowed(rule, by, *declared, example, *fix)
            }
            Self::WrongExample { token, right } => {
                Message::new(format!("this example does not lex as `{token}`"))
                    .help(format!("`{}` does", quoted(right)))
            }
            Self::SkipSwallows { tokens, declared, example } => {
                skip_swallows(tokens, *declared, example)
            }

            Self::UnknownMode { name, nearest } => {
                Message::new(format!("there is no mode `{name}`"))
                    .suggest(nearest.as_deref(), format!("declare it: `mode {name} {{ ... }}`"))
            }
            Self::ModeNeverEntered { name } => {
                Message::new(format!("nothing enters the mode `{name}`"))
                    .help(format!("put `#[push({name})]` on the token that opens it"))
            }
            Self::TokenOutsideItsModes { token, mode, active_in } => Message::new(format!(
                "the lexer is in the mode `{mode}` here, so it never gives `{token}`"
            ))
            .note(format!("`{token}` is a token only in {}.", listed(active_in)))
            .help(format!("declare it in `{mode}` too, or change the mode before it")),

            Self::EmptyLookahead { attribute } => Message::new(format!(
                "the pattern of `#[{attribute}]` matches the empty string, so it is always found"
            ))
            .help("write `+` for `*`, so that it takes a character"),

            Self::EmptyDelimiter => Message::new("a literal of `#[until]` cannot be empty")
                .help(r#"write it as in `#[until("*/")]` or `#[until("'", escape = "\\")]`"#),
            Self::EscapeIsClose => Message::new("the escape of `#[until]` is its closing literal")
                .help(r#"where a doubled quote stands for one, write a regex: `r"'([^']|'')*'"`"#),
            Self::TwoEnds { attributes: [first, second] } => {
                Message::new(format!("`#[{first}]` and `#[{second}]` both say where the match ends"))
                    .help("remove one of the two")
            }
            Self::RegionBeyondAscii { attribute } => {
                Message::new(format!("`#[{attribute}]` ignores the case of ASCII letters only"))
                    .help("find the end of the region with `#[scan]`, or do without `ignore_case`")
            }
            Self::NestedWithoutDelimiters => Message::new(
                "`#[nested]` needs one literal that opens the region and another that closes it",
            )
            .help("write it as in `#[nested(\"*/\")] skip \"/*\";`")
            .help("a region that does not nest is written with `#[until]`, and any pattern can open it"),
        }
    }
}

fn literal_like_regex(text: &str, is_declared: bool) -> Message {
    let place = if is_declared { "" } else { ", in a `token` declaration" };
    Message::new(format!("`{}` is a literal, and matches only these characters", quoted(text))).help(format!(
        "a regex is a raw string, `r\"...\"`{place}; to keep the literal, declare it as a token \
         with `#[allow(unused)]`"
    ))
}

fn shadowed(
    rule: &LexRuleName,
    by: &[LexRuleName],
    declared: Loc,
    example: &str,
    fix: ShadowFix,
) -> Message {
    let first = &by[0];
    let verb = if by.len() == 1 { "takes" } else { "take" };
    let ties = "On a tie a literal beats a regex, and then the earlier declaration wins.";
    let help = match fix {
        ShadowFix::UseDeclaredToken => format!("write `{first}` here, or take this text out of it"),
        ShadowFix::Reorder => format!(
            "declare it before `{first}`, or make the two match different texts; if the place \
             decides between them, mark both `#[contextual]`"
        ),
        ShadowFix::ConditionFirst => {
            format!("declare it before `{first}`, so that its condition is tried first")
        }
        ShadowFix::MergeOrMakeConditional => format!(
            "use one token for this text, or give `{first}` a condition: `#[contextual]`, \
             `#[followed_by]`, `#[not_followed_by]`, `#[line_start]` or `#[when]`"
        ),
    };
    Message::new(format!(
        "`{rule}` can never win: {} {verb} every text that it matches",
        listed(by)
    ))
    .related(declared, format!("`{first}` is declared"))
    .note(format!("{} is one such text. {ties}", quoted(example)))
    .help(help)
}

fn skip_swallows(tokens: &[String], declared: Loc, example: &str) -> Message {
    let first = &tokens[0];
    Message::new(format!("this `skip` can take in {}, which the rules use", listed(tokens)))
        .related(declared, format!("`{first}` is a token"))
        .note(format!(
            "The longest match wins, so all of {} is skipped, and the parser gets no `{first}`.",
            quoted(example)
        ))
        .help(
            "leave the token's text out of the skip, as `[ \\t]+` leaves out line ends; if this is \
             meant, mark the skip `#[allow(unused)]`",
        )
}
