//! Errors in the input, as data and in words.

pub(crate) mod indentation;
#[cfg(feature = "miette")]
mod miette;
mod render;
mod visible;

use crate::Span;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Display, Formatter};

/// The error of fallible actions in a grammar without `type Error`. It is private, so that the API
/// docs show the type and not this name.
pub(crate) type BoxedError = Box<dyn core::error::Error + Send + Sync>;

/// Why a parse failed, and where.
///
/// `E` is the grammar's `type Error`, which by default is `Box<dyn Error + Send + Sync>`.
///
/// ```
/// rightmost::grammar! {
///     struct Call;
///     skip " ";
///     token NAME = r"[a-z]+";
///     pub rule call { NAME "(" NAME* % "," ")"; }
/// }
///
/// let text = "max(a b)";
/// let error = Call.call().parse(text).unwrap_err();
/// assert_eq!(error.to_string(), "expected `,` or `)`, found `b`");
/// assert_eq!(error.expected(), ["`,`", "`)`"]);
/// assert_eq!(&text[error.span()], "b");
/// assert_eq!(error.line_column(text), (1, 7));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error<E = BoxedError>(Box<(ErrorKind<E>, Report)>);

/// The kinds of [`Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind<E = BoxedError> {
    /// A token stands where it cannot.
    UnexpectedToken,
    /// The input ends too early.
    UnexpectedEnd,
    /// Some of the input is no token.
    InvalidToken,
    /// The input is nested past [`max_depth`](crate::Parser::max_depth).
    TooDeep,
    /// The text has 4 GiB or more, which is too much for a [`Tree`](crate::tree::Tree).
    TooLong,
    /// The choices of a `#[fork]` have taken more work than the tokens that they read allow.
    TooAmbiguous,
    /// A push parser is used after an error.
    Stopped,
    /// An action failed, or the lexer that supplies the tokens.
    Action(E),
}

/// An edit that recovery assumed. [`Recovered`](crate::Recovered) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repair {
    /// A missing token was made up.
    #[non_exhaustive]
    Inserted {
        /// Its name, as in [`Error::expected`].
        token: &'static str,
        /// The text that stood for it; empty for most tokens from another lexer.
        text: &'static str,
        /// The offset at which it goes.
        at: usize,
    },
    /// Something was passed over.
    #[non_exhaustive]
    Deleted {
        /// How messages call it.
        found: String,
        /// Where it is.
        span: Span,
    },
}

/// All of an error that does not depend on `E`.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Report {
    pub span: Span,
    pub expected: Vec<&'static str>,
    /// `expected`, with the names of rules for the tokens that start them.
    pub summary: Vec<&'static str>,
    /// The offending token in words, and for an invalid one what is wrong with it.
    pub found: String,
    /// Whether the invalid text is the margin of a line.
    pub is_margin: bool,
    pub opened: Option<Span>,
    pub repairs: Vec<Repair>,
    /// The repairs in words, as they end the message.
    pub remedy: String,
}

impl Report {
    pub(crate) fn at(span: Span) -> Self {
        Self { span, ..Self::default() }
    }

    /// Whether the message shows `name`, although it may cut the summary short.
    pub(crate) fn lists(&self, name: &str) -> bool {
        let place = self.summary.iter().position(|&listed| listed == name);
        place.is_some_and(|place| self.summary.len() <= MAX_LISTED || place < SHOWN_OF_MANY)
    }

    /// Moves `name` to the front of the summary, if it is in there.
    pub(crate) fn list_first(&mut self, name: &str) {
        let place = self.summary.iter().position(|&listed| listed == name);
        for at in (0..place.unwrap_or(0)).rev() {
            self.summary.swap(at, at + 1);
        }
    }
}

impl<E> Error<E> {
    /// An error of your own about `span`, to be rendered and sorted along with the parser's.
    ///
    /// ```
    /// use rightmost::{Error, Span};
    ///
    /// let error = Error::from_action(Span::new(4, 5), "`y` is not defined");
    /// assert_eq!(error.render("input", "x = y").to_string(), "\
    /// error: `y` is not defined
    ///  --> input:1:5
    ///   |
    /// 1 | x = y
    ///   |     ^");
    /// ```
    #[must_use]
    pub fn from_action(span: Span, cause: E) -> Self {
        Self::new(ErrorKind::Action(cause), Report::at(span))
    }

    pub(crate) fn new(kind: ErrorKind<E>, report: Report) -> Self {
        Self(Box::new((kind, report)))
    }

    /// The same place and details, for another kind of error.
    pub(crate) fn with_kind<F>(self, kind: ErrorKind<F>) -> Error<F> {
        Error::new(kind, self.0.1)
    }

    pub(crate) fn report(&mut self) -> &mut Report {
        &mut self.0.1
    }

    /// What went wrong.
    #[must_use]
    pub fn kind(&self) -> &ErrorKind<E> {
        &self.0.0
    }

    /// What went wrong, with an action's error by value.
    #[must_use]
    pub fn into_kind(self) -> ErrorKind<E> {
        self.0.0
    }

    /// The offending text; for [`ErrorKind::Action`], the token or alternative whose action failed.
    #[must_use]
    pub fn span(&self) -> Span {
        self.0.1.span
    }

    /// Exactly the tokens that could have come next, each once.
    ///
    /// A literal is its text in backticks, a named token its `#[name]` or else its name, and the
    /// end is `end of input`. It is empty where the input's syntax is not at fault.
    #[must_use]
    pub fn expected(&self) -> &[&'static str] {
        &self.0.1.expected
    }

    /// The opening of the bracket, string or comment that is still open, if that may be the cause.
    #[must_use]
    pub fn opened(&self) -> Option<Span> {
        self.0.1.opened
    }

    /// What [`recover`](crate::Parser::recover) assumed in order to go on.
    ///
    /// No two deletions of one parse overlap. A broken token that is kept shows as its deletion and
    /// the insertion of its example.
    #[must_use]
    pub fn repairs(&self) -> &[Repair] {
        &self.0.1.repairs
    }

    /// The line and column at which the span starts in `text`, both from 1.
    ///
    /// Columns count characters, but not a leading byte-order mark. LF, CRLF and CR end a line.
    #[must_use]
    pub fn line_column(&self, text: &str) -> (usize, usize) {
        let line = render::Line::around(text, self.span().start);
        (line.number, line.column(self.span().start))
    }

    /// The message over its line of `text`, as rustc draws it.
    ///
    /// A very long line is clipped, and control characters in it are escaped.
    ///
    /// ```
    /// # rightmost::grammar! {
    /// #     struct Call;
    /// #     skip " ";
    /// #     token NAME = r"[a-z]+";
    /// #     pub rule call { NAME "(" NAME* % "," ")"; }
    /// # }
    /// let text = "max(a, b";
    /// let error = Call.call().parse(text).unwrap_err();
    /// assert_eq!(error.render("input", text).to_string(), "\
    /// error: expected `,` or `)`, found end of input
    ///  --> input:1:9
    ///   |
    /// 1 | max(a, b
    ///   |    -    ^
    ///   |    |
    ///   |    opened here");
    /// ```
    #[must_use]
    pub fn render<'a>(&'a self, file_name: impl Display + 'a, text: &'a str) -> impl Display + 'a
    where
        E: Display,
    {
        render::Rendered { message: self, report: &self.0.1, file_name, text }
    }

    /// The same error with another type for [`ErrorKind::Action`].
    ///
    /// ```
    /// use rightmost::{Error, ErrorKind};
    ///
    /// rightmost::grammar! {
    ///     struct Byte;
    ///     token NUM: u8 = r"[0-9]+" =>? str::parse;
    ///     pub rule byte: u8 { NUM; }
    /// }
    ///
    /// let error: Error<String> = Byte.byte().parse("300").unwrap_err().map_action(|e| e.to_string());
    /// assert_eq!(error.span().len(), 3);
    /// assert!(matches!(error.kind(), ErrorKind::Action(why) if why.contains("too large")));
    /// ```
    pub fn map_action<F>(self, convert: impl FnOnce(E) -> F) -> Error<F> {
        let (kind, report) = *self.0;
        let kind = match kind {
            ErrorKind::UnexpectedToken => ErrorKind::UnexpectedToken,
            ErrorKind::UnexpectedEnd => ErrorKind::UnexpectedEnd,
            ErrorKind::InvalidToken => ErrorKind::InvalidToken,
            ErrorKind::TooDeep => ErrorKind::TooDeep,
            ErrorKind::TooLong => ErrorKind::TooLong,
            ErrorKind::TooAmbiguous => ErrorKind::TooAmbiguous,
            ErrorKind::Stopped => ErrorKind::Stopped,
            ErrorKind::Action(error) => ErrorKind::Action(convert(error)),
        };
        Error::new(kind, report)
    }
}

impl<E: Display> Display for Error<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let report = &self.0.1;
        match self.kind() {
            ErrorKind::UnexpectedToken => write_unexpected(f, &report.summary, &report.found),
            ErrorKind::UnexpectedEnd => write_unexpected(f, &report.summary, "end of input"),
            ErrorKind::InvalidToken if report.is_margin => {
                write!(f, "wrong indent: {}", report.found)
            }
            ErrorKind::InvalidToken => write_invalid(f, &report.summary, &report.found),
            ErrorKind::TooDeep => f.write_str("the input is nested too deeply"),
            ErrorKind::TooLong => {
                f.write_str("the text is too long for a tree: it has 4 GiB or more")
            }
            ErrorKind::TooAmbiguous => f.write_str("the input can be read in too many ways"),
            ErrorKind::Stopped => f.write_str("the parser has stopped at an earlier error"),
            ErrorKind::Action(error) => write!(f, "{error}"),
        }?;
        f.write_str(&report.remedy)
    }
}

impl<E: Debug> Debug for Error<E> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Error");
        fields.field("kind", self.kind()).field("span", &self.span());
        if !self.0.1.found.is_empty() {
            fields.field("found", &self.0.1.found);
        }
        fields.field("expected", &self.expected()).finish_non_exhaustive()
    }
}

impl<E: Debug + Display> core::error::Error for Error<E> {}

/// Lists of more than this many names are cut short.
pub(crate) const MAX_LISTED: usize = 7;
/// How many names such a list shows.
const SHOWN_OF_MANY: usize = 5;

fn write_unexpected(f: &mut Formatter<'_>, summary: &[&str], found: &str) -> fmt::Result {
    match summary {
        [] => return write!(f, "unexpected {found}"),
        [only] => write!(f, "expected {only}"),
        [most @ .., last] if summary.len() <= MAX_LISTED => {
            write!(f, "expected {} or {last}", most.join(", "))
        }
        _ => {
            let (shown, rest) = summary.split_at(SHOWN_OF_MANY);
            write!(f, "expected {} or one of {} others", shown.join(", "), rest.len())
        }
    }?;
    write!(f, ", found {found}")
}

fn write_invalid(f: &mut Formatter<'_>, summary: &[&str], found: &str) -> fmt::Result {
    match summary {
        [] => f.write_str("invalid token"),
        _ => write_unexpected(f, summary, "invalid token"),
    }?;
    if found.is_empty() { Ok(()) } else { write!(f, " {found}") }
}

/// The start of `text` in backticks, on one line and safe to print.
pub(crate) fn excerpt(text: &str) -> String {
    const MAX_CHARACTERS: usize = 32;
    let mut shown = String::from("`");
    for (count, character) in text.chars().enumerate() {
        if count == MAX_CHARACTERS {
            shown.push('…');
            break;
        }
        visible::push_visible(&mut shown, character);
    }
    shown + "`"
}
