//! What each part of a repair costs. The unit is a tenth of the cheapest edit.

use crate::tables::{RecoveryTables, Tables, Token};
use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;
use rightmost_format::{Preference, Weight};

pub(super) type Cost = usize;

/// Any insertion or deletion costs at least this, and less than twice as much.
pub(super) const EDIT: Cost = 10;
/// Reporting one more error, apart from repairing it.
pub(super) const FURTHER_ERROR: Cost = 12;
/// A further error that no few edits repair.
pub(super) const HARD_ERROR: Cost = 30 * EDIT;
/// A line whose indent goes against the brackets, and how many such lines count.
pub(super) const MISFIT: Cost = 12;
pub(super) const MAX_MISFITS: usize = 6;

/// Keeping a broken token, dropping a delimiter that opens nothing, and dropping other invalid text.
pub(super) const BROKEN_TOKEN: Cost = EDIT;
pub(super) const EXTRA_DELIMITER: Cost = EDIT + 2;
pub(super) const INVALID_TEXT: Cost = EDIT + 4;
/// Keeping as a string what is nothing but its quote.
pub(super) const EMPTY_BROKEN_TOKEN: Cost = EDIT + 3;

/// Each of several brackets that are closed at once.
pub(super) const CLOSING: Cost = 7;
/// Reading the last few tokens again.
pub(super) const BACKING_UP: Cost = 4;
/// Popping a symbol, in general and next to a construct that has been dropped.
pub(super) const POPPING: Cost = EDIT + 3;
pub(super) const POPPING_AT_A_GAP: Cost = 2;
/// Skipping a token.
pub(super) const SKIPPING: Cost = EDIT;
/// Skipping up to a delimiter whose partner is lost, and each token on the way. These are cheap, as
/// they were never meant to be tokens.
pub(super) const LOST_DELIMITER: Cost = 2 * EDIT;
pub(super) const SKIPPING_QUOTED: Cost = 3;
/// How much less it costs to keep that text as a string.
pub(super) const SAVED_BY_KEEPING: Cost = 2;

/// What it adds to throw away so many bytes of invalid text.
pub(super) fn of_invalid_bytes(length: usize) -> Cost {
    length / 8
}

/// The same for a symbol. One of a few bytes is a token, and any more are about as dear as skipping.
pub(super) fn of_popped_bytes(length: usize) -> Cost {
    length.min(longest_to_pop(Cost::MAX)).saturating_sub(8)
}

/// From this length on, all symbols are alike to a search for repairs that cost less than `bound`.
/// The most is dearer than any skipping.
pub(super) fn longest_to_pop(bound: Cost) -> usize {
    bound.min(1 << 16) + 8
}

/// Where a token is inserted.
#[derive(Clone, Copy)]
pub(super) struct Context {
    /// Whether it opens a bracket there.
    pub opens: bool,
    /// If it goes at the end of a line, the last byte of the next line.
    pub next_line_ending: Option<u8>,
}

/// What recovery works out about the tokens, once, at the first error.
pub(in crate::recover) struct Vocabulary {
    recovery_tables: &'static RecoveryTables,
    invalid: Token,
    /// The `NEWLINE` of a `layout`.
    newline: Option<Token>,
    /// The tokens that may be inserted, each with its example.
    pub(super) insertable: Vec<(Token, &'static str)>,
    /// Each opening bracket with a token that closes it.
    brackets: BTreeSet<(Token, Token)>,
    /// Whether each token is among the latter.
    closers: Vec<bool>,
}

impl Vocabulary {
    pub(in crate::recover) fn new(
        tables: &Tables,
        recovery_tables: &'static RecoveryTables,
    ) -> Self {
        let examples = tables.tokens().filter_map(|it| Some((it, recovery_tables.example(it)?)));
        let mut closers = vec![false; usize::from(tables.invalid().0) + 1];
        let mut pairs = BTreeSet::new();
        pairs.extend(tables.brackets());
        let mut brackets = BTreeSet::new();
        brackets.extend(pairs.iter().filter_map(|&(opener, closer)| {
            // An opener is a token, or a rule that is only a token.
            let wrapping = tables.productions().find(|&it| tables.rule(it) == opener);
            let token = wrapping.map_or(Some(opener), |it| recovery_tables.body(it).next())?;
            Some((Token(token.0), closer))
        }));
        for (_, closer) in &brackets {
            closers[usize::from(closer.0)] = true;
        }
        Self {
            recovery_tables,
            invalid: tables.invalid(),
            newline: tables.lexer.layout.map(|layout| layout.newline),
            insertable: examples.collect(),
            brackets,
            closers,
        }
    }

    /// Whether `token` closes a bracket anywhere in the grammar.
    pub(in crate::recover) fn is_closer(&self, token: Token) -> bool {
        self.closers[usize::from(token.0)]
    }

    pub(super) fn is_opener(&self, token: Token) -> bool {
        self.brackets.iter().any(|pair| pair.0 == token)
    }

    /// The texts of the brackets that `closer` closes.
    pub(in crate::recover) fn openers(&self, closer: Token) -> Vec<&'static str> {
        let pairs = self.brackets.iter().filter(|pair| pair.1 == closer);
        pairs.filter_map(|pair| self.recovery_tables.example(pair.0)).collect()
    }

    /// Whether `token` is a quote that opens and closes a string that is lexed in a mode.
    pub(super) fn is_own_closer(&self, token: Token) -> bool {
        self.brackets.contains(&(token, token))
    }

    /// The tokens whose example starts and ends with `delimiter`.
    pub(super) fn quoted_by(&self, delimiter: &str) -> impl Iterator<Item = Token> {
        let quoted = self.insertable.iter().filter(move |&&(token, example)| {
            example.strip_prefix(delimiter).is_some_and(|rest| rest.ends_with(delimiter))
                && self.recovery_tables.weight(token) != Weight::Punctuation
        });
        quoted.map(|&(token, _)| token)
    }

    /// People forget a closing bracket more often than an opening one, a separator more often than
    /// an operator, and a name more often than a keyword. A line is likely to end as the next does.
    pub(super) fn inserting(&self, token: Token, context: Context) -> Cost {
        let tables = self.recovery_tables;
        let is_likely = || match context.next_line_ending {
            Some(ending) => tables.example(token).is_some_and(|it| it.as_bytes() == [ending]),
            None => tables.preference(token) == Preference::Separator,
        };
        EDIT + match (tables.preference(token), tables.weight(token)) {
            (Preference::Preferred, _) => 0,
            (_, Weight::Punctuation) if context.opens => 4,
            _ if context.opens => 6,
            _ if self.is_closer(token) => 1,
            (_, Weight::Punctuation) if is_likely() => 2,
            (_, Weight::Punctuation) => 3,
            (Preference::General, _) => 4,
            _ => 5,
        }
    }

    /// What only its author could write again is the last to be deleted, but for the end of a line,
    /// whose loss would join two statements.
    pub(super) fn deleting(&self, token: Token) -> Cost {
        if Some(token) == self.newline {
            return EDIT + 8;
        }
        let is_fixed =
            self.recovery_tables.weight(token) == Weight::Punctuation || self.is_keyword(token);
        EDIT + if is_fixed { 3 } else { 7 }
    }

    /// Whether `token`, which may be the invalid one, is a fixed word.
    pub(super) fn is_keyword(&self, token: Token) -> bool {
        token != self.invalid
            && self.recovery_tables.weight(token) == Weight::Word
            && self.recovery_tables.preference(token) != Preference::General
    }
}
