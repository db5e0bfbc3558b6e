//! Runs the actions of skips.
//!
//! They run when the parser goes on with the token after them, before any action that this token
//! causes. Under `recover`, a token that cannot come next leaves them waiting, since its repair may
//! read the skipped text in another way.

use crate::automaton::Stack;
use crate::grammar::Grammar;
use crate::input::Input;
use crate::tables::Token;

/// Runs the actions of the skips before the `lookahead` that a driver has just read, unless
/// recovery is to deal with that.
#[inline(always)]
pub fn act_on_skips_if_taken<'src, G: Grammar<'src, V>, V, I: Input<Lexeme = G::Lexeme>>(
    grammar: &mut G,
    stack: &mut Stack,
    input: &mut I,
    lookahead: Token,
) {
    if const { G::ACTS_ON_SKIPS } && input.has_skips() {
        act_after_read(grammar, stack, input, lookahead);
    }
}

#[inline(never)]
fn act_after_read<'src, G: Grammar<'src, V>, V, I: Input<Lexeme = G::Lexeme>>(
    grammar: &mut G,
    stack: &mut Stack,
    input: &mut I,
    lookahead: Token,
) {
    // A directly coded state that only shifts has not checked its lookahead.
    let is_refused = lookahead == Token::REFUSED
        || stack.checks_lookaheads() && !stack.can_take(grammar.tables(), lookahead);
    if !is_refused {
        act_on_skips(grammar, input, stack.latest().start);
    }
}

/// Runs the actions of the skips before `offset`.
#[inline]
pub(super) fn act_on_skips<'src, G: Grammar<'src, V>, V, I: Input<Lexeme = G::Lexeme>>(
    grammar: &mut G,
    input: &mut I,
    offset: usize,
) {
    if const { G::ACTS_ON_SKIPS } {
        while let Some((rule, span)) = input.take_skip(offset) {
            grammar.skip(rule, span, input.lexeme(span));
        }
    }
}
