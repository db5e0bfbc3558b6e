//! Proposes precedence for operators that lack it.
//!
//! A conflict compares the level of a production with that of the lookahead, so an operator needs
//! a level in both roles. If the author gave it one role, the other joins the same line: with
//! `left APP;` and `#[prec(APP)] e e`, the tokens that start an `e` are added to that line. On a
//! tighter line of their own they would always be shifted, and `f x y` would read as `f (x y)`.
//! An operator with no level at all gets a new line, placed by its rank.

use super::causes::Conflict;
use super::edits::{Edit, Notation};
use super::ranks::{Rank, rank, spelling};
use crate::grammar::{AlternativeRef, Production, ProductionId, Symbol, TokenId};
use crate::support::{Id, ordered, sort_by_key};
use crate::syntax::{Associativity, LevelId, Mention};
use indexmap::{IndexMap, IndexSet};
use std::collections::{BTreeMap, BTreeSet};

/// The lines of the table, and the `#[prec]`s, that `conflicts` lack.
pub(super) fn table(notation: Notation<'_>, conflicts: &[Conflict]) -> Vec<Edit> {
    let mut proposal = Proposal {
        notation,
        // Sorted, so that the table lists operators in the order of their alternatives.
        shifts: conflicts.iter().map(|conflict| (conflict.rival, conflict.token)).collect(),
        lines: BTreeMap::new(),
        tokens: IndexMap::new(),
        alternatives: IndexMap::new(),
        attributes: Vec::new(),
    };
    proposal.place_lookaheads();
    proposal.place_productions(conflicts);
    proposal.finish(conflicts)
}

/// A line of the precedence table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Line {
    /// One that the author wrote.
    Present(LevelId),
    /// One to be added, for the operators of this rank.
    New(Rank),
}

struct Proposal<'a> {
    notation: Notation<'a>,
    /// The lookahead of each conflict, after the production that shifting it continues.
    shifts: BTreeSet<(ProductionId, TokenId)>,
    /// What is added to each line.
    lines: BTreeMap<Line, Vec<Mention>>,
    /// The tokens that get a level.
    tokens: IndexMap<TokenId, Line>,
    /// The alternatives that get a `#[prec]`, and those attributes.
    alternatives: IndexMap<AlternativeRef, Line>,
    attributes: Vec<Edit>,
}

impl Proposal<'_> {
    fn place_lookaheads(&mut self) {
        let notation = self.notation;
        let symbols = |id: ProductionId| &notation.grammar.productions[id].symbols[1..];
        // In `e e`, the lookahead "-" starts an operand. Its role in `e "-" e` comes first.
        let mut shifts = Vec::from_iter(self.shifts.iter().copied());
        sort_by_key(&mut shifts, |&(rival, _)| matches!(symbols(rival), [Symbol::Rule(_)]));
        let given: BTreeMap<_, _> = ordered::<BTreeSet<_>, _>(shifts.iter().map(|shift| shift.0))
            .into_iter()
            .map(|rival| (rival, self.given_level(rival)))
            .collect();
        for (rival, token) in shifts {
            let rank = match symbols(rival) {
                [Symbol::Rule(_)] => Rank::Apply,
                [.., Symbol::Token(_)] => Rank::Postfix,
                _ => rank(notation, token).unwrap_or(Rank::Unknown),
            };
            self.place_token(token, given[&rival].map_or(Line::New(rank), Line::Present));
        }
    }

    /// Gives a level to each production that is reduced and has none. It comes from the last token,
    /// or from a `#[prec]` if there is no token or the token has another role, as in `"-" e`.
    fn place_productions(&mut self, conflicts: &[Conflict]) {
        let grammar = self.notation.grammar;
        let ended: IndexSet<_> = conflicts.iter().map(|conflict| conflict.ended).collect();
        let mut by_token = Vec::new();
        for id in ended.into_iter().filter(|&id| grammar.productions[id].level.is_none()) {
            let production = &grammar.productions[id];
            let (rank, name) = self.classify(production);
            let line = self.given_level(id).map_or(Line::New(rank), Line::Present);
            match (last_token(production), name, production.source) {
                (Some(token), ..) if name.is_none() || !self.tokens.contains_key(&token) => {
                    by_token.push((production, token, line));
                }
                (_, Some(name), Some(at)) if !self.alternatives.contains_key(&at) => {
                    let name = self.notation.fresh(name, &self.attributes);
                    self.lines.entry(line).or_default().push(name.clone());
                    self.alternatives.insert(at, line);
                    self.attributes.push(Edit::Prec(at, name));
                }
                _ => {}
            }
        }
        // A `#[prec]` covers every form of its alternative, so in `("not" | "-") e` one is enough.
        for (production, token, line) in by_token {
            if self.line_by_attribute(production).is_none() {
                self.place_token(token, line);
            }
        }
    }

    /// The rank of a production, and a name for its `#[prec]`. An infix operator needs no name.
    fn classify(&self, production: &Production) -> (Rank, Option<&'static str>) {
        let notation = self.notation;
        let Some(last) = last_token(production) else { return (Rank::Apply, Some("APPLY")) };
        // The name of a token does not show whether it is a keyword or a sign.
        let is_keyword = match &notation.grammar.tokens[last].literal {
            Some(text) => text.starts_with(char::is_alphabetic),
            None => rank(notation, last) == Some(Rank::Open),
        };
        match (&production.symbols[..], spelling(notation, last).as_str()) {
            ([Symbol::Rule(_), Symbol::Token(first), ..], _) => {
                (rank(notation, *first).unwrap_or(Rank::Unknown), None)
            }
            ([_, _], "not") => (Rank::Not, Some("NOT")),
            ([_, _], "-" | "minus") => (Rank::Prefix, Some("NEG")),
            ([_, _], _) if !is_keyword || self.tokens.contains_key(&last) => {
                (Rank::Prefix, Some("PREFIX"))
            }
            (_, ")") => (Rank::Prefix, Some("PREFIX")),
            _ => (Rank::Open, Some("LOOSEST")),
        }
    }

    /// The level that the author gave the operator `id`, in either of its roles.
    fn given_level(&self, id: ProductionId) -> Option<LevelId> {
        let Notation { definition, grammar, .. } = self.notation;
        let production = &grammar.productions[id];
        let has_prec =
            |at: AlternativeRef| definition.rules[at.rule].alternatives[at.position].prec.is_some();
        // The ")" of the call `e "(" e ")"` may have its level for the cast `"(" type ")" e`.
        let is_meant = ends_with_operand(production) || production.source.is_some_and(has_prec);
        match production.symbols[..] {
            _ if production.level.is_some() && is_meant => production.level,
            [Symbol::Rule(_), Symbol::Token(first), ..] => grammar.tokens[first].level,
            _ => {
                let lookaheads = self.shifts.iter().filter(|shift| shift.0 == id);
                let mut ranked = lookaheads.filter(|shift| grammar.tokens[shift.1].level.is_some());
                let &(_, token) = ranked.find(|shift| !self.is_operator(shift.1))?;
                grammar.tokens[token].level
            }
        }
    }

    /// Whether `token` is an operator by itself, and may have its level for that reason.
    fn is_operator(&self, token: TokenId) -> bool {
        self.notation.grammar.productions.iter().any(|production| {
            matches!(production.symbols[..], [Symbol::Rule(_), Symbol::Token(t), ..] if t == token)
                || ends_with_operand(production) && last_token(production) == Some(token)
        })
    }

    fn place_token(&mut self, token: TokenId, line: Line) {
        if self.line_of_token(token).is_none()
            && let Some(mention) = self.notation.mention(token)
        {
            self.tokens.insert(token, line);
            self.lines.entry(line).or_default().push(mention);
        }
    }

    fn line_of_token(&self, token: TokenId) -> Option<Line> {
        let present = self.notation.grammar.tokens[token].level.map(Line::Present);
        present.or_else(|| self.tokens.get(&token).copied())
    }

    fn line_by_attribute(&self, production: &Production) -> Option<Line> {
        self.alternatives.get(&production.source?).copied()
    }

    fn line_of_production(&self, production: &Production) -> Option<Line> {
        self.line_by_attribute(production)
            .or(production.level.map(Line::Present))
            .or_else(|| self.line_of_token(last_token(production)?))
    }

    fn finish(mut self, conflicts: &[Conflict]) -> Vec<Edit> {
        let notation = self.notation;
        // A `level` line settles no tie. Where there is one, the line needs an associativity.
        let mut ties = BTreeMap::new();
        for conflict in conflicts {
            let ended = &notation.grammar.productions[conflict.ended];
            if let Some(line @ Line::Present(level)) = self.line_of_token(conflict.token)
                && notation.grammar.levels[level] == Associativity::Level
                && self.line_of_production(ended) == Some(line)
            {
                self.lines.entry(line).or_default();
                ties.entry(level).or_insert_with(|| {
                    let usual =
                        rank(notation, conflict.token).filter(|_| last_token(ended).is_some());
                    usual.map_or(Associativity::Left, Rank::associativity)
                });
            }
        }
        let lines = self.lines.into_iter().map(|(line, members)| match line {
            Line::Present(level) => {
                let associativity = ties.get(&level).unwrap_or(&notation.grammar.levels[level]);
                Edit::Extend(level, *associativity, members)
            }
            Line::New(rank) => {
                Edit::Insert(lines_above(notation, rank), rank.associativity(), members)
            }
        });
        lines.chain(self.attributes).collect()
    }
}

/// How many present lines stand above a new one of rank `new`: all that hold a looser operator.
fn lines_above(notation: Notation<'_>, new: Rank) -> usize {
    if new >= Rank::Apply {
        return notation.definition.levels.len();
    }
    let is_looser = |id| rank(notation, id).map_or(new > Rank::Prefix, |old| old <= new);
    let ranked =
        notation.grammar.tokens.entries().filter_map(|(id, token)| Some((id, token.level?)));
    ranked.filter(|&(id, _)| is_looser(id)).map(|(_, level)| level.index() + 1).max().unwrap_or(0)
}

fn last_token(production: &Production) -> Option<TokenId> {
    production.symbols.iter().rev().find_map(|symbol| match *symbol {
        Symbol::Token(token) => Some(token),
        Symbol::Rule(_) => None,
    })
}

fn ends_with_operand(production: &Production) -> bool {
    matches!(production.symbols.last(), Some(Symbol::Rule(_)))
}
