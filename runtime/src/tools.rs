//! The lexer and the wording of errors, for the workbench's parsers that have no LR stack.

use crate::automaton::distinct;
use crate::driver::syntax_error;
use crate::error::Report;
use crate::input::Text;
use crate::lexer::{Hooks, ModeChange};
use crate::tables::{Mode, Tables, Token};
use crate::{Error, Span};
use alloc::vec::Vec;
use core::convert::Infallible;

/// Cuts a text into tokens. It runs none of the grammar's Rust: every `#[when]` holds, and every
/// `#[scan]` takes nothing.
pub struct Scanner<'src>(Text<'src>);

struct NoHooks;

impl Hooks<'_> for NoHooks {}

impl<'src> Scanner<'src> {
    /// Starts at `position`, having entered these modes.
    #[must_use]
    pub fn new(tables: &'static Tables, text: &'src str, position: usize, modes: &[Mode]) -> Self {
        let mut text = Text::new(tables, text, usize::MAX);
        for &mode in modes {
            _ = text.change_mode(position, ModeChange { pop: false, push: Some(mode) });
        }
        text.move_to(position);
        Self(text)
    }

    /// Takes the next token, or the end. `accepts` says which contextual tokens can come here.
    pub fn next(&mut self, accepts: &mut dyn FnMut(Token) -> bool) -> (Token, Span) {
        let found = self.0.peek(&NoHooks, accepts);
        self.0.take();
        found
    }

    /// The modes that have been entered and not left, the current one last.
    #[must_use]
    pub fn modes(&self) -> Vec<Mode> {
        self.0.modes()
    }
}

/// The error for `token` at `span`, where only the `expected` ones can come. If it comes from a
/// `scanner`, it is the last that this gave.
#[must_use]
pub fn unexpected(
    tables: &Tables,
    expected: &[Token],
    (token, span): (Token, Span),
    scanner: Option<&Scanner<'_>>,
) -> Error<Infallible> {
    let expected = distinct(expected.iter().map(|&token| tables.name(token)));
    let report = Report { summary: expected.clone(), expected, ..Report::at(span) };
    syntax_error(tables, report, token, scanner.map(|scanner| &scanner.0))
}
