//! Finds the *blanks* of a mode: bytes that both lexers can pass over without the DFA.
//!
//! A character is blank if all that can be matched from it on is a plain skip that holds only blank
//! characters. It then does not matter where in a run of blanks one skip ends and the next begins.
//! Under `skip r"\s+" | r"#.*"`, the space is blank. `#` is not, since a letter can follow it.

use super::{ByteSet, ClassId, DfaState, Lexer, ModeId};
use crate::support::{BitSet, Id};

impl Lexer {
    /// The ASCII blanks of `mode`. Passing over only some of them is right too.
    pub fn blanks(&self, mode: ModeId) -> ByteSet {
        let dfa = &self.dfa;
        let starts = [dfa.starts[mode], dfa.line_starts[mode]];
        // Each class that starts only plain skips, with the classes that these can go on with.
        let mut candidates = Vec::new();
        for class in (0..dfa.alphabet.classes).map(ClassId::new) {
            if let Some(onward) = self.skipped_after(starts.map(|start| dfa.next[start][class])) {
                candidates.push((class, onward));
            }
        }
        let mut blank = BitSet::of(dfa.alphabet.classes, candidates.iter().map(|it| it.0));
        let mut has_shrunk = true;
        while std::mem::take(&mut has_shrunk) {
            for (class, onward) in &candidates {
                if blank.contains(*class) && onward.iter().any(|next| !blank.contains(next)) {
                    blank.remove(*class);
                    has_shrunk = true;
                }
            }
        }
        let mut bytes = ByteSet::default();
        for byte in 0..0x80 {
            bytes.ascii |= u128::from(blank.contains(dfa.alphabet.class(char::from(byte)))) << byte;
        }
        bytes
    }

    /// The classes that can be read from `states` on, if every state on the way is a plain skip.
    fn skipped_after(&self, states: [DfaState; 2]) -> Option<BitSet<ClassId>> {
        let is_plain_skip = |state| {
            let best = self.dfa.accepts[state].first().map(|&rule| &self.rules[rule]);
            best.is_some_and(|rule| rule.token.is_none() && rule.is_plain())
        };
        if !is_plain_skip(states[0]) {
            return None;
        }
        let mut onward = BitSet::new(self.dfa.alphabet.classes);
        let mut seen = BitSet::of(self.dfa.next.len(), states);
        let mut pending = states.to_vec();
        while let Some(state) = pending.pop() {
            if !is_plain_skip(state) {
                return None;
            }
            for (class, &next) in self.dfa.next[state].entries() {
                if next != DfaState::DEAD {
                    onward.insert(class);
                    pending.extend(seen.insert(next).then_some(next));
                }
            }
        }
        Some(onward)
    }
}
