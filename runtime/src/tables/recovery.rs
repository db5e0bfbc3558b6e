//! Reads the tables that only recovery and tracing need.

use super::Tables;
use rightmost_format::{
    Grid, Insertion, Preference, Production, RecoverySection, Section, State, Symbol, Token, Weight,
};

/// The grammar itself, as far as recovery and tracing need it.
pub struct RecoveryTables {
    insertions: Section,
    stand_ins: Section,
    appending: Section,
    body_bounds: Section,
    bodies: Section,
    kernel_bounds: Section,
    kernels: Section,
    viable: Grid,
    always_viable: Section,
    viable_sets: Section,
    string_bounds: Section,
    strings: &'static str,
}

impl RecoveryTables {
    /// Finds the sections in `bytes`. They belong with the parse `tables`.
    #[must_use]
    pub const fn new(tables: &Tables, bytes: &'static [u8], strings: &'static str) -> Self {
        use RecoverySection::*;
        let states = tables.counts.states as usize;
        Self {
            insertions: Insertions.of(bytes),
            stand_ins: StandIns.of(bytes),
            appending: Appending.of(bytes),
            body_bounds: BodyBounds.of(bytes),
            bodies: Bodies.of(bytes),
            kernel_bounds: KernelBounds.of(bytes),
            kernels: Kernels.of(bytes),
            viable: Grid::new(
                ViableRows.of(bytes),
                ViableBlocks.of(bytes),
                ViableCells.of(bytes),
                states,
            ),
            always_viable: AlwaysViable.of(bytes),
            viable_sets: ViableSets.of(bytes),
            string_bounds: StringBounds.of(bytes),
            strings,
        }
    }

    /// True only if `token` can come next on every stack that has `top` on `below`.
    #[inline(always)]
    pub(crate) fn is_surely_viable(&self, below: State, top: State, token: Token) -> bool {
        !self.viable.is_empty() && self.set_holds(self.viable.get(top.0, below.0), token)
    }

    /// True only if `token` can come next on every stack that has `top` on top.
    #[inline(always)]
    pub(crate) fn is_always_viable(&self, top: State, token: Token) -> bool {
        !self.always_viable.is_empty() && self.set_holds(self.always_viable.at(top.0), token)
    }

    #[inline(always)]
    fn set_holds(&self, start: u16, token: Token) -> bool {
        self.viable_sets.get(start as usize + token.0 as usize / 16) >> (token.0 % 16) & 1 == 1
    }

    /// The text of `token` when it is inserted; none if it never is.
    pub(crate) fn example(&self, token: Token) -> Option<&'static str> {
        Insertion::decode(self.insertions, token.0).example.map(|number| self.string(number))
    }

    pub(crate) fn has_action(&self, token: Token) -> bool {
        Insertion::decode(self.insertions, token.0).has_action
    }

    pub(crate) fn weight(&self, token: Token) -> Weight {
        Insertion::decode(self.insertions, token.0).weight
    }

    pub(crate) fn preference(&self, token: Token) -> Preference {
        Insertion::decode(self.insertions, token.0).preference
    }

    /// Whether `token` alone can be a rule with this `#[name]`.
    pub(crate) fn stands_for(&self, token: Token, name: &str) -> bool {
        let pairs = self.stand_ins;
        let is_it = |at| pairs.get(at) == token.0 && self.string(pairs.get(at + 1)) == name;
        (0..pairs.len()).step_by(2).any(is_it)
    }

    /// Whether `production` adds an item to the list in its first symbol.
    pub(crate) fn appends(&self, production: Production) -> bool {
        self.appending.iter().any(|appending| appending == production.0)
    }

    pub(crate) fn body(
        &self,
        production: Production,
    ) -> impl DoubleEndedIterator<Item = Symbol> + use<> {
        self.bodies.slice(self.body_bounds.range(production.0)).iter().map(Symbol)
    }

    /// The productions that `state` is in the middle of, each with how much of it has been seen.
    pub(crate) fn kernel(&self, state: State) -> impl Iterator<Item = (Production, usize)> + use<> {
        let kernels = self.kernels;
        let item = move |at| (Production(kernels.get(at)), usize::from(kernels.get(at + 1)));
        self.kernel_bounds.range(state.0).step_by(2).map(item)
    }

    /// A symbol as the grammar writes it.
    pub(crate) fn name(&self, symbol: Symbol) -> &'static str {
        self.string(symbol.0)
    }

    fn string(&self, number: u16) -> &'static str {
        &self.strings[self.string_bounds.range(number)]
    }
}
