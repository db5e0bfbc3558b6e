//! Keeps the searches for repairs from one edit to the next.
//!
//! A search sees the states, the spans of some symbols, the tokens ahead, and the lines around those
//! spans and tokens. Each function that reads a line reads a bounded stretch of text. So a search
//! holds as long as edits stay a [`MARGIN`] away from all of that.

use super::reuse::Old;
use super::scans::Recording;
use crate::Span;
use crate::automaton::Stack;
use crate::input::Text;
use crate::lexer::{Hooks, LexerState};
use crate::recover::{Answer, MARGIN, Memory, Question};
use crate::tables::State;
use crate::tree::store::{Offset, ScanCall};
use alloc::vec::Vec;

/// These two bound the memory that garbage can take.
const MAX_SEARCHES: usize = 4096;
const MAX_DEPTH: usize = 256;

/// The searches of one parse, in the order of their offsets.
#[derive(Clone, Default)]
pub(in crate::tree) struct Searches(Vec<Search>);

#[derive(Clone)]
struct Search {
    /// The offset of the error. All others here count from it and wrap, but for those of `spans`.
    offset: usize,
    given: Given,
    /// How far the lexer has read.
    reach: usize,
    /// The span of each symbol that the search has seen, from the top down.
    spans: Vec<Span>,
    scans: Vec<ScanCall>,
    answer: Answer,
}

/// What two searches must have in common.
#[derive(Clone, PartialEq, Eq)]
struct Given {
    question: Question,
    /// How far before the error the last token ends.
    gap: usize,
    states: Vec<State>,
    lexer: LexerState,
}

impl Given {
    #[inline]
    fn new(mut question: Question, stack: &Stack, text: &Text<'_>) -> Option<Self> {
        let offset = text.position();
        let gap = offset.checked_sub(stack.end()).filter(|_| stack.cursor.depth() < MAX_DEPTH)?;
        // It makes no difference how long ago an earlier repair was, if it is out of sight.
        let since_repair = offset.wrapping_sub(question.repaired_up_to);
        let is_in_sight = question.repaired_up_to + gap + MARGIN > offset;
        question.repaired_up_to = if is_in_sight { since_repair } else { gap + MARGIN };
        Some(Self { question, gap, states: stack.states(), lexer: text.state(offset)? })
    }
}

/// The searches of the old tree and those of the new one.
pub(super) struct Searcher<'a, 'src, G> {
    old: Old<'a>,
    known: Searches,
    made: Vec<Search>,
    hooks: &'a Recording<'a, 'src, G>,
}

impl<'a, 'src, G: Hooks<'src>> Searcher<'a, 'src, G> {
    pub fn new(old: Old<'a>, known: Searches, hooks: &'a Recording<'a, 'src, G>) -> Self {
        Self { old, known, made: Vec::new(), hooks }
    }

    pub fn finish(self) -> Searches {
        Searches(self.made)
    }

    /// Whether nothing that `search` has seen has changed, if the error is now at `offset`.
    fn holds(&self, search: &Search, offset: usize, stack: &Stack) -> bool {
        let first = search.offset - search.given.gap;
        let read = Span::new(first, search.offset + search.reach);
        let is_same = |(old, new): (&Span, Span)| {
            let start = Span::new(old.start, old.start);
            search.answer.seen.are_as_long(*old, new)
                && self.old.moved(start, MARGIN) == Some(new.start)
        };
        let repeats = |call: &ScanCall| self.hooks.repeats(call.moved(offset as Offset));
        self.old.moved(read, MARGIN) == Some(offset - search.given.gap)
            && search.spans.iter().zip(seen_spans(&search.answer, stack)).all(is_same)
            && search.scans.iter().all(repeats)
    }

    fn keep(&mut self, search: Search) {
        if self.made.len() < MAX_SEARCHES {
            let place = self.made.partition_point(|other| other.offset <= search.offset);
            self.made.insert(place, search);
        }
    }
}

impl<'src, G: Hooks<'src>> Memory for Searcher<'_, 'src, G> {
    fn recall(&mut self, question: Question, stack: &Stack, text: &mut Text<'_>) -> Option<Answer> {
        // What these two tell from here on is about the search.
        text.take_reach();
        self.hooks.take_calls();

        let offset = text.position();
        let old_offset = self.old.unmoved(offset)?;
        let given = Given::new(question, stack, text)?;
        let first = self.known.0.partition_point(|search| search.offset < old_offset);
        let mut there = self.known.0[first..].iter().take_while(|it| it.offset == old_offset);
        let known = there.find(|it| it.given == given && self.holds(it, offset, stack))?;
        let answer = moved(&known.answer, offset);
        let spans = seen_spans(&answer, stack).collect();
        let Search { reach, ref scans, .. } = *known;
        self.keep(Search {
            offset,
            given,
            reach,
            spans,
            scans: scans.clone(),
            answer: known.answer.clone(),
        });
        Some(answer)
    }

    fn remember(
        &mut self,
        question: Question,
        stack: &Stack,
        text: &mut Text<'_>,
        answer: &Answer,
    ) {
        let Some(given) = Given::new(question, stack, text) else { return };
        let offset = text.position();
        let mut scans = self.hooks.take_calls();
        scans.iter_mut().for_each(|call| *call = call.moved((offset as Offset).wrapping_neg()));
        let reach = text.take_reach().saturating_sub(offset);
        let spans = seen_spans(answer, stack).collect();
        let answer = moved(answer, offset.wrapping_neg());
        self.keep(Search { offset, given, reach, spans, scans, answer });
    }
}

#[inline]
fn seen_spans(answer: &Answer, stack: &Stack) -> impl Iterator<Item = Span> {
    answer.seen.below_top().map(|below| stack.span_at(stack.cursor.depth() - below))
}

/// `answer` with `bytes` added to the offsets of its edits, wrapping.
#[inline]
fn moved(answer: &Answer, bytes: usize) -> Answer {
    let mut moved = answer.clone();
    moved.edits.iter_mut().flatten().for_each(|edit| edit.move_by(bytes));
    moved
}
