//! Carries on after syntax errors.
//!
//! The ordinary drivers parse from one error to the next. They check each token against the states
//! before any action runs on it, so an error always finds the stack as the last token left it. Three remedies follow, in order: yacc's `error` symbol, a
//! search for the cheapest repair, and skipping and closing what is open.

mod budget;
mod closing;
mod search;
mod shortest;
mod stacks;

use crate::Span;
use crate::automaton::Overlay;
use crate::driver::{Engine, Halt, Host, describe};
use crate::error::{BoxedError, Error, ErrorKind, Repair, excerpt};
use crate::input::Text;
use crate::tables::{RecoveryTables, Symbol, Token};
use crate::trace::{Step, StepKind};
use alloc::string::String;
use alloc::vec::Vec;
use budget::Budget;
use closing::{Plan, Way};
use search::{Edit, Remedy};
use shortest::Shortest;

/// What [`Parser::recover`](crate::Parser::recover) gives.
///
/// ```
/// use rightmost::{Recovered, Repair};
///
/// rightmost::grammar! {
///     struct Pair;
///     skip " ";
///     token NUM: u32 = r"[0-9]+" =>? str::parse;
///     pub rule pair: (u32, u32) { "(" NUM "," NUM ")"; }
/// }
///
/// let Recovered { value, errors } = Pair.pair().recover("(1 2)");
/// assert_eq!(value, Some((1, 2)));
/// assert!(matches!(errors[0].repairs(), [Repair::Inserted { text: ",", at: 2, .. }]));
/// ```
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
/// From this error on, what has been parsed may be given up in order to stop a cascade.
const ERRORS_BEFORE_ESCAPE: usize = 3;
/// If the input lacks more tokens than this at its end, they are not searched for.
const MAX_SEARCHED_AT_END: usize = 4;

/// Parses all of the input, and tells whether it is accepted. Its value is then the only one left.
pub(crate) fn run<'src>(
    engine: Engine<'_, dyn Host<'src> + '_>,
    recovery_tables: &'static RecoveryTables,
    max_errors: usize,
) -> (bool, Vec<Error<()>>) {
    let mut recovery = Recovery {
        engine,
        recovery_tables,
        errors: Vec::new(),
        max_errors: max_errors.max(1),
        current: 0,
        invalid: None,
        quiet: 0,
        attempts: 0,
        budget: Budget::new(),
        shortest: None,
    };
    let Err(end) = recovery.parse();
    (end == End::Accepted, recovery.errors)
}

/// How the parse ends.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Accepted,
    GivenUp,
}

struct Recovery<'a, 'h, 'src> {
    engine: Engine<'a, dyn Host<'src> + 'h>,
    recovery_tables: &'static RecoveryTables,
    errors: Vec<Error<()>>,
    max_errors: usize,
    /// The error that repairs are credited to.
    current: usize,
    /// The invalid tokens that have been passed over since the last shift.
    invalid: Option<Span>,
    /// How many more tokens must be shifted before errors are reported again.
    quiet: usize,
    /// The remedies tried since a token of the input was last shifted.
    attempts: usize,
    budget: Budget,
    shortest: Option<Shortest>,
}

impl Recovery<'_, '_, '_> {
    fn parse(&mut self) -> Result<core::convert::Infallible, End> {
        loop {
            if self.attempts == 0 && self.quiet == 0 && self.engine.tracer.is_none() {
                self.run_drivers()?;
            }
            self.settle()?;
            let (token, span) = self.peek(None)?;
            if self.accepts(token) {
                self.take(token, span)?;
                continue;
            }
            if self.attempts == 0 && self.invalid.is_some() {
                // The invalid token stood where something else belongs: it is one mistake.
                self.current = self.errors.len() - 1;
            } else if self.attempts == 0 && self.quiet == 0 {
                self.current = self.errors.len();
                self.report_unexpected(token, span)?;
            }
            self.attempts += 1;
            self.budget.earn(self.engine.actions.progress());
            let attempt = self.attempts;
            match attempt {
                1 if self.shift_error(token, span)? => {}
                _ if token == Token::END => self.close()?,
                1 | 2 if self.repair()? => {}
                1 | 2 => self.skip_to_fit()?,
                // Actions or modes have changed the token each time that room was made for it.
                _ => {
                    self.delete(token, span);
                    self.attempts = 1;
                }
            }
        }
    }

    /// Parses at full speed up to the next token that cannot come, which stays in the input.
    fn run_drivers(&mut self) -> Result<(), End> {
        match self.engine.actions.resume(self.engine.stack) {
            Halt::Refused => self.engine.stack.roll_back(),
            halt => return Err(self.end(halt)),
        }
        Ok(())
    }

    /// yacc's way: pop to a state that can shift `error`, and skip to a token that can follow it.
    fn shift_error(&mut self, token: Token, span: Span) -> Result<bool, End> {
        let tables = self.engine.tables;
        let mut probe = self.engine.stack.probe(tables);
        let Some(kept) = probe.kept_for_error() else { return Ok(false) };
        let mut after = Overlay::keeping(kept);
        probe.advance(&mut after, Token::ERROR);
        // Here yacc would give up. Closing what is open keeps more.
        if token == Token::END && !probe.accepts(&after, token) {
            return Ok(false);
        }

        let count = probe.states.len() - kept;
        let popped = self.engine.stack.top_span(count);
        let mut covered = Some(popped).filter(|popped| !popped.is_empty());
        for _ in 0..count {
            self.discard();
        }
        let mut token = token;
        let mut span = span;
        while token != Token::END && !self.engine.stack.probe(tables).accepts(&after, token) {
            covered = Some(covered.map_or(span, |covered| covered.join(span)));
            self.skip(token, span);
            (token, span) = self.peek(Some(&after))?;
        }
        let covered = covered.into_iter().chain(self.invalid).reduce(Span::join);
        let covered =
            covered.unwrap_or(Span::new(self.engine.stack.end(), self.engine.stack.end()));
        self.engine.actions.insert(Token::ERROR, "");
        self.feed(Token::ERROR, covered)?;
        self.quiet = QUIET_TOKENS;
        Ok(true)
    }

    fn repair(&mut self) -> Result<bool, End> {
        let Engine { tables, stack, actions, .. } = &mut self.engine;
        let may_escape = self.errors.len() >= ERRORS_BEFORE_ESCAPE;
        let mut remedy = None;
        actions.preview(&mut |preview, start| {
            let probe = stack.probe(tables);
            let budget = &mut self.budget;
            remedy =
                search::cheapest(probe, self.recovery_tables, preview, start, budget, may_escape);
        });
        let edits = match remedy {
            Some(Remedy::Edits(edits)) => edits,
            Some(Remedy::Escape(kept)) => return self.follow(kept, &[]).map(|()| true),
            None => return Ok(false),
        };
        // Actions can sway the lexer, so the tokens may not be those that the search saw.
        for edit in edits {
            match edit {
                Edit::Insert(token) if self.accepts(token) => self.insert(token)?,
                Edit::Insert(_) => break,
                Edit::Delete | Edit::Keep => match self.peek(None)? {
                    (Token::END, _) => break,
                    (token, span) if edit == Edit::Delete => self.delete(token, span),
                    (token, span) if self.accepts(token) => self.take(token, span)?,
                    _ => break,
                },
            }
        }
        Ok(true)
    }

    /// Skips to a token that fits somewhere along the shortest way to finish, and goes that far.
    fn skip_to_fit(&mut self) -> Result<(), End> {
        let tables = self.engine.tables;
        let recovery_tables = self.recovery_tables;
        self.quiet = QUIET_TOKENS;
        let mut plan = None;
        loop {
            let (token, span) = self.peek(None)?;
            if token == Token::END || self.accepts(token) {
                return Ok(());
            }
            self.budget.earn(self.engine.actions.progress());
            let mut probe = self.engine.stack.probe(tables);
            if plan.is_none() && self.budget.afford_plan(probe.states.len()) {
                let shortest =
                    self.shortest.get_or_insert_with(|| Shortest::new(tables, recovery_tables));
                plan = Some(Plan::new(shortest, &mut probe));
            }
            if let Some(plan) = &mut plan
                && let Some((kept, needed)) = plan.way_to(&mut probe, token)
            {
                return self.follow(kept, needed);
            }
            self.credit_deletion(token, span);
            self.skip(token, span);
        }
    }

    /// Finishes all that is open, so that the input can end.
    fn close(&mut self) -> Result<(), End> {
        let tables = self.engine.tables;
        let recovery_tables = self.recovery_tables;
        let shortest = self.shortest.get_or_insert_with(|| Shortest::new(tables, recovery_tables));
        let Way { kept, tokens, is_detour } =
            closing::finish(shortest, &self.engine.stack.states()).ok_or(End::GivenUp)?;
        // The search picks the least harmful of the shortest ways, but would never find a long one.
        let is_short = kept > self.engine.stack.cursor.depth()
            && tokens.len() <= MAX_SEARCHED_AT_END
            && !tokens.contains(&Token::ERROR);
        if (is_short || is_detour) && self.repair()? { Ok(()) } else { self.follow(kept, &tokens) }
    }

    /// Pops all but `kept` entries, and inserts `needed`.
    fn follow(&mut self, kept: usize, needed: &[Token]) -> Result<(), End> {
        let tables = self.engine.tables;
        let recovery_tables = self.recovery_tables;
        let mut popped = Vec::new();
        while self.engine.stack.cursor.depth() >= kept {
            popped.push(self.discard());
        }
        for (symbol, span) in popped.into_iter().rev() {
            let token = Token(symbol.0);
            let is_rule = symbol.0 > tables.invalid().0;
            let found = match (is_rule, span.is_empty()) {
                (true, true) => continue,
                (true, false) => {
                    let quote = |text: &Text<'_>| excerpt(&text.as_str()[span]);
                    self.engine
                        .actions
                        .text()
                        .map_or_else(|| recovery_tables.name(symbol).into(), quote)
                }
                // An earlier repair inserted it.
                (false, true) => tables.name(token).into(),
                (false, false) => self.describe(token, span),
            };
            self.credit(Repair::Deleted { found, span });
        }
        self.settle()?;
        needed.iter().try_for_each(|&token| self.insert(token))
    }

    /// The next valid token. Invalid ones on the way are reported, a run of strays as one.
    fn peek(&mut self, instead: Option<&Overlay>) -> Result<(Token, Span), End> {
        let tables = self.engine.tables;
        let mut run_end = None;
        loop {
            let mut probe = self.engine.stack.probe(tables);
            let whole = probe.whole();
            let accepts = &mut |token| probe.accepts(instead.unwrap_or(&whole), token);
            let (token, span) = self.engine.actions.peek(accepts);
            if token != tables.invalid() {
                return Ok((token, span));
            }
            let text = self.engine.actions.text();
            let is_stray = text.is_some_and(Text::is_stray);
            match self.errors.last_mut().map(Error::report) {
                Some(run) if run_end == Some(span.start) && is_stray => {
                    // An excerpt is short, so a long run's stays the same.
                    if run.span.len() < 256 {
                        run.found = describe(tables, text, token, run.span.join(span));
                    }
                    run.span.end = span.end;
                }
                _ => self.report_unexpected(token, span)?,
            }
            run_end = is_stray.then_some(span.end);
            self.invalid = Some(self.invalid.map_or(span, |before| before.join(span)));
            self.engine.actions.take();
        }
    }

    fn accepts(&mut self, token: Token) -> bool {
        self.engine.stack.probe(self.engine.tables).can_take(token)
    }

    /// Shifts the token that was peeked at.
    fn take(&mut self, token: Token, span: Span) -> Result<(), End> {
        self.attempts = 0;
        self.quiet = self.quiet.saturating_sub(1);
        self.engine.actions.take();
        self.feed(token, span)
    }

    fn insert(&mut self, token: Token) -> Result<(), End> {
        let at = self.engine.stack.end();
        let text = self.recovery_tables.example(token).unwrap_or("");
        self.engine.actions.insert(token, text);
        if token != Token::ERROR {
            self.credit(Repair::Inserted { token: self.engine.tables.name(token), text, at });
        }
        let span = Span::new(at, at);
        let as_insertion = |step| Step { inserted: true, ..step };
        self.engine.trace_edited(StepKind::Repair, token.0, span, as_insertion);
        self.feed(token, span)
    }

    /// Passes over a token as though it were not there.
    fn delete(&mut self, token: Token, span: Span) {
        self.credit_deletion(token, span);
        self.engine.actions.delete();
        self.engine.trace(StepKind::Repair, token.0, span);
    }

    /// Passes over a token, but enters or leaves the modes that it does.
    fn skip(&mut self, token: Token, span: Span) {
        self.engine.actions.take();
        self.engine.trace(StepKind::Repair, token.0, span);
    }

    fn describe(&self, token: Token, span: Span) -> String {
        describe(self.engine.tables, self.engine.actions.text(), token, span)
    }

    fn credit_deletion(&mut self, token: Token, span: Span) {
        self.credit(Repair::Deleted { found: self.describe(token, span), span });
    }

    fn credit(&mut self, repair: Repair) {
        self.errors[self.current].report().repairs.push(repair);
    }

    /// Pops a symbol and drops its value.
    fn discard(&mut self) -> (Symbol, Span) {
        let span = self.engine.stack.top_span(1);
        let symbol = self.engine.tables.entered_by(self.engine.stack.cursor.state());
        self.engine.stack.pop();
        self.engine.actions.discard(symbol);
        self.engine.trace(StepKind::Repair, symbol.0, span);
        (symbol, span)
    }

    /// Shifts a token that is known to be viable.
    fn feed(&mut self, token: Token, span: Span) -> Result<(), End> {
        self.invalid = None;
        self.engine.feed(token, span).map_err(|halt| self.end(halt))
    }

    /// Makes the reductions that need no lookahead.
    fn settle(&mut self) -> Result<(), End> {
        self.engine.run_to_next_token().map_err(|halt| self.end(halt))
    }

    /// Ends the parse, with an error unless it is accepted.
    fn end(&mut self, halt: Halt<()>) -> End {
        match halt {
            Halt::Accepted => End::Accepted,
            halt => self.report(halt).err().unwrap_or(End::GivenUp),
        }
    }

    fn report_unexpected(&mut self, token: Token, span: Span) -> Result<(), End> {
        self.engine.stack.offer(token, span);
        self.report(Halt::Refused)
    }

    fn report(&mut self, halt: Halt<()>) -> Result<(), End> {
        if self.errors.len() == self.max_errors {
            return Err(End::GivenUp);
        }
        let error = self.engine.error(halt);
        let is_fatal = matches!(error.kind(), ErrorKind::TooDeep);
        self.errors.push(error);
        if is_fatal { Err(End::GivenUp) } else { Ok(()) }
    }
}
