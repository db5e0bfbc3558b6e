//! The subset construction.
//!
//! A character leads from a state to some nodes of the NFA, a *kernel*. The closure of that kernel
//! is the next state.

use super::nfa::{Nfa, Node, NodeId, TooLarge};
use super::rules::LookaheadPatterns;
use super::{Alphabet, ClassId, LexRule, LexRuleId, LookaheadId, ModeId};
use crate::diagnostic::LexerMeasure;
use crate::support::{Id, IdVec, Interner, define_id};
use indexmap::IndexSet;

const MAX_STATES: usize = 20_000;
/// Bounds the time and memory of a DFA whose states are not many but large.
const MAX_WORK: usize = 20_000_000;

define_id! {
    /// A state of the lexer's DFA.
    DfaState
}

impl DfaState {
    /// The state from which nothing can match.
    pub const DEAD: Self = Self(0);
    /// In a lexer that has lookaheads, the state in which the pattern of any of them has matched.
    pub const FOUND: Self = Self(rightmost_format::Lookaheads::FOUND as u32);
}

/// A deterministic automaton that runs all the rules of a mode at once.
#[derive(Clone, Debug)]
pub struct Dfa {
    /// The class of each character.
    pub alphabet: Alphabet,
    /// Where each mode starts inside a line.
    pub starts: IdVec<ModeId, DfaState>,
    /// Where it starts at the start of a line: in the same state, unless a rule has `#[line_start]`.
    pub line_starts: IdVec<ModeId, DfaState>,
    /// Where the pattern of each lookahead starts.
    pub lookahead_starts: IdVec<LookaheadId, DfaState>,
    /// Where each class leads from each state.
    pub next: IdVec<DfaState, IdVec<ClassId, DfaState>>,
    /// The rules that match on reaching each state, best first.
    pub accepts: IdVec<DfaState, Vec<LexRuleId>>,
}

impl Dfa {
    /// The state that `text` leads to in `mode`, inside a line.
    pub fn run(&self, mode: ModeId, text: &str) -> DfaState {
        self.run_from(self.starts[mode], text)
    }

    /// The state that `text` leads to from `start`.
    pub fn run_from(&self, start: DfaState, text: &str) -> DfaState {
        text.chars().fold(start, |state, c| self.next[state][self.alphabet.class(c)])
    }

    /// The state in which a match of `rule` can start in `mode`.
    pub fn start_of(&self, rule: &LexRule, mode: ModeId) -> DfaState {
        if rule.line_start { self.line_starts[mode] } else { self.starts[mode] }
    }
}

pub(super) fn build(
    rules: &IdVec<LexRuleId, LexRule>,
    lookaheads: &LookaheadPatterns,
    modes: usize,
) -> Result<Dfa, TooLarge> {
    let nfa = Nfa::new(rules, lookaheads, modes)?;
    let (alphabet, classes_of) = Alphabet::new(&nfa.sets);
    let mut subsets = Subsets {
        nfa: &nfa,
        states: Interner::default(),
        kernels: Interner::default(),
        state_of_kernel: Vec::new(),
        seen: vec![usize::MAX; nfa.nodes.len()],
        work: 0,
    };
    // The first two kernels make `DfaState::DEAD` and `DfaState::FOUND`.
    subsets.start(&[]);
    subsets.start(nfa.found.as_slice());
    let mut starts_of =
        |all: &[Vec<NodeId>]| Vec::from_iter(all.iter().map(|it| subsets.start(it)));
    let mut dfa = Dfa {
        alphabet,
        starts: starts_of(&nfa.starts).into(),
        line_starts: starts_of(&nfa.line_starts).into(),
        lookahead_starts: starts_of(&nfa.lookahead_starts).into(),
        next: IdVec::default(),
        accepts: IdVec::default(),
    };

    let mut moves: IdVec<ClassId, Vec<u32>> = IdVec::filled(dfa.alphabet.classes, Vec::new());
    while dfa.next.len() < subsets.states.count() {
        if subsets.states.count() > MAX_STATES || subsets.work > MAX_WORK {
            return Err(subsets.blame(rules.len()));
        }
        let mut accepts = Vec::new();
        for &number in subsets.states.get(dfa.next.len()) {
            let node = NodeId::new(number as usize);
            match nfa.nodes[node] {
                Node::Read(set, next) => {
                    subsets.work += classes_of[set].len();
                    for &class in &classes_of[set] {
                        moves[class].push(next.index() as u32);
                    }
                }
                Node::Accept { regex } => accepts.push((regex, nfa.owners[node])),
                Node::Split(_) | Node::Found => {}
            }
        }
        // Literals come before regexes, and then earlier rules before later ones.
        accepts.sort_unstable();
        let best_first: IndexSet<LexRuleId> = accepts.into_iter().map(|(_, rule)| rule).collect();
        dfa.accepts.push(best_first.into_iter().collect());

        // Neighbouring classes often have the same kernel, which is then looked up only once.
        let mut row = vec![DfaState::DEAD; moves.len()];
        let mut previous = Vec::new();
        let mut target = DfaState::DEAD;
        for (cell, kernel) in
            row.iter_mut().zip(moves.iter_mut()).filter(|(_, kernel)| !kernel.is_empty())
        {
            if *kernel != previous {
                target = subsets.state(kernel);
                std::mem::swap(kernel, &mut previous);
            }
            *cell = target;
            kernel.clear();
        }
        subsets.work += 4 * row.len();
        dfa.next.push(row.into());
    }
    Ok(dfa)
}

struct Subsets<'a> {
    nfa: &'a Nfa,
    /// The nodes of each state that read or accept, sorted.
    states: Interner,
    /// The kernels whose closure is known.
    kernels: Interner,
    state_of_kernel: Vec<DfaState>,
    /// The last kernel whose closure met each node.
    seen: Vec<usize>,
    work: usize,
}

impl Subsets<'_> {
    fn start(&mut self, nodes: &[NodeId]) -> DfaState {
        self.state(&Vec::from_iter(nodes.iter().map(|node| node.index() as u32)))
    }

    fn state(&mut self, kernel: &[u32]) -> DfaState {
        let (number, new) = self.kernels.intern(kernel);
        if new {
            let mut pending = kernel.to_vec();
            let mut members = Vec::new();
            while let Some(node) = pending.pop() {
                if std::mem::replace(&mut self.seen[node as usize], number) != number {
                    self.work += 8;
                    match &self.nfa.nodes[NodeId::new(node as usize)] {
                        Node::Split(targets) => {
                            pending.extend(targets.iter().map(|n| n.index() as u32))
                        }
                        // A lookahead is decided by its shortest match.
                        Node::Found => {
                            members = vec![node];
                            break;
                        }
                        _ => members.push(node),
                    }
                }
            }
            members.sort_unstable();
            self.state_of_kernel.push(DfaState::new(self.states.intern(&members).0));
        }
        self.state_of_kernel[number]
    }

    /// Blames the rule with the most nodes in the newest states.
    fn blame(&self, rules: usize) -> TooLarge {
        let mut nodes: IdVec<LexRuleId, usize> = IdVec::filled(rules, 0);
        for &node in self.states.words().iter().rev().take(10_000) {
            nodes[self.nfa.owners[NodeId::new(node as usize)]] += 1;
        }
        let rule = nodes.ids().max_by_key(|&rule| nodes[rule]).unwrap_or_default();
        match self.work > MAX_WORK {
            true => TooLarge { rule, measure: LexerMeasure::Steps, limit: MAX_WORK },
            false => TooLarge { rule, measure: LexerMeasure::DfaStates, limit: MAX_STATES },
        }
    }
}
