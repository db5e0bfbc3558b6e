//! Proposes precedence for operators that have none, in the order that most languages use.

use super::causes::Conflict;
use super::edits::{Edit, Notation};
use crate::grammar::{ProductionId, Symbol, TokenId};
use crate::support::Id;
use crate::syntax::{Associativity, Mention};

/// How tightly operators bind. The order of the variants is the order of the table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// What takes all that follows it, as `let … in`, `return` and `if … else` do.
    Open,
    Sequence,
    Assign,
    Choice,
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
    (Rank::Choice, "? : if else question colon"),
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

/// The lines of the table, and the `#[prec]`s, that `conflicts` lack.
pub(super) fn table(notation: Notation<'_>, conflicts: &[Conflict]) -> Vec<Edit> {
    let grammar = notation.grammar;
    let mut table = Table { notation, members: Vec::new(), placed: Vec::new(), edits: Vec::new() };
    // The table lists operators in the order of their alternatives.
    let mut order = Vec::from_iter(conflicts.iter().map(|c| (c.rival, c.token)));
    order.sort_unstable();
    order.dedup();
    // Operators between two operands come first, since "-" may also stand before one.
    for juxtaposed in [false, true] {
        for &(rival, token) in &order {
            let symbols = &grammar.productions[rival].symbols;
            let rank = match symbols[1..] {
                [Symbol::Rule(_)] if juxtaposed => Rank::Apply,
                [Symbol::Rule(_)] => continue,
                [.., Symbol::Token(_)] => Rank::Postfix,
                _ => rank(notation, token).unwrap_or(Rank::Unknown),
            };
            table.place(token, rank);
        }
    }
    let infix = table.placed.clone();
    let mut done = Vec::new();
    for conflict in conflicts {
        let production = &grammar.productions[conflict.ended];
        if let Some(level) = production.level {
            let listed = |edit: &Edit| matches!(edit, Edit::Associate(known, _) if *known == level);
            if production.level == grammar.tokens[conflict.token].level
                && !table.edits.iter().any(listed)
            {
                table.edits.push(Edit::Associate(level, Associativity::Left));
            }
        } else if !done.contains(&conflict.ended) {
            done.push(conflict.ended);
        }
    }
    // A `#[prec]` covers the whole alternative, so the tokens of its other forms need no place.
    for attributes in [true, false] {
        for &ended in &done {
            table.rank_production(ended, &infix, attributes);
        }
    }
    table.finish()
}

struct Table<'a> {
    notation: Notation<'a>,
    members: Vec<(Rank, Mention)>,
    placed: Vec<TokenId>,
    edits: Vec<Edit>,
}

impl Table<'_> {
    fn place(&mut self, token: TokenId, rank: Rank) {
        if self.notation.grammar.tokens[token].level.is_none() && !self.placed.contains(&token) {
            self.placed.push(token);
            self.members.extend(self.notation.mention(token).map(|mention| (rank, mention)));
        }
    }

    /// Gives precedence to the production that ends: through its last token, unless it has none or
    /// that token is one of `infix` in another role. `attributes` says which of the two to do now.
    fn rank_production(&mut self, ended: ProductionId, infix: &[TokenId], attributes: bool) {
        let notation = self.notation;
        let production = &self.notation.grammar.productions[ended];
        if self
            .edits
            .iter()
            .any(|edit| matches!(edit, Edit::Prec(at, _) if Some(*at) == production.source))
        {
            return;
        }
        let symbols = &production.symbols[..];
        let last = symbols.iter().rev().find_map(|symbol| match *symbol {
            Symbol::Token(token) => Some(token),
            Symbol::Rule(_) => None,
        });
        let word = last.map(|token| spelling(notation, token)).unwrap_or_default();
        // The name of a token does not show whether it is a keyword or a sign.
        let is_word = last.is_some_and(|token| match &notation.grammar.tokens[token].literal {
            Some(text) => text.starts_with(char::is_alphabetic),
            None => rank(notation, token) == Some(Rank::Open),
        });
        let (wanted, name) = match (symbols, word.as_str()) {
            _ if last.is_none() => (Rank::Apply, "APPLY"),
            ([Symbol::Rule(_), Symbol::Token(first), ..], _) => {
                (rank(notation, *first).unwrap_or(Rank::Unknown), "")
            }
            ([_, _], "not") => (Rank::Not, "NOT"),
            ([_, _], "-" | "minus") => (Rank::Prefix, "NEG"),
            ([_, _], _) if !is_word || last.is_some_and(|t| infix.contains(&t)) => {
                (Rank::Prefix, "PREFIX")
            }
            (_, ")") => (Rank::Prefix, "PREFIX"),
            _ => (Rank::Open, "LOOSEST"),
        };
        let own_token = last.filter(|token| name.is_empty() || !infix.contains(token));
        match (own_token, production.source) {
            (Some(token), _) if !attributes => self.place(token, wanted),
            (None, Some(at)) => {
                let fresh = notation.fresh(name, &self.edits);
                self.members.push((wanted, fresh.clone()));
                self.edits.push(Edit::Prec(at, fresh));
            }
            _ => {}
        }
    }

    fn finish(mut self) -> Vec<Edit> {
        let notation = self.notation;
        let mut lines = Vec::new();
        while let Some(next) = self.members.iter().map(|member| member.0).min() {
            let of_rank = self.members.iter().filter(|member| member.0 == next);
            let members = Vec::from_iter(of_rank.map(|member| member.1.clone()));
            self.members.retain(|member| member.0 != next);
            // The line goes below every present one that holds a looser operator.
            let mut above = 0;
            for (id, token) in notation.grammar.tokens.entries() {
                if let Some(level) = token.level
                    && rank(notation, id).unwrap_or(Rank::Prefix) <= next
                    && (next > Rank::Prefix || rank(notation, id).is_some())
                {
                    above = above.max(level.index() + 1);
                }
            }
            if next >= Rank::Apply {
                above = notation.definition.levels.len();
            }
            let associativity = match next {
                // Nothing competes with a prefix operator for the operand on its left.
                Rank::Prefix => Associativity::Level,
                Rank::Open
                | Rank::Not
                | Rank::Assign
                | Rank::Choice
                | Rank::Arrow
                | Rank::Power => Associativity::Right,
                _ => Associativity::Left,
            };
            lines.push(Edit::Insert(above, associativity, members));
        }
        lines.append(&mut self.edits);
        lines
    }
}

fn rank(notation: Notation<'_>, token: TokenId) -> Option<Rank> {
    let word = spelling(notation, token);
    let has =
        |text: &str| notation.grammar.tokens.iter().any(|t| t.literal.as_deref() == Some(text));
    if word == "^" && (has("&") || has("**")) {
        return Some(Rank::BitXor);
    }
    let known = KNOWN.iter().find(|(_, words)| words.split(' ').any(|known| known == word));
    known.map(|&(rank, _)| rank)
}

fn spelling(notation: Notation<'_>, token: TokenId) -> String {
    let token = &notation.grammar.tokens[token];
    // Names often have a prefix, as `T_PLUS` does.
    let name = token.name.rsplit('_').next().unwrap_or_default();
    token.literal.as_deref().unwrap_or(name).to_lowercase()
}
