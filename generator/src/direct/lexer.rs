//! The DFA as blocks of code over bytes, without its keywords and with equal states merged.
//!
//! It never backs off, and it tells characters beyond ASCII apart only from ASCII ones. Where
//! either would be needed, it gives up and the tables lex that one token.

use super::keywords::{self, Keywords};
use super::{BlockId, Layout};
use crate::lexer::{Dfa, DfaState, LexRuleId, Lexer, ModeId};
use crate::support::graph::{self, Graph};
use crate::support::{BitSet, Id, IdVec, Interner, define_id};
use std::collections::BTreeMap;

/// A lexer with more blocks than this stays in tables, which compile faster.
const MAX_BLOCKS: usize = 2_000;

define_id! {
    /// A scanner of one mode.
    ScannerId
}

/// A lexer as blocks.
pub struct LexerPlan {
    /// The plan of each mode.
    pub modes: IdVec<ModeId, ModePlan>,
}

/// One mode of a lexer.
pub struct ModePlan {
    /// Bytes of which any run is skipped whole.
    pub blanks: ByteSet,
    /// What follows each of the other first bytes.
    pub scanners: IdVec<ScannerId, Scanner>,
    /// The keyword tables, by the rules that match where none of their keywords does.
    pub keywords: BTreeMap<Vec<LexRuleId>, Keywords>,
}

/// A set of ASCII bytes, and all the others or none.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct ByteSet {
    /// Bit `n` stands for byte `n`.
    pub ascii: u128,
    /// Whether it has the bytes beyond ASCII.
    pub others: bool,
}

/// Lexes the rest of the tokens that start with certain bytes.
pub struct Scanner {
    /// Those bytes.
    pub first: ByteSet,
    /// The blocks; it starts at the first.
    pub blocks: IdVec<BlockId, ScannerBlock>,
    /// Their order.
    pub layout: Layout,
    /// The rules that it can find, keywords included.
    pub finds: BitSet<LexRuleId>,
    /// Whether it can read on without bound past a match, and so be quadratic if it is repeated.
    pub may_overrun: bool,
}

/// A state of a scanner.
pub struct ScannerBlock {
    /// The bytes that it passes over first.
    pub run: ByteSet,
    /// Where the next bytes lead.
    pub steps: Vec<(Step, BlockId)>,
    /// Whether the tables must decide if a character beyond ASCII comes next.
    pub unsure: bool,
    /// What has matched if no step fits.
    pub exit: Exit,
}

/// A way out of a block.
pub enum Step {
    /// One of these ASCII bytes.
    Byte(ByteSet),
    /// Any one character beyond ASCII.
    Character,
    /// Just this text, at no point of which anything matches. It is the block's only step.
    Text(Vec<u8>),
}

/// The rules that have matched, best first; none if the tables must decide.
pub type Exit = Vec<LexRuleId>;

impl ByteSet {
    /// Whether it has no bytes.
    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    /// Its ranges, each by its first and last byte.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in (0..=255u8)
            .filter(|&byte| if byte < 128 { self.ascii >> byte & 1 == 1 } else { self.others })
        {
            match ranges.last_mut() {
                Some((_, last)) if *last + 1 == byte => *last = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }

    /// All the bytes that it lacks.
    pub fn complement(self) -> Self {
        Self { ascii: !self.ascii, others: !self.others }
    }
}

impl LexerPlan {
    /// Plans the lexer, unless it is too large.
    pub fn new(lexer: &Lexer) -> Option<Self> {
        let mut budget = MAX_BLOCKS;
        let modes = lexer.modes.ids().map(|mode| plan_mode(lexer, mode, &mut budget));
        Some(Self { modes: modes.collect::<Option<_>>()? })
    }
}

/// A state over bytes.
#[derive(Clone)]
struct State {
    ascii: BTreeMap<DfaState, u128>,
    /// Where all other characters lead; none if they differ.
    others: Option<DfaState>,
    exit: Exit,
}

fn plan_mode(lexer: &Lexer, mode: ModeId, budget: &mut usize) -> Option<ModePlan> {
    let keywords = keywords::extract(lexer, mode);
    let rules_of =
        |table: &Keywords| Vec::from_iter(table.slots.iter().flatten().map(|slot| slot.1));
    let extracted = BitSet::of(lexer.rules.len(), keywords.values().flat_map(rules_of));
    let dfa = lexer.dfa_without(&extracted)?;
    if dfa.next.len() > 2 * MAX_BLOCKS {
        return None;
    }
    let states = over_bytes(lexer, &dfa);
    let start = &states[dfa.starts[mode]];

    // A blank leads to a state that skips, and from there only blanks lead on, and only to itself.
    let skips = |(target, _): &(&DfaState, &u128)| {
        let State { ascii, exit, .. } = &states[**target];
        let plain = matches!(exit[..], [rule] if lexer.rules[rule].is_plain_skip());
        plain && !keywords.contains_key(exit) && ascii.keys().all(|next| next == *target)
    };
    let mut blanks = 0;
    for (target, &first) in start.ascii.iter().filter(skips) {
        if states[*target].ascii.values().all(|again| again & !first == 0) {
            blanks |= first;
        }
    }

    let mut plan = ModePlan {
        blanks: ByteSet { ascii: blanks, others: false },
        scanners: IdVec::default(),
        keywords,
    };
    for (&target, &ascii) in &start.ascii {
        if ascii & blanks != 0 {
            continue;
        }
        let mut scanner = scanner(lexer, &states, target, ByteSet { ascii, others: false });
        for table in scanner.blocks.iter().filter_map(|block| plan.keywords.get(&block.exit)) {
            let starts_here = |key: u128| {
                let first = key as u8;
                ascii >> first & 1 == 1
                    || table.ignore_case && ascii >> first.to_ascii_uppercase() & 1 == 1
            };
            table
                .slots
                .iter()
                .flatten()
                .filter(|slot| starts_here(slot.0))
                .for_each(|slot| _ = scanner.finds.insert(slot.1));
        }
        *budget = budget.checked_sub(scanner.blocks.len())?;
        plan.scanners.push(scanner);
    }
    Some(plan)
}

/// The states, each leading to the first of those that act alike.
fn over_bytes(lexer: &Lexer, dfa: &Dfa) -> IdVec<DfaState, State> {
    let exits = Vec::from_iter(dfa.accepts.iter().map(|accepts| lexer.candidates_among(accepts)));
    let first_alike = minimise(dfa, &exits);
    let runs = &dfa.alphabet.runs;
    let past_ascii = runs[runs.partition_point(|run| run.0 <= 0x80) - 1..].iter();
    // The surrogates are a run of no characters.
    let other_classes = past_ascii.filter(|run| char::from_u32(run.0).is_some()).map(|run| run.1);
    let other_classes =
        BitSet::of(dfa.alphabet.classes, other_classes.chain([dfa.alphabet.class('\u{E000}')]));
    let ascii_classes =
        Vec::from_iter(('\0'..='\x7F').map(|character| dfa.alphabet.class(character)));
    let state = |(id, row): (DfaState, &IdVec<_, DfaState>)| {
        let mut ascii = BTreeMap::new();
        for (byte, &class) in
            ascii_classes.iter().enumerate().filter(|(_, class)| row[**class] != DfaState::DEAD)
        {
            *ascii.entry(first_alike[row[class]]).or_insert(0) |= 1 << byte;
        }
        ascii.remove(&DfaState::DEAD);
        let mut targets = other_classes.iter().map(|class| first_alike[row[class]]);
        let others = targets.next().filter(|&first| targets.all(|other| other == first));
        State { ascii, others, exit: exits[id.index()].to_vec() }
    };
    dfa.next.entries().map(state).collect()
}

/// Moore's algorithm.
fn minimise(dfa: &Dfa, exits: &[&[LexRuleId]]) -> IdVec<DfaState, DfaState> {
    let mut kinds = Interner::default();
    let numbers = |exit: &[LexRuleId]| Vec::from_iter(exit.iter().map(|rule| rule.index() as u32));
    let mut kind: IdVec<DfaState, u32> =
        exits.iter().map(|exit| kinds.intern(&numbers(exit)).0 as u32).collect();
    // Each round tells apart what differs one character later. Long chains of counted
    // repetitions need many, and gain nothing.
    for _ in 0..64 {
        let before = std::mem::take(&mut kinds).count();
        let mut signature = Vec::new();
        kind = IdVec::from_iter(dfa.next.entries().map(|(state, row)| {
            signature.clear();
            signature.push(kind[state]);
            signature.extend(row.iter().map(|&next| kind[next]));
            kinds.intern(&signature).0 as u32
        }));
        if kinds.count() == before {
            let mut first = BTreeMap::new();
            return kind
                .entries()
                .map(|(state, kind)| *first.entry(kind).or_insert(state))
                .collect();
        }
    }
    dfa.next.ids().collect()
}

fn scanner(
    lexer: &Lexer,
    states: &IdVec<DfaState, State>,
    root: DfaState,
    first: ByteSet,
) -> Scanner {
    let mut found = vec![root];
    let mut blocks = IdVec::<BlockId, _>::default();
    let mut block_of = BTreeMap::from([(root, BlockId::new(0))]);
    while let Some(&id) = found.get(blocks.len()) {
        let state = &states[id];
        let run = ByteSet {
            ascii: state.ascii.get(&id).copied().unwrap_or(0),
            others: state.others == Some(id),
        };
        let bytes = state.ascii.iter().filter(|edge| *edge.0 != id);
        let mut steps = Vec::from_iter(
            bytes.map(|(&target, &ascii)| (Step::Byte(ByteSet { ascii, others: false }), target)),
        );
        steps.extend(
            state
                .others
                .filter(|&to| to != id && to != DfaState::DEAD)
                .map(|to| (Step::Character, to)),
        );
        if let Some((text, end)) = forced_text(states, id) {
            steps = vec![(Step::Text(text), end)];
        }
        let steps = steps.into_iter().map(|(step, target)| {
            let block = *block_of.entry(target).or_insert_with(|| {
                found.push(target);
                BlockId::new(found.len() - 1)
            });
            (step, block)
        });
        blocks.push(ScannerBlock {
            run,
            steps: steps.collect(),
            unsure: state.others.is_none(),
            exit: state.exit.clone(),
        });
    }

    let jumps: Graph<BlockId> =
        blocks.iter().map(|block| block.steps.iter().map(|step| step.1).collect()).collect();
    let after_a_match =
        graph::reachable(&jumps, blocks.ids().filter(|&id| !blocks[id].exit.is_empty()));
    let runs = blocks.ids().filter(|&id| !blocks[id].run.is_empty());
    let may_overrun = graph::cycles(&jumps).concat().into_iter().chain(runs).any(|id| {
        after_a_match.contains(id)
            && blocks[id].exit.iter().all(|&rule| lexer.rules[rule].is_conditional())
    });
    let finds =
        BitSet::of(lexer.rules.len(), blocks.iter().flat_map(|block| block.exit.iter().copied()));
    Scanner { first, layout: Layout::new(&jumps, &[BlockId::new(0)]), blocks, finds, may_overrun }
}

/// The two or more bytes that must follow in `state` before anything matches, and where they lead.
fn forced_text(
    states: &IdVec<DfaState, State>,
    mut state: DfaState,
) -> Option<(Vec<u8>, DfaState)> {
    let mut text = Vec::new();
    while let State { ascii, others: Some(DfaState::DEAD), exit } = &states[state]
        && let Some((&next, bytes)) = ascii.first_key_value()
        && (exit.is_empty() && ascii.len() == 1 && bytes.count_ones() == 1 && text.len() < 16)
    {
        text.push(bytes.trailing_zeros() as u8);
        state = next;
    }
    (text.len() > 1).then_some((text, state))
}
