//! Tokens from text.

use super::Input;
use super::ahead::Recorded;
use super::preview::{Mark, Preview};
use super::text_preview::TextPreview;
use crate::Span;
use crate::automaton::{Cursor, Stack};
use crate::error::indentation::is_line_break;
use crate::error::{ErrorKind, Report, excerpt};
use crate::lexer::{
    Accepts, Flaw, Guess, Hooks, Lexer, LexerState, Match, ModeChange, Piece, Place, Scan, byte,
    is_line_start,
};
use crate::raw::values::out_of_step;
use crate::tables::{DfaState, LexRule, Mode, Tables, Token};
use alloc::collections::VecDeque;
use alloc::format;
use alloc::vec::Vec;
use core::convert::Infallible;
use rightmost_format::supplied::Roles;

/// A text, and how far it has been lexed.
pub struct Text<'src> {
    pub(super) lexer: Lexer<'src>,
    /// While a driver runs, its position is not kept up: the stack knows that.
    pub(super) place: Place,
    /// The latest token that was invalid or came from the lexer's general path.
    pub(super) latest: Match,
    /// The place before the latest match that changed the mode while a driver ran.
    before_change: Option<Place>,
    /// The same for the latest token that the general path has supplied.
    before_supplied: Place,
    /// How many brackets were open before the latest bracket or `NEWLINE` that a driver has read.
    pub(super) brackets_before: u32,
    /// Whether an implied token came before the latest token of the general path.
    pub(super) had_implied: bool,
    /// Whether [`Self::read_on`] is in its loop, to which a nested call must return.
    is_skipping: bool,
    /// The next tokens, if a fork has read them. No driver reads while there are any.
    ahead: VecDeque<Recorded>,
}

/// What the drivers and directly coded lexers use.
impl<'src> Text<'src> {
    /// The whole text.
    #[inline(always)]
    #[must_use]
    pub fn as_str(&self) -> &'src str {
        self.lexer.text
    }

    /// The current mode.
    #[inline(always)]
    #[must_use]
    pub fn mode(&self) -> Mode {
        self.place.mode()
    }

    /// A scan that starts before this offset may repeat one that has failed, so a directly coded
    /// lexer leaves the long ones to the tables.
    #[inline(always)]
    #[must_use]
    pub fn dead_end_limit(&self) -> usize {
        self.lexer.dead_end_limit()
    }

    /// Changes the mode for the match at `start`. Returns false if that would be one mode too many.
    #[inline]
    #[must_use]
    pub fn change_mode(&mut self, start: usize, change: ModeChange) -> bool {
        if !self.lexer.has_room_for(self.place, change) {
            return false;
        }
        self.place.position = start;
        self.before_change = Some(self.place);
        self.lexer.change_mode(&mut self.place, change);
        true
    }

    /// Whether the text after `matched` starts with the pattern of a lookahead, given the DFA state
    /// in which that starts. A directly coded lexer asks this where a few bytes do not decide.
    #[inline(never)]
    pub fn is_followed_by(&mut self, first: u16, matched: Span) -> bool {
        self.lexer.is_followed_by(DfaState(first), matched)
    }

    /// Notes a match of a skip that has an action.
    #[inline]
    pub fn note_skip(&mut self, rule: LexRule, span: Span) {
        self.lexer.skips.note(rule, span);
    }

    /// The invalid token and its end, for a match to which `#[scan]` has given no end.
    #[cold]
    pub fn refused_by_scan(&mut self, matched: Span) -> (Token, usize) {
        self.invalid(matched, Flaw::Refused)
    }

    /// The same for a match that opens a region which is never closed.
    #[cold]
    pub fn unclosed_region(&mut self, matched: Span) -> (Token, usize) {
        let rest = Span::new(matched.start, self.as_str().len());
        self.invalid(rest, Flaw::Unclosed(matched.len()))
    }

    fn invalid(&mut self, span: Span, flaw: Flaw) -> (Token, usize) {
        let token = self.lexer.tables.invalid();
        self.latest = Match { flaw: Some(flaw), ..Match::plain(token, span) };
        (token, span.end)
    }

    /// Reads a lookahead by the tables alone.
    #[inline(always)]
    pub fn read(
        &mut self,
        tables: &Tables,
        hooks: &dyn Hooks<'src>,
        stack: &mut Stack,
        cursor: Cursor,
    ) -> Token {
        if tables.lexer.has_implied() {
            let read =
                |stack: &mut Stack, this: &mut Self| this.read_text(tables, hooks, stack, cursor);
            return self.read_or_imply(tables, hooks, stack, cursor, read);
        }
        self.read_text(tables, hooks, stack, cursor)
    }

    /// The same without implied tokens.
    #[inline(always)]
    fn read_text(
        &mut self,
        tables: &Tables,
        hooks: &dyn Hooks<'src>,
        stack: &mut Stack,
        cursor: Cursor,
    ) -> Token {
        let position = stack.begin_read(cursor);
        let Some(position) = self.past_usual_margin(tables, position) else {
            return self.read_at_margin(hooks, stack, position);
        };
        let (token, scanned) = self.lexer.scan(tables, self.mode(), position);
        let mut span = Span::new(scanned.start, scanned.end);
        let mut token = match token {
            Token::UNDECIDED if tables.lexer.has_lookaheads() => {
                self.lexer.decide_by_lookaheads(tables, scanned).unwrap_or(token)
            }
            _ => token,
        };
        let roles = tables.lexer.roles(token);
        if roles.has(Roles::BRACKET) {
            self.count_bracket(roles.has(Roles::OPENS));
        } else if token.0 == Token::UNDECIDED.0 {
            let ends_line = tables.lexer.layout.is_some()
                && is_line_break(byte(self.as_str(), span.start))
                && self.place.lines.brackets == 0
                && self.mode() == Mode::default();
            match ends_line {
                true => (token, span.end) = self.line_break(tables, span.start),
                false => (token, span) = self.decide(hooks, stack, scanned),
            }
        }
        stack.end_read(token, span)
    }

    /// Gives the lookahead for `read`, a directly coded lexer, which has `found` one match.
    /// `IS_PLAIN` says whether [`Lexer::decide_plainly`] will do for it.
    #[inline(always)]
    pub fn end_read<const IS_PLAIN: bool, G: Hooks<'src>>(
        &mut self,
        grammar: &G,
        stack: &mut Stack,
        found: Token,
        span: Span,
        read: impl Fn(&G, &mut Stack, &mut Self, Cursor) -> Token,
    ) -> Token {
        if found.is_real() {
            return stack.end_read(found, span);
        }
        stack.end_read_to_shift(found, span);
        self.read_on::<IS_PLAIN, G>(grammar, stack, found, read)
    }

    /// The same where the match is skipped or undecided. The loop over skipped matches is here,
    /// because the lexer would have to set up for it in every call.
    #[inline(never)]
    fn read_on<const IS_PLAIN: bool, G: Hooks<'src>>(
        &mut self,
        grammar: &G,
        stack: &mut Stack,
        found: Token,
        read: impl Fn(&G, &mut Stack, &mut Self, Cursor) -> Token,
    ) -> Token {
        if found == Token::UNDECIDED {
            let start = stack.latest().start;
            let (token, span) = if IS_PLAIN {
                self.latest = self.lexer.decide_plainly(start);
                (self.latest.token, self.latest.span)
            } else {
                self.read_undecided(grammar, stack, start)
            };
            if token != Token::SKIPPED {
                return stack.end_read(token, span);
            }
            stack.end_read_to_shift(token, span);
        }
        if self.is_skipping {
            return Token::SKIPPED;
        }
        self.is_skipping = true;
        let mut token = Token::SKIPPED;
        while token == Token::SKIPPED {
            token = read(grammar, stack, self, stack.read_at());
        }
        self.is_skipping = false;
        token
    }

    /// The first token from `position` on, by the lexer's general path.
    #[inline(never)]
    pub(super) fn read_undecided(
        &mut self,
        hooks: &dyn Hooks<'src>,
        stack: &mut Stack,
        position: usize,
    ) -> (Token, Span) {
        self.place.position = position;
        let tables = self.lexer.tables;
        let accepts = &mut |token| stack.can_take(tables, token);
        self.latest = self.lexer.next_of_text(&mut self.place, hooks, accepts);
        self.enter_latest();
        (self.latest.token, self.latest.span)
    }

    /// The same for what the fast path of the tables has left undecided.
    #[inline(never)]
    fn decide(
        &mut self,
        hooks: &dyn Hooks<'src>,
        stack: &mut Stack,
        scanned: Scan,
    ) -> (Token, Span) {
        let tables = self.lexer.tables;
        let accepts = &mut |token| stack.can_take(tables, token);
        self.latest = self.lexer.decide(self.place, scanned, hooks, accepts);
        self.enter_latest();
        match self.latest {
            Match { token: Token::SKIPPED, span, .. } => {
                self.read_undecided(hooks, stack, span.end)
            }
            Match { token, span, .. } => (token, span),
        }
    }

    /// Moves past the latest match for a driver, so that [`Self::unread`] can go back.
    pub(super) fn enter_latest(&mut self) {
        let Match { span, change, .. } = self.latest;
        self.place.position = span.start;
        self.note_place_before(self.latest, self.place);
        if change.pop || change.push.is_some() {
            self.before_change = Some(self.place);
        }
        self.lexer.pass(&mut self.place, self.latest);
    }

    /// Keeps what [`Self::unread`] needs of the `place` at which something has been `found`.
    #[inline]
    fn note_place_before(&mut self, found: Match, place: Place) {
        self.brackets_before = place.lines.brackets;
        self.had_implied = place.has_implied;
        if self.lexer.tables.lexer.is_supplied(found.token)
            || found.flaw.is_some_and(Flaw::is_margin)
        {
            self.before_supplied = place;
        }
    }
}

impl<'src> Input for Text<'src> {
    type Lexeme = &'src str;

    #[inline(always)]
    fn lexeme(&mut self, span: Span) -> &'src str {
        lexeme(self.lexer.text, span)
    }

    #[inline(always)]
    fn has_skips(&self) -> bool {
        !self.lexer.skips.is_empty()
    }

    #[inline]
    fn take_skip(&mut self, offset: usize) -> Option<(LexRule, Span)> {
        self.lexer.skips.take_before(offset)
    }
}

/// The text of a token.
#[inline(always)]
#[must_use]
pub fn lexeme(text: &str, span: Span) -> &str {
    text.get(span.start..span.end).unwrap_or_else(|| out_of_step())
}

/// What trees use.
impl<'src> Text<'src> {
    /// The lexer's place, whose position is stale while a driver runs.
    #[inline]
    pub(crate) fn place(&self) -> Place {
        self.place
    }

    /// The lexer's state at `position`; none if it is too large to keep.
    #[inline]
    pub(crate) fn state(&self, position: usize) -> Option<LexerState> {
        let has_line_starts = self.lexer.tables.lexer.has_line_starts();
        Some(LexerState {
            modes: self.modes(),
            starts_line: has_line_starts && is_line_start(self.as_str(), position),
            lines: self.lexer.save_lines(self.place.lines)?,
            has_implied: self.place.has_implied,
        })
    }

    /// Goes on from `position` in that `state`.
    #[inline]
    pub(crate) fn restore(&mut self, state: &LexerState, position: usize) {
        self.place = Place::default();
        self.place.position = position;
        self.place.lines = self.lexer.restore_lines(&state.lines);
        self.place.has_implied = state.has_implied;
        for &mode in &state.modes {
            self.lexer.change_mode(&mut self.place, ModeChange { pop: false, push: Some(mode) });
        }
    }

    /// [`Lexer::reach`] since this was last asked.
    #[inline]
    pub(crate) fn take_reach(&mut self) -> usize {
        core::mem::take(&mut self.lexer.reach)
    }

    /// See [`Lexer::piece`].
    #[inline(always)]
    pub(crate) fn piece(
        &mut self,
        tables: &Tables,
        place: &mut Place,
        limit: usize,
        hooks: &dyn Hooks<'src>,
    ) -> Piece {
        self.lexer.piece(tables, place, limit, hooks)
    }
}

/// What forks use.
impl<'src> Text<'src> {
    /// The token so many places after the next one. All before it have been peeked at or read
    /// ahead. [`Self::peek`] will give the same token when its turn comes.
    pub(crate) fn read_ahead(
        &mut self,
        hooks: &dyn Hooks<'src>,
        places: usize,
        accepts: Accepts<'_>,
    ) -> (Token, Span) {
        if self.ahead.len() < places {
            self.record(self.latest, self.place);
        }
        debug_assert_eq!(self.ahead.len(), places, "tokens are read ahead in order");
        let mut place = self.ahead.back().map_or(self.place, |last| last.after);
        let found = self.lexer.peek(&mut place, hooks, accepts);
        self.record(found, place);
        (found.token, found.span)
    }

    fn record(&mut self, found: Match, at: Place) {
        let mut after = at;
        self.lexer.pass(&mut after, found);
        self.ahead.push_back(Recorded { found, at, after });
    }

    /// Goes back to before the lookahead of a driver, which counts as read ahead from now on.
    pub(super) fn record_lookahead(&mut self, token: Token, span: Span) {
        self.move_to(span.end);
        let after = self.place;
        self.unread(token, span.start);
        self.ahead.push_back(Recorded { found: Match::plain(token, span), at: self.place, after });
    }

    /// Takes the next token, which has been read ahead, as though a driver had read it.
    pub(super) fn take_recorded(&mut self) -> (Token, Span) {
        let Recorded { found, at, after } = self.ahead.pop_front().unwrap_or_else(|| out_of_step());
        self.before_change = Some(at).filter(|_| !self.lexer.tables.lexer.is_supplied(found.token));
        self.note_place_before(found, at);
        self.place = after;
        self.latest = found;
        (found.token, found.span)
    }

    /// Has the tokens that were read ahead and not taken lexed again.
    pub(crate) fn forget_ahead(&mut self) {
        self.ahead.clear();
        self.lexer.skips.forget_from(self.place.position);
    }
}

/// What errors and recovery use.
impl<'src> Text<'src> {
    #[inline]
    pub(crate) fn new(tables: &'static Tables, text: &'src str, max_depth: usize) -> Self {
        Self {
            lexer: Lexer::new(tables, text, max_depth),
            place: Place::default(),
            latest: Match::plain(Token::END, Span::default()),
            before_change: None,
            before_supplied: Place::default(),
            brackets_before: 0,
            had_implied: false,
            is_skipping: false,
            ahead: VecDeque::new(),
        }
    }

    /// From now on, the matches of skips that have actions are kept for [`Input::take_skip`].
    #[inline]
    pub(crate) fn keep_skips(&mut self) {
        self.lexer.skips.are_wanted = true;
    }

    /// Notes the skips from the next token up to `end`, without moving.
    pub(crate) fn note_skips(&mut self, hooks: &dyn Hooks<'src>, end: usize) {
        let mut place = self.place;
        while place.position < end {
            place.position = self.lexer.piece(self.lexer.tables, &mut place, end, hooks).end;
        }
    }

    /// The offset from which the next token is read.
    pub(crate) fn position(&self) -> usize {
        self.place.position
    }

    /// The modes that have been entered and not left, the current one last.
    pub(crate) fn modes(&self) -> Vec<Mode> {
        self.lexer.modes(self.place)
    }

    /// Readies the next token to be peeked at, once a driver has halted without accepting.
    pub(crate) fn go_on_after_halt(&mut self, stack: &Stack) {
        match stack.cursor.has_lookahead() {
            true => self.unread(stack.latest_read(), stack.latest().start),
            false => self.move_to(stack.latest().end),
        }
    }

    /// Goes on from `position` in the current mode.
    pub(crate) fn move_to(&mut self, position: usize) {
        self.place.position = position;
        self.lexer.skips.forget_from(position);
    }

    /// Goes on from `offset`, to which recovery has skipped or gone back.
    pub(crate) fn jump_to(&mut self, offset: usize) {
        self.lexer.jump(&mut self.place, offset);
        self.move_to(offset);
    }

    /// Goes back to before `token`, which a driver has read last and which starts at `start`.
    fn unread(&mut self, token: Token, start: usize) {
        let tables = self.lexer.tables;
        let unchanged = self.before_change.take().filter(|place| place.position == start);
        let is_newline = tables.lexer.layout.is_some_and(|layout| layout.newline == token);
        let is_bad_margin = token == tables.invalid() && self.flaw().is_some_and(Flaw::is_margin);
        if tables.lexer.is_supplied(token) && !is_newline || is_bad_margin {
            self.place = self.before_supplied;
        } else {
            self.place = unchanged.unwrap_or(self.place);
            self.place.has_implied = self.had_implied;
            self.unread_in_layout(token);
        }
        self.place.position = start;
    }

    /// The next token, which stays next.
    pub(crate) fn peek(&mut self, hooks: &dyn Hooks<'src>, accepts: Accepts<'_>) -> (Token, Span) {
        match self.ahead.front() {
            Some(recorded) => (self.place, self.latest) = (recorded.at, recorded.found),
            None => self.latest = self.lexer.peek(&mut self.place, hooks, accepts),
        }
        (self.latest.token, self.latest.span)
    }

    /// Moves past the token that was peeked at, and returns its text.
    pub(crate) fn take(&mut self) -> &'src str {
        match self.ahead.pop_front() {
            Some(recorded) => self.place = recorded.after,
            None => self.lexer.pass(&mut self.place, self.latest),
        }
        &self.lexer.text[self.latest.span]
    }

    /// Moves past that token as though it were not there.
    pub(crate) fn delete(&mut self) {
        self.lexer.delete(&mut self.place, self.latest);
    }

    /// The same, but enters or leaves the modes that it does.
    pub(crate) fn skip(&mut self) {
        self.delete();
        self.lexer.change_mode(&mut self.place, self.latest.change);
    }

    /// Follows a `token` that recovery pops off the parser's stack.
    pub(crate) fn forget(&mut self, token: Token) {
        if let Some(layout) = self.lexer.tables.lexer.layout {
            self.lexer.repair_layout(layout, &mut self.place.lines, token, false);
        }
    }

    /// Changes the mode as though `example`, a text of `token`, stood here.
    pub(crate) fn insert(&mut self, token: Token, example: &str) {
        self.lexer.pass_inserted(&mut self.place, token, example);
    }

    /// Lends `search` a view of what is to come.
    pub(crate) fn preview(
        &mut self,
        hooks: &dyn Hooks<'src>,
        search: &mut dyn FnMut(&mut dyn Preview, Mark),
    ) {
        let are_wanted = core::mem::take(&mut self.lexer.skips.are_wanted);
        let mut preview = TextPreview::new(&mut self.lexer, hooks);
        let start = preview.mark(self.place);
        search(&mut preview, start);
        self.lexer.skips.are_wanted = are_wanted;
    }

    /// What is wrong with the latest token, if it is invalid.
    pub(crate) fn flaw(&self) -> Option<Flaw> {
        self.latest.flaw
    }

    /// What the invalid token that was peeked at may have been.
    pub(crate) fn guesses(&self) -> Vec<Guess> {
        self.lexer.guesses(self.place, self.latest, &mut 0)
    }

    /// Completes the report on the latest token, which is invalid.
    pub(crate) fn explain_invalid(&self, report: &mut Report) -> ErrorKind<Infallible> {
        let Match { span, flaw, .. } = self.latest;
        let text = self.lexer.text;
        let next = text[span.end..].chars().next();
        // A quote near the start, perhaps after a prefix such as `br#`, opens a string.
        let quote = text[span].bytes().take(4).position(|byte| b"\"'`".contains(&byte));
        let opening = match flaw {
            Some(Flaw::TooDeep) => {
                *report = Report::at(span);
                return ErrorKind::TooDeep;
            }
            Some(flaw) if flaw.is_margin() => {
                let found = match flaw {
                    Flaw::MixedMargin => {
                        "its tabs and spaces differ from those of the block that it is in"
                    }
                    _ => "no open block is indented so",
                };
                *report = Report { found: found.into(), is_margin: true, ..Report::at(span) };
                return ErrorKind::InvalidToken;
            }
            Some(Flaw::Unclosed(length)) => Some(length),
            Some(Flaw::Unfinished) if matches!(next, None | Some('\n' | '\r')) => {
                quote.map(|at| at + 1)
            }
            _ => None,
        };
        report.opened = opening.map(|length| Span::new(span.start, span.start + length));
        // Where a token has begun, the message names its fault and not what else could stand there.
        if flaw.is_some_and(|flaw| flaw != Flaw::Stray) {
            report.summary.clear();
        }
        let shown = excerpt(&text[span]);
        let is_word = text.as_bytes()[span.start].is_ascii_alphanumeric();
        report.found = match (report.opened, flaw, next) {
            (Some(opened), ..) => {
                format!("{shown}: its {} is never closed", excerpt(&text[opened]))
            }
            (_, Some(Flaw::Unfinished), None) => format!("{shown}: the input ends inside it"),
            (_, Some(Flaw::Unfinished), Some(next)) => {
                format!("{shown}: it cannot go on with {}", excerpt(next.encode_utf8(&mut [0; 4])))
            }
            (_, Some(Flaw::BadlyFollowed), None) => format!("{shown}: it cannot end the input"),
            (_, Some(Flaw::BadlyFollowed), Some(next)) => {
                format!(
                    "{shown}: it cannot stand before {}",
                    excerpt(next.encode_utf8(&mut [0; 4]))
                )
            }
            // As in `3x`, where the `#[scan]` of a number lets no letter follow.
            (_, Some(Flaw::Refused), Some(next)) if is_word && !next.is_whitespace() => {
                format!("{shown}: it has no end before {}", excerpt(next.encode_utf8(&mut [0; 4])))
            }
            (_, Some(Flaw::Refused), _) => format!("{shown}: it has no end"),
            _ => shown,
        };
        ErrorKind::InvalidToken
    }
}
