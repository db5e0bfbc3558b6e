//! Saves the top of a stack, to be put on another at another place in the text.

use super::entries::{EMPTY, Entry};
use super::stack::Stack;
use crate::raw::values::out_of_step;
use crate::tables::State;
use alloc::boxed::Box;

/// The topmost entries of a stack, and its top state. Offsets count from some base, and wrap.
#[derive(Clone)]
pub(crate) struct StackTop {
    entries: Box<[Saved]>,
    top: State,
    /// Where the last token ends.
    end: u32,
}

#[derive(Clone, Copy)]
struct Saved {
    below: State,
    is_empty: bool,
    start: u32,
    previous_end: u32,
}

impl StackTop {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub(crate) fn top(&self) -> State {
        self.top
    }

    /// The state under each entry, from the lowest up.
    #[inline]
    pub(crate) fn states_under(
        &self,
    ) -> impl DoubleEndedIterator<Item = State> + ExactSizeIterator {
        self.entries.iter().map(|entry| entry.below)
    }
}

impl Stack {
    /// The state under each entry, from the lowest up.
    #[inline]
    pub(crate) fn states_under(
        &self,
    ) -> impl DoubleEndedIterator<Item = State> + ExactSizeIterator {
        self.entries[..self.cursor.depth].iter().map(Entry::below)
    }

    /// Whether [`Self::above`] saves all that the parse to come depends on. An empty symbol on top
    /// would get its start from a token that is yet to be read.
    #[inline]
    pub(crate) fn can_be_restored(&self) -> bool {
        self.entries[..self.cursor.depth].last().is_none_or(|top| top.start != EMPTY)
    }

    /// All but the lowest `kept` entries, with offsets that count from `base`.
    #[inline]
    pub(crate) fn above(&self, kept: usize, base: u32) -> StackTop {
        let relative = |offset: usize| (offset as u32).wrapping_sub(base);
        let entries = self.entries[kept..self.cursor.depth].iter().map(|entry| Saved {
            below: entry.below(),
            is_empty: entry.start == EMPTY,
            start: relative(entry.start),
            previous_end: relative(entry.previous_end),
        });
        StackTop { entries: entries.collect(), top: self.cursor.state, end: relative(self.end) }
    }

    /// Reduces all above the lowest `kept` entries into the last of those, and pushes `saved`, whose
    /// offsets now count from `base`. There must be room for it.
    #[inline]
    pub(crate) fn replace_above(&mut self, kept: usize, saved: &StackTop, base: u32) {
        let absolute = |offset: u32| offset.wrapping_add(base) as usize;
        let mut cursor = self.cursor;
        if kept > 0 {
            self.reduce(&mut cursor, self.cursor.depth + 1 - kept);
        }
        cursor.depth = kept;
        for entry in &saved.entries {
            self.end = absolute(entry.previous_end);
            let start = if entry.is_empty { EMPTY } else { absolute(entry.start) };
            if !self.store_top(cursor.depth, entry.below, start) {
                out_of_step();
            }
            cursor.depth += 1;
        }
        cursor.state = saved.top;
        self.cursor = cursor;
        self.end = absolute(saved.end);
    }
}
