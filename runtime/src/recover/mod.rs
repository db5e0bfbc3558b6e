//! Carries on after syntax errors.
//!
//! The ordinary drivers parse from one error to the next. They check each token against the states
//! before any action runs on it, so an error always finds the stack as the last token left it.
//! Three remedies follow, in order: yacc's `error` symbol, the repair that `search` finds, and
//! skipping and `closing` what is open. `failure` deals with actions that fail.

mod budget;
mod closing;
mod failure;
mod forks;
mod ledger;
mod memory;
mod moves;
mod repair;
mod search;
mod shortest;
mod unclosed;
mod wording;

pub(crate) use memory::{Answer, Memory, Question};
pub(crate) use search::MARGIN;

use crate::Span;
use crate::automaton::Overlay;
use crate::driver::{Engine, Failure, Halt, Host};
use crate::error::{BoxedError, Error, ErrorKind};
use crate::input::Text;
use crate::tables::{RecoveryTables, State, Symbol, Token};
use alloc::vec::Vec;
use budget::Budget;
use closing::{Plan, Way};
use failure::Failures;
use ledger::Ledger;
use moves::{Source, Value};
use search::{Edit, Scope, Vocabulary};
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
    /// There is none if the input was nested too deeply or too ambiguous, or no repair exists. Without
    /// [`keep_going`](crate::Parser::keep_going), there is also none if an action failed or there
    /// were too many errors.
    pub value: Option<T>,
    /// The errors, in the order in which they were found.
    pub errors: Vec<Error<E>>,
}

/// When recovery gives up.
#[derive(Clone, Copy)]
pub(crate) struct Policy {
    pub max_errors: usize,
    /// Whether it goes on after a failed action, and past `max_errors`.
    pub keeps_going: bool,
}

/// As in yacc, errors go unreported until this many tokens have followed a rough recovery.
const QUIET_TOKENS: usize = 3;
/// So many remedies are tried at one offset, if tokens that the lexer supplies come between them.
const MAX_REMEDIES_IN_PLACE: usize = 16;
/// If the input lacks more tokens than this at its end, they are not searched for.
const MAX_SEARCHED_AT_END: usize = 4;
/// This many bytes after an error already add to the budget, since its repair is tried on them.
const CREDITED_AHEAD: usize = 4096;
/// The same for the tokens of another lexer, of which it is not known how many will come.
const CREDITED_AHEAD_OF_TOKENS: usize = 300;

/// Parses all of the input, and tells whether it is accepted. Its value is then the only one left.
pub(crate) fn run<'a, 'src>(
    engine: Engine<'a, dyn Host<'src> + '_>,
    recovery_tables: &'static RecoveryTables,
    policy: Policy,
    memory: Option<&'a mut dyn Memory>,
) -> (bool, Vec<Error<()>>) {
    let first_halt = engine.tracer.is_none().then(|| engine.actions.resume(engine.stack));
    match first_halt {
        Some(Halt::Accepted) => (true, Vec::new()),
        halt => run_from(halt, engine, recovery_tables, policy, memory),
    }
}

/// The same once the drivers have halted so, if they have run.
#[inline(never)]
fn run_from<'a, 'src>(
    halt: Option<Halt<()>>,
    engine: Engine<'a, dyn Host<'src> + '_>,
    recovery_tables: &'static RecoveryTables,
    policy: Policy,
    memory: Option<&'a mut dyn Memory>,
) -> (bool, Vec<Error<()>>) {
    let mut recovery = Recovery {
        budget: Budget::new(engine.tables.invalid().0.into()),
        engine,
        recovery_tables,
        policy,
        memory,
        ledger: Ledger::default(),
        is_mending: false,
        attempts: 0,
        remedies_in_place: (0, 0),
        quiet: 0,
        has_gap: false,
        invalid: None,
        invalid_run: None,
        is_run_of_strays: false,
        repaired_up_to: 0,
        is_first_insertion: false,
        is_first_closer: false,
        latest_clash: None,
        has_dropped: false,
        planned: Vec::new(),
        is_repairing: false,
        is_fork_of_repair: false,
        failures: Failures::default(),
        vocabulary: None,
        shortest: None,
    };
    let mut progress = halt.map_or(Ok(()), |halt| recovery.take_over(halt));
    loop {
        progress = match progress {
            Ok(()) => recovery.step().and_then(|()| recovery.run_drivers()),
            Err(Stop::Failed(failure)) => recovery.survive(failure),
            Err(stop) => {
                let text = recovery.engine.actions.text().map(Text::as_str);
                return (matches!(stop, Stop::Accepted), recovery.ledger.finish(text));
            }
        };
    }
}

/// Why a step of recovery is broken off.
enum Stop {
    Accepted,
    GivenUp,
    Failed(Failure<()>),
}

struct Recovery<'a, 'h, 'src> {
    engine: Engine<'a, dyn Host<'src> + 'h>,
    recovery_tables: &'static RecoveryTables,
    policy: Policy,
    memory: Option<&'a mut dyn Memory>,
    ledger: Ledger,
    /// Whether no token of the input has been shifted since the last error or repair. A token that
    /// cannot come next is then part of the same error.
    is_mending: bool,
    /// The remedies that have been tried on the next token.
    attempts: usize,
    /// The furthest offset of an error, and how many remedies have been tried since it was reached.
    remedies_in_place: (usize, usize),
    /// How many more tokens must be shifted before errors are reported again.
    quiet: usize,
    /// Whether a construct has just been dropped.
    has_gap: bool,
    /// The text that has been passed over since the last shift, and that `error` would stand for.
    invalid: Option<Span>,
    /// The latest invalid tokens that touch each other, and so are one error.
    invalid_run: Option<Span>,
    /// Whether that run starts with a stray character. Its error then grows with it.
    is_run_of_strays: bool,
    /// The text before this offset has had its repairs, and is not read again.
    repaired_up_to: usize,
    /// Whether no token, and no closing bracket, has yet been inserted for the latest error.
    is_first_insertion: bool,
    is_first_closer: bool,
    /// The top state and the token of the latest unexpected token, and whether its repair has popped.
    latest_clash: Option<(State, Token)>,
    has_dropped: bool,
    /// Whether a repair is being carried out, and the edits of it that are still to come, the next
    /// one last.
    is_repairing: bool,
    planned: Vec<Edit>,
    /// Whether the fork that is being followed was decided by the tokens of a repair.
    is_fork_of_repair: bool,
    failures: Failures,
    budget: Budget,
    vocabulary: Option<Vocabulary>,
    shortest: Option<Shortest>,
}

impl Recovery<'_, '_, '_> {
    /// Shifts the next token, or tries one remedy on it.
    fn step(&mut self) -> Result<(), Stop> {
        self.settle()?;
        let (token, span) = self.look();
        if token == self.engine.tables.invalid() {
            self.count_remedy(span);
            return self.mend_invalid(span);
        }
        let has_gap = core::mem::take(&mut self.has_gap);
        if self.accepts(token) {
            return self.take(token, span);
        }
        if has_gap && self.repair(Scope::Gap)? {
            return Ok(());
        }
        let clash = (self.engine.stack.cursor.state(), token);
        if !self.is_mending && self.quiet == 0 && !self.is_cascade(clash) {
            self.latest_clash = Some(clash);
            self.has_dropped = false;
            self.report_unexpected(token, span)?;
        }
        self.end_fork();
        self.is_mending = true;
        self.count_remedy(span);
        self.attempts += 1;
        let attempt = self.attempts;
        match attempt {
            1 if self.shift_error()? => self.quiet = QUIET_TOKENS,
            _ if token == Token::END => self.close()?,
            1 | 2 if self.repair(Scope::Any)? => {}
            1 | 2 => self.skip_to_fit()?,
            // Actions or modes have changed the token each time that room was made for it.
            _ => {
                self.delete(token, span);
                self.attempts = 1;
            }
        }
        Ok(())
    }

    /// Leaves only deletion for the token at `span`, if recovery is getting nowhere. A repair can make
    /// the lexer supply a token, whose shift looks like progress although no text is read.
    fn count_remedy(&mut self, span: Span) {
        let (offset, count) = self.remedies_in_place;
        self.remedies_in_place =
            if span.start > offset { (span.start, 1) } else { (offset, count + 1) };
        let lexer = &self.engine.tables.lexer;
        let supplies = lexer.layout.is_some() || lexer.has_implied();
        if supplies && self.remedies_in_place.1 > MAX_REMEDIES_IN_PLACE {
            self.attempts = self.attempts.max(2);
        }
    }

    /// Whether this is the latest error over again: that was repaired by dropping what had been
    /// parsed, and only one symbol has been parsed since. After `[1], [2], [3]` has lost its outer
    /// brackets, each `,` is such an error.
    fn is_cascade(&self, clash: (State, Token)) -> bool {
        let stack = &self.engine.stack;
        let depth = stack.cursor.depth();
        self.has_dropped
            && self.latest_clash == Some(clash)
            && depth > 0
            && (depth == 1 || stack.span_at(depth - 1).end <= self.repaired_up_to)
    }

    /// Parses at full speed up to the next token that cannot come, unless a repair or a fork is
    /// under way.
    fn run_drivers(&mut self) -> Result<(), Stop> {
        let is_busy = self.is_mending || self.quiet > 0 || !self.engine.stack.fork_is_idle();
        if is_busy || self.engine.tracer.is_some() {
            return Ok(());
        }
        // The drivers would lose track of the made-up tokens whose examples `&x` may yet give.
        if self.engine.actions.covered_text().is_some_and(|covered| covered.has_made_up()) {
            return Ok(());
        }
        let halt = self.engine.actions.resume(self.engine.stack);
        self.take_over(halt)
    }

    /// Goes on from where the drivers have halted. A token that they refused is still in the input.
    fn take_over(&mut self, halt: Halt<()>) -> Result<(), Stop> {
        match halt {
            // The token can come, and actions have run on it.
            Halt::Refused if self.engine.stack.is_at_fork(self.engine.tables) => {
                self.engine.stack.forget_lookahead();
                self.choose_survivor();
            }
            Halt::Refused => self.engine.stack.roll_back(),
            halt => return Err(self.stop(halt)),
        }
        Ok(())
    }

    /// yacc's way: pop to a state that can shift `error`, and skip to a token that can follow it.
    fn shift_error(&mut self) -> Result<bool, Stop> {
        let tables = self.engine.tables;
        let mut probe = self.engine.stack.probe(tables);
        let Some(kept) = probe.kept_for_error() else { return Ok(false) };
        let count = probe.states.len() - kept;
        let mut after = Overlay::keeping(kept);
        probe.advance(&mut after, Token::ERROR);
        let (mut token, mut span) = self.peek(None)?;
        // Here yacc would give up. Closing what is open keeps more.
        if token == Token::END && !self.engine.stack.probe(tables).accepts(&after, token) {
            return Ok(false);
        }

        let popped = self.engine.stack.top_span(count);
        let mut covered = Some(popped).filter(|popped| !popped.is_empty());
        for _ in 0..count {
            self.pop_symbol(Value::Present);
        }
        while token != Token::END && !self.engine.stack.probe(tables).accepts(&after, token) {
            if !tables.lexer.is_supplied(token) {
                covered = Some(covered.map_or(span, |covered| covered.join(span)));
            }
            self.skip(token, span);
            (token, span) = self.peek(Some(&after))?;
        }
        let covered = covered.into_iter().chain(self.invalid).reduce(Span::join);
        let covered =
            covered.unwrap_or(Span::new(self.engine.stack.end(), self.engine.stack.end()));
        self.feed(Token::ERROR, covered, Source::Unreported).map(|()| true)
    }

    /// Skips to a token that fits somewhere along the shortest way to finish, and goes that far.
    fn skip_to_fit(&mut self) -> Result<(), Stop> {
        let tables = self.engine.tables;
        let recovery_tables = self.recovery_tables;
        self.quiet = QUIET_TOKENS;
        let mut plan = None;
        loop {
            let (token, span) = self.peek(None)?;
            if token == Token::END || self.accepts(token) {
                return Ok(());
            }
            self.earn();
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
            self.credit_deletion_of(Symbol(token.0), self.describe(token, span), span);
            self.skip(token, span);
        }
    }

    /// Finishes all that is open, so that the input can end.
    fn close(&mut self) -> Result<(), Stop> {
        let tables = self.engine.tables;
        let recovery_tables = self.recovery_tables;
        let shortest = self.shortest.get_or_insert_with(|| Shortest::new(tables, recovery_tables));
        let Way { kept, tokens, is_detour } =
            closing::finish(shortest, &self.engine.stack.states()).ok_or(Stop::GivenUp)?;
        // The search picks the least harmful of the shortest ways, but would never find a long one.
        let is_short = kept > self.engine.stack.cursor.depth()
            && tokens.len() <= MAX_SEARCHED_AT_END
            && !tokens.contains(&Token::ERROR);
        if (is_short || is_detour) && self.repair(Scope::Local)? {
            Ok(())
        } else {
            self.follow(kept, &tokens)
        }
    }

    /// Pops all but `kept` states, and inserts `needed`.
    fn follow(&mut self, kept: usize, needed: &[Token]) -> Result<(), Stop> {
        self.pop_to(kept);
        self.settle()?;
        let is_whole = self.carry_out(needed.iter().map(|&token| Edit::Insert(token)).collect())?;
        if is_whole { Ok(()) } else { Err(Stop::GivenUp) }
    }

    /// The next valid token, as it would be lexed on the real stack or on one `instead` of it.
    /// Invalid ones on the way are reported and passed over.
    fn peek(&mut self, instead: Option<&Overlay>) -> Result<(Token, Span), Stop> {
        let tables = self.engine.tables;
        loop {
            let mut probe = self.engine.stack.probe(tables);
            let whole = probe.whole();
            let accepts = &mut |token| probe.accepts(instead.unwrap_or(&whole), token);
            let (token, span) = self.engine.actions.peek(accepts);
            if token != tables.invalid() {
                return Ok((token, span));
            }
            self.report_invalid(span)?;
            self.drop_invalid(span);
            self.engine.actions.take();
        }
    }

    fn vocabulary(&mut self) -> &Vocabulary {
        let new = || Vocabulary::new(self.engine.tables, self.recovery_tables);
        self.vocabulary.get_or_insert_with(new)
    }

    /// Adds to the budget what the input has earned.
    fn earn(&mut self) {
        let progress = self.engine.actions.progress();
        self.budget.earn(match self.engine.actions.text() {
            Some(text) => text.as_str().len().min(progress + CREDITED_AHEAD),
            None => progress.saturating_add(CREDITED_AHEAD_OF_TOKENS),
        });
    }

    /// What `halt` means for recovery. If the parse cannot go on, it gets its last error.
    fn stop(&mut self, halt: Halt<()>) -> Stop {
        match halt {
            Halt::Accepted => Stop::Accepted,
            Halt::Failed(failure) => Stop::Failed(failure),
            halt => self.report(halt).err().unwrap_or(Stop::GivenUp),
        }
    }

    fn report_unexpected(&mut self, token: Token, span: Span) -> Result<(), Stop> {
        self.engine.stack.offer(token, span);
        let reported = self.report(Halt::Refused);
        self.engine.stack.forget_lookahead();
        reported
    }

    fn report(&mut self, halt: Halt<()>) -> Result<(), Stop> {
        self.is_first_insertion = true;
        self.is_first_closer = true;
        if self.ledger.len() >= self.policy.max_errors.max(1) {
            self.ledger.begin(None);
            return if self.policy.keeps_going { Ok(()) } else { Err(Stop::GivenUp) };
        }
        let error = self.engine.error(halt);
        let is_fatal = matches!(error.kind(), ErrorKind::TooDeep | ErrorKind::TooAmbiguous);
        self.ledger.begin(Some(error));
        if is_fatal { Err(Stop::GivenUp) } else { Ok(()) }
    }
}
