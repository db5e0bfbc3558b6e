//! The DFA as blocks of code.
//!
//! The lexer passes over blanks, and chooses a *scanner* by the first byte. A scanner has a block
//! for each state that it can reach. For `[0-9]+(\.[0-9]+)?`, after the first digit:
//!
//! ```text
//! block 0   pass over digits; on `.` go to block 1; else it is a NUMBER
//! block 1   on a digit go to block 2; else it is undecided
//! block 2   pass over digits; it is a NUMBER
//! ```
//!
//! A scanner never backs off. Where it would have to, as in `1.x`, the tables lex that one token.

use super::byte_states::{ByteState, byte_states};
use super::keywords::{self, Candidates, Keywords};
use super::{BlockId, Layout};
use crate::lexer::{ByteSet, ClassId, DfaState, LexRuleId, Lexer, ModeId};
use crate::support::graph::{self, Graph};
use crate::support::{BitSet, Id, IdVec, define_id};
use indexmap::IndexSet;
use std::collections::BTreeMap;

/// A lexer with more blocks than this stays in tables, which compile faster.
const MAX_BLOCKS: usize = 2_000;
/// So does one whose DFA, times its modes, has more states than this to minimise.
const MAX_STATES: usize = 8_000;
/// The longest text that one edge compares.
const MAX_TEXT: usize = 16;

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
    /// The keyword tables, each by the candidates for a word that is none of its keywords.
    pub keywords: BTreeMap<Vec<LexRuleId>, Keywords>,
}

/// Lexes the tokens that start with certain bytes.
pub struct Scanner {
    /// Those bytes. If they are ASCII, it starts after the first. If they are all the others, it
    /// starts before, since it must still tell the characters apart.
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
    pub edges: Vec<(Edge, BlockId)>,
    /// The rules that have matched if no edge fits, best first.
    pub candidates: Vec<LexRuleId>,
}

/// A way out of a block.
pub enum Edge {
    /// One of these ASCII bytes.
    Byte(ByteSet),
    /// Any one character beyond ASCII.
    Character,
    /// A character beyond ASCII of one of these classes.
    Classes(Vec<ClassId>),
    /// Just this text, at no point of which anything matches. It is the block's only edge.
    Text(Vec<u8>),
}

type ByteStates = IdVec<DfaState, ByteState>;

impl LexerPlan {
    /// Plans the lexer, unless it is too large.
    pub fn new(lexer: &Lexer) -> Option<Self> {
        if lexer.dfa.next.len() * lexer.modes.len() > MAX_STATES {
            return None;
        }
        let mut blocks_left = MAX_BLOCKS;
        let modes = lexer.modes.ids().map(|mode| plan_mode(lexer, mode, &mut blocks_left));
        Some(Self { modes: modes.collect::<Option<_>>()? })
    }
}

fn plan_mode(lexer: &Lexer, mode: ModeId, blocks_left: &mut usize) -> Option<ModePlan> {
    let mut candidates = lexer.dfa.next.ids().map(|it| lexer.candidates(it).to_vec()).collect();
    let keywords = keywords::extract(lexer, mode, &mut candidates);
    let mut states = byte_states(&lexer.dfa, &candidates);
    let start = states[lexer.dfa.starts[mode]].clone();
    let blanks = blanks(lexer, &states, &start, &keywords);

    let ascii_roots = start.ascii.iter().filter(|(_, bytes)| **bytes & blanks.ascii == 0);
    let mut roots =
        Vec::from_iter(ascii_roots.map(|(&root, &ascii)| (root, ByteSet { ascii, others: false })));
    if !start.others.is_empty() {
        let root = states.push(ByteState { ascii: BTreeMap::new(), ..start });
        roots.push((root, ByteSet { ascii: 0, others: true }));
    }
    let mut scanners = IdVec::default();
    for (root, first) in roots {
        let blocks = scanner_blocks(&states, root);
        *blocks_left = blocks_left.checked_sub(blocks.len())?;
        scanners.push(scanner(lexer, &keywords, first, blocks));
    }
    Some(ModePlan { blanks, scanners, keywords })
}

/// A *blank* leads to a state that skips, and whatever leads on from there comes back to that state
/// and would lead to it from the start too. So it does not matter where one skip ends and the next
/// begins.
fn blanks(
    lexer: &Lexer,
    states: &ByteStates,
    start: &ByteState,
    keywords: &BTreeMap<Candidates, Keywords>,
) -> ByteSet {
    let mut blanks = ByteSet::default();
    for (target, &first) in &start.ascii {
        let ByteState { ascii, others, candidates, .. } = &states[*target];
        let is_plain_skip =
            |&rule: &LexRuleId| lexer.rules[rule].is_plain() && lexer.rules[rule].token.is_none();
        let starts_too =
            |class: &ClassId| start.others.get(target).is_some_and(|it| it.contains(class));
        if candidates.first().is_some_and(is_plain_skip)
            && !keywords.contains_key(candidates)
            && ascii.iter().all(|(next, bytes)| next == target && bytes & !first == 0)
            && others.iter().all(|(next, classes)| next == target && classes.iter().all(starts_too))
        {
            blanks.ascii |= first;
        }
    }
    blanks
}

fn scanner_blocks(states: &ByteStates, root: DfaState) -> IdVec<BlockId, ScannerBlock> {
    let mut reached = IndexSet::from([root]);
    let mut blocks = IdVec::default();
    while let Some(&id) = reached.get_index(blocks.len()) {
        let state = &states[id];
        let run = ByteSet {
            ascii: state.ascii.get(&id).copied().unwrap_or(0),
            others: state.all_others == Some(id),
        };
        let edges = edges(states, id).into_iter();
        let edges = edges.map(|(edge, target)| (edge, BlockId::new(reached.insert_full(target).0)));
        blocks.push(ScannerBlock {
            run,
            edges: edges.collect(),
            candidates: state.candidates.clone(),
        });
    }
    blocks
}

/// The ways out of a state, once its run has been passed.
fn edges(states: &ByteStates, id: DfaState) -> Vec<(Edge, DfaState)> {
    if let Some((text, end)) = forced_text(states, id) {
        return vec![(Edge::Text(text), end)];
    }
    let state = &states[id];
    let bytes = state.ascii.iter().filter(|(target, _)| **target != id);
    let mut edges = Vec::from_iter(
        bytes.map(|(&to, &ascii)| (Edge::Byte(ByteSet { ascii, others: false }), to)),
    );
    match state.all_others {
        Some(target) => edges.extend((target != id).then_some((Edge::Character, target))),
        None => edges.extend(state.others.iter().map(|(&to, it)| (Edge::Classes(it.clone()), to))),
    }
    edges
}

/// The two or more bytes that must follow in `state` before anything matches, and where they lead:
/// after the `t` of JSON's `true`, they are `rue`.
fn forced_text(states: &ByteStates, mut state: DfaState) -> Option<(Vec<u8>, DfaState)> {
    let mut text = Vec::new();
    while let ByteState { ascii, others, candidates, .. } = &states[state]
        && let Some((&next, bytes)) = ascii.first_key_value()
        && (ascii.len() == 1 && bytes.count_ones() == 1)
        && (others.is_empty() && candidates.is_empty() && text.len() < MAX_TEXT)
    {
        text.push(bytes.trailing_zeros() as u8);
        state = next;
    }
    (text.len() > 1).then_some((text, state))
}

fn scanner(
    lexer: &Lexer,
    keywords: &BTreeMap<Candidates, Keywords>,
    first: ByteSet,
    blocks: IdVec<BlockId, ScannerBlock>,
) -> Scanner {
    let jumps: Graph<BlockId> =
        blocks.iter().map(|block| block.edges.iter().map(|edge| edge.1).collect()).collect();
    let matching = blocks.ids().filter(|&id| !blocks[id].candidates.is_empty());
    let after_a_match = graph::reachable(&jumps, matching);
    let runs = blocks.ids().filter(|&id| !blocks[id].run.is_empty());
    let may_overrun = graph::cycles(&jumps).concat().into_iter().chain(runs).any(|id| {
        after_a_match.contains(id)
            && blocks[id].candidates.iter().all(|&rule| lexer.rules[rule].is_conditional())
    });

    let candidates = blocks.iter().flat_map(|block| block.candidates.iter().copied());
    let mut finds = BitSet::of(lexer.rules.len(), candidates);
    for table in blocks.iter().filter_map(|block| keywords.get(&block.candidates)) {
        for &(key, rule) in table.slots.iter().flatten() {
            let initial = key.0 as u8;
            if first.contains(initial)
                || table.ignore_case && first.contains(initial.to_ascii_uppercase())
            {
                finds.insert(rule);
            }
        }
    }
    Scanner { first, layout: Layout::new(&jumps, &[BlockId::new(0)]), blocks, finds, may_overrun }
}
