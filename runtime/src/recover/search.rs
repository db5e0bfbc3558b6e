//! Finds the cheapest repair, after CPCT+ in Diekmann and Tratt, "Don't Panic! Better, Fewer,
//! Syntax Errors for LR Parsers" (2020).
//!
//! A repair is a sequence of insertions, deletions and kept tokens after which three more tokens
//! parse. Of the cheapest, the one that lets the parse get furthest wins.
//!
//! We depart from the paper in three ways. The bound is on work, not time. If the winner runs into
//! another error, which must cost at least one more edit, we also try the repairs that cost one
//! more now, and prefer one that gets past that error. And where errors keep coming, we try giving
//! up the innermost constructs: after a stray `return`, say, no edit to the right lets the rest of
//! a file be statements again.

use super::budget::Budget;
use super::stacks::{Advance, StackId, Stacks};
use crate::automaton::Probe;
use crate::input::{Ahead, MAX_INVALID, Mark, Preview};
use crate::tables::RecoveryTables;
use crate::tables::Token;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;
use rightmost_format::Weight;

/// How many tokens must parse after a repair.
const CONFIRMING_TOKENS: usize = 3;
/// The most symbols that are popped to escape from a construct, and by how many tokens the parse
/// must then outrun the best repair.
const MAX_POPS: usize = 16;
const ESCAPE_LEAD: usize = 50;

pub(super) enum Remedy {
    Edits(Vec<Edit>),
    /// Pop all but this many entries.
    Escape(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Edit {
    Insert(Token),
    Delete,
    Keep,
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
    /// How much its edits make up or throw away. It decides between equals.
    harm: usize,
}

/// How far a parse gets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    ErrorAt(usize),
    /// As far as anyone looked.
    Far,
}

struct Search<'a> {
    recovery_tables: &'a RecoveryTables,
    insertable: Vec<(Token, &'static str)>,
    stacks: Stacks<'a>,
    preview: &'a mut dyn Preview,
    /// Each edit with the one before it.
    trail: Vec<(Edit, Option<EditId>)>,
    seen: BTreeSet<(StackId, Mark)>,
    allowance: usize,
}

/// The best repair; none if the budget runs out first.
pub(super) fn cheapest(
    probe: Probe<'_>,
    recovery_tables: &RecoveryTables,
    preview: &mut dyn Preview,
    mark: Mark,
    budget: &mut Budget,
    may_escape: bool,
) -> Option<Remedy> {
    let tables = probe.tables;
    let (stacks, stack) = Stacks::new(probe);
    let insertable = tables
        .tokens()
        .filter_map(|token| Some((token, recovery_tables.example(token)?)))
        .collect();
    let trail = Vec::new();
    let seen = BTreeSet::from([(stack, mark)]);
    let allowance = budget.allowance();
    let mut search =
        Search { recovery_tables, insertable, stacks, preview, trail, seen, allowance };
    let best = search.run(Attempt { stack, mark, last_edit: None, harm: 0 });
    let escape = match best {
        Some((_, Reach::ErrorAt(stuck))) if may_escape => search.escape(mark, stuck),
        _ => None,
    };
    budget.pay_for_search(search.stacks.work);
    if let Some(kept) = escape {
        return Some(Remedy::Escape(kept));
    }

    let backwards = core::iter::successors(best?.0.last_edit, |edit| search.trail[edit.0].1);
    let mut edits = Vec::from_iter(backwards.map(|edit| search.trail[edit.0].0));
    edits.reverse();
    Some(Remedy::Edits(edits))
}

impl Search<'_> {
    fn run(&mut self, start: Attempt) -> Option<(Attempt, Reach)> {
        let mut frontier = vec![start];
        let mut best = None::<(Attempt, Reach)>;
        while !frontier.is_empty() {
            let Some(edited) = self.edit_each(&frontier) else { break };
            frontier.clear();
            let repairs = Vec::from_iter(
                edited.into_iter().filter(|&attempt| self.confirm(attempt, &mut frontier)),
            );
            match (best, self.race(&repairs)) {
                (None, None) => {}
                (None, found @ Some((_, Reach::Far))) => return found,
                (None, found) => best = found,
                (Some((_, reach)), dearer @ Some((_, further))) if further > reach => {
                    return dearer;
                }
                (Some(_), _) => break,
            }
        }
        best
    }

    /// The most real entries with which the input from `start` parses well past the offset `stuck`.
    fn escape(&mut self, start: Mark, stuck: usize) -> Option<usize> {
        let limit = self.stacks.work + self.allowance / 4;
        (1..self.stacks.probe.states.len()).rev().take(MAX_POPS).find(|&kept| {
            let mut stack = self.stacks.real(kept);
            let mut mark = start;
            let mut lead = 0;
            while lead < ESCAPE_LEAD && self.stacks.work < limit {
                let ahead = self.ahead(stack, mark);
                match self.stacks.advance(stack, ahead.token) {
                    Advance::To(next) if ahead.invalid == 0 => (stack, mark) = (next, ahead.taken),
                    _ => break,
                }
                lead += usize::from(mark.offset > stuck);
            }
            lead == ESCAPE_LEAD
        })
    }

    /// All that one more edit leads to for the first time, the least harmful first.
    fn edit_each(&mut self, frontier: &[Attempt]) -> Option<Vec<Attempt>> {
        let mut edited = Vec::new();
        for &attempt in frontier {
            if self.stacks.work > self.allowance {
                return None;
            }
            for index in 0..self.insertable.len() {
                let (token, example) = self.insertable[index];
                if let Advance::To(stack) = self.stacks.advance(attempt.stack, token) {
                    let mark = self.preview.after_inserting(attempt.mark, token, example);
                    let harm =
                        attempt.harm + [1, 3, 3][self.recovery_tables.weight(token) as usize];
                    edited.push(
                        self.after(Edit::Insert(token), Attempt { stack, mark, harm, ..attempt }),
                    );
                }
            }
            let Ahead { token, deleted: mark, .. } = self.ahead(attempt.stack, attempt.mark);
            if token != Token::END && token != self.stacks.probe.tables.invalid() {
                let harm = attempt.harm
                    + if self.recovery_tables.weight(token) == Weight::Value { 4 } else { 2 };
                edited.push(self.after(Edit::Delete, Attempt { mark, harm, ..attempt }));
            }
        }
        edited.sort_by_key(|attempt| attempt.harm);
        edited.retain(|attempt| self.seen.insert((attempt.stack, attempt.mark)));
        Some(edited)
    }

    /// Whether `attempt` is a repair. Adds to `frontier` the places where a next edit could go.
    fn confirm(&mut self, mut attempt: Attempt, frontier: &mut Vec<Attempt>) -> bool {
        for _ in 0..CONFIRMING_TOKENS {
            frontier.push(attempt);
            let ahead = self.ahead(attempt.stack, attempt.mark);
            match self.stacks.advance(attempt.stack, ahead.token) {
                Advance::To(stack) => {
                    attempt =
                        self.after(Edit::Keep, Attempt { stack, mark: ahead.taken, ..attempt })
                }
                Advance::Accepted => break,
                Advance::Refused if ahead.token == self.stacks.probe.tables.invalid() => break,
                Advance::Refused => return false,
            }
        }
        true
    }

    /// The repair that gets furthest. Of equals, that which meets the fewest invalid tokens, as a
    /// wrong mode makes many; and then the first.
    ///
    /// They move through the input together, and two that reach the same stack become one.
    fn race(&mut self, repairs: &[Attempt]) -> Option<(Attempt, Reach)> {
        let limit = self.stacks.work + self.allowance / 4 + 4 * repairs.len();
        let mut running = BTreeMap::new();
        for (index, repair) in repairs.iter().enumerate() {
            running.entry((repair.mark, repair.stack)).or_insert((0, index));
        }
        let mut best = None;
        let mut finish = |reach, rank| best = best.max(Some((reach, Reverse(rank))));
        while let Some(((mark, stack), (invalid, index))) = running.pop_first() {
            if self.stacks.work > limit {
                finish(Reach::Far, (invalid, index));
                continue;
            }
            let ahead = self.ahead(stack, mark);
            let rank = (invalid + ahead.invalid, index);
            match self.stacks.advance(stack, ahead.token) {
                Advance::To(stack) if rank.0 < MAX_INVALID => {
                    let first = running.entry((ahead.taken, stack)).or_insert(rank);
                    *first = rank.min(*first);
                }
                Advance::Accepted => finish(Reach::Far, rank),
                _ => finish(Reach::ErrorAt(mark.offset), rank),
            }
        }
        best.map(|(reach, Reverse((_, index)))| (repairs[index], reach))
    }

    fn ahead(&mut self, stack: StackId, mark: Mark) -> Ahead {
        let stacks = &mut self.stacks;
        self.preview
            .at(mark, &mut |token| !matches!(stacks.advance(stack, token), Advance::Refused))
    }

    /// `attempt`, with `edit` added to its trail.
    fn after(&mut self, edit: Edit, attempt: Attempt) -> Attempt {
        self.trail.push((edit, attempt.last_edit));
        Attempt { last_edit: Some(EditId(self.trail.len() - 1)), ..attempt }
    }
}
