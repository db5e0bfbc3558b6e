//! Stacks of states that share their lower parts.

use crate::lr::StateId;
use crate::support::{Id, IdVec, Interner, define_id};

define_id! {
    /// A stack of states. Equal stacks have one id.
    StackId
}

/// The stacks of one search.
#[derive(Default)]
pub(super) struct Stacks {
    /// Each stack's top, and the stack under it.
    links: IdVec<StackId, (StateId, Option<StackId>)>,
    ids: Interner,
}

impl Stacks {
    /// The stack that has `top` on `below`.
    pub fn push(&mut self, below: Option<StackId>, top: StateId) -> StackId {
        let key = [top.index() as u32, below.map_or(u32::MAX, |stack| stack.index() as u32)];
        match self.ids.intern(&key) {
            (_, true) => self.links.push((top, below)),
            (number, false) => StackId::new(number),
        }
    }

    pub fn top(&self, stack: StackId) -> StateId {
        self.links[stack].0
    }

    /// `stack` without its top `count` states; none if that leaves nothing.
    pub fn pop(&self, mut stack: StackId, mut count: usize) -> Option<StackId> {
        while count > 0 {
            stack = self.links[stack].1?;
            count -= 1;
        }
        Some(stack)
    }
}
