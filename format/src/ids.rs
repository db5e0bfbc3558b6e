//! The numbers by which the tables name the parts of a grammar.

/// A terminal symbol. One past the grammar's own tokens is the *invalid token*, which stands for
/// text that is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Token(pub u16);

impl Token {
    /// The end of the input.
    pub const END: Self = Self(0);
    /// yacc's `error`.
    pub const ERROR: Self = Self(1);

    /// In place of a lookahead: none has been read.
    pub const UNREAD: Self = Self(u16::MAX);
    /// In place of a lookahead: `recover` has read one that cannot come next.
    pub const REFUSED: Self = Self(u16::MAX - 1);
    /// From a lexer's fast path: the general path must find the token.
    pub const UNDECIDED: Self = Self(u16::MAX - 2);
    /// From a lexer's fast path: the text is skipped.
    pub const SKIPPED: Self = Self(u16::MAX - 3);

    /// Whether it is a token of the grammar or the invalid token, and not one of the four marks.
    #[inline(always)]
    pub const fn is_real(self) -> bool {
        self.0 < Self::SKIPPED.0
    }
}

/// A token, or a rule numbered from one past the invalid token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Symbol(pub u16);

/// A production. The first few accept the input, one for each entry point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Production(pub u16);

/// A state of the parser. The first few are where the entry points start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[repr(transparent)]
pub struct State(pub u16);

/// A `token` or `skip` declaration, or a literal that declares itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LexRule(pub u16);

/// A lexer mode. The first is `main`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mode(pub u16);
