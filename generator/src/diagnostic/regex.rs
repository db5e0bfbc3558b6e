//! The diagnostics of a regex. Each shows the regex, with carets under the part at fault.

use super::{Message, visible};
use crate::syntax::Loc;
use regex_syntax::{ast, hir};
use std::ops::Range;
use unicode_width::UnicodeWidthStr;

/// How many characters of a regex are shown before the fault, and how many from its start.
const MAX_SHOWN: usize = 60;

/// A fault in a regex.
#[derive(Clone, Debug)]
pub struct RegexError {
    /// The regex, as written.
    pub regex: String,
    /// The bytes of `regex` that are at fault.
    pub range: Range<usize>,
    /// What is wrong there.
    pub fault: RegexFault,
    /// Set if `range` is a `(?&name)` whose pattern is at fault only under the flags of this use.
    /// It is the place of the regex that holds the fault.
    pub inherited_by: Option<Loc>,
}

/// What can be wrong in a regex.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the wording below shows what each field is")]
pub enum RegexFault {
    /// It does not parse.
    Syntax(ast::ErrorKind),
    /// It parses, but stands for no Unicode text, as `\p{Klingon}` does.
    Meaning(hir::ErrorKind),
    /// A repetition is lazy: `a*?`, or `a*` under the flag `U`.
    Lazy { by_flag: bool },
    /// `^` or `\A`.
    StartAnchor,
    /// `$` or `\z`.
    EndAnchor,
    /// `\b` and its like.
    WordBoundary,
    /// `(?&name)` names no pattern.
    UnknownPattern { name: String, nearest: Option<String> },
    /// `(?&name)` stands inside `[...]`.
    PatternInClass { name: String },
    /// `(?&name)` stands inside the pattern that it names, directly or not.
    RecursivePattern { name: String },
    /// Too many patterns lie inside one another.
    PatternsTooDeep { name: String, limit: usize },
    /// With its patterns substituted, the regex has too many bytes.
    TooLong { name: String, limit: usize },
}

impl RegexError {
    pub(super) fn message(&self) -> Message {
        let mut message = Message::new(self.headline()).note(self.underlined());
        if let Some(pattern) = self.inherited_by {
            message = message
                .related(pattern, "the pattern is at fault under these flags")
                .note("A pattern inherits the flags that are in force where it is used.");
        }
        if let RegexFault::Lazy { by_flag: true } = self.fault {
            message = message.note("The flag `U` makes a repetition lazy.");
        }
        self.help().into_iter().fold(message, Message::help)
    }

    fn headline(&self) -> String {
        let meaningless = |what: &str| {
            format!("{what} has no meaning in a token, which always takes the longest match")
        };
        match &self.fault {
            RegexFault::Syntax(why) => format!("bad regex: {why}"),
            RegexFault::Meaning(why) => format!("bad regex: {why}"),
            RegexFault::Lazy { .. } => meaningless("a lazy repetition"),
            RegexFault::StartAnchor | RegexFault::EndAnchor => meaningless("an anchor"),
            RegexFault::WordBoundary => meaningless("a word boundary"),
            RegexFault::UnknownPattern { name, .. } => format!("there is no pattern `{name}`"),
            RegexFault::PatternInClass { .. } => "a pattern cannot stand inside `[...]`".into(),
            RegexFault::RecursivePattern { name } => {
                format!("the pattern `{name}` contains itself")
            }
            RegexFault::PatternsTooDeep { name, limit } => {
                format!("`{name}` takes the nesting of patterns past the limit of {limit}")
            }
            RegexFault::TooLong { name, limit } => {
                format!("with `{name}` substituted, this regex passes the limit of {limit} bytes")
            }
        }
    }

    fn help(&self) -> Option<String> {
        Some(match &self.fault {
            RegexFault::Syntax(why) => self.syntax_help(why)?.into(),
            RegexFault::Meaning(_) => return None,
            RegexFault::Lazy { .. } => concat!(
                r#"to stop at the first closing literal, write `#[until("*/")] skip "/*";`, "#,
                r#"or say what may stand inside, as in `"[^"]*"`"#
            )
            .into(),
            RegexFault::StartAnchor => concat!(
                "remove it, and write `#[line_start]` on a token that must start a line; ",
                r"`\^` matches the character"
            )
            .into(),
            RegexFault::EndAnchor => concat!(
                r#"write `#[not_followed_by(r"[^\r\n]")]` on a token that must end a line, or "#,
                r"`[^\n]*` to reach the line's end; `\$` matches the character"
            )
            .into(),
            RegexFault::WordBoundary => concat!(
                "remove it, as a longer identifier already wins over a keyword at its start; to ",
                r#"refuse a letter after a token, write `#[not_followed_by(r"\w")]` on it"#
            )
            .into(),
            RegexFault::UnknownPattern { nearest: Some(near), .. } => {
                format!("did you mean `{near}`?")
            }
            RegexFault::UnknownPattern { name, .. } => {
                format!("declare it: `pattern {name} = r\"...\";`")
            }
            RegexFault::PatternInClass { name } => format!("write `([...]|(?&{name}))`"),
            RegexFault::RecursivePattern { .. } => {
                "a regex cannot nest; use rules, or `#[nested]` for comments".into()
            }
            RegexFault::PatternsTooDeep { .. } => "substitute some of them by hand".into(),
            RegexFault::TooLong { .. } => "use its patterns fewer times".into(),
        })
    }

    fn syntax_help(&self, why: &ast::ErrorKind) -> Option<&'static str> {
        match why {
            ast::ErrorKind::UnsupportedLookAround => {
                Some(match self.regex.get(self.range.clone()) {
                    Some("(?=") => "put what must follow the token in `#[followed_by(r\"...\")]`",
                    Some("(?!") => {
                        "put what must not follow the token in `#[not_followed_by(r\"...\")]`"
                    }
                    _ => {
                        "`#[line_start]` looks behind a token for a line break, and `#[contextual]` or a \
                     mode goes by the tokens before it"
                    }
                })
            }
            ast::ErrorKind::UnsupportedBackreference => {
                Some("`#[scan(f)]` lets a function look at what follows the match")
            }
            ast::ErrorKind::EscapeUnrecognized => {
                Some("remove the `\\`, or double it to match a backslash")
            }
            ast::ErrorKind::NestLimitExceeded(_) => {
                Some("a regex needs no groups this deep; remove some")
            }
            _ if self.range.len() > 1 => None,
            _ => Some("to match one of `( ) [ ] { } * + ? . | ^ $ \\` itself, put `\\` before it"),
        }
    }

    /// The line of the regex on which the fault starts, and a line of carets under the fault.
    fn underlined(&self) -> String {
        let (before, rest) =
            self.regex.split_at_checked(self.range.start).unwrap_or(("", &self.regex));
        let before = before.rsplit('\n').next().unwrap_or_default();
        let hidden = before.chars().count().saturating_sub(MAX_SHOWN);
        let before = String::from_iter(before.chars().skip(hidden));
        let rest = String::from_iter(rest.chars().take_while(|&c| c != '\n').take(MAX_SHOWN));
        let at_fault = rest.get(..self.range.len()).unwrap_or(&rest);

        let shown = |text: &str| visible(&text.replace('\t', " "));
        let before = shown(&before);
        let indent = " ".repeat(before.width());
        let carets = "^".repeat(shown(at_fault).width().max(1));
        format!("    {before}{}\n    {indent}{carets}", shown(&rest))
    }
}
