//! Runs the drivers of a grammar that has forks, and follows each fork once it is decided.

use super::engine::{Actions, Engine, Typed};
use super::halt::Halt;
use super::host::Host;
use super::skips::act_on_skips;
use crate::Span;
use crate::automaton::{Ending, Spans, Stack, StateStack};
use crate::grammar::Grammar;
use crate::input::Replay;
use crate::tables::{Production, Tables, Token};
use crate::trace::StepKind;
use core::marker::PhantomData;
use rightmost_format::Action;

/// Runs `drivers` until they halt other than at a fork.
///
/// Under `recover`, a fork that has reached a dead end is left to recovery, which chooses the stack
/// that is best repaired. The halt is then [`Halt::Refused`], with the fork's token as the lookahead.
#[inline]
pub fn through_forks<'src, G: Grammar<'src, V>, V, I: Replay<'src, G, Lexeme = G::Lexeme>>(
    grammar: &mut G,
    values: &mut V,
    stack: &mut Stack,
    input: &mut I,
    drivers: impl Fn(&mut G, &mut V, &mut Stack, &mut I) -> Halt<G::Error>,
) -> Halt<G::Error> {
    loop {
        match drivers(grammar, values, stack, input) {
            Halt::Refused if stack.is_at_fork(grammar.tables()) => {}
            halt => return halt,
        }
        if let Err(halt) = pass_fork(grammar, values, stack, input) {
            return halt;
        }
    }
}

/// Decides and follows the fork at which the drivers have halted.
#[inline(never)]
fn pass_fork<'src, G: Grammar<'src, V>, V, I: Replay<'src, G, Lexeme = G::Lexeme>>(
    grammar: &mut G,
    values: &mut V,
    stack: &mut Stack,
    input: &mut I,
) -> Result<(), Halt<G::Error>> {
    let tables = grammar.tables();
    let ending = decide_at_halt(tables, grammar, stack, input).ok_or(Halt::Refused)?;
    let actions = &mut Typed { grammar, values, input, hands_over: |_| false, text: PhantomData };
    let mut engine = Engine { tables, stack, actions, tracer: None };
    let followed = engine.follow_fork(ending, |actions| {
        let (token, span) = actions.input.replay(actions.grammar);
        act_on_skips(actions.grammar, actions.input, span.start);
        (token, span)
    });
    input.forget_ahead();
    followed
}

/// Decides the fork at which a driver has halted. Gives none if that is left to recovery.
#[inline]
pub(crate) fn decide_at_halt<'src, G, I: Replay<'src, G>>(
    tables: &Tables,
    grammar: &G,
    stack: &mut Stack,
    input: &mut I,
) -> Option<Ending> {
    input.put_back(stack);
    let mut read = 0;
    let ending = stack.decide_fork(tables, &mut |accepts| {
        read += 1;
        input.read_ahead(grammar, read, accepts)
    });
    if ending == Ending::DeadEnd && stack.checks_lookaheads() {
        return None;
    }
    input.replay(grammar);
    Some(ending)
}

impl<A: Actions + ?Sized> Engine<'_, A> {
    /// Acts on how the fork that the stack is at has ended. `next` takes each token after the
    /// lookahead that the fork has read. Succeeds once a new token is needed.
    pub(crate) fn follow_fork(
        &mut self,
        ending: Ending,
        mut next: impl FnMut(&mut A) -> (Token, Span),
    ) -> Result<(), Halt<A::Error>> {
        if ending == Ending::DeadEnd {
            return Err(follow_to_dead_end(self.tables, self.stack, &mut || next(self.actions)));
        }
        Halt::unless_decided(ending)?;
        let mut followed = self.follow_token();
        while followed.is_ok() && !self.stack.fork_is_idle() {
            let (token, span) = next(self.actions);
            self.stack.offer(token, span);
            followed = self.follow_token();
        }
        self.stack.end_fork();
        followed
    }

    /// As [`Self::run_to_next_token`], by the choices of a fork that has been decided.
    fn follow_token(&mut self) -> Result<(), Halt<A::Error>> {
        let tables = self.tables;
        self.stack.note_followed();
        loop {
            match self.run_to_next_token() {
                Err(Halt::Refused) => {}
                result => return result,
            }
            let action = self.stack.next_choice(tables).ok_or(Halt::Refused)?;
            let token = self.stack.cursor.lookahead();
            let moved = self.make_move(|stack| take_choice(tables, stack, token, action));
            if let Err(Halt::Accepted) = moved {
                self.trace(StepKind::Accept, token.0, self.stack.latest());
            }
            moved?;
        }
    }
}

impl<'src> Engine<'_, dyn Host<'src> + '_> {
    /// Decides and follows the fork that the stack is at. Its token has been taken from the input.
    pub(super) fn pass_fork(&mut self) -> Result<(), Halt<()>> {
        let mut read = 0;
        let ending = self.stack.decide_fork(self.tables, &mut |accepts| {
            read += 1;
            self.actions.read_ahead(read - 1, accepts)
        });
        self.follow_fork(ending, |host| {
            let next = host.peek(&mut |_| false);
            host.take();
            next
        })
    }
}

impl<E> Halt<E> {
    /// The halt for a fork that cannot be followed.
    pub(crate) fn unless_decided(ending: Ending) -> Result<(), Self> {
        match ending {
            Ending::Decided | Ending::DeadEnd => Ok(()),
            Ending::Refused => Err(Self::Refused),
            Ending::TooDeep => Err(Self::TooDeep),
            Ending::TooAmbiguous => Err(Self::TooAmbiguous),
        }
    }
}

/// Takes one action of a fork on `token`.
#[inline]
pub(crate) fn take_choice<E, S: StateStack<Stop = Halt<E>>>(
    tables: &Tables,
    stack: &mut S,
    token: Token,
    action: Action,
) -> Result<(), Halt<E>> {
    match action {
        Action::Error => Err(Halt::Refused),
        Action::Shift(target) => stack.shift(token, target),
        Action::Reduce(production) if tables.accepts(production) => Err(Halt::Accepted),
        Action::Reduce(production) => {
            let below = stack.pop(production, tables.length(production))?;
            stack.goto(production, tables.goto(below, production))
        }
    }
}

/// Brings the states and spans to a dead end, so that the error can point at an open bracket. No
/// action runs, since the choices that are followed may be wrong, and so the values fall behind.
fn follow_to_dead_end<E>(
    tables: &'static Tables,
    stack: &mut Stack,
    next: &mut dyn FnMut() -> (Token, Span),
) -> Halt<E> {
    let mut engine = Engine { tables, stack, actions: &mut NoActions, tracer: None };
    while !engine.stack.tokens_to_follow().is_empty() {
        if let Err(halt) = engine.follow_token() {
            return halt.map(|never| match never {});
        }
        let (token, span) = next();
        engine.stack.offer(token, span);
    }
    Halt::Refused
}

struct NoActions;

impl Actions for NoActions {
    type Error = core::convert::Infallible;

    fn shift(&mut self, _: Token, _: Span) -> Result<(), Self::Error> {
        Ok(())
    }

    fn reduce(&mut self, _: Production, _: Spans<'_>) -> Result<(), (Self::Error, Span)> {
        Ok(())
    }
}
