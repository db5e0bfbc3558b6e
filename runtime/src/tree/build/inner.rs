//! Puts the nodes of inline rules among the events.
//!
//! In `expr op expr`, where `op` is an inline rule with a `#[node]`, only the reduction of all three
//! shows that there is such a node. Its event belongs before those of the second `expr`, which have
//! long been written. So it is *requested*, and all requests are met in one pass.

use super::log::Log;
use crate::tables::Production;
use crate::tree::store::{Event, Level, Role};
use alloc::vec::Vec;
use rightmost_format::trees::{Kind, Shape};

/// An inner node that is not at the end of its production.
#[derive(Clone, Copy)]
pub(super) struct Request {
    shape: Shape,
    level: Level,
    /// The level of the symbol after it.
    next: Level,
    /// How many events there were at the reduction.
    pub made_at: usize,
}

impl Log<'_> {
    /// Writes or requests the inner nodes of a production whose first symbol is at the top level.
    #[inline]
    pub fn write_inner_nodes(&mut self, production: Production, length: usize) {
        let made_at = self.events.len();
        for node in self.tables.inner_nodes(production) {
            let level = self.top.up(node.from);
            if usize::from(node.to) == length {
                self.write(level, node.shape, Role::Node);
            } else {
                let next = self.top.up(node.to);
                self.requests.push(Request { shape: node.shape, level, next, made_at });
            }
        }
    }

    /// Meets the requests, reading the events backwards. Earlier stretches are reopened as needed.
    #[inline]
    pub fn meet_requests(&mut self) {
        if self.requests.is_empty() {
            return;
        }
        let mut reversed = Vec::new();
        // Those whose next symbol has not yet been read to its first event. They are in the order
        // of that symbol's level, so the nearest is last.
        let mut waiting = Vec::<Request>::new();
        while !(self.requests.is_empty() && waiting.is_empty()) {
            let due = self.requests.partition_point(|request| request.made_at < self.events.len());
            for request in self.requests.drain(due..) {
                let place = waiting.partition_point(|other| other.next <= request.next);
                waiting.insert(place, request);
            }
            let Some(event) = self.events.pop() else {
                self.reopen();
                continue;
            };
            reversed.push(event);
            while let Some(request) = waiting.pop_if(|it| event.rank() <= it.next.of_push()) {
                if self.pass_gap(request.next, &mut reversed) {
                    waiting.push(request);
                    break;
                }
                let Request { shape, level, .. } = request;
                let end = self.start_of(self.events.len());
                reversed.push(Event { end, level, shape, role: Role::Node });
            }
        }
        self.events.extend(reversed.iter().rev());
    }

    /// Moves the last events to `reversed` while they belong to no symbol. Returns true if an error
    /// node at `level` comes before them: the text that it holds lies between two symbols too.
    #[inline]
    fn pass_gap(&mut self, level: Level, reversed: &mut Vec<Event>) -> bool {
        loop {
            match self.events.last() {
                None => self.reopen(),
                Some(last) if matches!(last.role, Role::Skipped | Role::State) => {
                    reversed.extend(self.events.pop());
                }
                Some(last) => {
                    let is_error = last.role == Role::Node && last.shape == Kind::ERROR.shape();
                    return is_error && last.level == level;
                }
            }
        }
    }
}
