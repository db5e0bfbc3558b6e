//! The automaton as blocks of code.
//!
//! The newest values travel from block to block in locals. One goes to its stack only when the
//! parser turns to something nested, so a token that is reduced at once never touches memory.
//! Each block knows whether the lookahead has been read.

use super::{BlockId, Layout};
use crate::grammar::{ProductionId, Symbol, TokenId};
use crate::lr::StateId;
use crate::support::{IdVec, define_id};
use std::collections::BTreeSet;

define_id! {
    /// States that share their code.
    FamilyId
}

/// A parser as blocks.
pub struct ParserPlan {
    /// The blocks.
    pub blocks: IdVec<BlockId, Block>,
    /// The states of each family.
    pub families: IdVec<FamilyId, Vec<StateId>>,
    /// Where each entry point starts.
    pub starts: Vec<BlockId>,
    /// The order of the blocks.
    pub layout: Layout,
    /// The symbols whose values can be in locals. The others never leave their stacks unreduced.
    pub(super) travelling: Vec<Symbol>,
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
    Read(FamilyId, BlockId),
    /// Chooses by the lookahead. There is a row for each state of the family, or one for all.
    Dispatch(FamilyId, Vec<Row>),
    /// Puts the values that the next block does not receive on their stacks.
    Spill(BlockId),
    /// Takes the lookahead, and enters the state that its [`Move`] names.
    Shift {
        /// The token, if it has a value or an action.
        token: Option<TokenId>,
        /// Whether it opens a bracket.
        opens: bool,
        /// The state's code.
        next: BlockId,
    },
    /// Stores the top state, before an empty production is reduced in it.
    Open {
        /// Whether the lookahead has been read, so that an error may need what is overwritten.
        has_lookahead: bool,
        /// The reduction.
        next: BlockId,
    },
    /// Reduces, and enters this state if it is known. The values held are those of the last symbols.
    Reduce(ProductionId, Option<StateId>, BlockId),
    /// For each block, the states under the top that lead there and the state that each enters.
    /// The most states come last.
    Goto(Vec<(BlockId, Vec<(StateId, StateId)>)>),
    /// Ends the parse.
    Accept,
}

/// What a state does on each token.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Row {
    /// In the order of the tokens.
    pub listed: Vec<(TokenId, Move)>,
    /// For all the others.
    pub otherwise: Move,
}

/// Where a token leads.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    /// The block; none for a syntax error.
    pub block: Option<BlockId>,
    /// The state that is entered, for a shift.
    pub target: Option<StateId>,
}

impl ParserPlan {
    /// Whether a symbol's value can be in a local.
    pub fn travels(&self, symbol: Symbol) -> bool {
        self.travelling.binary_search(&symbol).is_ok()
    }
}

impl Row {
    /// Its moves, each once.
    pub fn moves(&self) -> Vec<Move> {
        let mut all =
            Vec::from_iter(self.listed.iter().map(|listed| listed.1).chain([self.otherwise]));
        all.sort();
        all.dedup();
        all
    }
}

impl BlockKind {
    /// One for each place in its code that jumps.
    pub(super) fn targets(&self) -> Vec<BlockId> {
        match self {
            Self::Read(_, next) | Self::Spill(next) | Self::Reduce(.., next) => vec![*next],
            Self::Open { next, .. } | Self::Shift { next, .. } => vec![*next],
            Self::Dispatch(_, rows) => match rows.as_slice() {
                [row] => row.moves().into_iter().flat_map(|to| to.block).collect(),
                _ => {
                    let listed =
                        rows.iter().flat_map(|row| &row.listed).flat_map(|listed| listed.1.block);
                    let defaults =
                        BTreeSet::from_iter(rows.iter().flat_map(|row| row.otherwise.block));
                    BTreeSet::from_iter(listed).into_iter().chain(defaults).collect()
                }
            },
            Self::Goto(arms) => arms.iter().map(|arm| arm.0).collect(),
            Self::Accept => Vec::new(),
        }
    }
}
