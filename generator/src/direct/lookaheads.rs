//! The pattern of a lookahead as a small tree of choices by byte. For `r"\.[a-z]"`:
//!
//! ```text
//! `.`      then  a to z: found;  any other byte: not found
//! others   not found
//! ```
//!
//! Where a few ASCII bytes do not decide, as after many spaces under `r" *\("`, the tree gives up
//! and the runtime runs the pattern by its tables.

use crate::lexer::{ByteSet, Dfa, DfaState};

/// The most choices in one tree.
const MAX_CHOICES: usize = 12;
/// How often a branch may pass through the same state, which is how far a loop is unrolled.
const MAX_VISITS: usize = 2;

/// What is known of whether a pattern is found.
pub enum Decision {
    /// It is found, or it is not.
    Known(bool),
    /// It depends on the next byte. One that is in none of these sets means that it is not found,
    /// and so does the end of the text.
    ByByte(Vec<(ByteSet, Decision)>),
    /// The tables must decide.
    ByTables,
}

/// The tree for the pattern that starts in `start`.
pub(super) fn decision(dfa: &Dfa, start: DfaState) -> Decision {
    Planner { dfa, branch: Vec::new(), choices_left: MAX_CHOICES }.decision(start)
}

struct Planner<'a> {
    dfa: &'a Dfa,
    /// The states from the root to here.
    branch: Vec<DfaState>,
    choices_left: usize,
}

impl Planner<'_> {
    fn decision(&mut self, state: DfaState) -> Decision {
        if state == DfaState::DEAD || state == DfaState::FOUND {
            return Decision::Known(state == DfaState::FOUND);
        }
        let visits = self.branch.iter().filter(|&&earlier| earlier == state).count();
        if self.choices_left == 0 || visits == MAX_VISITS {
            return Decision::ByTables;
        }
        self.choices_left -= 1;
        self.branch.push(state);
        let mut arms = Vec::new();
        for (target, ascii) in self.ascii_targets(state) {
            arms.push((ByteSet { ascii, others: false }, self.decision(target)));
        }
        self.branch.pop();

        let row = &self.dfa.next[state];
        let classes = self.dfa.alphabet.classes_beyond_ascii();
        let all_lead_to = |target| classes.iter().all(|&class| row[class] == target);
        let others = ByteSet { ascii: 0, others: true };
        if all_lead_to(DfaState::FOUND) {
            arms.push((others, Decision::Known(true)));
        } else if !all_lead_to(DfaState::DEAD) {
            arms.push((others, Decision::ByTables));
        }
        Decision::ByByte(arms)
    }

    /// The live states that ASCII bytes lead to from `state`, each with a bit for each such byte.
    fn ascii_targets(&self, state: DfaState) -> Vec<(DfaState, u128)> {
        let mut targets: Vec<(DfaState, u128)> = Vec::new();
        for byte in 0..0x80 {
            let target = self.dfa.next[state][self.dfa.alphabet.class(char::from(byte))];
            match targets.iter_mut().find(|(known, _)| *known == target) {
                Some((_, bytes)) => *bytes |= 1 << byte,
                None => targets.extend((target != DfaState::DEAD).then_some((target, 1 << byte))),
            }
        }
        targets
    }
}
