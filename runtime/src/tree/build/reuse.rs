//! Finds the stretches of an old tree that the parser would make again, and jumps over them.
//!
//! A stretch is a function of the text that the lexer looked at, the lexer's state, the answers of
//! `#[scan]`, and the states at the top of the stack down to the lowest that it consulted. Where
//! all these are as they were, so are its events, although it may now lie at another offset and
//! depth. A stretch in which recovery had a part depends on much more, and is never reused.

use super::scans::Recording;
use crate::Span;
use crate::automaton::Stack;
use crate::lexer::{Hooks, LexerState};
use crate::tables::State;
use crate::tree::store::{Checkpoint, ChunkId, Chunks, Level, Offset, Shift, Summary};
use alloc::vec::Vec;
use core::ops::Range;

/// How many bytes before its start can sway the lexing of a stretch: one character.
const LOOK_BEHIND: Offset = 4;

/// The tree before an edit, and that edit.
#[derive(Clone, Copy)]
pub(in crate::tree) struct Old<'a> {
    pub(super) chunks: &'a Chunks,
    /// None if nothing is to be reused.
    edit: Option<Edit>,
}

#[derive(Clone, Copy)]
struct Edit {
    start: Offset,
    /// Where the replacement ends in the new text.
    new_end: Offset,
    /// By how much the text has grown, wrapping.
    growth: Offset,
}

/// Old stretches in a row that can be reused.
pub(super) struct Run {
    pub chunks: Range<ChunkId>,
    pub shift: Shift,
    /// Where they end in the new text.
    pub end: Offset,
}

/// The parser at a place where it could make a checkpoint.
pub(super) struct Now<'a> {
    pub offset: Offset,
    pub stack: &'a Stack,
    pub lexer: &'a LexerState,
    pub max_depth: usize,
}

impl<'a> Old<'a> {
    #[inline]
    pub fn none(chunks: &'a Chunks) -> Self {
        Self { chunks, edit: None }
    }

    /// The text at `replaced` has given way to that at `replacement`.
    #[inline]
    pub fn new(chunks: &'a Chunks, replaced: Span, replacement: Span) -> Self {
        let new_end = replacement.end as Offset;
        let growth = new_end.wrapping_sub(replaced.end as Offset);
        Self { chunks, edit: Some(Edit { start: replaced.start as Offset, new_end, growth }) }
    }

    /// Where an old `span` starts in the new text, unless the edit is within `margin` of it.
    #[inline]
    pub(super) fn moved(&self, span: Span, margin: usize) -> Option<usize> {
        let Edit { start, new_end, growth } = self.edit?;
        if span.end + margin <= start as usize {
            return Some(span.start);
        }
        let is_after = span.start > new_end.wrapping_sub(growth) as usize + margin;
        is_after.then(|| (span.start as Offset).wrapping_add(growth) as usize)
    }

    /// Where an `offset` of the new text was in the old one, unless it is in the replacement.
    #[inline]
    pub(super) fn unmoved(&self, offset: usize) -> Option<usize> {
        let Edit { start, new_end, growth } = self.edit?;
        match offset as Offset {
            offset if offset < start => Some(offset as usize),
            offset => (offset >= new_end).then(|| offset.wrapping_sub(growth) as usize),
        }
    }

    /// The first offset in the new text, from `offset` on, at which an old stretch starts that the
    /// edit may have left as it was. With it come its first chunk and how far that has moved.
    #[inline]
    pub(super) fn next_stretch(&self, offset: Offset) -> Option<(Offset, ChunkId, Offset)> {
        let edit = self.edit?;
        let find = |offset: Offset, moved: Offset| {
            let mut first = self.chunks.starting_from(offset.wrapping_sub(moved));
            if let Some(before) = first.previous() {
                first = self.chunks.next(before, Summary::has_checkpoint)?.next();
            }
            (first < self.chunks.end())
                .then(|| (self.chunks[first].start.wrapping_add(moved), first, moved))
        };
        let before = (offset < edit.start).then(|| find(offset, 0)).flatten();
        let after = offset.max(edit.new_end.saturating_add(LOOK_BEHIND));
        before.filter(|found| found.0 < edit.start).or_else(|| find(after, edit.growth))
    }

    /// The longest run that can be reused from `now` on, if there is one.
    pub(super) fn run<'src, G: Hooks<'src>>(
        &self,
        now: Now<'_>,
        hooks: &Recording<'_, 'src, G>,
    ) -> Option<Run> {
        let edit = self.edit?;
        let chunks = self.chunks;
        let (_, first, bytes) = self.next_stretch(now.offset).filter(|it| it.0 == now.offset)?;
        let (old_top, floor) = match first.previous() {
            Some(before) => self.agreement(before, &now)?,
            None => (Level::ROOT, Level::LOWEST),
        };
        let levels = Level::at_depth(now.stack.cursor.depth()).0.wrapping_sub(old_top.0);
        let shift = Shift { bytes, levels };
        // The old tree has been within the limit, so only a deeper stack can overflow.
        let rise = now.stack.cursor.depth().saturating_sub(old_top.0 as usize);
        let ceiling = if rise == 0 { Level::NONE } else { Level::at_depth(now.max_depth - rise) };
        let is_before_edit = now.offset < edit.start;
        let reach = if is_before_edit { edit.start } else { Offset::MAX };

        let is_unfit = |it: &Summary| it.consulted < floor || it.peak > ceiling || it.reach > reach;
        let mut end = chunks.next(first, is_unfit).unwrap_or(chunks.end());
        if is_before_edit {
            end = self.first_with_changed_scan(first..end, hooks);
        }
        let end = chunks.stretch_start(end);
        let last = end.previous().filter(|_| end > first)?;
        Some(Run { chunks: first..end, shift, end: chunks[last].end().wrapping_add(bytes) })
    }

    /// Holds the parser against the checkpoint of `chunk`. If lexers and top states agree, gives the
    /// top level of the old stack, and the lowest level down to which the states under them agree.
    #[inline]
    fn agreement(&self, chunk: ChunkId, now: &Now<'_>) -> Option<(Level, Level)> {
        let checkpoint = self.checkpoint(chunk);
        if checkpoint.lexer != *now.lexer || checkpoint.pushed.top() != now.stack.cursor.state() {
            return None;
        }
        let top = Level(self.chunks[chunk].summary.kept.0 + checkpoint.pushed.len() as u32);
        let pairs = self.states_under(chunk).zip(now.stack.states_under().rev());
        let agreeing = pairs.take_while(|(old, new)| old == new).count();
        Some((top, Level(top.0 + 1 - agreeing as u32)))
    }

    /// The states under the entries of the stack at the checkpoint of `chunk`, from the top down.
    #[inline]
    fn states_under(self, chunk: ChunkId) -> impl Iterator<Item = State> {
        self.survivors(ChunkId::FIRST..chunk.next()).flat_map(move |(chunk, count)| {
            self.checkpoint(chunk).pushed.states_under().take(count).rev()
        })
    }

    /// All the states at the start of the stretch that starts with `first`, unless that is the first.
    #[inline]
    pub fn states_before(self, first: ChunkId) -> Option<Vec<State>> {
        let before = first.previous()?;
        let mut states = Vec::from([self.checkpoint(before).pushed.top()]);
        states.extend(self.states_under(before));
        states.reverse();
        Some(states)
    }

    /// The stretches among `chunks` that have pushed what is on the stack after them, the last
    /// first. Each comes with how many of its entries are still there.
    #[inline]
    fn survivors(self, chunks: Range<ChunkId>) -> impl Iterator<Item = (ChunkId, usize)> {
        let mut before = chunks.end;
        let mut kept = Level::NONE;
        core::iter::from_fn(move || {
            before = self.chunks.previous(before, |it| it.kept < kept)?;
            let below = self.chunks[before].summary.kept;
            let count = self.checkpoint(before).pushed.len().min((kept.0 - below.0) as usize);
            kept = below;
            (before >= chunks.start).then_some((before, count))
        })
    }

    /// The first of `chunks` in which a `#[scan]` now answers otherwise, or else their end.
    fn first_with_changed_scan<'src, G: Hooks<'src>>(
        &self,
        mut chunks: Range<ChunkId>,
        hooks: &Recording<'_, 'src, G>,
    ) -> ChunkId {
        while let Some(id) = self.chunks.next(chunks.start, |it| it.has_scans)
            && id < chunks.end
        {
            let start = self.chunks[id].start;
            if !self.checkpoint(id).scans.iter().all(|call| hooks.repeats(call.moved(start))) {
                return id;
            }
            chunks.start = id.next();
        }
        chunks.end
    }

    /// Does to `stack` what parsing `run` would, and gives the lexer's state after it.
    #[inline]
    pub(super) fn jump(&self, run: &Run, stack: &mut Stack) -> &'a LexerState {
        let survivors = Vec::from_iter(self.survivors(run.chunks.clone()));
        for &(id, _) in survivors.iter().rev() {
            let chunk = &self.chunks[id];
            let kept = run.shift.level(chunk.summary.kept).0 as usize;
            let start = chunk.start.wrapping_add(run.shift.bytes);
            stack.replace_above(kept, &self.checkpoint(id).pushed, start);
        }
        &self.checkpoint(survivors[0].0).lexer
    }

    #[inline]
    fn checkpoint(&self, chunk: ChunkId) -> &'a Checkpoint {
        self.chunks[chunk].checkpoint.as_ref().expect("its summary says that it ends a stretch")
    }
}
