//! The records for the tokens that have no pattern: those of `layout`, and `#[implied]` ones.

use crate::{NONE, Section, Token};

/// What a token has to do with layout and implied tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Roles(pub u16);

impl Roles {
    /// Nothing.
    pub const EMPTY: Self = Self(0);
    /// It is an opening bracket of `layout`.
    pub const OPENS: Self = Self(1);
    /// It is a closing one.
    pub const CLOSES: Self = Self(2);
    /// It is one of the three tokens of `layout`.
    pub const LAYOUT: Self = Self(4);
    /// It is `#[implied]`.
    pub const IMPLIED: Self = Self(8);
    /// Some `#[implied]` lists it.
    pub const LISTED: Self = Self(16);
    /// A bracket of either kind.
    pub const BRACKET: Self = Self::OPENS.with(Self::CLOSES);
    /// The lexer supplies it, and it has no text.
    pub const SUPPLIED: Self = Self::LAYOUT.with(Self::IMPLIED);

    /// These and `others`.
    pub const fn with(self, others: Self) -> Self {
        Self(self.0 | others.0)
    }

    /// Whether any of `others` is among them.
    #[inline(always)]
    pub const fn has(self, others: Self) -> bool {
        self.0 & others.0 != 0
    }
}

/// A grammar's `layout`.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    /// The token that ends a line.
    pub newline: Token,
    /// The tokens that open and close a block, if it has them.
    pub blocks: Option<(Token, Token)>,
    /// Bit `n` is set if what starts with byte `n` is surely no skipped text, margin or line break.
    pub token_starts: u128,
}

impl Layout {
    /// Its section.
    pub fn encode(self) -> [u16; 11] {
        let (indent, dedent) = self.blocks.unwrap_or((Token(NONE), Token(NONE)));
        let mut record = [0; 11];
        record[..3].copy_from_slice(&[self.newline.0, indent.0, dedent.0]);
        for (index, part) in record[3..].iter_mut().enumerate() {
            *part = (self.token_starts >> (16 * index)) as u16;
        }
        record
    }

    /// Reads its section, which is empty in a grammar without one.
    pub const fn decode(section: Section) -> Option<Self> {
        let Some(starts) = section.bytes().last_chunk() else { return None };
        let blocks = match section.get(1) {
            NONE => None,
            indent => Some((Token(indent), Token(section.get(2)))),
        };
        Some(Self {
            newline: Token(section.get(0)),
            blocks,
            token_starts: u128::from_le_bytes(*starts),
        })
    }
}

/// One place where an `#[implied]` token may be supplied.
#[derive(Clone, Copy, Debug)]
pub struct Implication {
    /// The implied token.
    pub token: Token,
    /// The token that it may come before; none for any that follows a line break.
    pub before: Option<Token>,
}

impl Implication {
    /// How many numbers its record has.
    pub const LENGTH: usize = 2;

    /// Its record.
    pub fn encode(self) -> [u16; Self::LENGTH] {
        [self.token.0, self.before.map_or(NONE, |token| token.0)]
    }

    /// Reads the record that starts at `at`.
    #[inline]
    pub fn decode(section: Section, at: usize) -> Self {
        let before = Some(section.get(at + 1)).filter(|&token| token != NONE).map(Token);
        Self { token: Token(section.get(at)), before }
    }
}
