//! The diagnostics of conflicts, as data. `wording` puts them into words.

mod wording;

use crate::syntax::{Algorithm, Dialect, Loc};
use std::ops::{Index, IndexMut};

/// What the search for conflicts can find.
#[derive(Clone, Debug)]
pub enum ConflictKind {
    /// The conflicts that have one cause.
    Conflict(Box<ConflictFacts>),
    /// The grammar declares another number of conflicts than it has.
    WrongCount(ConflictCount),
}

/// Which actions are in conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ConflictClass {
    /// A shift and a reduction.
    ShiftReduce,
    /// Two reductions.
    ReduceReduce,
}

impl ConflictClass {
    /// `shift/reduce` or `reduce/reduce`.
    pub fn name(self) -> &'static str {
        match self {
            Self::ShiftReduce => "shift/reduce",
            Self::ReduceReduce => "reduce/reduce",
        }
    }

    /// The choice that yacc takes: the shift, or else the earlier alternative.
    pub fn default_choice(self) -> Choice {
        match self {
            Self::ShiftReduce => Choice::Second,
            Self::ReduceReduce => Choice::First,
        }
    }
}

/// One of the two actions of a conflict. It indexes an array that has an element for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Choice {
    /// The reduction; of two reductions, the one that is written first.
    First,
    /// The shift, or the later reduction.
    Second,
}

impl Choice {
    /// The two choices, in order.
    pub const BOTH: [Self; 2] = [Self::First, Self::Second];

    /// The opposite choice.
    pub fn other(self) -> Self {
        match self {
            Self::First => Self::Second,
            Self::Second => Self::First,
        }
    }

    /// Its number in messages: 1 or 2.
    pub fn number(self) -> usize {
        self as usize + 1
    }
}

impl<T> Index<Choice> for [T; 2] {
    type Output = T;

    #[inline(always)]
    fn index(&self, choice: Choice) -> &T {
        &self[choice as usize]
    }
}

impl<T> IndexMut<Choice> for [T; 2] {
    #[inline(always)]
    fn index_mut(&mut self, choice: Choice) -> &mut T {
        &mut self[choice as usize]
    }
}

/// How many conflicts of one class a grammar has, and how many it declares.
#[derive(Clone, Copy, Debug)]
pub struct ConflictCount {
    /// Which conflicts are counted.
    pub class: ConflictClass,
    /// The notation of the declaration.
    pub dialect: Dialect,
    /// The number that the grammar declares, if it declares one.
    pub declared: Option<usize>,
    /// The number that it has.
    pub found: usize,
}

/// All that the message about one cause of conflicts says, with names in place of ids.
#[derive(Clone, Debug)]
pub struct ConflictFacts {
    /// The conflicts of this class in the whole grammar.
    pub count: ConflictCount,
    /// Whether the declared number covers them, which makes the message a warning.
    pub accepted: bool,
    /// What the searches showed.
    pub finding: Finding,
    /// Where the second choice is written, if that is another place than the first.
    pub other_place: Option<Loc>,
    /// The symbols on the stack in the example.
    pub stack: Vec<String>,
    /// The token after them.
    pub lookahead: NextToken,
    /// Input for the stack, and for the lookahead. None if no input was found.
    pub text: Option<(String, String)>,
    /// What the parser can do there.
    pub choices: [ChoiceFacts; 2],
    /// The lookaheads of the other conflicts with this cause.
    pub other_lookaheads: Vec<NextToken>,
    /// What those conflicts involve, beyond the two choices.
    pub other_constructs: Vec<Construct>,
    /// The declared rules that are involved.
    pub rules: Vec<String>,
    /// How to rewrite the rules. None if a fix is better.
    pub rewrite: Option<Rewrite>,
    /// Whether the budget ran out before every fix was tried.
    pub fixes_untried: bool,
    /// The fixes, best first.
    pub fixes: Vec<FixFacts>,
}

/// The lookahead of a conflict.
#[derive(Clone, Debug)]
pub enum NextToken {
    /// The token of this name.
    Named(String),
    /// The end of the input.
    End,
}

/// What the searches showed about a conflict.
#[derive(Clone, Debug)]
pub enum Finding {
    /// One phrase of this rule has two derivations.
    Ambiguous(String),
    /// This construction has the conflict, and LR(1) does not.
    WeakAlgorithm(Algorithm),
    /// Two sentences are the same up to the lookahead, and each needs another choice.
    SharedPrefix,
    /// The choices could be shown only in different contexts, or not at all.
    Nothing,
}

/// One action of a conflict.
#[derive(Clone, Debug)]
pub struct ChoiceFacts {
    /// Whether it is the shift.
    pub shifts: bool,
    /// What it reduces, or what the shift continues.
    pub construct: Construct,
    /// A derivation that takes this action. None if no input was found that needs it.
    pub drawing: Option<String>,
}

/// What the author wrote for a production.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "the variants name their fields")]
pub enum Construct {
    /// An alternative, with the name of its rule.
    Alternative(String),
    /// The repetition `list` in `rule`.
    List { list: String, rule: String },
    /// A mid-rule action in this alternative of a yacc file.
    MidRuleAction(String),
    /// The entry point of this name. Reducing it accepts the input.
    Entry(String),
}

/// A change to the rules that the author has to work out.
#[derive(Clone, Debug)]
pub enum Rewrite {
    /// One alternative matches these symbols in two ways.
    MatchesTwice(String),
    /// Two alternatives match these same symbols.
    Duplicates(String),
    /// Any other ambiguity: rule out one derivation.
    Disambiguate,
    /// No ambiguity is known: let the parser decide later.
    DecideLater,
}

/// A fix, as a message shows it.
#[derive(Clone, Debug)]
pub struct FixFacts {
    /// What it does.
    pub advice: Advice,
    /// What to paste.
    pub text: String,
    /// A sentence that the parser rejects because of it.
    pub lost: Option<String>,
}

/// What a fix does. It displays as the words that stand before the text to paste.
#[derive(Clone, Debug)]
pub struct Advice {
    /// The change.
    pub effect: Effect,
    /// Whether it settles conflicts of other messages too.
    pub settles_others: bool,
}

impl Advice {
    /// Whether the fix is a `#[fork]`.
    pub fn is_fork(&self) -> bool {
        matches!(self.effect, Effect::Fork { .. })
    }
}

/// The change that a fix makes.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the variants name their fields")]
pub enum Effect {
    /// Replaces this construction by `lr1`.
    StrongerAlgorithm(Algorithm),
    /// Inlines `rules`. `loses_input` if precedence then settles what was open.
    Inline { rules: Vec<String>, loses_input: bool },
    /// Gives operators precedence, after inlining the rules `inlined`. `picks` is the choice that
    /// this makes in the example.
    Precedence { inlined: Vec<String>, picks: Option<Choice> },
    /// Always takes this choice of an ambiguity.
    Disambiguate(Choice),
    /// Always reduces in an ambiguity, also where only the shift would lead on.
    ReduceEarly,
    /// Always takes this choice of a conflict that is not known to be an ambiguity.
    Restrict(Choice),
    /// Follows both choices. `ambiguity` is the class of the conflict, if that is known to be one.
    Fork { ambiguity: Option<ConflictClass> },
}
