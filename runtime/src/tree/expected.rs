//! Finds the tokens that can come at a place in a tree, by replaying the tokens before it.

use super::build::Old;
use super::store::{ChunkId, Event, Offset, Position, Role};
use super::{Kind, Tree};
use crate::automaton::{Branches, Overlay, Probe, Verdicts, possible};
use crate::error::indentation::is_line_break;
use crate::tables::{State, Tables, Token};
use alloc::vec::Vec;
use rightmost_format::supplied::Roles;
use rightmost_format::trees;

/// The tokens that can follow the last token of the text that ends at or before `offset`.
#[inline]
pub(crate) fn expected_at(tables: &Tables, tree: &Tree, offset: usize) -> Vec<Kind> {
    let chunks = &tree.chunks;
    let last = last_token(tables, tree, offset.min(tree.text.len()));
    let first = last.map_or(ChunkId::FIRST, |last| chunks.stretch_start(last.chunk));
    let mut states = Old::none(chunks).states_before(first).unwrap_or([tree.settings.start].into());
    let mut tokens = Vec::new();
    let mut at = Position { chunk: first, index: 0 };
    while Some(at) <= last {
        match chunks.event(at) {
            Event { role: Role::Token, shape, .. } => tokens.push(trees::Kind(shape.0).token()),
            Event { role: Role::State, level, shape, .. } => {
                if !tokens.is_empty() {
                    states = states_after(tables, &states, &tokens);
                    tokens.clear();
                }
                states.truncate(level.0 as usize);
                states.push(State(shape.0));
            }
            _ => {}
        }
        at = chunks.after(at);
    }
    let next = match tables.has_forks() {
        true => Branches::after(tables, &states, &tokens).possible(),
        false => replay(tables, &states, &tokens, |probe, stack| possible(probe, &stack)),
    };
    let next = next.into_iter().map(|(token, _)| token).filter(|&token| token != Token::END);
    next.map(|token| Kind::new(tree.tables, trees::Kind::of_token(token))).collect()
}

/// The states that `tokens` lead to. Inside a fork, they are those from before it opened: a repair
/// writes all that have changed since.
#[inline]
fn states_after(tables: &Tables, states: &[State], tokens: &[Token]) -> Vec<State> {
    match tables.has_forks() {
        true => Branches::last_only_stack(tables, states, tokens),
        false => replay(tables, states, tokens, |probe, stack| stack.states(probe.states)),
    }
}

/// Has `states` take `tokens`, and lends the result to `ask`.
#[inline]
fn replay<T>(
    tables: &Tables,
    states: &[State],
    tokens: &[Token],
    ask: impl FnOnce(Probe<'_>, Overlay) -> T,
) -> T {
    let mut probe = Probe { tables, states, verdicts: &mut Verdicts::default() };
    let mut stack = probe.whole();
    for &token in tokens {
        probe.advance(&mut stack, token);
    }
    ask(probe, stack)
}

/// The last token that the parser took from the text before `offset`. The empty tokens that a line
/// break gives count only after that line break, and implied ones never.
#[inline]
fn last_token(tables: &Tables, tree: &Tree, offset: usize) -> Option<Position> {
    let chunks = &tree.chunks;
    let mut at = chunks.leaf_at(Offset::try_from(offset).ok()?).unwrap_or(chunks.root());
    loop {
        at = chunks.before(at)?;
        let event = chunks.event(at);
        let after = &tree.text.as_bytes()[event.end as usize..offset];
        let roles = tables.lexer.roles(trees::Kind(event.shape.0).token());
        if event.role == Role::Token
            && !roles.has(Roles::IMPLIED)
            && (!roles.has(Roles::LAYOUT) || after.iter().copied().any(is_line_break))
        {
            return Some(at);
        }
    }
}
