//! The stack of a parser that is written out as Rust.
//!
//! Its depth and its top state are locals of that parser. A state is stored only when something
//! is put on top of it, so reductions store nothing, and an error still finds the states from
//! which its token was read.

use crate::driver::{Engine, Fault, Spans, Stack, Verdicts, slot};
use crate::grammar::{Grammar, TextGrammar};
use crate::input::{Input, Text};
use crate::tables::{State, Token};
use crate::values::out_of_step;
use crate::{Error, Span};
use alloc::vec::Vec;

/// Why a written-out parser stopped.
pub enum Halt<E> {
    /// This token cannot come next.
    Syntax(Token, Span),
    /// The stack is full.
    TooDeep(Span),
    /// An action failed on this text.
    Action(E, Span),
}

/// The lexer that reads tables, for what the written-out one leaves undecided.
pub struct Reader<'src>(pub(super) Text<'src>);

/// All that a written-out parser keeps outside its locals, but for its values.
pub struct Run<R> {
    /// The number of the entry point.
    pub entry: u16,
    /// The token that was read last, unless the parser keeps that in a local.
    pub span: Span,
    max_depth: usize,
    /// By depth. Never longer than `max_depth`, so that one check serves for room and limit.
    states: Vec<State>,
    /// By depth: of every entry in a grammar that uses spans, and otherwise of opening brackets.
    spans: Vec<Span>,
    /// The depth and top state at which the lookahead was read.
    read_depth: usize,
    read_top: State,
    /// What empty productions have overwritten since then.
    overwritten: Vec<(usize, State)>,
    /// For `#[contextual]`: the lowest entry stored since `verdicts` was last used.
    changed_from: usize,
    verdicts: Verdicts,
    pub(super) reader: R,
}

impl<R> Run<R> {
    #[inline]
    pub(super) fn new(start: State, max_depth: usize, reader: R) -> Self {
        Self {
            entry: start.0,
            span: Span::default(),
            max_depth,
            states: Vec::new(),
            spans: Vec::new(),
            read_depth: 0,
            read_top: start,
            overwritten: Vec::new(),
            changed_from: 0,
            verdicts: Verdicts::default(),
            reader,
        }
    }

    /// Stores the top state, at `depth`, so that something can go on it. False if nothing may.
    #[inline(always)]
    #[must_use]
    pub fn cover(&mut self, depth: usize, top: u16) -> bool {
        match self.states.get_mut(depth) {
            Some(entry) => *entry = State(top),
            None => return self.grow(State(top)),
        }
        true
    }

    /// Adds `top` to the states, of which there is one for each depth below it, and makes room.
    #[cold]
    #[inline(never)]
    fn grow(&mut self, top: State) -> bool {
        let has_room = self.states.len() < self.max_depth;
        self.states.resize((2 * self.states.len() + 64).min(self.max_depth), top);
        has_room
    }

    /// Saves what [`Self::cover`] is about to overwrite while the lookahead may yet be refused.
    #[inline]
    pub fn save(&mut self, depth: usize) {
        if depth < self.read_depth {
            self.overwritten.push((depth, self.states[depth]));
        }
    }

    /// Forgets what was saved, since the lookahead has been taken.
    #[inline(always)]
    pub fn forget(&mut self) {
        self.overwritten.clear();
    }

    /// Notes for `#[contextual]` that the state at `depth` changes.
    #[inline(always)]
    pub fn touch(&mut self, depth: usize) {
        self.changed_from = self.changed_from.min(depth);
    }

    /// The state that was stored at `depth`.
    #[inline(always)]
    #[must_use]
    pub fn state(&self, depth: usize) -> u16 {
        self.states.get(depth).unwrap_or_else(|| out_of_step()).0
    }

    /// Notes where the next token is read.
    #[inline(always)]
    pub fn reading(&mut self, depth: usize, top: u16) {
        (self.read_depth, self.read_top) = (depth, State(top));
    }

    /// Stores the span of the token, which is now at `depth`.
    #[inline(always)]
    pub fn keep_span(&mut self, depth: usize, span: Span) {
        *slot(&mut self.spans, depth) = span;
    }

    /// The spans of the `count` entries up to `depth`.
    #[inline(always)]
    #[must_use]
    pub fn spans(&self, depth: usize, count: usize) -> Spans<'_> {
        Spans::new(&self.spans, depth, count)
    }

    /// Replaces the spans of the `count` entries up to `depth` by one.
    #[inline(always)]
    pub fn merge_spans(&mut self, depth: usize, count: usize) {
        Spans::merge(&mut self.spans, depth, count);
    }

    /// The stack from which the lookahead was read.
    #[cold]
    pub(super) fn stack(&mut self) -> Stack {
        while let Some((depth, state)) = self.overwritten.pop() {
            self.states[depth] = state;
        }
        self.states.truncate(self.read_depth);
        self.states.push(self.read_top);
        Stack::from_parts(core::mem::take(&mut self.states), core::mem::take(&mut self.spans))
    }
}

impl<'src> Run<Reader<'src>> {
    /// See [`TextGrammar::quick`].
    #[inline(always)]
    #[must_use]
    pub fn horizon(&self) -> usize {
        self.reader.0.horizon()
    }

    /// Reads the next token, at this depth and in this state.
    #[inline(never)]
    pub fn read<G: TextGrammar<'src, V>, V>(&mut self, grammar: &G, depth: usize, top: u16) -> u16 {
        self.reading(depth, top);
        let input = &self.reader.0;
        let quick =
            grammar.quick(input.text(), self.span.end, input.place().mode(), input.horizon());
        if !quick.is_decided() {
            return self.decide(grammar, quick.start);
        }
        self.span = Span::new(quick.start, quick.end);
        quick.token.0
    }

    #[cold]
    #[inline(never)]
    fn decide<G: TextGrammar<'src, V>, V>(&mut self, grammar: &G, position: usize) -> u16 {
        let below = &self.states[..self.read_depth];
        let top = self.read_top;
        let (token, span) = self.reader.0.next_from(grammar, position, &mut |token| {
            let changed_from = core::mem::replace(&mut self.changed_from, usize::MAX);
            G::CONTEXTUAL
                && self.verdicts.accepts(grammar.tables(), below, top, changed_from, token)
        });
        self.span = span;
        token.0
    }
}

impl<E> Halt<E> {
    #[cold]
    pub(super) fn into_error<'src, G: Grammar<'src, V, Error = E>, V>(
        self,
        grammar: &mut G,
        stack: Stack,
        input: &mut impl Input<'src, G, V>,
    ) -> Error<E> {
        let (fault, token, span) = match self {
            Self::Syntax(token, span) => (Fault::Syntax, token, span),
            Self::TooDeep(span) => (Fault::TooDeep(span), Token::END, span),
            Self::Action(error, span) => (Fault::Action(error, span), Token::END, span),
        };
        Engine { values: grammar.values(), grammar, stack, observer: () }
            .error(fault, token, span, input)
    }
}
