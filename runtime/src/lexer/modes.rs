//! The lexer's stack of modes.
//!
//! Recovery reads ahead along many paths at once. So that a place is cheap to copy and compare at
//! any depth, the stack branches into a tree for as long as that lasts.

use crate::tables::Mode;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// The current mode and those to return to.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ModeStack {
    pub top: Mode,
    below: FrameId,
}

/// One more than a position in [`Modes::frames`]; 0 stands for no frame.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct FrameId(usize);

#[derive(Default)]
pub(super) struct Modes {
    /// Each stack on which a mode has been entered, and the depth that this gave.
    frames: Vec<(ModeStack, usize)>,
    /// While reading ahead: how many frames are real, and the others by their stack.
    branches: Option<(usize, BTreeMap<ModeStack, FrameId>)>,
}

impl Modes {
    /// How many modes have been entered and not yet left.
    pub(super) fn depth(&self, stack: ModeStack) -> usize {
        stack.below.0.checked_sub(1).map_or(0, |at| self.frames[at].1)
    }

    pub(super) fn push(&mut self, stack: ModeStack, top: Mode) -> ModeStack {
        let frame = (stack, self.depth(stack) + 1);
        let frames = &mut self.frames;
        let add = |frames: &mut Vec<_>| {
            frames.push(frame);
            FrameId(frames.len())
        };
        let below = match &mut self.branches {
            None => add(frames),
            Some((real, _)) if frames[..*real].get(stack.below.0) == Some(&frame) => {
                FrameId(stack.below.0 + 1)
            }
            Some((_, known)) => *known.entry(stack).or_insert_with(|| add(frames)),
        };
        ModeStack { top, below }
    }

    pub(super) fn pop(&mut self, stack: ModeStack) -> ModeStack {
        let Some(at) = stack.below.0.checked_sub(1) else { return stack };
        let outer = self.frames[at].0;
        if self.branches.is_none() {
            self.frames.truncate(at);
        }
        outer
    }

    /// From now on, every stack stays valid.
    pub(super) fn branch(&mut self) {
        self.branches = Some((self.frames.len(), BTreeMap::new()));
    }

    /// Goes back to the one stack that there was at [`Self::branch`].
    pub(super) fn prune(&mut self) {
        if let Some((real, _)) = self.branches.take() {
            self.frames.truncate(real);
        }
    }
}
