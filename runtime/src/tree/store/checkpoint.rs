//! What a parse needs in order to go on from the middle of a tree.

use super::event::Offset;
use crate::automaton::StackTop;
use crate::lexer::LexerState;
use crate::tables::LexRule;
use alloc::boxed::Box;

/// The parser between two tokens, when it is about to read the second.
///
/// What lies between two checkpoints is a *stretch*. That is one chunk, unless it has too many
/// events for one. The offsets here count from the start of the chunk that has the checkpoint, and
/// wrap if they lie before it.
#[derive(Clone)]
pub(in crate::tree) struct Checkpoint {
    /// What the stretch leaves on the stack, above [`Summary::kept`](super::Summary::kept).
    pub pushed: StackTop,
    pub lexer: LexerState,
    /// The calls of `#[scan]` functions in the stretch. Each may have read any of the text after it.
    pub scans: Box<[ScanCall]>,
}

/// A call of a `#[scan]` function, and its answer.
#[derive(Clone, Copy)]
pub(in crate::tree) struct ScanCall {
    pub rule: LexRule,
    /// Where the match that it was given starts and ends.
    pub start: Offset,
    pub end: Offset,
    pub answer: Option<Offset>,
}

impl ScanCall {
    /// The same call with `bytes` added to its offsets, wrapping.
    #[inline]
    pub fn moved(self, bytes: Offset) -> Self {
        Self { start: self.start.wrapping_add(bytes), end: self.end.wrapping_add(bytes), ..self }
    }
}
