//! The sections of the parse tables and the recovery tables, and what the parser's numbers mean.

use crate::{NONE, Production, Section, State};

/// The sections of the parse tables, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ParseSection {
    /// The [`Counts`].
    Counts,
    /// With the next two, a [`Grid`](crate::Grid) of the [`Action`] for each state and token.
    ActionRows,
    /// See [`Self::ActionRows`].
    ActionBlocks,
    /// See [`Self::ActionRows`].
    ActionCells,
    /// With the next two, a [`Grid`](crate::Grid) of the goto for each state and rule.
    GotoRows,
    /// See [`Self::GotoRows`].
    GotoBlocks,
    /// See [`Self::GotoRows`].
    GotoCells,
    /// For each state, the production that it reduces without a lookahead, or [`NONE`].
    ReductionsWithoutLookahead,
    /// For each production, its rule.
    ProductionRules,
    /// For each production, how many symbols it has.
    ProductionLengths,
    /// For each state, the [`Symbol`](crate::Symbol) by which it is entered.
    EnteredBy,
    /// For each state that an opening bracket enters, the token that closes it; else [`NONE`].
    Closers,
    /// For each rule with a `#[name]`: the name's string, the tokens that start the rule, and the
    /// states that predict it. Each of the two lists follows its length.
    NamedRules,
    /// Where each state starts in the next two sections, in 32 bits, and where the last ends. All
    /// three are empty in a grammar without forks.
    ForkBounds,
    /// The token of each choice of a state's forks, in ascending order.
    ForkTokens,
    /// The [`Action`] of each such choice, the preferred first. The fork's own cell is an error.
    ForkChoices,

    /// For each ASCII character, its class: characters that no regex tells apart share one.
    AsciiClasses,
    /// The [`ClassRange`](crate::ClassRange)s of all other characters, in ascending order.
    ClassRanges,
    /// For each of the first few pages of characters, the range that holds its first character.
    ClassPages,
    /// For each state of the lexer's DFA, where each class leads. State 0 is dead.
    DfaTransitions,
    /// For each DFA state, its [`Ending`](crate::Ending).
    DfaEndings,
    /// For each DFA state, its [`Continuation`](crate::Continuation).
    DfaContinuations,
    /// The [`ByteRun`](crate::ByteRun)s.
    ByteRuns,
    /// For each DFA state, where its candidates start; 0 if nothing matches there.
    DfaCandidates,
    /// Lists of the lexer's rules, best first, each ended by [`NONE`].
    Candidates,
    /// For each rule of the lexer, its [`RuleRecord`](crate::RuleRecord).
    LexRules,
    /// For each mode, the DFA state in which it starts.
    ModeStarts,
    /// The same at the start of a line. It is empty unless some rule has `#[line_start]`.
    ModeLineStarts,
    /// For each mode, its [`Blanks`](crate::Blanks).
    ModeBlanks,
    /// The [`Layout`](crate::supplied::Layout), if there is one.
    Layout,
    /// The [`Implication`](crate::supplied::Implication)s, in the order in which they are tried.
    Implications,
    /// For each token and the invalid one, its [`Roles`](crate::supplied::Roles). It is empty if the
    /// two sections before it are.
    TokenRoles,
    /// For each rule of the lexer, its [`Lookaheads`](crate::Lookaheads). This section and the next
    /// two are empty unless some rule has any.
    RuleLookaheads,
    /// For each DFA state, its row in the next section.
    LookaheadRows,
    /// Rows of [`Ending`](crate::Ending)s, for the conditions that one character decides. A row has
    /// one for each class of the character after the match, and a last one for the end of the text.
    LookaheadEndings,

    /// Where each string starts, in 32 bits, and where the last ends. The first strings are what
    /// messages call the tokens.
    StringBounds,
}

/// The sections of the recovery tables, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum RecoverySection {
    /// For each token, its [`Insertion`].
    Insertions,
    /// Pairs of a token and a string: the `#[name]` of a rule that this token alone can be.
    StandIns,
    /// The productions that append to the list in their first symbol, in ascending order.
    Appending,
    /// Where each production starts in the next section, in 32 bits, and where the last ends.
    BodyBounds,
    /// The symbols of the productions.
    Bodies,
    /// Where each state starts in the next section, in 32 bits, and where the last ends.
    KernelBounds,
    /// The kernel items of the states, each a production and a position in it.
    Kernels,
    /// With the next two, a [`Grid`](crate::Grid) with a row for the top state and a column for
    /// the state below it. A cell says where a set starts in [`Self::ViableSets`]. It may be empty.
    ViableRows,
    /// See [`Self::ViableRows`].
    ViableBlocks,
    /// See [`Self::ViableRows`].
    ViableCells,
    /// For each state, where the set starts that holds whichever state is below it. It may be empty.
    AlwaysViable,
    /// Sets of tokens that can come next whatever the rest of the stack holds. Token `t` is bit
    /// `t % 16` of a set's number `t / 16`.
    ViableSets,
    /// As [`ParseSection::StringBounds`]. The first strings are the symbols as the grammar writes
    /// them.
    StringBounds,
}

impl ParseSection {
    /// How many there are.
    pub const COUNT: usize = Self::StringBounds as usize + 1;

    /// This section of the parse tables.
    pub const fn of(self, bytes: &'static [u8]) -> Section {
        Section::find(bytes, self as usize)
    }
}

impl RecoverySection {
    /// How many there are.
    pub const COUNT: usize = Self::StringBounds as usize + 1;

    /// This section of the recovery tables.
    pub const fn of(self, bytes: &'static [u8]) -> Section {
        Section::find(bytes, self as usize)
    }
}

impl From<ParseSection> for usize {
    fn from(section: ParseSection) -> usize {
        section as usize
    }
}

impl From<RecoverySection> for usize {
    fn from(section: RecoverySection) -> usize {
        section as usize
    }
}

/// The sizes of a grammar.
#[derive(Clone, Copy, Debug)]
pub struct Counts {
    /// Its tokens, without the invalid one.
    pub tokens: u16,
    /// Its rules.
    pub rules: u16,
    /// Its entry points.
    pub entries: u16,
    /// Its parser's states.
    pub states: u16,
}

impl Counts {
    /// Their section.
    pub const fn encode(self) -> [u16; 4] {
        [self.tokens, self.rules, self.entries, self.states]
    }

    /// Reads their section. An empty one gives zeros.
    pub const fn decode(section: Section) -> Self {
        let [tokens, rules, entries, states] = match section.is_empty() {
            true => [0; 4],
            false => [section.get(0), section.get(1), section.get(2), section.get(3)],
        };
        Self { tokens, rules, entries, states }
    }
}

/// What a state does on a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Reports a syntax error.
    Error,
    /// Takes the token and enters this state.
    Shift(State),
    /// Reduces this production. One of the first [`Counts::entries`] accepts the input.
    Reduce(Production),
}

impl Action {
    /// The most states and productions together, since they share the 16 bits of a cell.
    pub const LIMIT: usize = u16::MAX as usize - 2;

    /// Its cell. An error can be 0, since no shift leads to a start state.
    pub const fn encode(self, counts: Counts) -> u16 {
        match self {
            Self::Error => 0,
            Self::Shift(target) => target.0,
            Self::Reduce(production) => counts.states + production.0,
        }
    }

    /// Reads a cell.
    #[inline(always)]
    pub const fn decode(cell: u16, counts: Counts) -> Self {
        if cell >= counts.states {
            Self::Reduce(Production(cell - counts.states))
        } else if cell == 0 {
            Self::Error
        } else {
            Self::Shift(State(cell))
        }
    }
}

/// What a repair needs to know of a token.
#[derive(Clone, Copy, Debug)]
pub struct Insertion {
    /// The string that stands for the token when it is inserted; none if it never is.
    pub example: Option<u16>,
    /// How much meaning it carries.
    pub weight: Weight,
    /// How readily it is inserted.
    pub preference: Preference,
    /// Whether shifting it runs an action, so that it must not be read twice.
    pub has_action: bool,
}

/// Which of several tokens a repair inserts, if they do equally well. The first comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preference {
    /// It has `#[repair(prefer)]`.
    Preferred,
    /// It separates the items of more lists than any other token.
    Separator,
    /// A regex matches it, as with names and numbers.
    General,
    /// It is one of a few fixed texts.
    Fixed,
}

/// How much meaning a token carries, and so how reluctant a repair is to insert or delete it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weight {
    /// A literal without a letter or digit.
    Punctuation,
    /// Any other token without a value.
    Word,
    /// A token with a value.
    Value,
}

impl Insertion {
    const LENGTH: usize = 4;

    /// Its record.
    pub fn encode(self) -> [u16; Self::LENGTH] {
        let example = self.example.unwrap_or(NONE);
        [example, self.weight as u16, self.preference as u16, self.has_action.into()]
    }

    /// Reads record number `index`.
    #[inline]
    pub fn decode(section: Section, index: u16) -> Self {
        let at = Self::LENGTH * usize::from(index);
        let record = section.slice(at..at + Self::LENGTH);
        Self {
            example: Some(record.get(0)).filter(|&string| string != NONE),
            weight: match record.get(1) {
                0 => Weight::Punctuation,
                1 => Weight::Word,
                _ => Weight::Value,
            },
            preference: match record.get(2) {
                0 => Preference::Preferred,
                1 => Preference::Separator,
                2 => Preference::General,
                _ => Preference::Fixed,
            },
            has_action: record.get(3) != 0,
        }
    }
}
