//! The shift-reduce loop over the tables. It never recurses.

mod expected;
mod probe;
mod stack;

pub(crate) use expected::{expected_names, syntax_report};
pub(crate) use probe::{Overlay, Probe, Verdicts};
pub use stack::Spans;
pub(crate) use stack::{Stack, slot};

use crate::Span;
use crate::error::{Error, ErrorKind, Report};
use crate::grammar::Grammar;
use crate::input::Input;
use crate::tables::{Action, Production, State, Symbol, Token};
use crate::trace::{Observer, Step, StepKind};

/// A parse under way.
pub(crate) struct Engine<'p, G, V, O> {
    pub grammar: &'p mut G,
    pub values: V,
    pub stack: Stack,
    pub observer: O,
}

/// Why the engine stopped.
pub(crate) enum Fault<E> {
    /// The lookahead cannot come next.
    Syntax,
    TooDeep(Span),
    Action(E, Span),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fed {
    Shifted,
    Accepted,
}

impl<'p, 'src, G: Grammar<'src, V>, V, O: Observer> Engine<'p, G, V, O> {
    pub(crate) fn new(grammar: &'p mut G, start: State, max_depth: usize, observer: O) -> Self {
        Self { values: grammar.values(), stack: Stack::new(start, max_depth), grammar, observer }
    }

    /// Parses all of `input`, leaving the result on its stack.
    pub(crate) fn run(
        &mut self,
        input: &mut impl Input<'src, G, V>,
    ) -> Result<(), Error<G::Error>> {
        let mut last = (Token::END, Span::default());
        let fault = loop {
            if let Err(fault) = self.settle(last.1) {
                break fault;
            }
            let (token, span, lexeme) = input.next(self.grammar, &mut self.stack);
            last = (token, span);
            match self.feed(token, span, lexeme) {
                Ok(Fed::Shifted) => {}
                Ok(Fed::Accepted) => return Ok(()),
                Err(fault) => break fault,
            }
        };
        Err(self.error(fault, last.0, last.1, input))
    }

    /// Makes the reductions that need no lookahead, so that their actions can sway the lexer.
    #[inline(always)]
    pub(crate) fn settle(&mut self, last: Span) -> Result<(), Fault<G::Error>> {
        while let Some(production) = self.grammar.tables().lone(self.stack.top()) {
            self.reduce(production, last)?;
        }
        self.stack.commit();
        Ok(())
    }

    /// Reduces until `token` can be shifted, and shifts it.
    #[inline(always)]
    pub(crate) fn feed(
        &mut self,
        token: Token,
        span: Span,
        lexeme: G::Lexeme,
    ) -> Result<Fed, Fault<G::Error>> {
        loop {
            match self.grammar.tables().action(self.stack.top(), token) {
                Action::Shift(state) => {
                    if !self.stack.shift(state, span) {
                        return Err(Fault::TooDeep(span));
                    }
                    if let Err(error) = self.grammar.shift(&mut self.values, token, lexeme) {
                        return Err(Fault::Action(error, span));
                    }
                    self.trace(StepKind::Shift, token.0, span);
                    return Ok(Fed::Shifted);
                }
                Action::Reduce(production) => self.reduce(production, span)?,
                Action::Accept => {
                    self.trace(StepKind::Accept, token.0, span);
                    return Ok(Fed::Accepted);
                }
                Action::Error => return Err(Fault::Syntax),
            }
        }
    }

    #[inline(always)]
    fn reduce(&mut self, production: Production, at: Span) -> Result<(), Fault<G::Error>> {
        let tables = self.grammar.tables();
        let length = tables.length(production);
        let state = tables.goto(self.stack.below(length), production);
        if length == 0 && self.stack.is_full() {
            return Err(Fault::TooDeep(at));
        }
        let spans = if G::SPANS || O::SPANS { self.stack.spans(length) } else { Spans::NONE };
        if let Err((error, span)) = self.grammar.reduce(&mut self.values, production, spans) {
            return Err(Fault::Action(error, span));
        }
        let traced = if O::ACTIVE { spans.of(0, length) } else { at };
        self.stack.reduce(length, state, G::SPANS || O::SPANS);
        self.trace(StepKind::Reduce, production.0, traced);
        Ok(())
    }

    /// Pops the top symbol and drops its value.
    pub(crate) fn discard(&mut self) -> Symbol {
        let symbol = self.grammar.tables().entered_by(self.stack.top());
        self.stack.pop();
        self.grammar.discard(&mut self.values, symbol);
        symbol
    }

    /// Words a fault that arose with this lookahead.
    #[cold]
    #[inline(never)]
    pub(crate) fn error(
        &mut self,
        fault: Fault<G::Error>,
        token: Token,
        span: Span,
        input: &mut impl Input<'src, G, V>,
    ) -> Error<G::Error> {
        let error = match fault {
            Fault::TooDeep(span) => Error::new(ErrorKind::TooDeep, Report::at(span)),
            Fault::Action(error, span) => Error::new(ErrorKind::Action(error), Report::at(span)),
            Fault::Syntax => {
                self.stack.roll_back();
                let tables = self.grammar.tables();
                let mut report = syntax_report(tables, &mut self.stack, token, span);
                let kind = if token == tables.invalid() {
                    input.explain_invalid(&mut report)
                } else if token == Token::END {
                    ErrorKind::UnexpectedEnd
                } else {
                    report.found = input.describe(tables, token, span);
                    ErrorKind::UnexpectedToken
                };
                Error::new(kind, report)
            }
        };
        self.trace(StepKind::Error, token.0, error.span());
        error
    }

    /// `subject` is the production of a reduction, and otherwise a symbol.
    #[inline(always)]
    pub(crate) fn trace(&mut self, kind: StepKind, subject: u16, span: Span) {
        if O::ACTIVE {
            let step = self.step(kind, subject, span);
            self.observer.observe(step);
        }
    }

    pub(crate) fn step(&self, kind: StepKind, subject: u16, span: Span) -> Step {
        let tables = self.grammar.tables();
        let details = self.grammar.details();
        let depth = self.stack.depth();
        let top = self.stack.top();
        Step { kind, subject, span, depth, top, inserted: false, tables, details }
    }
}
