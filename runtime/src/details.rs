//! Reads the tables that only recovery and tracing need.

use crate::tables::{Production, Section, State, Symbol, Token};

/// The grammar itself, as far as recovery and tracing need it.
pub struct Details {
    /// For each token: the string to insert it as, or 0; and its [`Weight`].
    insertions: Section,
    body_offsets: Section,
    bodies: Section,
    kernel_offsets: Section,
    /// Pairs of a production and a position in it.
    kernels: Section,
    string_ends: Section,
    /// The first strings are the symbols' names, as written in the grammar.
    strings: &'static str,
}

/// How much meaning a token carries, and so how loath a repair is to make it up or drop it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Weight {
    Punctuation,
    Word,
    Value,
}

impl Details {
    /// Reads what `rightmost_generator::tables::details` made.
    #[must_use]
    pub const fn new(mut bytes: &'static [u8], strings: &'static str) -> Self {
        let bytes = &mut bytes;
        Self {
            insertions: Section::take(bytes),
            body_offsets: Section::take(bytes),
            bodies: Section::take(bytes),
            kernel_offsets: Section::take(bytes),
            kernels: Section::take(bytes),
            string_ends: Section::take(bytes),
            strings,
        }
    }

    /// The text of `token` when it is inserted; none if it never is.
    pub(crate) fn example(&self, token: Token) -> Option<&'static str> {
        match self.insertions.get(2 * usize::from(token.0)) {
            0 => None,
            number => Some(self.string(number)),
        }
    }

    pub(crate) fn weight(&self, token: Token) -> Weight {
        match self.insertions.get(2 * usize::from(token.0) + 1) {
            0 => Weight::Punctuation,
            1 => Weight::Word,
            _ => Weight::Value,
        }
    }

    pub(crate) fn body(
        &self,
        production: Production,
    ) -> impl DoubleEndedIterator<Item = Symbol> + use<> {
        self.bodies.slice(self.body_offsets.range(production.0)).iter().map(Symbol)
    }

    /// The productions that `state` is in the middle of, each with how much of it has been seen.
    pub(crate) fn kernel(&self, state: State) -> impl Iterator<Item = (Production, usize)> + use<> {
        let kernels = self.kernels;
        let item = move |at| (Production(kernels.get(at)), usize::from(kernels.get(at + 1)));
        self.kernel_offsets.range(state.0).step_by(2).map(item)
    }

    pub(crate) fn name(&self, symbol: Symbol) -> &'static str {
        self.string(symbol.0)
    }

    fn string(&self, number: u16) -> &'static str {
        &self.strings[self.string_ends.range(number)]
    }
}
