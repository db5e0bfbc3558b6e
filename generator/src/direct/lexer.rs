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
//! Where a scanner would have to back off, as in `1.x`, the tables lex that one token. Only after a
//! lookahead has refused a match does it back off itself, by one byte.

use super::byte_states::{ByteState, byte_states};
use super::keywords::{self, Candidates, Keywords};
use super::lookaheads::{self, Decision};
use super::{BlockId, Layout};
use crate::lexer::{ByteSet, ClassId, DfaState, LexRuleId, Lexer, LookaheadId, ModeId};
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
    /// How the pattern of each lookahead is looked for.
    pub lookaheads: IdVec<LookaheadId, Decision>,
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
    /// Where in a line it serves them.
    pub column: Column,
    /// The blocks; it starts at the first.
    pub blocks: IdVec<BlockId, ScannerBlock>,
    /// Their order.
    pub layout: Layout,
    /// The rules that it can find, keywords included.
    pub finds: BitSet<LexRuleId>,
    /// Whether it can read on without bound past a match, and so be quadratic if it is repeated.
    pub may_overrun: bool,
}

/// Where in its line a token starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Column {
    /// Anywhere.
    Any,
    /// At the start.
    First,
    /// Not at the start.
    Later,
}

/// A state of a scanner.
pub struct ScannerBlock {
    /// The bytes that it passes over first.
    pub run: ByteSet,
    /// Where the next bytes lead.
    pub edges: Vec<(Edge, BlockId)>,
    /// The rules that have matched if no edge fits, best first.
    pub candidates: Vec<LexRuleId>,
    /// Those that match one byte less, to be tried if all of the first are turned down. If this is
    /// empty, the tables back off instead.
    pub shorter: Vec<LexRuleId>,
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
        let starts = lexer.dfa.lookahead_starts.iter();
        let lookaheads = starts.map(|&start| lookaheads::decision(&lexer.dfa, start)).collect();
        Some(Self { modes: modes.collect::<Option<_>>()?, lookaheads })
    }
}

fn plan_mode(lexer: &Lexer, mode: ModeId, blocks_left: &mut usize) -> Option<ModePlan> {
    let mut candidates = lexer.dfa.next.ids().map(|it| lexer.candidates(it).to_vec()).collect();
    let keywords = keywords::extract(lexer, mode, &mut candidates);
    let mut states = byte_states(&lexer.dfa, &candidates);
    let blanks = lexer.blanks(mode);
    let mut scanners = IdVec::default();
    for (root, first, column) in roots(lexer, mode, blanks, &mut states) {
        let mut blocks = scanner_blocks(&states, root);
        *blocks_left = blocks_left.checked_sub(blocks.len())?;
        plan_backing_off(lexer, &mut blocks);
        scanners.push(scanner(lexer, &keywords, first, column, blocks));
    }
    Some(ModePlan { blanks, scanners, keywords })
}

/// The state in which each scanner of a mode starts, with its first bytes and its column. A byte
/// has two scanners if it leads elsewhere at the start of a line.
fn roots(
    lexer: &Lexer,
    mode: ModeId,
    blanks: ByteSet,
    states: &mut ByteStates,
) -> Vec<(DfaState, ByteSet, Column)> {
    let inside = states[lexer.dfa.starts[mode]].clone();
    let first = states[lexer.dfa.line_starts[mode]].clone();
    let mut roots = Vec::new();
    let mut add = |root, bytes: u128, column| {
        let bytes = ByteSet { ascii: bytes & !blanks.ascii, others: false };
        roots.extend((!bytes.is_empty()).then_some((root, bytes, column)));
    };
    let bytes_to = |start: &ByteState, root| start.ascii.get(&root).copied().unwrap_or(0);
    for (&root, &bytes) in &inside.ascii {
        add(root, bytes & bytes_to(&first, root), Column::Any);
        add(root, bytes & !bytes_to(&first, root), Column::Later);
    }
    for (&root, &bytes) in &first.ascii {
        add(root, bytes & !bytes_to(&inside, root), Column::First);
    }

    let beyond_ascii = match inside.others == first.others {
        true => vec![(inside, Column::Any)],
        false => vec![(inside, Column::Later), (first, Column::First)],
    };
    for (start, column) in beyond_ascii {
        if !start.others.is_empty() {
            let root = states.push(ByteState { ascii: BTreeMap::new(), ..start });
            roots.push((root, ByteSet { ascii: 0, others: true }, column));
        }
    }
    roots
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
            shorter: Vec::new(),
        });
    }
    blocks
}

/// Gives a block whose last candidate has a lookahead its `shorter` ones, if those are the same on
/// every way into it. Where `1.` is refused in `1..2`, they are those of `1`.
fn plan_backing_off(lexer: &Lexer, blocks: &mut IdVec<BlockId, ScannerBlock>) {
    // The first block is also entered from the start, where nothing matches.
    for id in (1..blocks.len()).map(BlockId::new) {
        let last = blocks[id].candidates.last().map(|&rule| &lexer.rules[rule]);
        if last.is_none_or(|rule| rule.lookaheads.is_empty()) || !blocks[id].run.is_empty() {
            continue;
        }
        let mut ways_in = Vec::new();
        for block in blocks.iter() {
            for (edge, _) in block.edges.iter().filter(|(_, target)| *target == id) {
                ways_in.push(matches!(edge, Edge::Byte(_)).then_some(&block.candidates));
            }
        }
        if let Some(&Some(shorter)) = ways_in.first()
            && ways_in.iter().all(|&other| other == Some(shorter))
        {
            blocks[id].shorter = shorter.clone();
        }
    }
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
    column: Column,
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
    Scanner {
        first,
        column,
        layout: Layout::new(&jumps, &[BlockId::new(0)]),
        blocks,
        finds,
        may_overrun,
    }
}
