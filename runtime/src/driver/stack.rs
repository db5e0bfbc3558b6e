//! The stack of states, with the span of each entry's symbol.

use super::{Probe, Verdicts};
use crate::Span;
use crate::tables::{State, Tables, Token};
use alloc::vec::Vec;

/// The start of a symbol without tokens. Its end is that of the token before it.
const EMPTY: usize = usize::MAX;

/// Entry 0 is the start state. The vectors never shrink, so what lies above `depth` is stale
/// but still there for [`Stack::roll_back`].
pub(crate) struct Stack {
    states: Vec<State>,
    /// A rule's span is kept up only in grammars that ask for spans.
    spans: Vec<Span>,
    depth: usize,
    top: State,
    pub max_depth: usize,
    /// What reductions have overwritten since the last commit.
    overwritten: Vec<(usize, State)>,
    committed_depth: usize,
    /// The lowest entry changed since `verdicts` was last brought up to date.
    changed_from: usize,
    verdicts: Verdicts,
}

impl Stack {
    pub(crate) fn new(start: State, max_depth: usize) -> Self {
        let mut stack = Self {
            states: Vec::new(),
            spans: Vec::new(),
            depth: 0,
            top: start,
            max_depth,
            overwritten: Vec::new(),
            committed_depth: 0,
            changed_from: 0,
            verdicts: Verdicts::default(),
        };
        *slot(&mut stack.states, 0) = start;
        *slot(&mut stack.spans, 0) = Span::default();
        stack
    }

    /// The stack of all these `states`, for wording an error. It needs only the spans of brackets.
    pub(crate) fn from_parts(states: Vec<State>, spans: Vec<Span>) -> Self {
        let depth = states.len() - 1;
        let empty = Self::new(states[depth], depth);
        Self { states, spans, depth, committed_depth: depth, ..empty }
    }

    #[inline(always)]
    pub(crate) fn top(&self) -> State {
        self.top
    }

    #[inline(always)]
    pub(crate) fn depth(&self) -> usize {
        self.depth
    }

    #[inline(always)]
    pub(crate) fn is_full(&self) -> bool {
        self.depth >= self.max_depth
    }

    /// The state under the top `count` entries.
    #[inline(always)]
    pub(crate) fn below(&self, count: usize) -> State {
        self.states[self.depth - count]
    }

    pub(crate) fn states(&self) -> &[State] {
        &self.states[..=self.depth]
    }

    pub(crate) fn probe<'a>(&'a mut self, tables: &'a Tables) -> Probe<'a> {
        self.verdicts.forget_from(core::mem::replace(&mut self.changed_from, usize::MAX));
        Probe { tables, states: &self.states[..=self.depth], verdicts: &mut self.verdicts }
    }

    /// Whether `token` can come next.
    pub(crate) fn accepts(&mut self, tables: &Tables, token: Token) -> bool {
        let mut probe = self.probe(tables);
        probe.accepts(&probe.whole(), token)
    }

    /// The span of an entry that is a token.
    pub(crate) fn token_span(&self, depth: usize) -> Span {
        self.spans[depth]
    }

    /// The spans of the top `count` entries.
    #[inline(always)]
    pub(crate) fn spans(&self, count: usize) -> Spans<'_> {
        Spans::new(&self.spans, self.depth, count)
    }

    /// False if the stack is full.
    #[inline(always)]
    pub(crate) fn shift(&mut self, state: State, span: Span) -> bool {
        if self.is_full() {
            return false;
        }
        self.depth += 1;
        self.top = state;
        *slot(&mut self.states, self.depth) = state;
        *slot(&mut self.spans, self.depth) = span;
        true
    }

    #[inline(always)]
    pub(crate) fn reduce(&mut self, count: usize, state: State, with_spans: bool) {
        let depth = self.depth - count + 1;
        if with_spans || count == 0 {
            Spans::merge(&mut self.spans, self.depth, count);
        }
        let entry = slot(&mut self.states, depth);
        self.overwritten.push((depth, core::mem::replace(entry, state)));
        if depth < self.changed_from {
            self.changed_from = depth;
        }
        (self.depth, self.top) = (depth, state);
    }

    pub(crate) fn pop(&mut self) {
        self.changed_from = self.changed_from.min(self.depth);
        self.depth -= 1;
        self.top = self.states[self.depth];
        self.commit();
    }

    /// Marks the states as those from which the next token is judged.
    #[inline(always)]
    pub(crate) fn commit(&mut self) {
        self.overwritten.clear();
        self.committed_depth = self.depth;
    }

    /// Takes back the reductions made on a bad lookahead, for the states alone.
    pub(crate) fn roll_back(&mut self) {
        while let Some((depth, state)) = self.overwritten.pop() {
            self.states[depth] = state;
        }
        self.depth = self.committed_depth;
        self.top = self.states[self.depth];
    }
}

/// Entry `index` of `entries`, which grows to have it.
#[inline(always)]
pub(crate) fn slot<T: Copy + Default>(entries: &mut Vec<T>, index: usize) -> &mut T {
    #[cold]
    #[inline(never)]
    fn grow<T: Copy + Default>(entries: &mut Vec<T>, index: usize) -> &mut T {
        entries.resize(2 * index + 32, T::default());
        &mut entries[index]
    }
    if index < entries.len() { &mut entries[index] } else { grow(entries, index) }
}

/// The spans of a production's symbols, after that of the entry below them.
#[derive(Clone, Copy)]
pub struct Spans<'a>(&'a [Span]);

impl<'a> Spans<'a> {
    pub(crate) const NONE: Self = Self(&[]);

    #[inline(always)]
    pub(crate) fn new(entries: &'a [Span], depth: usize, count: usize) -> Self {
        Self(&entries[depth - count..depth + 1])
    }

    /// Replaces the spans of the top `count` entries by the one that covers them.
    #[inline(always)]
    pub(crate) fn merge(entries: &mut Vec<Span>, depth: usize, count: usize) {
        *slot(entries, depth - count + 1) = Spans::new(entries, depth, count).covering(0, count);
    }

    /// The tight span of the symbols at positions `from..to`.
    #[inline(always)]
    #[must_use]
    pub fn of(self, from: usize, to: usize) -> Span {
        let span = self.covering(from, to);
        Span::new(if span.start == EMPTY { span.end } else { span.start }, span.end)
    }

    #[inline(always)]
    fn covering(self, mut from: usize, to: usize) -> Span {
        let mut start = EMPTY;
        while from < to && start == EMPTY {
            from += 1;
            start = self.0[from].start;
        }
        Span::new(start, self.0[to].end)
    }
}
