//! Carries on after syntax errors.
//!
//! Each token is tried on the states before any action runs on it, so an error always finds the
//! stack as the last token left it. Three remedies follow, in order: yacc's `error` symbol, a
//! search for the cheapest repair, and skipping and closing what is open.

mod closing;
mod search;
mod stacks;

use crate::Span;
use crate::driver::{Engine, Fault, Fed, Overlay};
use crate::error::{BoxedError, Error, ErrorKind, Repair};
use crate::grammar::Grammar;
use crate::input::Editable;
use crate::tables::{Action, Token};
use crate::trace::{Observer, Step, StepKind};
use alloc::vec::Vec;
use closing::Closer;
use search::{Budget, Edit};

/// What [`Parser::recover`](crate::Parser::recover) gives.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use = "the input may have had errors"]
pub struct Recovered<T, E = BoxedError> {
    /// The value of the repaired input.
    ///
    /// There is none if an action failed, the input was nested too deeply, there were too many
    /// errors, or no repair exists.
    pub value: Option<T>,
    /// The errors, in the order in which they were found.
    pub errors: Vec<Error<E>>,
}

/// As in yacc, errors go unreported until this many tokens have followed a rough recovery.
const QUIET_TOKENS: usize = 3;
/// How many remedies are tried at the end of the input before giving up.
const MAX_ATTEMPTS: usize = 64;

/// Parses all of `input`. If it is accepted, the result is on its stack.
pub(crate) fn run<'src, G: Grammar<'src, V>, V, O: Observer>(
    engine: &mut Engine<'_, G, V, O>,
    input: impl Editable<'src, G, V>,
    max_errors: usize,
) -> (bool, Vec<Error<G::Error>>) {
    let mut recovery = Recovery {
        engine,
        input,
        errors: Vec::new(),
        max_errors: max_errors.max(1),
        current: 0,
        last: Span::default(),
        quiet: 0,
        attempts: 0,
        budget: Budget::default(),
        closer: None,
    };
    (recovery.parse().is_ok(), recovery.errors)
}

/// The parse is over without a value.
struct GiveUp;

struct Recovery<'e, 'p, G, V, O, I, E> {
    engine: &'e mut Engine<'p, G, V, O>,
    input: I,
    errors: Vec<Error<E>>,
    max_errors: usize,
    /// The syntax error that repairs are credited to.
    current: usize,
    /// The last token shifted.
    last: Span,
    quiet: usize,
    /// The remedies tried since a token of the input was last shifted.
    attempts: usize,
    budget: Budget,
    closer: Option<Closer>,
}

impl<'src, G, V, O, I> Recovery<'_, '_, G, V, O, I, G::Error>
where
    G: Grammar<'src, V>,
    O: Observer,
    I: Editable<'src, G, V>,
{
    fn parse(&mut self) -> Result<(), GiveUp> {
        self.settle()?;
        loop {
            let (token, span) = self.peek(None)?;
            if self.accepts(token) {
                if self.take(token, span)? == Fed::Accepted {
                    return Ok(());
                }
                continue;
            }
            if self.attempts == 0 && self.quiet == 0 {
                self.current = self.errors.len();
                self.report(Fault::Syntax, token, span)?;
            }
            self.attempts += 1;
            let attempt = self.attempts;
            match attempt {
                1 if self.shift_error(token, span)? => {}
                1 | 2 if self.repair()? => {}
                3.. if token != Token::END => self.delete(token, span),
                MAX_ATTEMPTS.. => return Err(GiveUp),
                _ => self.skip_and_close()?,
            }
        }
    }

    /// yacc's way: pop to a state that can shift `error`, and skip to a token that can follow it.
    fn shift_error(&mut self, token: Token, span: Span) -> Result<bool, GiveUp> {
        let (tables, states) = (self.engine.grammar.tables(), self.engine.stack.states());
        let shifts = |&state: &_| matches!(tables.action(state, Token::ERROR), Action::Shift(_));
        let kept = match Overlay::new(states).accepts(tables, Token::ERROR) {
            true => Some(states.len() - 1),
            false => states.iter().rposition(shifts),
        };
        let Some(kept) = kept else { return Ok(false) };
        let states = states[..=kept].to_vec();
        let mut after = Overlay::new(&states);
        after.advance(tables, Token::ERROR);
        // Here yacc would give up. Closing what is open keeps more.
        if token == Token::END && !after.accepts(tables, token) {
            return Ok(false);
        }

        let popped = self.engine.stack.spans(self.engine.stack.depth() - kept);
        let popped = popped.of(0, self.engine.stack.depth() - kept);
        let mut covered =
            (self.engine.stack.depth() > kept && !popped.is_empty()).then_some(popped);
        while self.engine.stack.depth() > kept {
            self.discard();
        }
        let mut next = (token, span);
        while next.0 != Token::END && !after.accepts(tables, next.0) {
            covered = Some(covered.map_or(next.1, |covered| covered.join(next.1)));
            self.input.take(self.engine.grammar);
            self.engine.trace(StepKind::Repair, next.0.0, next.1);
            next = self.peek(Some(&after))?;
        }
        let covered = covered.unwrap_or(Span::new(self.last.end, self.last.end));
        let lexeme = self.input.insert(self.engine.grammar, Token::ERROR, "");
        self.feed(Token::ERROR, covered, lexeme)?;
        self.quiet = QUIET_TOKENS;
        Ok(true)
    }

    fn repair(&mut self) -> Result<bool, GiveUp> {
        let (grammar, states, budget) =
            (&*self.engine.grammar, self.engine.stack.states(), &mut self.budget);
        let edits = self.input.preview(grammar, |preview, start| {
            search::cheapest(grammar.tables(), grammar.details(), states, preview, start, budget)
        });
        let Some(edits) = edits else { return Ok(false) };
        // Actions can sway the lexer, so the tokens may not be those that the search saw.
        for edit in edits {
            match (edit, self.peek(None)?) {
                (Edit::Insert(token), _) if self.accepts(token) => self.insert(token)?,
                (Edit::Insert(_), _) | (_, (Token::END, _)) => break,
                (Edit::Delete, (token, span)) => self.delete(token, span),
                (Edit::Keep, (token, span)) if self.accepts(token) => _ = self.take(token, span)?,
                (Edit::Keep, _) => break,
            }
        }
        Ok(true)
    }

    /// Skips to a token that fits somewhere along the shortest way to finish, and goes that far.
    fn skip_and_close(&mut self) -> Result<(), GiveUp> {
        let (tables, details) = (self.engine.grammar.tables(), self.engine.grammar.details());
        let closer = self.closer.get_or_insert_with(|| Closer::new(tables, details));
        // Precedence can forbid the shortest way, so later attempts start from lower down.
        let forced_pops = usize::from(self.attempts > 3);
        let Some(plan) = closer.plan(self.engine.stack.states(), forced_pops) else {
            return Err(GiveUp);
        };
        for _ in 0..plan.pops {
            let span = Span::new(self.engine.stack.spans(1).of(0, 1).start, self.last.end);
            let found = self.discard().into();
            self.credit(Repair::Deleted { found, span });
            self.last.end = span.start.min(span.end);
        }
        self.quiet = QUIET_TOKENS;
        let needed = loop {
            let (token, span) = self.peek(None)?;
            match plan.insertions_before(token) {
                Some(needed) => break needed,
                None => {
                    self.credit_deletion(token, span);
                    self.input.take(self.engine.grammar);
                }
            }
        };
        self.settle()?;
        needed.iter().try_for_each(|&token| self.insert(token))
    }

    /// The next valid token. Invalid ones on the way are reported, a run of them as one.
    fn peek(&mut self, instead: Option<&Overlay<'_>>) -> Result<(Token, Span), GiveUp> {
        let (tables, mut run_end) = (self.engine.grammar.tables(), None);
        loop {
            let stack = &mut self.engine.stack;
            let (token, span) = self.input.peek(self.engine.grammar, &mut |token| match instead {
                Some(overlay) => overlay.accepts(tables, token),
                None => stack.accepts(tables, token),
            });
            if token != tables.invalid() {
                return Ok((token, span));
            }
            match self.errors.last_mut() {
                Some(run) if run_end == Some(span.start) && self.input.is_stray() => {
                    run.report().span.end = span.end;
                }
                _ => self.report(Fault::Syntax, token, span)?,
            }
            run_end = self.input.is_stray().then_some(span.end);
            self.input.take(self.engine.grammar);
        }
    }

    fn accepts(&mut self, token: Token) -> bool {
        self.engine.stack.accepts(self.engine.grammar.tables(), token)
    }

    /// Shifts the token that was peeked at.
    fn take(&mut self, token: Token, span: Span) -> Result<Fed, GiveUp> {
        (self.attempts, self.quiet) = (0, self.quiet.saturating_sub(1));
        self.budget.earn();
        let lexeme = self.input.take(self.engine.grammar);
        self.feed(token, span, lexeme)
    }

    fn insert(&mut self, token: Token) -> Result<(), GiveUp> {
        let (grammar, at) = (&*self.engine.grammar, self.last.end);
        let (name, text) =
            (grammar.tables().name(token), grammar.details().example(token).unwrap_or(""));
        let lexeme = self.input.insert(grammar, token, text);
        self.credit(Repair::Inserted { token: name, text, at });
        if O::ACTIVE {
            let step = self.engine.step(StepKind::Repair, token.0, Span::new(at, at));
            self.engine.observer.observe(Step { inserted: true, ..step });
        }
        self.feed(token, Span::new(at, at), lexeme).map(drop)
    }

    fn delete(&mut self, token: Token, span: Span) {
        self.credit_deletion(token, span);
        self.input.delete(self.engine.grammar);
    }

    fn credit_deletion(&mut self, token: Token, span: Span) {
        let found = self.input.describe(self.engine.grammar.tables(), token, span);
        self.credit(Repair::Deleted { found, span });
        self.engine.trace(StepKind::Repair, token.0, span);
    }

    fn credit(&mut self, repair: Repair) {
        self.errors[self.current].report().repairs.push(repair);
    }

    /// Pops a symbol and returns its name.
    fn discard(&mut self) -> &'static str {
        let span = self.engine.stack.spans(1).of(0, 1);
        let symbol = self.engine.discard();
        self.engine.trace(StepKind::Repair, symbol.0, span);
        self.engine.grammar.details().name(symbol)
    }

    fn feed(&mut self, token: Token, span: Span, lexeme: G::Lexeme) -> Result<Fed, GiveUp> {
        self.last = span;
        match self.engine.feed(token, span, lexeme) {
            Ok(Fed::Shifted) => self.settle().map(|()| Fed::Shifted),
            Ok(Fed::Accepted) => Ok(Fed::Accepted),
            Err(fault) => self.report(fault, token, span).and(Err(GiveUp)),
        }
    }

    fn settle(&mut self) -> Result<(), GiveUp> {
        let settled = self.engine.settle(self.last);
        settled.or_else(|fault| self.report(fault, Token::END, self.last).and(Err(GiveUp)))
    }

    fn report(&mut self, fault: Fault<G::Error>, token: Token, span: Span) -> Result<(), GiveUp> {
        if self.errors.len() == self.max_errors {
            return Err(GiveUp);
        }
        let error = self.engine.error(fault, token, span, &mut self.input);
        let fatal = matches!(error.kind(), ErrorKind::TooDeep);
        self.errors.push(error);
        if fatal { Err(GiveUp) } else { Ok(()) }
    }
}
