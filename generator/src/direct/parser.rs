//! The automaton as blocks of code.
//!
//! Each block does one thing and names the next. For `sum = sum "+" NUM`, the blocks from the
//! operator on are:
//!
//! ```text
//! Dispatch  on "+"
//! Shift     holding the sum
//! Read      the next token
//! Dispatch  on NUM
//! Shift     now holding the sum and the number
//! Reduce    to a sum; its goto is always the same state, which it enters
//! Read      and back to the first Dispatch
//! ```
//!
//! Each block knows whether the lookahead has been read, so none has to test that.

use super::{BlockId, Layout};
use crate::grammar::{ProductionId, Symbol, TokenId};
use crate::lr::StateId;
use crate::support::{IdVec, define_id, ordered};
use std::collections::BTreeSet;

define_id! {
    /// States that share their code.
    GroupId
}

/// A parser as blocks.
pub struct ParserPlan {
    /// The blocks.
    pub blocks: IdVec<BlockId, Block>,
    /// The states of each group.
    pub state_groups: IdVec<GroupId, Vec<StateId>>,
    /// Where each entry point starts, without a lookahead.
    pub starts: Vec<BlockId>,
    /// The states in which it can take over from the table driver, given a lookahead, each with its
    /// block. They are those in which a list or a left-recursive rule can go on, so one of them
    /// comes soon in any long input.
    pub resumable: Vec<(StateId, BlockId)>,
    /// Whether every state is directly coded, so that it never hands over.
    pub is_whole: bool,
    /// The order of the blocks.
    pub layout: Layout,
    /// The symbols whose values can be in locals, in ascending order.
    pub(super) kept_in_locals: Vec<Symbol>,
}

/// A piece of a parser.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Block {
    /// The symbols whose values it receives in locals, oldest first.
    pub held: Vec<Symbol>,
    /// What it does.
    pub kind: BlockKind,
}

/// What a block does, and where it goes then.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum BlockKind {
    /// Reads the lookahead.
    Read {
        /// The states in which it does.
        group: GroupId,
        /// Where to go if `recover` finds that the token cannot come next. None if the dispatch
        /// would find that too, before any reduction.
        refused: Option<BlockId>,
        /// The dispatch.
        next: BlockId,
    },
    /// Chooses by the lookahead. There is a row for each state of the group, or one for all.
    Dispatch(GroupId, Vec<Row>),
    /// Pushes the values that the next block does not receive.
    Spill(BlockId),
    /// Takes the lookahead, and enters the state that its [`Move`] names.
    Shift {
        /// The token, if it has a value or an action, or has no text.
        token: Option<TokenId>,
        /// The code of that state.
        next: BlockId,
    },
    /// Pushes the symbol that an empty production is about to be reduced to.
    PushEmpty(BlockId),
    /// Reduces. The values held are those of the last symbols.
    Reduce {
        /// The production.
        production: ProductionId,
        /// How the state after it is found.
        goto: Goto,
        /// The code of that state, or else the goto.
        next: BlockId,
    },
    /// Chooses by the state under the top symbol. The arm with the most states comes last.
    Goto(Vec<GotoArm>),
    /// Returns. No values are held.
    Halt(HaltKind),
}

/// How the state after a reduction is found.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Goto {
    /// It is this one on every stack.
    Static(StateId),
    /// By the state that has just shifted the production's only token.
    FromShift,
    /// By the state that the reduction uncovers on the stack.
    FromStack,
}

/// Why a parser returns, apart from a full stack and a failed action.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum HaltKind {
    /// The input is a sentence.
    Accepted,
    /// The lookahead cannot come next.
    Refused,
    /// The table driver must go on.
    Handover,
}

/// The gotos of one rule that lead to the same code.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct GotoArm {
    /// That code.
    pub block: BlockId,
    /// Each state under the rule, and the state that its goto enters.
    pub gotos: Vec<(StateId, StateId)>,
}

/// What a state does on each token.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Row {
    /// In the order of the tokens.
    pub listed: Vec<(TokenId, Move)>,
    /// For all the others.
    pub otherwise: BlockId,
}

/// Where a token leads.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    /// The block.
    pub block: BlockId,
    /// The state that is entered, for a shift.
    pub target: Option<StateId>,
}

impl ParserPlan {
    /// Whether a symbol's value can be in a local.
    pub fn is_kept_in_locals(&self, symbol: Symbol) -> bool {
        self.kept_in_locals.binary_search(&symbol).is_ok()
    }
}

impl Row {
    /// Its listed moves, each once.
    pub fn moves(&self) -> BTreeSet<Move> {
        ordered(self.listed.iter().map(|listed| listed.1))
    }
}

impl BlockKind {
    /// One for each place in its code that jumps.
    pub(super) fn targets(&self) -> Vec<BlockId> {
        match self {
            Self::Read { refused, next, .. } => refused.iter().copied().chain([*next]).collect(),
            Self::Spill(next) | Self::PushEmpty(next) => vec![*next],
            Self::Shift { next, .. } | Self::Reduce { next, .. } => vec![*next],
            Self::Dispatch(_, rows) => match rows.as_slice() {
                [row] => row.moves().iter().map(|to| to.block).chain([row.otherwise]).collect(),
                _ => {
                    let listed = rows.iter().flat_map(|row| &row.listed).map(|it| it.1.block);
                    let defaults: BTreeSet<_> = ordered(rows.iter().map(|row| row.otherwise));
                    ordered::<BTreeSet<_>, _>(listed).into_iter().chain(defaults).collect()
                }
            },
            Self::Goto(arms) => arms.iter().map(|arm| arm.block).collect(),
            Self::Halt(_) => Vec::new(),
        }
    }
}
