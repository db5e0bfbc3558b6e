//! The finished stretches of a new tree, and what is known of the one that is open.

use super::reuse::{Old, Run};
use crate::automaton::Stack;
use crate::lexer::LexerState;
use crate::tree::store::{Checkpoint, Chunk, Event, Level, Offset, Part, ScanCall, Summary};
use alloc::boxed::Box;
use alloc::vec::Vec;

pub(super) struct Stretches<'a> {
    pub old: Old<'a>,
    pub parts: Vec<Part>,
    /// Where the open stretch starts, and its summary and scans so far.
    start: Offset,
    open: Summary,
    scans: Vec<ScanCall>,
    /// The level up to which the stack has been kept since the last repair, or since the stretch
    /// began. `open` has the same for the time before.
    kept: Level,
    /// How many events a stretch should have.
    usual_length: usize,
    /// The same for the open one. After a long stretch that had to be reopened it is more, so that
    /// reopening that again and again takes linear time.
    pub wanted_length: usize,
    /// Whether the open stretch has taken in an earlier one.
    has_grown: bool,
}

/// What has swayed the parse of a stretch, besides its own events.
pub(super) struct Needs {
    pub consulted: Level,
    pub reach: Offset,
    pub scans: Vec<ScanCall>,
}

impl<'a> Stretches<'a> {
    #[inline]
    pub fn new(old: Old<'a>, length: usize) -> Self {
        Self {
            old,
            parts: Vec::new(),
            start: 0,
            open: Summary::EMPTY,
            kept: Level::ROOT,
            scans: Vec::new(),
            usual_length: length,
            wanted_length: length,
            has_grown: false,
        }
    }

    #[inline]
    pub fn start(&self) -> Offset {
        self.start
    }

    /// Notes that no entry of the stack above `level` is as it was.
    #[inline(always)]
    pub fn keep_only(&mut self, level: Level) {
        self.kept = self.kept.min(level);
    }

    /// The lowest level that has changed since the last repair. The one just made has left `top`.
    #[inline]
    pub fn changed_since_repair(&mut self, top: Level) -> Level {
        self.open.kept = self.open.kept.min(self.kept);
        core::mem::replace(&mut self.kept, top)
    }

    /// Notes that recovery has a part in the open stretch, which can thus never be reused.
    #[inline]
    pub fn note_recovery(&mut self) {
        self.open.consulted = Level::ROOT;
    }

    /// Whether the open stretch, with `length` events, may end where an old one starts. A short one
    /// is made to take that one in, or else edits would cut a tree into ever more.
    #[inline]
    pub fn may_end(&mut self, length: usize) -> bool {
        let is_short = (1..self.usual_length / 4).contains(&length);
        if is_short {
            self.wanted_length = 2 * self.usual_length;
        }
        !is_short
    }

    /// Ends the open stretch, which has these `events`, with a checkpoint.
    #[inline]
    pub fn close(&mut self, events: &[Event], stack: &Stack, lexer: LexerState, needs: Needs) {
        let kept = self.open.kept.min(self.kept);
        let mut rest = events;
        let mut chunk = loop {
            let chunk = Chunk::new(rest, self.start, kept);
            self.start = chunk.end();
            rest = &rest[chunk.events.len()..];
            if rest.is_empty() {
                break chunk;
            }
            self.parts.push(Part::New(chunk));
        };
        // A reduction reads the state under its first symbol, which it keeps.
        let consulted = needs.consulted.min(kept.max(Level::LOWEST));
        self.scans.extend(needs.scans);
        let has_scans = !self.scans.is_empty();
        let summary = Summary { kept, consulted, reach: needs.reach, has_scans, ..Summary::EMPTY };
        chunk.summary = chunk.summary.join(&self.open).join(&summary);
        let scans = self.scans.drain(..).map(|call| call.moved(chunk.start.wrapping_neg()));
        let pushed = stack.above(kept.0 as usize, chunk.start);
        chunk.checkpoint = Some(Box::new(Checkpoint { pushed, lexer, scans: scans.collect() }));
        self.parts.push(Part::New(chunk));

        let reopened = if core::mem::take(&mut self.has_grown) { events.len() / 4 } else { 0 };
        self.wanted_length = self.usual_length.max(reopened);
        self.open_on(stack);
    }

    /// Goes on after a `run` of old stretches, which `stack` has been moved over.
    #[inline]
    pub fn pass_over(&mut self, run: &Run, stack: &Stack) {
        self.parts.push(Part::Old(run.chunks.clone(), run.shift));
        self.start = run.end;
        self.open_on(stack);
    }

    #[inline]
    fn open_on(&mut self, stack: &Stack) {
        self.open = Summary::EMPTY;
        self.kept = Level::at_depth(stack.cursor.depth());
    }

    /// Makes the last stretch a part of the open one, and gives its events.
    #[inline]
    pub fn reopen(&mut self) -> Vec<Event> {
        let mut chunks = Vec::from_iter(self.pop_chunk());
        while self.parts.last().is_some_and(|part| !self.ends_stretch(part)) {
            chunks.extend(self.pop_chunk());
        }
        let mut events = Vec::new();
        self.start = chunks.last().expect("what is looked for lies in an earlier stretch").start;
        for chunk in chunks.iter().rev() {
            events.extend((0..chunk.events.len()).map(|index| chunk.event(index)));
            if let Some(checkpoint) = &chunk.checkpoint {
                // The events may change, and will be summed up anew.
                let Summary { lowest, peak, .. } = Summary::EMPTY;
                self.open = self.open.join(&Summary { lowest, peak, ..chunk.summary });
                self.scans.extend(checkpoint.scans.iter().map(|call| call.moved(chunk.start)));
            }
        }
        self.has_grown = true;
        events
    }

    #[inline]
    fn ends_stretch(&self, part: &Part) -> bool {
        match part {
            Part::New(chunk) => chunk.checkpoint.is_some(),
            Part::Old(range, _) => {
                range.end.previous().is_some_and(|it| self.old.chunks[it].checkpoint.is_some())
            }
        }
    }

    #[inline]
    fn pop_chunk(&mut self) -> Option<Chunk> {
        match self.parts.pop()? {
            Part::New(chunk) => Some(chunk),
            Part::Old(range, shift) => {
                let last = range.end.previous()?;
                if range.start < last {
                    self.parts.push(Part::Old(range.start..last, shift));
                }
                let mut chunk = self.old.chunks[last].clone();
                chunk.shift(shift);
                Some(chunk)
            }
        }
    }
}
