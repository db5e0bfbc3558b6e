//! How the drivers read a text in which the lexer supplies tokens, for `layout` or `#[implied]`.
//!
//! The lexer's general path could give every token. These are the short cuts for what is common.

use super::Text;
use crate::Span;
use crate::automaton::{Cursor, Stack};
use crate::lexer::{Hooks, Match, Phase, Place, may_imply};
use crate::raw::values::out_of_step;
use crate::tables::{Tables, Token};
use rightmost_format::supplied::Roles;

impl<'src> Text<'src> {
    /// The offset from which to lex, given the end of the last token. None at a margin that needs
    /// [`Self::read_at_margin`].
    #[inline(always)]
    pub fn past_usual_margin(&mut self, tables: &Tables, position: usize) -> Option<usize> {
        let Some(layout) = tables.lexer.layout.filter(|_| self.place.lines.phase != Phase::InLine)
        else {
            return Some(position);
        };
        let end = self.lexer.past_usual_margin(layout, self.place.lines, position)?;
        self.place.lines.phase = Phase::InLine;
        Some(end)
    }

    /// Goes on inside a line, whatever its margin is.
    #[inline]
    pub(crate) fn pass_margin(&mut self) {
        self.place.lines.phase = Phase::InLine;
    }

    /// Reads a lookahead from `position` on, which is not in a line yet.
    #[inline(never)]
    pub fn read_at_margin(
        &mut self,
        hooks: &dyn Hooks<'src>,
        stack: &mut Stack,
        position: usize,
    ) -> Token {
        let (token, span) = self.read_undecided(hooks, stack, position);
        stack.end_read(token, span)
    }

    /// What the line break at `at` is, and where that ends.
    #[inline(always)]
    pub fn line_break(&mut self, tables: &Tables, at: usize) -> (Token, usize) {
        let layout = tables.lexer.layout.unwrap_or_else(|| out_of_step());
        let (token, end) = self.lexer.line_break(layout, self.place.lines, at);
        if token == layout.newline {
            self.brackets_before = 0;
            self.place.lines.phase = Phase::LineStart;
        }
        (token, end)
    }

    /// Follows a bracket of `layout` that has been read.
    #[inline(always)]
    pub fn count_bracket(&mut self, opens: bool) {
        self.brackets_before = self.place.lines.brackets;
        self.place.lines.count_bracket(opens);
    }

    /// Takes back what reading `token` has done to the layout, if a short cut may have read it.
    #[inline]
    pub(super) fn unread_in_layout(&mut self, token: Token) {
        let tables = &self.lexer.tables.lexer;
        let Some(layout) = tables.layout else { return };
        if tables.roles(token).has(Roles::BRACKET) || token == layout.newline {
            self.place.lines.phase = Phase::InLine;
            self.place.lines.brackets = self.brackets_before;
        }
    }

    /// Reads a lookahead in a grammar with implied tokens. `read` reads the next token of the text.
    #[inline(always)]
    pub fn read_or_imply(
        &mut self,
        tables: &Tables,
        hooks: &dyn Hooks<'src>,
        stack: &mut Stack,
        cursor: Cursor,
        read: impl FnOnce(&mut Stack, &mut Self) -> Token,
    ) -> Token {
        let position = stack.latest().end;
        let before = self.place;
        if tables.lexer.layout.is_some() {
            return self.read_generally(hooks, stack, cursor, position);
        }
        let token = read(stack, self);
        self.had_implied = before.has_implied;
        self.place.has_implied = false;
        let gap = Span::new(position, stack.latest().start);
        if before.has_implied {
            token
        } else if token == Token::REFUSED {
            self.place = before;
            self.read_generally(hooks, stack, cursor, position)
        } else if !may_imply(&tables.lexer, self.as_str(), gap, token)
            || stack.can_take(tables, token)
        {
            token
        } else {
            self.read_implied(stack, before, gap, token)
        }
    }

    /// Goes back to `before` for the token that is implied before `token`, which a driver has read
    /// after `gap` and cannot take. If there is none, `token` stays the lookahead.
    #[inline(never)]
    fn read_implied(&mut self, stack: &mut Stack, before: Place, gap: Span, token: Token) -> Token {
        let tables = self.lexer.tables;
        let found = Match::plain(token, stack.latest());
        let accepts = &mut |token| stack.can_take(tables, token);
        let Some(implied) = self.lexer.imply(gap, found, accepts) else { return token };
        self.place = before;
        self.latest = implied;
        self.enter_latest();
        stack.end_read(implied.token, implied.span)
    }

    #[inline(never)]
    fn read_generally(
        &mut self,
        hooks: &dyn Hooks<'src>,
        stack: &mut Stack,
        cursor: Cursor,
        position: usize,
    ) -> Token {
        self.move_to(position);
        stack.begin_read(cursor);
        let tables = self.lexer.tables;
        let (token, span) = self.peek(hooks, &mut |token| stack.can_take(tables, token));
        self.enter_latest();
        stack.end_read(token, span)
    }
}
