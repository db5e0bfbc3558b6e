//! Runs the lexer's tables: longest match, conditions, modes, regions and supplied tokens.
//!
//! A directly coded lexer uses the helpers in `bytes`, `conditions`, `keywords` and `regions`, and
//! comes here for the few tokens that it leaves undecided.

mod blocks;
mod broken;
mod bytes;
mod conditions;
mod implied;
mod keywords;
mod layout;
mod longest;
mod memo;
mod modes;
mod pieces;
mod regions;
mod skips;

pub(crate) use broken::{Guess, GuessKind, delimiter_length};
pub use bytes::{among, byte, past_character, past_run};
pub use conditions::is_line_start;
pub(crate) use implied::may_imply;
pub use keywords::Keywords;
pub(crate) use layout::{Phase, is_made_by_end};
pub use longest::Hooks;
pub(crate) use longest::{Accepts, Scan};
pub(crate) use pieces::Piece;
pub use regions::{nested_end, until_end};
pub(crate) use skips::Skips;

use crate::Span;
use crate::boundaries;
use crate::hash_map::Key;
use crate::tables::{DfaState, LexRule, Mode, Tables, Token};
use alloc::vec::Vec;
use blocks::Blocks;
use conditions::Lookaheads;
use layout::{Lines, SavedLines};
use longest::{DeadEnd, Search};
use memo::Memo;
use modes::{ModeStack, Modes};
use rightmost_format::supplied::Roles;
use rightmost_format::{RuleFlags, RuleRecord};

const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// All that changes as the lexer moves on.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub position: usize,
    modes: ModeStack,
    pub lines: Lines,
    /// Whether the last token was an implied one.
    pub has_implied: bool,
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
        (self.position as u64, self.modes.number() as u64 ^ self.lines.digest()).digest()
    }
}

/// A [`Place`] just after a token with text, without its offset. Any lexer can go on from it.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct LexerState {
    pub modes: Vec<Mode>,
    /// Whether a rule with `#[line_start]` could match here, which depends on the text before.
    pub starts_line: bool,
    pub lines: SavedLines,
    pub has_implied: bool,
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
    /// The rule that has matched, if the general path has found one.
    pub rule: Option<LexRule>,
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
    /// It is a whole token, but a lookahead refuses what follows it.
    BadlyFollowed,
    /// Its `#[scan]` gave no end.
    Refused,
    /// The region that its first so many bytes open is never closed.
    Unclosed(usize),
    /// It would enter one mode too many.
    TooDeep,
    /// It is a margin that is shorter than its block's, and that no outer block has.
    NoSuchMargin,
    /// It is a margin whose tabs and spaces differ from its block's.
    MixedMargin,
}

impl Flaw {
    #[inline]
    pub(crate) fn is_margin(self) -> bool {
        matches!(self, Self::NoSuchMargin | Self::MixedMargin)
    }
}

impl Match {
    #[inline]
    pub(crate) fn plain(token: Token, span: Span) -> Self {
        Self { token, span, change: ModeChange::default(), rule: None, flaw: None }
    }
}

pub(crate) struct Lexer<'src> {
    pub tables: &'static Tables,
    pub text: &'src str,
    max_modes: usize,
    modes: Modes,
    blocks: Blocks,
    dead_ends: Memo<DeadEnd>,
    lookaheads: Lookaheads,
    pub skips: Skips,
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
            blocks: Blocks::default(),
            dead_ends: Memo::default(),
            lookaheads: Lookaheads::default(),
            skips: Skips::default(),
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
            let mut token = tables.lexer.ending(scanned.state);
            if tables.lexer.has_lookaheads() && token.0 == Token::UNDECIDED.0 {
                token = tables.lexer.ending_before(scanned.state, self.text, scanned.end);
            }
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
        match self.tables.lexer.has_implied() {
            true => self.peek_or_imply(place, hooks, accepts),
            false => self.next_of_text(place, hooks, accepts),
        }
    }

    /// The same without implied tokens.
    pub(crate) fn next_of_text(
        &mut self,
        place: &mut Place,
        hooks: &dyn Hooks<'src>,
        accepts: Accepts<'_>,
    ) -> Match {
        let layout = self.tables.lexer.layout;
        let found = layout.and_then(|layout| self.peek_at_margin(layout, place, hooks, accepts));
        found.unwrap_or_else(|| self.next_in_line(place, hooks, accepts))
    }

    /// The same where no margin comes first.
    fn next_in_line(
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
        let start = scanned.start;
        let plain = |token, end| Match::plain(token, Span::new(start, end));
        let invalid = |end, flaw| Match { flaw: Some(flaw), ..plain(tables.invalid(), end) };
        if let Some(layout) = tables.lexer.layout
            && let Some(found) = self.decide_line_break(layout, Place { position: start, ..place })
        {
            return found;
        }
        if start == text.len() {
            self.reach = start + 1;
            return plain(Token::END, start);
        }
        let mut search = Search {
            tables: &tables.lexer,
            text,
            mode: place.mode(),
            hooks,
            accepts,
            dead_ends: &mut self.dead_ends,
            lookaheads: &mut self.lookaheads,
            reach: 0,
        };
        let best = search.run(scanned);
        self.reach = self.reach.max(search.reach);
        let (rule, end) = match best {
            Ok(best) => best,
            Err(died) if self.is_badly_followed(place.mode(), Span::new(start, died)) => {
                return invalid(died, Flaw::BadlyFollowed);
            }
            Err(died) => return self.no_match(start, died),
        };
        let record = tables.lexer.rule(rule);
        let change = mode_change(record);
        match self.extend(rule, Span::new(start, end), hooks) {
            Err((end, flaw)) => invalid(end, flaw),
            Ok(end) if !self.has_room_for(place, change) => invalid(end, Flaw::TooDeep),
            Ok(end) => {
                if record.flags.has(RuleFlags::SKIP_ACTION) {
                    self.skips.note(rule, Span::new(start, end));
                }
                Match { change, rule: Some(rule), ..plain(record.token, end) }
            }
        }
    }

    /// A short cut through [`Self::decide`], for a token that only lookaheads have left undecided.
    #[inline(always)]
    pub(crate) fn decide_by_lookaheads(&mut self, tables: &Tables, scanned: Scan) -> Option<Token> {
        let tables = &tables.lexer;
        let matched = Span::new(scanned.start, scanned.end);
        for rule in tables.candidates(scanned.state) {
            let RuleRecord { token, flags, push: None, region: None } = tables.rule(rule) else {
                break;
            };
            if token == Token::SKIPPED
                || flags != RuleFlags::LOOKS_AHEAD && flags != RuleFlags::EMPTY
            {
                break;
            }
            if self.lookaheads.allow(tables, self.text, rule, matched, &mut self.reach) {
                self.reach = self.reach.max(bytes::reach_of(self.text, matched.end));
                return Some(token);
            }
        }
        None
    }

    /// Whether the text after `matched` starts with the pattern whose first state is `first`.
    pub(crate) fn is_followed_by(&mut self, first: DfaState, matched: Span) -> bool {
        self.lookaheads.find(&self.tables.lexer, self.text, first, matched, &mut self.reach)
    }

    /// Whether some rule matches all of `span`, but its lookahead refuses what follows.
    fn is_badly_followed(&mut self, mode: Mode, span: Span) -> bool {
        let tables = &self.tables.lexer;
        if !tables.has_lookaheads() {
            return false;
        }
        let last = longest::path(tables, mode, self.text, span.start).last();
        tables
            .candidates(last.map_or(DfaState::DEAD, |(state, _)| state))
            .any(|rule| !self.lookaheads.allow(tables, self.text, rule, span, &mut self.reach))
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
            false => (boundaries::ceil(self.text, start + 1), Flaw::Stray),
        };
        Match { flaw: Some(flaw), ..Match::plain(self.tables.invalid(), Span::new(start, end)) }
    }

    /// Moves `place` past a token that was found there.
    #[inline]
    pub(crate) fn pass(&mut self, place: &mut Place, found: Match) {
        place.position = found.span.end;
        self.change_mode(place, found.change);
        if found.token == Token::SKIPPED {
            return;
        }
        place.has_implied = self.tables.lexer.roles(found.token).has(Roles::IMPLIED);
        if let Some(layout) = self.tables.lexer.layout {
            self.pass_in_layout(layout, &mut place.lines, found);
        }
    }

    /// Moves `place` past a token that was found there, as though it were not there.
    pub(crate) fn delete(&mut self, place: &mut Place, found: Match) {
        place.position = found.span.end;
        if let Some(layout) = self.tables.lexer.layout {
            self.delete_in_layout(layout, &mut place.lines, found);
        }
    }

    /// Changes the mode and the layout as `example`, the text of an inserted token, would have.
    pub(crate) fn pass_inserted(&mut self, place: &mut Place, token: Token, example: &str) {
        if let Some(layout) = self.tables.lexer.layout {
            self.repair_layout(layout, &mut place.lines, token, true);
        }
        let tables = &self.tables.lexer;
        // The DFA reads only the opening of a region, so the longest match may be a part of the text.
        let longest_match = |first| {
            let mut record = None;
            let mut step = Some((first, 0));
            while let Some((state, at)) = step {
                let mut records = tables.candidates(state).map(|rule| tables.rule(rule));
                record = records.find(|record| record.token == token).or(record);
                step = tables.step(state, example, at);
            }
            record
        };
        let record = longest_match(tables.start(place.mode()))
            .or_else(|| longest_match(longest::first_state(tables, place.mode(), example, 0)));
        if let Some(record) = record {
            self.change_mode(place, mode_change(record));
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

    /// The end of a match once its `#[scan]` or its region has had its say.
    fn extend(
        &mut self,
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
        let other = self.tables.string(region);
        let close = self.tables.string(region + 1);
        let any_case = record.flags.has(RuleFlags::REGION_IN_ANY_CASE);
        let end = match record.flags.has(RuleFlags::UNTIL) {
            true => until_end(self.text, matched.end, other, close, any_case),
            false => nested_end(self.text, matched.end, other, close, any_case),
        };
        // The other literal may have been compared up to the region's last byte, and so past it.
        let everything = self.text.len() + 1;
        self.reach =
            self.reach.max(end.map_or(everything, |end| everything.min(end + other.len())));
        end.ok_or((self.text.len(), Flaw::Unclosed(matched.len())))
    }
}

#[inline]
fn mode_change(record: RuleRecord) -> ModeChange {
    ModeChange { pop: record.flags.has(RuleFlags::POP), push: record.push }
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
