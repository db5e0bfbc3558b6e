//! The one function that steps the automaton by its tables.
//!
//! The table driver calls it on the real stack, whose pops run actions. Probes, the search for
//! repairs and the workbench call it on stacks of their own, which hold only states.

use crate::tables::{Production, State, Tables, Token};
use rightmost_format::Action;

/// A stack that [`advance`] can work on.
pub trait StateStack {
    /// Why the stack itself may end the work, such as a failed action.
    type Stop;

    /// The top state.
    fn top(&self) -> State;

    /// Pops the `length` symbols of `production`, and returns the state that this uncovers.
    fn pop(&mut self, production: Production, length: usize) -> Result<State, Self::Stop>;

    /// Pushes the state that the goto after [`Self::pop`] leads to.
    fn goto(&mut self, production: Production, target: State) -> Result<(), Self::Stop>;

    /// Pushes the state that shifting the lookahead leads to.
    fn shift(&mut self, token: Token, target: State) -> Result<(), Self::Stop>;
}

/// Where [`advance`] ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The lookahead has been shifted.
    Shifted,
    /// The lookahead is the end of the input, and the input is a sentence.
    Accepted,
    /// The lookahead cannot come next. Some reductions may have been made before that showed.
    Refused,
    /// The top state needs a lookahead, and there is none.
    NeedsLookahead,
}

/// Reduces until `lookahead` can be shifted, and shifts it. With [`Token::UNREAD`], it makes just
/// the reductions that need no lookahead.
#[inline(always)]
pub fn advance<S: StateStack>(
    tables: &Tables,
    stack: &mut S,
    lookahead: Token,
) -> Result<Outcome, S::Stop> {
    loop {
        let top = stack.top();
        let production = match tables.reduce_without_lookahead(top) {
            Some(production) => production,
            None if lookahead.0 == Token::UNREAD.0 => return Ok(Outcome::NeedsLookahead),
            None => match tables.action(top, lookahead) {
                Action::Error => return Ok(Outcome::Refused),
                Action::Shift(target) => {
                    stack.shift(lookahead, target)?;
                    return Ok(Outcome::Shifted);
                }
                Action::Reduce(production) if tables.accepts(production) => {
                    return Ok(Outcome::Accepted);
                }
                Action::Reduce(production) => production,
            },
        };
        let below = stack.pop(production, tables.length(production))?;
        stack.goto(production, tables.goto(below, production))?;
    }
}
