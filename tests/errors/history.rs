//! Whether recovery popped the parser's stack, as its trace shows.

use rightmost::{Step, StepKind};

#[derive(Default)]
pub struct History {
    depth: usize,
    /// Whether any symbol was popped.
    pub has_popped: bool,
}

impl History {
    pub fn observe(&mut self, step: Step) {
        self.has_popped |= step.kind() == StepKind::Repair && step.depth() < self.depth;
        self.depth = step.depth();
    }
}
