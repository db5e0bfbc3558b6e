//! The lexer's sections.

use super::packer::{Packer, TooLarge, id};
use super::{lookaheads, runs};
use crate::lexer::{Alphabet, DfaState, LexRule, Lexer, RegionKind};
use crate::support::{Id, ordered};
use rightmost_format::ParseSection::{self, *};
use rightmost_format::{
    CHARACTERS_PER_PAGE, ClassRange, Ending, Mode, NONE, RuleFlags, RuleRecord, Token,
};
use std::collections::BTreeMap;

/// With more ranges of classes than this, the search for a character starts from its page.
const MAX_UNPAGED_RANGES: usize = 16;
/// The characters that have pages: those of up to three bytes.
const PAGED_CHARACTERS: u32 = 0x1_0000;

pub(super) fn pack(lexer: &Lexer, packer: &mut Packer<ParseSection>) -> Result<(), TooLarge> {
    let dfa = &lexer.dfa;
    pack_classes(&dfa.alphabet, packer)?;
    let transitions = dfa.next.iter().flat_map(|row| row.iter().map(|state| state.index()));
    packer.numbers(DfaTransitions, transitions)?;
    packer.numbers(ModeStarts, dfa.starts.iter().map(|state| state.index()))?;
    if dfa.line_starts != dfa.starts {
        packer.numbers(ModeLineStarts, dfa.line_starts.iter().map(|state| state.index()))?;
    }
    packer.numbers(DfaEndings, dfa.next.ids().map(|state| ending(lexer, state).0.into()))?;
    runs::pack(lexer, packer);
    pack_candidates(lexer, packer)?;
    lookaheads::pack(lexer, packer)?;

    let mut records = Vec::new();
    for rule in lexer.rules.iter() {
        records.extend(record(rule, packer)?.encode());
    }
    packer.records(LexRules, records);
    Ok(())
}

fn pack_classes(alphabet: &Alphabet, packer: &mut Packer<ParseSection>) -> Result<(), TooLarge> {
    let ascii = ('\0'..='\x7F').map(|character| alphabet.class(character).index());
    packer.numbers(AsciiClasses, ascii)?;

    let ranges = alphabet.beyond_ascii();
    let mut records = Vec::new();
    for &(first, class) in ranges {
        records.extend(ClassRange { first, class: id(class.index())? }.encode());
    }
    packer.records(ClassRanges, records);
    if ranges.len() <= MAX_UNPAGED_RANGES {
        return Ok(());
    }
    let mut range = 0;
    let pages = (0..PAGED_CHARACTERS).step_by(CHARACTERS_PER_PAGE).map(|first| {
        while range + 1 < ranges.len() && ranges[range + 1].0 <= first {
            range += 1;
        }
        range
    });
    packer.numbers(ClassPages, pages)
}

fn ending(lexer: &Lexer, state: DfaState) -> Ending {
    match lexer.candidates(state).first().map(|&rule| &lexer.rules[rule]) {
        Some(rule) if rule.is_plain() => token(rule),
        _ => Token::UNDECIDED,
    }
}

pub(super) fn token(rule: &LexRule) -> Token {
    rule.token.map_or(Token::SKIPPED, |token| Token(token.index() as u16))
}

fn pack_candidates(lexer: &Lexer, packer: &mut Packer<ParseSection>) -> Result<(), TooLarge> {
    let end = usize::from(NONE);
    let mut lists = vec![end];
    let mut starts: BTreeMap<_, _> = ordered([(&[][..], 0)]);
    let start_of = |state| {
        let list = lexer.candidates(state);
        *starts.entry(list).or_insert_with(|| {
            let start = lists.len();
            lists.extend(list.iter().map(|rule| rule.index()).chain([end]));
            start
        })
    };
    packer.numbers(DfaCandidates, lexer.dfa.next.ids().map(start_of))?;
    packer.numbers(Candidates, lists)
}

fn record(rule: &LexRule, packer: &mut Packer<ParseSection>) -> Result<RuleRecord, TooLarge> {
    let mut region = None;
    let mut flags = RuleFlags::EMPTY;
    if let Some(own) = &rule.region {
        region = Some(packer.string(own.other_literal())?);
        packer.string(&own.close)?;
        flags = flags
            .with(RuleFlags::UNTIL, matches!(own.kind, RegionKind::Until { .. }))
            .with(RuleFlags::REGION_IN_ANY_CASE, own.any_case);
    }
    let flags = flags
        .with(RuleFlags::WHEN, rule.when)
        .with(RuleFlags::CONTEXTUAL, rule.contextual)
        .with(RuleFlags::SCAN, rule.scan)
        .with(RuleFlags::POP, rule.pop)
        .with(RuleFlags::LOOKS_AHEAD, !rule.lookaheads.is_empty())
        .with(RuleFlags::SKIP_ACTION, rule.has_skip_action);
    let push = rule.push.map(|mode| id(mode.index())).transpose()?.map(Mode);
    Ok(RuleRecord { token: token(rule), flags, push, region })
}
