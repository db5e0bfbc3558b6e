//! The sections of the tree tables, and what their numbers mean.

use crate::{NONE, Section, Token};

/// The sections of the tree tables, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum TreeSection {
    /// For each [`Shape`], the [`Kind`] of its node, or [`NONE`] if it only has labels.
    ShapeKinds,
    /// For each production, its [`Shape`], or [`NONE`] if it makes no node and has no label.
    ProductionShapes,
    /// Where each production starts in the next section, in 32 bits, and where the last ends.
    /// It is empty if the next section is.
    InnerBounds,
    /// The [`InnerNode`]s of the productions, each after those inside it.
    InnerNodes,
    /// Where each shape starts in the next section, in 32 bits, and where the last ends. It is
    /// empty if the next section is.
    LabelBounds,
    /// The [`Label`]s of the shapes.
    Labels,
    /// For each rule of the lexer, the [`Kind`] of the leaves that it makes.
    LeafKinds,
    /// For each entry point, the [`Kind`] of its root, and then 1 if its rule always makes exactly
    /// one node. That node is then the root, with a kind of its own.
    Roots,
    /// As [`ParseSection::StringBounds`](crate::ParseSection::StringBounds). The first strings are
    /// the names of the kinds.
    StringBounds,
}

impl TreeSection {
    /// How many there are.
    pub const COUNT: usize = Self::StringBounds as usize + 1;

    /// This section of the tree tables.
    pub const fn of(self, bytes: &'static [u8]) -> Section {
        Section::find(bytes, self as usize)
    }
}

impl From<TreeSection> for usize {
    fn from(section: TreeSection) -> usize {
        section as usize
    }
}

/// A kind of node or leaf. First come the tokens from `error` up to the invalid one, then unnamed
/// skipped text, and then the nodes and the named skips.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kind(pub u16);

impl Kind {
    /// The kind of error nodes.
    pub const ERROR: Self = Self::of_token(Token::ERROR);

    /// The kind of any token but the end.
    #[inline(always)]
    pub const fn of_token(token: Token) -> Self {
        Self(token.0 - 1)
    }

    /// The token of a kind that [`Self::of_token`] gave.
    #[inline(always)]
    pub const fn token(self) -> Token {
        Token(self.0 + 1)
    }

    /// The kind of unnamed skipped text, in a grammar with this `invalid` token.
    #[inline(always)]
    pub const fn skipped(invalid: Token) -> Self {
        Self(invalid.0)
    }

    /// Its shape without labels.
    #[inline(always)]
    pub const fn shape(self) -> Shape {
        Shape(self.0)
    }
}

/// A kind with the labels of its children. The first shapes are the kinds without labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape(pub u16);

impl Shape {
    /// Reads a cell that may be [`NONE`].
    #[inline(always)]
    pub const fn decode(cell: u16) -> Option<Self> {
        if cell == NONE { None } else { Some(Self(cell)) }
    }
}

/// A node that an inline rule makes of some symbols of a production.
#[derive(Clone, Copy, Debug)]
pub struct InnerNode {
    /// Its shape.
    pub shape: Shape,
    /// The position of its first symbol.
    pub from: u16,
    /// The position after its last symbol.
    pub to: u16,
}

impl InnerNode {
    /// How many numbers its record has.
    pub const LENGTH: usize = 3;

    /// Its record.
    pub fn encode(self) -> [u16; Self::LENGTH] {
        [self.shape.0, self.from, self.to]
    }

    /// Reads the record that starts at `at`.
    #[inline]
    pub fn decode(section: Section, at: usize) -> Self {
        Self { shape: Shape(section.get(at)), from: section.get(at + 1), to: section.get(at + 2) }
    }
}

/// A label on some symbols of a shape. In the tables, the kinds that it leaves out follow it.
#[derive(Clone, Copy, Debug)]
pub struct Label {
    /// The string that is its name.
    pub name: u16,
    /// The position of its first symbol.
    pub from: u16,
    /// The position after its last symbol; none if that is the shape's last.
    pub to: Option<u16>,
    /// How many kinds it leaves out.
    pub left_out: u16,
}

impl Label {
    /// How many numbers its record has.
    pub const LENGTH: usize = 4;

    /// Its record.
    pub fn encode(self) -> [u16; Self::LENGTH] {
        [self.name, self.from, self.to.unwrap_or(NONE), self.left_out]
    }

    /// Reads the record that starts at `at`.
    #[inline]
    pub fn decode(section: Section, at: usize) -> Self {
        Self {
            name: section.get(at),
            from: section.get(at + 1),
            to: Some(section.get(at + 2)).filter(|&to| to != NONE),
            left_out: section.get(at + 3),
        }
    }
}
