//! The records of the lexer's sections.

use crate::{Mode, NONE, Section, Token, wide};

/// How many characters share an entry of [`ClassPages`](crate::ParseSection::ClassPages).
pub const CHARACTERS_PER_PAGE: usize = 64;

/// Characters beyond ASCII that have one class. The range ends where the next starts.
#[derive(Clone, Copy, Debug)]
pub struct ClassRange {
    /// The code point of its first character.
    pub first: u32,
    /// Its class.
    pub class: u16,
}

impl ClassRange {
    const LENGTH: usize = 3;

    /// Its record.
    pub fn encode(self) -> [u16; Self::LENGTH] {
        let [low, high] = wide(self.first as usize);
        [low as u16, high as u16, self.class]
    }

    /// Reads record number `index`.
    #[inline]
    pub fn decode(section: Section, index: usize) -> Self {
        let at = Self::LENGTH * index;
        Self { first: section.wide(at) as u32, class: section.get(at + 2) }
    }

    /// How many records a section has.
    #[inline]
    pub fn count(section: Section) -> usize {
        section.len() / Self::LENGTH
    }
}

/// What the lexer has found if the DFA stops in some state, where that needs no further work: a
/// token, or [`Token::SKIPPED`]. It is [`Token::UNDECIDED`] if nothing matches in the state, or if
/// the best match has a condition, extends itself, changes the mode or is a skip with an action.
pub type Ending = Token;

/// How a match can go on from a state of the DFA.
#[derive(Clone, Copy)]
pub struct Continuation {
    /// The number of a [`ByteRun`] that leaves the state unchanged.
    pub run: Option<u16>,
    /// Whether any other character goes on too. After `+`, or after the letters of a name, none
    /// does, and the lexer need not look at the next.
    pub has_other_steps: bool,
}

impl Continuation {
    /// Its cell: the lowest bit says whether it lacks other steps, and the rest is the run plus one.
    pub fn encode(self) -> u16 {
        self.run.map_or(0, |run| run + 1) << 1 | u16::from(!self.has_other_steps)
    }

    /// Reads a cell.
    #[inline(always)]
    pub const fn decode(cell: u16) -> Self {
        Self { run: (cell >> 1).checked_sub(1), has_other_steps: cell & 1 == 0 }
    }
}

/// Bytes that the lexer can pass over sixteen at a time: up to four ranges of them.
///
/// A byte is in the range `first..=last` if `byte + (127 - last)`, wrapped and read as signed,
/// exceeds `126 - (last - first)`: the addition moves the range to the top of the signed bytes. A
/// record holds these two constants of each range, each repeated to fill a vector register.
#[derive(Clone, Copy)]
pub struct ByteRun(pub &'static [[u8; 16]; 2 * ByteRun::RANGES]);

impl ByteRun {
    /// The most ranges that a run has.
    pub const RANGES: usize = 4;

    /// The amount to add and the bound to exceed for a range, which is not all 256 bytes.
    #[inline(always)]
    pub const fn constants(first: u8, last: u8) -> [u8; 2] {
        [127u8.wrapping_sub(last), 126u8.wrapping_sub(last - first)]
    }

    /// The record for one to four ranges, each given by its first and last byte.
    pub fn encode(ranges: &[(u8, u8)]) -> impl Iterator<Item = u16> {
        let four = ranges.iter().cycle().take(Self::RANGES);
        let constants = four.flat_map(|&(first, last)| Self::constants(first, last));
        constants.flat_map(|byte| [u16::from_le_bytes([byte; 2]); 8])
    }

    /// Reads record number `index`.
    #[inline(always)]
    pub fn decode(section: Section, index: u16) -> Self {
        let vectors = section.bytes().as_chunks().0;
        Self(&vectors.as_chunks().0[usize::from(index)])
    }
}

/// Bytes of which a mode skips any run whole, so that the lexer can pass over them without its DFA.
#[derive(Clone, Copy, Default)]
pub struct Blanks {
    /// Bit `n` stands for byte `n`. White space and commas are all below 64.
    pub bytes: u64,
    /// The number of their [`ByteRun`], unless there are none.
    pub run: u16,
}

impl Blanks {
    const LENGTH: usize = 5;

    /// Its record.
    pub fn encode(self) -> [u16; Self::LENGTH] {
        let part = |index: u32| (self.bytes >> (16 * index)) as u16;
        [part(0), part(1), part(2), part(3), self.run]
    }

    /// Reads the record of `mode`.
    #[inline(always)]
    pub fn decode(section: Section, mode: Mode) -> Self {
        let at = Self::LENGTH * mode.0 as usize;
        let record = section.slice(at..at + Self::LENGTH);
        let bytes = record.bytes().first_chunk().copied().unwrap_or_default();
        Self { bytes: u64::from_le_bytes(bytes), run: record.get(4) }
    }
}

/// The attributes of a lexer's rule that need no more than a bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RuleFlags(u16);

impl RuleFlags {
    /// No attribute.
    pub const EMPTY: Self = Self(0);
    /// `#[when]`
    pub const WHEN: Self = Self(1);
    /// `#[contextual]`
    pub const CONTEXTUAL: Self = Self(2);
    /// `#[scan]`
    pub const SCAN: Self = Self(4);
    /// `#[pop]`
    pub const POP: Self = Self(8);
    /// The literals of its region match in any letter case.
    pub const REGION_IN_ANY_CASE: Self = Self(16);
    /// Its region is that of `#[until]`, and not of `#[nested]`.
    pub const UNTIL: Self = Self(32);
    /// It has `#[followed_by]` or `#[not_followed_by]`, which its [`Lookaheads`] describe.
    pub const LOOKS_AHEAD: Self = Self(64);
    /// It is a skip with an action.
    pub const SKIP_ACTION: Self = Self(128);

    /// These flags, and `flag` too if it `holds`.
    pub const fn with(self, flag: Self, holds: bool) -> Self {
        if holds { Self(self.0 | flag.0) } else { self }
    }

    /// Whether `flag` is among them.
    #[inline(always)]
    pub const fn has(self, flag: Self) -> bool {
        self.0 & flag.0 != 0
    }
}

/// A rule of the lexer.
#[derive(Clone, Copy, Debug)]
pub struct RuleRecord {
    /// The token that it makes, or [`Token::SKIPPED`].
    pub token: Token,
    /// Its attributes.
    pub flags: RuleFlags,
    /// The mode that it enters.
    pub push: Option<Mode>,
    /// The first of two strings, of which the second closes its region. Under `#[nested]` the first
    /// opens an inner region. Under `#[until]` it is the escape, and is empty if there is none.
    pub region: Option<u16>,
}

impl RuleRecord {
    const LENGTH: usize = 4;

    /// Its record.
    pub fn encode(self) -> [u16; Self::LENGTH] {
        let push = self.push.map_or(NONE, |mode| mode.0);
        [self.token.0, self.flags.0, push, self.region.unwrap_or(NONE)]
    }

    /// Reads record number `index`.
    #[inline(always)]
    pub fn decode(section: Section, index: u16) -> Self {
        let at = Self::LENGTH * usize::from(index);
        let record = section.slice(at..at + Self::LENGTH);
        let optional = |number| Some(number).filter(|&number| number != NONE);
        Self {
            token: Token(record.get(0)),
            flags: RuleFlags(record.get(1)),
            push: optional(record.get(2)).map(Mode),
            region: optional(record.get(3)),
        }
    }
}

/// What may follow a match of a rule.
///
/// The pattern of each condition is a part of the DFA that no token leads into. It is run on the
/// text after the match, until it dies or reaches [`Self::FOUND`].
#[derive(Clone, Copy, Debug)]
pub struct Lookaheads {
    /// The state in which the pattern of `#[followed_by]` starts.
    pub wanted: Option<u16>,
    /// The state in which the pattern of `#[not_followed_by]` starts.
    pub unwanted: Option<u16>,
}

impl Lookaheads {
    /// The state in which every such pattern ends, as soon as it has matched.
    pub const FOUND: u16 = 1;
    const LENGTH: usize = 2;

    /// Its record.
    pub fn encode(self) -> [u16; Self::LENGTH] {
        [self.wanted.unwrap_or(NONE), self.unwanted.unwrap_or(NONE)]
    }

    /// Reads record number `index`.
    #[inline(always)]
    pub fn decode(section: Section, index: u16) -> Self {
        let at = Self::LENGTH * usize::from(index);
        let optional = |number| Some(number).filter(|&number| number != NONE);
        Self { wanted: optional(section.get(at)), unwanted: optional(section.get(at + 1)) }
    }
}
