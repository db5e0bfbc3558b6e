//! What the parser did at one step, in full and in eight bytes.

use rightmost_format::trees::Shape;

/// An offset in a tree's text.
pub(in crate::tree) type Offset = u32;

/// A place on the parser's stack. Its lowest symbol is at level 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::tree) struct Level(pub u32);

impl Level {
    pub const ROOT: Self = Self(0);
    pub const LOWEST: Self = Self(1);
    /// Higher than any level of a tree.
    pub const NONE: Self = Self(u32::MAX);
    /// The most symbols that a stack may have, so that ranks fit in 32 bits.
    pub const MAX_DEPTH: usize = 1 << 30;

    /// The level of the top symbol of a stack that has so many.
    #[inline(always)]
    pub fn at_depth(depth: usize) -> Self {
        Self(depth as u32)
    }

    #[inline(always)]
    pub fn up(self, levels: u16) -> Self {
        Self(self.0 + levels as u32)
    }

    /// The rank of a push on this level.
    #[inline(always)]
    pub fn of_push(self) -> Rank {
        Rank(2 * self.0)
    }

    /// The rank of a node on this level.
    #[inline(always)]
    pub fn of_node(self) -> Rank {
        Rank(2 * self.0 + 1)
    }
}

/// Orders events by their level, and on one level puts pushes before nodes. A search looks for the
/// nearest event whose rank is at most some bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::tree) struct Rank(pub u32);

impl Rank {
    /// As a bound, it finds any push or node.
    pub const ANY: Self = Self(u32::MAX - 1);
    /// That of the events which no search finds.
    pub const NONE: Self = Self(u32::MAX);
}

/// The bit of a key which says that no search finds its event.
const UNRANKED: u16 = 1 << 15;

/// What an event stands for. The first four are *pushes*. The numbers are parts of a [`Packed`] key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u16)]
pub(in crate::tree) enum Role {
    /// A token of the text.
    Token,
    /// A token that recovery inserted.
    Missing,
    /// A token or invalid text that the parser never shifted.
    Deleted,
    /// An empty production. It is no node itself, but nodes start at it.
    Empty,
    Node,
    /// Skipped text. It stands right before the next token with text, after all that is empty.
    Skipped = UNRANKED | 5,
    /// The labels of a production that makes no node.
    Labels,
    /// After a repair, a state on the stack, with its number for a shape. No replay of the tokens
    /// could find it.
    State,
}

impl Role {
    const ALL: [Self; 8] = [
        Self::Token,
        Self::Missing,
        Self::Deleted,
        Self::Empty,
        Self::Node,
        Self::Skipped,
        Self::Labels,
        Self::State,
    ];

    #[inline(always)]
    pub fn is_push(self) -> bool {
        (self as u16) < Self::Node as u16
    }

    #[inline(always)]
    pub fn is_leaf(self) -> bool {
        matches!(self, Self::Token | Self::Missing | Self::Deleted | Self::Skipped)
    }
}

/// One step of the parser.
#[derive(Clone, Copy, Debug)]
pub(in crate::tree) struct Event {
    /// How much of the text the leaves up to here spell.
    pub end: Offset,
    pub level: Level,
    pub shape: Shape,
    pub role: Role,
}

impl Event {
    #[inline(always)]
    pub fn rank(self) -> Rank {
        match self.role {
            Role::Node => self.level.of_node(),
            Role::Skipped | Role::Labels | Role::State => Rank::NONE,
            _ => self.level.of_push(),
        }
    }
}

/// An event whose offset counts from its chunk's start, and whose level from the chunk's lowest.
#[derive(Clone, Copy)]
pub(in crate::tree) struct Packed {
    pub end: Offset,
    shape: Shape,
    /// From the highest bit down: whether it lacks a rank, the level, and the role. So keys are in
    /// the order of ranks, and a search compares them as they are.
    pub key: u16,
}

impl Packed {
    const ROLE_BITS: u32 = 3;
    /// How far apart the levels of one chunk may be.
    pub const MAX_LEVELS: u32 = (UNRANKED as u32 >> Self::ROLE_BITS) - 1;

    #[inline(always)]
    pub fn new(event: Event, start: Offset, lowest: Level) -> Self {
        let level = (event.level.0 - lowest.0).wrapping_shl(Self::ROLE_BITS);
        let key = level as u16 | event.role as u16;
        Self { end: event.end - start, shape: event.shape, key }
    }

    #[inline(always)]
    pub fn unpack(self, start: Offset, lowest: Level) -> Event {
        Event {
            end: start + self.end,
            level: lowest.up((self.key & !UNRANKED) >> Self::ROLE_BITS),
            shape: self.shape,
            role: Role::ALL[self.key as usize % Role::ALL.len()],
        }
    }

    /// The rank of an event with this key.
    #[inline]
    pub fn rank(key: u16, lowest: Level) -> Rank {
        if key < UNRANKED { Rank(lowest.of_push().0 + u32::from(key / 4)) } else { Rank::NONE }
    }

    /// The highest key of an event with at most this `rank`, which is at least that of a push on
    /// the `lowest` level. Each rank has four keys, as there are four roles of pushes.
    #[inline(always)]
    pub fn bound(rank: Rank, lowest: Level) -> u16 {
        let ranks = (rank.0 - lowest.of_push().0).min(2 * Self::MAX_LEVELS + 1);
        4 * ranks as u16 + 3
    }
}
