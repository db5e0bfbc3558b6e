//! Remembers which choices have led to each part of the graph, and finds the preferred ones.
//!
//! A *history* is a list of choices, in the order in which the parser makes them. Histories share
//! their parts, so joining two takes one step. Of two that lead to the same place, the preferred
//! has the earlier choice at their first difference. They are compared only once the fork has ended,
//! since until then a part of either may yet be replaced by a better one.

use super::work::Work;
use alloc::vec::Vec;

/// Comparing this many parts of two histories counts as one step. It is quick and takes no memory.
const PARTS_PER_STEP: usize = 8;

/// The position of an action among the [`Choices`](crate::tables::Choices) of its fork.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Choice(pub u16);

/// A list of choices. One that is made later has a greater number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct History(u32);

impl History {
    /// No choices, as wherever the parser has had only one action.
    pub(super) const EMPTY: Self = Self(u32::MAX);
}

#[derive(Clone, Copy)]
enum Part {
    Choice(Choice),
    /// One history, and then the other.
    Both(History, History),
    /// The preferred of two histories.
    Either(History, History),
    /// As `Both`, once no `Either` is left inside.
    Resolved(History, History),
}

#[derive(Clone, Default)]
pub(super) struct Histories {
    parts: Vec<Part>,
    /// The parts that a walk has yet to visit, the next one last. A comparison walks two.
    pending: Vec<History>,
    walks: [Vec<History>; 2],
}

impl Histories {
    pub(super) fn len(&self) -> usize {
        self.parts.len()
    }

    /// Forgets all but the first so many parts.
    pub(super) fn truncate(&mut self, length: usize) {
        self.parts.truncate(length);
    }

    pub(super) fn choice(&mut self, choice: Choice) -> History {
        self.add(Part::Choice(choice))
    }

    #[inline]
    pub(super) fn join(&mut self, first: History, second: History) -> History {
        match (first, second) {
            (History::EMPTY, only) | (only, History::EMPTY) => only,
            _ => self.add(Part::Both(first, second)),
        }
    }

    pub(super) fn either(&mut self, one: History, other: History) -> History {
        self.add(Part::Either(one, other))
    }

    /// The same choices under a number of their own, which [`Self::add_rival`] may change.
    #[inline]
    pub(super) fn own(&mut self, history: History) -> History {
        match history {
            History::EMPTY => history,
            _ => self.add(Part::Both(history, History::EMPTY)),
        }
    }

    /// Makes `owned` the preferred of itself and `rival`, in every history that holds it.
    pub(super) fn add_rival(&mut self, owned: History, rival: History) {
        debug_assert!(owned != History::EMPTY, "two ways to one place differ in some choice");
        let former = self.add(self.parts[owned.0 as usize]);
        self.parts[owned.0 as usize] = Part::Either(former, rival);
    }

    /// Chooses wherever `history` has two ways, the innermost first.
    pub(super) fn resolve(&mut self, history: History, work: &mut Work) {
        self.pending.clear();
        self.pending.push(history);
        while let Some(&next) = self.pending.last() {
            let Some((first, second)) = self.unresolved(next) else {
                self.pending.pop();
                continue;
            };
            if self.unresolved(first).is_some() {
                self.pending.push(first);
            } else if self.unresolved(second).is_some() {
                self.pending.push(second);
            } else {
                self.parts[next.0 as usize] = self.resolved(self.parts[next.0 as usize], work);
            }
        }
    }

    /// What replaces `part`, whose own parts are resolved. Where one of them is all that counts, it
    /// takes the place itself, so that no walk has to pass through a chain of beaten rivals.
    fn resolved(&mut self, part: Part, work: &mut Work) -> Part {
        let only = match part {
            Part::Either(one, other) if self.precedes(other, one, work) => other,
            Part::Either(only, _) | Part::Both(only, History::EMPTY) => only,
            Part::Both(first, second) => return Part::Resolved(first, second),
            Part::Choice(_) | Part::Resolved(..) => return part,
        };
        self.parts[only.0 as usize]
    }

    /// Whether `one` is preferred to `other`. Both are resolved. False if the work runs out.
    pub(super) fn precedes(&mut self, one: History, other: History, work: &mut Work) -> bool {
        let [ones, others] = &mut self.walks;
        ones.clear();
        others.clear();
        push_unless_empty(ones, one);
        push_unless_empty(others, other);
        let mut parts = 0;
        while let (Some(&one), Some(&other)) = (ones.last(), others.last()) {
            parts += 1;
            if parts % PARTS_PER_STEP == 1 && work.spend().is_err() {
                return false;
            }
            match (self.parts[one.0 as usize], self.parts[other.0 as usize]) {
                (Part::Choice(one), Part::Choice(other)) if one != other => return one < other,
                (Part::Choice(_), Part::Choice(_)) => _ = (ones.pop(), others.pop()),
                _ if one == other => _ = (ones.pop(), others.pop()),
                (Part::Choice(_), part) => open(others, part),
                (part, Part::Choice(_)) => open(ones, part),
                // The later part may begin with the earlier, which is then passed over whole.
                (part, _) if one > other => open(ones, part),
                (_, part) => open(others, part),
            }
        }
        false
    }

    /// Lists the choices of a resolved history, the last one first.
    pub(super) fn list_backwards(&mut self, history: History, choices: &mut Vec<Choice>) {
        choices.clear();
        self.pending.clear();
        push_unless_empty(&mut self.pending, history);
        while let Some(next) = self.pending.pop() {
            match self.parts[next.0 as usize] {
                Part::Choice(choice) => choices.push(choice),
                Part::Both(first, second)
                | Part::Either(first, second)
                | Part::Resolved(first, second) => {
                    push_unless_empty(&mut self.pending, first);
                    push_unless_empty(&mut self.pending, second);
                }
            }
        }
    }

    /// The two parts of `history`, unless it is resolved.
    fn unresolved(&self, history: History) -> Option<(History, History)> {
        match *self.parts.get(history.0 as usize)? {
            Part::Both(first, second) | Part::Either(first, second) => Some((first, second)),
            Part::Choice(_) | Part::Resolved(..) => None,
        }
    }

    fn add(&mut self, part: Part) -> History {
        self.parts.push(part);
        History(self.parts.len() as u32 - 1)
    }
}

/// Replaces the next history of a walk, which is `part`, by its own parts.
fn open(walk: &mut Vec<History>, part: Part) {
    walk.pop();
    if let Part::Resolved(first, second) = part {
        push_unless_empty(walk, second);
        push_unless_empty(walk, first);
    }
}

fn push_unless_empty(walk: &mut Vec<History>, history: History) {
    if history != History::EMPTY {
        walk.push(history);
    }
}
