//! Makes leaves of the text between two tokens that the parser shifts.
//!
//! The lexer passes over skipped text without a word, and recovery moves about in the text as it
//! likes. So a gap is lexed a second time, when the token after it is shifted. All in it that is
//! not skipped text has been deleted, and goes into one error node.

use super::TreeGrammar;
use super::host::Builder;
use crate::grammar::Grammar;
use crate::lexer::Hooks;
use crate::tables::Token;
use crate::tree::store::{Event, Level, Offset, Role};
use rightmost_format::trees::Kind;

impl<'src, G: Grammar<'src, V> + Hooks<'src> + TreeGrammar, V> Builder<'_, 'src, G, V> {
    /// Covers the text up to `end`, where a token starts or the text ends.
    #[inline(always)]
    pub(super) fn fill_gap(&mut self, end: Offset) {
        if let Some(first) = self.fill_with_skipped(end) {
            self.fill_with_error(first, end);
        }
    }

    /// The same as far as the text is skipped. Gives the first piece that is not, and its end.
    #[inline(always)]
    pub(super) fn fill_with_skipped(&mut self, end: Offset) -> Option<(Kind, Offset)> {
        while self.log.covered < end {
            let (kind, role, piece_end) = self.next_piece(end);
            if role != Role::Skipped {
                return Some((kind, piece_end));
            }
            self.log.covered = piece_end;
            self.log.write(self.log.top, kind.shape(), role);
        }
        None
    }

    #[cold]
    fn fill_with_error(&mut self, first: (Kind, Offset), end: Offset) {
        let level = self.log.top.up(1);
        self.write_deleted(first, level);
        let count = self.fill_error_node(level, end);
        let end = self.log.start_of(count);
        let node = Event { end, level, shape: Kind::ERROR.shape(), role: Role::Node };
        self.log.events.insert(count, node);
    }

    /// Makes an error node of the text up to `end`, where no token of the text follows. If symbols
    /// have just been popped, it takes them in. Returns false if there is nothing for it to hold.
    #[cold]
    pub(super) fn close_error_node(&mut self, has_popped: bool, end: Offset) -> bool {
        let level = self.log.top.up(1);
        if !has_popped {
            let before = self.log.events.len();
            let Some(first) = self.fill_with_skipped(end) else {
                self.log.truncate(before);
                return false;
            };
            self.write_deleted(first, level);
        }
        let count = self.fill_error_node(level, end);
        self.log.truncate(count);
        self.log.write(level, Kind::ERROR.shape(), Role::Node);
        true
    }

    /// Goes on with the error node at `level` up to `end`. Returns how many events there are without
    /// the skipped text at its end.
    fn fill_error_node(&mut self, level: Level, end: Offset) -> usize {
        loop {
            let count = self.log.events.len();
            match self.fill_with_skipped(end) {
                Some(piece) => self.write_deleted(piece, level.up(1)),
                None => return count,
            }
        }
    }

    pub(super) fn write_deleted(&mut self, (kind, end): (Kind, Offset), level: Level) {
        self.log.covered = end;
        self.log.write(level, kind.shape(), Role::Deleted);
    }

    /// The kind, role and end of the next match. One that runs past `end` is cut off and invalid.
    #[inline(always)]
    fn next_piece(&mut self, end: Offset) -> (Kind, Role, Offset) {
        let grammar = self.hooks.grammar;
        let tables = grammar.tables();
        self.gap.position = self.log.covered as usize;
        let piece = self.text.piece(tables, &mut self.gap, end as usize, grammar);
        if piece.end > end as usize {
            return (Kind::of_token(tables.invalid()), Role::Deleted, end);
        }
        let piece_end = piece.end as Offset;
        match (piece.token, piece.rule) {
            (Token::SKIPPED, Some(rule)) => {
                (grammar.tree_tables().leaf_kind(rule), Role::Skipped, piece_end)
            }
            (Token::SKIPPED, None) => (Kind::skipped(tables.invalid()), Role::Skipped, piece_end),
            (token, _) => (Kind::of_token(token), Role::Deleted, piece_end),
        }
    }
}
