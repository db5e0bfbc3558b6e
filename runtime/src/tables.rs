//! Reads the tables that the generator packs: sections of 16-bit numbers, and some strings.

/// A terminal symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Token(pub u16);

/// A token, or a rule numbered from one past the invalid token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Symbol(pub u16);

/// A production. The first few accept the input, one for each entry point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Production(pub u16);

/// A `token` or `skip` declaration, or a literal that declares itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LexRule(pub u16);

/// A lexer mode. The first is `main`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mode(pub u16);

/// A state of the parser. The first few are where the entry points start.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct State(pub u16);

impl Token {
    /// The end of the input.
    pub const END: Self = Self(0);
    /// yacc's `error`.
    pub const ERROR: Self = Self(1);
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Action {
    Shift(State),
    Reduce(Production),
    Accept,
    Error,
}

/// Stands for no token, mode, string or further candidate.
pub(crate) const NONE: u16 = u16::MAX;

#[derive(Clone, Copy)]
pub(crate) struct Section(&'static [[u8; 2]]);

impl Section {
    /// Takes the next section off `bytes`. Without one, as after a compile error, it is empty.
    pub(crate) const fn take(bytes: &mut &'static [u8]) -> Self {
        let Some((length, rest)) = bytes.split_first_chunk() else { return Self(&[]) };
        let (numbers, rest) = rest.split_at(2 * u32::from_le_bytes(*length) as usize);
        *bytes = rest;
        Self(numbers.as_chunks().0)
    }

    #[inline(always)]
    pub(crate) const fn get(self, index: usize) -> u16 {
        let pair = self.0[index];
        pair[0] as u16 | (pair[1] as u16) << 8
    }

    #[inline(always)]
    pub(crate) const fn at(self, index: u16) -> u16 {
        self.get(index as usize)
    }

    /// The 32-bit number in two places from `index` on.
    #[inline]
    pub(crate) fn wide(self, index: usize) -> usize {
        (u32::from(self.get(index)) | u32::from(self.get(index + 1)) << 16) as usize
    }

    /// List number `index`, where this section holds the 32-bit offsets of lists.
    pub(crate) fn range(self, index: u16) -> core::ops::Range<usize> {
        self.wide(2 * usize::from(index))..self.wide(2 * usize::from(index) + 2)
    }

    pub(crate) fn slice(self, range: core::ops::Range<usize>) -> Self {
        Self(&self.0[range])
    }

    #[inline(always)]
    pub(crate) const fn len(self) -> usize {
        self.0.len()
    }

    pub(crate) fn iter(self) -> impl DoubleEndedIterator<Item = u16> {
        self.0.iter().map(|pair| u16::from_le_bytes(*pair))
    }
}

/// A table whose equal rows, and equal blocks of sixteen cells, are stored once.
struct Grid {
    rows: Section,
    blocks: Section,
    cells: Section,
    blocks_per_row: usize,
}

impl Grid {
    const fn take(bytes: &mut &'static [u8], columns: usize) -> Self {
        let rows = Section::take(bytes);
        let blocks = Section::take(bytes);
        let cells = Section::take(bytes);
        Self { rows, blocks, cells, blocks_per_row: columns.div_ceil(16) }
    }

    #[inline(always)]
    fn get(&self, row: State, column: u16) -> u16 {
        let row = self.rows.at(row.0) as usize * self.blocks_per_row;
        let block = self.blocks.get(row + column as usize / 16) as usize;
        self.cells.get(block * 16 + column as usize % 16)
    }
}

/// All that `parse` needs to know of a grammar.
pub struct Tables {
    tokens: u16,
    entries: u16,
    /// 0 for an error, a state to shift to, or the number of states plus a production.
    actions: Grid,
    gotos: Grid,
    /// The action of each state that needs no lookahead; otherwise 0.
    lone: Section,
    rule_of: Section,
    length_of: Section,
    /// The symbol by which each state is entered.
    entered_by: Section,
    /// For each state entered by an opening bracket, the token that closes it; otherwise 0.
    closers: Section,
    /// For each rule with a `#[name]`: the name, then the tokens that start it and the states
    /// that predict it, each list after its length.
    pub(crate) named_rules: Section,
    pub(crate) lexer: LexerTables,
    string_ends: Section,
    /// The first strings are what messages call the tokens.
    strings: &'static str,
}

pub(crate) struct LexerTables {
    pub ascii_classes: Section,
    /// For each run of other characters: its first code point in 32 bits, and its class.
    pub other_classes: Section,
    /// A row of classes for each state. State 0 is dead.
    pub next: Section,
    /// Where each state's candidates start; 0 for none.
    pub accepts: Section,
    /// Lists of rules, best first, each ended by [`NONE`].
    pub candidates: Section,
    /// For each rule: its token, its flags, the mode that it enters, and the first of the two
    /// strings that open and close its region.
    pub rules: Section,
    pub starts: Section,
    pub classes: usize,
}

impl Tables {
    /// Reads what `rightmost_generator::tables::tables` made.
    #[must_use]
    pub const fn new(mut bytes: &'static [u8], strings: &'static str) -> Self {
        let bytes = &mut bytes;
        let counts = Section::take(bytes);
        let (tokens, entries, rules) = match counts.len() {
            0 => (0, 0, 0),
            _ => (counts.get(0), counts.get(1), counts.get(2)),
        };
        Self {
            tokens,
            entries,
            actions: Grid::take(bytes, tokens as usize + 1),
            gotos: Grid::take(bytes, rules as usize),
            lone: Section::take(bytes),
            rule_of: Section::take(bytes),
            length_of: Section::take(bytes),
            entered_by: Section::take(bytes),
            closers: Section::take(bytes),
            named_rules: Section::take(bytes),
            lexer: LexerTables::take(bytes),
            string_ends: Section::take(bytes),
            strings,
        }
    }

    /// Stands for text that is no token. No state has an action of its own for it.
    #[inline]
    #[must_use]
    pub fn invalid(&self) -> Token {
        Token(self.tokens)
    }

    /// The tokens that an input can hold, the end last.
    pub(crate) fn tokens(&self) -> impl Iterator<Item = Token> + use<> {
        (Token::ERROR.0 + 1..self.tokens).map(Token).chain([Token::END])
    }

    #[inline(always)]
    pub(crate) fn action(&self, state: State, token: Token) -> Action {
        match self.lone(state) {
            Some(production) => Action::Reduce(production),
            None => self.listed_action(state, token),
        }
    }

    /// The action of a state that needs a lookahead.
    #[inline(always)]
    fn listed_action(&self, state: State, token: Token) -> Action {
        let action = self.actions.get(state, token.0);
        let states = self.lone.len() as u16;
        if action == 0 {
            Action::Error
        } else if action < states {
            Action::Shift(State(action))
        } else if action - states < self.entries {
            Action::Accept
        } else {
            Action::Reduce(Production(action - states))
        }
    }

    /// The reduction that is the state's only move.
    #[inline(always)]
    pub(crate) fn lone(&self, state: State) -> Option<Production> {
        match self.lone.at(state.0) {
            0 => None,
            action => Some(Production(action - self.lone.len() as u16)),
        }
    }

    /// The state after reducing `production` down to `below`.
    #[inline(always)]
    pub(crate) fn goto(&self, below: State, production: Production) -> State {
        State(self.gotos.get(below, self.rule_of.at(production.0)))
    }

    #[inline(always)]
    pub(crate) fn length(&self, production: Production) -> usize {
        self.length_of.at(production.0) as usize
    }

    pub(crate) fn productions(&self) -> impl Iterator<Item = Production> + use<> {
        (0..self.rule_of.len() as u16).map(Production)
    }

    pub(crate) fn accepts(&self, production: Production) -> bool {
        production.0 < self.entries
    }

    pub(crate) fn rule(&self, production: Production) -> Symbol {
        Symbol(self.tokens + 1 + self.rule_of.at(production.0))
    }

    pub(crate) fn entered_by(&self, state: State) -> Symbol {
        Symbol(self.entered_by.at(state.0))
    }

    pub(crate) fn closer(&self, state: State) -> Option<Token> {
        Some(Token(self.closers.at(state.0))).filter(|&token| token != Token::END)
    }

    pub(crate) fn is_closer(&self, token: Token) -> bool {
        token != Token::END && self.closers.iter().any(|closer| closer == token.0)
    }

    /// What messages call `token`.
    pub(crate) fn name(&self, token: Token) -> &'static str {
        self.string(token.0)
    }

    pub(crate) fn string(&self, number: u16) -> &'static str {
        &self.strings[self.string_ends.range(number)]
    }
}

impl LexerTables {
    const fn take(bytes: &mut &'static [u8]) -> Self {
        let ascii_classes = Section::take(bytes);
        let other_classes = Section::take(bytes);
        let next = Section::take(bytes);
        let accepts = Section::take(bytes);
        Self {
            ascii_classes,
            other_classes,
            next,
            accepts,
            candidates: Section::take(bytes),
            rules: Section::take(bytes),
            starts: Section::take(bytes),
            classes: if accepts.len() == 0 { 0 } else { next.len() / accepts.len() },
        }
    }
}
