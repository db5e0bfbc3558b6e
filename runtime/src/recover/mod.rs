//! Carries on after syntax errors.
//!
//! Each token is tried on the states before any action runs on it, so an error always finds the
//! stack as the last token left it. Three remedies follow, in order: yacc's `error` symbol, a
//! search for the cheapest repair, and skipping and closing what is open.

mod budget;
mod closing;
mod search;
mod shortest;
mod stacks;

use crate::Span;
use crate::driver::{Engine, Fault, Fed, Overlay};
use crate::error::{BoxedError, Error, ErrorKind, Repair};
use crate::grammar::Grammar;
use crate::input::Editable;
use crate::tables::{Symbol, Token};
use crate::trace::{Observer, Step, StepKind};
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
        invalid: None,
        quiet: 0,
        attempts: 0,
        budget: Budget::new(),
        shortest: None,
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
    /// The error that repairs are credited to.
    current: usize,
    /// The last token shifted.
    last: Span,
    /// The invalid tokens that have been passed over since then.
    invalid: Option<Span>,
    quiet: usize,
    /// The remedies tried since a token of the input was last shifted.
    attempts: usize,
    budget: Budget,
    shortest: Option<Shortest>,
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
            if self.attempts == 0 && self.invalid.is_some() {
                // The invalid token stood where something else belongs: it is one mistake.
                self.current = self.errors.len() - 1;
            } else if self.attempts == 0 && self.quiet == 0 {
                self.current = self.errors.len();
                self.report(Fault::Syntax, token, span)?;
            }
            self.attempts += 1;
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

    /// yacc's way: pop to a state that can shift `error`, and skip to a token that can follow it.
    fn shift_error(&mut self, token: Token, span: Span) -> Result<bool, GiveUp> {
        let tables = self.engine.grammar.tables();
        let mut probe = self.engine.stack.probe(tables);
        let Some(kept) = probe.kept_for_error() else { return Ok(false) };
        let mut after = Overlay::keeping(kept);
        probe.advance(&mut after, Token::ERROR);
        // Here yacc would give up. Closing what is open keeps more.
        if token == Token::END && !probe.accepts(&after, token) {
            return Ok(false);
        }

        let count = probe.states.len() - kept;
        let popped = self.engine.stack.spans(count).of(0, count);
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
        let covered = covered.unwrap_or(Span::new(self.last.end, self.last.end));
        let lexeme = self.input.insert(self.engine.grammar, Token::ERROR, "");
        self.feed(Token::ERROR, covered, lexeme)?;
        self.quiet = QUIET_TOKENS;
        Ok(true)
    }

    fn repair(&mut self) -> Result<bool, GiveUp> {
        let grammar = &*self.engine.grammar;
        let budget = &mut self.budget;
        let probe = self.engine.stack.probe(grammar.tables());
        let may_escape = self.errors.len() >= ERRORS_BEFORE_ESCAPE;
        let remedy = self.input.preview(grammar, |preview, start| {
            search::cheapest(probe, grammar.details(), preview, start, budget, may_escape)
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
                    (token, span) if self.accepts(token) => _ = self.take(token, span)?,
                    _ => break,
                },
            }
        }
        Ok(true)
    }

    /// Skips to a token that fits somewhere along the shortest way to finish, and goes that far.
    fn skip_to_fit(&mut self) -> Result<(), GiveUp> {
        let tables = self.engine.grammar.tables();
        let details = self.engine.grammar.details();
        self.quiet = QUIET_TOKENS;
        let mut plan = None;
        loop {
            let (token, span) = self.peek(None)?;
            if token == Token::END || self.accepts(token) {
                return Ok(());
            }
            let mut probe = self.engine.stack.probe(tables);
            if plan.is_none() && self.budget.afford_plan(probe.states.len()) {
                let shortest = self.shortest.get_or_insert_with(|| Shortest::new(tables, details));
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
    fn close(&mut self) -> Result<(), GiveUp> {
        let tables = self.engine.grammar.tables();
        let details = self.engine.grammar.details();
        let shortest = self.shortest.get_or_insert_with(|| Shortest::new(tables, details));
        let Way { kept, tokens, is_detour } =
            closing::finish(shortest, self.engine.stack.states()).ok_or(GiveUp)?;
        // The search picks the least harmful of the shortest ways, but would never find a long one.
        let is_short = kept > self.engine.stack.depth()
            && tokens.len() <= MAX_SEARCHED_AT_END
            && !tokens.contains(&Token::ERROR);
        if (is_short || is_detour) && self.repair()? { Ok(()) } else { self.follow(kept, &tokens) }
    }

    /// Pops all but `kept` entries, and inserts `needed`.
    fn follow(&mut self, kept: usize, needed: &[Token]) -> Result<(), GiveUp> {
        let tables = self.engine.grammar.tables();
        let details = self.engine.grammar.details();
        let mut popped = Vec::new();
        while self.engine.stack.depth() >= kept {
            popped.push(self.discard());
            self.last = self.engine.stack.spans(0).of(0, 0);
        }
        for (symbol, span) in popped.into_iter().rev() {
            let token = Token(symbol.0);
            let is_rule = symbol.0 > tables.invalid().0;
            let found = match (is_rule, span.is_empty()) {
                (true, true) => continue,
                (true, false) => {
                    self.input.quote(span).unwrap_or_else(|| details.name(symbol).into())
                }
                // An earlier repair inserted it.
                (false, true) => tables.name(token).into(),
                (false, false) => self.input.describe(tables, token, span),
            };
            self.credit(Repair::Deleted { found, span });
        }
        self.settle()?;
        needed.iter().try_for_each(|&token| self.insert(token))
    }

    /// The next valid token. Invalid ones on the way are reported, a run of strays as one.
    fn peek(&mut self, instead: Option<&Overlay>) -> Result<(Token, Span), GiveUp> {
        let tables = self.engine.grammar.tables();
        let mut run_end = None;
        loop {
            let mut probe = self.engine.stack.probe(tables);
            let whole = probe.whole();
            let accepts = &mut |token| probe.accepts(instead.unwrap_or(&whole), token);
            let (token, span) = self.input.peek(self.engine.grammar, accepts);
            if token != tables.invalid() {
                return Ok((token, span));
            }
            match self.errors.last_mut().map(Error::report) {
                Some(run) if run_end == Some(span.start) && self.input.is_stray() => {
                    // An excerpt is short, so a long run's stays the same.
                    if run.span.len() < 256 {
                        run.found = self.input.describe(tables, token, run.span.join(span));
                    }
                    run.span.end = span.end;
                }
                _ => self.report(Fault::Syntax, token, span)?,
            }
            run_end = self.input.is_stray().then_some(span.end);
            self.invalid = Some(self.invalid.map_or(span, |before| before.join(span)));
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
        let grammar = &*self.engine.grammar;
        let at = self.last.end;
        let name = grammar.tables().name(token);
        let text = grammar.details().example(token).unwrap_or("");
        let lexeme = self.input.insert(grammar, token, text);
        if token != Token::ERROR {
            self.credit(Repair::Inserted { token: name, text, at });
        }
        if O::ACTIVE {
            let step = self.engine.step(StepKind::Repair, token.0, Span::new(at, at));
            self.engine.observer.observe(Step { inserted: true, ..step });
        }
        self.feed(token, Span::new(at, at), lexeme).map(drop)
    }

    /// Passes over a token as though it were not there.
    fn delete(&mut self, token: Token, span: Span) {
        self.credit_deletion(token, span);
        self.input.delete(self.engine.grammar);
        self.engine.trace(StepKind::Repair, token.0, span);
    }

    /// Passes over a token, but enters or leaves the modes that it does.
    fn skip(&mut self, token: Token, span: Span) {
        self.budget.earn();
        self.input.take(self.engine.grammar);
        self.engine.trace(StepKind::Repair, token.0, span);
    }

    fn credit_deletion(&mut self, token: Token, span: Span) {
        let found = self.input.describe(self.engine.grammar.tables(), token, span);
        self.credit(Repair::Deleted { found, span });
    }

    fn credit(&mut self, repair: Repair) {
        self.errors[self.current].report().repairs.push(repair);
    }

    /// Pops a symbol.
    fn discard(&mut self) -> (Symbol, Span) {
        let span = self.engine.stack.spans(1).of(0, 1);
        let symbol = self.engine.discard();
        self.engine.trace(StepKind::Repair, symbol.0, span);
        (symbol, span)
    }

    fn feed(&mut self, token: Token, span: Span, lexeme: G::Lexeme) -> Result<Fed, GiveUp> {
        (self.last, self.invalid) = (span, None);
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
