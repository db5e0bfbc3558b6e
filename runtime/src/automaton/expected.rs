//! What a syntax error can say from the stack alone: what could have come, and what is open.

use super::probe::{Overlay, Probe, Verdicts};
use super::stack::Stack;
use crate::error::{MAX_LISTED, Report, indentation};
use crate::tables::{State, Symbol, Tables, Token};
use alloc::vec::Vec;

/// How far down the stack an open bracket is looked for, so that many errors take linear time.
const MAX_SEARCHED: usize = 10_000;

/// The report on `token`, which was read last and cannot come next. It does not yet say what was
/// found. `text` is the input, unless another lexer gives the tokens.
pub(crate) fn syntax_report(
    tables: &Tables,
    stack: &mut Stack,
    token: Token,
    text: Option<&str>,
) -> Report {
    let span = stack.latest();
    let whole = stack.probe(tables).whole();
    let possible = match stack.possible_at_dead_end() {
        Some(possible) => possible.to_vec(),
        None => possible(stack.probe(tables), &whole),
    };
    let mut rules = Vec::new();
    let mut others = Vec::new();
    for &(token, state) in &possible {
        match tables.named_rule(state, token) {
            Some(name) => rules.push(name),
            None => others.push(tables.name(token)),
        }
    }
    let open = innermost_open(tables, stack.probe(tables).states);
    let open = open.map(|(depth, closer)| (stack.span_at(depth), closer));
    let open = open.filter(|&(opener, closer)| {
        token == Token::END
            || text.is_some_and(|text| span.start == text.len())
            || tables.is_closer(token)
            || possible.iter().any(|next| next.0 == closer)
            || text.is_some_and(|text| indentation::is_outside(text, opener.start, span.start))
    });
    let mut report = Report {
        expected: names(tables, &possible),
        summary: distinct(rules.into_iter().chain(others)),
        // A bracket that a repair made up is nowhere in the text.
        opened: open.map(|(opener, _)| opener).filter(|opener| !opener.is_empty()),
        ..Report::at(span)
    };
    if report.summary.len() > MAX_LISTED {
        // The missing bracket is the likeliest fix, so it goes first.
        if let Some((_, closer)) = open {
            report.list_first(tables.name(closer));
        }
        list_a_fix(&mut report, stack.probe(tables), &possible, token);
    }
    report
}

/// Sees to it that a list that is cut short has a token after which `found` can come, if any is.
fn list_a_fix(
    report: &mut Report,
    mut probe: Probe<'_>,
    possible: &[(Token, State)],
    found: Token,
) {
    let mut hidden = None;
    for &(token, state) in possible.iter().filter(|(token, _)| *token != Token::END) {
        let mut stack = probe.whole();
        if probe.advance(&mut stack, token).is_some() && probe.accepts(&stack, found) {
            let name = summary_name(probe.tables, state, token);
            if report.lists(name) {
                return;
            }
            hidden = hidden.or(Some(name));
        }
    }
    if let Some(name) = hidden {
        report.list_first(name);
    }
}

/// What a message calls `token` where `state` expects it: the rule that it starts, if that is named.
pub(crate) fn summary_name(tables: &Tables, state: State, token: Token) -> &'static str {
    tables.named_rule(state, token).unwrap_or(tables.name(token))
}

/// The names of exactly the tokens that can come next.
pub(crate) fn expected_names(tables: &Tables, stack: &Stack) -> Vec<&'static str> {
    if let Some(possible) = stack.possible_in_fork(tables) {
        return names(tables, &possible);
    }
    let probe = Probe { tables, states: &stack.states(), verdicts: &mut Verdicts::default() };
    let whole = probe.whole();
    names(tables, &possible(probe, &whole))
}

/// The tokens that can come next, each with the state that would take it.
pub(crate) fn possible(mut probe: Probe<'_>, stack: &Overlay) -> Vec<(Token, State)> {
    let tokens = probe.tables.tokens();
    tokens.filter_map(|token| Some((token, probe.taker(stack, token)?))).collect()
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
pub(crate) fn innermost_open(tables: &Tables, states: &[State]) -> Option<(usize, Token)> {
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
