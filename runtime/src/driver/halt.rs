//! Why a driver halts, and the error that this makes.

use crate::Span;
use crate::automaton::{Stack, syntax_report};
use crate::error::{Error, ErrorKind, Report, excerpt};
use crate::input::Text;
use crate::lexer::is_made_by_end;
use crate::tables::{Production, Tables, Token};
use alloc::string::String;

/// Why a driver has halted. In each case it has put its cursor back in the stack.
pub enum Halt<E> {
    /// The input is a sentence, whose value is the only one left.
    Accepted,
    /// The lookahead cannot come next. Every symbol on the stack has its value on the value stack.
    Refused,
    /// The other driver is to go on from here. The values are as for [`Self::Refused`].
    Handover,
    /// The stack is full.
    TooDeep,
    /// A fork has passed its bound on work.
    TooAmbiguous,
    /// An action has failed.
    Failed(Failure<E>),
}

/// A failed action.
pub struct Failure<E> {
    /// What it returned.
    pub error: E,
    /// The token or alternative whose action it is.
    pub span: Span,
    /// The production that was being reduced; none if a token was being shifted. Its symbols, or
    /// that token, are on top of the stack but have lost their values. A list that was to get one
    /// more item keeps its own.
    pub production: Option<Production>,
}

impl<E> Halt<E> {
    /// The same halt with another type for an action's error.
    pub(crate) fn map<F>(self, convert: impl FnOnce(E) -> F) -> Halt<F> {
        match self {
            Self::Accepted => Halt::Accepted,
            Self::Refused => Halt::Refused,
            Self::Handover => Halt::Handover,
            Self::TooDeep => Halt::TooDeep,
            Self::TooAmbiguous => Halt::TooAmbiguous,
            Self::Failed(Failure { error, span, production }) => {
                Halt::Failed(Failure { error: convert(error), span, production })
            }
        }
    }

    /// The error of a parse that has halted so. `text` is the input, unless another lexer gives the
    /// tokens. Then `lex_error` gives that lexer's error for an invalid one.
    #[cold]
    pub(crate) fn into_error(
        self,
        tables: &Tables,
        stack: &mut Stack,
        text: Option<&Text<'_>>,
        lex_error: impl FnOnce() -> Option<E>,
    ) -> Error<E> {
        match self {
            Self::Failed(Failure { error, span, .. }) => Error::from_action(span, error),
            Self::TooDeep => Error::new(ErrorKind::TooDeep, Report::at(stack.latest())),
            Self::TooAmbiguous => Error::new(ErrorKind::TooAmbiguous, Report::at(stack.latest())),
            Self::Accepted | Self::Handover => unreachable!("the parse has not failed"),
            Self::Refused => {
                let token = stack.cursor.lookahead();
                stack.roll_back();
                let report = syntax_report(tables, stack, token, text.map(Text::as_str));
                let error = syntax_error(tables, report, token, text);
                match (token == tables.invalid()).then(lex_error).flatten() {
                    Some(cause) => error.with_kind(ErrorKind::Action(cause)),
                    None => error.map_action(|never| match never {}),
                }
            }
        }
    }
}

/// Completes the report on `token`, which cannot come next, by what was found.
pub(crate) fn syntax_error(
    tables: &Tables,
    mut report: Report,
    token: Token,
    text: Option<&Text<'_>>,
) -> Error<core::convert::Infallible> {
    let kind = match text {
        _ if token == Token::END => ErrorKind::UnexpectedEnd,
        Some(text) if is_made_by_end(tables, text.as_str(), token, report.span) => {
            ErrorKind::UnexpectedEnd
        }
        _ if token != tables.invalid() => {
            report.found = describe(tables, text, token, report.span);
            ErrorKind::UnexpectedToken
        }
        Some(text) => text.explain_invalid(&mut report),
        None => {
            report.opened = None;
            ErrorKind::InvalidToken
        }
    };
    Error::new(kind, report)
}

/// How a message calls a token that was found: by its text, or else by its name.
pub(crate) fn describe(
    tables: &Tables,
    text: Option<&Text<'_>>,
    token: Token,
    span: Span,
) -> String {
    let text = text.filter(|_| !tables.lexer.is_supplied(token));
    text.map_or_else(|| tables.name(token).into(), |text| excerpt(&text.as_str()[span]))
}
