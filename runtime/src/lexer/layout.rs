//! Turns line breaks and margins into the tokens of `layout`.
//!
//! Here each such token has the span of what causes it: `NEWLINE` that of the line break, `INDENT`
//! and `DEDENT` that of the margin. Errors point there. Only the parser's stack gives them no span.
//!
//! Recovery keeps the blocks in step with the parser's stack. If it deletes an `INDENT`, the block
//! becomes [silent](Origin::Silent), so that no `DEDENT` follows for a second error.

use super::blocks::{BlockId, Origin, is_same};
use super::{Accepts, BYTE_ORDER_MARK, Flaw, Hooks, Lexer, Match, Place, byte};
use crate::Span;
use crate::error::indentation::{self, is_line_break};
use crate::tables::{Mode, Tables, Token};
use alloc::vec::Vec;
use rightmost_format::supplied::{Layout, Roles};

const FORM_FEED: u8 = 0x0C;

/// What `layout` keeps between two tokens.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Lines {
    pub(super) block: BlockId,
    /// How many brackets are open.
    pub brackets: u32,
    pub phase: Phase,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Phase {
    /// At the start of a line, which may have no token.
    #[default]
    LineStart,
    /// In the margin of a line that has a token, and may close more blocks.
    Closing,
    /// In a line that has a token.
    InLine,
}

impl Lines {
    #[inline(always)]
    pub fn count_bracket(&mut self, opens: bool) {
        self.brackets =
            if opens { self.brackets.saturating_add(1) } else { self.brackets.saturating_sub(1) };
    }

    #[inline]
    pub(super) fn digest(self) -> u64 {
        u64::from(self.block.0) << 20 ^ u64::from(self.brackets) << 10 ^ self.phase as u64
    }
}

/// [`Lines`] apart from any lexer.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct SavedLines {
    /// The innermost first.
    blocks: Vec<(Origin, Vec<u8>)>,
    brackets: u32,
    phase: Phase,
}

/// The end of the line break at `at`.
#[inline(always)]
pub(crate) fn past_line_break(text: &str, at: usize) -> usize {
    if byte(text, at) == b'\r' && byte(text, at + 1) == b'\n' { at + 2 } else { at + 1 }
}

/// The margin that starts at `at`, or after the last form feed among the white space there.
#[inline]
pub(crate) fn margin_from(text: &str, at: usize) -> Span {
    let mut margin = Span::new(at, at);
    loop {
        match byte(text, margin.end) {
            b' ' | b'\t' => margin.end += 1,
            FORM_FEED => margin = Span::new(margin.end + 1, margin.end + 1),
            _ => return margin,
        }
    }
}

/// Reading.
impl<'src> Lexer<'src> {
    /// The fast path at the start of a line. Gives the end of its margin, if it plainly has a token
    /// and stays in its block.
    #[inline(always)]
    pub(crate) fn past_usual_margin(
        &self,
        layout: Layout,
        lines: Lines,
        at: usize,
    ) -> Option<usize> {
        let margin = self.blocks.margin(lines.block);
        let end = at + margin.len();
        let is_usual = lines.phase == Phase::LineStart
            && starts_token(layout, byte(self.text, end))
            && is_same(&self.text.as_bytes()[at..end], margin)
            && self.blocks.origin(lines.block) != Origin::Inserted;
        is_usual.then_some(end)
    }

    /// What the line break at `at` is, in a line that has a token: `NEWLINE`, or between brackets
    /// skipped text that takes in the next margin. Also gives its end.
    #[inline(always)]
    pub(crate) fn line_break(&self, layout: Layout, lines: Lines, at: usize) -> (Token, usize) {
        let end = past_line_break(self.text, at);
        match lines.brackets {
            0 => (layout.newline, end),
            _ => (Token::SKIPPED, margin_from(self.text, end).end),
        }
    }

    /// What layout makes of the text at `place`, if that is a line break or ends a line as one does.
    #[inline]
    pub(super) fn decide_line_break(&mut self, layout: Layout, place: Place) -> Option<Match> {
        let start = place.position;
        let (token, end) = match self.text.as_bytes().get(start) {
            None if place.lines.phase == Phase::InLine => (layout.newline, start),
            Some(&first) if is_line_break(first) && place.mode() == Mode::default() => {
                self.line_break(layout, place.lines, start)
            }
            _ => return None,
        };
        self.reach = self.reach.max(end + 1);
        Some(Match::plain(token, Span::new(start, end)))
    }

    /// Moves `place` past the lines without tokens, and gives what the next margin causes. If that
    /// is nothing, `place` is in the line.
    #[inline]
    pub(crate) fn peek_at_margin(
        &mut self,
        layout: Layout,
        place: &mut Place,
        hooks: &dyn Hooks<'src>,
        accepts: Accepts<'_>,
    ) -> Option<Match> {
        let margin = match place.lines.phase {
            Phase::InLine => return None,
            Phase::LineStart => self.next_margin(layout, place, hooks, accepts),
            Phase::Closing => {
                let before = self.text[..place.position].trim_end_matches([' ', '\t']);
                Some(margin_from(self.text, before.len()))
            }
        };
        let Some(margin) = margin else { return Some(self.close_at_end(layout, place)) };
        place.position = margin.start;
        let found = layout.blocks.and_then(|tokens| self.compare(tokens, place, margin, accepts));
        if found.is_none() {
            place.position = margin.end;
            place.lines.phase = Phase::InLine;
        }
        found
    }

    /// The margin of the next line that has a token; none if the text ends first.
    #[inline]
    fn next_margin(
        &mut self,
        layout: Layout,
        place: &mut Place,
        hooks: &dyn Hooks<'src>,
        accepts: Accepts<'_>,
    ) -> Option<Span> {
        if place.position == 0 && self.text.starts_with(BYTE_ORDER_MARK) {
            place.position = BYTE_ORDER_MARK.len();
        }
        loop {
            let margin = margin_from(self.text, place.position);
            let first = byte(self.text, margin.end);
            if starts_token(layout, first) {
                return Some(margin);
            }
            if is_line_break(first) {
                place.position = past_line_break(self.text, margin.end);
                continue;
            }
            let mut ahead = Place { position: margin.end, ..*place };
            let found = self.next_in_line(&mut ahead, hooks, accepts);
            if found.token != layout.newline && found.token != Token::END {
                self.reach = self.reach.max(super::bytes::reach_of(self.text, found.span.end));
                self.skips.forget_from(margin.end);
                return Some(margin);
            }
            *place = Place { position: found.span.end, ..ahead };
            if found.token == Token::END {
                return None;
            }
        }
    }

    /// The next `DEDENT` at the end of the text, or else the end.
    #[inline]
    fn close_at_end(&self, layout: Layout, place: &mut Place) -> Match {
        let lines = &mut place.lines;
        lines.block = self.known_to_parser(lines.block);
        let dedent = layout.blocks.filter(|_| lines.block != BlockId::OUTERMOST).map(|it| it.1);
        Match::plain(dedent.unwrap_or(Token::END), Span::new(place.position, place.position))
    }

    /// Holds the `margin` of a line with a token against the open blocks.
    #[inline]
    fn compare(
        &mut self,
        (indent, dedent): (Token, Token),
        place: &mut Place,
        margin: Span,
        accepts: Accepts<'_>,
    ) -> Option<Match> {
        let text = &self.text.as_bytes()[margin.start..margin.end];
        let lines = &mut place.lines;
        let innermost = self.blocks.margin(lines.block);
        let is_deeper = is_deeper_than(text, innermost);
        let equal = self.block_with(lines.block, text);
        if is_deeper && lines.phase == Phase::LineStart {
            // After a repair the margin may fit in two ways, and the parser knows which is meant.
            let is_in_doubt =
                equal.is_some() || self.blocks.origin(lines.block) == Origin::Inserted;
            if !is_in_doubt || accepts(indent) {
                return Some(Match::plain(indent, margin));
            }
            if equal.is_none() {
                let parent = self.blocks.parent(lines.block);
                lines.block = self.blocks.open(parent, Origin::Indented, text);
                return None;
            }
        }
        if equal.is_none() && lines.phase == Phase::LineStart {
            let flaw = match innermost.starts_with(text) {
                true => Flaw::NoSuchMargin,
                false => Flaw::MixedMargin,
            };
            return Some(Match { flaw: Some(flaw), ..Match::plain(self.tables.invalid(), margin) });
        }
        let target = equal.unwrap_or_else(|| self.nearest_block(lines.block, text));
        while lines.block != target {
            if self.blocks.origin(lines.block) != Origin::Silent {
                return Some(Match::plain(dedent, margin));
            }
            lines.block = self.blocks.parent(lines.block);
        }
        if equal.is_none() {
            lines.block = self.blocks.open(target, Origin::Silent, text);
        }
        None
    }

    /// The innermost block from `block` outwards whose lines have this `margin`.
    #[inline]
    fn block_with(&self, block: BlockId, margin: &[u8]) -> Option<BlockId> {
        let mut all = self.blocks.outwards(block).chain([BlockId::OUTERMOST]);
        all.find(|&it| {
            is_same(self.blocks.margin(it), margin) && self.blocks.origin(it) != Origin::Inserted
        })
    }

    /// The block that a line with a wrong `margin` is taken to be in: the outermost that is as wide.
    #[inline]
    fn nearest_block(&self, block: BlockId, margin: &[u8]) -> BlockId {
        let width = indentation::width(margin);
        let wide = self
            .blocks
            .outwards(block)
            .filter(|&it| indentation::width(self.blocks.margin(it)) >= width);
        wide.last().unwrap_or(block)
    }

    /// The innermost block from `block` outwards that is not silent.
    #[inline]
    fn known_to_parser(&self, block: BlockId) -> BlockId {
        let known =
            self.blocks.outwards(block).find(|&it| self.blocks.origin(it) != Origin::Silent);
        known.unwrap_or(BlockId::OUTERMOST)
    }
}

/// Moving on.
impl Lexer<'_> {
    /// Follows a token that has been found, and that the parser takes.
    #[inline]
    pub(super) fn pass_in_layout(&mut self, layout: Layout, lines: &mut Lines, found: Match) {
        let text = &self.text.as_bytes()[found.span.start..found.span.end];
        let roles = self.tables.lexer.roles(found.token);
        match layout.blocks {
            _ if roles.has(Roles::BRACKET) => lines.count_bracket(roles.has(Roles::OPENS)),
            _ if found.token == layout.newline => {
                // The end of the text ends a line between brackets too.
                lines.brackets = 0;
                lines.phase = Phase::LineStart;
            }
            _ if found.flaw.is_some_and(Flaw::is_margin) => lines.phase = Phase::Closing,
            Some((indent, _)) if found.token == indent => {
                lines.block = self.blocks.open(lines.block, Origin::Indented, text);
                lines.phase = Phase::InLine;
            }
            Some((_, dedent)) if found.token == dedent => {
                lines.block = self.blocks.parent(lines.block);
                let is_last = is_same(self.blocks.margin(lines.block), text)
                    && self.blocks.origin(lines.block) != Origin::Inserted;
                lines.phase = match found.span.start == self.text.len() {
                    true => Phase::LineStart,
                    false if is_last => Phase::InLine,
                    false => Phase::Closing,
                };
            }
            _ => {}
        }
    }

    /// The same for a token that recovery passes over, and of which the parser thus knows nothing.
    #[inline]
    pub(super) fn delete_in_layout(&mut self, layout: Layout, lines: &mut Lines, found: Match) {
        let text = &self.text.as_bytes()[found.span.start..found.span.end];
        match layout.blocks {
            Some((indent, _)) if found.token == indent => {
                lines.block = self.blocks.open(lines.block, Origin::Silent, text);
                lines.phase = Phase::InLine;
            }
            // The block goes on for this line. At the end of the text, no line is left to close it.
            Some((_, dedent)) if found.token == dedent && found.span.start < self.text.len() => {
                lines.phase = Phase::InLine;
            }
            _ if self.tables.lexer.roles(found.token).has(Roles::BRACKET) => {}
            _ => self.pass_in_layout(layout, lines, found),
        }
    }

    /// Follows a `token` that recovery inserts, or, if it is not `is_added`, pops off the stack.
    #[inline]
    pub(crate) fn repair_layout(
        &mut self,
        layout: Layout,
        lines: &mut Lines,
        token: Token,
        is_added: bool,
    ) {
        let roles = self.tables.lexer.roles(token);
        if roles.has(Roles::BRACKET) {
            return lines.count_bracket(roles.has(Roles::OPENS) == is_added);
        }
        let Some((indent, _)) = layout.blocks.filter(|it| token == it.0 || token == it.1) else {
            return;
        };
        let known = self.known_to_parser(lines.block);
        let margin = self.blocks.margin(lines.block).to_vec();
        lines.block = match (token == indent) == is_added {
            true => self.blocks.open(lines.block, Origin::Inserted, &margin),
            false => self.blocks.open(self.blocks.parent(known), Origin::Silent, &margin),
        };
    }

    /// Has `place` go on from `offset`, to which recovery jumps.
    #[inline]
    pub(crate) fn jump(&mut self, place: &mut Place, offset: usize) {
        // The text that is jumped over may be kept as a token.
        place.has_implied &= offset <= place.position;
        if self.tables.lexer.layout.is_some() && offset != place.position {
            let is_after_break =
                offset.checked_sub(1).is_none_or(|it| is_line_break(byte(self.text, it)));
            let starts_line =
                is_after_break && place.lines.brackets == 0 && place.mode() == Mode::default();
            place.lines.phase = if starts_line { Phase::LineStart } else { Phase::InLine };
            if offset > place.position && place.lines.brackets == 0 {
                self.enter_skipped_block(place, offset);
            }
        }
        place.position = offset;
    }

    /// If a jump to `offset` ends with a deeper margin, it has passed over an `INDENT`. That block
    /// becomes silent, or each further line of it would be an error.
    #[inline]
    fn enter_skipped_block(&mut self, place: &mut Place, offset: usize) {
        let skipped = &self.text.as_bytes()[place.position..offset];
        let Some(line_break) = skipped.iter().rposition(|&it| is_line_break(it)) else { return };
        let margin = margin_from(self.text, place.position + line_break + 1);
        let text = &self.text.as_bytes()[margin.start..margin.end];
        let innermost = self.blocks.margin(place.lines.block);
        if margin.end == offset && is_deeper_than(text, innermost) {
            place.lines.block = self.blocks.open(place.lines.block, Origin::Silent, text);
        }
    }

    /// None if the margins are so long that saving them again and again would be slow.
    #[inline]
    pub(crate) fn save_lines(&self, lines: Lines) -> Option<SavedLines> {
        const MAX_SIZE: usize = 4096;
        let block = |it| (self.blocks.origin(it), self.blocks.margin(it).to_vec());
        (self.blocks.size(lines.block) <= MAX_SIZE).then(|| SavedLines {
            blocks: self.blocks.outwards(lines.block).map(block).collect(),
            brackets: lines.brackets,
            phase: lines.phase,
        })
    }

    #[inline]
    pub(crate) fn restore_lines(&mut self, saved: &SavedLines) -> Lines {
        let mut block = BlockId::OUTERMOST;
        for (origin, margin) in saved.blocks.iter().rev() {
            block = self.blocks.open(block, *origin, margin);
        }
        Lines { block, brackets: saved.brackets, phase: saved.phase }
    }
}

#[inline(always)]
fn is_deeper_than(margin: &[u8], outer: &[u8]) -> bool {
    margin.len() > outer.len() && is_same(&margin[..outer.len()], outer)
}

#[inline(always)]
fn starts_token(layout: Layout, first: u8) -> bool {
    first < 0x80 && layout.token_starts >> first & 1 == 1
}

/// Whether the end of `text` has made `token`, which the lexer has found at `span`.
#[inline]
pub(crate) fn is_made_by_end(tables: &Tables, text: &str, token: Token, span: Span) -> bool {
    span.start == text.len() && tables.lexer.roles(token).has(Roles::LAYOUT)
}
