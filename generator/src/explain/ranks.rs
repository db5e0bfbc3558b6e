//! The order and associativity that most languages give their operators.

use super::edits::Notation;
use crate::grammar::TokenId;
use crate::syntax::Associativity;

/// How tightly operators bind. The order of the variants is the order of the table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// What takes all that follows it, as `let … in`, `return` and `if … else` do.
    Open,
    Sequence,
    Assign,
    Conditional,
    Arrow,
    Or,
    And,
    Not,
    Equality,
    Order,
    Range,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Unknown,
    Sum,
    Product,
    Prefix,
    Power,
    Apply,
    Postfix,
}

/// Operators by their text, or by the name of their token.
const KNOWN: [(Rank, &str); 19] = [
    (Rank::Open, "return yield throw raise print lambda"),
    (Rank::Sequence, "; , semi semicolon comma"),
    (Rank::Assign, "= := <- += -= *= /= %= &= |= ^= <<= >>= assign"),
    (Rank::Conditional, "? : if else question colon"),
    (Rank::Arrow, "-> => arrow implies"),
    (Rank::Or, "|| ?? or"),
    (Rank::And, "&& and"),
    (Rank::Not, "not"),
    (Rank::Equality, "== != <> ~= === !== eq ne neq"),
    (Rank::Order, "< <= > >= in is lt le gt ge"),
    (Rank::Range, ".. ..="),
    (Rank::BitOr, "| pipe"),
    (Rank::BitXor, "xor"),
    (Rank::BitAnd, "& amp"),
    (Rank::Shift, "<< >> >>> shl shr"),
    (Rank::Sum, "+ - plus minus add sub"),
    (Rank::Product, "* / % // star slash percent times mul div divide mod"),
    (Rank::Power, "^ ** caret pow power"),
    (Rank::Postfix, ". ( [ dot"),
];

impl Rank {
    pub fn associativity(self) -> Associativity {
        match self {
            // Nothing competes with a prefix operator for the operand on its left.
            Self::Prefix => Associativity::Level,
            Self::Open
            | Self::Not
            | Self::Assign
            | Self::Conditional
            | Self::Arrow
            | Self::Power => Associativity::Right,
            _ => Associativity::Left,
        }
    }
}

/// The rank of `token` as an infix operator, if its spelling is a known one.
pub(super) fn rank(notation: Notation<'_>, token: TokenId) -> Option<Rank> {
    let word = spelling(notation, token);
    let has =
        |text: &str| notation.grammar.tokens.iter().any(|t| t.literal.as_deref() == Some(text));
    if word == "^" && (has("&") || has("**")) {
        return Some(Rank::BitXor);
    }
    let known = KNOWN.iter().find(|(_, words)| words.split(' ').any(|known| known == word));
    known.map(|&(rank, _)| rank)
}

/// The text of `token`, or else its name, in lower case.
pub(super) fn spelling(notation: Notation<'_>, token: TokenId) -> String {
    let token = &notation.grammar.tokens[token];
    // Names often have a prefix, as `T_PLUS` does.
    let name = token.name.rsplit('_').next().unwrap_or_default();
    token.literal.as_deref().unwrap_or(name).to_lowercase()
}
