//! Writes the events of the stretch that is being parsed.

use super::inner::Request;
use super::reuse::Old;
use super::stretches::Stretches;
use crate::automaton::Stack;
use crate::tables::{Production, State, Token, TreeTables};
use crate::tree::store::{Chunk, Event, Level, Offset, Part, Role};
use alloc::vec::Vec;
use rightmost_format::trees::{Kind, Shape};

pub(super) struct Log<'a> {
    pub tables: &'static TreeTables,
    /// The events since the last checkpoint.
    pub events: Vec<Event>,
    /// The inner nodes that are still to be put among them.
    pub requests: Vec<Request>,
    /// The level of the top symbol of the parser's stack.
    pub top: Level,
    /// How much of the text the leaves spell.
    pub covered: Offset,
    pub stretches: Stretches<'a>,
}

impl<'a> Log<'a> {
    #[inline]
    pub fn new(tables: &'static TreeTables, old: Old<'a>, stretch: usize) -> Self {
        Self {
            tables,
            events: Vec::with_capacity(stretch + stretch / 4),
            requests: Vec::new(),
            top: Level::ROOT,
            covered: 0,
            stretches: Stretches::new(old, stretch),
        }
    }

    #[inline(always)]
    pub fn write(&mut self, level: Level, shape: Shape, role: Role) {
        self.events.push(Event { end: self.covered, level, shape, role });
    }

    /// Pushes a symbol whose text ends at `end`.
    #[inline(always)]
    pub fn push(&mut self, kind: Kind, role: Role, end: Offset) {
        self.top = self.top.up(1);
        self.covered = end;
        self.write(self.top, kind.shape(), role);
    }

    /// Pushes the start of something that has no token. Its kind is never read.
    #[inline]
    pub fn push_empty(&mut self) {
        self.push(Kind::ERROR, Role::Empty, self.covered);
    }

    /// Makes one symbol of the top `length`.
    #[inline(always)]
    pub fn reduce(&mut self, tables: &TreeTables, production: Production, length: usize) {
        match length {
            0 => self.push_empty(),
            _ => self.top = Level(self.top.0 + 1 - length as u32),
        }
        self.stretches.keep_only(self.top);
        if tables.has_inner_nodes() {
            self.write_inner_nodes(production, length);
        }
        if let Some(shape) = tables.shape(production) {
            let role = if tables.makes_node(shape) { Role::Node } else { Role::Labels };
            self.write(self.top, shape, role);
        }
    }

    /// Notes that recovery has popped the top symbol.
    #[inline]
    pub fn pop(&mut self) {
        self.top = Level(self.top.0 - 1);
        self.stretches.keep_only(self.top);
    }

    /// Makes an error node of the symbols that have been popped.
    #[inline]
    pub fn close_popped(&mut self) {
        if self.keep_popped() {
            self.write(self.top.up(1), Kind::ERROR.shape(), Role::Node);
        }
    }

    /// Whether the symbols that have been popped have any text. If not, as with a token that was
    /// inserted in vain, their events are taken back.
    #[inline]
    pub fn keep_popped(&mut self) -> bool {
        let bound = self.top.up(1).of_push();
        let is_empty = |&index: &usize| self.start_of(index) == self.covered;
        let mut empty = (0..self.events.len()).rev().take_while(is_empty);
        let first = empty.find(|&index| self.events[index].rank() <= bound);
        first.map(|first| self.truncate(first)).is_none()
    }

    /// Writes the states of `stack` that have changed since the last repair.
    #[inline]
    pub fn write_states(&mut self, stack: &Stack) {
        let lowest = self.stretches.changed_since_repair(self.top);
        let states = stack.states_under().skip(lowest.0 as usize).chain([stack.cursor.state()]);
        for (level, state) in (lowest.0..).map(Level).zip(states) {
            self.write(level, Shape(state.0), Role::State);
        }
    }

    /// Takes back the tokens from `offset` on, and the skipped text before them.
    #[inline]
    pub fn back_up(&mut self, offset: Offset) {
        loop {
            let stays = |event: &Event| event.end <= offset && event.role != Role::Skipped;
            let kept = self.events.iter().rposition(stays).map_or(0, |last| last + 1);
            self.truncate(kept);
            if self.covered <= offset {
                return;
            }
            self.reopen();
        }
    }

    /// Keeps only the first so many events.
    #[inline]
    pub fn truncate(&mut self, count: usize) {
        self.covered = self.start_of(count);
        if self.events.drain(count..).any(|event| event.role == Role::State) {
            self.stretches.keep_only(Level::ROOT);
        }
        while self.requests.pop_if(|request| request.made_at > count).is_some() {}
    }

    /// Where the text of an event starts.
    #[inline]
    pub fn start_of(&self, index: usize) -> Offset {
        index.checked_sub(1).map_or(self.stretches.start(), |before| self.events[before].end)
    }

    /// Takes back the last checkpoint, so that the events before it can be changed.
    #[inline]
    pub fn reopen(&mut self) {
        let mut events = self.stretches.reopen();
        self.requests.iter_mut().for_each(|request| request.made_at += events.len());
        events.append(&mut self.events);
        self.events = events;
    }

    /// The kind of the root, once the input has been accepted from `start`. If the rule has made a
    /// node, the root takes its place, since it has to cover the whole text.
    #[inline]
    pub fn take_root_kind(&mut self, start: State) -> Kind {
        if !self.tables.rule_makes_root(start) {
            return self.tables.root_kind(start);
        }
        self.meet_requests();
        let mut unsearched = self.events.len();
        // While an error node is being passed over, the rank of its first event.
        let mut error_start = None;
        loop {
            for event in self.events[..unsearched].iter_mut().rev() {
                match (error_start, event.role) {
                    (Some(start), _) => error_start = (event.rank() > start).then_some(start),
                    (None, Role::Node) if event.shape == Kind::ERROR.shape() => {
                        error_start = Some(event.level.of_push());
                    }
                    (None, Role::Node) => {
                        event.role = Role::Labels;
                        return self.tables.kind(event.shape);
                    }
                    // A label on the root itself must not pass to its children.
                    (None, Role::Labels) => event.shape = Kind::ERROR.shape(),
                    (None, _) => {}
                }
            }
            let searched = self.events.len();
            self.reopen();
            unsearched = self.events.len() - searched;
        }
    }

    /// The tree of a text that is too long: an error node with one leaf.
    #[inline]
    pub fn finish_too_long(mut self, invalid: Token) -> Vec<Part> {
        self.push(Kind::of_token(invalid), Role::Deleted, Offset::MAX);
        self.write(Level::ROOT, Kind::ERROR.shape(), Role::Node);
        [Part::New(Chunk::new(&self.events, 0, Level::ROOT))].into()
    }
}
