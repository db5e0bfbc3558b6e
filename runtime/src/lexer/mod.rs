//! Runs the lexer's tables: longest match, conditions, modes and nested regions.
//!
//! A directly coded lexer uses the helpers in `bytes`, `keywords` and `regions`, and comes here for
//! the few tokens that it leaves undecided.

mod broken;
mod bytes;
mod dead_ends;
mod keywords;
mod longest;
mod modes;
mod pieces;
mod regions;

pub(crate) use broken::{Guess, GuessKind, delimiter_length};
pub use bytes::{among, byte, past_character, past_run};
pub use keywords::Keywords;
pub use longest::Hooks;
pub(crate) use longest::{Accepts, Scan};
pub(crate) use pieces::Piece;
pub use regions::region_end;

use crate::Span;
use crate::hash_map::Key;
use crate::tables::{DfaState, LexRule, Mode, Tables, Token};
use alloc::vec::Vec;
use dead_ends::DeadEnds;
use longest::Search;
use modes::{ModeStack, Modes};
use rightmost_format::RuleFlags;

const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// All that changes as the lexer moves on.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub position: usize,
    modes: ModeStack,
}

impl Place {
    #[inline(always)]
    pub(crate) fn mode(&self) -> Mode {
        self.modes.top
    }
}

impl Key for Place {
    #[inline]
    fn digest(self) -> u64 {
        (self.position as u64, self.modes.number() as u64).digest()
    }
}

/// A [`Place`] just after a token with text, without its offset. Any lexer can go on from it.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct LexerState {
    pub modes: Vec<Mode>,
}

/// What a rule does to the stack of modes.
#[derive(Clone, Copy, Default)]
pub struct ModeChange {
    /// Whether it first leaves the current mode.
    pub pop: bool,
    /// The mode that it enters.
    pub push: Option<Mode>,
}

/// A token that has been found.
#[derive(Clone, Copy)]
pub(crate) struct Match {
    pub token: Token,
    pub span: Span,
    pub change: ModeChange,
    /// What is wrong with it, if it is the invalid token.
    pub flaw: Option<Flaw>,
}

/// Why some text is no token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// Nothing starts with this character.
    Stray,
    /// It starts like a token, but the next character does not fit.
    Unfinished,
    /// Its `#[scan]` gave no end.
    Refused,
    /// The region that its first so many bytes open is never closed.
    Unclosed(usize),
    /// It would enter one mode too many.
    TooDeep,
}

impl Match {
    #[inline]
    pub(crate) fn plain(token: Token, span: Span) -> Self {
        Self { token, span, change: ModeChange::default(), flaw: None }
    }
}

pub(crate) struct Lexer<'src> {
    pub tables: &'static Tables,
    pub text: &'src str,
    max_modes: usize,
    modes: Modes,
    dead_ends: DeadEnds,
    /// No byte from this offset on has swayed the general path. The end of the text counts as one.
    pub reach: usize,
}

impl<'src> Lexer<'src> {
    #[inline]
    pub(crate) fn new(tables: &'static Tables, text: &'src str, max_modes: usize) -> Self {
        Self {
            tables,
            text,
            max_modes,
            modes: Modes::default(),
            dead_ends: DeadEnds::default(),
            reach: 0,
        }
    }

    /// A scan that starts before this offset may repeat one that has failed.
    #[inline(always)]
    pub(crate) fn dead_end_limit(&self) -> usize {
        self.dead_ends.limit
    }

    /// The fast path. Passes over plain skips from `position` on, and gives the token after them,
    /// or [`Token::UNDECIDED`]. A caller that knows `tables` as a constant gets faster code.
    #[inline(always)]
    pub(crate) fn scan(&self, tables: &Tables, mode: Mode, mut position: usize) -> (Token, Scan) {
        if position < self.dead_end_limit() {
            return (
                Token::UNDECIDED,
                Scan { start: position, end: position, state: DfaState::DEAD },
            );
        }
        // Without modes, the optimiser then knows the blanks and the start state.
        let mode = if tables.lexer.has_modes() { mode } else { Mode::default() };
        loop {
            let start = longest::past_blanks(&tables.lexer, mode, self.text, position);
            let scanned = longest::scan(&tables.lexer, mode, self.text, start);
            let token = tables.lexer.ending(scanned.state);
            if token.0 != Token::SKIPPED.0 {
                return (token, scanned);
            }
            position = scanned.end;
        }
    }

    /// Moves `place` past skipped text, and returns the token that starts there.
    pub(crate) fn peek(
        &mut self,
        place: &mut Place,
        hooks: &dyn Hooks<'src>,
        accepts: Accepts<'_>,
    ) -> Match {
        loop {
            let (token, scanned) = self.scan(self.tables, place.mode(), place.position);
            place.position = scanned.start;
            if token != Token::UNDECIDED {
                return Match::plain(token, Span::new(scanned.start, scanned.end));
            }
            let found = self.decide(*place, scanned, hooks, accepts);
            if found.token != Token::SKIPPED {
                return found;
            }
            self.pass(place, found);
        }
    }

    /// The token or skip that the fast path has left undecided.
    pub(crate) fn decide(
        &mut self,
        place: Place,
        scanned: Scan,
        hooks: &dyn Hooks<'src>,
        accepts: Accepts<'_>,
    ) -> Match {
        let Self { tables, text, .. } = *self;
        self.reach = text.len() + 1;
        let start = scanned.start;
        let plain = |token, end| Match::plain(token, Span::new(start, end));
        let invalid = |end, flaw| Match { flaw: Some(flaw), ..plain(tables.invalid(), end) };
        if start == text.len() {
            return plain(Token::END, start);
        }
        let mode = place.mode();
        let dead_ends = &mut self.dead_ends;
        let search = Search { tables: &tables.lexer, text, mode, hooks, accepts, dead_ends };
        let (rule, end) = match search.run(scanned) {
            Ok(best) => best,
            Err(died) => return self.no_match(start, died),
        };
        let change = self.mode_change(rule);
        match self.extend(rule, Span::new(start, end), hooks) {
            Err((end, flaw)) => invalid(end, flaw),
            Ok(end) if !self.has_room_for(place, change) => invalid(end, Flaw::TooDeep),
            Ok(end) => Match { change, ..plain(tables.lexer.rule(rule).token, end) },
        }
    }

    /// The same for a *plain* lexer: one with a single mode, whose rules have no attributes and
    /// whose scans never read far past a match. Its program then links none of the general path.
    pub(crate) fn decide_plainly(&self, start: usize) -> Match {
        let tables = &self.tables.lexer;
        let mut longest = None;
        let mut died = start;
        for (state, end) in longest::path(tables, Mode::default(), self.text, start) {
            if tables.matches(state) {
                longest = Some(Match::plain(tables.ending(state), Span::new(start, end)));
            }
            died = end;
        }
        longest.unwrap_or_else(|| self.no_match(start, died))
    }

    /// What stands at `start`, where no rule matches and the DFA gets as far as `died`.
    fn no_match(&self, start: usize, died: usize) -> Match {
        if start == 0 && self.text.starts_with(BYTE_ORDER_MARK) {
            return Match::plain(Token::SKIPPED, Span::new(0, BYTE_ORDER_MARK.len()));
        }
        let (end, flaw) = match died > start {
            true => (died, Flaw::Unfinished),
            false => (self.text.ceil_char_boundary(start + 1), Flaw::Stray),
        };
        Match { flaw: Some(flaw), ..Match::plain(self.tables.invalid(), Span::new(start, end)) }
    }

    /// Moves `place` past a token that was found there.
    #[inline]
    pub(crate) fn pass(&mut self, place: &mut Place, found: Match) {
        place.position = found.span.end;
        self.change_mode(place, found.change);
    }

    /// Changes the mode as `example`, the text of an inserted token, would have.
    pub(crate) fn pass_inserted(&mut self, place: &mut Place, token: Token, example: &str) {
        let tables = &self.tables.lexer;
        let last = longest::path(tables, place.mode(), example, 0).last();
        let Some((state, _)) = last.filter(|&(_, end)| end == example.len()) else { return };
        if let Some(rule) = tables.candidates(state).find(|&rule| tables.rule(rule).token == token)
        {
            self.change_mode(place, self.mode_change(rule));
        }
    }

    /// The modes that have been entered and not left at `place`, the current one last.
    pub(crate) fn modes(&self, place: Place) -> Vec<Mode> {
        let stacks = core::iter::successors(Some(place.modes), |&it| Some(self.modes.pop(it)));
        let mut modes = Vec::from_iter(stacks.take(self.modes.depth(place.modes)).map(|it| it.top));
        modes.reverse();
        modes
    }

    /// Whether `change` keeps the stack of modes within its limit.
    #[inline]
    pub(crate) fn has_room_for(&self, place: Place, change: ModeChange) -> bool {
        change.push.is_none() || change.pop || self.modes.depth(place.modes) < self.max_modes
    }

    #[inline]
    pub(crate) fn change_mode(&mut self, place: &mut Place, change: ModeChange) {
        if change.pop {
            place.modes = self.modes.pop(place.modes);
        }
        if let Some(mode) = change.push {
            place.modes = self.modes.push(place.modes, mode);
        }
    }

    fn mode_change(&self, rule: LexRule) -> ModeChange {
        let record = self.tables.lexer.rule(rule);
        ModeChange { pop: record.flags.has(RuleFlags::POP), push: record.push }
    }

    /// The end of a match once `#[scan]` or `#[nested]` has had its say.
    fn extend(
        &self,
        rule: LexRule,
        matched: Span,
        hooks: &dyn Hooks<'src>,
    ) -> Result<usize, (usize, Flaw)> {
        let record = self.tables.lexer.rule(rule);
        if record.flags.has(RuleFlags::SCAN) {
            return scanned_end(hooks, rule, self.text, matched)
                .ok_or((matched.end, Flaw::Refused));
        }
        let Some(region) = record.region else { return Ok(matched.end) };
        let open = self.tables.string(region);
        let close = self.tables.string(region + 1);
        let any_case = record.flags.has(RuleFlags::NESTS_IN_ANY_CASE);
        region_end(self.text, matched.end, open, close, any_case)
            .ok_or((self.text.len(), Flaw::Unclosed(matched.len())))
    }
}

/// The end of a token, once the `#[scan]` of `rule` has looked past its match.
#[inline(always)]
pub fn scanned_end<'src>(
    hooks: &(impl Hooks<'src> + ?Sized),
    rule: LexRule,
    text: &'src str,
    matched: Span,
) -> Option<usize> {
    let rest = &text[matched.end..];
    let more = hooks.scan(rule, &text[matched], rest)?;
    rest.is_char_boundary(more).then(|| matched.end + more)
}
