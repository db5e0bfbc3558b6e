//! What a syntax error can say from the stack alone: what could have come, and what is open.

use super::probe::{Probe, Verdicts};
use super::stack::Stack;
use crate::Span;
use crate::error::{MAX_LISTED, Report};
use crate::tables::{State, Symbol, Tables, Token};
use alloc::vec::Vec;

/// How far down the stack an open bracket is looked for, so that many errors take linear time.
const MAX_SEARCHED: usize = 10_000;

/// The report on `token`, which cannot come next. It does not yet say what was found.
pub(crate) fn syntax_report(
    tables: &Tables,
    stack: &mut Stack,
    token: Token,
    span: Span,
) -> Report {
    let possible = possible(stack.probe(tables));
    let mut rules = Vec::new();
    let mut others = Vec::new();
    for &(token, state) in &possible {
        match tables.named_rule(state, token) {
            Some(name) => rules.push(name),
            None => others.push(tables.name(token)),
        }
    }
    let open = innermost_open(tables, stack.probe(tables).states).filter(|&(_, closer)| {
        token == Token::END
            || tables.is_closer(token)
            || possible.iter().any(|next| next.0 == closer)
    });
    let mut summary = distinct(rules.into_iter().chain(others));
    // The missing bracket is the likeliest fix, so it goes first in a list that will be cut short.
    if let Some((_, closer)) = open.filter(|_| summary.len() > MAX_LISTED) {
        let at = summary.iter().position(|&name| name == tables.name(closer));
        summary[..=at.unwrap_or(0)].rotate_right(1);
    }
    Report {
        expected: names(tables, &possible),
        summary,
        // A bracket that a repair made up is nowhere in the text.
        opened: open.map(|(depth, _)| stack.span_at(depth)).filter(|span| !span.is_empty()),
        ..Report::at(span)
    }
}

/// The names of exactly the tokens that can come next.
pub(crate) fn expected_names(tables: &Tables, stack: &Stack) -> Vec<&'static str> {
    names(
        tables,
        &possible(Probe { tables, states: &stack.states(), verdicts: &mut Verdicts::default() }),
    )
}

/// The tokens that can come next, each with the state that would take it.
fn possible(mut probe: Probe<'_>) -> Vec<(Token, State)> {
    let tokens = probe.tables.tokens();
    tokens.filter_map(|token| Some((token, probe.taker(&probe.whole(), token)?))).collect()
}

fn names(tables: &Tables, possible: &[(Token, State)]) -> Vec<&'static str> {
    distinct(possible.iter().map(|&(token, _)| tables.name(token)))
}

/// The names in order, each once.
pub(crate) fn distinct(names: impl Iterator<Item = &'static str>) -> Vec<&'static str> {
    let mut kept = Vec::new();
    for name in names {
        if !kept.contains(&name) {
            kept.push(name);
        }
    }
    kept
}

/// The depth of the last bracket that is still open, and the token that would close it.
fn innermost_open(tables: &Tables, states: &[State]) -> Option<(usize, Token)> {
    // A closed pair stays on the stack until its production ends, as in `"(" names ")" body`.
    let mut above: Vec<Symbol> = Vec::new();
    for (depth, &state) in states.iter().enumerate().rev().take(MAX_SEARCHED) {
        let Some(closer) = tables.closer(state) else {
            above.push(tables.entered_by(state));
            continue;
        };
        match above.iter().rposition(|symbol| symbol.0 == closer.0) {
            Some(closed) => above.truncate(closed),
            None => return Some((depth, closer)),
        }
    }
    None
}
