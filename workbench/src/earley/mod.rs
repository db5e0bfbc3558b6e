//! Earley's parser, which finds every tree of an input under any context-free grammar.
//!
//! It needs no LR automaton, and precedence plays no part. Nothing in it recurses.
//!
//! - `lowering` gives plain BNF that has exactly the readings of what the author wrote.
//! - `tokens` gives the lexer.
//! - `prepared` works out what does not depend on the input.
//! - `chart` runs over the tokens, and builds a [`Forest`].
//! - `forest` holds the trees with their common parts shared. `count` and `trees` read it.

mod chart;
mod count;
mod forest;
mod lowering;
mod prepared;
mod tokens;
mod trees;

pub use count::Count;
pub use forest::{Forest, TreeStep};
pub use lowering::lower;
pub use tokens::token_tables;
pub use trees::Trees;

use prepared::Prepared;
use rightmost_generator::grammar::{Grammar, TokenId, TokenSet};

/// The steps of work that the command allows for parsing an input, for counting its trees, and for
/// walking one of them. A step keeps some tens of bytes at most, so this bounds memory too.
pub const MAX_WORK: usize = 50_000_000;

/// The parser for the first entry point of a grammar.
pub struct Parser {
    prepared: Prepared,
    max_work: usize,
}

/// Why an input has no forest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// No sentence goes on as the input does.
    Syntax {
        /// The position of the first token that cannot come, or the length of the input.
        at: usize,
        /// Exactly the tokens that could have come there.
        expected: TokenSet,
    },
    /// The limit of work was passed.
    TooMuchWork {
        /// The position that the parser had reached.
        at: usize,
    },
}

/// The limit of work was passed in reading a forest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooMuchWork;

impl Parser {
    /// A parser that gives up after `max_work` steps. Its forests have that limit too.
    pub fn new(grammar: &Grammar, max_work: usize) -> Self {
        Self { prepared: Prepared::new(grammar), max_work }
    }

    /// Every tree of `tokens`. [`TokenId::ERROR`] is in no sentence, so it can stand for a token
    /// that is invalid.
    pub fn parse(&self, tokens: &[TokenId]) -> Result<Forest, Stop> {
        chart::parse(&self.prepared, tokens, self.max_work)
    }
}
