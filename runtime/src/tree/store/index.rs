//! Finds the nearest chunk with some property in logarithmic time.

use super::chunks::{Chunk, ChunkId};
use super::event::{Level, Offset, Rank};
use alloc::vec::Vec;

/// How many summaries one of the next row sums up.
const FAN_OUT: usize = 16;

/// The extremes of a chunk, or of several. All but `lowest` are about *stretches*, and are kept in
/// the last chunk of each: see [`Checkpoint`](super::Checkpoint).
#[derive(Clone, Copy)]
pub(in crate::tree) struct Summary {
    /// The lowest rank of an event.
    pub lowest: Rank,
    /// The entries of the stack that are there at the start are still there up to this level.
    pub kept: Level,
    /// The lowest level whose state under it has swayed the parse. [`Level::ROOT`] stands for more
    /// than the states: recovery has been at work.
    pub consulted: Level,
    /// The highest level.
    pub peak: Level,
    /// The end of the text that has swayed the lexer. The end of the input counts as a byte.
    pub reach: Offset,
    /// Whether a `#[scan]` has been called.
    pub has_scans: bool,
}

impl Summary {
    pub const EMPTY: Self = Self {
        lowest: Rank::NONE,
        kept: Level::NONE,
        consulted: Level::NONE,
        peak: Level::ROOT,
        reach: 0,
        has_scans: false,
    };

    #[inline]
    pub fn join(self, other: &Self) -> Self {
        Self {
            lowest: self.lowest.min(other.lowest),
            kept: self.kept.min(other.kept),
            consulted: self.consulted.min(other.consulted),
            peak: self.peak.max(other.peak),
            reach: self.reach.max(other.reach),
            has_scans: self.has_scans | other.has_scans,
        }
    }

    #[inline]
    pub fn has_checkpoint(&self) -> bool {
        self.kept != Level::NONE
    }
}

/// Rows of summaries. The first sums up the chunks, and each other the row before it.
#[derive(Clone, Default)]
pub(super) struct Index {
    rows: Vec<Vec<Summary>>,
}

impl Index {
    /// Brings it up to date, where the `chunks` before `changed` are as they were.
    #[inline]
    pub fn update(&mut self, chunks: &[Chunk], changed: ChunkId) {
        let mut unchanged = changed.index();
        let mut height = 0;
        while self.length(chunks, height) > FAN_OUT {
            if self.rows.len() == height {
                self.rows.push(Vec::new());
            }
            let (lower, upper) = self.rows.split_at_mut(height);
            let row = &mut upper[0];
            unchanged = (unchanged / FAN_OUT).min(row.len());
            row.truncate(unchanged);
            match lower.last() {
                None => sum_up(chunks, |chunk| &chunk.summary, row),
                Some(lower) => sum_up(lower, |summary| summary, row),
            }
            height += 1;
        }
        self.rows.truncate(height);
    }

    /// The first chunk from `from` on of whose summary `is_it` holds. It must also hold of each
    /// summary that takes this one in.
    #[inline]
    pub fn next(
        &self,
        chunks: &[Chunk],
        from: ChunkId,
        is_it: impl Fn(&Summary) -> bool,
    ) -> Option<ChunkId> {
        let mut at = from.index();
        let mut height = 0;
        while at < self.length(chunks, height) {
            if !is_it(self.summary(chunks, height, at)) {
                at += 1;
                if at.is_multiple_of(FAN_OUT) && height < self.rows.len() {
                    at /= FAN_OUT;
                    height += 1;
                }
            } else if height > 0 {
                at *= FAN_OUT;
                height -= 1;
            } else {
                return Some(ChunkId::new(at));
            }
        }
        None
    }

    /// The same for the last chunk before `before`.
    #[inline]
    pub fn previous(
        &self,
        chunks: &[Chunk],
        before: ChunkId,
        is_it: impl Fn(&Summary) -> bool,
    ) -> Option<ChunkId> {
        let mut end = before.index();
        let mut height = 0;
        while end > 0 {
            if !is_it(self.summary(chunks, height, end - 1)) {
                end -= 1;
                if end.is_multiple_of(FAN_OUT) && height < self.rows.len() {
                    end /= FAN_OUT;
                    height += 1;
                }
            } else if height > 0 {
                height -= 1;
                end = (end * FAN_OUT).min(self.length(chunks, height));
            } else {
                return Some(ChunkId::new(end - 1));
            }
        }
        None
    }

    /// How many summaries there are at `height`. The chunks themselves are at height 0.
    #[inline]
    fn length(&self, chunks: &[Chunk], height: usize) -> usize {
        if height == 0 { chunks.len() } else { self.rows[height - 1].len() }
    }

    #[inline]
    fn summary<'a>(&'a self, chunks: &'a [Chunk], height: usize, at: usize) -> &'a Summary {
        if height == 0 { &chunks[at].summary } else { &self.rows[height - 1][at] }
    }
}

/// Completes `row` with the summaries of the groups in `lower`.
#[inline]
fn sum_up<T>(lower: &[T], summary: impl Fn(&T) -> &Summary, row: &mut Vec<Summary>) {
    for group in lower[row.len() * FAN_OUT..].chunks(FAN_OUT) {
        row.push(group.iter().fold(Summary::EMPTY, |all, next| all.join(summary(next))));
    }
}
