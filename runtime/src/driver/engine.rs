//! The real stack, as the automaton's stepper sees it: each shift and reduction runs its action.

use super::halt::{Failure, Halt};
use crate::Span;
use crate::automaton::{Cursor, Outcome, Spans, Stack, StateStack, advance};
use crate::grammar::Grammar;
use crate::input::Input;
use crate::tables::{Production, State, Tables, Token};
use crate::trace::{Step, StepKind, Tracer};
use core::marker::PhantomData;

/// Makes the values of a parse.
pub(crate) trait Actions {
    type Error;

    /// Pushes the value of the lookahead.
    fn shift(&mut self, token: Token, span: Span) -> Result<(), Self::Error>;

    /// Replaces the values of a production's symbols by that of its rule.
    fn reduce(
        &mut self,
        production: Production,
        spans: Spans<'_>,
    ) -> Result<(), (Self::Error, Span)>;

    /// Whether the direct driver is to take over on entering `state`.
    #[inline(always)]
    fn hands_over(&self, _state: State) -> bool {
        false
    }
}

/// The actions of a grammar whose type is known.
pub(crate) struct Typed<'a, 'src, G, V, I, F> {
    pub grammar: &'a mut G,
    pub values: &'a mut V,
    pub input: &'a mut I,
    pub hands_over: F,
    pub text: PhantomData<&'src str>,
}

impl<'src, G, V, I, F> Actions for Typed<'_, 'src, G, V, I, F>
where
    G: Grammar<'src, V>,
    I: Input<Lexeme = G::Lexeme>,
    F: Fn(State) -> bool,
{
    type Error = G::Error;

    #[inline(always)]
    fn shift(&mut self, token: Token, span: Span) -> Result<(), G::Error> {
        if self.grammar.ignores_lexeme(token) {
            return Ok(());
        }
        self.grammar.shift(self.values, token, span, self.input.lexeme(span))
    }

    #[inline(always)]
    fn reduce(&mut self, production: Production, spans: Spans<'_>) -> Result<(), (G::Error, Span)> {
        self.grammar.reduce(self.values, production, spans)
    }

    #[inline(always)]
    fn hands_over(&self, state: State) -> bool {
        (self.hands_over)(state)
    }
}

/// A parse under way.
pub(crate) struct Engine<'a, A: ?Sized> {
    pub tables: &'static Tables,
    pub stack: &'a mut Stack,
    pub actions: &'a mut A,
    pub tracer: Option<Tracer<'a>>,
}

impl<'a, A: Actions + ?Sized> Engine<'a, A> {
    /// Parses on, with the lookaheads that `read` gives. Succeeds once it gives none.
    #[inline(always)]
    pub(crate) fn run(
        &mut self,
        read: impl Fn(&mut A, &mut Stack, Cursor) -> Option<Token>,
    ) -> Result<(), Halt<A::Error>> {
        let mut running = Running { cursor: self.stack.cursor, engine: self };
        let result = running.run(read);
        running.engine.stack.cursor = running.cursor;
        result
    }

    /// Makes single moves, for recovery, which has work of its own between them.
    pub(crate) fn make_move<T>(&mut self, make: impl FnOnce(&mut Running<'_, 'a, A>) -> T) -> T {
        let mut running = Running { cursor: self.stack.cursor, engine: self };
        let result = make(&mut running);
        running.engine.stack.cursor = running.cursor;
        result
    }

    /// Shifts the lookahead if there is one. Then makes the reductions that need none, so that
    /// their actions can sway the lexer. Succeeds once the next token is needed.
    #[inline(always)]
    pub(crate) fn run_to_next_token(&mut self) -> Result<(), Halt<A::Error>> {
        self.run(|_, _, _| None)
    }

    /// The same with `token` as the lookahead.
    pub(crate) fn feed(&mut self, token: Token, span: Span) -> Result<(), Halt<A::Error>> {
        self.stack.offer(token, span);
        self.run_to_next_token()
    }

    /// Tells the observer of a step. `subject` is the production of a reduction, or else a symbol.
    #[inline(always)]
    pub(crate) fn trace(&mut self, kind: StepKind, subject: u16, span: Span) {
        self.trace_edited(kind, subject, span, |step| step);
    }

    /// The same, with a change to the step.
    #[inline(always)]
    pub(crate) fn trace_edited(
        &mut self,
        kind: StepKind,
        subject: u16,
        span: Span,
        edit: fn(Step) -> Step,
    ) {
        if let Some(Tracer { observer, names }) = &mut self.tracer {
            observer(edit(Step {
                kind,
                subject,
                span,
                depth: self.stack.cursor.depth(),
                top: self.stack.cursor.state(),
                inserted: false,
                tables: self.tables,
                names,
            }));
        }
    }
}

/// An engine that has taken the cursor, so that it stays in registers.
pub(crate) struct Running<'r, 'a, A: ?Sized> {
    engine: &'r mut Engine<'a, A>,
    cursor: Cursor,
}

impl<A: Actions + ?Sized> Running<'_, '_, A> {
    #[inline(always)]
    fn run(
        &mut self,
        read: impl Fn(&mut A, &mut Stack, Cursor) -> Option<Token>,
    ) -> Result<(), Halt<A::Error>> {
        loop {
            match advance(self.engine.tables, self, self.cursor.lookahead_or_unread())? {
                Outcome::Shifted => {}
                Outcome::NeedsLookahead => {
                    let Engine { actions, stack, .. } = self.engine;
                    let Some(token) = read(actions, stack, self.cursor) else { return Ok(()) };
                    self.cursor.set_lookahead(token);
                    if token.0 == Token::REFUSED.0 {
                        return Err(Halt::Refused);
                    }
                }
                Outcome::Refused => return Err(Halt::Refused),
                Outcome::Accepted => {
                    self.trace(StepKind::Accept, Token::END.0, Stack::latest);
                    return Err(Halt::Accepted);
                }
            }
        }
    }

    #[inline(always)]
    fn trace(&mut self, kind: StepKind, subject: u16, span: fn(&Stack) -> Span) {
        if self.engine.tracer.is_some() {
            self.engine.stack.cursor = self.cursor;
            self.engine.trace(kind, subject, span(self.engine.stack));
        }
    }

    #[inline(always)]
    fn entered(&self, state: State) -> Result<(), Halt<A::Error>> {
        if self.engine.actions.hands_over(state) { Err(Halt::Handover) } else { Ok(()) }
    }
}

impl<A: Actions + ?Sized> StateStack for Running<'_, '_, A> {
    type Stop = Halt<A::Error>;

    #[inline(always)]
    fn top(&self) -> State {
        self.cursor.state()
    }

    #[inline(always)]
    fn pop(&mut self, production: Production, mut length: usize) -> Result<State, Self::Stop> {
        let Engine { actions, stack, .. } = self.engine;
        if length == 0 {
            if !stack.push_empty(&mut self.cursor) {
                return Err(Halt::TooDeep);
            }
            length = 1;
        }
        if let Err((error, span)) = actions.reduce(production, stack.spans(self.cursor, length)) {
            return Err(Halt::Failed(Failure { error, span, production: Some(production) }));
        }
        stack.reduce(&mut self.cursor, length);
        Ok(stack.below(self.cursor))
    }

    #[inline(always)]
    fn goto(&mut self, production: Production, target: State) -> Result<(), Self::Stop> {
        self.cursor.goto(target);
        self.trace(StepKind::Reduce, production.0, |stack| stack.top_span(1));
        self.entered(target)
    }

    #[inline(always)]
    fn shift(&mut self, token: Token, target: State) -> Result<(), Self::Stop> {
        let Engine { tables, actions, stack, .. } = self.engine;
        let is_supplied = tables.lexer.is_supplied(token);
        let has_room = match is_supplied {
            true => stack.shift_supplied(&mut self.cursor, target),
            false => stack.shift(&mut self.cursor, target),
        };
        if !has_room {
            return Err(Halt::TooDeep);
        }
        let span = if is_supplied { Span::new(stack.end(), stack.end()) } else { stack.latest() };
        if let Err(error) = actions.shift(token, span) {
            return Err(Halt::Failed(Failure { error, span, production: None }));
        }
        self.trace(StepKind::Shift, token.0, |stack| stack.top_span(1));
        self.entered(target)
    }
}
