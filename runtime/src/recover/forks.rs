//! Takes recovery through forks.
//!
//! A fork is decided by the tokens that will follow it. Those are the input's, unless a repair is
//! under way: then the rest of the repair comes first. In either case the real stack follows it one
//! token at a time, by the usual moves.
//!
//! If no choice gets past an error, it matters which is followed up to there. In Python,
//! `match(a b)` can be a call or the start of a `match` statement, and only the call is mended by
//! one comma. So the search tries a repair on each.

use super::moves::Source;
use super::search::{self, Edit};
use super::{Recovery, Stop};
use crate::automaton::Ending;
use crate::driver::{Engine, Halt};
use crate::input::{Mark, Preview};
use crate::lexer::Accepts;
use crate::tables::{RecoveryTables, Token};

/// How many tokens forks may read again after failed actions: at first, and for each byte of input.
const FIRST_READ_AGAIN: usize = 200_000;
const READ_AGAIN_PER_BYTE: usize = 20;

impl Recovery<'_, '_, '_> {
    /// Decides the fork that the stack is at. Its token comes from `source`, and is still to be taken.
    pub(super) fn decide_fork(&mut self, source: &Source) -> Result<(), Halt<()>> {
        if !matches!(source, Source::Input) || self.is_repairing {
            return Halt::unless_decided(self.decide_in_repair(source));
        }
        let Engine { tables, stack, actions, .. } = &mut self.engine;
        let mut read = 0;
        let ending = stack.decide_fork(tables, &mut |accepts| {
            read += 1;
            actions.read_ahead(read, accepts)
        });
        if ending == Ending::DeadEnd {
            self.choose_survivor();
        }
        Halt::unless_decided(ending)
    }

    fn decide_in_repair(&mut self, source: &Source) -> Ending {
        let Engine { tables, stack, actions, .. } = &mut self.engine;
        let token = stack.cursor.lookahead();
        let span = stack.latest();
        let mut ending = Ending::Refused;
        actions.preview(&mut |preview, mark| {
            let edits = &self.planned[..];
            let mut repaired = Repaired { tables: self.recovery_tables, preview, mark, edits };
            match source {
                Source::Input => repaired.pass(token),
                _ => repaired.insert(token),
            };
            ending = stack.decide_fork(tables, &mut |accepts| (repaired.next(accepts), span));
        });
        // Should the repair be whole and the fork still open, it is decided anew by the input alone.
        self.is_fork_of_repair = true;
        ending
    }

    /// Of the stacks that have reached a dead end, has the one followed that is best repaired.
    pub(super) fn choose_survivor(&mut self) {
        let survivors = self.engine.stack.survivors();
        if survivors.len() < 2 {
            return;
        }
        let tokens = self.engine.stack.tokens_to_follow().to_vec();
        let best = self.in_scene(&mut |scene, probe, preview, mut mark, budget| {
            for &token in &tokens {
                mark = preview.at(mark, &mut |asked| asked == token).taken;
            }
            preview.take_lexed();
            search::best_to_repair(scene, probe, preview, mark, &survivors, budget)
        });
        self.engine.stack.prefer_survivor(best.unwrap_or(0));
    }

    /// Forgets the fork, in whose midst an action has failed. The forks inside it will read its
    /// tokens again, which has a bound of its own, so that many such failures take linear time.
    pub(super) fn break_off_fork(&mut self) -> Result<(), Stop> {
        self.end_fork();
        let earned = self.engine.actions.progress().saturating_mul(READ_AGAIN_PER_BYTE);
        if self.engine.stack.tokens_read_in_vain().saturating_sub(FIRST_READ_AGAIN) > earned {
            return Err(self.stop(Halt::TooAmbiguous));
        }
        Ok(())
    }

    /// Forgets a fork that was decided for a repair, unless that is still under way.
    pub(super) fn end_fork_of_repair(&mut self) {
        if self.is_fork_of_repair && !self.is_repairing {
            self.end_fork();
        }
    }

    /// Forgets the fork, and has the tokens that it has read ahead lexed again.
    pub(super) fn end_fork(&mut self) {
        self.is_fork_of_repair = false;
        self.engine.stack.end_fork();
        if let Some(text) = self.engine.actions.text_mut() {
            text.forget_ahead();
        }
    }
}

/// The input as a repair will leave it.
struct Repaired<'a> {
    tables: &'a RecoveryTables,
    preview: &'a mut dyn Preview,
    mark: Mark,
    /// The edits that are still to come, the next one last.
    edits: &'a [Edit],
}

impl Repaired<'_> {
    fn next(&mut self, accepts: Accepts<'_>) -> Token {
        while let Some((&edit, later)) = self.edits.split_last() {
            self.edits = later;
            match edit {
                Edit::Keep => break,
                Edit::Insert(token) => return self.insert(token),
                Edit::Delete => self.delete(1, accepts),
                Edit::DeleteTokens(count) => self.delete(count, accepts),
                Edit::DropInvalid { end } | Edit::DropDelimiter { end } => self.move_to(end),
                Edit::Skip { text, .. } => self.move_to(text.end),
                Edit::KeepBroken { token, end } => {
                    self.move_to(end);
                    return self.insert(token);
                }
                Edit::KeepUnopened { token, text, .. } => {
                    self.move_to(text.end);
                    return self.insert(token);
                }
                // These come before any token of a repair.
                Edit::Pop { .. } | Edit::BackUp { .. } | Edit::Rewind(_) => {}
            }
        }
        let ahead = self.preview.at(self.mark, accepts);
        self.mark = ahead.taken;
        ahead.token
    }

    /// Moves past the next token of the input, which is known to be `token`.
    fn pass(&mut self, token: Token) -> Token {
        self.mark = self.preview.at(self.mark, &mut |asked| asked == token).taken;
        token
    }

    fn insert(&mut self, token: Token) -> Token {
        let example = self.tables.example(token).unwrap_or("");
        self.mark = self.preview.after_inserting(self.mark, token, example);
        token
    }

    fn delete(&mut self, count: usize, accepts: Accepts<'_>) {
        for _ in 0..count {
            self.mark = self.preview.at(self.mark, accepts).deleted;
        }
    }

    fn move_to(&mut self, offset: usize) {
        self.mark = self.preview.moved(self.mark, offset);
    }
}
