//! The lexer's DFA as a directly coded lexer sees it: minimal, and reading bytes where it can.

use super::keywords::Candidates;
use crate::lexer::{ClassId, Dfa, DfaState};
use crate::support::{Id, IdVec, Interner};
use std::collections::BTreeMap;

/// Each round of minimising tells apart the states that differ one character later. Long chains of
/// counted repetitions need more than this many, and gain nothing.
const MAX_ROUNDS: usize = 64;

/// A state. Of those that act alike, only the first is ever a target, and the dead one never is.
#[derive(Clone, Default)]
pub(super) struct ByteState {
    /// The ASCII bytes that lead to each target, a bit for each.
    pub ascii: BTreeMap<DfaState, u128>,
    /// The classes of other characters that lead to each target.
    pub others: BTreeMap<DfaState, Vec<ClassId>>,
    /// The target of all characters beyond ASCII, if they have the same.
    pub all_others: Option<DfaState>,
    pub candidates: Candidates,
}

pub(super) fn byte_states(
    dfa: &Dfa,
    candidates: &IdVec<DfaState, Candidates>,
) -> IdVec<DfaState, ByteState> {
    let first_alike = minimise(dfa, candidates);
    let other_classes = dfa.alphabet.classes_beyond_ascii();
    let ascii_classes = Vec::from_iter(('\0'..='\x7F').map(|it| dfa.alphabet.class(it)));
    let state = |id: DfaState| {
        let row = &dfa.next[id];
        let mut state = ByteState { candidates: candidates[id].clone(), ..ByteState::default() };
        for (byte, &class) in ascii_classes.iter().enumerate() {
            *state.ascii.entry(first_alike[row[class]]).or_insert(0) |= 1 << byte;
        }
        for &class in &other_classes {
            state.others.entry(first_alike[row[class]]).or_default().push(class);
        }
        let is_uniform = state.others.len() == 1;
        state.ascii.remove(&DfaState::DEAD);
        state.others.remove(&DfaState::DEAD);
        state.all_others = state.others.keys().next().copied().filter(|_| is_uniform);
        state
    };
    let is_needed =
        |id| first_alike[id] == id || dfa.starts.contains(&id) || dfa.line_starts.contains(&id);
    dfa.next.ids().map(|id| if is_needed(id) { state(id) } else { ByteState::default() }).collect()
}

/// For each state, the first that acts alike, by Moore's algorithm.
fn minimise(dfa: &Dfa, candidates: &IdVec<DfaState, Candidates>) -> IdVec<DfaState, DfaState> {
    let mut kinds = Interner::default();
    let numbers = |rules: &Candidates| Vec::from_iter(rules.iter().map(|it| it.index() as u32));
    let mut kind = Vec::from_iter(candidates.iter().map(|it| kinds.intern(&numbers(it)).0 as u32));
    for _ in 0..MAX_ROUNDS {
        let before = std::mem::take(&mut kinds).count();
        let mut signature = Vec::new();
        kind = Vec::from_iter(dfa.next.entries().map(|(state, row)| {
            signature.clear();
            signature.push(kind[state.index()]);
            for next in row.iter() {
                signature.push(kind[next.index()]);
            }
            kinds.intern(&signature).0 as u32
        }));
        if kinds.count() == before {
            let mut first = BTreeMap::new();
            return dfa.next.ids().map(|id| *first.entry(kind[id.index()]).or_insert(id)).collect();
        }
    }
    dfa.next.ids().collect()
}
