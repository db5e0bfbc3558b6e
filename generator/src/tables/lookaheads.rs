//! The sections for `#[followed_by]` and `#[not_followed_by]`.
//!
//! The next character decides most lookaheads, so the table lexer finds their outcome in a row of
//! endings. With `#[not_followed_by("..")] token DOT = "."`, the row of the state after `.` has DOT
//! for every class but that of `.`, where the general path must read on.

use super::lexing::token;
use super::packer::{Packer, TooLarge, narrow};
use crate::lexer::{ClassId, DfaState, LexRule, LexRuleId, Lexer};
use crate::support::{Id, Interner};
use rightmost_format::ParseSection::{self, LookaheadEndings, LookaheadRows, RuleLookaheads};
use rightmost_format::{Ending, Lookaheads, Token};

pub(super) fn pack(lexer: &Lexer, packer: &mut Packer<ParseSection>) -> Result<(), TooLarge> {
    let dfa = &lexer.dfa;
    if dfa.lookahead_starts.is_empty() {
        return Ok(());
    }
    let mut records = Vec::new();
    for rule in lexer.rules.iter() {
        let mut record = Lookaheads { wanted: None, unwanted: None };
        for lookahead in &rule.lookaheads {
            let field = if lookahead.is_wanted { &mut record.wanted } else { &mut record.unwanted };
            *field = Some(narrow(dfa.lookahead_starts[lookahead.pattern].index())?);
        }
        records.extend(record.encode());
    }
    packer.records(RuleLookaheads, records);

    // States with the same candidates share a row, and so do all that start with no lookahead.
    let mut lists = Interner::default();
    let mut rows = Vec::new();
    let mut endings = Vec::new();
    for state in dfa.next.ids() {
        let candidates = match lexer.candidates(state) {
            [best, ..] if lexer.rules[*best].lookaheads.is_empty() => &[],
            candidates => candidates,
        };
        let numbers = Vec::from_iter(candidates.iter().map(|rule| rule.index() as u32));
        let (row, is_new) = lists.intern(&numbers);
        rows.push(row);
        if is_new {
            for class in 0..dfa.alphabet.classes {
                endings.push(ending_before(lexer, candidates, Some(ClassId::new(class))).0);
            }
            endings.push(ending_before(lexer, candidates, None).0);
        }
    }
    packer.records(LookaheadEndings, endings);
    packer.numbers(LookaheadRows, rows)
}

/// The ending of a match of `candidates` before a character of the class `next`, or before the end.
fn ending_before(lexer: &Lexer, candidates: &[LexRuleId], next: Option<ClassId>) -> Ending {
    for &rule in candidates {
        let rule = &lexer.rules[rule];
        match is_allowed_before(lexer, rule, next) {
            Some(false) => {}
            Some(true) if rule.is_plain_but_for_lookaheads() => return token(rule),
            _ => break,
        }
    }
    Token::UNDECIDED
}

/// Whether the lookaheads of `rule` hold; none if that takes more than the `next` character.
fn is_allowed_before(lexer: &Lexer, rule: &LexRule, next: Option<ClassId>) -> Option<bool> {
    let mut is_allowed = Some(true);
    for lookahead in &rule.lookaheads {
        let row = &lexer.dfa.next[lexer.dfa.lookahead_starts[lookahead.pattern]];
        match (next.map_or(DfaState::DEAD, |class| row[class]), lookahead.is_wanted) {
            (DfaState::DEAD, true) | (DfaState::FOUND, false) => return Some(false),
            (DfaState::DEAD | DfaState::FOUND, _) => {}
            _ => is_allowed = None,
        }
    }
    is_allowed
}
