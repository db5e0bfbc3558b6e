//! Keeps the calls of `#[scan]` functions, since an edit anywhere after one can change its answer.

use crate::lexer::Hooks;
use crate::tables::LexRule;
use crate::tree::store::{Offset, ScanCall};
use alloc::vec::Vec;
use core::cell::RefCell;

/// A grammar's hooks, which note each call of a `#[scan]`.
pub(super) struct Recording<'a, 'src, G> {
    pub grammar: &'a G,
    text: &'src str,
    calls: RefCell<Vec<ScanCall>>,
}

impl<'a, 'src, G: Hooks<'src>> Recording<'a, 'src, G> {
    pub fn new(grammar: &'a G, text: &'src str) -> Self {
        Self { grammar, text, calls: RefCell::default() }
    }

    /// The calls since this was last asked.
    pub fn take_calls(&self) -> Vec<ScanCall> {
        self.calls.take()
    }

    /// Whether a call that was made on an older text has the same answer on this one.
    pub fn repeats(&self, call: ScanCall) -> bool {
        let (before, rest) = self.text.split_at(call.end as usize);
        let answer = self.grammar.scan(call.rule, &before[call.start as usize..], rest);
        effective(answer, rest) == call.answer
    }
}

impl<'src, G: Hooks<'src>> Hooks<'src> for Recording<'_, 'src, G> {
    fn when(&self, rule: LexRule, text: &'src str) -> bool {
        self.grammar.when(rule, text)
    }

    fn scan(&self, rule: LexRule, matched: &'src str, rest: &'src str) -> Option<usize> {
        let answer = self.grammar.scan(rule, matched, rest);
        let end = (self.text.len() - rest.len()) as Offset;
        let start = end - matched.len() as Offset;
        self.calls.borrow_mut().push(ScanCall {
            rule,
            start,
            end,
            answer: effective(answer, rest),
        });
        answer
    }
}

/// An answer as the lexer takes it: one that is not a place in `rest` is a refusal.
#[inline]
fn effective(answer: Option<usize>, rest: &str) -> Option<Offset> {
    answer.filter(|&more| rest.is_char_boundary(more)).map(|more| more as Offset)
}
