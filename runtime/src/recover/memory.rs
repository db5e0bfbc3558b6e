//! Lets a search that was made on an older text stand for the same search on this one.
//!
//! An edited tree repairs every error in its text again, and most of that work is the searches.

use super::Recovery;
use super::search::{Edit, Scope, Seen};
use crate::automaton::Stack;
use crate::driver::Engine;
use crate::input::Text;
use alloc::vec::Vec;

/// What a search depends on besides the stack and the text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Question {
    pub scope: Scope,
    pub allowance: usize,
    pub repaired_up_to: usize,
}

/// What a search has found, and what that took.
#[derive(Clone)]
pub(crate) struct Answer {
    pub edits: Option<Vec<Edit>>,
    pub work: usize,
    pub seen: Seen,
}

pub(crate) trait Memory {
    /// The answer that a search would give now, if it is known. If not, the search is made next.
    fn recall(&mut self, question: Question, stack: &Stack, text: &mut Text<'_>) -> Option<Answer>;
    /// Learns the answer of that search.
    fn remember(&mut self, question: Question, stack: &Stack, text: &mut Text<'_>, answer: &Answer);
}

impl Recovery<'_, '_, '_> {
    /// The best repair in `scope`.
    pub(super) fn recall_or_search(&mut self, scope: Scope) -> Option<Vec<Edit>> {
        self.earn();
        let allowance = self.budget.allowance();
        let question = Question { scope, allowance, repaired_up_to: self.repaired_up_to };
        let known = self.with_memory(|memory, stack, text| memory.recall(question, stack, text));
        let answer = known.flatten().or_else(|| {
            let answer = self.search(scope, allowance)?;
            self.with_memory(|memory, stack, text| memory.remember(question, stack, text, &answer));
            Some(answer)
        })?;
        self.budget.pay_for_search(answer.work);
        answer.edits
    }

    fn with_memory<T>(
        &mut self,
        ask: impl FnOnce(&mut dyn Memory, &Stack, &mut Text<'_>) -> T,
    ) -> Option<T> {
        let Engine { stack, actions, .. } = &mut self.engine;
        Some(ask(self.memory.as_deref_mut()?, stack, actions.text_mut()?))
    }
}
