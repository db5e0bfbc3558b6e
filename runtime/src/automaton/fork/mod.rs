//! Decides forks: conflicts at which the parser reads further to choose.
//!
//! A fork is an error in the table of actions, so [`advance`](super::advance) and the direct driver
//! refuse its token, and cost nothing more. Whoever runs them then finds the stack
//! [at a fork](Stack::is_at_fork), which goes through three stages:
//!
//! 1. It is *open*. All its choices take the tokens ahead, on states alone, and so do those of every
//!    fork that they meet. The real stack stands still.
//! 2. It is *decided* once one stack is left, or at a *dead end* once none can take a token. What
//!    remains of it is the tokens that it has read, and a choice for each fork among them.
//! 3. It is *followed*: the real stack takes those tokens by those choices, and actions run.
//!
//! After that it is *idle*, and nothing of it is left that could sway the next.

mod graph;
mod history;
mod paths;
mod questions;
mod work;

pub(crate) use questions::Branches;
pub use questions::probe_fork;

use super::probe::Overlay;
use super::stack::Stack;
use crate::Span;
use crate::raw::values::out_of_step;
use crate::tables::{State, Tables, Token};
use alloc::boxed::Box;
use alloc::vec::Vec;
use graph::{Graph, RealStates};
use history::Choice;
use paths::Path;
use rightmost_format::Action;
use work::Exhausted;

/// How many of the stacks that reach a dead end are kept for recovery to choose from.
const MAX_SURVIVORS: usize = 8;

/// Reads one more token past a fork, given whether some choice can take a contextual one.
pub(crate) type ReadAhead<'a> = &'a mut dyn FnMut(&mut dyn FnMut(Token) -> bool) -> (Token, Span);

/// How an open fork ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    /// One stack is left, to which the fork is to be followed.
    Decided,
    /// No choice takes the fork's own token, so that is an ordinary error. The fork is idle.
    Refused,
    /// No choice takes a later token. The fork is to be followed up to that, by the preferred choices.
    DeadEnd,
    /// Every stack is deeper than `max_depth`. The fork is idle.
    TooDeep,
    /// The bound on work is passed. The fork is idle.
    TooAmbiguous,
}

/// The outermost fork, from when it opens until it has been followed.
#[derive(Default)]
pub(super) struct Fork {
    is_open: bool,
    graph: Graph,
    /// The tokens that some choice has taken, and how many of them the real stack has.
    tokens: Vec<Token>,
    followed: usize,
    /// The choices that the real stack has yet to make, the next one last.
    choices: Vec<Choice>,
    dead_end: Option<DeadEnd>,
    /// See [`Stack::tokens_read_in_vain`]. It has no part in deciding a fork.
    read_in_vain: usize,
}

struct DeadEnd {
    /// Some of the stacks that got this far, the preferred first.
    survivors: Vec<Path>,
    /// The tokens that any choice could have taken, each with the state that would take it.
    possible: Vec<(Token, State)>,
}

/// Opening and deciding.
impl Stack {
    /// Whether the lookahead has been refused only because the top state has a fork on it.
    #[inline(always)]
    pub(crate) fn is_at_fork(&self, tables: &Tables) -> bool {
        tables.fork(self.cursor.state(), self.cursor.lookahead_or_unread()).is_some()
    }

    /// Opens the fork that the stack is at, and reads on until it ends. Only `latest` changes on
    /// the real stack: where a limit is passed, it is the token at which that happens.
    pub(crate) fn decide_fork(&mut self, tables: &Tables, read: ReadAhead<'_>) -> Ending {
        let mut ending = self.open_fork(tables);
        loop {
            if let Some(ending) = ending {
                return ending;
            }
            let (token, span) = self.with_fork(|fork, real| {
                // If the work runs out here, the token that is read will find it so.
                read(&mut |token| matches!(fork.graph.taker(tables, real, token), Ok(Some(_))))
            });
            ending = self.offer_to_fork(tables, token, span);
        }
    }

    /// Opens the fork that the stack is at, and offers it the lookahead.
    pub(crate) fn open_fork(&mut self, tables: &Tables) -> Option<Ending> {
        self.end_fork();
        let fork = self.fork.get_or_insert_with(Box::default);
        fork.graph.reset(self.cursor.state(), self.cursor.depth());
        fork.is_open = true;
        self.offer_to_fork(tables, self.cursor.lookahead(), self.latest())
    }

    /// Has the choices of the open fork take one more token. Gives none if the fork stays open.
    pub(crate) fn offer_to_fork(
        &mut self,
        tables: &Tables,
        token: Token,
        span: Span,
    ) -> Option<Ending> {
        let max_depth = self.max_depth();
        let ending = self.with_fork(|fork, real| {
            let ending = fork.take(tables, real, token, max_depth);
            let ending = ending.unwrap_or(Some(Ending::TooAmbiguous));
            fork.is_open = ending.is_none();
            ending
        });
        if let Some(Ending::TooDeep | Ending::TooAmbiguous) = ending {
            self.end_fork();
            self.end_read_to_shift(token, span);
        }
        ending
    }

    /// Notes how far down the stack the latest fork has looked, for [`Self::take_consulted`].
    #[inline]
    pub(crate) fn note_depth_of_fork(&mut self) {
        let lowest = self.fork.as_ref().map(|fork| fork.graph.lowest_depth + 1);
        self.consulted = self.consulted.min(lowest);
    }

    /// The tokens that some choice of an open fork can take next, if a fork is open.
    pub(super) fn possible_in_fork(&self, tables: &Tables) -> Option<Vec<(Token, State)>> {
        let fork = self.fork.as_ref().filter(|fork| fork.is_open)?;
        Some(fork.graph.clone().possible(tables, &|depth| self.state_at(depth)))
    }

    fn with_fork<T>(&mut self, work: impl FnOnce(&mut Fork, RealStates<'_>) -> T) -> T {
        let mut fork = self.fork.take().unwrap_or_else(|| out_of_step());
        let result = work(&mut fork, &|depth| self.state_at(depth));
        self.fork = Some(fork);
        result
    }
}

/// Following.
impl Stack {
    /// Whether no fork is open, or has yet to be followed to its end.
    #[inline]
    pub(crate) fn fork_is_idle(&self) -> bool {
        self.fork.as_ref().is_none_or(|fork| {
            !fork.is_open && fork.followed == fork.tokens.len() && fork.dead_end.is_none()
        })
    }

    /// The tokens that the real stack has yet to take in following the fork.
    #[inline]
    pub(crate) fn tokens_to_follow(&self) -> &[Token] {
        self.fork.as_ref().map_or(&[], |fork| &fork.tokens[fork.followed..])
    }

    /// The action that has been chosen at the fork that the stack is at, if it is at one that has
    /// been decided.
    pub(crate) fn next_choice(&mut self, tables: &Tables) -> Option<Action> {
        let choices = tables.fork(self.cursor.state(), self.cursor.lookahead_or_unread())?;
        let Choice(position) = self.fork.as_mut()?.choices.pop()?;
        Some(choices.get(position.into()))
    }

    /// Notes that the real stack has taken the first of [`Self::tokens_to_follow`], if there is one.
    #[inline]
    pub(crate) fn note_followed(&mut self) {
        if let Some(fork) = &mut self.fork {
            fork.followed = fork.tokens.len().min(fork.followed + 1);
        }
    }

    /// Some of the stacks that have reached a dead end, the preferred first.
    pub(crate) fn survivors(&self) -> Vec<Overlay> {
        let dead_end = self.fork.as_ref().and_then(|fork| fork.dead_end.as_ref());
        dead_end.map_or(Vec::new(), |it| it.survivors.iter().map(|it| it.stack.clone()).collect())
    }

    /// Has the fork followed to one of [`Self::survivors`]. No token may have been followed yet.
    pub(crate) fn prefer_survivor(&mut self, position: usize) {
        if let Some(fork) = &mut self.fork {
            fork.prefer_survivor(position);
        }
    }

    /// What any choice could have taken, if the fork has been followed to a dead end.
    #[inline]
    pub(super) fn possible_at_dead_end(&self) -> Option<&[(Token, State)]> {
        let fork = self.fork.as_ref().filter(|fork| fork.followed == fork.tokens.len())?;
        Some(&fork.dead_end.as_ref()?.possible)
    }

    /// How many tokens all forks so far have read, and were not followed through.
    pub(crate) fn tokens_read_in_vain(&self) -> usize {
        self.fork.as_ref().map_or(0, |fork| fork.read_in_vain)
    }

    /// Makes the fork idle, whatever its stage.
    #[inline]
    pub(crate) fn end_fork(&mut self) {
        if let Some(fork) = &mut self.fork {
            fork.is_open = false;
            fork.read_in_vain += fork.tokens.len() - fork.followed;
            fork.tokens.clear();
            fork.followed = 0;
            fork.choices.clear();
            fork.dead_end = None;
        }
    }
}

impl Fork {
    fn take(
        &mut self,
        tables: &Tables,
        real: RealStates<'_>,
        token: Token,
        max_depth: usize,
    ) -> Result<Option<Ending>, Exhausted> {
        if !self.graph.take(tables, real, token)? {
            return Ok(Some(self.reach_dead_end(tables, real)));
        }
        self.tokens.push(token);
        let mut only = self.graph.only_history()?;
        // Choices often meet in the reductions that need no lookahead, and no more need be read.
        if only.is_none() && token != Token::END {
            self.graph.take(tables, real, Token::UNREAD)?;
            only = self.graph.only_history()?;
        }
        if let Some(history) = only {
            self.graph.histories.list_backwards(history, &mut self.choices);
            return Ok(Some(Ending::Decided));
        }
        debug_assert!(token != Token::END, "all the stacks that accept are the same");
        let is_too_deep = self.graph.tops.iter().all(|&top| self.graph.node(top).depth > max_depth);
        Ok(is_too_deep.then_some(Ending::TooDeep))
    }

    fn reach_dead_end(&mut self, tables: &Tables, real: RealStates<'_>) -> Ending {
        if self.tokens.is_empty() {
            return Ending::Refused;
        }
        let possible = self.graph.possible(tables, real);
        self.dead_end = Some(DeadEnd { survivors: self.graph.paths(MAX_SURVIVORS), possible });
        self.prefer_survivor(0);
        Ending::DeadEnd
    }

    fn prefer_survivor(&mut self, position: usize) {
        if let Some(dead_end) = &self.dead_end {
            let history = dead_end.survivors[position].history;
            self.graph.histories.list_backwards(history, &mut self.choices);
        }
    }
}
