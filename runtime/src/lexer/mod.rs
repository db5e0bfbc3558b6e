//! Runs the lexer's tables: longest match, conditions, modes and nested regions.

mod longest;
mod modes;

use crate::Span;
use crate::tables::{LexRule, Mode, NONE, Tables, Token};
use longest::DeadEnds;
use modes::{ModeStack, Modes};

const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// What the lexer asks of the grammar and of the parser.
pub(crate) trait Hooks<'src> {
    fn when(&mut self, rule: LexRule, text: &'src str) -> bool;
    fn scan(&mut self, rule: LexRule, matched: &'src str, rest: &'src str) -> Option<usize>;
    fn accepts(&mut self, token: Token) -> bool;
}

/// All that changes as the lexer moves on.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place {
    pub position: usize,
    modes: ModeStack,
}

#[derive(Clone, Copy)]
pub(crate) struct Match {
    pub token: Token,
    pub span: Span,
    /// The rule, which the end of the text lacks; or why the token is invalid.
    pub by: Result<Option<LexRule>, Flaw>,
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

pub(crate) struct Lexer<'src> {
    tables: &'static Tables,
    pub text: &'src str,
    max_modes: usize,
    modes: Modes,
    dead_ends: DeadEnds,
}

/// A rule's record in the tables.
#[derive(Clone, Copy)]
struct Record {
    token: u16,
    flags: u16,
    push: u16,
    nested: u16,
}

const WHEN: u16 = 1;
const CONTEXTUAL: u16 = 2;
const SCAN: u16 = 4;
const POP: u16 = 8;
const NESTS_IN_ANY_CASE: u16 = 16;

impl Place {
    #[inline(always)]
    pub(crate) fn mode(&self) -> Mode {
        self.modes.top
    }
}

impl<'src> Lexer<'src> {
    pub(crate) fn new(tables: &'static Tables, text: &'src str, max_modes: usize) -> Self {
        Self { tables, text, max_modes, modes: Modes::default(), dead_ends: DeadEnds::default() }
    }

    /// Scans that start before this offset may run into one that has failed before.
    #[inline(always)]
    pub(crate) fn horizon(&self) -> usize {
        self.dead_ends.horizon
    }

    /// Lets `explore` move any number of copies of the place, which are void afterwards.
    pub(crate) fn reading_ahead<R>(&mut self, explore: impl FnOnce(&mut Self) -> R) -> R {
        self.modes.branch();
        let result = explore(self);
        self.modes.prune();
        result
    }

    /// Moves `place` past skipped text, and returns the token that starts there.
    pub(crate) fn peek(&mut self, place: &mut Place, hooks: &mut dyn Hooks<'src>) -> Match {
        loop {
            let start = place.position;
            let found = |token, end, by| Match { token, span: Span::new(start, end), by };
            let invalid = self.tables.invalid();
            if start == self.text.len() {
                return found(Token::END, start, Ok(None));
            }
            let (rule, end) = match self.longest(place.mode(), start, hooks) {
                Ok(longest) => longest,
                Err(_) if start == 0 && self.text.starts_with(BYTE_ORDER_MARK) => {
                    place.position = BYTE_ORDER_MARK.len();
                    continue;
                }
                Err(died) if died > start => return found(invalid, died, Err(Flaw::Unfinished)),
                Err(_) => {
                    let length = self.text[start..].chars().next().map_or(1, char::len_utf8);
                    return found(invalid, start + length, Err(Flaw::Stray));
                }
            };
            let record = self.record(rule);
            let end = match self.extend(rule, record, Span::new(start, end), hooks) {
                Ok(end) => end,
                Err((end, flaw)) => return found(invalid, end, Err(flaw)),
            };
            if record.push != NONE
                && record.flags & POP == 0
                && self.modes.depth(place.modes) >= self.max_modes
            {
                return found(invalid, end, Err(Flaw::TooDeep));
            }
            if record.token != NONE {
                return found(Token(record.token), end, Ok(Some(rule)));
            }
            place.position = end;
            self.change_mode(place, rule);
        }
    }

    /// Moves `place` past the token that [`Self::peek`] found.
    #[inline(always)]
    pub(crate) fn pass(&mut self, place: &mut Place, found: Match) {
        place.position = found.span.end;
        if let Ok(Some(rule)) = found.by {
            self.change_mode(place, rule);
        }
    }

    /// Changes the mode as `example`, the text of an inserted token, would have.
    pub(crate) fn pass_inserted(&mut self, place: &mut Place, token: Token, example: &str) {
        let makes_it = |&rule: &LexRule| self.record(rule).token == token.0;
        if let Some(rule) = self.rules_matching(place.mode(), example).find(makes_it) {
            self.change_mode(place, rule);
        }
    }

    fn change_mode(&mut self, place: &mut Place, rule: LexRule) {
        let record = self.record(rule);
        if record.flags & POP != 0 {
            place.modes = self.modes.pop(place.modes);
        }
        if record.push != NONE {
            place.modes = self.modes.push(place.modes, Mode(record.push));
        }
    }

    #[inline(always)]
    fn record(&self, rule: LexRule) -> Record {
        let rules = self.tables.lexer.rules;
        let at = 4 * rule.0 as usize;
        Record {
            token: rules.get(at),
            flags: rules.get(at + 1),
            push: rules.get(at + 2),
            nested: rules.get(at + 3),
        }
    }

    /// The end of a match once `#[scan]` or `#[nested]` has had its say.
    fn extend(
        &self,
        rule: LexRule,
        record: Record,
        matched: Span,
        hooks: &mut dyn Hooks<'src>,
    ) -> Result<usize, (usize, Flaw)> {
        if record.flags & SCAN != 0 {
            let rest = &self.text[matched.end..];
            return match hooks.scan(rule, &self.text[matched], rest) {
                Some(more) if rest.is_char_boundary(more) => Ok(matched.end + more),
                _ => Err((matched.end, Flaw::Refused)),
            };
        }
        if record.nested == NONE {
            return Ok(matched.end);
        }
        let [open, close] =
            [0, 1].map(|which| self.tables.string(record.nested + which).as_bytes());
        let bytes = self.text.as_bytes();
        let mut at = matched.end;
        let mut depth = 1usize;
        let any_case = record.flags & NESTS_IN_ANY_CASE != 0;
        while depth > 0 {
            let rest @ &[byte, ..] = &bytes[at..] else {
                return Err((at, Flaw::Unclosed(matched.len())));
            };
            let is_next = |literal: &[u8]| match any_case {
                true => {
                    rest.get(..literal.len()).is_some_and(|it| it.eq_ignore_ascii_case(literal))
                }
                false => byte == literal[0] && rest.starts_with(literal),
            };
            let opens = is_next(open);
            if is_next(close) && !(opens && open.len() > close.len()) {
                (at, depth) = (at + close.len(), depth - 1);
            } else if opens {
                (at, depth) = (at + open.len(), depth + 1);
            } else {
                at += 1;
            }
        }
        Ok(at)
    }
}
