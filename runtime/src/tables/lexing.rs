//! Reads the lexer's sections.

use rightmost_format::supplied::{Implication, Layout, Roles};
use rightmost_format::{
    Blanks, ByteRun, CHARACTERS_PER_PAGE, ClassRange, Continuation, Ending, LexRule, Lookaheads,
    Mode, NONE, ParseSection, RuleRecord, Section, Token,
};

/// A state of the lexer's DFA.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct DfaState(pub u16);

impl DfaState {
    /// The state from which nothing can match.
    pub(crate) const DEAD: Self = Self(0);
    /// The state in which the pattern of a lookahead has matched.
    pub(crate) const FOUND: Self = Self(Lookaheads::FOUND);
}

pub(crate) struct LexerTables {
    ascii_classes: Section,
    class_ranges: Section,
    class_pages: Section,
    transitions: Section,
    classes: usize,
    endings: Section,
    continuations: Section,
    byte_runs: Section,
    candidate_starts: Section,
    candidates: Section,
    rules: Section,
    mode_starts: Section,
    mode_line_starts: Section,
    mode_blanks: Section,
    pub layout: Option<Layout>,
    implications: Section,
    roles: Section,
    lookaheads: Section,
    lookahead_rows: Section,
    lookahead_endings: Section,
}

impl LexerTables {
    pub(super) const fn new(bytes: &'static [u8]) -> Self {
        use ParseSection::*;
        let transitions = DfaTransitions.of(bytes);
        let endings = DfaEndings.of(bytes);
        Self {
            ascii_classes: AsciiClasses.of(bytes),
            class_ranges: ClassRanges.of(bytes),
            class_pages: ClassPages.of(bytes),
            transitions,
            classes: if endings.is_empty() { 0 } else { transitions.len() / endings.len() },
            endings,
            continuations: DfaContinuations.of(bytes),
            byte_runs: ByteRuns.of(bytes),
            candidate_starts: DfaCandidates.of(bytes),
            candidates: Candidates.of(bytes),
            rules: LexRules.of(bytes),
            mode_starts: ModeStarts.of(bytes),
            mode_line_starts: ModeLineStarts.of(bytes),
            mode_blanks: ModeBlanks.of(bytes),
            layout: rightmost_format::supplied::Layout::decode(Layout.of(bytes)),
            implications: Implications.of(bytes),
            roles: TokenRoles.of(bytes),
            lookaheads: RuleLookaheads.of(bytes),
            lookahead_rows: LookaheadRows.of(bytes),
            lookahead_endings: LookaheadEndings.of(bytes),
        }
    }

    #[inline(always)]
    pub(crate) fn has_modes(&self) -> bool {
        self.mode_starts.len() > 1
    }

    /// Whether the tokens so far can sway the lexer, other than through the parser.
    #[inline(always)]
    pub(crate) fn has_state(&self) -> bool {
        self.has_modes() || !self.roles.is_empty()
    }

    #[inline(always)]
    pub(crate) fn has_implied(&self) -> bool {
        !self.implications.is_empty()
    }

    #[inline]
    pub(crate) fn implications(&self) -> impl Iterator<Item = Implication> + use<> {
        let records = self.implications;
        (0..records.len())
            .step_by(Implication::LENGTH)
            .map(move |at| Implication::decode(records, at))
    }

    /// The roles of a token, or none for any other number.
    #[inline(always)]
    pub(crate) fn roles(&self, token: Token) -> Roles {
        if (token.0 as usize) < self.roles.len() {
            Roles(self.roles.at(token.0))
        } else {
            Roles::EMPTY
        }
    }

    /// Whether the lexer supplies `token`, which then has no text.
    #[inline(always)]
    pub(crate) fn is_supplied(&self, token: Token) -> bool {
        self.roles(token).has(Roles::SUPPLIED)
    }

    /// Whether any rule has `#[line_start]`.
    #[inline(always)]
    pub(crate) fn has_line_starts(&self) -> bool {
        !self.mode_line_starts.is_empty()
    }

    /// Whether any rule has `#[followed_by]` or `#[not_followed_by]`.
    #[inline(always)]
    pub(crate) fn has_lookaheads(&self) -> bool {
        !self.lookaheads.is_empty()
    }

    /// The state in which a match starts, unless that is at the start of a line.
    #[inline(always)]
    pub(crate) fn start(&self, mode: Mode) -> DfaState {
        DfaState(self.mode_starts.at(mode.0))
    }

    /// The state in which it starts there, if the lexer [has](Self::has_line_starts) such states.
    #[inline(always)]
    pub(crate) fn line_start(&self, mode: Mode) -> DfaState {
        DfaState(self.mode_line_starts.at(mode.0))
    }

    #[inline(always)]
    pub(crate) fn blanks(&self, mode: Mode) -> Blanks {
        Blanks::decode(self.mode_blanks, mode)
    }

    /// The state after the character at `at`, and the character's end; none if that state is dead.
    #[inline(always)]
    pub(crate) fn step(&self, state: DfaState, text: &str, at: usize) -> Option<(DfaState, usize)> {
        let bytes = text.as_bytes();
        if at >= bytes.len() {
            return None;
        }
        let (class, end) = match bytes[at] {
            ascii @ ..0x80 => (self.ascii_classes.get(ascii as usize), at + 1),
            _ => self.class_beyond_ascii(text, at),
        };
        match self.transitions.get(state.0 as usize * self.classes + class as usize) {
            0 => None,
            next => Some((DfaState(next), end)),
        }
    }

    /// The class of the character at `at`, and the character's end.
    pub(super) fn class_beyond_ascii(&self, text: &str, at: usize) -> (u16, usize) {
        let character = text[at..].chars().next().unwrap_or_default();
        let range = |index| ClassRange::decode(self.class_ranges, index);
        // The character's range is one of `low..high`.
        let mut low = 0;
        let mut high = ClassRange::count(self.class_ranges);
        let page = character as usize / CHARACTERS_PER_PAGE;
        if page + 1 < self.class_pages.len() {
            low = usize::from(self.class_pages.get(page));
            high = usize::from(self.class_pages.get(page + 1)) + 1;
        }
        while high - low > 1 {
            let middle = low.midpoint(high);
            if range(middle).first <= character.into() { low = middle } else { high = middle }
        }
        (range(low).class, at + character.len_utf8())
    }

    #[inline(always)]
    pub(crate) fn continuation(&self, state: DfaState) -> Continuation {
        Continuation::decode(self.continuations.at(state.0))
    }

    #[inline(always)]
    pub(crate) fn run(&self, number: u16) -> ByteRun {
        ByteRun::decode(self.byte_runs, number)
    }

    #[inline(always)]
    pub(crate) fn ending(&self, state: DfaState) -> Ending {
        Token(self.endings.at(state.0))
    }

    /// The ending of a match up to `at`, as far as the character there decides its lookaheads.
    #[inline(always)]
    pub(crate) fn ending_before(&self, state: DfaState, text: &str, at: usize) -> Ending {
        let column = match text.as_bytes().get(at) {
            Some(&ascii @ ..0x80) => self.ascii_classes.get(ascii as usize) as usize,
            Some(_) => self.class_beyond_ascii(text, at).0 as usize,
            None => self.classes,
        };
        let row = self.lookahead_rows.at(state.0) as usize;
        Token(self.lookahead_endings.get(row * (self.classes + 1) + column))
    }

    /// Whether any rule matches on reaching `state`.
    #[inline(always)]
    pub(crate) fn matches(&self, state: DfaState) -> bool {
        self.candidate_starts.at(state.0) != 0
    }

    /// The rules that may win in `state`, best first.
    #[inline]
    pub(crate) fn candidates(&self, state: DfaState) -> impl Iterator<Item = LexRule> + use<> {
        let candidates = self.candidates;
        let list =
            (usize::from(self.candidate_starts.at(state.0))..).map(move |at| candidates.get(at));
        list.take_while(|&rule| rule != NONE).map(LexRule)
    }

    #[inline(always)]
    pub(crate) fn rule(&self, rule: LexRule) -> RuleRecord {
        RuleRecord::decode(self.rules, rule.0)
    }

    /// The lookaheads of a rule, if the lexer [has](Self::has_lookaheads) any.
    #[inline(always)]
    pub(crate) fn lookaheads(&self, rule: LexRule) -> Lookaheads {
        Lookaheads::decode(self.lookaheads, rule.0)
    }
}
