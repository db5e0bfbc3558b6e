//! The events of a tree, cut into chunks, and the searches among them.

use super::checkpoint::Checkpoint;
use super::event::{Event, Level, Offset, Packed, Rank};
use super::index::{Index, Summary};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

/// The most events in a chunk, which bounds the linear part of each search.
const MAX_EVENTS: usize = 1024;

/// The place of a chunk in its tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::tree) struct ChunkId(u32);

impl ChunkId {
    pub const FIRST: Self = Self(0);

    #[inline(always)]
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline(always)]
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }

    #[inline(always)]
    pub fn previous(self) -> Option<Self> {
        self.0.checked_sub(1).map(Self)
    }
}

/// The place of an event in its tree. Later events have greater positions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::tree) struct Position {
    pub chunk: ChunkId,
    pub index: u32,
}

/// Some events in a row; at least one.
#[derive(Clone)]
pub(in crate::tree) struct Chunk {
    /// Where the text of its first leaf starts.
    pub start: Offset,
    /// No event is below this level.
    pub lowest: Level,
    pub summary: Summary,
    pub events: Box<[Packed]>,
    /// The parser after its last event, if it ends a stretch.
    pub checkpoint: Option<Box<Checkpoint>>,
}

/// How far an edit has moved some chunks, in the text and up the stack. Both numbers wrap.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::tree) struct Shift {
    pub bytes: Offset,
    pub levels: u32,
}

impl Shift {
    #[inline(always)]
    pub fn level(self, level: Level) -> Level {
        Level(level.0.wrapping_add(self.levels))
    }
}

/// Some of the chunks of a new tree.
pub(in crate::tree) enum Part {
    New(Chunk),
    /// These chunks of the old tree, which are whole stretches.
    Old(Range<ChunkId>, Shift),
}

impl Chunk {
    /// As many of `events` as fit in a chunk, without a checkpoint. Their text starts at `start`,
    /// and none is below the level `lowest`.
    #[inline]
    pub fn new(mut events: &[Event], start: Offset, mut lowest: Level) -> Self {
        events = &events[..events.len().min(MAX_EVENTS)];
        loop {
            let mut peak = lowest;
            let mut key = u16::MAX;
            let packed = Box::from_iter(events.iter().map(|&event| {
                let packed = Packed::new(event, start, lowest);
                peak.0 = peak.0.max(event.level.0);
                key = key.min(packed.key);
                packed
            }));
            if peak.0 - lowest.0 <= Packed::MAX_LEVELS {
                let summary = Summary { lowest: Packed::rank(key, lowest), peak, ..Summary::EMPTY };
                return Self { start, lowest, summary, events: packed, checkpoint: None };
            }
            let exact = events.iter().fold(peak, |lowest, event| lowest.min(event.level));
            if exact == lowest {
                events = &events[..events.len() / 2];
            }
            lowest = exact;
        }
    }

    #[inline(always)]
    pub fn event(&self, index: usize) -> Event {
        self.events[index].unpack(self.start, self.lowest)
    }

    /// Where the text of an event starts, if it is a leaf.
    #[inline(always)]
    pub fn start_of(&self, index: usize) -> Offset {
        if index == 0 { self.start } else { self.start + self.events[index - 1].end }
    }

    #[inline]
    pub fn end(&self) -> Offset {
        self.start_of(self.events.len())
    }

    /// Moves a chunk in which recovery had no part.
    #[inline]
    pub fn shift(&mut self, shift: Shift) {
        let summary = &mut self.summary;
        self.start = self.start.wrapping_add(shift.bytes);
        if summary.has_checkpoint() {
            summary.reach = summary.reach.wrapping_add(shift.bytes);
        }
        if shift.levels == 0 {
            return;
        }
        self.lowest = shift.level(self.lowest);
        summary.peak = shift.level(summary.peak);
        if summary.lowest != Rank::NONE {
            summary.lowest.0 = summary.lowest.0.wrapping_add(shift.levels.wrapping_mul(2));
        }
        if summary.has_checkpoint() {
            summary.kept = shift.level(summary.kept);
            summary.consulted = shift.level(summary.consulted);
        }
    }

    /// The first event in `range` with at most this `rank`.
    #[inline]
    fn first_ranked(&self, range: Range<usize>, rank: Rank) -> Option<usize> {
        let bound = (self.summary.lowest <= rank).then(|| Packed::bound(rank, self.lowest))?;
        Some(range.start + self.events[range].iter().position(|event| event.key <= bound)?)
    }

    /// The last event before `end` with at most this `rank`.
    #[inline]
    fn last_ranked(&self, end: usize, rank: Rank) -> Option<usize> {
        let bound = (self.summary.lowest <= rank).then(|| Packed::bound(rank, self.lowest))?;
        self.events[..end].iter().rposition(|event| event.key <= bound)
    }
}

/// All the chunks of a tree. The last event is the root.
#[derive(Clone, Default)]
pub(in crate::tree) struct Chunks {
    list: Vec<Chunk>,
    index: Index,
}

impl core::ops::Index<ChunkId> for Chunks {
    type Output = Chunk;

    #[inline(always)]
    fn index(&self, id: ChunkId) -> &Chunk {
        &self.list[id.index()]
    }
}

impl Chunks {
    /// Becomes the chunks that `parts` name. The old ones among them are in order.
    #[inline]
    pub fn replace(&mut self, parts: Vec<Part>) {
        let mut changed = None;
        // The list is the new chunks up to `done`, and then the old ones from `next_old` on.
        let mut done = 0;
        let mut next_old = 0;
        let mut new = Vec::new();
        for part in parts {
            let (range, shift) = match part {
                Part::New(chunk) => {
                    changed = changed.or(Some(done));
                    new.push(chunk);
                    continue;
                }
                Part::Old(range, shift) => (range.start.index()..range.end.index(), shift),
            };
            let replaced = done..done + range.start - next_old;
            done += new.len();
            self.list.splice(replaced, new.drain(..));
            if shift != Shift::default() {
                for chunk in &mut self.list[done..done + range.len()] {
                    chunk.shift(shift);
                }
            }
            done += range.len();
            next_old = range.end;
        }
        self.list.truncate(done);
        self.list.append(&mut new);
        self.index.update(&self.list, ChunkId::new(changed.unwrap_or(done)));
    }

    /// One past the last chunk.
    #[inline]
    pub fn end(&self) -> ChunkId {
        ChunkId::new(self.list.len())
    }

    /// The first chunk that starts at `offset` or later.
    #[inline]
    pub fn starting_from(&self, offset: Offset) -> ChunkId {
        ChunkId::new(self.list.partition_point(|chunk| chunk.start < offset))
    }

    /// See [`Index::next`].
    #[inline]
    pub fn next(&self, from: ChunkId, is_it: impl Fn(&Summary) -> bool) -> Option<ChunkId> {
        self.index.next(&self.list, from, is_it)
    }

    /// See [`Index::previous`].
    #[inline]
    pub fn previous(&self, before: ChunkId, is_it: impl Fn(&Summary) -> bool) -> Option<ChunkId> {
        self.index.previous(&self.list, before, is_it)
    }

    /// The first chunk of the stretch that has this one.
    #[inline]
    pub fn stretch_start(&self, id: ChunkId) -> ChunkId {
        self.previous(id, Summary::has_checkpoint).map_or(ChunkId::FIRST, ChunkId::next)
    }

    #[inline]
    pub fn event(&self, at: Position) -> Event {
        self[at.chunk].event(at.index as usize)
    }

    /// Where the text of an event starts, if it is a leaf.
    #[inline]
    pub fn start_of(&self, at: Position) -> Offset {
        self[at.chunk].start_of(at.index as usize)
    }

    #[inline]
    pub fn root(&self) -> Position {
        self.last_of(ChunkId::new(self.list.len() - 1))
    }

    #[inline]
    pub fn last_of(&self, chunk: ChunkId) -> Position {
        Position { chunk, index: self[chunk].events.len() as u32 - 1 }
    }

    /// The event after `at`, which is not the root.
    #[inline]
    pub fn after(&self, at: Position) -> Position {
        match at == self.last_of(at.chunk) {
            true => Position { chunk: at.chunk.next(), index: 0 },
            false => Position { index: at.index + 1, ..at },
        }
    }

    #[inline]
    pub fn before(&self, at: Position) -> Option<Position> {
        match at.index.checked_sub(1) {
            Some(index) => Some(Position { index, ..at }),
            None => at.chunk.previous().map(|chunk| self.last_of(chunk)),
        }
    }

    /// The first event after `at` with at most this `rank`, or else the root.
    #[inline]
    pub fn next_ranked(&self, at: Position, rank: Rank) -> Position {
        let find = |chunk: ChunkId, from: usize| {
            let index = self[chunk].first_ranked(from..self[chunk].events.len(), rank)?;
            Some(Position { chunk, index: index as u32 })
        };
        find(at.chunk, at.index as usize + 1)
            .or_else(|| find(self.next(at.chunk.next(), |it| it.lowest <= rank)?, 0))
            .unwrap_or_else(|| self.root())
    }

    /// The last event before `at` with at most this `rank`.
    #[inline]
    pub fn previous_ranked(&self, at: Position, rank: Rank) -> Option<Position> {
        let find = |chunk: ChunkId, end: usize| {
            Some(Position { chunk, index: self[chunk].last_ranked(end, rank)? as u32 })
        };
        find(at.chunk, at.index as usize).or_else(|| {
            let chunk = self.previous(at.chunk, |it| it.lowest <= rank)?;
            find(chunk, self[chunk].events.len())
        })
    }

    /// The leaf that holds the byte at `offset`; none past the text.
    #[inline]
    pub fn leaf_at(&self, offset: Offset) -> Option<Position> {
        let chunk = ChunkId::new(self.list.partition_point(|chunk| chunk.start <= offset) - 1);
        let Chunk { start, events, .. } = &self[chunk];
        let index = events.partition_point(|event| event.end <= offset - start);
        (index < events.len()).then_some(Position { chunk, index: index as u32 })
    }
}
