//! Reads the lexer's sections.

use rightmost_format::{
    Blanks, ByteRun, CHARACTERS_PER_PAGE, ClassRange, Continuation, Ending, LexRule, Mode, NONE,
    ParseSection, RuleRecord, Section, Token,
};

/// A state of the lexer's DFA.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct DfaState(u16);

impl DfaState {
    /// The state from which nothing can match.
    pub(crate) const DEAD: Self = Self(0);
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
    mode_blanks: Section,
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
            mode_blanks: ModeBlanks.of(bytes),
        }
    }

    #[inline(always)]
    pub(crate) fn has_modes(&self) -> bool {
        self.mode_starts.len() > 1
    }

    #[inline(always)]
    pub(crate) fn start(&self, mode: Mode) -> DfaState {
        DfaState(self.mode_starts.at(mode.0))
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
}
