//! Reads the tables that the generator packs. `rightmost_format` says what each section holds.

mod forks;
mod lexing;
mod recovery;
mod trees;

pub(crate) use forks::Choices;
pub(crate) use lexing::{DfaState, LexerTables};
pub use recovery::RecoveryTables;
pub use rightmost_format::{LexRule, Mode, Production, State, Symbol, Token};
pub use trees::TreeTables;

use rightmost_format::supplied::Roles;
use rightmost_format::{Action, Counts, Grid, NONE, ParseSection, Section};

/// All that `parse` needs to know of a grammar.
pub struct Tables {
    counts: Counts,
    actions: Grid,
    gotos: Grid,
    reductions_without_lookahead: Section,
    production_rules: Section,
    production_lengths: Section,
    entered_by: Section,
    closers: Section,
    named_rules: Section,
    forks: forks::ForkTables,
    pub(crate) lexer: LexerTables,
    string_bounds: Section,
    strings: &'static str,
}

impl Tables {
    /// Finds the sections in `bytes`.
    #[must_use]
    pub const fn new(bytes: &'static [u8], strings: &'static str) -> Self {
        use ParseSection::*;
        let counts = rightmost_format::Counts::decode(ParseSection::Counts.of(bytes));
        let tokens = counts.tokens as usize + 1;
        let rules = counts.rules as usize;
        Self {
            counts,
            actions: Grid::new(
                ActionRows.of(bytes),
                ActionBlocks.of(bytes),
                ActionCells.of(bytes),
                tokens,
            ),
            gotos: Grid::new(GotoRows.of(bytes), GotoBlocks.of(bytes), GotoCells.of(bytes), rules),
            reductions_without_lookahead: ReductionsWithoutLookahead.of(bytes),
            production_rules: ProductionRules.of(bytes),
            production_lengths: ProductionLengths.of(bytes),
            entered_by: EnteredBy.of(bytes),
            closers: Closers.of(bytes),
            named_rules: NamedRules.of(bytes),
            forks: forks::ForkTables::new(bytes),
            lexer: LexerTables::new(bytes),
            string_bounds: StringBounds.of(bytes),
            strings,
        }
    }

    /// Stands for text that is no token. No state has an action of its own for it.
    #[inline(always)]
    #[must_use]
    pub fn invalid(&self) -> Token {
        Token(self.counts.tokens)
    }

    /// The class of the character beyond ASCII at `at`, and the character's end.
    #[inline]
    #[must_use]
    pub fn class_at(&self, text: &str, at: usize) -> (u16, usize) {
        self.lexer.class_beyond_ascii(text, at)
    }

    /// The tokens that an input can hold, the end last. Implied ones are not among them.
    pub(crate) fn tokens(&self) -> impl Iterator<Item = Token> {
        let all = (Token::ERROR.0 + 1..self.counts.tokens).map(Token);
        all.filter(|&token| !self.lexer.roles(token).has(Roles::IMPLIED)).chain([Token::END])
    }

    /// The reduction that is the state's only action.
    #[inline(always)]
    pub(crate) fn reduce_without_lookahead(&self, state: State) -> Option<Production> {
        match self.reductions_without_lookahead.at(state.0) {
            NONE => None,
            production => Some(Production(production)),
        }
    }

    /// The action of a state that needs a lookahead.
    #[inline(always)]
    pub(crate) fn action(&self, state: State, token: Token) -> Action {
        Action::decode(self.actions.get(state.0, token.0), self.counts)
    }

    /// Whether `state` takes `token` without a reduction.
    pub(crate) fn shifts(&self, state: State, token: Token) -> bool {
        let action = self.fork(state, token).map_or(self.action(state, token), |it| it.get(0));
        matches!(action, Action::Shift(_))
    }

    /// The state after reducing `production` down to `below`.
    #[inline(always)]
    pub(crate) fn goto(&self, below: State, production: Production) -> State {
        State(self.gotos.get(below.0, self.production_rules.at(production.0)))
    }

    #[inline(always)]
    pub(crate) fn length(&self, production: Production) -> usize {
        self.production_lengths.at(production.0) as usize
    }

    pub(crate) fn productions(&self) -> impl Iterator<Item = Production> + use<> {
        (0..self.production_rules.len() as u16).map(Production)
    }

    /// Whether reducing `production` accepts the input.
    #[inline(always)]
    pub(crate) fn accepts(&self, production: Production) -> bool {
        production.0 < self.counts.entries
    }

    pub(crate) fn rule(&self, production: Production) -> Symbol {
        Symbol(self.counts.tokens + 1 + self.production_rules.at(production.0))
    }

    pub(crate) fn entered_by(&self, state: State) -> Symbol {
        Symbol(self.entered_by.at(state.0))
    }

    /// The token that closes the bracket by which `state` is entered, if it is entered by one.
    pub(crate) fn closer(&self, state: State) -> Option<Token> {
        Some(self.closers.at(state.0)).filter(|&closer| closer != NONE).map(Token)
    }

    /// The opening and the closing bracket of each state that is entered by one.
    pub(crate) fn brackets(&self) -> impl Iterator<Item = (Symbol, Token)> {
        let states = (0..self.counts.states).map(State);
        states.filter_map(|state| Some((self.entered_by(state), self.closer(state)?)))
    }

    pub(crate) fn is_closer(&self, token: Token) -> bool {
        self.closers.iter().any(|closer| closer == token.0)
    }

    /// The `#[name]` of the widest rule that `token` can start in `state`.
    pub(crate) fn named_rule(&self, state: State, token: Token) -> Option<&'static str> {
        let records = self.named_rules;
        let mut at = 0;
        while at < records.len() {
            let name = records.get(at);
            at += 1;
            let mut next_list_has = |wanted: u16| {
                let list = at + 1..at + 1 + usize::from(records.get(at));
                at = list.end;
                records.slice(list).iter().any(|number| number == wanted)
            };
            if next_list_has(token.0) & next_list_has(state.0) {
                return Some(self.string(name));
            }
        }
        None
    }

    /// What messages call `token`.
    pub(crate) fn name(&self, token: Token) -> &'static str {
        self.string(token.0)
    }

    pub(crate) fn string(&self, number: u16) -> &'static str {
        &self.strings[self.string_bounds.range(number)]
    }
}
