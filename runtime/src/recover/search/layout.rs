//! Weighs a repair against the indentation.
//!
//! The lines inside a bracket are indented more than the line that opens it, and a line that starts
//! by closing it is indented the same. A line that breaks this rule is a *misfit*:
//!
//! ```text
//! [
//!   { "a": 1,
//!   { "b": 2 }      a misfit, unless the repair closes the first `{`
//! ]
//! ```
//!
//! Only brackets that were opened up to the line of the error are watched. Later ones would say the
//! same of every repair. Nor is a bracket watched whose author did not indent its first line.
//!
//! A *witness* speaks for a repair. It is a line that stands directly in a block from before the
//! error, indented as that block's first line is, or that closes such a block at the right indent.
//! A repair that has lost a bracket or made one up gets no witness.

use super::stacks::{Advance, Open, Origin, StackId};
use super::{Attempt, Search};
use crate::error::indentation::{self, Indent};
use crate::input::{Ahead, Mark};
use crate::tables::Token;

/// What the lines inside a bracket are held to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Watch {
    Nothing,
    /// The bracket was opened on a line with this indent.
    Block(Indent),
    /// A repair made it up, inside a block with this indent. So it ends before that block does.
    Within(Indent),
}

/// What a token says of a repair, by the indent of the line that it starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fit {
    /// It counts as so many misfits.
    Misfit(usize),
    Neutral,
    Witness,
}

impl Search<'_> {
    /// The watch for a bracket that the input opens at `offset`.
    pub(super) fn watch_from(&self, offset: usize) -> Watch {
        let Some(text) = self.scene.text.filter(|_| offset <= self.error_line.end) else {
            return Watch::Nothing;
        };
        let is_heeded = |&indent: &Indent| {
            offset >= self.error_line.start
                || indentation::of_next_line(text, offset) > Some(indent)
        };
        indentation::of_line(text, offset).filter(is_heeded).map_or(Watch::Nothing, Watch::Block)
    }

    /// The watch for a bracket that is inserted on top of `stack`.
    pub(super) fn watch_of_inserted(&mut self, stack: StackId) -> Watch {
        match self.stacks.innermost_open(stack).map(|open| self.watch(open)) {
            None => Watch::Block(Indent(0)),
            Some(Watch::Block(indent) | Watch::Within(indent)) => Watch::Within(indent),
            Some(Watch::Nothing) => Watch::Nothing,
        }
    }

    fn watch(&self, open: Open) -> Watch {
        match open.origin {
            Origin::Search(watch) => watch,
            Origin::Real(_) => self.opener(open).map_or(Watch::Nothing, |at| self.watch_from(at)),
        }
    }

    /// Where a real bracket stands in the input.
    pub(super) fn opener(&self, open: Open) -> Option<usize> {
        let Origin::Real(depth) = open.origin else { return None };
        self.scene.span_at(depth).filter(|span| !span.is_empty()).map(|span| span.start)
    }

    /// The indent of the block that `open` starts, if that is on a line before the error's.
    pub(super) fn block_indent(&self, open: Open) -> Option<Indent> {
        match self.watch_from(self.opener(open).filter(|&at| at < self.error_line.start)?) {
            Watch::Block(indent) => Some(indent),
            _ => None,
        }
    }

    /// Whether the line of the error, which is at `mark`, lies outside the innermost block of the
    /// real `stack`. A trial would not see that, if the line's first token is shifted or deleted.
    pub(super) fn is_past_its_block(&mut self, stack: StackId, mark: Mark) -> bool {
        let Some(open) = self.open_before_the_line(stack) else { return false };
        if self.block_indent(open).is_none_or(|block| self.is_inside(block, self.error_at)) {
            return false;
        }
        let line = self.preview.moved(mark, self.error_line.start);
        let first = self.ahead(stack, line).token;
        first != open.closer && first != Token::END && !self.may_divide_a_block(first)
    }

    /// Whether the line of the error is indented deeper than the one before it, and than the first
    /// line of the innermost block of the real `stack`. Then the opening of a block may be missing.
    pub(super) fn is_ahead_of_its_block(&mut self, stack: StackId) -> Option<bool> {
        let text = self.scene.text?;
        let indent = indentation::of_line_starting_at(text, self.error_at)?;
        let open = self.stacks.innermost_open(stack)?;
        self.block_indent(open)?;
        let inner = indentation::of_next_line(text, self.opener(open)?)?;
        Some(indent > inner && indentation::of_line(text, self.scene.end)? <= inner)
    }

    /// Whether the innermost block of the real `stack` is one that its author has not indented.
    pub(super) fn is_in_unindented_block(&mut self, stack: StackId) -> bool {
        self.open_before_the_line(stack).is_some_and(|open| self.block_indent(open).is_none())
    }

    /// How many misfits the line of the error counts as after `attempt`, besides those of its trial.
    pub(super) fn misfits_of_the_repair(&mut self, attempt: Attempt) -> usize {
        let is_closed_wrongly = match attempt.closed {
            Some(block) => {
                let next = self.ahead(attempt.stack, attempt.mark);
                next.token != Token::END && self.is_inside(block, next.span.start)
            }
            None => self.is_line_overdue,
        };
        let is_unopened = self.is_line_early && {
            let origin = self.stacks.innermost_open(attempt.stack).map(|open| open.origin);
            !matches!(origin, Some(Origin::Search(Watch::Within(_))))
        };
        usize::from(is_closed_wrongly) + 2 * usize::from(is_unopened)
    }

    /// The innermost bracket of the real `stack` that was not opened on the line of the error.
    fn open_before_the_line(&mut self, mut stack: StackId) -> Option<Open> {
        loop {
            let open = self.stacks.innermost_open(stack)?;
            match open.origin {
                Origin::Real(depth) if self.opener(open)? >= self.error_line.start => {
                    stack = self.stacks.real(depth);
                }
                _ => return Some(open),
            }
        }
    }

    /// Whether the line of `offset` is still inside a block with this indent.
    fn is_inside(&self, block: Indent, offset: usize) -> bool {
        self.scene.text.is_some_and(|text| indentation::of_line(text, offset) > Some(block))
    }

    /// What the token `ahead`, which is the top of `shifted`, says of the repair before it. One that
    /// closes the wrong block counts as two misfits, since no style of indenting explains it.
    pub(super) fn fit(&mut self, shifted: StackId, ahead: Ahead) -> Fit {
        // Under `layout` the parser itself holds lines to their indents.
        if let Some(layout) = self.stacks.probe.tables.lexer.layout
            && self.stacks.probe.tables.lexer.is_supplied(ahead.token)
        {
            return if ahead.token == layout.newline { Fit::Witness } else { Fit::Neutral };
        }
        let line = |text| indentation::of_line_starting_at(text, ahead.span.start);
        let Some(indent) = self.scene.text.and_then(line) else { return Fit::Neutral };
        let below = self.stacks.pop(shifted);
        let Some(open) = self.stacks.innermost_open(below) else {
            return self.witness_if(indent == Indent(0));
        };
        let is_closer = ahead.token == open.closer;
        match self.watch(open) {
            Watch::Nothing => Fit::Neutral,
            Watch::Block(outer) if is_closer && indent != outer => Fit::Misfit(2),
            Watch::Block(_) if is_closer => self.witness_if(self.opener(open).is_some()),
            Watch::Block(outer) | Watch::Within(outer)
                if indent < outer || indent == outer && !self.may_divide_a_block(ahead.token) =>
            {
                Fit::Misfit(1)
            }
            _ => {
                let first_line = |(text, opener)| indentation::of_next_line(text, opener);
                let opener = self.opener(open).filter(|&at| at < self.error_line.start);
                self.witness_if(self.scene.text.zip(opener).and_then(first_line) == Some(indent))
            }
        }
    }

    fn witness_if(&self, holds: bool) -> Fit {
        if holds && !self.is_unindented { Fit::Witness } else { Fit::Neutral }
    }

    /// Words like `else` and `case` stand level with the line that opens their block. They are told
    /// from others in that no input can start with them.
    fn may_divide_a_block(&mut self, token: Token) -> bool {
        let start = self.stacks.real(1);
        self.scene.vocabulary.is_keyword(token)
            && matches!(self.stacks.advance(start, token), Advance::Refused)
    }
}
