//! Supplies `#[implied]` tokens.

use super::{Accepts, Hooks, Lexer, Match, Place};
use crate::Span;
use crate::error::indentation::is_line_break;
use crate::tables::{LexerTables, Token};
use rightmost_format::supplied::Roles;

impl<'src> Lexer<'src> {
    /// The next token of the text, or the one that is implied before it. For that `place` stays
    /// where it is, since what follows may lex otherwise once the parser has it.
    #[inline]
    pub(super) fn peek_or_imply(
        &mut self,
        place: &mut Place,
        hooks: &dyn Hooks<'src>,
        accepts: Accepts<'_>,
    ) -> Match {
        let before = *place;
        let found = self.next_of_text(place, hooks, accepts);
        let gap = Span::new(before.position, found.span.start.max(before.position));
        if before.has_implied
            || !may_imply(&self.tables.lexer, self.text, gap, found.token)
            || accepts(found.token)
        {
            return found;
        }
        let Some(implied) = self.imply(gap, found, accepts) else { return found };
        *place = before;
        implied
    }

    /// The token that is implied before `found`, which follows `gap` and cannot come next.
    #[inline]
    pub(crate) fn imply(&mut self, gap: Span, found: Match, accepts: Accepts<'_>) -> Option<Match> {
        let has_break = has_line_break(self.text, gap);
        let implications = self.tables.lexer.implications();
        let mut fitting =
            implications.filter(|it| it.before.map_or(has_break, |it| it == found.token));
        let implication = fitting.find(|it| accepts(it.token))?;
        self.reach = self.reach.max(super::bytes::reach_of(self.text, found.span.end));
        self.skips.forget_from(gap.start);
        Some(Match::plain(implication.token, Span::new(gap.start, gap.start)))
    }
}

/// Whether a token could be implied before `token`, which follows the skipped text at `gap`.
#[inline(always)]
pub(crate) fn may_imply(tables: &LexerTables, text: &str, gap: Span, token: Token) -> bool {
    has_line_break(text, gap) || tables.roles(token).has(Roles::LISTED)
}

#[inline(always)]
fn has_line_break(text: &str, gap: Span) -> bool {
    text.as_bytes()[gap.start..gap.end].iter().any(|&byte| is_line_break(byte))
}
