//! Chooses the repair for one error. It runs no action, and changes neither the stack nor the input.
//!
//! `local` finds the fewest edits. Unless they are few and all goes well after them, `wide` looks
//! for a repair that closes and skips more, and the two are weighed by what each costs until they
//! have got equally far. `trial` parses on after a repair, and `layout` holds that parse against the
//! indentation.

mod costs;
mod forks;
mod layout;
mod local;
mod stacks;
mod trial;
mod wide;

pub(super) use costs::Vocabulary;
pub(super) use forks::best_to_repair;

use super::memory::Answer;
use crate::Span;
use crate::automaton::Probe;
use crate::error::indentation::{self, Indent};
use crate::hash_map::HashMap;
use crate::input::{Ahead, Mark, Preview};
use crate::tables::{RecoveryTables, Token};
use alloc::vec::Vec;
use core::cell::Cell;
use costs::{Context, Cost};
use stacks::{Advance, StackId, Stacks};
use trial::{Candidate, Reach, Trial};
use wide::{Damage, Wide};

/// How many of the topmost symbols the search needs the spans of.
pub(super) const VISIBLE_SYMBOLS: usize = 96;
/// A search reads no text further than this from the tokens that it lexes, the end of the last token,
/// and the starts of the spans that it has [`Seen`]. The most is three lines, or a line before the
/// tokens that it reads again.
pub(crate) const MARGIN: usize = 4 * indentation::MAX_LINE;
/// Lexing this many bytes counts as one move.
pub(super) const BYTES_PER_MOVE: usize = 16;
/// The most moves that a local search makes: for the error itself, and for one that it leads to.
const MOST_LOCAL_WORK: usize = 60_000;
const FOLLOW_UP_WORK: usize = 4_000;
/// The most errors after a local repair that are weighed against a wide one.
const MAX_FOLLOW_UPS: usize = 24;
/// With a smaller allowance than this, a local repair is taken as it is.
const LEAST_FOR_A_WIDE_SEARCH: usize = 2_500;
/// The most tokens that are skipped if there is a local repair, and if there is none.
const MAX_SKIPPED_INSTEAD: usize = 300;
const MAX_SKIPPED: usize = 4_000;

/// Which repairs are looked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    /// One edit of the invalid text that comes next.
    Lexical,
    /// Only a few edits.
    Local,
    Any,
    /// Those that drop what surrounds a dropped construct.
    Gap,
}

/// One step of a repair.
#[derive(Clone, Copy)]
pub(crate) enum Edit {
    Insert(Token),
    /// Shifts the next token.
    Keep,
    /// Deletes the next token.
    Delete,
    /// Deletes this many tokens of another lexer.
    DeleteTokens(usize),
    /// Passes over the invalid text that comes next, up to `end`.
    DropInvalid {
        end: usize,
    },
    /// The same where that is a delimiter without a partner.
    DropDelimiter {
        end: usize,
    },
    /// Shifts the invalid text that comes next, up to `end`, as `token`.
    KeepBroken {
        token: Token,
        end: usize,
    },
    /// Passes over text. If it ends with a delimiter without a partner, that has this length.
    Skip {
        text: Span,
        delimiter: usize,
    },
    /// Shifts as `token` a text that lacks the opening partner of its last `delimiter` bytes.
    KeepUnopened {
        token: Token,
        text: Span,
        delimiter: usize,
    },
    /// Pops all but this many states.
    Pop {
        kept: usize,
    },
    /// The same, and reads their text again, which starts at `offset`.
    BackUp {
        kept: usize,
        offset: usize,
    },
    /// Reads the skipped text before the next token again, which starts at this offset.
    Rewind(usize),
}

impl Edit {
    /// Adds `bytes` to its offsets, wrapping.
    #[inline]
    pub(crate) fn move_by(&mut self, bytes: usize) {
        match self {
            Self::DropInvalid { end: offset }
            | Self::DropDelimiter { end: offset }
            | Self::KeepBroken { end: offset, .. }
            | Self::BackUp { offset, .. }
            | Self::Rewind(offset) => *offset = offset.wrapping_add(bytes),
            Self::Skip { text, .. } | Self::KeepUnopened { text, .. } => {
                *text = Span::new(text.start.wrapping_add(bytes), text.end.wrapping_add(bytes));
            }
            Self::Insert(_)
            | Self::Keep
            | Self::Delete
            | Self::DeleteTokens(_)
            | Self::Pop { .. } => {}
        }
    }
}

/// What a search has seen of the spans on the stack.
#[derive(Clone, Copy, Default)]
pub(crate) struct Seen {
    /// One bit for each visible symbol whose span it has asked for, from the top down.
    symbols: u128,
    /// It would have done the same for any length of a span from this one up.
    longest: usize,
}

impl Seen {
    /// How far below the top each of those symbols is.
    #[inline]
    pub(crate) fn below_top(self) -> impl Iterator<Item = usize> {
        let count = (u128::BITS - self.symbols.leading_zeros()) as usize;
        (0..count).filter(move |bit| self.symbols >> bit & 1 == 1)
    }

    /// Whether the search could not tell these spans apart by their lengths.
    #[inline]
    pub(crate) fn are_as_long(self, one: Span, other: Span) -> bool {
        let longest = self.longest.max(1);
        one.len().min(longest) == other.len().min(longest)
    }
}

/// What the search is told besides the states and the input to come.
pub(super) struct Scene<'a> {
    pub recovery_tables: &'a RecoveryTables,
    pub vocabulary: &'a Vocabulary,
    /// The input, unless another lexer gives the tokens.
    pub text: Option<&'a str>,
    /// How many symbols are on the stack, and the spans of the topmost, from the top down.
    pub depth: usize,
    pub spans: &'a [Span],
    pub seen: Cell<Seen>,
    /// Where the last token on the stack ends.
    pub end: usize,
    /// The text before this offset has had its repairs, and is not read again.
    pub repaired_up_to: usize,
}

impl Scene<'_> {
    /// The span of the symbol that enters the state at `depth`, if it is near the top.
    fn span_at(&self, depth: usize) -> Option<Span> {
        let below_top = self.depth - depth;
        let span = *self.spans.get(below_top)?;
        self.seen.update(|seen| Seen { symbols: seen.symbols | 1 << below_top, ..seen });
        Some(span)
    }

    /// Notes that the search tells apart the lengths of spans up to `longest`, and not only whether
    /// they are empty.
    fn note_longest(&self, longest: usize) {
        self.seen.update(|seen| Seen { longest: seen.longest.max(longest), ..seen });
    }
}

/// The position of an edit in [`Search::trail`].
#[derive(Clone, Copy)]
struct EditId(usize);

/// Where some edits lead.
#[derive(Clone, Copy)]
struct Attempt {
    stack: StackId,
    mark: Mark,
    last_edit: Option<EditId>,
    cost: Cost,
    /// The indent of the last block from an earlier line that the edits close.
    closed: Option<Indent>,
}

/// One function, since rustc compiles the standard sort anew for each closure.
fn sort_by_cost(attempts: &mut [Attempt]) {
    attempts.sort_by_key(|attempt| attempt.cost);
}

impl Attempt {
    fn unedited(stack: StackId, mark: Mark) -> Self {
        Self { stack, mark, last_edit: None, cost: 0, closed: None }
    }
}

struct Search<'a> {
    scene: &'a Scene<'a>,
    stacks: Stacks<'a>,
    preview: &'a mut dyn Preview,
    /// Where the token starts that cannot come next, and the line that it is on.
    error_at: usize,
    error_line: Span,
    /// The last byte of that line, if the token is its first.
    line_ending: Option<u8>,
    /// Whether that line is a misfit unless the repair closes a block.
    is_line_overdue: bool,
    /// Whether it is one unless the repair opens a block.
    is_line_early: bool,
    /// Whether the error is in a block that its author has not indented.
    is_unindented: bool,
    /// Whether the error is between the brackets of a `layout`.
    is_between_brackets: bool,
    /// Each edit with the one before it.
    trail: Vec<(Edit, Option<EditId>)>,
    trials: HashMap<(StackId, Mark), Trial>,
}

/// The best repair at `mark`. It has no edits if `allowance` runs out first.
pub(super) fn best_repair(
    scene: &Scene<'_>,
    probe: Probe<'_>,
    preview: &mut dyn Preview,
    mark: Mark,
    scope: Scope,
    allowance: usize,
) -> Answer {
    let (mut search, stack) = Search::new(scene, probe, preview, mark);
    search.is_line_overdue = search.is_past_its_block(stack, mark);
    search.is_line_early = search.is_ahead_of_its_block(stack) == Some(true);
    search.is_unindented = search.is_in_unindented_block(stack);
    let start = search.rewound(Attempt::unedited(stack, mark));
    let edits = search.choose(start, scope, allowance).map(|best| {
        let backwards =
            core::iter::successors(best.attempt.last_edit, |edit| search.trail[edit.0].1);
        let mut edits = Vec::from_iter(backwards.map(|edit| search.trail[edit.0].0));
        if start.mark != mark {
            edits.push(Edit::Rewind(start.mark.offset));
        }
        edits.reverse();
        edits
    });
    Answer { edits, work: search.stacks.work, seen: scene.seen.get() }
}

impl<'a> Search<'a> {
    /// A search for an error at `mark`, and the real stack.
    fn new(
        scene: &'a Scene<'a>,
        probe: Probe<'a>,
        preview: &'a mut dyn Preview,
        mark: Mark,
    ) -> (Self, StackId) {
        let (stacks, stack) = Stacks::new(probe);
        let error_line = scene.text.map_or(Span::default(), |text| {
            let start = indentation::line_start(text, mark.offset).unwrap_or(mark.offset);
            Span::new(start, indentation::line_end(text, mark.offset))
        });
        let is_first = |text: &&str| indentation::of_line_starting_at(text, mark.offset).is_some();
        let line = scene.text.filter(is_first).map(|text| &text.as_bytes()[..error_line.end]);
        let search = Self {
            scene,
            stacks,
            is_between_brackets: preview.is_between_brackets(mark),
            preview,
            error_at: mark.offset,
            error_line,
            line_ending: line.and_then(|line| line.trim_ascii_end().last().copied()),
            is_line_overdue: false,
            is_line_early: false,
            is_unindented: false,
            trail: Vec::with_capacity(64),
            trials: HashMap::default(),
        };
        (search, stack)
    }

    fn choose(&mut self, start: Attempt, scope: Scope, allowance: usize) -> Option<Candidate> {
        let local_allowance = (allowance / 2).min(MOST_LOCAL_WORK);
        let mut wide = Wide {
            damage: Damage::Error,
            bound: Cost::MAX,
            max_skipped: MAX_SKIPPED,
            limit: allowance,
            best: None,
        };
        let local = match scope {
            Scope::Lexical => return self.lexical(start, allowance),
            Scope::Local => return self.local(start, allowance),
            Scope::Gap => return self.wide(start, Wide { damage: Damage::Gap, ..wide }),
            Scope::Any => self.local(start, local_allowance),
        };
        wide.limit = self.stacks.work + allowance;
        let Some(local) = local else { return self.wide(start, wide) };
        wide.limit -= allowance / 2;
        let is_one_edit = local.attempt.cost < 2 * costs::EDIT;
        if local.is_clean() && is_one_edit || allowance < LEAST_FOR_A_WIDE_SEARCH {
            return Some(local);
        }
        wide.max_skipped = MAX_SKIPPED_INSTEAD;
        if local.trial.reach == Reach::Far {
            wide.bound = local.score();
        }
        let wide = self.wide(start, wide);
        let limit = self.stacks.work + allowance / 2;
        wide.filter(|wide| self.is_cheaper_in_the_end(wide, local, limit)).or(Some(local))
    }

    /// Whether `wide` costs less than `local` with all the further local repairs that it takes to
    /// get as far. So a cascade gives way to one repair, but mistakes that are merely close do not.
    fn is_cheaper_in_the_end(&mut self, wide: &Candidate, local: Candidate, limit: usize) -> bool {
        let mut spent = local.score();
        let mut trial = local.trial;
        for _ in 0..MAX_FOLLOW_UPS {
            // If the local repairs get past the error that stops `wide`, that one is yet to be paid.
            let owed =
                if trial.reach > wide.trial.reach { costs::FURTHER_ERROR + costs::EDIT } else { 0 };
            if trial.reach >= wide.trial.reach || trial.mark.offset > wide.trial.mark.offset {
                return wide.score() + owed < spent;
            }
            if wide.score() < spent {
                return true;
            }
            if self.stacks.work > limit {
                break;
            }
            let stuck = Attempt::unedited(trial.stack, trial.mark);
            let Some(next) = self.local(stuck, FOLLOW_UP_WORK) else {
                return wide.score() < spent + costs::HARD_ERROR;
            };
            spent += costs::FURTHER_ERROR + next.score();
            trial = next.trial;
        }
        false
    }

    /// `start`, moved back to the end of the last token if a contextual token, or under
    /// `layout` a line break, may lie in between.
    /// In `(1 + 2 ⏎ 3` the line break was skipped, but after an inserted `)` it ends the statement.
    fn rewound(&mut self, start: Attempt) -> Attempt {
        let offset = self.scene.end.max(self.scene.repaired_up_to);
        if self.scene.text.is_none() || offset >= start.mark.offset {
            return start;
        }
        let mark = self.preview.moved(start.mark, offset);
        let mut is_contextual = self.preview.is_between_brackets(start.mark);
        let stacks = &mut self.stacks;
        let again = self.preview.at(mark, &mut |token| {
            is_contextual = true;
            !matches!(stacks.advance(start.stack, token), Advance::Refused)
        });
        // What is skipped may change the mode, and must not do so twice.
        let is_same = again.taken == self.ahead(start.stack, start.mark).taken;
        if is_contextual && is_same { Attempt { mark, ..start } } else { start }
    }

    /// Adds to `edited` what each insertion leads to.
    fn insert_each(&mut self, attempt: Attempt, edited: &mut Vec<Attempt>) {
        let insertable = &self.scene.vocabulary.insertable;
        self.stacks.work += insertable.len() / 4;
        for &(token, _) in insertable {
            if !self.stacks.refuses_at_once(attempt.stack, token) {
                edited.extend(self.inserted(attempt, token));
            }
        }
    }

    /// `attempt` with `token` inserted, if it may be.
    fn inserted(&mut self, attempt: Attempt, token: Token) -> Option<Attempt> {
        let (mut next, opens) = self.with_token(attempt, token)?;
        if self.scene.vocabulary.is_closer(token)
            && let Some(open) = self.stacks.innermost_open(attempt.stack)
        {
            next.closed = self.block_indent(open).or(next.closed);
        }
        let next_line_ending = self.line_ending.filter(|_| attempt.mark.offset <= self.error_at);
        let cost = self.scene.vocabulary.inserting(token, Context { opens, next_line_ending });
        Some(self.after(Edit::Insert(token), cost, next))
    }

    /// Where `attempt` gets by shifting the example of `token`, and whether that opens a bracket.
    fn with_token(&mut self, attempt: Attempt, token: Token) -> Option<(Attempt, bool)> {
        let Advance::To(mut stack) = self.stacks.advance(attempt.stack, token) else { return None };
        let example = self.scene.recovery_tables.example(token)?;
        let opens = self.stacks.reach_opener(&mut stack);
        if opens && self.scene.text.is_some() {
            let below = self.stacks.pop(stack);
            let watch = self.watch_of_inserted(below);
            stack = self.stacks.watched(stack, watch);
        }
        let mark = self.preview.after_inserting(attempt.mark, token, example);
        Some((Attempt { stack: self.stacks.settled(stack), mark, ..attempt }, opens))
    }

    fn ahead(&mut self, stack: StackId, mark: Mark) -> Ahead {
        let stacks = &mut self.stacks;
        let accepts = &mut |token| !matches!(stacks.advance(stack, token), Advance::Refused);
        let ahead = self.preview.at(mark, accepts);
        self.stacks.work += self.preview.take_lexed() / BYTES_PER_MOVE;
        ahead
    }

    /// `attempt`, with `edit` added to its trail and `cost` to its cost.
    fn after(&mut self, edit: Edit, cost: Cost, attempt: Attempt) -> Attempt {
        self.trail.push((edit, attempt.last_edit));
        let last_edit = Some(EditId(self.trail.len() - 1));
        Attempt { last_edit, cost: attempt.cost + cost, ..attempt }
    }
}
