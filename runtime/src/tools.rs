//! What the workbench needs besides a whole parser: the lexer and the wording of errors, for its
//! parsers that have no LR stack, and the automaton without values, for its random sentences.

use crate::automaton::{Branches, Spans, Stack, distinct};
use crate::driver::{Actions, Engine, Halt, syntax_error};
use crate::error::Report;
use crate::input::Text;
use crate::lexer::{Hooks, ModeChange};
use crate::tables::{Mode, Production, State, Tables, Token};
use crate::{Error, Span};
use alloc::vec::Vec;
use core::convert::Infallible;

/// Cuts a text into tokens. It runs none of the grammar's Rust: every `#[when]` holds, and every
/// `#[scan]` takes nothing.
pub struct Scanner<'src>(Text<'src>);

struct NoHooks;

impl Hooks<'_> for NoHooks {}

impl<'src> Scanner<'src> {
    /// Starts at `position`, having entered these modes. Past the start of the text, no margin counts.
    #[must_use]
    pub fn new(tables: &'static Tables, text: &'src str, position: usize, modes: &[Mode]) -> Self {
        let mut text = Text::new(tables, text, usize::MAX);
        for &mode in modes {
            _ = text.change_mode(position, ModeChange { pop: false, push: Some(mode) });
        }
        text.move_to(position);
        if position > 0 {
            text.pass_margin();
        }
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

/// The productions by which the parser reduces `tokens` from `start`; none if it refuses them.
#[inline]
#[must_use]
pub fn reductions(
    tables: &'static Tables,
    start: State,
    tokens: &[Token],
) -> Option<Vec<Production>> {
    let token_at = |at: usize| (tokens.get(at).copied().unwrap_or(Token::END), Span::default());
    let mut log = Log(Vec::new());
    let stack = &mut Stack::new(start, usize::MAX);
    let mut engine = Engine { tables, stack, actions: &mut log, tracer: None };
    let mut progress = engine.run_to_next_token();
    let mut taken = 0;
    while progress.is_ok() {
        progress = engine.feed(token_at(taken).0, Span::default());
        if matches!(progress, Err(Halt::Refused)) && engine.stack.is_at_fork(tables) {
            let mut read = taken;
            let ending = engine.stack.decide_fork(tables, &mut |_| {
                read += 1;
                token_at(read)
            });
            progress = engine.follow_fork(ending, |_| {
                taken += 1;
                token_at(taken)
            });
        }
        taken += 1;
    }
    matches!(progress, Err(Halt::Accepted)).then_some(log.0)
}

/// For each token of a sentence, and for its end, which of `asked` could stand there.
#[inline]
#[must_use]
pub fn rivals(tables: &Tables, start: State, tokens: &[Token], asked: &[Token]) -> Vec<Vec<Token>> {
    let states = [start];
    let mut branches = Branches::new(tables, &states);
    let mut all = Vec::new();
    for &token in tokens.iter().chain([&Token::END]) {
        all.push(asked.iter().copied().filter(|&rival| branches.can_take(rival)).collect());
        branches.take(token);
    }
    all
}

struct Log(Vec<Production>);

impl Actions for Log {
    type Error = Infallible;

    #[inline]
    fn shift(&mut self, _: Token, _: Span) -> Result<(), Infallible> {
        Ok(())
    }

    #[inline]
    fn reduce(&mut self, production: Production, _: Spans<'_>) -> Result<(), (Infallible, Span)> {
        self.0.push(production);
        Ok(())
    }
}
