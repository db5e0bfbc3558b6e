//! Lets one [`StackId`] stand for the several stacks of a fork that is open in the search.
//!
//! They are a plain list, the preferred first. Stacks past a limit are dropped, so the search may
//! miss a repair deep inside many forks, but every repair that it finds holds. Questions about
//! brackets and indentation go to the first stack.

use super::{Advance, Base, Node, StackId, Stacks, Walk};
use crate::automaton::{Overlay, StateStack};
use crate::tables::{Choices, Token};
use alloc::vec::Vec;
use rightmost_format::Action;

const MAX_STACKS: usize = 16;
/// The most forks that one token is followed through. Empty productions can make them endless.
const MAX_FORKS: usize = 64;

/// What has become of some stacks on one token.
#[derive(Default)]
pub(super) struct Branching {
    shifted: Vec<StackId>,
    is_accepted: bool,
    /// The stacks that have met a fork.
    forked: Vec<StackId>,
}

impl Stacks<'_> {
    /// The stack that `overlay` describes.
    pub(in crate::recover::search) fn of(&mut self, overlay: &Overlay) -> StackId {
        let base = self.real(overlay.kept);
        overlay.added.iter().fold(base, |below, &top| self.push(below, top))
    }

    /// As [`Self::advance`], in a grammar that has forks.
    pub(super) fn advance_all(&mut self, stack: StackId, token: Token) -> Advance {
        let mut branching = Branching::default();
        let mut pending = Vec::new();
        let mut next = Some(stack);
        while let Some(stack) = next {
            if let Base::Several { first, others } = self.node(stack).base {
                pending.extend([others, first]);
            } else {
                match self.advance_one(stack, token) {
                    Err((stack, choices)) => {
                        self.branch(stack, choices, &mut branching, &mut pending);
                    }
                    Ok(end) if pending.is_empty() && branching.is_empty() => return end,
                    Ok(Advance::To(shifted)) => branching.shifted.push(shifted),
                    Ok(Advance::Accepted) => branching.is_accepted = true,
                    Ok(Advance::Refused) => {}
                }
            }
            next = pending.pop();
        }
        match self.several(branching.shifted) {
            _ if branching.is_accepted => Advance::Accepted,
            Some(shifted) => Advance::To(shifted),
            None => Advance::Refused,
        }
    }

    /// Takes each of `choices` on `stack`. Those that reduce go on `pending`, the preferred last.
    fn branch(
        &mut self,
        stack: StackId,
        choices: Choices,
        branching: &mut Branching,
        pending: &mut Vec<StackId>,
    ) {
        if branching.forked.len() == MAX_FORKS || branching.forked.contains(&stack) {
            return;
        }
        branching.forked.push(stack);
        self.work += choices.len();
        let tables = self.probe.tables;
        for position in (0..choices.len()).rev() {
            match choices.get(position) {
                Action::Error => {}
                Action::Shift(target) => branching.shifted.push(self.push(stack, target)),
                Action::Reduce(production) if tables.accepts(production) => {
                    branching.is_accepted = true;
                }
                Action::Reduce(production) => {
                    let mut walk = Walk { stacks: self, stack, reductions: 0 };
                    let Ok(below) = walk.pop(production, tables.length(production)) else {
                        continue;
                    };
                    let popped = walk.stack;
                    pending.push(self.push(popped, tables.goto(below, production)));
                }
            }
        }
    }

    /// If `stack` stands for several, what `change` makes of each.
    #[inline]
    pub(super) fn map_several(
        &mut self,
        stack: StackId,
        change: &mut dyn FnMut(&mut Self, StackId) -> StackId,
    ) -> Option<StackId> {
        let mut members = Vec::new();
        let mut rest = stack;
        while let Base::Several { first, others } = self.node(rest).base {
            members.push(change(self, first));
            rest = others;
        }
        if members.is_empty() {
            return None;
        }
        members.push(change(self, rest));
        self.several(members)
    }

    /// The preferred of the stacks that `stack` stands for.
    pub(super) fn preferred(&self, stack: StackId) -> StackId {
        match self.node(stack).base {
            Base::Several { first, .. } => first,
            _ => stack,
        }
    }

    /// What stands for `members`, if there are any. Equal lists get the same id.
    fn several(&mut self, members: Vec<StackId>) -> Option<StackId> {
        let mut list = Vec::new();
        for member in members {
            if list.len() < MAX_STACKS && !list.contains(&member) {
                list.push(member);
            }
        }
        let mut others = list.pop()?;
        while let Some(first) = list.pop() {
            let base = Base::Several { first, others };
            others = self.id(Node { base, ..*self.node(first) });
        }
        Some(others)
    }
}

impl Branching {
    fn is_empty(&self) -> bool {
        self.shifted.is_empty() && !self.is_accepted
    }
}
