//! The declarations of tokens that have no pattern, since the lexer supplies them.

use super::{Loc, Mention, TokenDecl};

/// `layout { ... }`. Its tokens are among the other declarations.
#[derive(Clone, Debug)]
pub struct Layout {
    /// Where its keyword is.
    pub loc: Loc,
    /// Each opening bracket with its closing one.
    pub brackets: Vec<(Mention, Mention)>,
}

/// Where the lexer supplies a token.
#[derive(Clone, Debug)]
pub enum Supply {
    /// Where `layout` says.
    Layout(LayoutRole),
    /// `#[implied(...)]`
    Implied(Vec<Trigger>),
}

/// Which line of `layout` declares a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LayoutRole {
    /// It ends a line.
    Newline,
    /// It opens a block.
    Indent,
    /// It closes a block.
    Dedent,
}

/// What an implied token may come before.
#[derive(Clone, Debug)]
pub enum Trigger {
    /// The first token after a line break.
    LineBreak,
    /// The end of the input.
    End,
    /// This token.
    Token(Mention),
}

impl LayoutRole {
    /// Each of them.
    pub const ALL: [Self; 3] = [Self::Newline, Self::Indent, Self::Dedent];

    /// The word that starts its line.
    pub fn word(self) -> &'static str {
        match self {
            Self::Newline => "newline",
            Self::Indent => "indent",
            Self::Dedent => "dedent",
        }
    }
}

impl Trigger {
    /// What an argument of `#[implied]` stands for.
    pub fn new(argument: Mention) -> Self {
        match argument.name.text.as_str() {
            "line_break" if !argument.literal => Self::LineBreak,
            "end" if !argument.literal => Self::End,
            _ => Self::Token(argument),
        }
    }
}

impl TokenDecl {
    /// Whether `layout` declares it for `role`.
    pub fn is_for(&self, role: LayoutRole) -> bool {
        matches!(self.supply, Some(Supply::Layout(own)) if own == role)
    }
}
