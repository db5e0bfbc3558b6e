//! The entry points of the drivers, and the table driver's loop.

use super::engine::{Engine, Typed};
use super::halt::Halt;
use super::skips::act_on_skips_if_taken;
use crate::automaton::{Cursor, Stack};
use crate::grammar::{Classify, Grammar};
use crate::input::{Input, Text, Tokens};
use crate::lexer::Hooks;
use crate::raw::values::out_of_step;
use crate::tables::{State, Token};
use core::marker::PhantomData;

/// A grammar with a lexer of its own.
#[diagnostic::on_unimplemented(
    message = "`{Self}` declares `type Token`, so it has no lexer",
    label = "use `parse_tokens`, `recover_tokens` or `push`"
)]
pub trait TextGrammar<'src, V>: Grammar<'src, V, Lexeme = &'src str> + Hooks<'src> {
    /// Parses on from any state, until it halts for a reason other than a handover.
    fn resume(
        &mut self,
        values: &mut V,
        stack: &mut Stack,
        input: &mut Text<'src>,
    ) -> Halt<Self::Error>;

    /// The same from a start state. A parser that is all directly coded needs no table driver for
    /// this, so a program that only calls `parse` links none.
    #[inline]
    fn start(
        &mut self,
        values: &mut V,
        stack: &mut Stack,
        input: &mut Text<'src>,
    ) -> Halt<Self::Error> {
        self.resume(values, stack, input)
    }
}

/// A grammar whose tokens come from another lexer.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has its own lexer, and declares no `type Token`",
    label = "use `parse` or `recover`"
)]
pub trait TokenGrammar<'src, V>: Classify<'src, V> + Sized {
    /// As [`TextGrammar::resume`].
    fn resume(
        &mut self,
        values: &mut V,
        stack: &mut Stack,
        input: &mut Tokens<'_, 'src, Self, V>,
    ) -> Halt<Self::Error>;

    /// As [`TextGrammar::start`].
    #[inline]
    fn start(
        &mut self,
        values: &mut V,
        stack: &mut Stack,
        input: &mut Tokens<'_, 'src, Self, V>,
    ) -> Halt<Self::Error> {
        self.resume(values, stack, input)
    }
}

/// The table driver. `read` gives each lookahead. It hands over on entering a state for which
/// `hands_over` holds.
#[inline(always)]
pub fn run_tables<'src, G: Grammar<'src, V>, V, I: Input<Lexeme = G::Lexeme>>(
    grammar: &mut G,
    values: &mut V,
    stack: &mut Stack,
    input: &mut I,
    read: impl Fn(&G, &mut Stack, &mut I, Cursor) -> Token,
    hands_over: impl Fn(State) -> bool,
) -> Halt<G::Error> {
    let tables = grammar.tables();
    let actions = &mut Typed { grammar, values, input, hands_over, text: PhantomData };
    let mut engine = Engine { tables, stack, actions, tracer: None };
    let result = engine.run(|actions, stack, cursor| {
        let token = read(actions.grammar, stack, actions.input, cursor);
        act_on_skips_if_taken(actions.grammar, stack, actions.input, token);
        Some(token)
    });
    match result {
        Ok(()) => out_of_step(),
        Err(halt) => halt,
    }
}

/// Runs the `direct` driver wherever it can, and the table driver in between.
///
/// The direct driver can be entered in a start state, or with a lookahead in a state for which
/// `is_resumable` holds. So the tables run from a repair up to the next such state, and in the
/// states of a large grammar that are not directly coded.
#[inline(always)]
pub fn alternate<'src, G: Grammar<'src, V>, V, I: Input<Lexeme = G::Lexeme>>(
    grammar: &mut G,
    values: &mut V,
    stack: &mut Stack,
    input: &mut I,
    read: impl Fn(&G, &mut Stack, &mut I, Cursor) -> Token,
    is_resumable: impl Fn(State) -> bool,
    direct: impl Fn(&mut G, &mut V, &mut Stack, &mut I) -> Halt<G::Error>,
) -> Halt<G::Error> {
    let mut can_enter = stack.cursor.depth() == 0;
    loop {
        if can_enter {
            match direct(grammar, values, stack, input) {
                Halt::Handover => {}
                halt => return halt,
            }
        }
        match run_tables(grammar, values, stack, input, &read, &is_resumable) {
            Halt::Handover => can_enter = true,
            halt => return halt,
        }
        if !stack.cursor.has_lookahead() {
            let token = read(grammar, stack, input, stack.cursor);
            act_on_skips_if_taken(grammar, stack, input, token);
            stack.cursor.set_lookahead(token);
            if token.0 == Token::REFUSED.0 {
                return Halt::Refused;
            }
        }
    }
}
