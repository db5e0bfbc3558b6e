//! Lexes one match at a time, for trees, which keep skipped text.

use super::layout::{margin_from, past_line_break};
use super::{BYTE_ORDER_MARK, Hooks, Lexer, Phase, Place, byte, longest};
use crate::error::indentation::is_line_break;
use crate::tables::{LexRule, Mode, Tables, Token};

/// A token, one match of a skip, or some invalid text.
pub(crate) struct Piece {
    pub token: Token,
    /// The `skip` that has matched, if one has.
    pub rule: Option<LexRule>,
    pub end: usize,
}

impl<'src> Lexer<'src> {
    /// What starts at `place`, in a gap that ends at `limit`, where no contextual token can come. Only
    /// skipped text changes the modes of `place`.
    #[inline(always)]
    pub(crate) fn piece(
        &mut self,
        tables: &Tables,
        place: &mut Place,
        limit: usize,
        hooks: &dyn Hooks<'src>,
    ) -> Piece {
        let mode = if tables.lexer.has_modes() { place.mode() } else { Mode::default() };
        if tables.lexer.layout.is_some()
            && let Some(end) = self.piece_of_layout(mode, place)
        {
            return Piece { token: Token::SKIPPED, rule: None, end };
        }
        let first = longest::first_state(&tables.lexer, mode, self.text, place.position);
        // Most gaps are one space, for which the DFA need not find out where to stop.
        if place.position + 1 == limit
            && let Some((state, end)) = tables.lexer.step(first, self.text, place.position)
            && tables.lexer.ending(state) == Token::SKIPPED
        {
            return Piece {
                token: Token::SKIPPED,
                rule: tables.lexer.candidates(state).next(),
                end,
            };
        }
        let scanned = longest::scan(&tables.lexer, mode, self.text, place.position);
        let token = tables.lexer.ending(scanned.state);
        if token != Token::UNDECIDED {
            return Piece {
                token,
                rule: tables.lexer.candidates(scanned.state).next(),
                end: scanned.end,
            };
        }
        let found = self.decide(*place, scanned, hooks, &mut |_| false);
        if found.token == Token::SKIPPED {
            self.pass(place, found);
        }
        Piece { token: found.token, rule: found.rule, end: found.span.end }
    }

    /// The end of the line break, margin or leading byte-order mark at `place`, if there is one.
    #[inline]
    fn piece_of_layout(&self, mode: Mode, place: &mut Place) -> Option<usize> {
        let start = place.position;
        if start == 0 && self.text.starts_with(BYTE_ORDER_MARK) {
            return Some(BYTE_ORDER_MARK.len());
        }
        if mode == Mode::default() && is_line_break(byte(self.text, start)) {
            place.lines.phase = Phase::LineStart;
            return Some(past_line_break(self.text, start));
        }
        let phase = core::mem::replace(&mut place.lines.phase, Phase::InLine);
        (phase != Phase::InLine)
            .then(|| margin_from(self.text, start).end)
            .filter(|&end| end > start)
    }
}
