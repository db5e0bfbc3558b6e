//! The parser's stack. Both drivers work on it, so one can take over where the other halts.

use super::cursor::Cursor;
use super::entries::{EMPTY, Entry, Spans};
use super::fork::Fork;
use super::probe::{Probe, Verdicts, glance};
use crate::Span;
use crate::raw::values::out_of_step;
use crate::tables::{RecoveryTables, State, Tables, Token};
use alloc::boxed::Box;
use alloc::vec::Vec;

/// What checks each lookahead under `recover`, before any action runs on it.
#[derive(Clone, Copy)]
pub(crate) struct Checks {
    pub tables: &'static Tables,
    pub known: &'static RecoveryTables,
    pub checker: Checker,
}

/// Gives a token if it can come next where it has been read, and otherwise [`Token::REFUSED`].
///
/// [`Stack::check_by_given_tables`] will always do. A grammar has a quicker one of its own, in which
/// the optimiser knows the tables.
pub type Checker = fn(&mut Stack, Token) -> Token;

/// The stack of states and spans. [`Cursor`] says in which order its methods are called.
pub struct Stack {
    /// Those from the cursor's depth up are stale. There are never more than `max_depth`, so one
    /// comparison checks both the room and the limit.
    pub(super) entries: Vec<Entry>,
    max_depth: usize,
    /// The cursor, while no driver has taken it.
    pub cursor: Cursor,
    /// Where the last token on the stack ends.
    pub(super) end: usize,
    /// The span of the token that was read last.
    latest: Span,
    /// That token, if it came by [`Self::offer`] or a check has refused it.
    offered: Token,
    /// The cursor as it was when that token was read.
    read_at: Cursor,
    /// The entries that empty productions have overwritten since then, each with its depth.
    overwritten: Vec<(usize, Entry)>,
    /// None unless `recover` is running.
    checks: Option<Checks>,
    /// The states as a plain list, as of the last probe.
    listed: Vec<State>,
    verdicts: Verdicts,
    /// See [`Self::take_consulted`]. None unless a tree is being built.
    pub(super) consulted: Option<usize>,
    /// None until the first fork opens.
    pub(super) fork: Option<Box<Fork>>,
}

/// The moves of a driver.
impl Stack {
    /// Notes where the next token is read, and returns the offset from which to read it.
    #[inline(always)]
    pub fn begin_read(&mut self, cursor: Cursor) -> usize {
        debug_assert!(!cursor.has_lookahead(), "a second lookahead is read");
        self.read_at.depth = cursor.depth;
        self.read_at.state = cursor.state;
        // A parser waits on its stores more than on its loads, and the list is nearly always empty.
        if !self.overwritten.is_empty() {
            self.overwritten.clear();
        }
        self.latest.end
    }

    /// The cursor that [`Self::begin_read`] was given last.
    #[inline(always)]
    pub(crate) fn read_at(&self) -> Cursor {
        self.read_at
    }

    /// Whether `token` can come next, where a token is being read. Contextual tokens ask this.
    #[inline]
    pub fn can_take(&mut self, tables: &Tables, token: Token) -> bool {
        if self.consulted.is_some() {
            return self.can_take_watched(tables, token);
        }
        let Cursor { depth, state, .. } = self.read_at;
        glance(tables, self.checks.map(|checks| checks.known), &self.entries[..depth], state, token)
            .unwrap_or_else(|| self.can_take_by_probe(tables, token))
    }

    #[inline(never)]
    fn can_take_watched(&mut self, tables: &Tables, token: Token) -> bool {
        let mut probe = self.probe_at(self.read_at, tables);
        let mut stack = probe.whole();
        let (can_take, depth) = match probe.advance_to_fork(&mut stack, token) {
            // The choices of a fork may look at any of the stack.
            Err(top) if tables.fork(top, token).is_some() => (probe.can_take(token), 1),
            outcome => (outcome.is_ok(), stack.kept),
        };
        self.consulted = self.consulted.min(Some(depth));
        can_take
    }

    #[inline(never)]
    fn can_take_by_probe(&mut self, tables: &Tables, token: Token) -> bool {
        self.probe_at(self.read_at, tables).can_take(token)
    }

    /// Notes the token that was read, and returns the lookahead. That is the token, unless
    /// `recover` is running and the token cannot come next: then it is [`Token::REFUSED`].
    #[inline(always)]
    pub fn end_read(&mut self, token: Token, span: Span) -> Token {
        self.latest = span;
        match &self.checks {
            None => token,
            Some(checks) => (checks.checker)(self, token),
        }
    }

    /// A [`Checker`] for any grammar.
    pub fn check_by_given_tables(&mut self, token: Token) -> Token {
        self.checks.map_or(token, |checks| self.check_in_doubt(checks.tables, checks.known, token))
    }

    /// The body of a grammar's own [`Checker`]. The top state mostly shows that the token can come
    /// next. For the rest there is `in_doubt`: [`Self::check_in_doubt`] in a function of its own.
    #[inline(always)]
    pub fn check(&mut self, known: &RecoveryTables, token: Token, in_doubt: Checker) -> Token {
        if known.is_always_viable(self.read_at.state, token) {
            token
        } else {
            in_doubt(self, token)
        }
    }

    /// Checks by following the reductions that `token` would cause.
    #[inline(always)]
    pub fn check_in_doubt(
        &mut self,
        tables: &Tables,
        known: &RecoveryTables,
        token: Token,
    ) -> Token {
        let Cursor { depth, state, .. } = self.read_at;
        let entries = &self.entries[..depth];
        let is_viable =
            entries.last().is_some_and(|top| known.is_surely_viable(top.below(), state, token))
                || glance(tables, Some(known), entries, state, token)
                    .unwrap_or_else(|| self.can_take_by_probe(tables, token));
        if is_viable {
            return token;
        }
        self.offered = token;
        Token::REFUSED
    }

    /// As [`Self::end_read`], in a state without reductions, where no token needs a check.
    #[inline(always)]
    pub fn end_read_to_shift(&mut self, token: Token, span: Span) -> Token {
        self.latest = span;
        token
    }

    /// The span of the token that was read last.
    #[inline(always)]
    #[must_use]
    pub fn latest(&self) -> Span {
        self.latest
    }

    /// Pushes the lookahead and enters `target`. Returns false at `max_depth`.
    #[inline(always)]
    #[must_use]
    pub fn shift(&mut self, cursor: &mut Cursor, target: State) -> bool {
        debug_assert!(cursor.lookahead.is_real(), "there is no token to shift");
        if !self.store_top(cursor.depth, cursor.state, self.latest.start) {
            return false;
        }
        self.end = self.latest.end;
        *cursor = Cursor { depth: cursor.depth + 1, state: target, lookahead: Token::UNREAD };
        true
    }

    /// The same for a token that the lexer has supplied, which has no span.
    #[inline(always)]
    #[must_use]
    pub fn shift_supplied(&mut self, cursor: &mut Cursor, target: State) -> bool {
        if !self.store_top(cursor.depth, cursor.state, EMPTY) {
            return false;
        }
        *cursor = Cursor { depth: cursor.depth + 1, state: target, lookahead: Token::UNREAD };
        true
    }

    /// Pushes a symbol without tokens, for an empty production. Returns false at `max_depth`.
    #[inline(always)]
    #[must_use]
    pub fn push_empty(&mut self, cursor: &mut Cursor) -> bool {
        if cursor.depth < self.read_at.depth && cursor.has_lookahead() {
            self.save(cursor.depth);
        }
        if !self.store_top(cursor.depth, cursor.state, EMPTY) {
            return false;
        }
        cursor.depth += 1;
        true
    }

    /// The spans of the top `count` symbols.
    #[inline(always)]
    #[must_use]
    pub fn spans(&self, cursor: Cursor, count: usize) -> Spans<'_> {
        let entries =
            self.entries.get(..cursor.depth).and_then(|it| it.get(it.len().checked_sub(count)?..));
        Spans { entries: entries.unwrap_or_else(|| out_of_step()), end: self.end }
    }

    /// Makes one symbol of the top `count`. The top state is stale until the goto.
    #[inline(always)]
    pub fn reduce(&mut self, cursor: &mut Cursor, count: usize) {
        let first = cursor.depth - count;
        if self.entry(first).start == EMPTY {
            let start = self.spans(*cursor, count).first_start(1, count);
            self.entry(first).start = start;
        }
        self.reduce_solid(cursor, count);
    }

    /// The same, where the first of them is known to have a token or is the only one.
    #[inline(always)]
    pub fn reduce_solid(&mut self, cursor: &mut Cursor, count: usize) {
        debug_assert!((1..=cursor.depth).contains(&count), "the symbols are not on the stack");
        cursor.depth -= count - 1;
    }

    /// The state under the top symbol, from which the goto leads on.
    #[inline(always)]
    #[must_use]
    pub fn below(&self, cursor: Cursor) -> State {
        self.entries.get(cursor.depth - 1).unwrap_or_else(|| out_of_step()).below()
    }

    #[inline(always)]
    fn entry(&mut self, depth: usize) -> &mut Entry {
        self.entries.get_mut(depth).unwrap_or_else(|| out_of_step())
    }

    /// The top state lives in the cursor. Writes it into a new entry for a symbol that begins at
    /// `start`; returns false at `max_depth`.
    #[inline(always)]
    pub(super) fn store_top(&mut self, depth: usize, below: State, start: usize) -> bool {
        let entry = Entry::new(below, start, self.end);
        match self.entries.get_mut(depth) {
            Some(slot) => *slot = entry,
            None => return self.grow(below, start),
        }
        true
    }

    /// [`Self::store_top`], where every entry is in use. This and the next are `extern "C"` for the
    /// reason that [`out_of_step`] gives.
    #[cold]
    #[inline(never)]
    extern "C" fn grow(&mut self, below: State, start: usize) -> bool {
        let length = self.entries.len();
        let entry = Entry::new(below, start, self.end);
        self.entries.resize((2 * length + 16).min(self.max_depth), entry);
        length < self.max_depth
    }

    #[inline(never)]
    extern "C" fn save(&mut self, depth: usize) {
        self.overwritten.push((depth, self.entries[depth]));
    }
}

/// What errors and recovery do while no driver runs.
impl Stack {
    #[inline]
    pub(crate) fn new(start: State, max_depth: usize) -> Self {
        let cursor = Cursor { depth: 0, state: start, lookahead: Token::UNREAD };
        Self {
            entries: Vec::new(),
            max_depth,
            cursor,
            end: 0,
            latest: Span::default(),
            offered: Token::END,
            read_at: cursor,
            overwritten: Vec::new(),
            checks: None,
            listed: Vec::new(),
            verdicts: Verdicts::default(),
            consulted: None,
            fork: None,
        }
    }

    /// From now on, [`Self::end_read`] checks each token.
    #[inline]
    pub(crate) fn check_lookaheads(&mut self, checks: Checks) {
        self.checks = Some(checks);
    }

    /// Whether `recover` is running.
    #[inline]
    pub(crate) fn checks_lookaheads(&self) -> bool {
        self.checks.is_some()
    }

    pub(super) fn max_depth(&self) -> usize {
        self.max_depth
    }

    /// The state that has so many symbols under it, and is not the top one.
    pub(super) fn state_at(&self, depth: usize) -> State {
        self.entries[depth].below()
    }

    /// Makes `token` the lookahead, unchecked.
    #[inline]
    pub(crate) fn offer(&mut self, token: Token, span: Span) {
        self.begin_read(self.cursor);
        self.latest = span;
        self.offered = token;
        self.cursor.set_lookahead(token);
    }

    /// The token that was offered last, which the cursor forgets once it is shifted.
    pub(crate) fn latest_token(&self) -> Token {
        self.offered
    }

    /// The token that a driver has read and halted on.
    pub(crate) fn latest_read(&self) -> Token {
        Some(self.cursor.lookahead).filter(|&token| token != Token::REFUSED).unwrap_or(self.offered)
    }

    /// From now on, [`Self::can_take`] notes how far down the stack it looks.
    #[inline]
    pub(crate) fn watch_questions(&mut self) {
        self.consulted = Some(usize::MAX);
    }

    /// The depth of the lowest symbol whose state under it has swayed an answer, since this was
    /// last asked.
    #[inline]
    pub(crate) fn take_consulted(&mut self) -> Option<usize> {
        self.consulted.replace(usize::MAX).filter(|&depth| depth != usize::MAX)
    }

    /// Has a driver read its next token from `position` on.
    #[inline]
    pub fn read_from(&mut self, position: usize) {
        self.latest = Span::new(position, position);
    }

    /// Where the last token on the stack ends.
    #[inline(always)]
    pub(crate) fn end(&self) -> usize {
        self.end
    }

    /// The span of the top `count` symbols.
    pub(crate) fn top_span(&self, count: usize) -> Span {
        self.spans(self.cursor, count).of(0, count)
    }

    /// The span of the symbol by which the state at `depth` is entered.
    pub(crate) fn span_at(&self, depth: usize) -> Span {
        self.spans(self.cursor, self.cursor.depth).of(depth - 1, depth)
    }

    /// Pops the top symbol.
    pub(crate) fn pop(&mut self) {
        self.cursor.depth -= 1;
        let popped = self.entries[self.cursor.depth];
        self.cursor.state = popped.below();
        self.end = popped.previous_end;
    }

    /// Forgets the lookahead, and keeps the reductions made on it.
    pub(crate) fn forget_lookahead(&mut self) {
        self.cursor.lookahead = Token::UNREAD;
    }

    /// Forgets the lookahead, and takes back the reductions made on it, for the states alone.
    pub(crate) fn roll_back(&mut self) {
        if !self.cursor.has_lookahead() {
            return;
        }
        while let Some((depth, entry)) = self.overwritten.pop() {
            self.entries[depth] = entry;
        }
        self.cursor = self.read_at;
    }

    /// All the states, from the start state up.
    pub(crate) fn states(&self) -> Vec<State> {
        let lower = self.entries[..self.cursor.depth].iter().map(|entry| entry.below());
        lower.chain([self.cursor.state]).collect()
    }

    pub(crate) fn probe<'a>(&'a mut self, tables: &'a Tables) -> Probe<'a> {
        self.probe_at(self.cursor, tables)
    }

    /// Brings the list of states up to date. That takes one step for each entry that was pushed
    /// since the last probe, so the drivers need not keep track of what they change.
    fn probe_at<'a>(&'a mut self, cursor: Cursor, tables: &'a Tables) -> Probe<'a> {
        let entries = &mut self.entries[..cursor.depth];
        let mut unchanged = entries.len().min(self.listed.len().saturating_sub(1));
        while unchanged > 0 && !entries[unchanged - 1].is_listed() {
            unchanged -= 1;
        }
        self.verdicts.forget_from(unchanged);
        self.listed.truncate(unchanged);
        for entry in &mut entries[unchanged..] {
            entry.mark_listed();
            self.listed.push(entry.below());
        }
        self.listed.push(cursor.state);
        Probe { tables, states: &self.listed, verdicts: &mut self.verdicts }
    }
}
