//! The diagnostics of `layout` and `#[implied]`.

use super::{Message, Severity, Wording, nearest};
use crate::syntax::{LayoutRole, Loc, quoted};

/// What can be wrong with the tokens that the lexer supplies.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the wording below shows what each field is")]
pub enum SuppliedKind {
    /// A grammar has two layouts.
    SecondLayout { first: Loc },
    /// A grammar with `type Token` has one.
    LayoutWithoutLexer,
    /// It lacks a line that it needs.
    LayoutLacks { role: LayoutRole },
    /// It has a line twice.
    LayoutLineRepeated { role: LayoutRole, first: Loc },
    /// A token both opens and closes, or has no text.
    NoBracket { token: String },
    /// `brackets` or `#[implied]` names something that is no token of the input.
    UnknownToken { name: String, list: &'static str, nearest: Option<String> },
    /// Under `layout`, a skip matches `example`, which is white space with a line break.
    SkipTakesLineBreak { example: String },
    /// Under `layout`, all that a token or a skip matches starts with a line break.
    StartsWithLineBreak { rule: String },
    /// An implied token has a pattern or a type.
    ImpliedWithPattern,
}

impl Wording for SuppliedKind {
    fn severity(&self) -> Severity {
        Severity::Error
    }

    fn message(&self) -> Message {
        match self {
            Self::SecondLayout { first } => Message::new("a grammar has only one `layout`")
                .related(*first, "the first")
                .help("put all the lines into one"),
            Self::LayoutWithoutLexer => Message::new("`layout` needs the built-in lexer")
                .help("remove `type Token`, or have your own lexer give these tokens"),
            Self::LayoutLacks { role } => {
                let word = role.word();
                let message = Message::new(format!("this `layout` has no `{word}`"))
                    .help(format!("add the line `{word} {};`", word.to_uppercase()));
                match role {
                    LayoutRole::Newline => message,
                    _ => message.note("`indent` and `dedent` can be left out only together."),
                }
            }
            Self::LayoutLineRepeated { role, first } => {
                Message::new(format!("this `layout` has `{}` twice", role.word()))
                    .related(*first, "the first")
                    .help("remove one of the two")
            }
            Self::NoBracket { token } => Message::new(format!("`{token}` cannot be a bracket"))
                .help(
                    "list pairs of tokens that have text, each of which only opens or only closes",
                ),
            Self::UnknownToken { name, list, nearest: token } => {
                let is_implied = *list == "#[implied]";
                let word = nearest(name, ["line_break", "end"]).filter(|_| is_implied);
                let help = match is_implied {
                    true => {
                        "list `line_break`, `end`, or a token that is declared or used in a rule"
                    }
                    false => "list tokens that are declared or used in a rule",
                };
                Message::new(format!("`{list}` lists `{name}`, which is no token of the input"))
                    .suggest(word.or(token.as_deref()), help)
            }
            Self::SkipTakesLineBreak { example } => Message::new(
                "under `layout`, no `skip` may take a line break with only white space",
            )
            .note(format!(
                "This one matches {}, which would hide the end of a line.",
                super::visible(&quoted(example))
            ))
            .help("write `skip r\"[ \\t]+\";`, and leave the line breaks to `layout`"),
            Self::StartsWithLineBreak { rule } => {
                Message::new(format!("`{rule}` can never match, since `layout` reads line breaks"))
                    .help("use the token that `newline` declares")
            }
            Self::ImpliedWithPattern => Message::new(
                "an implied token has a name, but no pattern and no value",
            )
            .help("write `token AUTO_SEMICOLON;`, and `(\";\" | AUTO_SEMICOLON)` in the rules"),
        }
    }
}
